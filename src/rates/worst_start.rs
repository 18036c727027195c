//! Worst-case rounds of a sparse recurrence, on a graph of any size.
//!
//! A run from any values rules out every round until its own error meets the tolerance. The worst values for that round
//! are then sought by Lanczos iteration. If they meet the tolerance too, the count is exact; if not, their run goes on.

use sprs::CsMat;

use super::candidate::Candidate;
use super::count::{Count, Curve, Kind, ROUND_OVERHEAD};
use crate::linalg::Operator;
use crate::linalg::dominant::Stepper;
use crate::linalg::operator::parallel_product;
use crate::linalg::singular::{FINEST, most_stretched};
use crate::linalg::vector::{add_scaled, dot, norm, quick_dot, scale};
use crate::methods::{Recurrence, STEPS_BETWEEN_PROJECTIONS};
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::random_vector;

/// The multiplications that a count may take.
const MOST_WORK: f64 = 4e10;
/// About how many runs, forward and back, one search for the worst values takes.
const RUNS_PER_SEARCH: f64 = 10.0;
/// The relative accuracy of a norm that is not near the tolerance.
const ROUGH: f64 = 0.01;

/// The matrices Eₜ from the starting errors to the errors after t rounds.
struct Errors<'a> {
    recurrence: &'a Recurrence,
    /// Of the step and of the start.
    transposed: [CsMat<f64>; 2],
    costs: &'a [f64],
    progress: &'a Progress,
}

impl Errors<'_> {
    /// Starting errors have Σhᵢeᵢ = 0.
    fn admissible(&self, mut errors: Vec<f64>) -> Vec<f64> {
        let excess = dot(self.costs, &errors) / dot(self.costs, self.costs);
        add_scaled(&mut errors, -excess, self.costs);
        errors
    }

    /// Applies the step or its transpose. A ratio is not projected, since rounding would swamp a tiny divisor.
    fn step(&self, matrix: &CsMat<f64>, round: u64, state: &mut Vec<f64>) -> Result<()> {
        let before = std::mem::replace(state, vec![0.0; matrix.rows()]);
        parallel_product(matrix, &before, state);
        if !self.recurrence.is_ratio && round.is_multiple_of(STEPS_BETWEEN_PROJECTIONS as u64) {
            self.recurrence.project(state);
        }
        self.progress.check()
    }

    fn first_divisors(&self) -> Vec<f64> {
        if self.recurrence.is_ratio { self.costs.to_vec() } else { vec![1.0; self.costs.len()] }
    }

    fn step_divisors(&self, divisors: &mut Vec<f64>) {
        if self.recurrence.is_ratio {
            *divisors = self.recurrence.step.image(divisors);
        }
    }

    /// A node whose divisor is still 0 keeps its starting error.
    fn read_out(&self, state: &[f64], divisors: &[f64], start: &[f64]) -> Vec<f64> {
        let each = state.iter().step_by(state.len() / start.len()).zip(divisors).zip(start);
        each.map(|((held, divisor), &start)| if divisor.is_normal() { held / divisor } else { start }).collect()
    }

    /// The error in each round from the unit vector `start`, up to the first from `least` on that meets the tolerance, and
    /// the divisors then. `None` if that takes more than `most` rounds.
    fn run(&self, start: &[f64], tolerance: f64, [least, most]: [u64; 2]) -> Result<Option<(Curve, Vec<f64>)>> {
        let (mut state, mut divisors, mut curve) =
            (self.recurrence.start.image(start), self.first_divisors(), Vec::new());
        for round in 0..most {
            let errors = self.read_out(&state, &divisors, start);
            curve.push((round, quick_dot(&errors, &errors).sqrt()));
            if round >= least && curve[round as usize].1 <= tolerance {
                return Ok(Some((curve, divisors)));
            }
            self.step(&self.recurrence.step, round, &mut state)?;
            self.step_divisors(&mut divisors);
        }
        Ok(None)
    }

    /// Eₜ·`start`
    fn forward(&self, t: u64, divisors: &[f64], start: Vec<f64>) -> Result<Vec<f64>> {
        self.progress.step("counting rounds", t, None)?;
        let start = self.admissible(start);
        let mut state = self.recurrence.start.image(&start);
        (0..t).try_for_each(|round| self.step(&self.recurrence.step, round, &mut state))?;
        Ok(self.read_out(&state, divisors, &start))
    }

    /// Eₜᵀ·`errors`
    fn backward(&self, t: u64, divisors: &[f64], errors: Vec<f64>) -> Result<Vec<f64>> {
        let (mut state, zeros) = (vec![0.0; self.recurrence.dimension()], vec![0.0; errors.len()]);
        let parts = state.len() / errors.len();
        state
            .iter_mut()
            .step_by(parts)
            .zip(self.read_out(&errors, divisors, &zeros))
            .for_each(|(held, error)| *held = error);
        (0..t).try_for_each(|round| self.step(&self.transposed[0], round, &mut state))?;
        let mut start = self.transposed[1].image(&state);
        add_scaled(&mut start, 1.0, &self.read_out(&zeros, divisors, &errors));
        Ok(self.admissible(start))
    }
}

impl Candidate<'_> {
    /// The count, and the values that need it. If seeking the worst values takes too long, it is an estimate.
    pub(super) fn rounds_from_worst_start(
        self,
        recurrence: &Recurrence,
        tolerance: f64,
        gap: f64,
    ) -> Result<Option<(Count, Vec<f64>)>> {
        let transposed = [&recurrence.step, &recurrence.start].map(|matrix| matrix.transpose_view().to_csr());
        let errors = Errors { recurrence, transposed, costs: &self.model.costs, progress: self.progress() };
        let (mut random, n, tolerance) = (self.random(), self.model.costs.len(), tolerance * (1.0 + FINEST));
        let (mut start, mut t) = (errors.admissible(random_vector(&mut random, n)), 0);
        let mut rounds_left = MOST_WORK / (recurrence.cost() + ROUND_OVERHEAD / 10.0);
        let most = Count::most_rounds(tolerance, gap, rounds_left);
        loop {
            self.progress().step("counting rounds", t, None)?;
            let length = norm(&start);
            scale(&mut start, length.recip());
            let Some((curve, divisors)) = errors.run(&start, tolerance, [t, most])? else { return Ok(None) };
            t = curve.len() as u64 - 1;
            rounds_left -= t as f64;
            if rounds_left < RUNS_PER_SEARCH * t as f64 {
                return Ok(Some((Count::new(t, Kind::Estimated, curve), start)));
            }
            // The upper end is only an estimate, so it must clear the tolerance by a margin.
            let is_decided = |[low, high]: [f64; 2]| {
                high <= (1.0 + ROUGH) * low && (low > tolerance || high + 10.0 * (high - low) <= tolerance)
            };
            let (forward, backward) = (|x| errors.forward(t, &divisors, x), |y| errors.backward(t, &divisors, y));
            let first = errors.admissible(random_vector(&mut random, n));
            let Some(worst) = most_stretched(first, forward, backward, is_decided)? else { return Ok(None) };
            if worst.norm[0] <= tolerance {
                let kind = if worst.norm[1] <= tolerance { Kind::Exact } else { Kind::Estimated };
                return Ok(Some((Count::new(t, kind, curve), start)));
            }
            (start, rounds_left) = (errors.admissible(worst.vector), rounds_left - (2 * worst.steps) as f64 * t as f64);
            t += 1;
        }
    }
}
