//! The rate of T_A over (ρ, γ).

use super::ShownParameters;
use super::field::Field;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::blocks::{block, scalars};
use crate::tuning::optimum::{counts, differing_printed_optimum, omega_of};

const GRID_SIDE: usize = 360;
/// ρ runs from this many times below its tuned value to as many above.
const RHO_REACH: f64 = 8.0;

pub(crate) struct Landscape {
    /// The field's extent: logarithmic in ρ, and linear in γ.
    pub rho: (f64, f64),
    pub gamma: (f64, f64),
    pub rates: Field,
    pub optimum: Choice,
    /// The paper's table, where it differs.
    pub printed: Option<Choice>,
    pub given: Option<Choice>,
}

/// Parameters, and the rate that T_A's blocks have there.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub setting: ShownParameters,
    pub rate: f64,
}

pub(crate) fn landscape(measurements: &Measurements) -> Result<Landscape> {
    let (tuned, modes) = (measurements.optimum()?, measurements.modes(Pencil::Walk)?);
    // The larger modulus of a pair first falls and then rises with ω, so the extreme modes decide the rate.
    let rate = |parameters: AdmmParameters| {
        let extremes = [modes.first(), modes.last()].into_iter().flatten();
        let pairs = extremes.map(|mode| block(omega_of(mode), parameters).schur_form().values[0].norm());
        largest(pairs.chain(scalars(counts(measurements.graph()), parameters).map(f64::abs)))
    };
    let choice =
        |parameters, tuned_gap| Choice { setting: ShownParameters { parameters, tuned_gap }, rate: rate(parameters) };
    let optimum = choice(tuned.parameters, Some(tuned.gap));
    let printed = differing_printed_optimum(&measurements.spectra, tuned)?
        .map(|printed| choice(printed.parameters, Some(tuned.gap)));
    let own = ShownParameters::of(measurements)?;
    let given = own.tuned_gap.is_none().then(|| choice(own.parameters, None));
    // The best γ is within a few gaps of 2, and past 2 ADMM soon diverges, so the picture shows only that range.
    let mut gamma = ((2.0 - 6.0 * tuned.gap).max(0.0), 2.0 + tuned.gap.min(0.5));
    let mut rho = (tuned.parameters.rho / RHO_REACH, tuned.parameters.rho * RHO_REACH);
    for marked in printed.iter().chain(&given).map(|choice| choice.setting.parameters) {
        let margin = 0.05 * (gamma.1.max(marked.gamma) - gamma.0.min(marked.gamma));
        gamma = (gamma.0.min(marked.gamma - margin).max(0.0), gamma.1.max(marked.gamma + margin));
        rho = (rho.0.min(marked.rho / 1.5), rho.1.max(marked.rho * 1.5));
    }
    let rates = Field::sample(GRID_SIDE, |(across, up)| {
        rate(AdmmParameters { rho: rho.0 * (rho.1 / rho.0).powf(across), gamma: gamma.0 + up * (gamma.1 - gamma.0) })
    });
    Ok(Landscape { rho, gamma, rates, optimum, printed, given })
}
