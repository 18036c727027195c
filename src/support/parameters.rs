//! The parameters of the two iterations. `rho`, `gamma` and `alpha` are the paper's ρ, γ and α.

use serde::Serialize;

use super::error::{Error, Result, require_positive};

/// Squares and products of the parameters must neither overflow nor vanish.
pub(crate) const PARAMETER_RANGE: std::ops::RangeInclusive<f64> = 1e-50..=1e50;

/// Fails unless `value` can serve as ρ, γ or α.
pub(crate) fn check_parameter(name: &str, value: f64) -> Result<()> {
    if PARAMETER_RANGE.contains(&require_positive(name, value)?) {
        return Ok(());
    }
    Err(Error::argument(name, format!("{value:e}"), "between 1e-50 and 1e50"))
}

/// ADMM's penalty ρ and relaxation γ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AdmmParameters {
    pub rho: f64,
    pub gamma: f64,
}

/// The parameters that a result was computed at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Parameters {
    /// ADMM's penalty ρ.
    pub rho: f64,
    /// ADMM's relaxation γ.
    pub gamma: f64,
    /// Gradient descent's step α.
    pub alpha: f64,
}

/// The parameters of one matrix. Those that it does not depend on are absent.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct UsedParameters {
    /// ADMM's penalty ρ.
    pub rho: Option<f64>,
    /// ADMM's relaxation γ.
    pub gamma: Option<f64>,
    /// Gradient descent's step α.
    pub alpha: Option<f64>,
}

impl AdmmParameters {
    pub(crate) fn used(self) -> UsedParameters {
        UsedParameters { rho: Some(self.rho), gamma: Some(self.gamma), alpha: None }
    }

    pub(crate) fn with_alpha(self, alpha: f64) -> Parameters {
        Parameters { rho: self.rho, gamma: self.gamma, alpha }
    }
}
