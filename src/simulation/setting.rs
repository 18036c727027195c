//! A user's value for a parameter.

use std::str::FromStr;

use super::range::{SMALLEST_INPUT, check_range};
use crate::methods::{Algorithm, Parameter, Values};
use crate::support::error::{Error, Result, require_positive};

/// The cap on xFILTER's Q, which keeps a single iteration from running for hours.
const MOST_FILTER_ROUNDS: f64 = 1e6;

/// A value for a parameter.
///
/// ```
/// use eigenlift::simulation::{Algorithm, Parameter, Setting};
///
/// assert_eq!("pdmm.rho=0.5".parse::<Setting>()?, Setting::new(Some(Algorithm::Pdmm), Parameter::Rho, 0.5));
/// # Ok::<(), eigenlift::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    pub(super) algorithm: Option<Algorithm>,
    pub(super) parameter: Parameter,
    value: f64,
}

impl Setting {
    /// With no algorithm, the value serves all that have the parameter and no setting of their own.
    pub fn new(algorithm: Option<Algorithm>, parameter: Parameter, value: f64) -> Self {
        Self { algorithm, parameter, value }
    }

    pub(super) fn check(&self) -> Result<()> {
        let name = self.parameter.name();
        check_range(name, require_positive(name, self.value)?, SMALLEST_INPUT)?;
        if self.parameter == Parameter::Q && (self.value.fract() != 0.0 || self.value > MOST_FILTER_ROUNDS) {
            return Err(Error::argument(
                "xfilter's q",
                self.value,
                format!("a whole number up to {MOST_FILTER_ROUNDS}"),
            ));
        }
        Ok(())
    }

    pub(super) fn applies_to(&self, algorithm: Algorithm) -> bool {
        let (_, parameters) = algorithm.signature();
        self.algorithm.is_none_or(|named| named == algorithm) && parameters.contains(&self.parameter)
    }

    /// What `settings` give one algorithm. One that names it outranks one that does not, and a later one an earlier.
    pub(super) fn given(settings: &[Self], algorithm: Algorithm) -> Values {
        let mut applying = Vec::from_iter(settings.iter().filter(|setting| setting.applies_to(algorithm)));
        applying.sort_by_key(|setting| setting.algorithm.is_some());
        applying.into_iter().map(|setting| (setting.parameter, setting.value)).collect()
    }
}

/// Reads `NAME=VALUE` or `ALGORITHM.NAME=VALUE`.
impl FromStr for Setting {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let misuse = || Error::argument("a setting", format!("{text:?}"), "like rho=0.5 or pdmm.rho=0.5");
        let (name, value) = text.split_once('=').ok_or_else(misuse)?;
        let (algorithm, parameter) = name.trim().split_once('.').map_or((None, name.trim()), |(a, p)| (Some(a), p));
        let value = value.trim().parse().map_err(|_| misuse())?;
        Ok(Self::new(algorithm.map(str::parse).transpose()?, parameter.parse()?, value))
    }
}
