//! Many eigenvalues of a sparse symmetric matrix, by counting those under a shift. It needs no dense matrix.
//!
//! Counts separate the eigenvalues, with their multiplicities, and a model of the determinant closes in on each.
//! There is no pivoting, so a count is unreliable near an eigenvalue that a leading block shares: at a distance t, its
//! error is about ε/t. Each count measures that growth, and the eigenvalues that it leaves in doubt are confirmed, or
//! found again, in double-double arithmetic.
//!
//! No bracket's steps depend on another's, so the number of threads never changes a result.

mod arithmetic;
mod count;
mod schedule;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;
use std::ops::Range;

use rayon::prelude::*;

use self::arithmetic::{Arithmetic, DoubleDouble, LANES, Lanes};
use self::count::Pass;
use self::schedule::Schedule;
use super::cost::Cost;
use super::symbolic::Symbolic;
use crate::linalg::bracket::{Bracket, Count, Enclosed, narrowed};
use crate::linalg::native::vectorised;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// A bracket is narrowed to about this part of the mean diagonal entry.
const RESOLUTION: f64 = 1e-12;
/// An eigenvalue with a larger error than this part of the mean diagonal entry is checked in double-double arithmetic.
const ACCEPTED: f64 = 2e-11;
/// The roundings of the matrix's own entries, relative to its norm.
const ENTRY_ERROR: f64 = 4.0 * f64::EPSILON;

/// Finds the eigenvalues of one matrix from the inertia of its shifted LDLᵀ factors.
pub(crate) struct InertiaCounter {
    schedule: Schedule,
    /// The matrix is divided by this power of two, which brings its mean diagonal entry near 1.
    unit: f64,
    /// No eigenvalue of the scaled matrix is above this.
    ceiling: f64,
    /// The width to which brackets are narrowed. It is a power of two.
    resolution: f64,
}

impl InertiaCounter {
    /// For a matrix with these entries, whose eigenvalues all lie between 0 and `ceiling`.
    pub(crate) fn new(
        symbolic: &Symbolic,
        diagonal: impl Fn(usize) -> f64,
        off_diagonal: impl Fn(usize) -> f64,
        ceiling: f64,
    ) -> Self {
        let power_below = |value: f64| value.log2().floor().exp2();
        let unit = power_below((0..symbolic.order()).map(&diagonal).sum::<f64>() / symbolic.order() as f64);
        let schedule = Schedule::new(symbolic, |row| diagonal(row) / unit, |pair| off_diagonal(pair) / unit);
        let resolution = power_below(RESOLUTION.max(64.0 * f64::EPSILON * ceiling / unit));
        Self { schedule, unit, ceiling: ceiling / unit, resolution }
    }

    /// The time that one eigenvalue takes on two cores of the machine in docs/reference/performance.md. A processor without AVX2
    /// takes about 2.5 times as long. That is left out, so that a graph gets the same solver everywhere.
    pub(crate) fn seconds_for_each(order: usize, cost: Cost) -> f64 {
        1e-9 * (0.7 * cost.multiplications + 1.5 * cost.entries + 3.0 * order as f64)
    }

    /// The eigenvalues at these places of the ascending list. Those that are `known`, which must be distinct and in
    /// ascending order, are taken over where the counts show that none is missing beside them.
    pub(crate) fn eigenvalues(
        &self,
        places: Range<usize>,
        known: &[Enclosed],
        progress: &Progress,
    ) -> Result<Vec<Enclosed>> {
        let order = self.schedule.steps.len();
        let end = |shift: f64, below: usize| Count { shift, below, log_determinant: None, error: 0.0 };
        let (bottom, top) = (end(-0.01, 0), end(1.01 * self.ceiling, order));
        let mut found = vec![Enclosed { value: 0.0, error: f64::INFINITY }; order];
        let wanted: Vec<bool> = (0..order).map(|place| places.contains(&place)).collect();
        let open = self.place_known(Bracket::new(bottom, top), known, &mut found, progress)?;
        self.narrow::<Lanes>(open, &wanted, &mut found, progress)?;

        // Each eigenvalue that is in doubt gets a count in double-double arithmetic on either side of it.
        let accepted = ACCEPTED.max(2.0 * self.resolution);
        let mut doubted: Vec<bool> = (0..order).map(|place| wanted[place] && found[place].error > accepted).collect();
        let doubts = found.iter().zip(&doubted).filter(|(_, doubted)| **doubted).map(|(found, _)| found.value);
        let mut shifts: Vec<f64> =
            doubts.flat_map(|value| [-0.5, 0.5].map(|side| self.on_grid(value + side * accepted))).collect();
        shifts.sort_by(f64::total_cmp);
        shifts.dedup();
        let counts = self.count::<DoubleDouble>(&shifts, progress)?;
        let (mut low, mut brackets) = (bottom, Vec::new());
        for high in counts.into_iter().filter(|count| count.error < self.resolution).chain([top]) {
            let bracket = Bracket::new(low, Count { below: high.below.max(low.below), ..high });
            // A simple eigenvalue keeps its first value if that is confirmed. The copies of a multiple one must agree.
            if bracket.indices().len() == 1 && doubted[low.below] {
                found[low.below].error = bracket.error_of(found[low.below].value);
                doubted[low.below] = found[low.below].error > accepted;
            }
            low = bracket.high;
            brackets.push(bracket);
        }
        self.narrow::<DoubleDouble>(brackets, &doubted, &mut found, progress)?;

        let mut previous = 0.0;
        let finish = |&Enclosed { value, error }: &Enclosed| {
            previous = value.max(previous);
            let error = error + (previous - value) + ENTRY_ERROR * self.ceiling;
            Enclosed { value: self.unit * previous, error: self.unit * error }
        };
        Ok(found[places].iter().map(finish).collect())
    }

    /// Halves the list of `known` values until each part is all that its bracket holds. Returns the other brackets.
    fn place_known(
        &self,
        whole: Bracket,
        known: &[Enclosed],
        found: &mut [Enclosed],
        progress: &Progress,
    ) -> Result<Vec<Bracket>> {
        let scaled = |known: &Enclosed| Enclosed { value: known.value / self.unit, error: known.error / self.unit };
        let known = Vec::from_iter(known.iter().map(scaled));
        let (mut parts, mut open) = (vec![(whole, &known[..])], Vec::new());
        while !parts.is_empty() {
            parts.retain(|&(bracket, values)| {
                let is_inside = |known: &Enclosed| {
                    bracket.low.shift + bracket.low.error < known.value - known.error
                        && known.value + known.error < bracket.high.shift - bracket.high.error
                };
                if bracket.indices().len() == values.len() && values.iter().all(is_inside) {
                    found[bracket.indices()].copy_from_slice(values);
                    return false;
                }
                open.extend((values.len() < 2).then_some(bracket));
                values.len() >= 2
            });
            let halves = Vec::from_iter(parts.iter().map(|(_, values)| values.split_at(values.len() / 2)));
            let between = halves.iter().map(|(lower, upper)| lower[lower.len() - 1].value.midpoint(upper[0].value));
            let counts = self.count::<Lanes>(&Vec::from_iter(between.map(|shift| self.on_grid(shift))), progress)?;
            let divided = parts.iter().zip(counts).zip(halves).flat_map(|(((bracket, _), count), (lower, upper))| {
                let count = Count { below: count.below.clamp(bracket.low.below, bracket.high.below), ..count };
                [(Bracket::new(bracket.low, count), lower), (Bracket::new(count, bracket.high), upper)]
            });
            parts = divided.collect();
        }
        Ok(open)
    }

    /// Narrows brackets until each wanted eigenvalue is in one that is narrow enough, or as narrow as rounding allows.
    fn narrow<Number: Arithmetic>(
        &self,
        brackets: Vec<Bracket>,
        wanted: &[bool],
        found: &mut [Enclosed],
        progress: &Progress,
    ) -> Result<()> {
        let total = wanted.iter().filter(|&&wanted| wanted).count();
        let count = |shifts: &[f64], done: usize| {
            progress.step("counting eigenvalues", done.min(total) as u64, Some(total as u64))?;
            self.count::<Number>(&Vec::from_iter(shifts.iter().map(|&shift| self.on_grid(shift))), progress)
        };
        for bracket in narrowed(brackets, self.resolution, |bracket| wanted[bracket.indices()].contains(&true), count)?
        {
            let value = bracket.interpolated();
            for place in bracket.indices().filter(|&place| wanted[place]) {
                found[place] = Enclosed { value, error: bracket.error_of(value) };
            }
        }
        Ok(())
    }

    /// The nearest odd multiple of a sixteenth of the resolution. That keeps shifts off the simple numbers, such as 1,
    /// at which a pivot would be exactly 0.
    fn on_grid(&self, shift: f64) -> f64 {
        let spacing = self.resolution / 8.0;
        ((shift / spacing).floor() + 0.5) * spacing
    }

    fn count<Number: Arithmetic>(&self, shifts: &[f64], progress: &Progress) -> Result<Vec<Count>> {
        let pass = |shifts| {
            progress.check()?;
            Ok(vectorised(Pass::<Number> { schedule: &self.schedule, shifts, number: PhantomData }))
        };
        Ok(shifts.par_chunks(LANES).map(pass).collect::<Result<Vec<_>>>()?.concat())
    }
}
