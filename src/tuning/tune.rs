//! Gathers what `tune` reports.

use super::optimum::{admm_optimum, gd_optimum, printed_optimum};
use super::result::{AdmmTuning, GdTuning, Method, TuneOptions, Tuning};
use super::rounds::{RoundCounter, gd_rounds};
use crate::spectrum::{Budget, Request, Solver, Spectra};
use crate::support::error::{Error, Result};

pub(crate) fn tune(spectra: &Spectra, solver: Solver, options: &TuneOptions) -> Result<Tuning> {
    let tolerance = options.tolerance;
    if let Some(tolerance) = tolerance.filter(|tolerance| !(*tolerance > 0.0 && *tolerance < 1.0)) {
        return Err(Error::argument("the tolerance", tolerance, "above 0 and below 1"));
    }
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
        let exact = spectra.extremes_are_dense()?
            || solver.choose(&spectra.graph, Request::Nodes(Budget::Seconds))?.finds_everything();
        let counter = RoundCounter::new(spectra, tolerance, exact)?;
        admm.rounds = Some(counter.rounds(optimum.parameters));
        tuning.fastest = Some(counter.fastest(optimum));
        tuning.rounds_exact = Some(exact);
    }
    tuning.admm = Some(admm);
    Ok(())
}
