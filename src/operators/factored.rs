//! T_A = I − γ(A + B·C) with C = I − 2A, through its factors: O(m) time and memory, whatever the hubs.

use super::entries::Entries;
use super::matrices::edge_inverse;
use crate::graph::Graph;
use crate::linalg::operator::Operator;
use crate::support::parameters::AdmmParameters;

/// A symmetric 2 × 2 block that acts on the two ends of every edge.
#[derive(Clone, Copy)]
struct EdgeMap {
    own: f64,
    other: f64,
}

impl EdgeMap {
    fn at(self, own: f64, other: f64) -> f64 {
        self.own * own + self.other * other
    }
}

pub(super) struct Factored {
    graph: Graph,
    gamma: f64,
    /// A
    solve: EdgeMap,
    /// C
    reflect: EdgeMap,
}

impl Factored {
    pub(super) fn new(graph: &Graph, AdmmParameters { rho, gamma }: AdmmParameters) -> Self {
        let (own, other) = edge_inverse(rho);
        Self {
            graph: graph.clone(),
            gamma,
            solve: EdgeMap { own, other },
            reflect: EdgeMap { own: 1.0 - 2.0 * own, other: -2.0 * other },
        }
    }

    /// All rows of B·C at one node are equal, so a column has few distinct entries there.
    #[inline(always)]
    pub(super) fn for_each_entry(&self, mut visit: impl FnMut(Entries)) {
        let graph = &self.graph;
        // All that is needed of a node stands together, since on a large graph each look-up misses the cache.
        let of_node = |(node, &degree): (usize, &f64)| {
            let ends = graph.adjacency().ends_at(node);
            (degree, ends.len() as u32 - 1, [ends[0], ends[ends.len() - 1]])
        };
        let nodes = Vec::from_iter(graph.degrees().iter().enumerate().map(of_node));
        for (end, &node) in graph.end_nodes().iter().enumerate() {
            let (node, weight) = (node as usize, graph.weight(end / 2));
            let (degree, siblings, [first, last]) = nodes[node];
            // B's entry in the column of `end`, for every row at the same node.
            let (share, sibling) = (weight / degree, if first as usize == end { last } else { first });
            for (column, solve, reflect) in
                [(end, self.solve.own, self.reflect.own), (end ^ 1, self.solve.other, self.reflect.other)]
            {
                let value = f64::from(column == end) - self.gamma * (solve + share * reflect);
                visit(Entries { row: end, node, column, value, copies: 1, row_weight: weight });
                if siblings > 0 {
                    let (row, value) = (sibling as usize, -self.gamma * (share * reflect));
                    visit(Entries { row, node, column, value, copies: siblings as usize, row_weight: degree - weight });
                }
            }
        }
    }
}

impl Operator for Factored {
    fn dimension(&self) -> usize {
        2 * self.graph.edge_count()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        let (graph, pairs) = (&self.graph, x.as_chunks::<2>().0);
        let mut means = vec![0.0; graph.node_count()];
        for (edge, (nodes, x)) in graph.edge_pairs().iter().zip(pairs).enumerate() {
            for side in 0..2 {
                means[nodes[side] as usize] += graph.weight(edge) * self.reflect.at(x[side], x[1 - side]);
            }
        }
        means.iter_mut().zip(graph.degrees()).for_each(|(sum, degree)| *sum /= degree);
        for ((nodes, x), y) in graph.edge_pairs().iter().zip(pairs).zip(y.as_chunks_mut::<2>().0) {
            for side in 0..2 {
                y[side] = x[side] - self.gamma * (self.solve.at(x[side], x[1 - side]) + means[nodes[side] as usize]);
            }
        }
    }
}
