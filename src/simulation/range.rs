//! The range of numbers that a simulation accepts.

use crate::support::error::{Error, Result};

/// The fourth power of an input, summed over any graph, must stay finite.
pub(super) const LARGEST_INPUT: f64 = 1e50;
/// The same holds for the reciprocal of a parameter.
pub(super) const SMALLEST_INPUT: f64 = 1e-50;

pub(super) fn check_range(name: &str, value: f64, least: f64) -> Result<()> {
    if (least..=LARGEST_INPUT).contains(&value) {
        return Ok(());
    }
    let least = if least == 0.0 { "0".to_owned() } else { format!("{least:e}") };
    Err(Error::argument(name, format!("{value:?}"), format!("from {least} to {LARGEST_INPUT:e}")))
}
