//! A few steps of conjugate gradients on (K − θ·M)·t = r, with Jacobi's preconditioner, as in the Jacobi–Davidson
//! method. Each does about as much for the eigenvector as a step of Davidson would, at a fraction of the cost.
//!
//! It does not call `linalg::conjugate_gradients`, because this matrix may be indefinite, each direction is deflated,
//! and each product shares one parallel pass with its dot product.

use super::chunks::{chunk_dot, fill, fill_and_sum};
use super::preconditioner::{DAVIDSON_COST, Preconditioner};
use super::problem::Eigenproblem;
use crate::linalg::vector::add_scaled;

const MOST_STEPS: usize = 12;
/// The steps end once the squared residual has fallen by this factor. Going on would not help: the exact solution is
/// the approximate eigenvector itself, which adds nothing to the basis.
const ENOUGH: f64 = 1e-4;

pub(crate) struct CorrectionEquation<'a> {
    problem: &'a Eigenproblem,
    /// The inner residual, the same after Jacobi's preconditioner, and the direction.
    vectors: [Vec<f64>; 3],
}

impl<'a> CorrectionEquation<'a> {
    pub(crate) fn new(problem: &'a Eigenproblem) -> Self {
        Self { problem, vectors: [(); 3].map(|()| vec![0.0; problem.order()]) }
    }
}

impl Preconditioner for CorrectionEquation<'_> {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        self.correct(0.0, residual, correction);
    }

    fn correct(&mut self, shift: f64, residual: &[f64], correction: &mut [f64]) {
        let (problem, [remainder, scratch, direction]) = (self.problem, &mut self.vectors);
        fill(remainder, |rows, chunk| chunk.copy_from_slice(&residual[rows]));
        let (mut first, mut previous) = (0.0, f64::INFINITY);
        for step in 0..MOST_STEPS {
            let size = fill_and_sum(scratch, |rows, chunk| {
                let (own, diagonal) = (&remainder[rows.clone()], &problem.matrix.diagonal[rows.clone()]);
                for (entry, ((own, diagonal), mass)) in
                    chunk.iter_mut().zip(own.iter().zip(diagonal).zip(&problem.mass[rows]))
                {
                    // The shift may not take away more than half, so the preconditioner stays positive definite.
                    let (shifted, half) = (diagonal - shift * mass, diagonal / 2.0);
                    *entry = own / if shifted > half { shifted } else { half };
                }
                vec![chunk_dot(own, chunk)]
            })[0];
            if step == 0 {
                first = size;
            } else if size <= ENOUGH * first {
                return;
            }
            fill(direction, |rows, chunk| match step {
                0 => chunk.copy_from_slice(&scratch[rows]),
                _ => chunk
                    .iter_mut()
                    .zip(&scratch[rows])
                    .for_each(|(entry, new)| *entry = new + size / previous * *entry),
            });
            problem.deflate(direction);
            let curvature = fill_and_sum(scratch, |rows, chunk| {
                let own = &direction[rows.clone()];
                problem.matrix.multiply(rows.clone(), direction, chunk);
                chunk
                    .iter_mut()
                    .zip(own.iter().zip(&problem.mass[rows]))
                    .for_each(|(entry, (own, mass))| *entry -= shift * mass * own);
                vec![chunk_dot(own, chunk)]
            })[0];
            let length = size / curvature;
            if !(length > 0.0 && length.is_finite()) {
                // This direction has a Rayleigh quotient below θ, so it is the best that Davidson could be given.
                return correction.copy_from_slice(direction);
            }
            fill(correction, |rows, chunk| {
                if step == 0 {
                    chunk.fill(0.0);
                }
                add_scaled(chunk, length, &direction[rows]);
            });
            fill(remainder, |rows, chunk| add_scaled(chunk, -length, &scratch[rows]));
            previous = size;
        }
    }

    fn cost(&self) -> usize {
        DAVIDSON_COST + 2 * MOST_STEPS
    }
}
