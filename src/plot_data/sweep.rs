//! The eigenvalues of T_A at several values of ρ, each measured on its own operator.

use num_complex::Complex64;

use super::dots::predicted_circle;
use super::shown_parameters::{Checked, ShownParameters};
use crate::measurements::Measurements;
use crate::operators::Admm;
use crate::spectrum::Origin;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;

/// ρ over its tuned value.
const FACTORS: [f64; 6] = [0.25, 0.5, 0.8, 1.0, 1.25, 1.6];

pub(crate) struct Sweep {
    /// The tuned ρ, and the γ of every step.
    pub setting: ShownParameters,
    /// Whether every mode of the walk is there.
    pub complete: bool,
    pub steps: Vec<Step>,
}

pub(crate) struct Step {
    /// ρ over its tuned value.
    pub factor: f64,
    /// The pair of ω*. One edge has none.
    pub slow_pair: Vec<Complex64>,
    /// All but that pair and 1.
    pub others: Vec<Complex64>,
    pub rate: Option<f64>,
    pub predicted: Option<(f64, f64)>,
}

pub(crate) fn sweep(measurements: &Measurements) -> Result<Checked<Sweep>> {
    let setting = ShownParameters::of(measurements)?;
    let step = |factor: f64| {
        let parameters = AdmmParameters { rho: factor * setting.parameters.rho, ..setting.parameters };
        let admm = Admm::new(measurements.graph(), parameters);
        let measured = measurements.measure_admm(&admm, measurements.structured_solver()?)?.spectrum;
        let (mut slow_pair, mut others) = (Vec::new(), Vec::new());
        for computed in &measured.values {
            match computed.origin {
                Origin::Constant => {}
                Origin::Plane(0, _) => slow_pair.push(computed.value),
                _ => others.push(computed.value),
            }
        }
        Ok(Step { factor, slow_pair, others, rate: measured.rate(), predicted: predicted_circle(parameters) })
    };
    let steps = FACTORS.into_iter().map(step).collect::<Result<_>>()?;
    let complete = measurements.modes(Pencil::Walk)?.len() == Pencil::Walk.mode_count(measurements.graph());
    Ok((Sweep { setting, complete, steps }, measurements.unresolved_modes(Pencil::Walk)?))
}
