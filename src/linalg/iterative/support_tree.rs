//! An upper bound on rᵀK⁻¹r from a spanning tree, by Thomson's principle: rᵀK⁻¹r is the least energy of a flow that
//! meets the demands r, so the flow on any one tree has at least that energy.

use std::collections::VecDeque;

use super::chunks::{chunk_dot, fill_and_sum, joined, sum};
use super::problem::Eigenproblem;
use crate::linalg::vector::scale;

/// Weights are sorted into classes that each span a factor of 4.
const WEIGHT_CLASSES: usize = 1 << 10;

#[derive(Clone, Copy, Debug)]
struct Branch {
    row: u32,
    parent: u32,
    weight: f64,
}

#[derive(Debug)]
pub(super) struct SupportTree {
    /// Parents come before their children. The root is row 0.
    branches: Vec<Branch>,
    /// The vector s of ±1 on which the edges of the tree have no energy. A flow on the tree can meet r only if sᵀr = 0.
    signs: Vec<f64>,
    /// What is taken from r for each unit of sᵀr: K·s/sᵀKs, or M·s/sᵀMs if s is the null vector.
    sink: Vec<f64>,
    /// The energy of that unit.
    sink_energy: f64,
}

impl SupportTree {
    /// A tree of nearly the greatest weight, by Prim's method. It is breadth first among similar weights, and so shallow.
    pub(super) fn new(problem: &Eigenproblem) -> Self {
        let (matrix, n) = (&problem.matrix, problem.order());
        let class = |weight: f64| (weight.to_bits() >> 53) as u16;
        let (mut queues, mut top) = (vec![VecDeque::new(); WEIGHT_CLASSES], 0);
        // The class of the best edge so far to each row, and `u16::MAX` once the row is in the tree.
        let (mut best, mut signs) = (vec![0; n], vec![1.0; n]);
        let (mut branches, mut newest) = (Vec::with_capacity(n - 1), 0);
        while branches.len() < n - 1 {
            best[newest] = u16::MAX;
            for (column, weight) in matrix.off_diagonal.row(newest) {
                if class(weight) > best[column] {
                    best[column] = class(weight);
                    top = top.max(usize::from(class(weight)));
                    let branch = Branch { row: column as u32, parent: newest as u32, weight };
                    queues[usize::from(class(weight))].push_back(branch);
                }
            }
            let branch = loop {
                match queues[top].pop_front() {
                    Some(branch) if best[branch.row as usize] != u16::MAX => break branch,
                    Some(_) => {}
                    None => top -= 1,
                }
            };
            newest = branch.row as usize;
            signs[newest] = matrix.sign * signs[branch.parent as usize];
            branches.push(branch);
        }
        let mut sink = vec![0.0; n];
        let total = fill_and_sum(&mut sink, |rows, chunk| {
            if matrix.singular {
                chunk.copy_from_slice(&problem.mass[rows.clone()]);
            } else {
                matrix.multiply(rows.clone(), &signs, chunk);
            }
            vec![chunk_dot(chunk, &signs[rows])]
        });
        scale(&mut sink, total[0].recip());
        Self { branches, signs, sink, sink_energy: if matrix.singular { 0.0 } else { total[0].recip() } }
    }

    /// At least rᵀK⁻¹r. `flows` is workspace.
    pub(super) fn energy(&self, problem: &Eigenproblem, residual: &[f64], flows: &mut [f64]) -> f64 {
        let imbalance = sum(residual.len(), |rows| vec![chunk_dot(&residual[rows.clone()], &self.signs[rows])])[0];
        fill_and_sum(flows, |rows, chunk| {
            chunk.copy_from_slice(&joined(&residual[rows.clone()], &self.sink[rows], |r, sink| r - imbalance * sink));
            Vec::new()
        });
        let mut energy = imbalance * imbalance * self.sink_energy;
        for branch in self.branches.iter().rev() {
            let flow = flows[branch.row as usize];
            flows[branch.parent as usize] += problem.matrix.sign * flow;
            energy += flow * flow / branch.weight;
        }
        energy
    }
}
