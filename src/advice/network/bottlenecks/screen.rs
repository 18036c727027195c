//! An estimate of δ after each failure, from the slow modes of the intact graph.
//!
//! Let Y hold the flows of the slow modes along the failed edges, and C those edges' block of the projection on the cycles.
//! The flows must go round by other ways, which multiplies the modes' compliance 1/μ by I + Y·C⁺·Yᵀ. First-order theory
//! takes C for I, and so misses a link with only a long way round. C is estimated from random flows.

use super::failure::Failure;
use crate::advice::network::laplacian::laplacian_of;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::laplacian::{LaplacianSolver, RitzPairs, lobpcg, random_block};
use crate::linalg::native::{product, symmetric_eigen, symmetric_eigenvalues, transposed_product};
use crate::linalg::vector::{dot, largest, scale};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

const MODES: usize = 12;
/// The relative accuracy of their eigenvalues, and the cap on steps.
const MODE_EFFORT: (f64, usize) = (1e-4, 100);
/// This many random flows give an entry of C to about 15%.
const FLOWS: usize = 48;
/// They resolve a block of C on up to this many edges. Of a larger one, the diagonal serves.
const MOST_JOINT_EDGES: usize = 12;

pub(super) struct Screen<'a> {
    graph: &'a Graph,
    modes: RitzPairs,
    /// A column for each edge, with its part in each random flow round the cycles. Their Gram matrix is about C.
    cycles: Dense,
}

impl<'a> Screen<'a> {
    pub(super) fn new(graph: &'a Graph, seed: u64, progress: &Progress) -> Result<Self> {
        let (n, m, laplacian, mut random) = (graph.node_count(), graph.edge_count(), laplacian_of(graph), seeded(seed));
        require_memory(
            8.0 * (FLOWS * (m + n) + 8 * MODES * n) as f64,
            "screening the failures",
            "use a smaller graph",
        )?;
        progress.stage("the slow modes")?;
        let (mut solver, mut modes) =
            (LaplacianSolver::new(&laplacian, &mut random, progress)?, random_block(n, MODES, &mut random));
        lobpcg(&mut modes, &laplacian, &mut solver, (|ratio| MODE_EFFORT.0 * ratio, MODE_EFFORT.1), progress)?;
        let mut cycles = Dense::from_columns(FLOWS, (0..m).map(|_| random_vector(&mut random, FLOWS)));
        // A uniform entry has the variance 1/3.
        scale(cycles.entries_mut(), (3.0 / FLOWS as f64).sqrt());
        let ends = || graph.edges().zip(graph.edge_weights().map(f64::sqrt)).enumerate();
        let mut potentials = Dense::zeros(n, FLOWS);
        for ((edge, ((i, j), root)), flow) in ends().flat_map(|end| (0..FLOWS).map(move |flow| (end, flow))) {
            potentials[(i, flow)] += root * cycles[(flow, edge)];
            potentials[(j, flow)] -= root * cycles[(flow, edge)];
        }
        solver.solve(&laplacian, &mut potentials, progress)?;
        for ((edge, ((i, j), root)), flow) in ends().flat_map(|end| (0..FLOWS).map(move |flow| (end, flow))) {
            cycles[(flow, edge)] -= root * (potentials[(i, flow)] - potentials[(j, flow)]);
        }
        Ok(Self { graph, modes, cycles })
    }

    /// Where rounding hides the way round, the failure is ranked worst, and so is solved afresh.
    pub(super) fn walk_gap_after(&self, failure: Failure) -> f64 {
        self.compliance_after(failure).map_or(0.0, f64::recip)
    }

    fn compliance_after(&self, failure: Failure) -> Result<f64> {
        let (edges, RitzPairs { values, vectors }) = (failure.edges(self.graph), &self.modes);
        // Each mode is scaled so that its mass over its energy, which is 1/μ, is the square of its length.
        let flow = |&edge: &usize| {
            let ([i, j], root) =
                (self.graph.edge_pairs()[edge].map(|node| node as usize), self.graph.weight(edge).sqrt());
            Vec::from_iter(
                values
                    .iter()
                    .enumerate()
                    .map(|(mode, value)| root * (vectors[(i, mode)] - vectors[(j, mode)]) / value.sqrt()),
            )
        };
        let detours =
            self.detours(failure, &edges, Dense::from_columns(values.len(), edges.iter().map(flow)))?.transposed();
        let mut compliance = transposed_product(&detours, &detours);
        for (mode, value) in values.iter().enumerate() {
            let lost_mass = |&edge: &usize| {
                self.graph.weight(edge)
                    * self.graph.edge_pairs()[edge]
                        .iter()
                        .map(|&node| vectors[(node as usize, mode)].powi(2))
                        .sum::<f64>()
            };
            compliance[(mode, mode)] += value.recip() - edges.iter().map(lost_mass).sum::<f64>();
        }
        symmetric_eigenvalues(compliance).map(largest)
    }

    /// Y·C^(−1/2).
    fn detours(&self, failure: Failure, edges: &[usize], mut flows: Dense) -> Result<Dense> {
        let cycles = Dense::from_columns(FLOWS, edges.iter().map(|&edge| self.cycles.column(edge)));
        let mut squares = Vec::from_iter((0..edges.len()).map(|edge| dot(cycles.column(edge), cycles.column(edge))));
        if matches!(failure, Failure::Node(_)) && edges.len() <= MOST_JOINT_EDGES {
            let axes;
            (squares, axes) = symmetric_eigen(transposed_product(&cycles, &cycles))?;
            // No cycle takes flow out of a node, and a failed node needs none.
            (flows, squares[0]) = (product(&flows, &axes), f64::INFINITY);
        }
        squares.iter().enumerate().for_each(|(column, square)| scale(flows.column_mut(column), square.sqrt().recip()));
        Ok(flows)
    }
}
