//! A graph with more links or other weights. Its nodes keep their numbers and names.

use super::Graph;
use super::raw::RawGraph;
use crate::support::error::Result;

impl Graph {
    /// The graph with `links`, which it must not have yet, after its own edges. `weight` is theirs if it is weighted.
    pub(crate) fn with_links(&self, links: &[[u32; 2]], weight: f64) -> Result<Self> {
        let weights = self.weights().map(|weights| [weights, &vec![weight; links.len()]].concat());
        self.rebuilt([self.edge_pairs(), links].concat(), weights)
    }

    /// The graph with one weight for each edge.
    pub(crate) fn with_weights(&self, weights: Vec<f64>) -> Result<Self> {
        self.rebuilt(self.edge_pairs().to_vec(), Some(weights))
    }

    fn rebuilt(&self, edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Result<Self> {
        let empty = RawGraph::numbered(self.name(), self.node_count(), 0)?;
        RawGraph { names: self.0.names.clone(), edges, weights, ..empty }.into_graph(true)
    }
}
