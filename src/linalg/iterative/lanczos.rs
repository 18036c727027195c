//! The Lanczos iteration, with three vectors and no restarts.
//!
//! The basis is not kept, and loses orthogonality. That only repeats eigenvalues which have already converged,
//! so the least one is unharmed. Its eigenvector costs a second run.

use super::chunks::{add_combination, chunk_dot, fill, fill_and_sum, overlaps};
use super::problem::{Accuracy, Approximation, Eigenproblem};
use crate::linalg::native::lowest_of_tridiagonal;
use crate::linalg::vector::add_scaled;
use crate::support::error::Result;

/// How far rounding in the recurrence may move a Ritz value, relative to the largest eigenvalue.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// After k steps, the Ritz value is next computed after 1 + k/`CHECK_INTERVAL` more.
const CHECK_INTERVAL: usize = 40;

pub(crate) struct Lanczos<'a> {
    problem: &'a Eigenproblem,
    /// The last two basis vectors, each with the length by which it has yet to be divided.
    current: (Vec<f64>, f64),
    previous: (Vec<f64>, f64),
    diagonal: Vec<f64>,
    off_diagonal: Vec<f64>,
}

/// The least Ritz value, and its vector in the Lanczos basis.
pub(crate) struct Ritz {
    pub approximation: Approximation,
    coordinates: Vec<f64>,
}

impl<'a> Lanczos<'a> {
    pub(crate) fn new(problem: &'a Eigenproblem, mut start: Vec<f64>) -> Self {
        problem.normalise(&mut start);
        let previous = (vec![0.0; start.len()], 1.0);
        Self { problem, current: (start, 1.0), previous, diagonal: Vec::new(), off_diagonal: Vec::new() }
    }

    pub(crate) fn steps(&self) -> usize {
        self.diagonal.len()
    }

    /// Takes a few more steps, which `on_step` may cancel. Do not call it again once it has converged.
    pub(crate) fn advance(
        &mut self,
        tolerance: impl Fn(f64) -> Accuracy,
        on_step: impl Fn() -> Result<()>,
    ) -> Result<Ritz> {
        let rounding = ROUNDING * self.problem.norm_bound;
        for _ in 0..=self.steps() / CHECK_INTERVAL {
            self.step();
            on_step()?;
            if self.current.1 <= rounding {
                break;
            }
        }
        let (value, coordinates) = lowest_of_tridiagonal(&self.diagonal, &self.off_diagonal[..self.steps() - 1])?;
        let residual = self.current.1 * coordinates[self.steps() - 1].abs();
        let wanted = tolerance(value);
        let converged = residual <= (wanted.error - rounding).min(wanted.residual).max(rounding);
        let accuracy = Accuracy { error: residual + rounding, residual };
        Ok(Ritz { approximation: Approximation { value, accuracy, converged }, coordinates })
    }

    fn step(&mut self) {
        let problem = self.problem;
        let ((current, length), (next, previous_length)) = (&self.current, &mut self.previous);
        let (forward, back) = (length.recip(), length / *previous_length);
        let sums = fill_and_sum(next, |rows, chunk| {
            let mut image = problem.image(current, rows.clone());
            for ((entry, image), mass) in chunk.iter_mut().zip(&mut *image).zip(&problem.mass[rows.clone()]) {
                *image = forward * *image - back * mass * *entry;
                *entry = *image / mass;
            }
            let own = &current[rows.clone()];
            let mut sums = vec![forward * chunk_dot(own, &image)];
            if !problem.locked.is_empty() {
                sums.extend(overlaps(&problem.locked, &rows, &image));
                sums.extend(overlaps(&problem.locked, &rows, &problem.mass_times(own, rows.start)));
            }
            sums
        });
        // Rounding leaves components along the locked vectors in the current one too. They would grow if left.
        let (alpha, (in_image, in_current)) = (sums[0], sums[1..].split_at(problem.locked.len()));
        let along: Vec<f64> =
            in_image.iter().zip(in_current).map(|(image, own)| image - alpha * forward * own).collect();
        let square = fill_and_sum(next, |rows, chunk| {
            add_scaled(chunk, -alpha * forward, &current[rows.clone()]);
            add_combination(chunk, -1.0, &along, &problem.locked, &rows);
            vec![problem.mass_square(chunk, rows.start)]
        });
        *previous_length = square[0].sqrt();
        std::mem::swap(&mut self.current, &mut self.previous);
        self.diagonal.push(alpha);
        self.off_diagonal.push(self.current.1);
    }
}

impl Ritz {
    /// The Ritz vector, from a second run with the same problem and start.
    /// `report` is given the steps done and their total, and may cancel the run.
    pub(crate) fn vector(
        &self,
        problem: &Eigenproblem,
        start: Vec<f64>,
        report: impl Fn(u64, u64) -> Result<()>,
    ) -> Result<Vec<f64>> {
        let mut lanczos = Lanczos::new(problem, start);
        let mut vector = vec![0.0; problem.order()];
        for (step, coordinate) in self.coordinates.iter().enumerate() {
            if step > 0 {
                lanczos.step();
            }
            let (basis, length) = &lanczos.current;
            fill(&mut vector, |rows, chunk| add_scaled(chunk, coordinate / length, &basis[rows]));
            report(step as u64, self.coordinates.len() as u64)?;
        }
        Ok(vector)
    }
}
