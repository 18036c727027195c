//! Figure 1: on a ring of 4, ADMM's chain of 8 states lifts gradient descent's chain of 4.

use std::f64::consts::{PI, TAU};

use sprs::CsMat;

use super::figure::Figure;
use super::options::Options;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::vector::largest;
use crate::operators::{Chains, Diagonal, assemble_admm, selection};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::lifting::lifting_step;
use crate::views::canvas::{
    Align, Dash, FULL_PAGE, Font, INK, PALETTE, Panel, Picture, Point, SHADE, Series, Style, WHITE, subscript, typeset,
};

const NODES: usize = 4;
/// At this ρ, any γ up to 1/4 gives true Markov chains. This γ makes their probabilities simple fractions.
const PARAMETERS: AdmmParameters = AdmmParameters { rho: 1.0, gamma: 3.0 / 16.0 };
/// The distances from the centre to GD's states, and to ADMM's inner and outer ones, as shares of a diagram's side.
const RINGS: [f64; 3] = [0.32, 0.2, 0.43];
/// The side of a diagram in pixels: the least at which two go side by side, and the greatest.
const LEAST_SIDE: f64 = 270.0;
const FULL_SIDE: f64 = 330.0;
const STATE_RADIUS: f64 = 12.0;
const ALONG: Style = Style::line(PALETTE[0], Dash::Solid);
const WITHIN: Style = Style::line(PALETTE[1], Dash::Dashed);

/// A state of either chain. Its node gives its angle in the diagram, and `radius` its distance from the centre.
#[derive(Clone)]
struct State {
    name: String,
    node: usize,
    radius: f64,
}

pub(super) fn draw(_: &Options) -> Result<Figure> {
    let ring = Graph::family(&format!("ring:{NODES}"), 0)?;
    let (alpha, ends) = (lifting_step(PARAMETERS), ring.end_nodes());
    let chains =
        Chains::new(&ring, PARAMETERS.rho, &Diagonal::Given(vec![1.0 - 1.0 / ends.len() as f64; ends.len()]), 0);
    let (gd, admm) = (chains.gd_chain(alpha), chains.admm_chain_matrix(&assemble_admm(&ring, PARAMETERS)));
    let nodes: Vec<State> =
        (0..NODES).map(|node| State { name: (node + 1).to_string(), node, radius: RINGS[0] }).collect();
    let lifted = |end: usize| {
        let name = subscript(&(ends[end] + 1).to_string(), &(ends[end ^ 1] + 1).to_string());
        State { name, node: ends[end] as usize, radius: RINGS[1 + end % 2] }
    };
    let lifted: Vec<State> = (0..ends.len()).map(lifted).collect();
    let setting = format!("ρ = {}, γ = {}, α = {}", PARAMETERS.rho, fraction(PARAMETERS.gamma), fraction(alpha));
    let least = gd.data().iter().chain(admm.data()).copied().fold(0.0, f64::min);
    let numbers = format!(
        "With {setting}, the least entry of the two chains is {least:.1e}, and the largest entry of \
         |SᵀM_A·S/8 − M_G/4| is {:.1e}.\n",
        collapse_residual(&ring, &gd, &admm)
    );
    let note = format!(
        "{setting}. State {} is node 1's end of its edge to node 2. Each shaded pair collapses to one node.",
        subscript("1", "2")
    );
    let chains = [("gradient descent, M_G", gd, nodes), ("ADMM, M_A", admm, lifted)];
    let picture = Picture::new(FULL_PAGE, move |page| {
        page.heading("ADMM as a lifting of gradient descent on a ring of 4", &note);
        let columns = if page.width() >= 2.0 * LEAST_SIDE { 2 } else { 1 };
        let side = (page.width() / columns as f64).min(FULL_SIDE);
        for row in chains.chunks(columns) {
            let panels = page.row(side + 3.0 * Font::NOTE.line_height()).grid(1, columns);
            for ((title, chain, states), panel) in row.iter().zip(panels) {
                draw_chain(panel, &typeset(title), chain, states);
            }
        }
        page.legend(&[Series::new("move to a neighbour", [], ALONG), Series::new("turn round at a node", [], WITHIN)]);
    });
    Ok(Figure { picture, numbers })
}

/// The largest entry of |SᵀM_A·S/8 − M_G/4|: how far the merged flows of M_A are from those of M_G.
fn collapse_residual(ring: &Graph, gd: &CsMat<f64>, admm: &CsMat<f64>) -> f64 {
    let copy = selection(ring);
    let (collapsed, base) =
        (Dense::from_sparse(&(&copy.transpose_view().to_csr() * &(admm * &copy))), Dense::from_sparse(gd));
    let flows = collapsed.entries().iter().zip(base.entries());
    largest(flows.map(|(lifted, base)| (lifted / admm.rows() as f64 - base / gd.rows() as f64).abs()))
}

/// A probability as a fraction, or to three decimals if its denominator would be over 64.
fn fraction(value: f64) -> String {
    let is_whole = |below: &f64| (value * below - (value * below).round()).abs() < 1e-9;
    let denominator = (2..=64).map(f64::from).find(is_whole);
    denominator.map_or_else(|| format!("{value:.3}"), |below| format!("{:.0}/{below}", value * below))
}

fn draw_chain(panel: Panel, title: &str, chain: &CsMat<f64>, states: &[State]) {
    let stay = fraction(chain.get(0, 0).copied().unwrap_or(0.0));
    let note = format!("each state has weight 1/{},\nand stays put with probability {stay}", states.len());
    let panel = panel.paragraph(title, Font::LABEL).paragraph(&note, Font::NOTE);
    let side = panel.width().min(panel.height());
    let states: Vec<State> =
        states.iter().map(|state| State { radius: side * state.radius, ..state.clone() }).collect();
    let angle = |state: &State| TAU * state.node as f64 / NODES as f64 - 0.75 * PI;
    for state in &states {
        let nearest =
            states.iter().filter(|other| other.node == state.node).map(|other| other.radius).fold(f64::MAX, f64::min);
        shade(panel, angle(state), (nearest, state.radius));
    }
    // An entry that should be 0 may hold a rounding error, and gets no arrow.
    for (&probability, (from, to)) in chain.iter().filter(|&(&entry, (from, to))| from != to && entry.abs() > 1e-12) {
        let (from, to) = (&states[from], &states[to]);
        let (path, label, style) = if from.node == to.node {
            let (path, label) = spoke(panel, angle(from), (from.radius, to.radius));
            (path, label, WITHIN)
        } else {
            let turn = if to.node == (from.node + 1) % NODES { TAU } else { -TAU } / NODES as f64;
            // In M_G both directions lie on one ring, so their arrows are moved to either side of it.
            let bow = if states.len() == NODES { 6.0 * turn.signum() } else { 0.0 };
            let (path, label) = arc(panel, (angle(from), turn), from.radius + bow);
            (path, label, ALONG)
        };
        panel.arrow(&path, style);
        panel.text(&fraction(probability), label, Font::SMALL, Align::Centre);
    }
    for state in &states {
        let at = polar(panel, angle(state), state.radius);
        panel.disc(at, STATE_RADIUS, INK);
        panel.disc(at, STATE_RADIUS - 1.0, WHITE);
        panel.text(&state.name, at, Font::LABEL, Align::Centre);
    }
}

fn polar(panel: Panel, angle: f64, radius: f64) -> Point {
    (panel.centre().0 + radius * angle.cos(), panel.centre().1 + radius * angle.sin())
}

/// A band with round ends, behind the states of one node.
fn shade(panel: Panel, angle: f64, (inner, outer): (f64, f64)) {
    let (ends, half_width) = ([inner, outer].map(|radius| polar(panel, angle, radius)), STATE_RADIUS + 5.0);
    panel.line(&ends, Style::line(SHADE, Dash::Solid).with_width(2.0 * half_width));
    ends.into_iter().for_each(|end| panel.disc(end, half_width, SHADE));
}

/// The path round a ring from one state to the next, and the place of its label: outside if it runs clockwise.
fn arc(panel: Panel, (start, turn): (f64, f64), radius: f64) -> (Vec<Point>, Point) {
    let clear = (STATE_RADIUS + 2.0) / radius * turn.signum();
    let path = (0..=40).map(|k| polar(panel, start + clear + (turn - 2.0 * clear) * f64::from(k) / 40.0, radius));
    (path.collect(), polar(panel, start + turn / 2.0, radius + 12.0 * turn.signum()))
}

/// The path between the two states of one node, and the place of its label.
fn spoke(panel: Panel, angle: f64, (from, to): (f64, f64)) -> (Vec<Point>, Point) {
    let outward = (to - from).signum();
    let beside =
        |radius: f64, offset: f64| polar(panel, angle + (outward * offset).atan2(radius), radius.hypot(offset));
    let clear = outward * (STATE_RADIUS + 1.0);
    (vec![beside(from + clear, 4.5), beside(to - clear, 4.5)], beside(from.midpoint(to), 19.0))
}
