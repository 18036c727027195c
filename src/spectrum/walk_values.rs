//! The two extremes of the walk's spectrum from its eigenvalues alone, which take a third of the time of its eigenvectors.

use super::bounds::Quantity;
use super::cache::GraphSpectra;
use super::extremes::Estimate;
use crate::linalg::Dense;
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
        let roots: Vec<f64> = graph.degrees().iter().map(|degree| degree.sqrt()).collect();
        let mut matrix = Dense::zeros(n, n);
        for (edge, (i, j)) in graph.edges().enumerate() {
            matrix[(i.max(j), i.min(j))] = graph.weight(edge) / (roots[i] * roots[j]);
        }
        let omegas = symmetric_eigenvalues(matrix)?;
        // The matrix has norm 1. Its entries are rounded, and so is each of the n reflections that reduce it.
        let error = rounding(graph, 1.0) + 4.0 * n as f64 * f64::EPSILON;
        let offer = |quantity: Quantity, value: f64| {
            let estimate = quantity.judge(graph, Estimate { value, error, residual: error, converged: true });
            if estimate.converged {
                self.adopt(quantity, estimate);
            }
        };
        // The sign of ω* picks the row of the tuning table, so it must be beyond doubt.
        if omegas[n - 2].abs() > 2.0 * error {
            offer(Quantity::WalkGap, 1.0 - omegas[n - 2]);
        }
        if !graph.is_bipartite() {
            offer(Quantity::WalkBottom, 1.0 + omegas[0]);
        }
        Ok(())
    }
}
