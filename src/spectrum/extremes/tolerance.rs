//! How accurate an eigenpair must be.

use crate::linalg::iterative::{Accuracy, Eigenproblem};

/// An eigenvalue below this fraction of the norm counts as small: δ < 10⁻³ for the walk. Lanczos would need
/// thousands of steps there, and has only absolute accuracy.
pub(super) const SMALL: f64 = 5e-4;

/// The relative error that a few roundings leave in a value.
pub(super) const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Just under the relative errors that are promised, for an ordinary and for a small eigenvalue.
const ERROR: f64 = 9e-10;
const SMALL_ERROR: f64 = 9e-7;
/// The residuals that are allowed, relative to the norm, for an ordinary and for a small eigenvalue.
const RESIDUAL: f64 = 2e-10;
const SMALL_RESIDUAL: f64 = 5e-10;
/// The greatest residual of a locked vector, relative to the norm. A later vector also inherits a part of each earlier
/// one's.
pub(super) const GREATEST_RESIDUAL: f64 = 2.0 * SMALL_RESIDUAL;
/// The relative error that is allowed in ADMM's gap 1 − rate. An eigenvector of W with the residual r, lifted to T_A,
/// gives that gap with a relative error of about r/(1 − ω²)^¾.
const BLOCK_ERROR: f64 = 2e-5;

/// The accuracy wanted of each eigenvalue of a problem.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    norm_bound: f64,
    /// Eigenvalues below this are small.
    threshold: f64,
}

impl Tolerance {
    pub(super) fn new(problem: &Eigenproblem) -> Self {
        // A hub makes the Laplacian's norm large, so the threshold uses the least degree instead.
        let ratios = problem.matrix.diagonal.iter().zip(&*problem.mass).map(|(diagonal, mass)| 2.0 * diagonal / mass);
        Self { norm_bound: problem.norm_bound, threshold: SMALL * ratios.fold(problem.norm_bound, f64::min) }
    }

    pub(super) fn at(self, value: f64) -> Accuracy {
        if value >= self.threshold {
            return Accuracy { error: ERROR * value, residual: RESIDUAL * self.norm_bound };
        }
        let sine = 2.0 * (value.abs() / self.norm_bound).sqrt();
        let residual = self.norm_bound * SMALL_RESIDUAL.min(BLOCK_ERROR * sine.powf(1.5));
        Accuracy { error: SMALL_ERROR * value, residual }
    }
}
