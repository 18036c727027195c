//! The record of a run's errors, which decides when the run ends and what rate it showed.

use std::ops::ControlFlow;

use super::problem::Stop;
use super::results::{Ending, Sample, samples};
use crate::linalg::vector::fitted_slope;
use crate::methods::DIVERGENCE;

/// Every error is kept up to this round.
const FULL_ROUNDS: u64 = 10_000;
/// After that, a round is kept once the count has grown by one part in this many.
const THINNING: u64 = 500;

/// Below this share of the problem's scale an error may be mostly rounding.
const ROUNDING_FLOOR: f64 = 1e-13;
/// A slow mode amplifies rounding by 1/(1 − rate), so a run may stall as high as this share.
pub(super) const HIGHEST_FLOOR: f64 = 1e-9;
/// The relative error that a pairwise sum can leave in a mean.
pub(super) const MEAN_ROUNDING: f64 = 8.0 * f64::EPSILON;

pub(super) struct Trace {
    pub errors: Vec<f64>,
    pub thinned: Vec<Sample>,
    pub last: Sample,
    pub ending: Ending,
    cap: u64,
    stop: Stop,
    /// The size of the numbers whose difference is the error.
    scale: f64,
}

impl Trace {
    /// Reserves all the room that `cap` rounds can need.
    pub(super) fn new(cap: u64, stop: Stop, scale: f64) -> Self {
        let errors = Vec::with_capacity(cap.min(FULL_ROUNDS) as usize + 1);
        let thinned = Vec::with_capacity(((cap as f64 / FULL_ROUNDS as f64).ln() * 1.1 * THINNING as f64) as usize + 2);
        Self { errors, thinned, last: Sample { round: 0, error: 0.0 }, ending: Ending::Capped, cap, stop, scale }
    }

    pub(super) fn record(&mut self, round: u64, error: f64) -> ControlFlow<()> {
        if error.is_finite() {
            self.advance(Sample { round, error });
        }
        let first = self.errors.first().copied().unwrap_or(0.0);
        // Equal values differ from their computed mean by rounding alone, and no share of that can be reached.
        let started_there = matches!(self.stop, Stop::Relative(_)) && round == 0 && error <= MEAN_ROUNDING * self.scale;
        self.ending = match error {
            _ if started_there || (self.stop != Stop::Never && error <= self.stop.threshold(first)) => {
                Ending::Converged
            }
            _ if error <= DIVERGENCE * (1.0 + self.scale + first) => {
                return ControlFlow::Continue(());
            }
            _ => Ending::Diverged,
        };
        ControlFlow::Break(())
    }

    /// An iteration may take several rounds, and those before its last repeat the previous error.
    fn advance(&mut self, sample: Sample) {
        if self.errors.len() as u64 <= FULL_ROUNDS {
            self.errors.resize(sample.round.min(FULL_ROUNDS + 1) as usize, self.last.error);
        }
        let kept = self.thinned.last().map_or(FULL_ROUNDS, |kept| kept.round);
        if sample.round <= FULL_ROUNDS {
            self.errors.push(sample.error);
        } else if sample.round - kept > kept / THINNING {
            self.thinned.push(sample);
        }
        self.last = sample;
    }

    /// Carries a capped run on to its cap, and makes sure that the last round is kept.
    pub(super) fn finished(mut self) -> Self {
        if self.ending == Ending::Capped && self.last.round < self.cap {
            self.advance(Sample { round: self.cap, ..self.last });
        }
        if self.last.round > FULL_ROUNDS && self.thinned.last().is_none_or(|kept| kept.round < self.last.round) {
            self.thinned.push(self.last);
        }
        self
    }

    /// The least-squares rate over the second half of the rounds before the error met rounding.
    pub(super) fn observed_rate(&self, rounds_per_step: u64) -> Option<f64> {
        let all = samples(&self.errors, &self.thinned);
        let least = all.clone().map(|sample| sample.error).fold(f64::INFINITY, f64::min);
        let may_have_stalled = self.ending == Ending::Capped && least <= HIGHEST_FLOOR * self.scale;
        let floor = (ROUNDING_FLOOR * self.scale).max(if may_have_stalled { 100.0 * least } else { 0.0 });
        let clean = all.take_while(move |sample| sample.error > floor);
        let end = clean.clone().last().filter(|last| last.round >= 4 * rounds_per_step)?.round;
        let points =
            clean.filter(move |sample| sample.round >= end / 2).map(|sample| (sample.round as f64, sample.error.ln()));
        Some(fitted_slope(points).exp()).filter(|rate| rate.is_finite())
    }
}
