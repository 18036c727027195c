//! The `blocks` solver: every eigenvalue of T_A from one symmetric n × n problem.
//!
//! What is orthogonal to all the planes splits into even and odd vectors. T_A is measured on a
//! random vector of each kind, and the traces confirm that nothing was missed.

use super::modes::Modes;
use super::planes::{alternating, measure_planes, measure_scalar, on_both_ends};
use super::{Findings, MeasuredSpectrum, Origin, Solver};
use crate::graph::{Graph, Symmetry};
use crate::linalg::Dense;
use crate::linalg::native::{product, transposed_product};
use crate::linalg::vector::{add_scaled, largest, sum_by};
use crate::operators::Admm;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

/// Each projection removes what the rounding of the one before left in the planes.
const PROJECTIONS: usize = 3;

/// `walk` must hold every mode.
pub(crate) fn measure(admm: &Admm, walk: &Modes, seed: u64, progress: &Progress) -> MeasuredSpectrum {
    let graph = &admm.graph;
    let mut findings = measure_planes(admm, walk, progress);
    // Projecting on a plane divides the rounding of a sum over the edges by its sine.
    let allowed = admm.rounding() * (1.0 + largest(walk.modes.iter().map(|mode| mode.sine().recip())));
    let mut random = seeded(seed);
    for symmetry in [Symmetry::Even, Symmetry::Odd] {
        let line = line_of(graph, symmetry);
        let dimension = graph.edge_count() - walk.modes.len() - usize::from(line.is_some());
        if dimension > 0 {
            let mut first_ends = random_vector(&mut random, graph.edge_count());
            (0..PROJECTIONS).for_each(|_| project_out(graph, walk, symmetry, line.as_deref(), &mut first_ends));
            let x = on_both_ends(symmetry, first_ends.into_iter());
            measure_scalar(admm, &x, dimension, Origin::Circulations(symmetry), allowed, &mut findings);
        }
    }
    confirm_traces(admm, walk, &mut findings);
    findings.finish(Solver::Blocks, 2 * graph.edge_count(), admm.rounding())
}

/// The invariant line of this symmetry, at the first end of each edge.
fn line_of(graph: &Graph, symmetry: Symmetry) -> Option<Vec<f64>> {
    match symmetry {
        Symmetry::Even => Some(vec![1.0; graph.edge_count()]),
        Symmetry::Odd => alternating(graph).map(|signs| graph.edges().map(|(first, _)| signs[first]).collect()),
    }
}

/// Removes from a vector of one symmetry its parts in the planes and along the line.
fn project_out(graph: &Graph, walk: &Modes, symmetry: Symmetry, line: Option<&[f64]>, first_ends: &mut [f64]) {
    let sign = symmetry.sign() as f64;
    let mut node_sums = Dense::zeros(graph.node_count(), 1);
    for (edge, (i, j)) in graph.edges().enumerate() {
        node_sums[(i, 0)] += graph.weight(edge) * first_ends[edge];
        node_sums[(j, 0)] += graph.weight(edge) * first_ends[edge] * sign;
    }
    let mut coordinates = transposed_product(&walk.vectors, &node_sums);
    for (coordinate, mode) in coordinates.entries_mut().iter_mut().zip(&walk.modes) {
        *coordinate /= if symmetry == Symmetry::Even { mode.complement } else { mode.value };
    }
    let in_planes = product(&walk.vectors, &coordinates);
    for (entry, (i, j)) in first_ends.iter_mut().zip(graph.edges()) {
        *entry -= in_planes[(i, 0)] + sign * in_planes[(j, 0)];
    }
    if let Some(line) = line {
        let overlap = |other: &[f64]| sum_by(line.len(), |edge| graph.weight(edge) * line[edge] * other[edge]);
        add_scaled(first_ends, -overlap(first_ends) / overlap(line), line);
    }
}

fn confirm_traces(admm: &Admm, walk: &Modes, findings: &mut Findings) {
    let block_errors: f64 = walk.modes.iter().map(|mode| 2.0 * admm.scale() * mode.plane_error().powi(2)).sum();
    let allowed = 2.0 * admm.graph.edge_count() as f64 * admm.rounding() + block_errors;
    let [trace, trace_of_square] = admm.traces();
    let found = &findings.found;
    let [sum, sum_of_squares] =
        [1, 2].map(|power| sum_by(found.len(), |i| found[i].multiplicity as f64 * found[i].value.powu(power).re));
    findings.expect_within(
        (sum - trace).abs(),
        allowed,
        "the difference between the trace and the sum of the eigenvalues",
    );
    let what = "the difference between the trace of the square and the sum of the squares";
    findings.expect_within((sum_of_squares - trace_of_square).abs(), 2.0 * admm.scale() * allowed, what);
}
