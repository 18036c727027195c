//! The spectrum of a matrix about which nothing is known, or of a product of such, with bounds on its rate.
//!
//! The matrix may be far from normal. It is split into its strongly connected blocks, whose eigenvalues are its own.
//! Each block is balanced and solved by itself, and each error follows from a residual and a condition.

mod irreducible;
mod schedule;

pub(crate) use irreducible::RESOLUTION;
pub(crate) use schedule::Schedule;

use self::irreducible::Part;
use super::measured::nearest;
use super::{ComputedValue, Eigensolution, Quality, Search, Solver};
use crate::linalg::product::norm_bound;
use crate::linalg::vector::largest;
use crate::support::error::Result;
use crate::support::text::{magnitude, rate};

/// A modulus that is within this of 1 for certain is 1 as nearly as can be told.
const ON_THE_CIRCLE: f64 = 1e-11;
/// A schedule ends in finitely many rounds if a period leaves at most the first of these, and that makes the second a
/// bound on the rate of one round. Over a longer period, rounding could hide any rate.
const FINITE_TIME: (f64, f64) = (1e-9, 0.5);

/// Eigenvalues of one period, and what they settle.
pub(crate) struct GeneralSpectrum {
    pub measured: Eigensolution,
    /// The least and the most that the rate of one round may be.
    pub range: [f64; 2],
    /// The rate of one round and its error, if it is resolved.
    pub rate: Option<(f64, f64)>,
    /// Whether the rate is below 1, if the eigenvalues settle that.
    pub converges: Option<bool>,
    /// Doubts that leave the rate standing.
    pub warnings: Vec<String>,
}

pub(crate) fn measure(schedule: &Schedule, search: Search) -> Result<GeneralSpectrum> {
    let mut all = Part { values: Vec::new(), floors: Vec::new(), trouble: None, copies_whole: true };
    // Below this modulus, some block may have eigenvalues that were not found.
    let mut cut_off: Option<f64> = None;
    for block in &schedule.blocks {
        let part = irreducible::measure(schedule, block, search)?;
        if part.values.iter().map(|computed| computed.multiplicity).sum::<usize>() < block.rows.len() {
            let least = part.values.iter().map(|computed| computed.value.norm()).reduce(f64::min);
            cut_off = Some(largest([cut_off, least].into_iter().flatten()));
        }
        all.values.extend(part.values);
        all.floors.extend(part.floors);
        (all.trouble, all.copies_whole) = (all.trouble.or(part.trouble), all.copies_whole && part.copies_whole);
    }
    let unit = find_unit(schedule, &all, cut_off.unwrap_or(0.0));
    let warnings = unit_warning(schedule, unit.map(|unit| &all.values[unit])).into_iter().collect();
    let [low, high] = all.modulus_range(unit);
    let converges = converges(schedule, &all, unit);
    if let Some(unit) = unit {
        let mut closed = schedule.closed_blocks();
        let is_markov_chain = schedule.is_nonnegative && schedule.period() == 1 && schedule.rows.are_one;
        all.values[unit].is_simple = converges == Some(true) || (is_markov_chain && closed.nth(1).is_none());
        all.values.swap(0, unit);
    }
    let is_listed =
        |computed: &ComputedValue| computed.multiplicity > 0 && computed.value.norm() >= cut_off.unwrap_or(0.0);
    let unit = unit.map(|_| 0).filter(|_| is_listed(&all.values[0]));
    all.values.retain(is_listed);
    let solver = if cut_off.is_some() { Solver::Arnoldi } else { Solver::Dense };
    let rounding = schedule.size() as f64 * f64::EPSILON * largest(schedule.factors.iter().map(norm_bound));
    let mut measured = Eigensolution::new(all.values, solver, schedule.size(), rounding);
    (measured.unit, measured.copies_whole) = (unit, all.copies_whole);

    let per_round = |modulus: f64| modulus.powf((schedule.period() as f64).recip());
    let range = [low, high].map(per_round);
    // What cannot be told from 0 is given as 0.
    let value = if low == 0.0 { Some(0.0) } else { measured.rate().map(per_round) };
    let estimate = value.map(|value| (value, (range[1] - value).max(value - range[0])));
    let is_finite_time = low == 0.0 && high <= FINITE_TIME.0 && range[1] <= FINITE_TIME.1;
    let resolved = estimate.filter(|&(value, error)| is_finite_time || error <= RESOLUTION * value.max(1.0));
    if resolved.is_none() {
        let cause = all.trouble.unwrap_or_else(|| "rounding moves the eigenvalues too far".to_owned());
        let known = match range {
            [0.0, f64::INFINITY] => String::new(),
            [low, f64::INFINITY] => format!("; it is at least {}", rate(low)),
            [low, high] => format!("; it lies between {} and {}", rate(low), rate(high)),
        };
        measured.quality = Quality::Unresolved(format!("the rate is not resolved, because {cause}{known}"));
    }
    // The matrix as it was saved differs from the one that was measured by about the error of its sums.
    let saved = schedule.unit_sums().and_then(|sums| sums.of_each).unwrap_or(0.0);
    let rate = resolved.map(|(value, error)| (value, error + saved));
    Ok(GeneralSpectrum { measured, range, rate, converges, warnings })
}

/// The position of the value that stands for the eigenvalue 1. The search reached down to the modulus `cut_off`.
fn find_unit(schedule: &Schedule, all: &Part, cut_off: f64) -> Option<usize> {
    let position = nearest(&all.values, 1.0)?;
    let ComputedValue { value, error, .. } = all.values[position];
    let is_one = (value - 1.0).norm() <= error.min(RESOLUTION) + schedule.sum_slack() + 2.0 * f64::EPSILON;
    let must_be_there = schedule.unit_sums().is_some() && all.trouble.is_none() && cut_off < 1.0;
    (is_one || must_be_there).then_some(position)
}

/// What was assumed in taking an eigenvalue for 1, if anything was.
fn unit_warning(schedule: &Schedule, unit: Option<&ComputedValue>) -> Option<String> {
    let error = unit.map(|unit| unit.error).filter(|&error| error > ON_THE_CIRCLE && schedule.unit_sums().is_none());
    let nearly =
        error.map(|error| format!("an eigenvalue that is within {} of 1 was taken for 1", magnitude(2.0 * error)));
    nearly.or_else(|| schedule.repair_warning())
}

fn converges(schedule: &Schedule, all: &Part, unit: Option<usize>) -> Option<bool> {
    // What moves the eigenvalue 1 off its place may move a second copy of it just inside the circle.
    let slack = schedule.sum_slack();
    let [low, high] = all.modulus_range(unit);
    let is_on_circle = |(position, computed): (usize, &ComputedValue)| {
        Some(position) != unit
            && (computed.value.norm() - 1.0).abs() <= computed.error
            && computed.error <= ON_THE_CIRCLE
    };
    if high + slack < 1.0 {
        return Some(true);
    }
    (low >= 1.0 + slack || all.values.iter().enumerate().any(is_on_circle)).then_some(false)
}
