//! Neighbour lists.

use crate::linalg::lists::Lists;

/// For each node, its edge ends in edge order. End `k` belongs to edge `k / 2`, and `k ^ 1` is the other end.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency(Lists<u32>);

impl Adjacency {
    pub(super) fn new(node_count: usize, edges: &[[u32; 2]]) -> Self {
        let ends = edges.as_flattened().iter().enumerate();
        Self(Lists::grouped(node_count, ends.map(|(end, &node)| (node, end as u32))))
    }

    pub(crate) fn ends_at(&self, node: usize) -> &[u32] {
        self.0.get(node)
    }

    /// The number of neighbours of each node.
    pub(crate) fn counts(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.starts.windows(2).map(|pair| (pair[1] - pair[0]) as usize)
    }
}
