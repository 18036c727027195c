//! T_A with no rounding, at rational ρ and γ, on a small unweighted graph.

use crate::graph::Graph;
use crate::linalg::exact::RationalMatrix;

/// The elimination is cubic, and takes about a tenth of a second at this size.
const MAX_SIZE: usize = 800;
/// Entries are below 8 in size, so a product with a vector of entries up to 4 stays below 2⁶³.
const MAX_DENOMINATOR: i64 = 1 << 48;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fraction {
    pub numerator: i64,
    pub denominator: i64,
}

impl Fraction {
    pub(crate) fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }
}

/// T_A = I − γ(A + B − 2BA). None if the graph has weights, or is too large for exact work in 64 bits.
pub(crate) fn rational_admm(graph: &Graph, rho: Fraction, gamma: Fraction) -> Option<RationalMatrix> {
    let size = 2 * graph.edge_count();
    if graph.weights().is_some() || size > MAX_SIZE {
        return None;
    }
    // With ρ = p/q, I + Q/ρ is [[p + q, −q], [−q, p + q]]/p on each edge. A is its adjugate over its determinant.
    let (p, q) = (rho.numerator, rho.denominator);
    let (own, other, a_denominator) = (p * (p + q), p * q, (p + q).pow(2) - q.pow(2));
    let a_row = |end: usize| [(end, own), (end ^ 1, other)];
    // B = S(SᵀS)⁻¹Sᵀ is 1/d between any two ends at a node of degree d.
    let adjacency = graph.adjacency();
    let b_denominator = adjacency.counts().try_fold(1, |multiple, degree| common_multiple(multiple, degree as i64))?;
    let denominator = b_denominator.checked_mul(a_denominator * gamma.denominator).filter(|&d| d <= MAX_DENOMINATOR)?;

    let mut matrix = RationalMatrix::identity(size, denominator);
    for node in 0..graph.node_count() {
        let ends = || adjacency.ends_at(node).iter().map(|&end| end as usize);
        let b = b_denominator / ends().len() as i64;
        for row in ends() {
            let mut subtract = |column: usize, term: i64| matrix[(row, column)] -= gamma.numerator * term;
            a_row(row).into_iter().for_each(|(column, a)| subtract(column, a * b_denominator));
            for sibling in ends() {
                subtract(sibling, b * a_denominator);
                a_row(sibling).into_iter().for_each(|(column, a)| subtract(column, -2 * b * a));
            }
        }
    }
    Some(matrix)
}

fn common_multiple(a: i64, b: i64) -> Option<i64> {
    let (mut divisor, mut rest) = (b, a % b);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    a.checked_mul(b / divisor)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Dense;
    use crate::operators::{assemble_admm, rounding};
    use crate::support::parameters::AdmmParameters;

    const RHO: Fraction = Fraction { numerator: 2, denominator: 7 };
    const GAMMA: Fraction = Fraction { numerator: 5, denominator: 3 };

    #[test]
    fn it_is_the_matrix_that_the_solvers_measure() {
        for family in ["path:2", "bowtie", "house", "star:7", "er:12"] {
            let graph = Graph::family(family, 0).unwrap();
            let exact = rational_admm(&graph, RHO, GAMMA).unwrap();
            let rounded =
                Dense::from_sparse(&assemble_admm(&graph, AdmmParameters { rho: RHO.value(), gamma: GAMMA.value() }));
            for position in (0..exact.size()).flat_map(|row| (0..exact.size()).map(move |column| (row, column))) {
                let difference = exact[position] as f64 / exact.denominator as f64 - rounded[position];
                assert!(difference.abs() <= rounding(&graph, 1.0), "{family} at {position:?}");
            }
        }
    }

    #[test]
    fn degrees_with_a_huge_common_multiple_are_declined() {
        // A path of hubs, each with a prime degree.
        let degrees = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
        let leaves = degrees.iter().enumerate().flat_map(|(hub, &d)| (2..d).map(move |leaf| (hub, 100 * d + leaf)));
        let graph = Graph::from_edges(leaves.chain((0..degrees.len()).map(|hub| (hub, hub + 1)))).unwrap();
        assert!(2 * graph.edge_count() <= MAX_SIZE && rational_admm(&graph, RHO, GAMMA).is_none());
    }
}
