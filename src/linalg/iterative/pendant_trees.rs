//! The trees that hang on the 2-core of a matrix's graph, which is what remains when leaves are removed until none is
//! left. Many hanging paths of about one length give a tight cluster of small eigenvalues. Shifted factors of the trees
//! separate that cluster, and have no fill.

use super::chunks::fill;
use super::csr::Csr;
use super::preconditioner::Preconditioner;
use super::problem::Eigenproblem;
use super::spanning_tree::Branch;

/// The edges outside the 2-core, leaves first.
pub(crate) struct PendantTrees(Vec<Branch>);

impl PendantTrees {
    /// `None` if there are no trees, or there is no core.
    pub(crate) fn of(off_diagonal: &Csr) -> Option<Self> {
        let mut remaining: Vec<u32> = off_diagonal.starts.windows(2).map(|ends| ends[1] - ends[0]).collect();
        let mut branches = Vec::new();
        for mut row in 0..off_diagonal.rows() {
            while remaining[row] == 1 {
                let (parent, weight) = off_diagonal.row(row).find(|&(column, _)| remaining[column] > 0)?;
                branches.push(Branch { row: row as u32, parent: parent as u32, weight });
                remaining[row] = 0;
                remaining[parent] -= 1;
                row = parent;
            }
        }
        (1..off_diagonal.rows() - 1).contains(&branches.len()).then_some(Self(branches))
    }

    /// Factors K − shift·M without the edges of the core. `None` if that has an eigenvalue below the shift.
    pub(crate) fn factors(&self, problem: &Eigenproblem, shift: f64) -> Option<TreeFactors> {
        let (matrix, mut multipliers) = (&problem.matrix, self.0.clone());
        let mut pivots: Vec<f64> =
            matrix.diagonal.iter().zip(&*problem.mass).map(|(diagonal, mass)| diagonal - shift * mass).collect();
        for branch in &mut multipliers {
            let ratio = branch.weight / pivots[branch.row as usize];
            pivots[branch.parent as usize] -= ratio * branch.weight;
            branch.weight = matrix.sign * ratio;
        }
        pivots.iter().all(|&pivot| pivot > 0.0).then_some(TreeFactors { multipliers, pivots })
    }
}

pub(crate) struct TreeFactors {
    multipliers: Vec<Branch>,
    pivots: Vec<f64>,
}

impl Preconditioner for TreeFactors {
    fn apply(&mut self, residual: &[f64], x: &mut [f64]) {
        x.copy_from_slice(residual);
        for branch in &self.multipliers {
            x[branch.parent as usize] += branch.weight * x[branch.row as usize];
        }
        fill(x, |rows, chunk| chunk.iter_mut().zip(&self.pivots[rows]).for_each(|(entry, pivot)| *entry /= pivot));
        for branch in self.multipliers.iter().rev() {
            x[branch.row as usize] += branch.weight * x[branch.parent as usize];
        }
    }
}
