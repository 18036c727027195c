//! Gathers what `tune` reports.

use super::optimum::{admm_gap, admm_optimum, differing_printed_optimum, gd_optimum};
use super::result::{AdmmTuning, GdTuning, Method, TuneOptions, Tuning};
use super::rounds::{RoundCounter, check_tolerance, gd_rounds};
use crate::spectrum::{GraphSpectra, Proving, Solver};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;

/// `given` holds the caller's own ρ and γ, if any, whose rate is reported beside the best.
pub(crate) fn tune(
    spectra: &GraphSpectra,
    solver: Solver,
    proving: Proving,
    given: [Option<f64>; 2],
    options: &TuneOptions,
) -> Result<Tuning> {
    let tolerance = options.tolerance.map(check_tolerance).transpose()?;
    let mut tuning = Tuning {
        graph: spectra.graph.summary(),
        omega_star: None,
        walk_gap: None,
        admm: None,
        given: None,
        gd: None,
        printed_table: None,
        tolerance,
        fastest: None,
        rounds_exact: None,
        bounds: Vec::new(),
        converged: true,
        warnings: Vec::new(),
        proof_was_asked: proving == Proving::Always,
    };
    if options.only != Some(Method::Gd) {
        tune_admm(spectra, solver, given, &mut tuning)?;
    }
    if options.only != Some(Method::Admm) {
        let gd = gd_optimum(spectra)?;
        tuning.gd = Some(GdTuning { rounds: tolerance.map(|tolerance| gd_rounds(gd.gap, tolerance)), ..gd });
    }
    tuning.bounds = spectra.bounds();
    tuning.warnings.extend(spectra.unresolved());
    tuning.converged = tuning.warnings.is_empty();
    Ok(tuning)
}

fn tune_admm(
    spectra: &GraphSpectra,
    solver: Solver,
    [rho, gamma]: [Option<f64>; 2],
    tuning: &mut Tuning,
) -> Result<()> {
    let (gap, optimum) = (spectra.walk_gap()?.value, admm_optimum(spectra)?);
    let mut admm = AdmmTuning::from(optimum);
    (tuning.omega_star, tuning.walk_gap) = (Some(1.0 - gap), Some(gap));
    tuning.printed_table = differing_printed_optimum(spectra, optimum)?.map(AdmmTuning::from);
    let parameters = AdmmParameters { rho: rho.unwrap_or(admm.rho), gamma: gamma.unwrap_or(admm.gamma) };
    if rho.or(gamma).is_some() {
        let gap = admm_gap(spectra, parameters, optimum)?;
        tuning.given = Some(Optimum { parameters, gap }.into());
    }
    if let Some(tolerance) = tuning.tolerance {
        let counter = RoundCounter::new(spectra, solver, tolerance)?;
        admm.rounds = Some(counter.rounds(optimum.parameters));
        if let Some(given) = tuning.given.as_mut().filter(|given| given.gap > 0.0) {
            given.rounds = counter.rounds_if_countable(parameters);
        }
        tuning.fastest = Some(counter.fastest(optimum));
        tuning.rounds_exact = Some(counter.exact);
    }
    tuning.admm = Some(admm);
    Ok(())
}
