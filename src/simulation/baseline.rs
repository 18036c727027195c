//! The edge-variable ADMM of Ghadimi et al., which the paper's Table II compares with. It minimises ½Σ(xᵢ − cᵢ)²
//! subject to xᵢ = z_e at both ends of each edge, with the weight 1/dᵢ on each constraint. The matrices are dense,
//! so this is for small unweighted graphs.

use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::minimise::golden_section;
use crate::linalg::native::{general_eigen, symmetric_eigenvalues};
use crate::linalg::vector::largest;
use crate::support::error::Result;

/// Eigenvalues this close are the same one. A Jordan block spreads its own by about √ε ≈ 10⁻⁸.
const SAME_EIGENVALUE: f64 = 1e-6;

/// The baseline's rates on one graph.
pub(crate) struct Baseline {
    /// What the formulas give when they are used as the paper uses them.
    pub printed: f64,
    /// The rate of x at the best parameters, measured on the iteration.
    pub of_estimate: f64,
    /// The least rate of the whole state over the relaxation α, measured likewise.
    pub of_state: f64,
}

/// The source's best parameters, from the second largest and the smallest eigenvalue of its matrix M.
struct Optimum {
    rho: f64,
    alpha: f64,
    /// The source's rate, but for α = 1 where it has a formula in α.
    unrelaxed_rate: f64,
}

impl Optimum {
    fn new(ascending: &[f64]) -> Self {
        let (second, least) = (ascending[ascending.len() - 2], ascending[0]);
        if second <= 0.0 {
            return Self { rho: 1.0, alpha: 4.0 / (2.0 - least), unrelaxed_rate: -least / (2.0 - least) };
        }
        let sine = (1.0 - second * second).sqrt();
        let b = 1.0 / (1.0 + sine);
        let root = ((least * b).powi(2) - 2.0 * b + 1.0).max(0.0).sqrt();
        let alpha = if second >= least.abs() { 2.0 } else { 4.0 / (2.0 - (least + second) * b + root) };
        Self { rho: 1.0 / sine, alpha, unrelaxed_rate: (1.0 + second * b) / 2.0 }
    }
}

impl Baseline {
    pub(crate) fn measure(graph: &Graph) -> Result<Self> {
        let printed = Optimum::new(&symmetric_eigenvalues(printed_matrix(graph))?).unrelaxed_rate;
        let Optimum { rho, alpha, .. } = Optimum::new(&symmetric_eigenvalues(true_matrix(graph))?);
        // Relaxation by α takes an eigenvalue 1 − μ to 1 − αμ. The modes with μ = 0 are the fixed points.
        let eigenvalues = general_eigen(iteration_matrix(graph, rho))?.values;
        let pulls = eigenvalues.iter().map(|value| 1.0 - value).filter(|pull| pull.norm() > SAME_EIGENVALUE);
        let seen_by_x = pulls.clone().filter(|pull| (pull - 1.0).norm() > SAME_EIGENVALUE);
        let state_rate = |alpha: f64| largest(pulls.clone().map(|pull| (1.0 - alpha * pull).norm()));
        let of_estimate = largest(seen_by_x.map(|pull| (1.0 - alpha * pull).norm()));
        Ok(Self { printed, of_estimate, of_state: golden_section(state_rate, (0.0, 2.0), 60).value })
    }
}

/// The symmetric form of the walk with the edge weights 1/dᵢ + 1/dⱼ.
fn printed_matrix(graph: &Graph) -> Dense {
    let (n, degrees) = (graph.node_count(), graph.degrees());
    let weight = |i: usize, j: usize| degrees[i].recip() + degrees[j].recip();
    let total = |i: usize| graph.incident(i).map(|(j, _)| weight(i, j)).sum::<f64>();
    let mut matrix = Dense::zeros(n, n);
    for (i, j) in graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]) {
        matrix[(i, j)] = weight(i, j) / (total(i) * total(j)).sqrt();
    }
    matrix
}

/// I − 2L, where L is the Laplacian with the edge weights 1/(dᵢ + dⱼ).
fn true_matrix(graph: &Graph) -> Dense {
    let (n, degrees) = (graph.node_count(), graph.degrees());
    let mut matrix = Dense::zeros(n, n);
    (0..n).for_each(|i| matrix[(i, i)] = 1.0);
    for (i, j) in graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]) {
        matrix[(i, j)] = 2.0 / (degrees[i] + degrees[j]);
        matrix[(i, i)] -= matrix[(i, j)];
    }
    matrix
}

/// One round, which returns x. The state is h = z + u at each edge end, and z is its weighted mean on the edge.
fn step(graph: &Graph, (rho, alpha): (f64, f64), values: &[f64], h: &mut [f64]) -> Vec<f64> {
    let (degrees, nodes) = (graph.degrees(), graph.end_nodes());
    let edge_mean =
        |((i, j), h): ((usize, usize), &[f64])| (h[0] * degrees[j] + h[1] * degrees[i]) / (degrees[i] + degrees[j]);
    let z: Vec<f64> = graph.edges().zip(h.chunks(2)).map(edge_mean).collect();
    let mut x: Vec<f64> = values.iter().map(|c| c / (1.0 + rho)).collect();
    for (end, node) in nodes.iter().map(|&node| node as usize).enumerate() {
        x[node] += rho * (2.0 * z[end / 2] - h[end]) / (degrees[node] * (1.0 + rho));
    }
    h.iter_mut().enumerate().for_each(|(end, h)| *h += alpha * (x[nodes[end] as usize] - z[end / 2]));
    x
}

/// The linear part of a round with α = 1, column by column.
fn iteration_matrix(graph: &Graph, rho: f64) -> Dense {
    let size = 2 * graph.edge_count();
    let mut matrix = Dense::zeros(size, size);
    for column in 0..size {
        matrix[(column, column)] = 1.0;
        step(graph, (rho, 1.0), &vec![0.0; graph.node_count()], matrix.column_mut(column));
    }
    matrix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rates_match_the_reference_values() {
        let tailed_triangle = Graph::from_edges([(0, 1), (0, 2), (0, 3), (3, 4), (3, 5), (4, 5)]).unwrap();
        let [ring, house, complete] = ["ring:6", "house", "complete:4"].map(|name| Graph::family(name, 0).unwrap());
        for (graph, expected) in [
            (ring, [0.633975, 0.464102, 0.464102]),
            (house, [0.594497, 0.407022, 0.447214]),
            (complete, [1.0 / 7.0, 1.0 / 7.0, 1.0 / 3.0]),
            (tailed_triangle, [0.760508, 0.591798, 0.591798]),
        ] {
            let Baseline { printed, of_estimate, of_state } = Baseline::measure(&graph).unwrap();
            let found = [printed, of_estimate, of_state];
            assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6), "{found:?}");
        }
    }

    #[test]
    fn the_iteration_finds_the_plain_mean() {
        let (house, values, mut h) = (Graph::family("house", 0).unwrap(), [1.0, 9.0, 2.0, 5.0, 3.0], [0.0; 12]);
        let x = (0..80).fold(Vec::new(), |_, _| step(&house, (1.1, 1.5), &values, &mut h));
        assert!(x.iter().all(|x| (x - 4.0).abs() < 1e-12), "{x:?}");
    }
}
