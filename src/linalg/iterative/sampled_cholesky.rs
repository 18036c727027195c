//! Cholesky elimination with each clique of fill replaced by a random tree. It suits any pattern and any weights.

use approx_chol::input::{Laplacian, Sddm};
use approx_chol::{Config, Factor, Input, ScalingPolicy, factorize_with};

use super::matrix::SddMatrix;
use super::preconditioner::Preconditioner;
use crate::support::error::{Error, Result};

pub(crate) struct SampledCholesky {
    factor: Factor<f64>,
    /// One vector for each sheet, end to end.
    sheets: Vec<f64>,
    scratch: Vec<f64>,
}

impl SampledCholesky {
    /// The weights must be positive. A matrix with positive entries off its diagonal is factored through its double
    /// cover: two sheets, with each edge crossing between them, whose Laplacian acts as K on the vectors (x, −x).
    pub(crate) fn new(matrix: &SddMatrix, seed: u64) -> Result<Self> {
        let failure = |error: &dyn std::fmt::Display| Error::not_converged("the sampled Cholesky factorisation", error);
        let (order, covered) = (matrix.order(), matrix.sign < 0.0);
        let (size, offset) = if covered { (2 * order, order) } else { (order, 0) };
        let (mut from, mut to, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for row in 0..order {
            for (column, weight) in matrix.off_diagonal.row(row).filter(|&(column, _)| row < column + offset) {
                from.push(row as u32);
                to.push((column + offset) as u32);
                weights.push(weight);
            }
        }
        let laplacian = Laplacian::weighted(size, &from, &to, &weights).map_err(|error| failure(&error))?;
        let excess: Vec<f64> = (0..size).map(|row| matrix.excess_at(row % order)).collect();
        let input = Sddm::new(laplacian, &excess).map_or(Input::from(laplacian), Input::from);
        // The dense factor of a small matrix subtracts, and would lose very light edges.
        let config = Config { seed, exact_max_dim: 0, ..Config::default() };
        let factor = factorize_with(input, config, ScalingPolicy::default()).map_err(|error| failure(&error))?;
        Ok(Self { sheets: vec![0.0; size], scratch: vec![0.0; factor.scratch_len()], factor })
    }
}

impl Preconditioner for SampledCholesky {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        let (upper, lower) = self.sheets.split_at_mut(residual.len());
        upper.copy_from_slice(residual);
        lower.iter_mut().zip(residual).for_each(|(entry, residual)| *entry = -residual);
        self.factor.solve_in_place(&mut self.sheets, &mut self.scratch).expect("both buffers were sized by the factor");
        let (upper, lower) = self.sheets.split_at(residual.len());
        correction.copy_from_slice(upper);
        correction.iter_mut().zip(lower).for_each(|(entry, lower)| *entry = (*entry - lower) / 2.0);
    }
}
