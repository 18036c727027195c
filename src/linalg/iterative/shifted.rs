//! Sparse direct factors of K − σ·M, which separate the eigenvalues near the shift σ.

use std::sync::Arc;

use super::chunks::fill;
use super::csr::Csr;
use super::preconditioner::Preconditioner;
use super::problem::Eigenproblem;
use crate::linalg::sparse::{Cost, Factor, Symbolic};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// The symbolic factorisation, which all problems on one graph share.
pub(crate) struct ShiftedPattern {
    symbolic: Arc<Symbolic>,
    /// The weight of each entry below the diagonal, row by row. `None` if all are 1.
    weights: Option<Vec<f64>>,
}

impl ShiftedPattern {
    /// `None` if the factors would exceed `budget`.
    pub(crate) fn new(matrix: &Csr, budget: Cost, progress: &Progress) -> Result<Option<Self>> {
        let left = |row: usize| matrix.row(row).filter(move |entry| entry.0 < row).map(move |entry| (row, entry));
        let lower = || (0..matrix.rows()).flat_map(left);
        let pairs: Vec<_> = lower().map(|(row, (column, _))| [row as u32, column as u32]).collect();
        Ok(Symbolic::new(matrix.rows(), &pairs, budget, progress)?.ok().map(|symbolic| Self {
            symbolic: Arc::new(symbolic),
            weights: matrix.weights.as_ref().map(|_| lower().map(|(_, (_, weight))| weight).collect()),
        }))
    }

    pub(crate) fn symbolic(&self) -> &Symbolic {
        &self.symbolic
    }

    /// Factorises K − shift·M, or gives `None` if an eigenvalue that is not locked lies below the shift. By Sylvester's
    /// law of inertia, the negative pivots count the eigenvalues below it.
    pub(crate) fn factors(
        &self,
        problem: &Eigenproblem,
        shift: f64,
        progress: &Progress,
    ) -> Result<Option<ShiftedFactors>> {
        let matrix = &problem.matrix;
        let diagonal = |row: usize| matrix.diagonal[row] - shift * problem.mass[row];
        let off_diagonal = |pair: usize| -matrix.sign * self.weights.as_ref().map_or(1.0, |weights| weights[pair]);
        let known = usize::from(matrix.singular) + problem.locked_values.iter().filter(|&&value| value < shift).count();
        let factor = Factor::new(&self.symbolic, diagonal, off_diagonal, &progress.silent())?;
        Ok(factor.filter(|factor| factor.negatives() <= known).map(ShiftedFactors))
    }
}

pub(crate) struct ShiftedFactors(Factor);

impl ShiftedFactors {
    /// One step of inverse iteration: x becomes (K − σ·M)⁻¹·M·x.
    pub(crate) fn invert(&self, problem: &Eigenproblem, x: &mut [f64]) {
        fill(x, |rows, chunk| chunk.iter_mut().zip(&problem.mass[rows]).for_each(|(entry, mass)| *entry *= mass));
        self.0.solve(x);
    }
}

impl Preconditioner for ShiftedFactors {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        correction.copy_from_slice(residual);
        self.0.solve(correction);
    }
}
