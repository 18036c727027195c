//! A user's value for a parameter.

use std::str::FromStr;

use super::choice::{Parameter, Values};
use super::list::Algorithm;
use super::range::{SMALLEST_INPUT, check_range};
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
    algorithm: Option<Algorithm>,
    parameter: Parameter,
    value: f64,
}

impl Setting {
    /// With no algorithm, the value serves all that have the parameter and no setting of their own.
    pub fn new(algorithm: Option<Algorithm>, parameter: Parameter, value: f64) -> Self {
        Self { algorithm: algorithm.map(Algorithm::first_name), parameter, value }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let name = self.parameter.name();
        check_range(name, require_positive(name, self.value)?, SMALLEST_INPUT)?;
        if self.parameter == Parameter::Relaxation && self.value > 1.0 {
            return Err(Error::argument(name, self.value, "above 0 and at most 1"));
        }
        if self.parameter == Parameter::Q && (self.value.fract() != 0.0 || self.value > MOST_FILTER_ROUNDS) {
            return Err(Error::argument(
                "xfilter's q",
                self.value,
                format!("a whole number up to {MOST_FILTER_ROUNDS}"),
            ));
        }
        Ok(())
    }

    fn applies_to(&self, algorithm: Algorithm) -> bool {
        let (_, parameters) = algorithm.signature();
        self.algorithm.is_none_or(|named| named == algorithm.first_name()) && parameters.contains(&self.parameter)
    }

    /// A setting that none of `algorithms` would use is a mistake.
    pub(crate) fn refuse_unused(settings: &[Self], algorithms: &[Algorithm]) -> Result<()> {
        let unused = settings.iter().find(|setting| !algorithms.iter().any(|&algorithm| setting.applies_to(algorithm)));
        let Some(setting) = unused else { return Ok(()) };
        let meant = algorithms
            .iter()
            .find(|other| setting.algorithm.map_or(algorithms.len() == 1, |named| named == other.first_name()));
        let reason = match (meant.map(|meant| (meant, meant.signature().1)), setting.algorithm) {
            (Some((meant, [])), _) => format!("{meant} has no parameters"),
            (Some((meant, parameters)), _) => {
                format!(
                    "{meant} has only {}",
                    Vec::from_iter(parameters.iter().map(|parameter| parameter.name())).join(", ")
                )
            }
            (None, Some(named)) => format!("{named} is not among the algorithms that run"),
            (None, None) => "none of the algorithms that run has this parameter".to_owned(),
        };
        Err(Error::refused(format!("setting {}", setting.parameter), reason))
    }

    /// What `settings` give one algorithm. One that names it outranks one that does not, and a later one an earlier.
    pub(crate) fn given(settings: &[Self], algorithm: Algorithm) -> Values {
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
