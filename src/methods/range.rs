//! The range of numbers that the methods accept.

use crate::formats::Row;
use crate::support::error::{Error, Result};

/// The fourth power of an input, summed over any graph, must stay finite.
pub(crate) const LARGEST_INPUT: f64 = 1e50;
/// The same holds for the reciprocal of a parameter.
pub(crate) const SMALLEST_INPUT: f64 = 1e-50;

pub(crate) fn check_range(name: &str, value: f64, least: f64) -> Result<()> {
    if (least..=LARGEST_INPUT).contains(&value) {
        return Ok(());
    }
    let least = if least == 0.0 { "0".to_owned() } else { format!("{least:e}") };
    Err(Error::argument(name, format!("{value:?}"), format!("from {least} to {LARGEST_INPUT:e}")))
}

/// For the regulariser's weight, or ε.
pub(crate) fn check_regulariser(weight: f64) -> Result<()> {
    if weight == 0.0 { Ok(()) } else { check_range("a regulariser that is not 0", weight, SMALLEST_INPUT) }
}

/// The number in a column, which must be small enough for a simulation.
pub(crate) fn bounded(row: &Row, column: usize) -> Result<f64> {
    match row.number(column)? {
        value if value.abs() <= LARGEST_INPUT => Ok(value),
        value => Err(row.error(format!("{value:e} is past the limit of {LARGEST_INPUT:e}; use larger units"))),
    }
}
