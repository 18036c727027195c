//! The lifting on a few nodes: M_A's flows, their sums over each node's states, and M_G's flows, which equal those.

use std::iter::zip;

use super::caption::Caption;
use super::diagram::Diagram;
use super::flow_table::FlowTable;
use crate::linalg::vector::largest;
use crate::plot_data::{ChainFlows, State};
use crate::support::text::{grouped, magnitude, number, significant};
use crate::views::canvas::{Align, Dash, FULL_PAGE, Font, INK, Page, Picture, Point, Style, literal, typeset};

/// A narrower page has room for the tables alone.
const LEAST_DIAGRAM_WIDTH: f64 = 480.0;
/// The side of a table's cell, in pixels. With less than the least, the tables take two rows.
const LEAST_CELL: f64 = 23.0;
const GREATEST_CELL: f64 = 34.0;
/// The room between tables, for the arrow and for the equals sign.
const ARROW_GAP: f64 = 54.0;
const SIGN_GAP: f64 = 26.0;
/// A name that is wider than this many pixels does not fit over a column.
const NAME_WIDTH: f64 = 20.0;
const ARROW: Style = Style::line(INK, Dash::Solid).with_width(1.2);

pub(super) fn draw(chains: &ChainFlows, caption: &Caption) -> Picture {
    let setting = format!("{}; α = {}; D_A: {}", chains.setting.describe(), number(chains.alpha), chains.diagonal);
    let (shown, (names, key)) = (&chains.shown, short_names(&chains.shown.names));
    // The largest flow of M_G along an edge counts as 100, so that most flows have two or three digits.
    let unit = largest(shown.links().map(|(from, to)| chains.gd_flows[from][to])) / 100.0;
    let scaled = |flows: &[Vec<f64>]| flows.iter().map(|row| row.iter().map(|flow| flow / unit).collect()).collect();
    let size = |node: usize| shown.states.iter().filter(|state| state.node == node).count();
    // The example is a block of three or four terms, if there is one.
    let example =
        shown.links().min_by_key(|&(from, _)| (3 * size(from)).abs_diff(10)).expect("the nodes are connected");
    let table = |title: &str, flows: &[Vec<f64>], states: Vec<(usize, String)>| FlowTable {
        title: typeset(title),
        names: names.clone(),
        states,
        flows: scaled(flows),
        outlined: example,
    };
    let end = |state: &State| match state.neighbour {
        Some(neighbour) => (state.node, names[neighbour].clone()),
        None => (state.node, if state.ends.len() > 1 { "rest" } else { "out" }.to_owned()),
    };
    let nodes = || (0..names.len()).map(|node| (node, String::new())).collect();
    let tables = [
        table("flows of M_A", &chains.admm_flows, shown.states.iter().map(end).collect()),
        table("M_A, merged", &chains.merged_flows(), nodes()),
        table("flows of M_G", &chains.gd_flows, nodes()),
    ];
    let diagram = Diagram::new(shown, &tables[0], &tables[2]);
    let (outcome, lifts) = (outcome(chains), chains.lifts);
    let notes = [explanation(chains, &tables, unit), extent(chains, caption) + &key];
    caption.picture(FULL_PAGE, "ADMM as a lifting of gradient descent", &setting, move |page| {
        if page.width() >= LEAST_DIAGRAM_WIDTH {
            diagram.draw(page);
        }
        draw_tables(page, &tables, lifts);
        page.skip(6.0);
        if lifts {
            page.paragraph(&outcome, Font::LABEL)
        } else {
            page.warning(&outcome)
        }
        notes.iter().for_each(|note| page.note(note));
    })
}

/// The nodes' own names if all are short, or else letters and the key to them.
fn short_names(names: &[String]) -> (Vec<String>, String) {
    let names: Vec<String> = names.iter().map(|name| literal(name)).collect();
    if names.iter().all(|name| (1.0..=NAME_WIDTH).contains(&Font::SMALL.width(name))) {
        return (names, String::new());
    }
    let key = zip('A'.., &names).map(|(letter, name)| format!("{letter} = {}", Font::NOTE.shortened(name, 160.0)));
    let letters = ('A'..).take(names.len()).map(String::from).collect();
    (letters, format!(" Nodes: {}.", key.collect::<Vec<_>>().join(", ")))
}

fn outcome(chains: &ChainFlows) -> String {
    let residual = magnitude(chains.residual);
    typeset(&match chains.lifts {
        true => format!("On the whole graph, merged M_A equals M_G to a relative error of {residual}."),
        false => format!("Not a lifting: merged M_A differs from M_G, by a relative error of {residual}."),
    })
}

/// What the numbers are, with the sum of the outlined block written out.
fn explanation(chains: &ChainFlows, [ends, merged, _]: &[FlowTable; 3], unit: f64) -> String {
    let terms = ends.outlined_flows().filter(|flow| flow.abs() >= 0.05);
    let terms: Vec<String> = terms.map(|flow| format!("{flow:.1}")).collect();
    let sum = match terms.len() {
        2..=6 => format!(": {} = {:.1}", terms.join(" + "), merged.outlined_flows().sum::<f64>()).replace("+ -", "− "),
        _ => String::new(),
    };
    let scale = match (100.0 * unit / chains.alpha - 1.0).abs() < 1e-9 {
        true => "α".to_owned(),
        false => significant(100.0 * unit, 3),
    };
    typeset(&format!(
        "M_A has a state for each end of each edge, labelled by its node and then the neighbour. A flow is an entry \
         times the stationary weight of its row, in hundredths of {scale}. Merging sums each block, such as the \
         outlined one{sum}."
    ))
}

/// How much of the graph is shown.
fn extent(chains: &ChainFlows, caption: &Caption) -> String {
    let (states, shown) = (&chains.shown.states, chains.shown.nodes.len());
    let mut text = String::new();
    if shown < caption.graph.nodes {
        let leaving = || states.iter().filter(|state| state.neighbour.is_none());
        let labels = [
            (leaving().any(|state| state.ends.len() == 1), "; “out” is an end whose edge leaves them"),
            (leaving().any(|state| state.ends.len() > 1), "; “rest” pools a node's ends whose edges leave them"),
        ];
        let labels: String = labels.into_iter().filter_map(|(used, words)| used.then_some(words)).collect();
        text = format!("{shown} of the {} nodes are shown{labels}. ", grouped(caption.graph.nodes));
    }
    typeset(&match chains.negative_entries {
        0 => text + "M_A has no negative entry.",
        1 => text + "M_A has 1 negative entry.",
        count => format!("{text}In all, M_A has {} negative entries.", grouped(count)),
    })
}

/// Sets the three tables in a row, or the two small ones under the large one.
fn draw_tables(page: &mut Page, tables: &[FlowTable; 3], lifts: bool) {
    let cell = |tables: &[FlowTable], gaps: f64| {
        let labels: f64 = tables.iter().map(FlowTable::label_width).sum();
        let columns: usize = tables.iter().map(|table| table.states.len()).sum();
        ((page.width() - gaps - labels) / columns as f64).min(GREATEST_CELL)
    };
    let [ends, merged, gd] = tables;
    let in_one_row = cell(tables, ARROW_GAP + SIGN_GAP);
    let (large, small) = (cell(&tables[..1], 0.0), cell(&tables[1..], SIGN_GAP));
    let (row, left, cell) = if in_one_row >= LEAST_CELL {
        let (width, height) = ends.size(in_one_row);
        let row = page.row(height);
        let left = row.centre().0 - (width + ARROW_GAP + SIGN_GAP) / 2.0 - merged.size(in_one_row).0;
        let grid = ends.draw(row, (left, row.bottom), in_one_row);
        let (x, y) = (grid.right + ARROW_GAP / 2.0, grid.centre().1);
        row.arrow(&[(x - 18.0, y), (x + 18.0, y)], ARROW);
        row.text("merge", (x, y - 12.0), Font::SMALL, Align::Centre);
        let lift = (grid.height() - in_one_row * merged.states.len() as f64) / 2.0;
        (row.inset(0.0, 0.0, 0.0, lift), grid.right + ARROW_GAP, in_one_row)
    } else {
        let row = page.row(ends.size(large).1);
        ends.draw(row, (row.centre().0 - ends.size(large).0 / 2.0, row.bottom), large);
        let (gap, cell) = (page.row(28.0), small.min(large.max(LEAST_CELL + 5.0)));
        let row = page.row(merged.size(cell).1);
        let left = row.centre().0 - SIGN_GAP / 2.0 - merged.size(cell).0;
        let x = left + merged.label_width().midpoint(merged.size(cell).0);
        gap.arrow(&[(x, gap.top + 5.0), (x, gap.bottom - 1.0)], ARROW);
        gap.text("merge", (x + 8.0, gap.centre().1), Font::SMALL, Align::Left);
        (row, left, cell)
    };
    let grid = merged.draw(row, (left, row.bottom), cell);
    let sign: Point = (grid.right + SIGN_GAP / 2.0 + 1.0, grid.centre().1 - 1.0);
    row.text(if lifts { "=" } else { "≠" }, sign, Font { size: 17.0, ..Font::LABEL }, Align::Centre);
    gd.draw(row, (grid.right + SIGN_GAP, row.bottom), cell);
}
