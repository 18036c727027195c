//! The two chains of a small graph, as states joined by arrows.

use num_complex::Complex64;

use super::placement::{bounds, layout};
use crate::graph::Graph;
use crate::linalg::vector::largest;
use crate::plot_data::Entry;
use crate::support::text::significant;
use crate::views::canvas::{
    Align, Colour, Dash, Font, INK, Marker, PALETTE, Panel, Point, SHADE, Series, Style, WHITE,
};
use crate::views::canvas::{literal, typeset};

pub(super) const NEGATIVE: Colour = plotters::style::RGBColor(0xb8, 0x32, 0x00);
const POSITIVE_MOVE: Style = Style::line(PALETTE[0], Dash::Solid);
const NEGATIVE_MOVE: Style = Style::line(NEGATIVE, Dash::Dashed);
/// A hub has d(d − 1) moves among its own ends, which as arrows would bury the rest.
const INNER_MOVE: Style = Style::line(PALETTE[8], Dash::Solid);
/// The radii of a state of M_G and of M_A, in pixels.
const NODE_RADIUS: f64 = 16.0;
const END_RADIUS: f64 = 6.0;
/// How far along its edge an end lies, as a share of the least distance between nodes.
const END_OFFSET: f64 = 0.28;
/// How far an arrow bows to its left, as a share of its length.
const BOW: f64 = 0.09;
/// The most pixels between the nearest two nodes.
const MAX_UNIT: f64 = 260.0;
const NAME_FONT: Font = Font::LABEL;

pub(super) struct Diagram<'a> {
    graph: &'a Graph,
    /// Of M_G, then M_A.
    entries: &'a [Vec<Entry>; 2],
    places: Vec<Complex64>,
}

impl<'a> Diagram<'a> {
    pub(super) fn new(graph: &'a Graph, entries: &'a [Vec<Entry>; 2]) -> Self {
        Self { graph, entries, places: layout(graph) }
    }

    /// Whether the two chains have more room one above the other.
    pub(super) fn is_long(&self) -> bool {
        let size = bounds(&self.places).1;
        size.re > 2.0 * size.im + 1.5
    }

    /// The nodes' names, if they are too long for their discs and numbers stand there instead.
    pub(super) fn key(&self) -> String {
        let names = || (0..self.places.len()).map(|node| literal(&self.graph.node_name(node)));
        if names().all(|name| NAME_FONT.width(&name) <= 1.7 * NODE_RADIUS) {
            return String::new();
        }
        let numbered =
            names().zip(1..).map(|(name, number)| format!("{number}:\u{a0}{}", Font::NOTE.shortened(&name, 160.0)));
        format!("Nodes {}", numbered.collect::<Vec<_>>().join(", "))
    }

    pub(super) fn legend(&self) -> Vec<Series> {
        let any_negative = |staying: bool| {
            self.entries.iter().flatten().any(|entry| entry.value < 0.0 && (entry.row == entry.column) == staying)
        };
        let widest = typeset(&format!("positive entry (the widest arrow is {})", significant(self.largest_move(), 3)));
        let entries = [
            (true, Series::new(widest, [], POSITIVE_MOVE)),
            (
                self.entries[1].iter().any(|entry| self.is_inner(entry)),
                Series::new("positive both ways, within a node", [], INNER_MOVE),
            ),
            (any_negative(false), Series::new("negative entry", [], NEGATIVE_MOVE)),
            (
                any_negative(true),
                Series::new(
                    "negative entry on the diagonal",
                    [],
                    Style::points(NEGATIVE, Marker::Disc).with_radius(5.0),
                ),
            ),
        ];
        entries.into_iter().filter_map(|(shown, series)| shown.then_some(series)).collect()
    }

    /// M_G.
    pub(super) fn draw_nodes(&self, panel: Panel) {
        let (nodes, _) = self.pixels(panel, 0.05);
        self.draw_chain(panel, &self.entries[0], &nodes, NODE_RADIUS);
        self.draw_names(panel, &nodes, |node| if stays_negative(&self.entries[0], node) { WHITE } else { INK });
    }

    /// M_A.
    pub(super) fn draw_ends(&self, panel: Panel) {
        let ((nodes, unit), owners) = (self.pixels(panel, END_OFFSET), self.graph.end_nodes());
        nodes.iter().for_each(|&node| panel.disc(point(node), END_OFFSET * unit + END_RADIUS + 5.0, SHADE));
        let end = |end: usize| {
            let [own, other] = [end, end ^ 1].map(|end| nodes[owners[end] as usize]);
            own + Complex64::from_polar(END_OFFSET * unit, (other - own).arg())
        };
        let ends: Vec<Complex64> = (0..owners.len()).map(end).collect();
        let (inner, others): (Vec<Entry>, Vec<Entry>) = self.entries[1].iter().partition(|entry| self.is_inner(entry));
        for entry in inner {
            panel.line(
                &[entry.row, entry.column].map(|end| point(ends[end])),
                INNER_MOVE.with_width(self.width(entry.value)),
            );
        }
        self.draw_chain(panel, &others, &ends, END_RADIUS);
        nodes.iter().for_each(|&node| panel.disc(point(node), 9.0, SHADE));
        self.draw_names(panel, &nodes, |_| INK);
    }

    fn draw_names(&self, panel: Panel, nodes: &[Complex64], colour: impl Fn(usize) -> Colour) {
        let numbered = !self.key().is_empty();
        for (node, &at) in nodes.iter().enumerate() {
            let name = if numbered { (node + 1).to_string() } else { literal(&self.graph.node_name(node)) };
            panel.text(&name, point(at), Font { colour: colour(node), ..NAME_FONT }, Align::Centre);
        }
    }

    fn draw_chain(&self, panel: Panel, entries: &[Entry], states: &[Complex64], radius: f64) {
        let mut moves: Vec<&Entry> = entries.iter().filter(|entry| entry.row != entry.column).collect();
        moves.sort_by_key(|entry| entry.value < 0.0);
        for &Entry { row, column, value } in moves {
            let (from, to) = (states[row], states[column]);
            let along = |t: f64| from + (to - from) * Complex64::new(t, -4.0 * BOW * t * (1.0 - t));
            let is_clear = |at: &Complex64| (at - from).norm() > radius && (at - to).norm() > radius + 1.5;
            let path: Vec<Point> = (0..=80).map(|k| along(f64::from(k) / 80.0)).filter(is_clear).map(point).collect();
            let style = if value < 0.0 { NEGATIVE_MOVE } else { POSITIVE_MOVE };
            panel.arrow(&path, style.with_width(self.width(value)));
        }
        for (state, &at) in states.iter().enumerate() {
            panel.disc(point(at), radius, INK);
            panel.disc(point(at), radius - 1.2, if stays_negative(entries, state) { NEGATIVE } else { WHITE });
        }
    }

    /// Whether this entry of M_A and its transpose are positive moves between two ends at one node.
    fn is_inner(&self, &Entry { row, column, value }: &Entry) -> bool {
        let owners = self.graph.end_nodes();
        let is_back = |back: &Entry| (back.column, back.row) == (row, column) && back.value > 0.0;
        row != column && owners[row] == owners[column] && value > 0.0 && self.entries[1].iter().any(is_back)
    }

    fn width(&self, value: f64) -> f64 {
        0.4 + 1.7 * value.abs() / self.largest_move()
    }

    fn largest_move(&self) -> f64 {
        largest(self.entries.iter().flatten().filter(|entry| entry.row != entry.column).map(|entry| entry.value.abs()))
    }

    /// The nodes' places in `panel`, and the pixels between the nearest two. `margin` is a share of those.
    fn pixels(&self, panel: Panel, margin: f64) -> (Vec<Complex64>, f64) {
        let ((middle, size), room) = (bounds(&self.places), panel.inset(18.0, 18.0, 18.0, 18.0));
        let fit = |pixels: f64, units: f64| pixels / (units + 2.0 * margin);
        let unit = fit(room.width(), size.re).min(fit(room.height(), size.im)).min(MAX_UNIT);
        let centre = Complex64::new(room.centre().0, room.centre().1);
        (self.places.iter().map(|at| centre + unit * (at - middle)).collect(), unit)
    }
}

fn point(at: Complex64) -> Point {
    (at.re, at.im)
}

fn stays_negative(entries: &[Entry], state: usize) -> bool {
    entries.iter().any(|entry| (entry.row, entry.column) == (state, state) && entry.value < 0.0)
}
