//! Joining the modes from the two extremes of a spectrum, and measuring an operator on them.

use super::extremes::ExtremeModes;
use super::measured::{Eigensolution, Quality};
use super::modes::{Mode, Modes};
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::vector::largest;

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
            if last.is_none_or(|last| mode.is_clearly_above(last)) {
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

    /// The spectrum that `measure` makes of these modes. It is untrusted if they did not converge, and its
    /// multiplicities are lower bounds if theirs are.
    pub(crate) fn measure(&self, measure: impl Fn(&[Mode]) -> Eigensolution) -> Eigensolution {
        let mut measured = measure(&self.found.modes);
        if !self.converged && measured.quality == Quality::Converged {
            let residual = largest(self.found.modes.iter().map(|mode| mode.residual));
            measured.quality =
                Quality::Untrusted(format!("the eigensolver met its iteration cap with a residual of {residual:.1e}"));
        }
        measured.copies_whole = self.last_group_whole;
        measured
    }
}
