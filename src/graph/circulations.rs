//! Integer vectors on the edge ends that sum to zero at every node.

use super::{Graph, SpanningTree};

/// How the two ends of each edge relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// The two ends have equal values. Such a vector alternates in sign round an even cycle, or round two odd cycles
    /// and the path between them.
    Even,
    /// The two ends have opposite values, as in a flow round any cycle.
    Odd,
}

impl Symmetry {
    /// The second end's value over the first's.
    pub(crate) fn sign(self) -> i64 {
        match self {
            Self::Even => 1,
            Self::Odd => -1,
        }
    }
}

/// The space of all such vectors of one symmetry. The free edges are chords of the spanning tree: their values can be
/// chosen at will, and fix those of the other edges.
pub(crate) struct Circulations<'a> {
    graph: &'a Graph,
    tree: &'a SpanningTree,
    sign: i64,
    free_edges: Vec<usize>,
    /// For even vectors on a graph with an odd cycle, one chord that closes such a cycle. It is not free: its value is
    /// the one that makes the sum at the root 0.
    balancing_edge: Option<usize>,
}

impl<'a> Circulations<'a> {
    pub(crate) fn new(graph: &'a Graph, tree: &'a SpanningTree, symmetry: Symmetry) -> Self {
        let mut free_edges: Vec<usize> = tree.chords(graph).collect();
        let odd_chord =
            free_edges.iter().position(|&chord| symmetry == Symmetry::Even && tree.closes_odd_cycle(graph, chord));
        let balancing_edge = odd_chord.map(|position| free_edges.remove(position));
        Self { graph, tree, sign: symmetry.sign(), free_edges, balancing_edge }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.free_edges.len()
    }

    /// The vector that is 1 on free edge `index` and 0 on the other free edges.
    pub(crate) fn basis_vector(&self, index: usize) -> Vec<i64> {
        self.combination(|free| i64::from(free == index))
    }

    /// The vector with `coefficient(k)` on free edge k, as its value at the first end of every edge.
    pub(crate) fn combination(&self, mut coefficient: impl FnMut(usize) -> i64) -> Vec<i64> {
        let (edges, depth) = (self.graph.edge_pairs(), &self.tree.depth);
        let (mut values, mut sums) = (vec![0; edges.len()], vec![0; self.graph.node_count()]);
        let mut set = |sums: &mut [i64], edge: usize, value: i64| {
            values[edge] = value;
            sums[edges[edge][0] as usize] += value;
            sums[edges[edge][1] as usize] += self.sign * value;
        };
        for (free, &edge) in self.free_edges.iter().enumerate() {
            set(&mut sums, edge, coefficient(free));
        }
        if let Some(edge) = self.balancing_edge {
            // Passing a sum up the tree flips its sign at each level.
            let at_root = |node: usize| if depth[node].is_multiple_of(2) { 1 } else { -1 };
            let excess: i64 = sums.iter().enumerate().map(|(node, sum)| at_root(node) * sum).sum();
            set(&mut sums, edge, -excess / (2 * at_root(edges[edge][0] as usize)));
        }
        for &node in self.tree.order[1..].iter().rev() {
            let (end, needed) = (self.tree.parent_end[node as usize] as usize, -sums[node as usize]);
            set(&mut sums, end / 2, if end.is_multiple_of(2) { needed } else { self.sign * needed });
        }
        values
    }
}
