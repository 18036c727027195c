//! A spanning tree of a matrix's graph, with heavy edges and little depth.

use std::collections::VecDeque;

use super::csr::Csr;

/// Weights are sorted into classes that each span a factor of 4. A class is the top ten bits of the exponent.
const WEIGHT_CLASSES: usize = 1 << 10;

/// The edge from a row to its parent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub row: u32,
    pub parent: u32,
    pub weight: f64,
}

/// A tree of nearly the greatest weight, by Prim's method from row 0. It is breadth first among similar weights.
/// Parents come before their children.
pub(super) fn spanning_tree(matrix: &Csr) -> Vec<Branch> {
    let (n, class) = (matrix.rows(), |weight: f64| (weight.to_bits() >> 53) as u16);
    let (mut queues, mut top) = (vec![VecDeque::new(); WEIGHT_CLASSES], 0);
    // One more than the class of the best edge so far to each row, and `u16::MAX` once the row is in the tree.
    let (mut best, mut branches, mut newest) = (vec![0; n], Vec::with_capacity(n - 1), 0);
    while branches.len() < n - 1 {
        best[newest] = u16::MAX;
        for (column, weight) in matrix.row(newest) {
            if class(weight) >= best[column] {
                best[column] = class(weight) + 1;
                top = top.max(usize::from(class(weight)));
                queues[usize::from(class(weight))].push_back(Branch {
                    row: column as u32,
                    parent: newest as u32,
                    weight,
                });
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
        branches.push(branch);
    }
    branches
}
