//! The ρ and γ that a picture is drawn at.

use crate::measurements::Measurements;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;

/// A plot's numbers, and why they cannot be trusted if that is so.
pub(super) type Checked<T> = (T, Option<String>);

/// The ρ and γ of a picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShownParameters {
    pub parameters: AdmmParameters,
    /// The tuned 1 − τ, if neither was given.
    pub tuned_gap: Option<f64>,
}

impl ShownParameters {
    pub(super) fn of(measurements: &Measurements) -> Result<Self> {
        let is_tuned = measurements.settings.rho.or(measurements.settings.gamma).is_none();
        let tuned = is_tuned.then(|| measurements.optimum()).transpose()?;
        Ok(Self { parameters: measurements.parameters()?, tuned_gap: tuned.map(|optimum| optimum.gap) })
    }
}
