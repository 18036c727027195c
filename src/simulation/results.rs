//! What a simulation found.

use std::collections::BTreeMap;

use serde::Serialize;

use super::options::Search;
use super::problem::ProblemSummary;
use crate::graph::GraphSummary;
use crate::methods::{Algorithm, Parameter};
use crate::support::message::Message;
use crate::support::named::named_enum;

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
    /// False if an eigenvalue behind the default parameters or the predicted rates did not converge.
    pub eigenvalues_converged: bool,
    /// Why default parameters or predicted rates may be inexact. Empty exactly if `eigenvalues_converged`.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// Every reason why a result may mislead: `warnings`, a tolerance that does not suit the values, or parameters
    /// that work only from this start. In JSON these are the `warnings`.
    #[serde(rename = "warnings", serialize_with = "as_text")]
    pub messages: Vec<Message>,
}

fn as_text<S: serde::Serializer>(messages: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(messages.iter().map(Message::to_string))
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
    /// Whether some are the paper's defaults, or ours where it gives none, and so neither tuned nor the caller's.
    pub untuned: bool,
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
    /// The rate that the spectrum predicts at these parameters, on a quadratic problem where it is quickly resolved.
    /// Under loss it is the mean-square rate, where that is exact.
    pub predicted_rate: Option<f64>,
    /// What the run tends to: the mean on the canonical problem, and the value of f for sensors.
    pub limit: Option<f64>,
    /// Whether that mean is weighted by degree, and so not the plain one.
    #[serde(skip)]
    pub(crate) weighs_by_degree: bool,
    /// f at `solution`.
    pub objective: Option<f64>,
    /// The error after 0, 1, 2, … rounds, up to round 10,000.
    pub errors: Vec<f64>,
    /// The error at later rounds, about 0.2% apart and ending with the last.
    pub thinned_errors: Vec<Sample>,
    /// The last estimate, [`Problem::dimension`](super::Problem::dimension) numbers for each node. Empty if the run diverged.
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
    pub message: Message,
}

impl Run {
    pub(crate) fn starting_error(&self) -> f64 {
        self.errors.first().copied().unwrap_or(0.0)
    }

    /// The parameters as `name=value`, rounded so that they can be copied into another command.
    pub(crate) fn describe_parameters(&self) -> String {
        // A run that has settled on a wrong value shows a rate of 1, which says nothing about the digits.
        let observed = self.observed_rate.filter(|&rate| rate < 1.0 - 1e-9);
        let gap = self.predicted_rate.or(observed).map_or(1.0, |rate| 1.0 - rate);
        let each: Vec<_> = self
            .parameters
            .iter()
            .map(|(name, &value)| format!("{name}={}", name.shown(self.algorithm, value, gap)))
            .collect();
        each.join(" ")
    }

    /// Every recorded error in order: `errors`, then `thinned_errors`.
    pub fn samples(&self) -> impl Iterator<Item = Sample> + Clone + '_ {
        samples(&self.errors, &self.thinned_errors)
    }
}

pub(super) fn samples<'a>(errors: &'a [f64], thinned: &'a [Sample]) -> impl Iterator<Item = Sample> + Clone + 'a {
    errors.iter().zip(0..).map(|(&error, round)| Sample { round, error }).chain(thinned.iter().copied())
}
