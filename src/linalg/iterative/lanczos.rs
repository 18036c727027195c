//! The Lanczos iteration, with three vectors and no restarts.
//!
//! The basis is not kept, and loses orthogonality. That only repeats eigenvalues which have already converged,
//! so the least one is unharmed. Its eigenvector costs a second run.

use super::problem::{Accuracy, Approximation, Problem};
use super::sweeps::{add_combination, fill, fill_and_sum, overlaps, piece_dot};
use crate::linalg::native::lowest_of_tridiagonal;
use crate::linalg::vector::add_scaled;
use crate::support::error::Result;

/// How far rounding in the recurrence may move a Ritz value, relative to the largest eigenvalue.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// The steps grow by one part in this many between two looks at the Ritz value.
const LOOK_INTERVAL: usize = 40;

pub(crate) struct Lanczos<'a> {
    problem: &'a Problem,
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
    pub(crate) fn new(problem: &'a Problem, mut start: Vec<f64>) -> Self {
        problem.normalise(&mut start);
        let previous = (vec![0.0; start.len()], 1.0);
        Self { problem, current: (start, 1.0), previous, diagonal: Vec::new(), off_diagonal: Vec::new() }
    }

    pub(crate) fn steps(&self) -> usize {
        self.diagonal.len()
    }

    /// Takes a few more steps. Do not call it again once it has converged.
    pub(crate) fn advance(&mut self, goal: impl Fn(f64) -> Accuracy) -> Result<Ritz> {
        let rounding = ROUNDING * self.problem.ceiling;
        for _ in 0..=self.steps() / LOOK_INTERVAL {
            self.step();
            if self.current.1 <= rounding {
                break;
            }
        }
        let (value, coordinates) = lowest_of_tridiagonal(&self.diagonal, &self.off_diagonal[..self.steps() - 1])?;
        let residual = self.current.1 * coordinates[self.steps() - 1].abs();
        let wanted = goal(value);
        let converged = residual <= (wanted.error - rounding).min(wanted.residual).max(rounding);
        let accuracy = Accuracy { error: residual + rounding, residual };
        Ok(Ritz { approximation: Approximation { value, accuracy, converged }, coordinates })
    }

    fn step(&mut self) {
        let problem = self.problem;
        let ((current, length), (next, previous_length)) = (&self.current, &mut self.previous);
        let (forward, back) = (length.recip(), length / *previous_length);
        let sums = fill_and_sum(next, |rows, piece| {
            let mut image = problem.image(current, rows.clone());
            for ((entry, image), mass) in piece.iter_mut().zip(&mut *image).zip(&problem.mass[rows.clone()]) {
                *image = forward * *image - back * mass * *entry;
                *entry = *image / mass;
            }
            let own = &current[rows.clone()];
            let mut sums = vec![forward * piece_dot(own, &image)];
            if !problem.locked.is_empty() {
                sums.extend(overlaps(&problem.locked, &rows, &image));
                sums.extend(overlaps(&problem.locked, &rows, &problem.weighed(own, rows.start)));
            }
            sums
        });
        // The trace of the locked vectors in the current one counts too, or it would grow at each step.
        let (alpha, (in_image, in_current)) = (sums[0], sums[1..].split_at(problem.locked.len()));
        let along: Vec<f64> =
            in_image.iter().zip(in_current).map(|(image, own)| image - alpha * forward * own).collect();
        let square = fill_and_sum(next, |rows, piece| {
            add_scaled(piece, -alpha * forward, &current[rows.clone()]);
            add_combination(piece, -1.0, &along, &problem.locked, &rows);
            vec![problem.mass_square(piece, rows.start)]
        });
        *previous_length = square[0].sqrt();
        std::mem::swap(&mut self.current, &mut self.previous);
        self.diagonal.push(alpha);
        self.off_diagonal.push(self.current.1);
    }
}

impl Ritz {
    /// The Ritz vector, from a second run with the same problem and start. `report` hears the steps done, and their total.
    pub(crate) fn vector(&self, problem: &Problem, start: Vec<f64>, report: impl Fn(usize, usize)) -> Vec<f64> {
        let mut lanczos = Lanczos::new(problem, start);
        let mut vector = vec![0.0; problem.order()];
        for (step, coordinate) in self.coordinates.iter().enumerate() {
            if step > 0 {
                lanczos.step();
            }
            let (basis, length) = &lanczos.current;
            fill(&mut vector, |rows, piece| add_scaled(piece, coordinate / length, &basis[rows]));
            report(step, self.coordinates.len());
        }
        vector
    }
}
