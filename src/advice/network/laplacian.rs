//! A graph in the form in which the searches change it.

use crate::graph::Graph;
use crate::linalg::laplacian::Laplacian;

/// The two nodes of a link.
pub(super) type Link = [u32; 2];

pub(super) fn laplacian_of(graph: &Graph) -> Laplacian {
    Laplacian::new(graph.node_count(), graph.edge_pairs().to_vec(), graph.edge_weights().collect())
}
