//! From a problem and a plan to finished runs.

use rayon::prelude::*;

use super::optimum::regularised_solution;
use super::options::Options;
use super::plan::{Plan, default_cap};
use super::prediction::{predicted_rate, starting_parameters};
use super::problem::Problem;
use super::results::{Ending, Run, Simulation};
use super::runner::{Runner, mean_estimate};
use super::search::{Trial, tune};
use super::warnings::misleading;
use crate::linalg::vector::{dot, sum_by};
use crate::methods::point::Point;
use crate::methods::{Algorithm, Choice, Coupling, Model, Quadratic, Setting};
use crate::support::error::Result;
use crate::support::message::Message;

/// `linear` is the same problem with all values 0, if it is quadratic.
pub(super) fn conduct<C: Coupling>(
    model: &Model<C>,
    linear: Option<&Model<Quadratic>>,
    options: &Options,
) -> Result<Simulation> {
    let Plan { algorithms, skipped, side_by_side } = Plan::new(model, options)?;
    // Choosing the defaults finds the eigenvalues, which runs side by side would otherwise each seek for themselves.
    algorithms.iter().try_for_each(|algorithm| algorithm.method().defaults(model).map(drop))?;
    let solve = || regularised_solution(model.graph, model.epsilon, &C::Point::flatten(&model.values));
    let solution = (model.problem == Problem::Regularised).then(solve).transpose()?.as_deref().map(C::Point::from_flat);
    let at_least = if side_by_side { 1 } else { algorithms.len() };
    let runs: Vec<Run> = algorithms
        .par_iter()
        .with_min_len(at_least)
        .map(|&algorithm| run(model, linear, options, algorithm, solution.as_deref()))
        .collect::<Result<_>>()?;
    options.progress.check()?;
    let (problem, warnings) = (options.summary(model.graph), model.scales.warnings());
    let eigenvalues_converged = warnings.is_empty();
    let mut messages: Vec<Message> = warnings.iter().cloned().map(Message::from).collect();
    messages.extend(misleading(&runs, problem, options.tolerance.is_some()));
    Ok(Simulation { graph: model.graph.summary(), problem, runs, skipped, eigenvalues_converged, warnings, messages })
}

/// `solution` is z*, if the problem has just one.
fn run<C: Coupling>(
    model: &Model<C>,
    linear: Option<&Model<Quadratic>>,
    options: &Options,
    algorithm: Algorithm,
    solution: Option<&[C::Point]>,
) -> Result<Run> {
    let (graph, problem) = (model.graph, options.summary(model.graph));
    let cap = options.rounds.unwrap_or_else(|| default_cap(algorithm, graph, options));
    let stage = format!("rounds of {}", algorithm.label());
    let runner = Runner { model, options, problem, algorithm, cap, stage: Some(&stage) };
    let given = Setting::given(&options.settings, algorithm);
    let preferred = starting_parameters(algorithm, linear, &given)?;
    let choice = || Choice { values: given.clone(), preferred: preferred.clone(), ..Choice::default() };
    let first = trial(&runner, solution, choice())?;
    let mut run = match options.search.filter(|_| !first.position.is_empty()) {
        None => {
            Run { untuned: !first.position.is_empty() && !has_tuned_defaults(algorithm, model.problem), ..first.run }
        }
        Some(search) => tune(search, options, problem, first, |point, patience| {
            trial(&Runner { cap: cap.min(patience), stage: None, ..runner }, solution, Choice { point, ..choice() })
        })?,
    };
    run.predicted_rate = linear.map(|linear| predicted_rate(&run, linear, options)).transpose()?.flatten();
    Ok(run)
}

/// Whether the parameters that a run gets with no search are the best for its rate.
fn has_tuned_defaults(algorithm: Algorithm, problem: Problem) -> bool {
    match problem {
        Problem::Sensors => false,
        _ if algorithm == Algorithm::Admm3 => problem == Problem::Canonical,
        _ => algorithm.traits().has_best_defaults || algorithm.traits().takes_costs,
    }
}

/// One run, with the parameters that `choice` leads to.
fn trial<C: Coupling>(runner: &Runner<C>, solution: Option<&[C::Point]>, mut choice: Choice) -> Result<Trial> {
    let Runner { model, options, algorithm, .. } = *runner;
    let method = algorithm.method();
    method.choose(model, &mut choice)?;
    let nodes = &mut *method.start(model, &choice.values, &model.start)?;
    let mut best_estimate = None;
    let weighs_by_degree = method.weighs_by_degree(model) && model.graph.common_degree().is_none();
    let (trace, limit) = match (solution, options.optimum) {
        (Some(solution), _) => (runner.toward_point(nodes, solution), None),
        (_, Some(optimum)) => (runner.toward_value(nodes, optimum), Some(optimum)),
        _ if model.is_sensors() => {
            let (trace, limit, lowest) = runner.toward_own_limit(nodes)?;
            best_estimate = (trace.ending == Ending::Converged).then_some(lowest);
            (trace, Some(limit))
        }
        _ => {
            let mean = agreed_mean(model, weighs_by_degree);
            (runner.toward_point(nodes, &C::Point::from_flat(&vec![mean; model.start.len()])), Some(mean))
        }
    };
    let estimate = best_estimate.or_else(|| (trace.ending != Ending::Diverged).then(|| mean_estimate(model, nodes)));
    let run = Run {
        algorithm,
        parameters: choice.values,
        tuned: None,
        untuned: false,
        converged: trace.ending == Ending::Converged,
        ending: trace.ending,
        rounds: trace.last.round,
        rounds_per_iteration: nodes.rounds_per_step(),
        final_error: trace.last.error,
        observed_rate: trace.observed_rate(nodes.rounds_per_step()),
        predicted_rate: None,
        limit,
        weighs_by_degree,
        objective: estimate.as_ref().map(|z| model.objective(z)),
        errors: trace.errors,
        thinned_errors: trace.thinned,
        solution: estimate.as_deref().map(C::Point::flatten).unwrap_or_default(),
    };
    Ok(Trial { run, position: choice.position })
}

/// The value that all nodes tend to on the canonical problem.
fn agreed_mean<C: Coupling>(model: &Model<C>, by_degree: bool) -> f64 {
    let (start, weights) =
        (C::Point::flatten(&model.start), if by_degree { model.graph.degrees() } else { &model.costs });
    dot(&start, weights) / sum_by(weights.len(), |node| weights[node])
}
