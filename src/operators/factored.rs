//! T_A = I − γ(A + B·C) with C = I − 2A, through its factors: O(m) time and memory, whatever the hubs.

use super::Entries;
use super::matrices::edge_inverse;
use crate::graph::Graph;
use crate::linalg::operator::Kernel;
use crate::linalg::vector::sum_by;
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

    /// xᵀ·T_A
    pub(super) fn left_product(&self, x: &[f64]) -> Vec<f64> {
        let nodes = self.graph.end_nodes();
        let mut sums = vec![0.0; self.graph.node_count()];
        nodes.iter().zip(x).for_each(|(&node, x)| sums[node as usize] += x);
        let spread = |end: usize| self.share(end) * sums[nodes[end] as usize];
        let step = |end: usize| self.solve.at(x[end], x[end ^ 1]) + self.reflect.at(spread(end), spread(end ^ 1));
        (0..x.len()).map(|end| x[end] - self.gamma * step(end)).collect()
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

    /// tr T_A and tr T_A².
    pub(super) fn traces(&self) -> [f64; 2] {
        let (size, nodes) = (self.size() as f64, self.graph.node_count() as f64);
        let (a, c, gamma) = (self.solve, self.reflect, self.gamma);
        // B's diagonal sums to n, and B is 0 between the two ends of an edge.
        let step = size * a.own + nodes * c.own;
        let across_edges = sum_by(self.size(), |end| self.share(end) * self.share(end ^ 1));
        let step_squared = size * a.at(a.own, a.other)
            + nodes * (2.0 * c.at(a.own, a.other) + c.own.powi(2))
            + c.other.powi(2) * across_edges;
        [size - gamma * step, size - 2.0 * gamma * step + gamma * gamma * step_squared]
    }
}

impl Kernel for Factored {
    fn size(&self) -> usize {
        2 * self.graph.edge_count()
    }

    fn multiply<const WIDTH: usize>(&self, x: &[[f64; WIDTH]], y: &mut [[f64; WIDTH]]) {
        let (graph, pairs) = (&self.graph, x.as_chunks::<2>().0);
        let mut means = vec![[0.0; WIDTH]; graph.node_count()];
        for (edge, (nodes, x)) in graph.edge_pairs().iter().zip(pairs).enumerate() {
            let weight = graph.weight(edge);
            for side in 0..2 {
                for (lane, sum) in means[nodes[side] as usize].iter_mut().enumerate() {
                    *sum += weight * self.reflect.at(x[side][lane], x[1 - side][lane]);
                }
            }
        }
        means.iter_mut().zip(graph.degrees()).for_each(|(sum, degree)| *sum = sum.map(|sum| sum / degree));
        for ((nodes, x), y) in graph.edge_pairs().iter().zip(pairs).zip(y.as_chunks_mut::<2>().0) {
            for side in 0..2 {
                let mean = &means[nodes[side] as usize];
                y[side] = std::array::from_fn(|lane| {
                    x[side][lane] - self.gamma * (self.solve.at(x[side][lane], x[1 - side][lane]) + mean[lane])
                });
            }
        }
    }
}
