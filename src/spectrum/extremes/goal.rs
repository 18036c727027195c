//! How accurate an eigenpair must be, and how long a method may try.

use crate::linalg::iterative::{Accuracy, Problem};

/// An eigenvalue below this part of the largest is narrow: δ < 10⁻³ for the walk. Lanczos would need
/// thousands of steps there, and has only absolute accuracy.
pub(super) const NARROW: f64 = 5e-4;

/// The relative error that a few roundings leave in a value.
pub(super) const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Half of the relative errors promised, for a wide and for a narrow eigenvalue.
const WIDE_ERROR: f64 = 5e-10;
const NARROW_ERROR: f64 = 5e-7;
/// Residuals, relative to the largest eigenvalue.
const WIDE_RESIDUAL: f64 = 5e-11;
const NARROW_RESIDUAL: f64 = 5e-10;
/// A residual r moves the rate measured on the block of a narrow mode by about r/s^1.5 of its gap, with s = √(1 − ω²).
const BLOCK_ERROR: f64 = 2e-5;

/// The accuracy wanted of each eigenvalue of a problem.
pub(super) fn goal(problem: &Problem) -> impl Fn(f64) -> Accuracy + Copy + use<> {
    let ceiling = problem.ceiling;
    // A hub raises the ceiling, but must not lower the accuracy.
    let ratios = problem.matrix.diagonal.iter().zip(&*problem.mass).map(|(diagonal, mass)| 2.0 * diagonal / mass);
    let wide = NARROW * ratios.fold(ceiling, f64::min);
    move |value| {
        if value >= wide {
            return Accuracy { error: WIDE_ERROR * value, residual: WIDE_RESIDUAL * ceiling };
        }
        let sine = 2.0 * (value.abs() / ceiling).sqrt();
        let residual = ceiling * NARROW_RESIDUAL.min(BLOCK_ERROR * sine.powf(1.5));
        Accuracy { error: NARROW_ERROR * value, residual }
    }
}

/// The most steps that one eigenpair may take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Caps {
    pub lanczos: usize,
    /// For each preconditioner that is tried.
    pub davidson: usize,
    /// Factorisations of a shifted matrix.
    pub shifts: usize,
}

impl Default for Caps {
    fn default() -> Self {
        Self { lanczos: 30_000, davidson: 3_000, shifts: 40 }
    }
}
