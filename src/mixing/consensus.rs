//! What the nodes agree on, or why they do not.

use serde::Serialize;

use super::weights::weights;
use crate::linalg::vector::largest;
use crate::spectrum::Search;
use crate::spectrum::general::{GeneralSpectrum, Schedule};
use crate::support::error::Result;
use crate::support::named::named_enum;
use crate::support::text::{grouped, magnitude, rate};

/// Weights that differ from 1/n by at most this share are equal as nearly as they are computed.
const EVEN: f64 = 1e-8;
/// If the columns sum to 1 within their digits, weights within this share are taken for equal, with a warning.
const NEARLY_EVEN: f64 = 1e-3;

named_enum! {
    /// The value on which the nodes agree.
    pub enum Limit ("the limit") {
        /// The plain mean of their values.
        Mean = "mean",
        /// A mean in which some nodes count for more.
        WeightedMean = "weighted-mean",
        /// They reach no mean.
        None = "none",
    }
}

/// Where an iteration leads.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Consensus {
    /// The limit. Absent if that is not resolved.
    pub limit: Option<Limit>,
    /// Why, in a phrase. Its wording may change.
    pub reason: String,
    /// The most by which the sum of a row misses 1. For a schedule, the rows are those of its product.
    pub row_sum_error: f64,
    /// The same for the columns.
    pub column_sum_error: f64,
    /// π, where there is a limit: the nodes agree on πᵀc for the values c. It sums to 1.
    pub weights: Option<Vec<f64>>,
}

/// Whether the iteration converges from every start, and if not, why not.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Converges,
    /// This many groups of nodes keep to their own values.
    Split(usize),
    /// The values go round in this many steps.
    Cycles(usize),
    Grows,
    /// An eigenvalue other than a single 1 has the modulus 1.
    Persists,
    Unresolved,
}

impl Outcome {
    /// The pattern decides where it can, since it needs no threshold however slow the iteration is.
    pub(super) fn of(schedule: &Schedule, spectrum: &GeneralSpectrum) -> Self {
        let closed = Vec::from_iter(schedule.closed_blocks());
        if spectrum.range[0] > 1.0 + schedule.sum_slack() + f64::EPSILON {
            return Self::Grows;
        }
        if closed.len() > 1 && schedule.rows.are_one {
            return Self::Split(closed.len());
        }
        match (schedule.unit_roots(closed[0]), spectrum.converges) {
            (Some(1), _) | (None, Some(true)) => Self::Converges,
            (Some(roots), _) => Self::Cycles(roots),
            (None, Some(false)) => Self::Persists,
            (None, None) => Self::Unresolved,
        }
    }

    pub(super) fn converges(self) -> Option<bool> {
        (self != Self::Unresolved).then_some(self == Self::Converges)
    }
}

impl Consensus {
    /// The verdict, and what to warn of.
    pub(super) fn new(
        schedule: &Schedule,
        outcome: Outcome,
        has_unit: bool,
        search: Search,
    ) -> Result<(Self, Option<String>)> {
        let (Schedule { rows, columns, .. }, size) = (schedule, schedule.size());
        let (agrees, even) = (outcome == Outcome::Converges && rows.are_one, || vec![(size as f64).recip(); size]);
        let found = if !agrees {
            None
        } else if schedule.keeps_the_mean() {
            Some(even())
        } else {
            weights(schedule, search)?
        };
        let unevenness =
            found.as_ref().map(|weights| largest(weights.iter().map(|weight| (weight * size as f64 - 1.0).abs())));
        let is_mean = columns.are_one && unevenness.is_some_and(|share| share <= NEARLY_EVEN);
        let warning = unevenness.filter(|&share| is_mean && share > EVEN).map(|share| {
            format!(
                "rounding leaves the nodes' weights uneven by {} of their size; they were taken for equal",
                magnitude(share)
            )
        });
        let [row, column] = [("row", rows), ("column", columns)]
            .map(|(line, sums)| format!("{line} {} sums to {}", grouped(sums.worst.1 + 1), rate(sums.worst.0)));
        let none = |reason: String| (Some(Limit::None), reason);
        let (limit, reason) = match outcome {
            Outcome::Grows => none("an eigenvalue lies outside the unit circle, so the values grow".into()),
            Outcome::Split(groups) => none(format!("{} groups of nodes never hear from outside", grouped(groups))),
            Outcome::Cycles(steps) => {
                none(format!("the values go round in {} steps, and never settle", grouped(steps)))
            }
            Outcome::Persists => none("an eigenvalue besides a single 1 lies on the unit circle".into()),
            _ if is_mean => (Some(Limit::Mean), "every row and every column sums to 1".into()),
            _ if agrees && columns.are_one && found.is_none() => {
                (None, "the nodes agree, but some links are too weak for the sums to show on which mean".into())
            }
            _ if agrees && columns.are_one => {
                (Some(Limit::WeightedMean), "the rows sum to 1, but some nodes give more than they take".into())
            }
            _ if agrees => (Some(Limit::WeightedMean), format!("the rows sum to 1, but {column}")),
            Outcome::Unresolved if rows.are_one => {
                (None, "the rows sum to 1, but the other eigenvalues are not shown to be inside the unit circle".into())
            }
            _ if columns.are_one => none(format!(
                "the columns sum to 1 but {row}, so the total is kept and the nodes do not agree; is the matrix transposed?"
            )),
            Outcome::Converges if !has_unit => none(format!("every value decays to 0; {row}, not 1")),
            _ => none(format!("{row}, not 1, so equal values do not stay as they are")),
        };
        let weights = if is_mean { Some(even()) } else { found };
        Ok((Self { limit, reason, row_sum_error: rows.error(), column_sum_error: columns.error(), weights }, warning))
    }
}
