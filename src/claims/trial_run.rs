//! A real run of an iteration, to see its error decay at the rate that its spectrum gives.

use super::details::TrialRun;
use super::evidence::Check;
use crate::linalg::Operator;
use crate::linalg::vector::sum_by;
use crate::support::random::{random_vector, seeded};

/// Multiplications that one run may take: a few tenths of a second.
const WORK_BUDGET: f64 = 1.5e8;
const STEP_RANGE: (f64, f64) = (2.0, 1e5);
/// A run aims to shrink the error by the factor e⁴⁰⁰, and rescales it in each step. It counts as long enough to show
/// the rate if it can afford a quarter of those steps.
const WANTED_DECAY: f64 = 400.0;
const STEPS_WITHOUT_DECAY: f64 = 2000.0;
/// A random unit start of N entries has a component below this/√N along the slowest eigenvector once in 10⁹ seeds.
const LEAST_SHARE: f64 = 1e-9;

/// An iteration whose limit is the weighted mean of its start.
pub(super) struct Iteration<'a> {
    pub operator: &'a dyn Operator,
    /// The weight of each edge, whose two ends are consecutive entries. `None` if all are 1.
    pub weights: Option<&'a [f64]>,
    /// The multiplications in one step.
    pub cost: f64,
    /// The rate of the measured spectrum, if it is resolved, and how far off that may be.
    pub rate: Option<f64>,
    pub rate_error: f64,
    /// A bound on the departure from normality of any block.
    pub departure: f64,
    /// What rounding may add to the length of a unit error in one step.
    pub rounding: f64,
}

impl Iteration<'_> {
    pub(super) fn run(&self, seed: u64) -> TrialRun {
        // The error should shrink by the factor e^decay in each step. A rate that is unknown, or not below 1, promises none.
        let decay = self.rate.map(|rate| -(rate + self.rate_error).ln()).filter(|&decay| decay > 0.0);
        let affordable = WORK_BUDGET / (self.cost + 4.0 * self.operator.dimension() as f64);
        let wanted = decay.map_or(STEPS_WITHOUT_DECAY, |decay| (WANTED_DECAY / decay).max(40.0));
        let half = (wanted.min(affordable).clamp(STEP_RANGE.0, STEP_RANGE.1) / 2.0) as usize;
        let long_enough = decay.is_some_and(|decay| 2.0 * half as f64 * decay >= WANTED_DECAY / 4.0);
        let observed_rate = match self.weights {
            Some(weights) => self.late_decay(half, seed, |end| weights[end / 2]),
            None => self.late_decay(half, seed, |_| 1.0),
        };
        TrialRun { steps: 2 * half, observed_rate, long_enough }
    }

    /// Compares a run with the rate, if it was long enough to show it.
    pub(super) fn compare(&self, quantity: &'static str, run: TrialRun) -> Option<Check> {
        let (rate, size, steps) = (self.rate?, self.operator.dimension() as f64, run.steps as f64);
        // After t steps the error is between (LEAST_SHARE/√N)·τᵗ and (1 + t·departure/τ)·τᵗ times the starting one.
        // `swing` is the ratio of the two, and the observed rate is a mean over t/2 steps.
        let swing = (1.0 + steps * self.departure / (rate + self.rate_error)) * size.sqrt() / LEAST_SHARE;
        let tolerance = (rate + self.rate_error) * swing.powf(2.0 / steps) - rate;
        run.long_enough.then(|| Check::equal(quantity, run.observed_rate, rate, tolerance))
    }

    /// Runs 2·`half` steps, and gives the geometric mean of the factors by which the error shrank in the second half.
    fn late_decay(&self, half: usize, seed: u64, weight: impl Fn(usize) -> f64 + Sync) -> f64 {
        let size = self.operator.dimension();
        let total_weight = sum_by(size, &weight);
        let (mut error, mut next, mut log_decay) = (random_vector(&mut seeded(seed), size), vec![0.0; size], 0.0);
        for step in 0..=2 * half {
            // Taking out the mean at every step keeps rounding from building up in the limit's direction.
            let mean = sum_by(size, |i| weight(i) * error[i]) / total_weight;
            let length = sum_by(size, |i| weight(i) * (error[i] - mean).powi(2)).sqrt();
            if length == 0.0 {
                return 0.0;
            }
            log_decay += if step > half { length.ln() } else { 0.0 };
            if step == 2 * half {
                break;
            }
            let inverse = length.recip();
            error.iter_mut().for_each(|entry| *entry = (*entry - mean) * inverse);
            self.operator.apply(&error, &mut next);
            std::mem::swap(&mut error, &mut next);
        }
        (log_decay / half as f64).exp()
    }
}
