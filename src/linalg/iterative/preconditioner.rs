//! Approximate inverses of K.

use std::sync::Arc;

use super::chunks::fill;
use super::matrix::SddMatrix;

/// A map T near K⁻¹. It need not be linear.
pub(crate) trait Preconditioner: Send {
    /// correction = T·residual
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]);
}

/// The inverse of the diagonal.
pub(crate) struct Jacobi {
    diagonal: Arc<Vec<f64>>,
}

impl Jacobi {
    pub(crate) fn new(matrix: &SddMatrix) -> Self {
        Self { diagonal: matrix.diagonal.clone() }
    }
}

impl Preconditioner for Jacobi {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        fill(correction, |rows, chunk| {
            let terms = residual[rows.clone()].iter().zip(&self.diagonal[rows]);
            chunk.iter_mut().zip(terms).for_each(|(entry, (residual, diagonal))| *entry = residual / diagonal);
        });
    }
}
