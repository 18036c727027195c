//! The breadth-first tree, and the cycles that the other edges close in it.

use super::simple::Graph;

/// A breadth-first tree.
#[derive(Clone, Debug)]
pub(crate) struct SpanningTree {
    /// Every node, parents first.
    pub order: Vec<u32>,
    /// The node's own end of the edge to its parent; `u32::MAX` at the root.
    pub parent_end: Vec<u32>,
    pub depth: Vec<u32>,
}

impl Graph {
    /// The tree from node 0.
    pub(crate) fn spanning_tree(&self) -> SpanningTree {
        self.spanning_tree_from(0)
    }

    pub(crate) fn spanning_tree_from(&self, root: u32) -> SpanningTree {
        let (n, adjacency, end_nodes) = (self.node_count(), self.adjacency(), self.end_nodes());
        let mut tree = SpanningTree { order: Vec::with_capacity(n), parent_end: vec![u32::MAX; n], depth: vec![0; n] };
        tree.order.push(root);
        for visited in 0..n {
            let node = tree.order[visited] as usize;
            for &end in adjacency.ends_at(node) {
                let next = end_nodes[end as usize ^ 1] as usize;
                if next != root as usize && tree.parent_end[next] == u32::MAX {
                    tree.parent_end[next] = end ^ 1;
                    tree.depth[next] = tree.depth[node] + 1;
                    tree.order.push(next as u32);
                }
            }
        }
        tree
    }
}

impl SpanningTree {
    /// The edges outside the tree. Each closes one fundamental cycle.
    pub(crate) fn chords<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = usize> + 'a {
        let in_tree = |edge: usize, node: usize| self.parent_end[node] as usize / 2 == edge;
        graph
            .edges()
            .enumerate()
            .filter(move |&(edge, (i, j))| !in_tree(edge, i) && !in_tree(edge, j))
            .map(|(edge, _)| edge)
    }

    /// Whether the fundamental cycle of `chord` has odd length.
    pub(crate) fn closes_odd_cycle(&self, graph: &Graph, chord: usize) -> bool {
        let [i, j] = graph.edge_pairs()[chord];
        self.depth[i as usize] == self.depth[j as usize]
    }
}
