//! The rates of Ghadimi et al. in Table II: by their formulas, and measured on their iteration.

use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::minimise::golden_section;
use crate::linalg::native::{general_eigen, product, symmetric_eigenvalues};
use crate::linalg::vector::{largest, norm};
use crate::methods::{Ghadimi, Method, Model, Parameter, Scales, Values};
use crate::rates::probe;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::Result;

/// An eigenvalue this near to 1 is 1, and a read-out this small is none. A Jordan block blurs both by about 10⁻⁸.
const BLUR: f64 = 1e-6;

/// Their method's rates on one graph. Its α is a relaxation, like the paper's γ.
pub(super) struct Baseline {
    /// The rate that Table II prints, which comes from their formulas on a matrix that only approximates theirs.
    pub printed: f64,
    /// The measured rate of the estimates x, at their best ρ and the α that minimises it.
    pub of_estimate: f64,
    /// The measured rate of the whole state, edge variables included, at their best ρ and the α that minimises it.
    pub of_state: f64,
}

/// The best penalty by the formulas of Ghadimi et al. They need the second largest eigenvalue λ₂ and the least one
/// of the matrix that the iteration averages with.
struct Optimum {
    rho: f64,
    /// The rate that the paper takes from the formulas: the best one if λ₂ ≤ 0, and otherwise that for α = 1.
    quoted_rate: f64,
}

impl Optimum {
    fn new(ascending: &[f64]) -> Self {
        let (second, least) = (ascending[ascending.len() - 2], ascending[0]);
        if second <= 0.0 {
            return Self { rho: 1.0, quoted_rate: -least / (2.0 - least) };
        }
        let sine = (1.0 - second * second).sqrt();
        let b = 1.0 / (1.0 + sine);
        Self { rho: 1.0 / sine, quoted_rate: (1.0 + second * b) / 2.0 }
    }
}

impl Baseline {
    pub(super) fn measure(spectra: &GraphSpectra) -> Result<Self> {
        let (graph, scales) = (&spectra.graph, Scales::new(spectra, Solver::Auto));
        let printed = Optimum::new(&symmetric_eigenvalues(printed_matrix(graph))?).quoted_rate;
        let rho = Optimum::new(&symmetric_eigenvalues(true_matrix(graph))?).rho;
        let (model, unrelaxed) =
            (Model::averaging(&scales, 1.0), Values::from([(Parameter::Rho, rho), (Parameter::Alpha, 1.0)]));
        let mut nodes = Ghadimi.start(&model, &unrelaxed, &model.start)?;
        let [step, read_out] = probe(&mut *nodes, &spectra.progress)?.map(|matrix| Dense::from_sparse(&matrix));
        let eigen = general_eigen(step)?;
        let seen = product(&read_out, &eigen.vectors);
        let best_rate = |whole_state: bool| {
            let is_shown = |index: usize| eigen.length_of(index, |column| norm(seen.column(column))) > BLUR;
            let counted = (0..eigen.values.len()).filter(|&index| whole_state || is_shown(index));
            let slopes =
                Vec::from_iter(counted.map(|index| 1.0 - eigen.values[index]).filter(|slope| slope.norm() > BLUR));
            // Relaxation by α takes an eigenvalue λ to 1 − α(1 − λ).
            golden_section(|alpha| largest(slopes.iter().map(|slope| (1.0 - alpha * slope).norm())), (0.0, 2.0), 60)
                .value
        };
        Ok(Self { printed, of_estimate: best_rate(false), of_state: best_rate(true) })
    }
}

/// The matrix that the paper puts into the formulas: the symmetric form of the walk with the edge weights 1/dᵢ + 1/dⱼ.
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

/// The matrix that the iteration averages with: I − 2L, where L is the Laplacian with the edge weights 1/(dᵢ + dⱼ).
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rates_match_the_reference_values() {
        let tailed_triangle = Graph::from_edges([(0, 1), (0, 2), (0, 3), (3, 4), (3, 5), (4, 5)]).unwrap();
        let [ring, house, complete] = ["ring:6", "house", "complete:4"].map(|name| Graph::family(name, 0).unwrap());
        for (graph, expected) in [
            (ring, [0.633975, 0.267949, 0.464102]),
            (house, [0.594497, 0.407022, 0.447214]),
            (complete, [1.0 / 7.0, 1.0 / 7.0, 1.0 / 3.0]),
            (tailed_triangle, [0.760508, 0.591798, 0.591798]),
        ] {
            let Baseline { printed, of_estimate, of_state } =
                Baseline::measure(&GraphSpectra::new(&graph, Solver::Auto, 0, &Default::default())).unwrap();
            let found = [printed, of_estimate, of_state];
            assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6), "{found:?}");
        }
    }
}
