//! What seeded runs with lost messages show, where nothing exact is known or affordable.

use super::candidate::Candidate;
use super::count::{CURVE_POINTS, Count, Curve, Kind};
use crate::linalg::vector::{fitted_slope, quick_dot};
use crate::methods::Loss;
use crate::support::error::{Error, Result};
use crate::support::random::random_vector;
use crate::support::text::grouped;
use crate::tuning::rounds::curve_rounds;

/// The messages that all runs of one estimate should send: in a search, and for a result.
const MESSAGES: [f64; 2] = [5e7, 3e8];
/// The most that they may send, which takes about ten seconds and a minute.
const MOST_MESSAGES: [f64; 2] = [3e9, 2e10];
/// A round of one run takes as long as this many messages more.
const RUN_OVERHEAD: usize = 20;
/// The least and the most runs for a mean square, and the most for a median.
const RUNS: (usize, usize) = (2, 1000);
const MEDIAN_RUNS: usize = 21;
/// A rate is fitted to the second half of the fall to this share of the starting error, which is well above rounding.
const FALL: f64 = 1e-10;
/// A run whose error has grown by this factor is stopped, before it overflows.
const BLOWN_UP: f64 = 1e100;

impl Candidate<'_> {
    /// How many runs of this length to make. `None` if even the least would take too long.
    fn affordable_runs(self, rounds: f64, is_final: bool) -> Option<usize> {
        let (messages, effort) =
            (rounds * (2 * self.model.graph.edge_count() + RUN_OVERHEAD) as f64, usize::from(is_final));
        let runs = ((MESSAGES[effort] / messages) as usize).clamp(RUNS.0, RUNS.1);
        (runs as f64 * messages <= MOST_MESSAGES[effort]).then_some(runs)
    }

    /// Runs from each of `starts` side by side, each with its own losses. In every round, `goes_on` gets the square of each
    /// run's error over its starting error.
    fn run_with_losses(self, starts: &[Vec<f64>], mut goes_on: impl FnMut(u64, &[f64]) -> bool) -> Result<()> {
        let seeds = (1..).map(|run| self.model.loss.seed.wrapping_add(run));
        let models =
            Vec::from_iter(seeds.take(starts.len()).map(|seed| self.model.with_loss(Loss { seed, ..self.model.loss })));
        let runs = models.iter().zip(starts).map(|(model, start)| self.method().start(model, self.values, start));
        let mut runs = runs.collect::<Result<Vec<_>>>()?;
        let weights = Vec::from_iter((0..starts[0].len()).map(|node| self.norm_weight(node)));
        let mut weighted = weights.clone();
        let mut square = |errors: &[f64]| {
            weighted
                .iter_mut()
                .zip(errors.iter().zip(&weights))
                .for_each(|(product, (error, weight))| *product = error * weight);
            quick_dot(&weighted, errors)
        };
        let first = Vec::from_iter(starts.iter().map(|start| square(start)));
        for round in 0.. {
            self.progress().check()?;
            let squares = Vec::from_iter(runs.iter().zip(&first).map(|(run, first)| square(run.estimates()) / first));
            if !goes_on(round, &squares) {
                break;
            }
            runs.iter_mut()
                .zip(squares)
                .filter(|&(_, square)| square < BLOWN_UP.powi(2))
                .for_each(|(run, _)| run.step());
        }
        Ok(())
    }

    /// The root mean square error in each round, until it meets `tolerance` or `most` rounds are done.
    fn root_mean_squares(self, starts: &[Vec<f64>], tolerance: f64, most: u64) -> Result<Curve> {
        let mut errors = Vec::new();
        self.run_with_losses(starts, |round, squares| {
            errors.push((round, (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()));
            errors[round as usize].1 > tolerance && round < most
        })?;
        Ok(errors)
    }

    fn random_starts(self, runs: usize) -> Vec<Vec<f64>> {
        let mut random = self.random();
        (0..runs).map(|_| self.centred(random_vector(&mut random, self.model.graph.node_count()))).collect()
    }

    /// A node with d neighbours hears nothing for t rounds with probability p^(dt), so no mean-square rate is below this.
    /// Such runs are too rare to be sampled.
    fn silence_rate(self) -> f64 {
        let fewest = self.model.graph.adjacency().counts().min().unwrap_or(1);
        self.model.loss.share.powf(fewest as f64 / 2.0)
    }

    /// One less the fitted mean-square rate, and the work that it took. The gap is expected to be about `expected`.
    pub(super) fn sampled_gap(self, expected: f64, is_final: bool) -> Result<(f64, f64)> {
        let rounds = -FALL.ln() / (expected * (1.0 - self.model.loss.share)).min(0.5);
        let runs = self.affordable_runs(rounds, is_final).ok_or_else(|| {
            let reason =
                format!("seeded runs of about {} rounds would take too long on this graph", grouped(rounds as u64));
            Error::refused(format!("the rate of {} under loss", self.algorithm), reason)
        })?;
        let errors = self.root_mean_squares(
            &self.random_starts(runs),
            FALL,
            (if is_final { 4.0 } else { 1.5 } * rounds) as u64,
        )?;
        let late =
            errors[(errors.len() - 1) / 2..].iter().map(|&(round, error)| (round as f64, error.max(f64::EPSILON).ln()));
        let gap = (-fitted_slope(late).exp_m1()).min(1.0 - self.silence_rate());
        Ok((gap, (8 * errors.len() * runs * self.model.graph.edge_count()) as f64))
    }

    /// The rounds that the root mean square error needs from the values that are worst with no loss.
    pub(super) fn sampled_count(self, tolerance: f64, gap: f64) -> Result<Option<Count>> {
        let worst =
            self.without_loss(|perfect| match perfect.method().recurrence(perfect.model, perfect.values)? {
                Some(recurrence) => perfect.rounds_from_worst_start(&recurrence, tolerance, gap),
                None => Ok(None),
            })?;
        let Some((_, start)) = worst else { return Ok(None) };
        let Some(runs) = self.affordable_runs(-tolerance.ln() / gap.min(0.5), true) else { return Ok(None) };
        self.progress().stage("seeded runs with lost messages")?;
        let errors =
            self.root_mean_squares(&vec![start; runs], tolerance, Count::most_rounds(tolerance, gap, f64::INFINITY))?;
        let (rounds, last) = errors[errors.len() - 1];
        let at_least = (tolerance.ln() / self.silence_rate().ln()).ceil() as u64;
        Ok((last <= tolerance)
            .then(|| Count { rounds: rounds.max(at_least), ..Count::new(rounds, Kind::Estimated, errors) }))
    }

    /// The median error of runs from random values, at some rounds up to `rounds`. `None` if they would take too long.
    pub(super) fn median_errors(self, rounds: u64) -> Result<Option<Curve>> {
        let Some(runs) = self.affordable_runs(rounds as f64, true) else { return Ok(None) };
        self.progress().stage("seeded runs with lost messages")?;
        let (shown, mut medians) = (curve_rounds(rounds, CURVE_POINTS), Vec::new());
        self.run_with_losses(&self.random_starts(runs.min(MEDIAN_RUNS) | 1), |round, squares| {
            if shown[medians.len()] == round {
                let mut sorted = squares.to_vec();
                sorted.sort_by(f64::total_cmp);
                medians.push((round, sorted[sorted.len() / 2].sqrt()));
            }
            round < rounds
        })?;
        Ok(Some(medians))
    }
}
