//! The printed width of a picture.

use std::str::FromStr;

use super::units::POINTS_PER_INCH;
use crate::support::error::{Error, Result};

/// Each unit, and how many of it make an inch.
const UNITS: [(&str, f64); 4] = [("in", 1.0), ("cm", 2.54), ("mm", 25.4), ("pt", POINTS_PER_INCH)];
/// In inches. Below 5 cm the labels leave no room for the data, and 50 in is a poster.
const SENSIBLE: std::ops::RangeInclusive<f64> = 5.0 / 2.54 - 1e-9..=50.0;

/// The printed width of a [`Picture`](crate::Picture), from 5 cm to 50 in. It is parsed from a number and one of the
/// units `in`, `cm`, `mm` and `pt` (1/72 in).
///
/// ```
/// let column: eigenlift::Width = "252pt".parse()?;
/// assert_eq!(column.inches(), 3.5);
/// assert!("3.5".parse::<eigenlift::Width>().is_err());
/// # Ok::<(), eigenlift::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width(f64);

impl Width {
    /// One column of a journal, which also suits a phone.
    pub(crate) const COLUMN: Self = Self(3.5);

    /// The width in inches.
    pub fn inches(self) -> f64 {
        self.0
    }
}

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let in_unit = |(unit, per_inch)| Some(lower.strip_suffix(unit)?.trim_end().parse::<f64>().ok()? / per_inch);
        let refusal = |requirement| Err(Error::argument("the width", format_args!("{text:?}"), requirement));
        match UNITS.into_iter().find_map(in_unit) {
            Some(inches) if SENSIBLE.contains(&inches) => Ok(Self(inches)),
            Some(_) => refusal("from 5cm to 50in"),
            None => refusal("a number with the unit in, cm, mm or pt, such as 3.5in"),
        }
    }
}
