//! The `extremal` solver: the planes of the outermost walk modes, and the integer eigenvectors.

use rand::RngExt;

use super::extremes::ExtremeModes;
use super::modes::Modes;
use super::planes::{measure_planes, measure_scalar, on_both_ends};
use super::{MeasuredSpectrum, Origin, Quality, Solver};
use crate::graph::{Circulations, Graph, Symmetry};
use crate::linalg::Dense;
use crate::linalg::vector::largest;
use crate::operators::Admm;
use crate::support::progress::Progress;
use crate::support::random::seeded;

/// Random coefficients are at most this large, so that their sums over all edges stay exact in a double.
const MAX_COEFFICIENT: i64 = 1 << 20;

impl ExtremeModes {
    /// No modes, on a graph that has none.
    pub(crate) fn none(graph: &Graph) -> Self {
        Self {
            found: Modes { modes: Vec::new(), vectors: Dense::zeros(graph.node_count(), 0) },
            converged: true,
            last_group_whole: true,
        }
    }

    /// These modes from the low end, then those of `high` that lie beyond them, all by rising value.
    pub(crate) fn joined(mut self, high: &Self) -> Self {
        let last = self.found.modes.last().copied();
        for (position, &mode) in high.found.modes.iter().enumerate().rev() {
            if last.is_none_or(|last| {
                mode.value - last.value > mode.residual + last.residual + 8.0 * f64::EPSILON * mode.value
            }) {
                self.found.modes.push(mode);
                self.found.vectors.push_column(high.found.vectors.column(position));
            }
        }
        Self {
            converged: self.converged && high.converged,
            last_group_whole: self.last_group_whole && high.last_group_whole,
            ..self
        }
    }

    /// Passes on to a spectrum measured on these modes what is not known about them.
    pub(crate) fn qualify(&self, mut measured: MeasuredSpectrum) -> MeasuredSpectrum {
        if !self.converged && measured.quality == Quality::Converged {
            let residual = largest(self.found.modes.iter().map(|mode| mode.residual));
            measured.quality =
                Quality::Stalled(format!("the eigensolver met its iteration cap with a residual of {residual:.1e}"));
        }
        measured.copies_whole = self.last_group_whole;
        measured
    }
}

/// A random combination of the integer eigenvectors stands for all of them: if T_A were not a
/// multiple of I on their span, almost no combination would be an eigenvector.
pub(crate) fn measure(admm: &Admm, walk: &ExtremeModes, seed: u64, progress: &Progress) -> MeasuredSpectrum {
    let graph = &admm.graph;
    let mut findings = measure_planes(admm, &walk.found, progress);
    let (tree, mut random) = (graph.spanning_tree(), seeded(seed));
    for symmetry in [Symmetry::Even, Symmetry::Odd] {
        let space = Circulations::new(graph, &tree, symmetry);
        if space.dimension() > 0 {
            let integers =
                space.combination(|_| random.random_range(1..=MAX_COEFFICIENT) * if random.random() { 1 } else { -1 });
            let x = from_integers(graph, symmetry, &integers);
            measure_scalar(admm, &x, space.dimension(), Origin::Circulations(symmetry), admm.rounding(), &mut findings);
        }
    }
    walk.qualify(findings.finish(Solver::Extremal, 2 * graph.edge_count(), admm.rounding()))
}

/// The eigenvector of T_A that an integer vector stands for: each entry over its edge's weight.
pub(super) fn from_integers(graph: &Graph, symmetry: Symmetry, first_ends: &[i64]) -> Vec<f64> {
    on_both_ends(symmetry, first_ends.iter().enumerate().map(|(edge, &value)| value as f64 / graph.weight(edge)))
}
