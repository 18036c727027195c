//! The two extremes of the walk's spectrum from its eigenvalues alone, which take a third of the time of its eigenvectors.

use super::bounds::Quantity;
use super::cache::GraphSpectra;
use super::extremes::Estimate;
use super::modes::Pencil;
use crate::linalg::native::symmetric_eigenvalues;
use crate::operators::rounding;
use crate::support::error::Result;

impl GraphSpectra {
    /// Finds δ and 1 + ω̄ of a small graph with no eigenvectors. A value that this does not give to the promised
    /// accuracy is left to the usual solvers.
    pub(crate) fn try_walk_values_alone(&self) -> Result<()> {
        let (graph, n) = (&self.graph, self.graph.node_count());
        if n < 3 || !self.extremes_are_dense()? {
            return Ok(());
        }
        // Without its diagonal, the symmetric form of I − W is that of −W.
        let mut matrix = Pencil::Walk.symmetric_matrix(graph);
        (0..n).for_each(|node| matrix[(node, node)] = 0.0);
        let negated = symmetric_eigenvalues(matrix)?;
        // The matrix has norm 1. Its entries are rounded, and so is each of the n reflections that reduce it.
        let error = rounding(graph, 1.0) + 4.0 * n as f64 * f64::EPSILON;
        let offer = |quantity: Quantity, value: f64| {
            let estimate = quantity.judge(graph, Estimate { value, error, residual: error, converged: true });
            if estimate.converged {
                self.prover.adopt(quantity, estimate);
            }
        };
        // The sign of ω* picks the row of the tuning table, so it must be beyond doubt.
        if negated[1].abs() > 2.0 * error {
            offer(Quantity::WalkGap, 1.0 + negated[1]);
        }
        if !graph.is_bipartite() {
            offer(Quantity::WalkBottom, 1.0 - negated[n - 1]);
        }
        Ok(())
    }
}
