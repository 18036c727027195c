//! An interval that is known to hold some eigenvalues, and the choice of the next shift inside it.

use std::ops::Range;

use rayon::prelude::*;

use crate::support::error::Result;

/// After this many steps on the same eigenvalues, only bisection is used, which is sure to end.
const MOST_MODEL_STEPS: u32 = 30;

/// An eigenvalue, and how far it may be from the true one in the same place of the ascending list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Enclosed {
    pub value: f64,
    pub error: f64,
}

/// What one factorisation of A − shift·I shows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Count {
    pub shift: f64,
    /// The number of eigenvalues under the shift.
    pub below: usize,
    /// ln |det|, unless the product of the pivots left the range of doubles.
    pub log_determinant: Option<f64>,
    /// `below` is exact for a matrix about this far from A, leaving aside a few roundings of A's own entries.
    pub error: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    pub low: Count,
    pub high: Count,
    /// An earlier end of this bracket, with no eigenvalue between it and the end that replaced it. It is the third
    /// point that `modelled_root` needs.
    outer: Option<Count>,
    /// How far the last step moved the low end or, if negative, the high end.
    moved: f64,
    steps: u32,
}

/// Divides brackets until each that `is_wanted` is at most `resolution` wide, or as narrow as rounding allows. `count`
/// may move its shifts by a fraction of that, and is told how many brackets are finished.
pub(super) fn narrowed(
    mut brackets: Vec<Bracket>,
    resolution: f64,
    is_wanted: impl Fn(&Bracket) -> bool,
    count: impl Fn(&[f64], usize) -> Result<Vec<Count>>,
) -> Result<Vec<Bracket>> {
    let mut narrow = Vec::new();
    loop {
        brackets.retain(&is_wanted);
        narrow.extend(brackets.extract_if(.., |bracket| {
            // Inside the noise, counts would only split a multiple eigenvalue into false ones.
            let noise = if bracket.indices().len() > 1 { bracket.low.error.min(bracket.high.error) } else { 0.0 };
            bracket.width() <= resolution.max(noise)
        }));
        if brackets.is_empty() {
            return Ok(narrow);
        }
        let shifts = brackets.par_iter().with_min_len(256).map(|bracket| bracket.next_shift(resolution / 2.0));
        let counts = count(&shifts.collect::<Vec<_>>(), narrow.len())?;
        brackets = brackets.iter().zip(counts).flat_map(|(bracket, count)| bracket.divided(count)).flatten().collect();
    }
}

impl Bracket {
    pub(super) fn new(low: Count, high: Count) -> Self {
        Self { low, high, outer: None, moved: 0.0, steps: 0 }
    }

    /// The places of its eigenvalues in the ascending list of all.
    pub(super) fn indices(&self) -> Range<usize> {
        self.low.below..self.high.below
    }

    fn width(&self) -> f64 {
        self.high.shift - self.low.shift
    }

    /// The best guess in a narrow bracket, where |det|^(1/multiplicity) is linear on either side.
    pub(super) fn interpolated(&self) -> f64 {
        let share = match (self.low.log_determinant, self.high.log_determinant) {
            (Some(low), Some(high)) => logistic((low - high) / self.indices().len() as f64),
            _ => 0.5,
        };
        self.low.shift + self.width() * share
    }

    /// How far from `value` its eigenvalues can be.
    pub(super) fn error_of(&self, value: f64) -> f64 {
        (value - self.low.shift + self.low.error).max(self.high.shift - value + self.high.error)
    }

    /// The next shift, at least `least_step` from either end.
    fn next_shift(&self, least_step: f64) -> f64 {
        let half = self.width() / 2.0;
        let Some(odds) = self.modelled_root().filter(|_| self.steps < MOST_MODEL_STEPS) else {
            return self.low.shift + half;
        };
        let mut step = (self.width() * logistic(-odds.abs())).max(least_step);
        // If one end keeps moving by steps that do not shrink, as it does in rounding noise, the step is made four
        // times as long until it passes the eigenvalue.
        if (odds < 0.0) == (self.moved > 0.0) && step > self.moved.abs() / 2.0 {
            step = step.max(4.0 * self.moved.abs()).min(half);
        }
        if odds < 0.0 { self.low.shift + step } else { self.high.shift - step }
    }

    /// Fits |det(σ)| = |σ − λ|^multiplicity · exp(a + bσ) to three counts. The exponential stands for all the other
    /// eigenvalues, as in Ridders' method. Gives u = ln((λ − low)/(high − λ)), in which the equation is nearly linear.
    fn modelled_root(&self) -> Option<f64> {
        let (outer, width, multiplicity) = (self.outer?, self.width(), self.indices().len() as f64);
        let (near, far, side) =
            if outer.shift < self.low.shift { (self.low, self.high, 1.0) } else { (self.high, self.low, -1.0) };
        // In units of the width, the three shifts are −r, 0 and 1, and λ is at t. A second difference removes a and b:
        // (1 + r)·ln t − r·ln(1 − t) − ln(r + t) = c.
        let r = (near.shift - outer.shift).abs() / width;
        let rise = |count: Count| Some(near.log_determinant? - count.log_determinant?);
        let c = (rise(outer)? + r * rise(far)?) / multiplicity;
        // The left side is concave and rising in u, so Newton's method converges from anywhere.
        let mut u = 0.0;
        for _ in 0..40 {
            let (t, before) = (logistic(u), u);
            let (excess, slope) = ((t / (r + t)).ln() + r * u - c, r + r * (1.0 - t) / (r + t));
            u = (u - excess / slope).clamp(-40.0, 40.0);
            if (u - before).abs() < 1e-6 {
                break;
            }
        }
        Some(side * u)
    }

    /// The one or two brackets that a count inside this one leaves.
    fn divided(&self, mut count: Count) -> [Option<Self>; 2] {
        // Rounding may put counts out of order. What one says about this bracket's eigenvalues still holds.
        count.below = count.below.clamp(self.low.below, self.high.below);
        let (lower, upper) = (Self::new(self.low, count), Self::new(count, self.high));
        let (kept, dropped) = match (lower.indices().is_empty(), upper.indices().is_empty()) {
            (true, _) => (upper, self.low),
            (_, true) => (lower, self.high),
            _ => return [Some(lower), Some(upper)],
        };
        let distance = |other: &Count| (other.shift - count.shift).abs();
        let outer = self.outer.filter(|outer| distance(outer) < distance(&dropped)).or(Some(dropped));
        [Some(Self { outer, moved: count.shift - dropped.shift, steps: self.steps + 1, ..kept }), None]
    }
}

fn logistic(u: f64) -> f64 {
    1.0 / (1.0 + (-u).exp())
}
