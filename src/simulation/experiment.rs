//! From a problem and a plan to finished runs.

use rayon::prelude::*;

use super::algorithm::Algorithm;
use super::choice::Choice;
use super::coupling::Coupling;
use super::model::Model;
use super::optimum::{mean, regularised_solution};
use super::options::Options;
use super::plan::{Plan, default_cap};
use super::point::Point;
use super::problem::Problem;
use super::results::{Ending, Run, Simulation};
use super::runner::{Runner, mean_estimate};
use super::scales::Scales;
use super::search::{Trial, tune};
use super::warnings::misleading;
use crate::graph::Graph;
use crate::linalg::vector::dot;
use crate::support::error::Result;
use crate::support::message::Message;

pub(super) fn conduct(graph: &Graph, coupling: impl Coupling, options: &Options) -> Result<Simulation> {
    let Plan { algorithms, skipped, side_by_side } = Plan::new(graph, options)?;
    let experiment =
        Experiment::new(Model::new(graph, coupling, options, Scales::measure(graph, &algorithms, options)?)?)?;
    let at_least = if side_by_side { 1 } else { algorithms.len() };
    let runs: Vec<Run> = algorithms
        .par_iter()
        .with_min_len(at_least)
        .map(|&algorithm| experiment.run(algorithm))
        .collect::<Result<_>>()?;
    options.progress.check()?;
    let Model { problem, scales, .. } = experiment.model;
    let warnings = scales.warnings;
    let eigenvalues_converged = warnings.is_empty();
    let mut messages: Vec<Message> = warnings.iter().cloned().map(Message::from).collect();
    messages.extend(misleading(&runs, problem, options.tolerance.is_some()));
    Ok(Simulation { graph: graph.summary(), problem, runs, skipped, eigenvalues_converged, warnings, messages })
}

struct Experiment<'a, C: Coupling> {
    model: Model<'a, C>,
    /// z*, if the problem has just one.
    solution: Option<Vec<C::Point>>,
}

impl<'a, C: Coupling> Experiment<'a, C> {
    fn new(model: Model<'a, C>) -> Result<Self> {
        let solve = || regularised_solution(model.graph, model.problem.epsilon, &C::Point::flatten(&model.values));
        let solution = (model.problem.name == Problem::Regularised).then(solve).transpose()?;
        Ok(Self { model, solution: solution.as_deref().map(C::Point::from_flat) })
    }

    fn run(&self, algorithm: Algorithm) -> Result<Run> {
        let Model { graph, options, .. } = self.model;
        let cap = options.rounds.unwrap_or_else(|| default_cap(algorithm, graph, options));
        let stage = format!("rounds of {algorithm}");
        let runner = Runner { model: &self.model, algorithm, cap, stage: Some(&stage) };
        let first = self.trial(&runner, &[])?;
        match options.search.filter(|_| !first.position.is_empty()) {
            None => Ok(first.run),
            Some(search) => tune(search, options, self.model.problem, first, |point, patience| {
                self.trial(&Runner { cap: cap.min(patience), stage: None, ..runner }, point)
            }),
        }
    }

    /// One run, with the parameters at `point` of the search space.
    fn trial(&self, runner: &Runner<C>, point: &[f64]) -> Result<Trial> {
        let (model, algorithm) = (&self.model, runner.algorithm);
        let mut choice = Choice::new(algorithm, &model.options.settings, point);
        let method = &mut *algorithm.start(model, &mut choice);
        let mut best_estimate = None;
        let (trace, limit) = match (&self.solution, model.options.optimum) {
            (Some(solution), _) => (runner.toward_point(method, solution), None),
            (_, Some(optimum)) => (runner.toward_value(method, optimum), Some(optimum)),
            _ if model.is_sensors() => {
                let (trace, limit, lowest) = runner.toward_own_limit(method)?;
                best_estimate = (trace.ending == Ending::Converged).then_some(lowest);
                (trace, Some(limit))
            }
            _ => {
                let mean = self.agreed_mean(algorithm);
                (runner.toward_point(method, &C::Point::from_flat(&vec![mean; model.start.len()])), Some(mean))
            }
        };
        let estimate =
            best_estimate.or_else(|| (trace.ending != Ending::Diverged).then(|| mean_estimate(model, method)));
        let run = Run {
            algorithm,
            parameters: choice.values,
            tuned: None,
            converged: trace.ending == Ending::Converged,
            ending: trace.ending,
            rounds: trace.last.round,
            rounds_per_iteration: method.rounds_per_step(),
            final_error: trace.last.error,
            observed_rate: trace.observed_rate(method.rounds_per_step()),
            predicted_rate: method.predicted_rate(),
            limit,
            objective: estimate.as_ref().map(|z| model.objective(z)),
            errors: trace.errors,
            thinned_errors: trace.thinned,
            solution: estimate.as_deref().map(C::Point::flatten).unwrap_or_default(),
        };
        Ok(Trial { run, position: choice.position })
    }

    /// The value that all nodes tend to on the canonical problem.
    fn agreed_mean(&self, algorithm: Algorithm) -> f64 {
        let (start, degrees) = (C::Point::flatten(&self.model.start), self.model.graph.degrees());
        if algorithm == Algorithm::Admm3 && self.model.problem.degree_weighted {
            dot(&start, degrees) / degrees.iter().sum::<f64>()
        } else {
            mean(&start)
        }
    }
}
