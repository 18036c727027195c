//! M_G and M_A side by side: as arrows on a small graph, and as sign patterns on a larger one.

use super::caption::Caption;
use super::diagram::{Diagram, NEGATIVE};
use crate::plot_data::{ChainPair, Shown, Sign, SignPattern};
use crate::support::text::{grouped, number};
use crate::views::canvas::{Axis, Chart, Font, Marker, PALETTE, Panel, Picture, Series, Style, WHITE, typeset};

const TITLES: [&str; 2] = ["gradient descent, M_G", "ADMM, M_A"];
/// Much lighter than `NEGATIVE`, so that the two differ in grey.
const POSITIVE: Style = Style::points(PALETTE[5], Marker::Square).with_radius(5.0);

pub(super) fn draw(chains: &ChainPair, caption: &Caption) -> Picture {
    let setting = format!("{}; α = {}; D_A: {}", chains.setting.describe(), number(chains.alpha), chains.diagonal);
    let height = if matches!(chains.shown, Shown::Signs(_)) { 590 } else { 660 };
    Picture::draw(1000, height, |panel| {
        let heading = |note: &str| caption.draw(panel, "ADMM as a lifting of gradient descent", &setting, &[note]);
        match &chains.shown {
            Shown::Entries { graph, entries } => {
                let diagram = Diagram::new(graph, entries);
                let panel = heading("Each shaded disc holds one node's edge ends, and collapses to that node.");
                let panel = panel.paragraph(&diagram.key(), Font::NOTE).legend(&diagram.legend());
                let cells = if diagram.is_long() {
                    panel.grid(2, 1)
                } else {
                    <[Panel; 2]>::from(panel.split_left(350.0)).into()
                };
                let [left, right] = titled(chains, &cells);
                diagram.draw_nodes(left);
                diagram.draw_ends(right);
            }
            Shown::Signs(patterns) => {
                let is_pooled = patterns.iter().any(|pattern| pattern.cells.len() < pattern.states);
                let pooling = " A cell that covers many entries is negative if any of them is.";
                let panel = heading(&format!("The signs of the entries.{}", if is_pooled { pooling } else { "" }));
                let negative = Style { colour: NEGATIVE, ..POSITIVE };
                let legend = [Series::new("positive", [], POSITIVE), Series::new("negative", [], negative)];
                let halves = titled(chains, &panel.legend(&legend).grid(1, 2));
                for ((pattern, half), states) in
                    patterns.iter().zip(halves).zip(["node, in input order", "edge end, by node"])
                {
                    draw_pattern(pattern, half, states);
                }
            }
        }
    })
}

/// The panels of M_G and M_A, each under its title.
fn titled<'a>(chains: &ChainPair, cells: &[Panel<'a>]) -> [Panel<'a>; 2] {
    [0, 1].map(|side| {
        let negatives = match chains.negative_entries[side] {
            0 => "no negative entry".to_owned(),
            1 => "1 negative entry".to_owned(),
            count => format!("{} negative entries", grouped(count)),
        };
        cells[side]
            .inset(0.0, 8.0, 0.0, 0.0)
            .paragraph(&typeset(TITLES[side]), Font { bold: true, ..Font::LABEL })
            .paragraph(&format!("{} states, {negatives}", grouped(chains.states[side])), Font::NOTE)
    })
}

fn draw_pattern(pattern: &SignPattern, panel: Panel, states: &str) {
    let (first, last) = (-0.5, pattern.states as f64 - 0.5);
    let (columns, rows) = (Axis::linear(format!("to {states}")), Axis::linear(format!("from {states}")));
    let chart = Chart::new("", columns.range(first, last), rows.range(first, last).reversed());
    Chart { equal_axes: true, ..chart }.draw_over(panel, |frame| {
        let (panel, size) = (frame.panel, frame.panel.width() / pattern.cells.len() as f64);
        // On whole pixels of the PNG, neighbouring cells meet with no seam.
        let edge = |start: f64, cells: usize| (2.0 * (start + size * cells as f64)).round() / 2.0;
        let corner = |column: usize, row: usize| (edge(panel.left, column), edge(panel.top, row));
        panel.fill(WHITE);
        for (row, cells) in pattern.cells.iter().enumerate() {
            let mut column = 0;
            for run in cells.chunk_by(Sign::eq) {
                if run[0] != Sign::Zero {
                    let colour = if run[0] == Sign::Negative { NEGATIVE } else { POSITIVE.colour };
                    panel.rectangle(corner(column, row), corner(column + run.len(), row + 1), colour);
                }
                column += run.len();
            }
        }
    });
}
