//! An eigenproblem, and what is known about an approximate solution.

use std::ops::Range;
use std::sync::Arc;

use super::chunks::{add_combination, chunk_dot, chunk_sum, fill, overlaps, sum, zip_with};
use super::matrix::SddMatrix;
use crate::linalg::vector::{add_scaled, largest, scale};

/// K·x = θ·M·x, on the vectors that are M-orthogonal to the constants and to `locked`.
/// K is a Laplacian L, or its reflection `norm_bound`·M − L. The constants are eigenvectors of both.
#[derive(Clone, Debug)]
pub(crate) struct Eigenproblem {
    pub matrix: SddMatrix,
    pub(super) laplacian: SddMatrix,
    /// The diagonal of M.
    pub mass: Arc<Vec<f64>>,
    pub(super) inverse_mass: Arc<Vec<f64>>,
    pub(super) total_mass: f64,
    /// Eigenvectors already known, M-orthonormal.
    pub locked: Vec<Vec<f64>>,
    pub locked_values: Vec<f64>,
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

/// An approximation to the least eigenvalue. It is a Rayleigh quotient, so it errs upwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approximation {
    pub value: f64,
    pub accuracy: Accuracy,
    /// Whether the error is as small as was asked.
    pub converged: bool,
}

impl Approximation {
    /// Whether the two may be the same number.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        (self.value - other.value).abs() <= self.accuracy.error + other.accuracy.error
    }
}

impl Eigenproblem {
    pub(crate) fn new(laplacian: SddMatrix, mass: Arc<Vec<f64>>) -> Self {
        let norm_bound = 2.0 * largest(laplacian.diagonal.iter().zip(&*mass).map(|(diagonal, mass)| diagonal / mass));
        let inverse_mass = match mass.iter().all(|&entry| entry == 1.0) {
            true => mass.clone(),
            false => Arc::new(mass.iter().map(|entry| entry.recip()).collect()),
        };
        let total_mass = sum(mass.len(), |rows| vec![mass[rows].iter().sum()])[0];
        Self {
            matrix: laplacian.clone(),
            laplacian,
            mass,
            inverse_mass,
            total_mass,
            locked: Vec::new(),
            locked_values: Vec::new(),
            norm_bound,
        }
    }

    /// The problem whose least eigenvalues θ give the greatest of this one, as `norm_bound` − θ.
    /// It is singular on a bipartite graph with M a multiple of the degrees, which callers must avoid.
    pub(crate) fn reflected(mut self) -> Self {
        let (degrees, bound) = (&self.laplacian.diagonal, self.norm_bound);
        let excess = zip_with(degrees, &self.mass, |degree, mass| bound * mass - 2.0 * degree);
        if excess.iter().any(|&entry| entry != 0.0) {
            self.matrix.diagonal = Arc::new(zip_with(degrees, &excess, |degree, excess| degree + excess));
            self.matrix.excess = Some(Arc::new(excess));
        }
        (self.matrix.sign, self.matrix.singular) = (-1.0, false);
        self
    }

    pub(super) fn is_reflected(&self) -> bool {
        self.matrix.sign < 0.0
    }

    pub(crate) fn order(&self) -> usize {
        self.mass.len()
    }

    /// Leaves this eigenvector out of later solves.
    pub(crate) fn lock(&mut self, value: f64, mut vector: Vec<f64>) {
        self.normalise(&mut vector);
        self.locked.push(vector);
        self.locked_values.push(value);
    }

    /// As `lock`, provided that the residual is at most `allowed`. Returns the residual if it is.
    pub(crate) fn lock_if_within(&mut self, allowed: f64, value: f64, mut vector: Vec<f64>) -> Option<f64> {
        self.normalise(&mut vector);
        let residual = Some(self.residual(value, &vector)).filter(|&residual| residual <= allowed)?;
        self.locked.push(vector);
        self.locked_values.push(value);
        Some(residual)
    }

    /// Projects the constants and the locked vectors out of x, and scales it to xᵀMx = 1.
    pub(crate) fn normalise(&self, x: &mut [f64]) {
        self.deflate(x);
        let factor = self.mass_norm(x).recip();
        fill(x, |_, chunk| scale(chunk, factor));
    }

    /// Projects the constants and the locked vectors out of x. Returns the M-norm of what it removed.
    pub(super) fn deflate(&self, x: &mut [f64]) -> f64 {
        let mut along = sum(x.len(), |rows| {
            let mut along = match self.locked.is_empty() {
                true => Vec::new(),
                false => overlaps(&self.locked, &rows, &self.mass_times(&x[rows.clone()], rows.start)),
            };
            along.push(chunk_dot(&x[rows.clone()], &self.mass[rows]));
            along
        });
        let mean = along.pop().unwrap_or_default() / self.total_mass;
        fill(x, |rows, chunk| {
            chunk.iter_mut().for_each(|entry| *entry -= mean);
            add_combination(chunk, -1.0, &along, &self.locked, &rows);
        });
        along.iter().fold(mean * mean * self.total_mass, |square, part| square + part * part).sqrt()
    }

    /// The Rayleigh quotient of x, once it is deflated.
    pub(crate) fn quotient(&self, mut x: Vec<f64>) -> f64 {
        self.normalise(&mut x);
        sum(x.len(), |rows| vec![chunk_dot(&self.product(&x, rows.clone()), &x[rows])])[0]
    }

    /// ‖K·x − θ·M·x‖ in the norm of M⁻¹.
    fn residual(&self, value: f64, x: &[f64]) -> f64 {
        let square = sum(x.len(), |rows| {
            let mut residual = self.product(x, rows.clone());
            add_scaled(&mut residual, -value, &self.mass_times(&x[rows.clone()], rows.start));
            vec![self.inverse_mass_square(&residual, rows.start)]
        });
        square[0].sqrt()
    }

    /// One chunk of K·x.
    pub(super) fn product(&self, x: &[f64], rows: Range<usize>) -> Vec<f64> {
        let mut product = vec![0.0; rows.len()];
        self.matrix.multiply(rows, x, &mut product);
        product
    }

    /// M times the chunk that starts at row `first`.
    pub(super) fn mass_times(&self, chunk: &[f64], first: usize) -> Vec<f64> {
        zip_with(chunk, &self.mass[first..], |x, mass| x * mass)
    }

    /// √(xᵀMx)
    pub(super) fn mass_norm(&self, x: &[f64]) -> f64 {
        sum(x.len(), |rows| vec![self.mass_square(&x[rows.clone()], rows.start)])[0].sqrt()
    }

    /// The part of xᵀMx in the chunk that starts at row `first`.
    pub(super) fn mass_square(&self, chunk: &[f64], first: usize) -> f64 {
        chunk_sum(chunk, &self.mass[first..], |x, mass| x * x * mass)
    }

    /// The part of rᵀM⁻¹r in the chunk that starts at row `first`.
    pub(super) fn inverse_mass_square(&self, chunk: &[f64], first: usize) -> f64 {
        chunk_sum(chunk, &self.inverse_mass[first..], |r, inverse| r * r * inverse)
    }
}
