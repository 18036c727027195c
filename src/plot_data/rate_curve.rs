//! The rate of T_A against ρ, at one γ.

use super::shown_parameters::{Checked, ShownParameters};
use crate::measurements::Measurements;
use crate::operators::Admm;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::{admm_gap, gd_optimum};

/// ρ runs from this many times below its tuned value to as many above. T_A is measured at `STEPS` values on each side.
const RHO_REACH: f64 = 8.0;
const STEPS: i32 = 6;
/// The range of ρ that the bare pictures of most graphs share.
const COMMON_RANGE: (f64, f64) = (0.001, 10.0);
const CURVE_POINTS: u32 = 1200;

pub(crate) struct RateCurve {
    /// Its γ is that of the curve.
    pub setting: ShownParameters,
    pub optimum: Optimum,
    /// 1 − τ_A at `setting`, if the user gave its ρ.
    pub given_gap: Option<f64>,
    /// The range of ρ round the marked points, and one that holds `COMMON_RANGE` too.
    pub near: (f64, f64),
    pub wide: (f64, f64),
    /// ρ and 1 − τ_A, by rising ρ: from the formula, and measured on T_A.
    pub predicted: Vec<(f64, f64)>,
    pub measured: Vec<(f64, f64)>,
    /// 1 − τ_G at the best step.
    pub gd_gap: f64,
}

pub(crate) fn rate_curve(measurements: &Measurements) -> Result<Checked<RateCurve>> {
    let (setting, optimum) = (ShownParameters::of(measurements)?, measurements.optimum()?);
    let (tuned, own) = (optimum.parameters.rho, setting.parameters.rho);
    let at = |rho: f64| AdmmParameters { rho, ..setting.parameters };
    let gap = |rho: f64| admm_gap(&measurements.spectra, at(rho), optimum);
    let (low, high) = ((tuned / RHO_REACH).min(own), (tuned * RHO_REACH).max(own));
    let near = (low / 1.15, high * 1.15);
    let wide = (COMMON_RANGE.0.min(tuned.min(own) / 2.0), COMMON_RANGE.1.max(own * 2.0));
    let (first, last) = (near.0.min(wide.0), near.1.max(wide.1));
    let spaced =
        (0..=CURVE_POINTS).map(|point| first * (last / first).powf(f64::from(point) / f64::from(CURVE_POINTS)));
    let mut rhos = Vec::from_iter(spaced.chain([tuned]));
    rhos.sort_by(f64::total_cmp);
    let mut measured = Vec::new();
    for rho in (-STEPS..=STEPS).map(|step| tuned * RHO_REACH.powf(f64::from(step) / f64::from(STEPS))) {
        let admm = Admm::new(measurements.graph(), at(rho));
        let rate = measurements.measure_admm(&admm, measurements.structured_solver()?)?.spectrum.rate();
        measured.extend(rate.map(|rate| (rho, 1.0 - rate)));
    }
    let curve = RateCurve {
        setting,
        optimum,
        given_gap: measurements.settings.rho.map(gap).transpose()?,
        near,
        wide,
        predicted: rhos.into_iter().map(|rho| Ok((rho, gap(rho)?))).collect::<Result<_>>()?,
        measured,
        gd_gap: gd_optimum(&measurements.spectra)?.gap,
    };
    Ok((curve, measurements.unresolved_modes(Pencil::Walk)?))
}
