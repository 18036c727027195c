//! Gathers what `tune` reports.

use super::optimum::{admm_optimum, gd_optimum, printed_optimum};
use super::result::{AdmmTuning, GdTuning, Method, TuneOptions, Tuning};
use super::rounds::{RoundCounter, can_count_exactly, check_tolerance, gd_rounds};
use crate::spectrum::{Solver, Spectra};
use crate::support::error::Result;

pub(crate) fn tune(spectra: &Spectra, solver: Solver, options: &TuneOptions) -> Result<Tuning> {
    let tolerance = options.tolerance.map(check_tolerance).transpose()?;
    let mut tuning = Tuning {
        graph: spectra.graph.summary(),
        omega_star: None,
        walk_gap: None,
        admm: None,
        gd: None,
        printed_table: None,
        tolerance,
        fastest: None,
        rounds_exact: None,
        bounds: Vec::new(),
        converged: true,
        warnings: Vec::new(),
    };
    if options.only != Some(Method::Gd) {
        tune_admm(spectra, solver, &mut tuning)?;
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

fn tune_admm(spectra: &Spectra, solver: Solver, tuning: &mut Tuning) -> Result<()> {
    let (gap, optimum) = (spectra.walk_gap()?.value, admm_optimum(spectra)?);
    let mut admm = AdmmTuning::from(optimum);
    (tuning.omega_star, tuning.walk_gap) = (Some(1.0 - gap), Some(gap));
    tuning.printed_table = printed_optimum(spectra)?.map(AdmmTuning::from);
    if let Some(tolerance) = tuning.tolerance {
        let exact = can_count_exactly(spectra, solver)?;
        let counter = RoundCounter::new(spectra, tolerance, exact)?;
        admm.rounds = Some(counter.rounds(optimum.parameters));
        tuning.fastest = Some(counter.fastest(optimum));
        tuning.rounds_exact = Some(exact);
    }
    tuning.admm = Some(admm);
    Ok(())
}
