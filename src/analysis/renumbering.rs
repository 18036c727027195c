//! Working on a copy of a large graph in which neighbours have close numbers.
//!
//! A file may number its nodes in any order, and then nearly every step of a pass over the edges misses the cache.

use super::Analysis;
use crate::operators::Diagonal;
use crate::spectrum::Solver;
use crate::support::error::Result;

/// Vectors on fewer edges than this fit the cache in any order.
const CACHED_EDGES: usize = 1 << 15;

impl Analysis<'_> {
    /// Whether a pass over the edges is long enough to be worth arranging for.
    pub(crate) fn is_large(&self) -> bool {
        self.graph.edge_count() >= CACHED_EDGES
    }

    /// Runs `task` on such a copy where that pays, and otherwise on this analysis.
    /// Its result may name nodes, but must not depend on the numbers of nodes or edges.
    pub(crate) fn in_any_numbering<T>(&self, task: impl FnOnce(&Analysis) -> Result<T>) -> Result<T> {
        let by_edge_number =
            self.settings.admm_matrix.is_some() || !matches!(self.settings.diagonal, Diagonal::Zero | Diagonal::Degree);
        let iterative = self.solver()? == Solver::Extremal && !self.facts.from_whole_spectrum;
        if by_edge_number || !iterative || !self.is_large() {
            return task(self);
        }
        let graph = self.facts.ends.renumbered_graph()?;
        let mut renumbered = Analysis::unchecked(&graph, self.settings);
        renumbered.facts.ends = self.facts.ends.for_renumbered(&graph);
        task(&renumbered)
    }
}
