//! A method's error as a sparse recurrence on one or two numbers at each node. It has no modes that the estimates hide,
//! and it can be transposed, which counting the worst case on a large graph needs.

use sprs::{CsMat, TriMat};

use crate::graph::Graph;
use crate::linalg::dominant::Stepper;
use crate::linalg::operator::parallel_product;
use crate::linalg::vector::{add_scaled, norm, quick_dot, scale};

/// Rounding along the fixed points never decays, so it is removed after this many steps.
pub(crate) const STEPS_BETWEEN_PROJECTIONS: usize = 4;

/// What one node does with its `PARTS` numbers s: s⁺ = `own`·s + `heard`·L(`sent`·s), for the graph's Laplacian L.
/// The first number is the error of its estimate.
pub(super) struct Local<const PARTS: usize> {
    pub own: [[f64; PARTS]; PARTS],
    pub sent: [[f64; PARTS]; PARTS],
    pub heard: [[f64; PARTS]; PARTS],
    /// With the starting errors e, each number starts at this multiple of e plus that multiple of L·e.
    pub start: [[f64; 2]; PARTS],
}

/// For a node that sends its two numbers as they are.
pub(super) const AS_HELD: [[f64; 2]; 2] = [[1.0, 0.0], [0.0, 1.0]];

pub(crate) struct Recurrence {
    /// A node's numbers lie side by side.
    pub step: CsMat<f64>,
    /// From the starting errors to the first state.
    pub start: CsMat<f64>,
    /// Orthonormal vectors whose products with the state are 0 at the start, and stay so.
    invariants: Vec<Vec<f64>>,
    /// Whether each node divides by a second run, which starts at the curvatures.
    pub is_ratio: bool,
    /// Roughly the gap at the best parameters, from which the work is foreseen.
    pub expected_gap: f64,
    scratch: Vec<f64>,
}

impl Recurrence {
    pub(super) fn new<const PARTS: usize>(
        graph: &Graph,
        expected_gap: f64,
        local: impl Fn(usize) -> Local<PARTS>,
    ) -> Self {
        let (n, locals) = (graph.node_count(), Vec::from_iter((0..graph.node_count()).map(local)));
        let (mut step, mut start) = (TriMat::new((PARTS * n, PARTS * n)), TriMat::new((PARTS * n, n)));
        let add = |matrix: &mut TriMat<f64>, row: usize, column: usize, entry: f64| {
            if entry != 0.0 {
                matrix.add_triplet(row, column, entry);
            }
        };
        for (node, local) in locals.iter().enumerate() {
            let links = graph.incident(node).map(|(other, edge)| (other, -graph.weight(edge)));
            for (other, laplacian) in links.chain([(node, graph.degrees()[node])]) {
                let identity = f64::from(other == node);
                for part in 0..PARTS {
                    let (row, [own, heard]) = (PARTS * node + part, local.start[part]);
                    add(&mut start, row, other, identity * own + laplacian * heard);
                    for source in 0..PARTS {
                        let passed: f64 =
                            (0..PARTS).map(|k| local.heard[part][k] * locals[other].sent[k][source]).sum();
                        add(
                            &mut step,
                            row,
                            PARTS * other + source,
                            identity * local.own[part][source] + laplacian * passed,
                        );
                    }
                }
            }
        }
        let (step, start, scratch) = (step.to_csr(), start.to_csr(), vec![0.0; PARTS * n]);
        Self { step, start, invariants: Vec::new(), is_ratio: false, expected_gap, scratch }
    }

    /// Declares a weighted sum of the nodes' numbers that stays 0. Its weights must be orthogonal to those of earlier ones.
    pub(super) fn conserving<const PARTS: usize>(mut self, weights: impl Fn(usize) -> [f64; PARTS]) -> Self {
        let mut invariant = Vec::from_iter((0..self.start.cols()).flat_map(weights));
        let length = norm(&invariant);
        scale(&mut invariant, length.recip());
        self.invariants.push(invariant);
        self
    }

    /// The projection turns this many eigenvalues into 0.
    pub(crate) fn invariant_count(&self) -> usize {
        self.invariants.len()
    }

    /// Makes each conserved sum 0. This map is symmetric.
    pub(crate) fn project(&self, state: &mut [f64]) {
        for invariant in &self.invariants {
            add_scaled(state, -quick_dot(invariant, state), invariant);
        }
    }
}

impl Stepper for Recurrence {
    fn dimension(&self) -> usize {
        self.step.rows()
    }

    fn cost(&self) -> f64 {
        (self.step.nnz() + self.step.rows()) as f64
    }

    fn advance(&mut self, x: &mut [f64], steps: usize) {
        let mut state = x.to_vec();
        for done in 0..steps {
            if done.is_multiple_of(STEPS_BETWEEN_PROJECTIONS) {
                self.project(&mut state);
            }
            parallel_product(&self.step, &state, &mut self.scratch);
            std::mem::swap(&mut state, &mut self.scratch);
        }
        x.copy_from_slice(&state);
    }
}
