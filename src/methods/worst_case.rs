//! The worst-case error of a method in closed form: the largest |pₜ| over the eigenvalues of its matrix.

use crate::linalg::vector::largest;
use crate::theory::polynomials::Decay;
use crate::tuning::rounds::{curve_rounds, first_after};

/// Where |pₜ| oscillates, the rounds are tried one by one, up to this many. Past that an upper bound serves.
const MOST_TRIED: u64 = 2_000_000;
const CURVE_POINTS: u32 = 120;

pub(crate) struct WorstCase {
    /// 1 − rate, if the method is tuned for the true spectrum.
    pub gap: f64,
    pub decays: Vec<Decay>,
    /// Whether these are at true eigenvalues and include the slowest, or are samples of where eigenvalues may lie.
    pub exact: bool,
}

impl WorstCase {
    fn error(&self, t: u64) -> f64 {
        largest(self.decays.iter().map(|decay| if self.exact { decay.size(t) } else { decay.envelope(t) }))
    }

    /// The first t at which every decay `is_done`, which it then stays.
    fn last_of(&self, is_done: impl Fn(&Decay, u64) -> bool) -> u64 {
        let later = |t: u64, decay: &Decay| if is_done(decay, t) { t } else { first_after(t, |t| is_done(decay, t)) };
        self.decays.iter().fold(1, later)
    }

    /// The round from which the envelopes are within `tolerance`.
    fn enough(&self, tolerance: f64) -> u64 {
        self.last_of(|decay, t| decay.envelope(t) <= tolerance)
    }

    /// About the round from which the error stays within `tolerance`. The fraction gives a search something to follow.
    pub(crate) fn lasting_rounds(&self, tolerance: f64) -> f64 {
        const MOST_SAVED: usize = 30;
        let enough = self.enough(tolerance);
        let within = (1..enough).rev().take(MOST_SAVED).take_while(|&t| self.error(t) <= tolerance);
        let t = within.last().unwrap_or(enough);
        let (before, after) = (self.error(t - 1), self.error(t).max(f64::MIN_POSITIVE));
        (t - 1) as f64
            + if before > after { ((before / tolerance).ln() / (before / after).ln()).clamp(0.0, 1.0) } else { 1.0 }
    }

    /// The first t at which the error is at most `tolerance`, and whether that is exact. If not, it is an upper bound.
    pub(crate) fn rounds(&self, tolerance: f64) -> (u64, bool) {
        let enough = self.enough(tolerance);
        if !self.exact {
            return (enough, false);
        }
        let earliest = self.last_of(|decay, t| !decay.is_still_above(tolerance, t)).min(enough);
        if enough - earliest > MOST_TRIED {
            return (enough, false);
        }
        // The eigenvalue that is above the tolerance in one round mostly is in the next too, so it is tried first.
        let mut culprit = self.decays[0];
        let is_done = |&t: &u64| {
            let mut decays = std::iter::once(culprit).chain(self.decays.iter().copied());
            decays.find(|decay| decay.size(t) > tolerance).inspect(|&failed| culprit = failed).is_none()
        };
        ((earliest..enough).find(is_done).unwrap_or(enough), true)
    }

    pub(crate) fn curve(&self, rounds: u64) -> Vec<(u64, f64)> {
        curve_rounds(rounds, CURVE_POINTS).into_iter().map(|round| (round, self.error(round))).collect()
    }
}
