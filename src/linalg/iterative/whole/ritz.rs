//! The Ritz values of a run that are shown to be eigenvalues.
//!
//! Suppose that some change of the run's last diagonal entry puts two Ritz values in a narrow interval. A combination of
//! their vectors then has the last entry 0, so its residual in the whole problem is under the interval's width. By
//! Paige's analysis an eigenvalue then lies there, up to rounding, however much orthogonality the basis has lost.

use super::sturm::{Sample, Tridiagonal};
use crate::linalg::bracket::{Bracket, Enclosed, narrowed};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// These are shares of the norm. Ritz values are found to `RESOLUTION`, and tested on an interval of `REACH` to each side.
const RESOLUTION: f64 = 2e-14;
const REACH: f64 = 2.5e-13;
/// Values are distinct if they are this many times `REACH` apart, which leaves one for rounding between their intervals.
const APART: f64 = 3.0;
/// A spurious value grows from rounding, so its weight is about (ε/d)² at the distance d from an eigenvalue.
/// One whose weight times d² is under `SPURIOUS` is taken for that, where d counts as at most `FAR`.
const SPURIOUS: f64 = 1e-30;
const FAR: f64 = 1e-6;

pub(super) struct Distinct {
    /// In ascending order.
    pub values: Vec<f64>,
    /// The intervals between them in which a Ritz value has yet to converge.
    open: Vec<[f64; 2]>,
    norm: f64,
}

impl Distinct {
    pub(super) fn new(norm: f64) -> Self {
        Self { values: Vec::new(), open: vec![Self::everywhere(norm)], norm }
    }

    /// Values that cannot be told from the deflated 0 are left out.
    fn everywhere(norm: f64) -> [f64; 2] {
        [APART * REACH * norm, 1.01 * norm]
    }

    /// The most that a value is from its eigenvalue.
    pub(super) fn error(&self) -> f64 {
        APART / 2.0 * REACH * self.norm
    }

    pub(super) fn enclosed(&self) -> Vec<Enclosed> {
        self.values.iter().map(|&value| Enclosed { value, error: self.error() }).collect()
    }

    /// Whether more steps are not expected to find another value.
    pub(super) fn is_settled(&self) -> bool {
        self.open.is_empty()
    }

    /// Takes the Ritz values in the open intervals that pass the test. If the run `is_exhausted` it has spanned an
    /// invariant subspace, and all are eigenvalues.
    pub(super) fn search(&mut self, run: &Tridiagonal, is_exhausted: bool, progress: &Progress) -> Result<()> {
        let count = |shifts: &[f64]| Ok(run.sample(shifts, progress)?.iter().map(|sample| sample.count).collect());
        let ends: Vec<_> = count(self.open.as_flattened())?;
        let brackets = ends.as_chunks().0.iter().map(|&[low, high]| Bracket::new(low, high)).collect();
        let narrow = narrowed(
            brackets,
            RESOLUTION * self.norm,
            |bracket| !bracket.indices().is_empty(),
            |shifts, _| count(shifts),
        )?;
        let mut candidates = Vec::from_iter(narrow.iter().map(Bracket::interpolated));
        candidates.sort_by(f64::total_cmp);

        let (reach, apart) = (REACH * self.norm, APART * REACH * self.norm);
        let shifts = Vec::from_iter(candidates.iter().flat_map(|&value| [value - reach, value, value + reach]));
        let (mut passed, mut pending) = (Vec::<(f64, f64)>::new(), Vec::new());
        for (&value, &[low, own, high]) in candidates.iter().zip(run.sample(&shifts, progress)?.as_chunks().0) {
            match passed.last_mut().filter(|last| value - last.0 <= apart) {
                _ if !is_exhausted && !holds_an_eigenvalue(low, high) => {
                    pending.push((value, low.weight.max(high.weight)))
                }
                // The run repeats a converged value. The heaviest repeat is the nearest to the eigenvalue.
                Some(last) if own.weight > last.1 => *last = (value, own.weight),
                Some(_) => {}
                None => passed.push((value, own.weight)),
            }
        }
        self.values.extend(passed.iter().map(|passed| passed.0));
        self.values.sort_by(f64::total_cmp);

        let [bottom, top] = Self::everywhere(self.norm);
        let gap_around = |(value, weight): (f64, f64)| {
            let above = self.values.partition_point(|&known| known < value);
            let low = above.checked_sub(1).map_or(bottom, |below| self.values[below] + apart);
            let high = self.values.get(above).map_or(top, |known| known - apart);
            let distance = ((value - low).min(high - value) / self.norm).min(FAR);
            (distance > 0.0 && weight * distance * distance > SPURIOUS).then_some([low, high])
        };
        self.open = pending.into_iter().filter_map(gap_around).collect();
        self.open.dedup();
        Ok(())
    }
}

/// Whether the ratio takes some value twice between the two shifts. Changing the last diagonal entry by that value makes
/// both places Ritz values.
fn holds_an_eigenvalue(low: Sample, high: Sample) -> bool {
    let poles_below = |sample: Sample| sample.count.below as isize - isize::from(sample.ratio.is_sign_positive());
    match poles_below(high) - poles_below(low) {
        1 => high.ratio >= low.ratio,
        poles => poles > 1,
    }
}
