//! Neighbour lists.

/// For each node, its edge ends in edge order. End `k` belongs to edge `k / 2`, and `k ^ 1` is the other end.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Adjacency {
    pub(super) fn new(node_count: usize, edges: &[[u32; 2]]) -> Self {
        let end_nodes = edges.as_flattened();
        let mut starts = vec![0u32; node_count + 2];
        for &node in end_nodes {
            starts[node as usize + 2] += 1;
        }
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut ends = vec![0; end_nodes.len()];
        for (end, &node) in end_nodes.iter().enumerate() {
            let next = &mut starts[node as usize + 1];
            ends[*next as usize] = end as u32;
            *next += 1;
        }
        starts.pop();
        Self { starts, ends }
    }

    pub(crate) fn ends_at(&self, node: usize) -> &[u32] {
        &self.ends[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// The number of neighbours of each node.
    pub(crate) fn counts(&self) -> impl Iterator<Item = usize> + '_ {
        self.starts.windows(2).map(|pair| (pair[1] - pair[0]) as usize)
    }
}
