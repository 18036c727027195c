//! What a method's spectrum says before and after its run.

use super::options::Options;
use super::results::Run;
use crate::methods::{Algorithm, Model, Parameter, Problem, Quadratic, Values};
use crate::rates::{Candidate, best_parameters, require_moderate_state};
use crate::support::error::{Error, Result};
use crate::support::parameters::AdmmParameters;
use crate::tuning::optimum::admm_gap;

/// The methods with a cost at each node have no defaults of the paper's, so they start from their tuned parameters.
pub(super) fn starting_parameters(
    algorithm: Algorithm,
    linear: Option<&Model<Quadratic>>,
    given: &Values,
) -> Result<Values> {
    match linear.filter(|_| algorithm.traits().takes_costs) {
        Some(linear) => best_parameters(algorithm, linear, given),
        None => Ok(Values::new()),
    }
}

/// The rate at the run's parameters, unless it would take long to find.
pub(super) fn predicted_rate(run: &Run, model: &Model<Quadratic>, options: &Options) -> Result<Option<f64>> {
    let (algorithm, values) = (run.algorithm, &run.parameters);
    if algorithm == Algorithm::Admm3 && model.problem == Problem::Canonical && !model.loss.is_some() {
        // This is the rate that `tune` gives, which covers every state.
        let parameters = AdmmParameters { rho: values[&Parameter::Rho], gamma: values[&Parameter::Gamma] };
        return Ok(Some(1.0 - admm_gap(model.scales.spectra, parameters, model.scales.admm_optimum()?)?));
    }
    // The gap of xFILTER is too small to resolve in the time of a run.
    if algorithm == Algorithm::Xfilter || (options.formulas_only && algorithm != Algorithm::Gd) {
        return Ok(None);
    }
    match require_moderate_state(algorithm, model.graph)
        .and_then(|()| Candidate { algorithm, model, values }.predicted_rate(run.rounds))
    {
        Err(Error::Refused { .. } | Error::NotConverged { .. }) => Ok(None),
        other => other,
    }
}
