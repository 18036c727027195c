//! The two chains on a few nodes, as states joined by arrows.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::flow_table::{FlowTable, NO_FLOW};
use super::placement::layout;
use crate::plot_data::Neighbourhood;
use crate::plot_data::bounds;
use crate::views::canvas::{
    ALERT, Align, Dash, Font, INK, MUTED, PALETTE, Page, Panel, Point, SHADE, Series, Style, WHITE, tint, typeset,
};

const POSITIVE: Style = Style::line(PALETTE[0], Dash::Solid);
const NEGATIVE: Style = Style::line(ALERT, Dash::Dashed);
/// A node with d ends has d(d − 1) moves among them, which as arrows would bury the rest.
const WITHIN: Style = Style::line(PALETTE[8], Dash::Solid).with_width(0.7);
const LEAVING: Style = Style::line(MUTED, Dash::Dotted).with_width(1.0);
/// The radii of a state of M_G and of M_A, in pixels.
const NODE_RADIUS: f64 = 13.0;
const END_RADIUS: f64 = 4.5;
/// How far from its node an end lies, and how far an edge that leaves is drawn, as shares of the least distance
/// between nodes.
const END_OFFSET: f64 = 0.2;
const STUB: f64 = 0.38;
/// How far an arrow bows to its left, as a share of its length.
const BOW: f64 = 0.1;
/// In pixels.
const GREATEST_HEIGHT: f64 = 260.0;
const GREATEST_UNIT: f64 = 150.0;
/// The share of the page's width that M_A gets.
const ADMM_SHARE: f64 = 0.6;

pub(super) struct Diagram {
    admm: FlowTable,
    gd: FlowTable,
    /// Of the nodes. The nearest two are 1 apart.
    places: Vec<Complex64>,
    /// For each state of M_A, its direction from its node, and whether its edge leaves the picture.
    directions: Vec<(Complex64, bool)>,
}

impl Diagram {
    pub(super) fn new(shown: &Neighbourhood, admm: &FlowTable, gd: &FlowTable) -> Self {
        let places = layout(shown.nodes.len(), shown.links());
        let mut directions = Vec::new();
        for states in shown.states.chunk_by(|a, b| a.node == b.node) {
            let toward = |neighbour: usize| (places[neighbour] - places[states[0].node]).arg();
            let inner: Vec<f64> = states.iter().filter_map(|state| state.neighbour.map(toward)).collect();
            let outer = spread_in_widest_gap(&inner, states.len() - inner.len());
            let angles = inner.iter().map(|&angle| (angle, false)).chain(outer.map(|angle| (angle, true)));
            directions.extend(angles.map(|(angle, leaves)| (Complex64::cis(angle), leaves)));
        }
        Self { admm: admm.clone(), gd: gd.clone(), places, directions }
    }

    pub(super) fn draw(&self, page: &mut Page) {
        let margin = if self.directions.iter().any(|&(_, leaves)| leaves) { STUB } else { END_OFFSET + 0.1 };
        let (middle, size) = bounds(&self.places);
        let size = size + Complex64::new(2.0 * margin, 2.0 * margin);
        let unit_for = |width: f64| ((width - 16.0) / size.re).min(GREATEST_HEIGHT / size.im).min(GREATEST_UNIT);
        let width = ADMM_SHARE * page.width();
        let row = page.row(Font::LABEL.line_height() + unit_for(width) * size.im + 6.0);
        let (left, right) = row.split_left(width);
        let [left, right] = [(left, "ADMM's chain M_A"), (right, "gradient descent's chain M_G")]
            .map(|(panel, title)| panel.paragraph(&typeset(title), Font::LABEL));
        let pixels = |panel: Panel, unit: f64| -> Vec<Complex64> {
            let centre = Complex64::new(panel.centre().0, panel.centre().1);
            self.places.iter().map(|at| centre + unit * (at - middle)).collect()
        };
        self.draw_ends(left, &pixels(left, unit_for(width)), unit_for(width));
        let unit = unit_for(right.width()).min(0.8 * unit_for(width));
        self.draw_nodes(right, &pixels(right, unit), unit);
        page.legend(&self.legend());
        page.skip(12.0);
    }

    fn legend(&self) -> Vec<Series> {
        let moves = || moves(&self.admm);
        let is_within = |from: usize, to: usize| self.admm.states[from].0 == self.admm.states[to].0;
        let entries = [
            ("flow (dark: the outlined block)", POSITIVE, true),
            ("negative flow", NEGATIVE, moves().any(|(.., flow)| flow < 0.0)),
            ("flow within a node", WITHIN, moves().any(|(from, to, _)| is_within(from, to))),
            ("edge that leaves", LEAVING, self.directions.iter().any(|&(_, leaves)| leaves)),
        ];
        entries.into_iter().filter(|entry| entry.2).map(|(label, style, _)| Series::new(label, [], style)).collect()
    }

    /// M_G.
    fn draw_nodes(&self, panel: Panel, nodes: &[Complex64], unit: f64) {
        self.draw_stubs(panel, nodes, (STUB * unit).max(NODE_RADIUS + 10.0));
        draw_arrows(panel, &self.gd, nodes, NODE_RADIUS);
        for (&at, name) in nodes.iter().zip(&self.gd.names) {
            panel.disc(point(at), NODE_RADIUS, INK);
            panel.disc(point(at), NODE_RADIUS - 1.0, SHADE);
            panel.text(name, point(at), Font { bold: true, ..Font::SMALL }, Align::Centre);
        }
    }

    /// M_A.
    fn draw_ends(&self, panel: Panel, nodes: &[Complex64], unit: f64) {
        let (states, offset) = (&self.admm.states, END_OFFSET * unit);
        nodes.iter().for_each(|&node| panel.disc(point(node), offset + END_RADIUS + 3.0, SHADE));
        let ends: Vec<Complex64> =
            (0..states.len()).map(|state| nodes[states[state].0] + offset * self.end_direction(state)).collect();
        for (&end, (direction, _)) in ends.iter().zip(&self.directions).filter(|(_, (_, leaves))| *leaves) {
            panel.line(&[point(end), point(end + (STUB * unit - offset) * direction)], LEAVING);
        }
        for (from, to, _) in moves(&self.admm).filter(|&(from, to, _)| states[from].0 == states[to].0 && from < to) {
            panel.line(&[point(ends[from]), point(ends[to])], WITHIN);
        }
        draw_arrows(panel, &self.admm, &ends, END_RADIUS);
        for &end in &ends {
            panel.disc(point(end), END_RADIUS, INK);
            panel.disc(point(end), END_RADIUS - 1.0, WHITE);
        }
        let font = Font { bold: true, ..Font::SMALL };
        for (&at, name) in nodes.iter().zip(&self.admm.names) {
            panel.disc(point(at), (font.width(name) / 2.0 + 1.0).max(6.5), SHADE);
            panel.text(name, point(at), font, Align::Centre);
        }
    }

    /// An end lies toward its neighbour. But along a straight path all arrows would then fall on one line, so there
    /// the ends are turned aside, which gives each direction of travel a lane of its own.
    fn end_direction(&self, state: usize) -> Complex64 {
        let own = (0..self.directions.len()).filter(|&other| self.admm.states[other].0 == self.admm.states[state].0);
        let own: Vec<Complex64> = own.map(|other| self.directions[other].0).collect();
        let is_straight = matches!(own[..], [one, other] if (one + other).norm() < 0.5);
        self.directions[state].0 * if is_straight { Complex64::I } else { Complex64::ONE }
    }

    fn draw_stubs(&self, panel: Panel, nodes: &[Complex64], length: f64) {
        for ((node, _), (direction, _)) in self.admm.states.iter().zip(&self.directions).filter(|(_, (_, out))| *out) {
            panel.line(&[point(nodes[*node]), point(nodes[*node] + length * direction)], LEAVING);
        }
    }
}

/// The flows between different states, as row, column and flow.
fn moves(table: &FlowTable) -> impl Iterator<Item = (usize, usize, f64)> {
    let rows = table.flows.iter().enumerate();
    let entries = rows.flat_map(|(from, row)| row.iter().enumerate().map(move |(to, &flow)| (from, to, flow)));
    entries.filter(|&(from, to, flow)| from != to && flow.abs() > NO_FLOW)
}

/// The flows between different nodes. Those of the outlined block are dark, and lie on top.
fn draw_arrows(panel: Panel, table: &FlowTable, states: &[Complex64], radius: f64) {
    let block = |from: usize, to: usize| (table.states[from].0, table.states[to].0);
    let mut arrows: Vec<_> = moves(table).filter(|&(from, to, _)| block(from, to).0 != block(from, to).1).collect();
    arrows.sort_by_key(|&(from, to, _)| block(from, to) == table.outlined);
    for (row, column, flow) in arrows {
        let (from, to) = (states[row], states[column]);
        let along = |t: f64| from + (to - from) * Complex64::new(t, -4.0 * BOW * t * (1.0 - t));
        let is_clear = |at: &Complex64| (at - from).norm() > radius && (at - to).norm() > radius + 1.0;
        let path: Vec<Point> = (0..=80).map(|k| along(f64::from(k) / 80.0)).filter(is_clear).map(point).collect();
        let style = if flow < 0.0 { NEGATIVE } else { POSITIVE };
        let (strength, width) = if block(row, column) == table.outlined { (1.0, 1.7) } else { (0.45, 1.0) };
        panel.arrow(&path, Style { colour: tint(style.colour, strength), width, ..style });
    }
}

/// `count` angles, evenly spaced in the widest gap between the angles `taken`.
fn spread_in_widest_gap(taken: &[f64], count: usize) -> impl Iterator<Item = f64> {
    let gap_after = |start: f64| {
        let turns = taken.iter().map(|other| (other - start).rem_euclid(TAU));
        turns.filter(|&turn| turn > 0.0).fold(TAU, f64::min)
    };
    let gaps = taken.iter().map(|&start| (start, gap_after(start)));
    let (start, gap) = gaps.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0.0, TAU));
    (1..=count).map(move |index| start + gap * index as f64 / (count + 1) as f64)
}

fn point(at: Complex64) -> Point {
    (at.re, at.im)
}
