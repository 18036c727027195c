//! Where an algorithm's parameters come from: the user, a search, or the defaults.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::algorithm::{Algorithm, Parameter};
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
        self.algorithm.is_none_or(|named| named == algorithm) && algorithm.parameters().contains(&self.parameter)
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

/// The values that a search tries for one parameter.
#[derive(Clone, Copy)]
pub(super) enum Span {
    Linear(f64, f64),
    Log(f64, f64),
    /// Rounded to whole numbers.
    Whole(f64, f64),
}

impl Span {
    fn at(self, share: f64) -> f64 {
        match self {
            Self::Linear(low, high) => low + share * (high - low),
            Self::Log(low, high) => low * (high / low).powf(share),
            Self::Whole(low, high) => Self::Log(low, high).at(share).round(),
        }
    }

    fn share(self, value: f64) -> f64 {
        let share = match self {
            Self::Linear(low, high) => (value - low) / (high - low),
            Self::Log(low, high) | Self::Whole(low, high) => (value / low).ln() / (high / low).ln(),
        };
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    }
}

/// Hands an algorithm its parameters one by one, so a default or a span may depend on those before it.
pub(super) struct Choice<'a> {
    algorithm: Algorithm,
    settings: &'a [Setting],
    /// A search's point in the unit cube, with a coordinate for each parameter that is not set. Empty for defaults.
    point: &'a [f64],
    pub values: BTreeMap<Parameter, f64>,
    /// Where in that cube the values lie.
    pub position: Vec<f64>,
}

impl<'a> Choice<'a> {
    pub(super) fn new(algorithm: Algorithm, settings: &'a [Setting], point: &'a [f64]) -> Self {
        Self { algorithm, settings, point, values: BTreeMap::new(), position: Vec::new() }
    }

    pub(super) fn pick(&mut self, parameter: Parameter, default: f64, span: Span) -> f64 {
        let settings = self.settings.iter().filter(|set| set.parameter == parameter && set.applies_to(self.algorithm));
        let value = settings.max_by_key(|set| set.algorithm.is_some()).map(|set| set.value).unwrap_or_else(|| {
            let value = self.point.get(self.position.len()).map_or(default, |&share| span.at(share));
            self.position.push(span.share(value));
            value
        });
        self.values.insert(parameter, value);
        value
    }
}
