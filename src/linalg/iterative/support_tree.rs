//! An upper bound on rᵀK⁻¹r from a spanning tree, by Thomson's principle: rᵀK⁻¹r is the least energy of a flow that
//! meets the demands r, so the flow on any one tree has at least that energy.

use super::chunks::{chunk_dot, fill, fill_and_sum, sum};
use super::problem::Eigenproblem;
use crate::linalg::vector::add_scaled;

/// The tree's own matrix has a null vector s with entries ±1, which is constant for a Laplacian and alternates for a
/// signless one. So a flow on the tree can meet the demands r only if sᵀr = 0. To make that so, a multiple of a fixed
/// vector, the sink, is first subtracted from r.
pub(super) struct SupportTree<'a> {
    problem: &'a Eigenproblem,
    /// s and the sink K·s. `None` if K is singular: s is then its null vector 1, and the sink is M·1.
    signs_and_sink: Option<[Vec<f64>; 2]>,
    /// The product of s and the sink.
    capacity: f64,
}

impl<'a> SupportTree<'a> {
    pub(super) fn new(problem: &'a Eigenproblem) -> Self {
        let (matrix, n) = (&problem.matrix, problem.order());
        if matrix.singular {
            return Self { problem, signs_and_sink: None, capacity: problem.total_mass };
        }
        let (mut signs, mut sink) = (vec![1.0; n], vec![0.0; n]);
        for branch in matrix.spanning_tree() {
            signs[branch.row as usize] = matrix.sign * signs[branch.parent as usize];
        }
        let capacity = fill_and_sum(&mut sink, |rows, chunk| {
            matrix.multiply(rows.clone(), &signs, chunk);
            vec![chunk_dot(chunk, &signs[rows])]
        });
        Self { problem, signs_and_sink: Some([signs, sink]), capacity: capacity[0] }
    }

    /// At least rᵀK⁻¹r. `flows` is workspace.
    pub(super) fn energy(&self, residual: &[f64], flows: &mut [f64]) -> f64 {
        let imbalance = sum(residual.len(), |rows| match &self.signs_and_sink {
            Some([signs, _]) => vec![chunk_dot(&residual[rows.clone()], &signs[rows])],
            None => vec![residual[rows].iter().sum()],
        });
        let taken = imbalance[0] / self.capacity;
        let (sink, mut energy) = match &self.signs_and_sink {
            Some([_, sink]) => (sink, taken * imbalance[0]),
            None => (&*self.problem.mass, 0.0),
        };
        fill(flows, |rows, chunk| {
            chunk.copy_from_slice(&residual[rows.clone()]);
            add_scaled(chunk, -taken, &sink[rows]);
        });
        for branch in self.problem.matrix.spanning_tree().iter().rev() {
            let flow = flows[branch.row as usize];
            flows[branch.parent as usize] += self.problem.matrix.sign * flow;
            energy += flow * flow / branch.weight;
        }
        energy
    }
}
