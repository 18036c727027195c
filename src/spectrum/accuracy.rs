//! The accuracy that is promised for each extreme eigenvalue, and the ways to reach it.

use super::bounds::Quantity;
use super::extremes::Estimate;
use super::modes::{Mode, Pencil};
use crate::graph::Graph;
use crate::linalg::elimination::least_eigenvalue;
use crate::operators::rounding;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// The relative error that is promised for a value above `SMALL`, and for one below it.
const RELATIVE_ERROR: [f64; 2] = [1e-9, 1e-6];
/// δ, 1 + ω̄ or λ₂/d_min counts as small below this.
pub(super) const SMALL: f64 = 1e-3;
/// Elimination takes a few seconds on this many rows.
const MAX_ELIMINATED_ROWS: usize = 3000;

impl Pencil {
    /// The quantities at the low and at the high extreme of its spectrum.
    pub(super) fn extremes(self) -> [Quantity; 2] {
        match self {
            Self::Walk => [Quantity::WalkGap, Quantity::WalkBottom],
            Self::Laplacian => [Quantity::LaplacianLow, Quantity::LaplacianHigh],
        }
    }
}

impl Quantity {
    pub(super) fn pencil(self) -> Pencil {
        if matches!(self, Self::WalkGap | Self::WalkBottom) { Pencil::Walk } else { Pencil::Laplacian }
    }

    /// The estimate, marked as converged only if it has the promised accuracy.
    pub(super) fn judge(self, graph: &Graph, estimate: Estimate) -> Estimate {
        let unit = if self.pencil() == Pencil::Walk { 1.0 } else { graph.degree_range().0 };
        let allowed = RELATIVE_ERROR[usize::from(estimate.value <= SMALL * unit)] * estimate.value;
        // An unfinished iteration has an upper bound on a least eigenvalue, and no lower one.
        let is_open = !estimate.converged && self != Self::LaplacianHigh;
        let error = if is_open { estimate.error.max(estimate.value) } else { estimate.error };
        Estimate { error, converged: estimate.converged && error <= allowed, ..estimate }
    }

    /// Reads the quantity from `modes`, which are all those of its pencil, by rising value.
    pub(super) fn among(self, graph: &Graph, modes: &[Mode]) -> Estimate {
        let (first, last) = (modes[0], modes[modes.len() - 1]);
        let (value, residual) = match self {
            Self::WalkGap | Self::LaplacianLow => (first.value, first.residual),
            Self::WalkBottom => (last.complement, last.residual),
            Self::LaplacianHigh => (last.value, last.residual),
        };
        // A dense solver cannot order eigenvalues that are closer together than the rounding of its matrix.
        let error = residual + rounding(graph, value) + 2.0 * f64::EPSILON * self.pencil().ceiling(graph);
        Estimate { value, error, residual, converged: true }
    }

    /// Finds the quantity by Gaussian elimination without subtraction, which keeps the digits of a value far below rounding.
    /// None where that does not apply, or would take too long. `walk_gap` is called only for 1 + ω̄.
    pub(super) fn by_elimination(
        self,
        graph: &Graph,
        walk_gap: impl FnOnce() -> Result<Estimate>,
        progress: &Progress,
    ) -> Result<Option<Estimate>> {
        let (n, sheets) = (graph.node_count(), if self == Self::WalkBottom { 2 } else { 1 });
        if self == Self::LaplacianHigh || sheets * n > MAX_ELIMINATED_ROWS {
            return Ok(None);
        }
        // For 1 + ω̄ the graph's bipartite double cover is solved. It has the eigenvalues ±ω, so its gap is min(δ, 1 + ω̄),
        // which is the value sought only if it is clearly below δ.
        let lift = |[i, j]: [u32; 2], sheet: usize| [i + (sheet * n) as u32, j + ((sheets - 1 - sheet) * n) as u32];
        let pairs: Vec<_> =
            graph.edge_pairs().iter().flat_map(|&pair| (0..sheets).map(move |sheet| lift(pair, sheet))).collect();
        let mass: Vec<f64> = (0..sheets * n).map(|row| self.pencil().mass(graph, row % n)).collect();
        let (value, error) = least_eigenvalue(&pairs, |pair| graph.weight(pair / sheets), &mass, progress)?;
        let error = error + rounding(graph, value);
        let is_own = sheets == 1 || walk_gap().map(|gap| value + error < gap.value - gap.error)?;
        Ok(is_own.then_some(Estimate { value, error, residual: error, converged: true }))
    }
}
