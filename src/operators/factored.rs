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

    /// B's entry in the column of `end`, for every row at the same node.
    fn share(&self, end: usize) -> f64 {
        self.graph.weight(end / 2) / self.graph.degrees()[self.graph.end_nodes()[end] as usize]
    }

    /// All rows of B·C at one node are equal, so a column has few distinct entries there.
    pub(super) fn for_each_entry(&self, mut visit: impl FnMut(Entries)) {
        let (graph, nodes) = (&self.graph, self.graph.end_nodes());
        for (end, &node) in nodes.iter().enumerate() {
            let (siblings, weight) = (graph.adjacency().ends_at(node as usize), graph.weight(end / 2));
            for (column, solve, reflect) in
                [(end, self.solve.own, self.reflect.own), (end ^ 1, self.solve.other, self.reflect.other)]
            {
                let shared = self.share(end) * reflect;
                let value = f64::from(column == end) - self.gamma * (solve + shared);
                visit(Entries { row: end, column, value, copies: 1, row_weight: weight });
                if let Some(&row) = siblings.iter().find(|&&sibling| sibling as usize != end) {
                    let (copies, row_weight) = (siblings.len() - 1, graph.degrees()[node as usize] - weight);
                    visit(Entries { row: row as usize, column, value: -self.gamma * shared, copies, row_weight });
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
