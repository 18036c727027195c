//! The Lanczos iteration, with two vectors and no restarts.
//!
//! The basis is not kept, and loses orthogonality. That only repeats eigenvalues which have already converged,
//! so the extreme ones are unharmed. Their eigenvectors cost a second run.
//!
//! The recurrence always uses the Laplacian L, because its reflection `norm_bound`·M − L has the same Krylov spaces.
//! One run therefore serves both extremes, if their problems have the same vectors locked.

use super::chunks::{chunk_dot, fill_and_sum, fill_each};
use super::problem::{Accuracy, Approximation, Eigenproblem};
use crate::linalg::native::tridiagonal_eigenpair;
use crate::linalg::vector::add_scaled;
use crate::support::error::Result;

/// How far rounding in the recurrence may move a Ritz value, relative to the norm.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// Rounding brings back components along the deflated vectors, and they grow. Their effect on the recurrence is of
/// second order, so they are projected out only at intervals. The interval grows, up to `LONGEST_INTERVAL` steps, while
/// what is removed stays below `HARMLESS`.
const HARMLESS: f64 = 1e-12;
const LONGEST_INTERVAL: usize = 10;
/// A new vector shorter than this fraction of the norm magnifies those components, and is deflated at once.
const SHORT: f64 = 0.02;

pub(crate) struct Lanczos {
    /// The last two basis vectors, each with the length by which it has yet to be divided.
    current: (Vec<f64>, f64),
    previous: (Vec<f64>, f64),
    /// The tridiagonal matrix that the recurrence has built so far.
    diagonal: Vec<f64>,
    off_diagonal: Vec<f64>,
    deflation_interval: usize,
    next_deflation: usize,
}

/// A Ritz value, and its vector in the Lanczos basis.
pub(crate) struct LanczosPair {
    pub approximation: Approximation,
    coordinates: Vec<f64>,
}

impl LanczosPair {
    pub(crate) fn steps(&self) -> usize {
        self.coordinates.len()
    }
}

impl Lanczos {
    pub(crate) fn new(problem: &Eigenproblem, mut start: Vec<f64>) -> Self {
        problem.normalise(&mut start);
        Self {
            previous: (vec![0.0; start.len()], 1.0),
            current: (start, 1.0),
            diagonal: Vec::new(),
            off_diagonal: Vec::new(),
            deflation_interval: 1,
            next_deflation: 1,
        }
    }

    /// Continues until there are `steps` steps, or until the basis spans an invariant subspace.
    /// Returns how many of those steps there are. `on_step` may cancel it.
    pub(crate) fn extend(
        &mut self,
        problem: &Eigenproblem,
        steps: usize,
        on_step: impl Fn() -> Result<()>,
    ) -> Result<usize> {
        while self.diagonal.len() < steps
            && (self.diagonal.is_empty() || self.current.1 > ROUNDING * problem.norm_bound)
        {
            self.step(problem);
            on_step()?;
        }
        Ok(steps.min(self.diagonal.len()))
    }

    /// The diagonal so far, and the entries beside it, with the length of the next vector last.
    pub(super) fn tridiagonal(&self) -> (&[f64], &[f64]) {
        (&self.diagonal, &self.off_diagonal)
    }

    /// The least Ritz pair above `threshold` that the first `steps` steps give, or the greatest if none is above it.
    pub(crate) fn ritz(
        &self,
        problem: &Eigenproblem,
        steps: usize,
        threshold: f64,
        tolerance: impl Fn(f64) -> Accuracy,
    ) -> Result<LanczosPair> {
        let (origin, sign) = if problem.is_reflected() { (problem.norm_bound, -1.0) } else { (0.0, 1.0) };
        let diagonal: Vec<f64> = self.diagonal[..steps].iter().map(|alpha| origin + sign * alpha).collect();
        let off_diagonal: Vec<f64> = self.off_diagonal[..steps - 1].iter().map(|beta| sign * beta).collect();
        let index = count_below(&diagonal, &off_diagonal, threshold).min(steps - 1);
        let (value, coordinates) = tridiagonal_eigenpair(diagonal, off_diagonal, index)?;
        let residual = self.off_diagonal[steps - 1] * coordinates[steps - 1].abs();
        let (wanted, rounding) = (tolerance(value), ROUNDING * problem.norm_bound);
        let accuracy = Accuracy { error: residual + rounding, residual };
        let converged = accuracy.error <= wanted.error && residual <= wanted.residual;
        Ok(LanczosPair { approximation: Approximation { value, accuracy, converged }, coordinates })
    }

    /// The vectors of Ritz pairs, from a second run with the same problem and start.
    /// `report` is given the steps done and their total, and may cancel the run.
    pub(crate) fn vectors(
        problem: &Eigenproblem,
        start: Vec<f64>,
        pairs: &[LanczosPair],
        report: impl Fn(u64, u64) -> Result<()>,
    ) -> Result<Vec<Vec<f64>>> {
        let mut lanczos = Self::new(problem, start);
        let mut vectors: Vec<_> = pairs.iter().map(|_| vec![0.0; problem.order()]).collect();
        let steps = pairs.iter().map(LanczosPair::steps).max().unwrap_or(0);
        for step in 0..steps {
            lanczos.extend(problem, step, || Ok(()))?;
            let (basis, length) = &lanczos.current;
            fill_each(&mut vectors, |rows, chunks| {
                for (chunk, pair) in chunks.iter_mut().zip(pairs).filter(|(_, pair)| step < pair.steps()) {
                    add_scaled(chunk, pair.coordinates[step] / length, &basis[rows.clone()]);
                }
            });
            report(step as u64, steps as u64)?;
        }
        Ok(vectors)
    }

    fn step(&mut self, problem: &Eigenproblem) {
        let ((current, length), (next, next_length)) = (&mut self.current, &mut self.previous);
        let (forward, back) = (length.recip(), *length / *next_length);
        let energy = fill_and_sum(next, |rows, chunk| {
            let mut product = vec![0.0; rows.len()];
            problem.laplacian.multiply(rows.clone(), current, &mut product);
            for ((entry, product), inverse) in chunk.iter_mut().zip(&product).zip(&problem.inverse_mass[rows.clone()]) {
                *entry = forward * product * inverse - back * *entry;
            }
            vec![chunk_dot(&current[rows], &product)]
        });
        let alpha = energy[0] * forward * forward;
        let square = fill_and_sum(next, |rows, chunk| {
            add_scaled(chunk, -alpha * forward, &current[rows.clone()]);
            vec![problem.mass_square(chunk, rows.start)]
        });
        *next_length = square[0].sqrt();
        self.diagonal.push(alpha);
        if self.diagonal.len() >= self.next_deflation || *next_length < SHORT * problem.norm_bound {
            problem.deflate(current);
            let removed = problem.deflate(next) / *next_length;
            if removed > HARMLESS {
                *next_length = problem.mass_norm(next);
                self.deflation_interval = self.deflation_interval.div_ceil(2);
            } else {
                self.deflation_interval = LONGEST_INTERVAL.min(self.deflation_interval + 1);
            }
            self.next_deflation = self.diagonal.len() + self.deflation_interval;
        }
        self.off_diagonal.push(*next_length);
        std::mem::swap(&mut self.current, &mut self.previous);
    }
}

/// The number of eigenvalues of a symmetric tridiagonal matrix below `threshold`, by Sturm's count.
fn count_below(diagonal: &[f64], off_diagonal: &[f64], threshold: f64) -> usize {
    let pivots = diagonal.iter().zip([0.0].iter().chain(off_diagonal)).scan(1.0, |pivot, (alpha, beta)| {
        *pivot = alpha - threshold - beta * beta / *pivot;
        Some(*pivot)
    });
    pivots.filter(|&pivot| pivot < 0.0).count()
}
