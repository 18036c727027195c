//! What a simulation found.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Algorithm, Parameter, Problem, Search};
use crate::graph::GraphSummary;
use crate::support::named::named_enum;
use crate::support::text::{number, parameter};

/// The runs of several algorithms on one problem.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The graph.
    pub graph: GraphSummary,
    /// The problem.
    pub problem: ProblemSummary,
    /// One for each algorithm that ran, in the order asked for.
    pub runs: Vec<Run>,
    /// The algorithms that were left out when all were asked for.
    pub skipped: Vec<Skipped>,
    /// Why default parameters or predicted rates may be inexact.
    pub warnings: Vec<String>,
}

/// The problem that was solved, with its defaults filled in.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct ProblemSummary {
    /// Which problem.
    pub name: Problem,
    /// The regulariser's weight δ.
    pub delta: f64,
    /// ε = δ·n/m.
    pub epsilon: f64,
    /// The sensor problem's power of the distances.
    pub p: Option<u8>,
    /// The sensor problem's power of the misfit.
    pub q: Option<u8>,
    /// Whether ADMM3 tends to the degree-weighted mean, on a graph where that is not the plain mean.
    pub degree_weighted: bool,
    /// The error at which a run stops.
    pub tolerance: f64,
}

named_enum! {
    /// Why a run stopped.
    pub enum Ending ("the ending") {
        /// The error met the tolerance.
        Converged = "converged",
        /// The run met its cap on rounds.
        Capped = "capped",
        /// The error grew without bound.
        Diverged = "diverged",
        /// The sensor problem's f stopped changing at a point that is not a minimum.
        Stalled = "stalled",
    }
}

/// One algorithm's run.
///
/// The error is the distance from the solution, as a root mean square over the agents in the consensus form.
/// For sensors it is |f − `limit`|.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Run {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// The value of each of its parameters.
    pub parameters: BTreeMap<Parameter, f64>,
    /// The search that chose them, if one did.
    pub tuned: Option<Tuned>,
    /// Whether the error met the tolerance.
    pub converged: bool,
    /// Why the run stopped.
    pub ending: Ending,
    /// The round at which it stopped. A round is one exchange between neighbours.
    pub rounds: u64,
    /// The rounds that one iteration takes.
    pub rounds_per_iteration: u64,
    /// The error at the last round.
    pub final_error: f64,
    /// The factor by which the error changed each round, fitted to the second half of the run.
    /// None if the run is too short to show one.
    pub observed_rate: Option<f64>,
    /// The rate that the spectrum predicts at these parameters, where there is a formula.
    pub predicted_rate: Option<f64>,
    /// What the run tends to: the mean on the canonical problem, and the value of f for sensors.
    pub limit: Option<f64>,
    /// f at `solution`.
    pub objective: Option<f64>,
    /// The error after 0, 1, 2, … rounds, up to round 10,000.
    pub errors: Vec<f64>,
    /// The error at later rounds, about 0.2% apart and ending with the last.
    pub thinned_errors: Vec<Sample>,
    /// The last estimate, [`Problem::dimension`] numbers for each node. Empty if the run diverged.
    /// A sensor run that finds its own limit goes on past `rounds` until f settles, and this is its best estimate
    /// if it converged.
    #[serde(skip)]
    pub solution: Vec<f64>,
}

/// The error at one round.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Sample {
    /// The round.
    pub round: u64,
    /// The error.
    pub error: f64,
}

/// How a run's parameters were found.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Tuned {
    /// The method.
    pub search: Search,
    /// How many runs it made.
    pub trials: usize,
}

/// An algorithm that did not run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Why not.
    pub reason: String,
    /// The same, with the options in it typed.
    #[serde(skip)]
    pub(crate) message: crate::support::message::Message,
}

impl Run {
    /// Fit to be copied into another command.
    pub(crate) fn describe_parameters(&self) -> String {
        let gap = self.predicted_rate.or(self.observed_rate).map_or(1.0, |rate| 1.0 - rate);
        let each: Vec<_> =
            self.parameters.iter().map(|(name, &value)| format!("{name}={}", parameter(value, gap))).collect();
        each.join(" ")
    }

    /// Every recorded error in order: `errors`, then `thinned_errors`.
    pub fn samples(&self) -> impl Iterator<Item = Sample> + Clone + '_ {
        super::trace::samples(&self.errors, &self.thinned_errors)
    }
}

impl ProblemSummary {
    pub(crate) fn describe(&self) -> String {
        let exponents = self.p.zip(self.q).map(|(p, q)| format!(", p = {p}, q = {q}")).unwrap_or_default();
        let epsilon =
            if self.epsilon == self.delta { String::new() } else { format!(", ε = {}", number(self.epsilon)) };
        format!("{}{exponents}, δ = {}{epsilon}", self.name, number(self.delta))
    }

    pub(crate) fn error_name(&self) -> &'static str {
        match self.name {
            Problem::Canonical => "distance from the limit",
            Problem::Regularised => "distance from the solution",
            Problem::Sensors => "distance of f from its limit",
        }
    }
}
