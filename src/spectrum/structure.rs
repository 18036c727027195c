//! The structure of T_A, measured on the whole operator in O(m) steps. No formula for it is used, and neither ρ nor γ.
//!
//! Split a state x into its even part x₊, which is equal on the two ends of each edge, and its odd part x₋. Let u₊ and
//! u₋ be their means at each node. An operator has the structure if six numbers give, at the end of edge ij at node i,
//!
//! ```text
//! (T·x) = Σ± (scalar± · x± + own± · u±(i) + other± · u±(j))
//! ```
//!
//! for every x. Two products with T give the six numbers, and random states then test the formula row by row.
//! An operator that passes is orthogonally similar to 2 × 2 blocks, one for each eigenvalue of W, and to two multiples
//! of I on the states whose means vanish.

use rand::RngExt;
use serde::Serialize;

use super::modes::Mode;
use crate::graph::Graph;
use crate::linalg::Operator;
use crate::linalg::block::Block;
use crate::operators::{Admm, OperatorForm};
use crate::support::random::{Random, seeded};

/// The random states for a user's matrix. A defect of norm η that is spread over all N rows leaves about η/√N in each,
/// times a normal variable, and it is most unlikely that four such variables are all small.
const SUPPLIED_PROBES: usize = 4;

/// Whether an operator has the structure that its spectrum is read from.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Structure {
    /// Whether every row is within its tolerance.
    pub holds: bool,
    /// How far the operator is from the structure, in the row that uses most of its tolerance.
    pub residual: f64,
    /// What rounding can explain in that row.
    pub tolerance: f64,
}

impl Structure {
    /// Before any row has been tested.
    pub(super) const UNTESTED: Self = Self { holds: true, residual: 0.0, tolerance: 0.0 };

    /// Takes one more row into account, and keeps it if its residual/tolerance is the greatest so far.
    pub(super) fn include(&mut self, residual: f64, tolerance: f64) {
        if residual * self.tolerance >= self.residual * tolerance || residual.is_nan() {
            *self = Self { holds: residual <= tolerance, residual, tolerance };
        }
    }
}

/// The six numbers of the formula at the top of this file.
/// Each array holds that of the even part, then that of the odd part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coefficients {
    pub scalar: [f64; 2],
    pub own: [f64; 2],
    pub other: [f64; 2],
    /// A bound on the rounding error of `scalar`. The other four are good to a quarter of it.
    pub error: f64,
}

impl Coefficients {
    /// Reads them from the images of the even and the odd state on one edge.
    fn measure(admm: &Admm, [x, y]: &mut [Vec<f64>; 2]) -> Self {
        let (graph, mut measured) =
            (&admm.graph, Self { scalar: [0.0; 2], own: [0.0; 2], other: [0.0; 2], error: 0.0 });
        let share = |end: usize| graph.weight(end / 2) / graph.degrees()[graph.end_nodes()[end] as usize];
        // At the other ends of a node, the image is proportional to the edge's share w/d of that node's degree.
        // So the end with the largest share, among those that are not alone at their node, gives the most digits.
        let ends_at = |node: usize| graph.adjacency().ends_at(node).iter().map(|&end| end as usize);
        let shared_ends = (0..graph.node_count()).map(ends_at).filter(|ends| ends.len() > 1).flatten();
        let end = shared_ends.map(|end| (share(end), end)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, end)| end);
        let sibling = ends_at(graph.end_nodes()[end] as usize).find(|&other| other != end);
        for (part, sign) in [1.0, -1.0].into_iter().enumerate() {
            (x[end], x[end ^ 1]) = (1.0, sign);
            admm.apply(x, y);
            // A graph of one edge has no sibling, and there the two scalars say everything.
            let [own, other] =
                sibling.map_or([0.0; 2], |sibling| [y[sibling], y[sibling ^ 1]].map(|entry| entry / share(end)));
            (measured.own[part], measured.other[part]) = (own, other);
            measured.scalar[part] = y[end] - own * share(end) - sign * other * share(end ^ 1);
        }
        // Each entry of an image sums two entries of T, which are good to 4ε·scale, and is then divided by the share.
        // In a T_A that is built here, the errors are proportional to the share, so the division does not magnify them.
        // A user's matrix may have been rounded in any way, so there it can.
        let magnified = if admm.form == OperatorForm::Supplied { share(end).recip() } else { 1.0 };
        Self { error: 32.0 * f64::EPSILON * measured.scale(admm) * magnified, ..measured }
    }

    /// The norm bound of the operator, which is greater than T_A's if a user's matrix has a greater γ than it is said to.
    fn scale(&self, admm: &Admm) -> f64 {
        admm.scale().max(1.0 + 2.0 * self.own[0].abs())
    }

    /// The operator on the plane of a mode v of the walk. The basis is the even lift vᵢ + vⱼ and the odd lift vᵢ − vⱼ,
    /// both normalised. Their means at the nodes are (1 + ω)·v and (1 − ω)·v.
    pub(crate) fn block(&self, mode: Mode) -> Block {
        let [even, odd] = [1.0, -1.0].map(|sign| [0, 1].map(|part| (self.own[part] + sign * self.other[part]) / 2.0));
        let (gap, complement) = mode.distances();
        Block([
            [self.scalar[0] + even[0] * complement, even[1] * mode.sine()],
            [odd[0] * mode.sine(), self.scalar[1] + odd[1] * gap],
        ])
    }

    /// Compares the operator with the formula on one random state.
    fn test(&self, admm: &Admm, random: &mut Random, [x, y]: &mut [Vec<f64>; 2], structure: &mut Structure) {
        // No entry is below ½ in size, so an error of η in one entry of T leaves at least η/2 in its row.
        x.fill_with(|| random.random::<f64>() - 0.5);
        x.iter_mut().for_each(|entry| *entry += 0.5f64.copysign(*entry));
        admm.apply(x, y);
        let (graph, states) = (&admm.graph, x.as_chunks::<2>().0);
        let from_means = self.node_terms(graph, states);
        // With d neighbours, the product rounds 2d terms and the means d more, each by ε/2.
        let (unit, reach) =
            (f64::EPSILON * self.scale(admm), f64::EPSILON * (self.other[0].abs() + self.other[1].abs()));
        for ((nodes, x), y) in graph.edge_pairs().iter().zip(states).zip(y.as_chunks::<2>().0) {
            for side in 0..2 {
                let (here, there) = (&from_means[nodes[side] as usize], &from_means[nodes[1 - side] as usize]);
                let on_edge =
                    (self.scalar[0] * (x[side] + x[1 - side]) + self.scalar[1] * (x[side] - x[1 - side])) / 2.0;
                let tolerance = (2.0 * here.neighbours + 32.0) * unit + there.neighbours * reach + 3.0 * self.error;
                structure.include((y[side] - on_edge - here.own - there.other).abs(), tolerance);
            }
        }
    }

    fn node_terms(&self, graph: &Graph, states: &[[f64; 2]]) -> Vec<NodeTerms> {
        let mut terms = vec![NodeTerms::default(); graph.node_count()];
        for (edge, (nodes, x)) in graph.edge_pairs().iter().zip(states).enumerate() {
            for side in 0..2 {
                let parts = [x[side] + x[1 - side], x[side] - x[1 - side]].map(|part| graph.weight(edge) * part / 2.0);
                let sums = &mut terms[nodes[side] as usize];
                sums.own += self.own[0] * parts[0] + self.own[1] * parts[1];
                sums.other += self.other[0] * parts[0] + self.other[1] * parts[1];
                sums.neighbours += 1.0;
            }
        }
        for (sums, degree) in terms.iter_mut().zip(graph.degrees()) {
            (sums.own, sums.other) = (sums.own / degree, sums.other / degree);
        }
        terms
    }
}

/// What the means at one node add to its own edge ends, and to the far ends of its edges.
#[derive(Clone, Copy, Default)]
struct NodeTerms {
    own: f64,
    other: f64,
    neighbours: f64,
}

/// The coefficients of one operator, which mean nothing unless `test` holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AdmmStructure {
    pub coefficients: Coefficients,
    pub test: Structure,
    /// A bound on the error of each block, in norm.
    pub block_error: f64,
}

impl AdmmStructure {
    pub(crate) fn measure(admm: &Admm, seed: u64) -> Self {
        let mut room = [(); 2].map(|()| vec![0.0; admm.dimension()]);
        let (coefficients, mut test, mut random) =
            (Coefficients::measure(admm, &mut room), Structure::UNTESTED, seeded(seed));
        for _ in 0..if admm.form == OperatorForm::Supplied { SUPPLIED_PROBES } else { 1 } {
            coefficients.test(admm, &mut random, &mut room, &mut test);
        }
        Self { coefficients, test, block_error: admm.rounding().max(2.0 * coefficients.error) }
    }
}
