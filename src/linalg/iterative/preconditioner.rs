//! Approximate inverses of K.

use std::sync::Arc;

use super::chunks::fill;
use super::matrix::SddMatrix;

/// A map T near K⁻¹. It need not be linear.
pub(crate) trait Preconditioner: Send {
    /// correction = T·residual
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]);

    /// The factor by which rᵀ·K⁻¹·r may exceed rᵀ·T·r, if known.
    /// The default is generous for multigrid and sampled factors.
    fn shortfall(&self) -> Option<f64> {
        Some(6.0)
    }
}

/// The inverse of the diagonal.
pub(crate) struct Jacobi {
    diagonal: Arc<Vec<f64>>,
    gap: f64,
}

impl Jacobi {
    /// `gap` is the least nonzero eigenvalue of K over its diagonal.
    pub(crate) fn new(matrix: &SddMatrix, gap: f64) -> Self {
        Self { diagonal: matrix.diagonal.clone(), gap }
    }
}

impl Preconditioner for Jacobi {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        fill(correction, |rows, chunk| {
            let terms = residual[rows.clone()].iter().zip(&self.diagonal[rows]);
            chunk.iter_mut().zip(terms).for_each(|(entry, (residual, diagonal))| *entry = residual / diagonal);
        });
    }

    fn shortfall(&self) -> Option<f64> {
        Some(self.gap.recip())
    }
}
