//! The graph's fill-reducing order and symbolic factor, which proofs and counts of eigenvalues share.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::graph::Graph;
use crate::linalg::sparse::{Cost, Symbolic};
use crate::support::error::Result;
use crate::support::progress::Progress;

pub(super) struct SymbolicCache {
    pub graph: Graph,
    pub progress: Progress,
    symbolic: OnceLock<Arc<Symbolic>>,
    /// What the factor is known to cost at least.
    at_least: Mutex<Cost>,
}

impl SymbolicCache {
    /// Does no work yet.
    pub(super) fn new(graph: &Graph, progress: &Progress) -> Self {
        let edges = graph.edge_count() as f64;
        let at_least = Mutex::new(Cost { entries: graph.node_count() as f64 + edges, multiplications: edges });
        Self { graph: graph.clone(), progress: progress.clone(), symbolic: OnceLock::new(), at_least }
    }

    /// The symbolic factor if it is within `budget`, or else a cost that it at least has.
    pub(super) fn within(&self, budget: Cost) -> Result<std::result::Result<&Arc<Symbolic>, Cost>> {
        let at_least = || self.at_least.lock().unwrap_or_else(PoisonError::into_inner);
        if self.symbolic.get().is_none() {
            let known = *at_least();
            if known.exceeds(budget) {
                return Ok(Err(known));
            }
            match Symbolic::new(self.graph.node_count(), self.graph.edge_pairs(), budget, &self.progress)? {
                Ok(symbolic) => _ = self.symbolic.set(Arc::new(symbolic)),
                Err(cost) => *at_least() = cost,
            }
        }
        Ok(match self.symbolic.get() {
            Some(symbolic) if symbolic.cost().exceeds(budget) => Err(symbolic.cost()),
            Some(symbolic) => Ok(symbolic),
            None => Err(*at_least()),
        })
    }
}
