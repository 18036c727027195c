//! Worst-case rounds: the first t at which Eₜ = Pₜ⋯P₁ − 1πᵀ has a 2-norm of at most the tolerance.
//!
//! That norm may rise and fall. But ‖Eₜx‖ is a lower bound on it for any unit x, so a run from the worst start for one
//! round rules out every later round until its own error is small enough. The worst start is then sought again there.

use crate::linalg::native::product;
use crate::linalg::product::norm_bound;
use crate::linalg::singular::{FINEST, Stretched, most_stretched};
use crate::linalg::sparse::balance::rescaled;
use crate::linalg::vector::{add_scaled, dot, norm};
use crate::linalg::{Dense, Operator};
use crate::spectrum::general::Schedule;
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{Random, random_vector, seeded};
use crate::tuning::rounds::{MAX_ROUNDS, curve_rounds};

/// The multiplications that a count may take in all, and that one run may take round by round.
const WORK: f64 = 3e10;
const RUN_WORK: f64 = 2e9;
/// The most rows for which dense powers are formed, and how much quicker a dense multiplication is than a sparse one.
const DENSE_ROWS: usize = 1500;
const DENSE_SPEED: f64 = 20.0;
/// About how many Lanczos steps one norm takes.
const LANCZOS_STEPS: f64 = 10.0;
/// The relative accuracy of a norm that decides the count, and of one that is only drawn.
const ACCURACY: [f64; 2] = [FINEST, 1e-2];
const CURVE_POINTS: u32 = 12;

/// A number of rounds that suffices.
#[derive(Clone, Copy)]
pub(crate) struct Rounds {
    pub count: u64,
    /// Whether it is shown that no earlier round does.
    pub is_exact: bool,
}

/// The matrices Eₜ of an iteration that reaches agreement.
pub(super) struct Deviation<'a> {
    schedule: &'a Schedule,
    weights: &'a [f64],
    /// The least and the most that the rate may be.
    rates: [f64; 2],
    /// If the iteration is one matrix that is normal in the inner product of π, then ‖Eₜ‖ lies between the t-th power of
    /// the rate and this many times that. With equal weights it is 1.
    distortion: Option<f64>,
    /// Eₜ for 1, 2, 4, … periods, as far as they were worth forming.
    powers: Vec<Dense>,
    work_left: f64,
    random: Random,
    progress: &'a Progress,
}

impl<'a> Deviation<'a> {
    pub(super) fn new(
        schedule: &'a Schedule,
        weights: &'a [f64],
        rates: [f64; 2],
        seed: u64,
        progress: &'a Progress,
    ) -> Self {
        let mut random = seeded(seed);
        let distortion = distortion(schedule, weights, &mut random).filter(|_| rates[1] < 1.0);
        Self { schedule, weights, rates, distortion, powers: Vec::new(), work_left: WORK, random, progress }
    }

    /// `None` if counting would take too long.
    pub(super) fn rounds(&mut self, tolerance: f64) -> Result<Option<Rounds>> {
        // An error that equals the tolerance, as 0.5² does 0.25, must not miss it by rounding.
        let tolerance = tolerance * (1.0 + ACCURACY[0]);
        let fewest = rounds_at(self.rates[0], tolerance);
        let most = self.distortion.map(|distortion| rounds_at(self.rates[1], tolerance / distortion));
        let bound = most.filter(|&most| most < MAX_ROUNDS).map(|count| Rounds { count, is_exact: count == fewest });
        if self.distortion == Some(1.0)
            && bound.is_some_and(|bound| (bound.count - fewest) as f64 <= ACCURACY[1] * fewest as f64)
        {
            return Ok(bound);
        }
        Ok(self.search(tolerance)?.or(bound))
    }

    fn search(&mut self, tolerance: f64) -> Result<Option<Rounds>> {
        // After whole periods the norm is at least the rate's power, and the rest of a period lengthens by at most `growth`.
        let growth: f64 = self.schedule.factors[1..].iter().map(|factor| norm_bound(factor).max(1.0)).product();
        let mut t = rounds_at(self.rates[0], tolerance * growth).saturating_sub(self.schedule.period() as u64).max(1);
        let mut is_exact = true;
        while let Some(Stretched { norm: [low, high], vector: start, .. }) = self.worst_start(t, ACCURACY[0])? {
            if high <= tolerance {
                return Ok(Some(Rounds { count: t, is_exact }));
            }
            let (mut error, last) = (self.forward(t, start), t + (RUN_WORK / self.round_cost()).max(1.0) as u64);
            loop {
                error = self.step(t, &error);
                t += 1;
                self.work_left -= self.round_cost();
                if norm(&error) <= tolerance || t == last {
                    break;
                }
                self.progress.check()?;
            }
            is_exact &= low > tolerance && t < last;
            if t == last {
                let leap = if self.rates[1] < 1.0 { rounds_at(self.rates[1], tolerance / norm(&error)) } else { t };
                t = t.saturating_add(leap);
            }
        }
        Ok(None)
    }

    /// ‖Eₜ‖ at some rounds from 0 to `rounds`, as many as the work that is left allows.
    pub(super) fn curve(&mut self, rounds: u64) -> Result<Vec<(u64, f64)>> {
        let mut curve = Vec::new();
        for t in curve_rounds(rounds, CURVE_POINTS) {
            let error = match self.distortion == Some(1.0) {
                true => Some(self.rates[1].powf(t as f64)),
                false => self.worst_start(t, ACCURACY[1])?.map(|worst| worst.norm[0]),
            };
            curve.extend(error.map(|error| (t, error)));
        }
        Ok(curve)
    }

    /// The multiplications in an average round.
    fn round_cost(&self) -> f64 {
        self.schedule.product().cost() / self.schedule.period() as f64
    }

    /// x − 1πᵀx. Every period starts with it, since rounding along the constants would never decay.
    fn project(&self, mut x: Vec<f64>) -> Vec<f64> {
        let limit = dot(self.weights, &x);
        x.iter_mut().for_each(|entry| *entry -= limit);
        x
    }

    /// The error after round t + 1, from that after round t.
    fn step(&self, t: u64, error: &[f64]) -> Vec<f64> {
        let period = self.schedule.period() as u64;
        let next = self.schedule.product().step((t % period) as usize, error);
        if (t + 1).is_multiple_of(period) { self.project(next) } else { next }
    }

    /// The rounds of the first t that the dense powers cover, and those powers.
    fn leaps(&self, t: u64) -> (u64, impl Iterator<Item = &Dense>) {
        let periods = (t / self.schedule.period() as u64).min((1 << self.powers.len()) - 1);
        let used = self.powers.iter().enumerate().filter(move |(bit, _)| periods >> bit & 1 == 1);
        (periods * self.schedule.period() as u64, used.map(|(_, power)| power))
    }

    /// Eₜ·x
    fn forward(&self, t: u64, x: Vec<f64>) -> Vec<f64> {
        let (covered, powers) = self.leaps(t);
        let leapt = powers.fold(self.project(x), |x, power| power.combination(&x));
        (covered..t).fold(leapt, |error, round| self.step(round, &error))
    }

    /// Eₜᵀ·y
    fn backward(&self, t: u64, y: Vec<f64>) -> Vec<f64> {
        let (transposed, period) = (self.schedule.product().transposed(), self.schedule.period() as u64);
        let project = |mut y: Vec<f64>| {
            let total: f64 = y.iter().sum();
            add_scaled(&mut y, -total, self.weights);
            y
        };
        let (covered, powers) = self.leaps(t);
        let stepped = (covered..t).rev().fold(y, |y, round| {
            let y = if (round + 1).is_multiple_of(period) { project(y) } else { y };
            transposed.step((period - 1 - round % period) as usize, &y)
        });
        project(powers.fold(stepped, |y, power| (0..y.len()).map(|column| dot(power.column(column), &y)).collect()))
    }

    /// Forms the dense powers that reach round t, if that is quicker than running to it. Gives the cost of one product.
    fn prepare(&mut self, t: u64) -> Result<f64> {
        let (size, period) = (self.schedule.size(), self.schedule.period() as u64);
        let (levels, square) = ((t / period).checked_ilog2().map_or(0, |bit| bit as usize + 1), (size as f64).powi(2));
        let forming = levels.saturating_sub(self.powers.len()) as f64 * square * size as f64 / DENSE_SPEED;
        let running = |rounds: u64| 2.0 * LANCZOS_STEPS * rounds as f64 * self.round_cost();
        if size <= DENSE_ROWS && forming + running(period) * size as f64 / LANCZOS_STEPS < running(t) {
            while self.powers.len() < levels {
                self.progress.check()?;
                let next = self.powers.last().map(|last| product(last, last)).unwrap_or_else(|| {
                    let unit = |column: usize| Vec::from_iter((0..size).map(|row| f64::from(row == column)));
                    Dense::from_columns(size, (0..size).map(|column| self.forward(period, unit(column))))
                });
                self.powers.push(next);
            }
        }
        Ok(self.powers.len() as f64 * square + (t - self.leaps(t).0 + 1) as f64 * self.round_cost())
    }

    /// ‖Eₜ‖ and a start that attains it. `None` if the work that is left does not suffice.
    fn worst_start(&mut self, t: u64, accuracy: f64) -> Result<Option<Stretched>> {
        let (size, cost) = (self.schedule.size(), 2.0 * self.prepare(t.min(MAX_ROUNDS))?);
        if t >= MAX_ROUNDS || LANCZOS_STEPS * cost > self.work_left {
            return Ok(None);
        }
        let start = random_vector(&mut self.random, size);
        let forward = |x| self.progress.step("counting rounds", t, None).map(|()| self.forward(t, x));
        let is_close = |[low, high]: [f64; 2]| (high / low).powi(2) <= 1.0 + accuracy;
        let worst = most_stretched(start, forward, |y| Ok(self.backward(t, y)), is_close)?;
        self.work_left -=
            worst.as_ref().map_or(0.0, |worst| worst.steps as f64 * (cost + (2 * size * worst.steps) as f64));
        Ok(worst)
    }
}

/// The rounds in which `rate` shrinks an error by `factor`.
fn rounds_at(rate: f64, factor: f64) -> u64 {
    (factor.ln() / rate.ln()).ceil().max(1.0) as u64
}

/// The condition of Π^½ for Π = diag(π), if the schedule is one matrix and Π^½·P·Π^−½ commutes with its transpose.
fn distortion(schedule: &Schedule, weights: &[f64], random: &mut Random) -> Option<f64> {
    /// The rounding of the weights and of two products with long rows.
    const ROUNDING: f64 = 1e-13;
    let (least, most) = weights.iter().fold((1.0, 0.0), |(least, most), &weight| (weight.min(least), weight.max(most)));
    let ([matrix], true) = (&schedule.factors[..], least > 0.0) else { return None };
    let logarithms = Vec::from_iter(weights.iter().map(|weight| (most / weight).log2() / 2.0));
    // Without I, the test is relative to the links however weak they are.
    let change = &rescaled(matrix, &logarithms) - &sprs::CsMat::<f64>::eye(schedule.size());
    let (transposed, x) = (change.transpose_view().to_csr(), random_vector(random, schedule.size()));
    let mut commutator = change.image(&transposed.image(&x));
    add_scaled(&mut commutator, -1.0, &transposed.image(&change.image(&x)));
    (norm(&commutator) <= ROUNDING * norm_bound(&change).powi(2) * norm(&x)).then(|| (most / least).sqrt())
}
