//! An eigenproblem, and what is known about an approximate solution.

use std::sync::Arc;

use super::chunks::{add_combination, chunk_dot, chunk_sum, fill, joined, overlaps, sum};
use super::matrix::SddMatrix;
use crate::linalg::vector::largest;

/// K·x = θ·M·x, on the vectors that are M-orthogonal to `locked`.
#[derive(Debug)]
pub(crate) struct Eigenproblem {
    pub matrix: SddMatrix,
    /// The diagonal of M.
    pub mass: Arc<Vec<f64>>,
    /// Eigenvectors already known, M-orthonormal.
    pub locked: Vec<Vec<f64>>,
    /// No eigenvalue is above this.
    pub norm_bound: f64,
}

/// How close an eigenpair is, or must be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    /// The distance from the value to an eigenvalue.
    pub error: f64,
    /// ‖K·x − θ·M·x‖ in the norm of M⁻¹, for xᵀMx = 1.
    pub residual: f64,
}

/// An upper bound on the least eigenvalue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approximation {
    pub value: f64,
    pub accuracy: Accuracy,
    /// Whether it is as close as was asked, or as rounding allows.
    pub converged: bool,
}

impl Eigenproblem {
    pub(crate) fn new(matrix: SddMatrix, mass: Arc<Vec<f64>>) -> Self {
        let norm_bound = 2.0 * largest(matrix.diagonal.iter().zip(&*mass).map(|(diagonal, mass)| diagonal / mass));
        Self { matrix, mass, locked: Vec::new(), norm_bound }
    }

    pub(crate) fn order(&self) -> usize {
        self.mass.len()
    }

    /// Leaves this eigenvector out of later solves.
    pub(crate) fn lock(&mut self, mut vector: Vec<f64>) {
        self.normalise(&mut vector);
        self.locked.push(vector);
    }

    /// Projects the locked vectors out of x, and scales it to xᵀMx = 1.
    pub(super) fn normalise(&self, x: &mut [f64]) {
        self.deflate(x);
        let square = sum(x.len(), |rows| vec![self.mass_square(&x[rows.clone()], rows.start)])[0];
        let factor = square.sqrt().recip();
        fill(x, |_, chunk| crate::linalg::vector::scale(chunk, factor));
    }

    /// Projects the locked vectors out of x.
    pub(super) fn deflate(&self, x: &mut [f64]) {
        if !self.locked.is_empty() {
            let along =
                sum(x.len(), |rows| overlaps(&self.locked, &rows, &self.mass_times(&x[rows.clone()], rows.start)));
            fill(x, |rows, chunk| add_combination(chunk, -1.0, &along, &self.locked, &rows));
        }
    }

    /// The Rayleigh quotient of x, once the locked vectors are projected out.
    pub(crate) fn quotient(&self, mut x: Vec<f64>) -> f64 {
        self.normalise(&mut x);
        sum(x.len(), |rows| vec![chunk_dot(&self.image(&x, rows.clone()), &x[rows])])[0]
    }

    /// One chunk of K·x.
    pub(super) fn image(&self, x: &[f64], rows: std::ops::Range<usize>) -> Vec<f64> {
        let mut image = vec![0.0; rows.len()];
        self.matrix.multiply(rows, x, &mut image);
        image
    }

    /// M times the chunk that starts at row `first`.
    pub(super) fn mass_times(&self, chunk: &[f64], first: usize) -> Vec<f64> {
        joined(chunk, &self.mass[first..], |x, mass| x * mass)
    }

    /// The part of xᵀMx in the chunk that starts at row `first`.
    pub(super) fn mass_square(&self, chunk: &[f64], first: usize) -> f64 {
        chunk_sum(chunk, &self.mass[first..], |x, mass| x * x * mass)
    }
}
