//! Neighbour lists, and the breadth-first tree.

use std::sync::Arc;

use super::{Graph, Parts};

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

/// A breadth-first tree from node 0.
#[derive(Clone, Debug)]
pub(crate) struct SpanningTree {
    /// Every node, parents first.
    pub order: Vec<u32>,
    /// The node's own end of the edge to its parent; `u32::MAX` at the root.
    pub parent_end: Vec<u32>,
    pub depth: Vec<u32>,
}

impl Graph {
    /// The same graph with `nodes[k]` as its node `k`. `edges` and `weights` list its edges in the new numbers.
    pub(crate) fn renumbered(&self, nodes: &[u32], edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Self {
        let nodes = || nodes.iter().map(|&node| node as usize);
        Self(Arc::new(Parts {
            edges,
            weights,
            degrees: nodes().map(|node| self.0.degrees[node]).collect(),
            sides: self.sides().map(|sides| nodes().map(|node| sides[node]).collect()),
            names: self.0.names.select(nodes()),
            input: self.0.input.clone(),
            messages: self.0.messages.clone(),
            derived: Default::default(),
        }))
    }

    /// The neighbours of `node`, in the order of their edges.
    ///
    /// # Panics
    /// If `node` is not below [`node_count`](Self::node_count).
    pub fn neighbours(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.incident(node).map(|(neighbour, _)| neighbour)
    }

    /// Each neighbour of `node`, with the edge that leads there.
    pub(crate) fn incident(&self, node: usize) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        let end_nodes = self.end_nodes();
        self.adjacency().ends_at(node).iter().map(move |&end| (end_nodes[end as usize ^ 1] as usize, end as usize / 2))
    }

    /// The largest number of neighbours, whatever the weights.
    pub(crate) fn most_neighbours(&self) -> usize {
        match self.0.weights {
            None => self.degree_range().1 as usize,
            Some(_) => *self.0.derived.most_neighbours.get_or_init(|| self.adjacency().counts().max().unwrap_or(0)),
        }
    }

    pub(crate) fn spanning_tree(&self) -> SpanningTree {
        let (n, adjacency, end_nodes) = (self.node_count(), self.adjacency(), self.end_nodes());
        let mut tree = SpanningTree { order: Vec::with_capacity(n), parent_end: vec![u32::MAX; n], depth: vec![0; n] };
        tree.order.push(0);
        for visited in 0..n {
            let node = tree.order[visited] as usize;
            for &end in adjacency.ends_at(node) {
                let next = end_nodes[end as usize ^ 1] as usize;
                if next != 0 && tree.parent_end[next] == u32::MAX {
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
