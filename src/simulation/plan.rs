//! Which algorithms can run, and for how long.

use super::options::Options;
use super::problem::Problem;
use super::results::Skipped;
use crate::graph::Graph;
use crate::methods::{Algorithm, Coupling, Form, Model, Setting, agent_degrees};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::message::{Message, OptionName, message};
use crate::support::text::{grouped, significant};

/// The most copies of z that any algorithm holds for one agent, counting the sums kept at the nodes.
const COPIES_PER_AGENT: f64 = 8.0;
/// What the line graph and its eigensolver hold for each link between agents.
const BYTES_PER_LINK: f64 = 100.0;
/// Past this many numbers in one set of copies, a consensus form runs only if it is named, and runs take turns.
const QUICK_STATE: f64 = 1e6;
/// The default cap allows a run about this much work, which is a few seconds.
const DEFAULT_WORK: f64 = 2e9;
const DEFAULT_CAPS: (f64, f64) = (1e3, 1e6);
/// The work of a square or cube root, in updates of one number.
const ROOT_WORK: f64 = 40.0;

pub(super) struct Plan {
    pub algorithms: Vec<Algorithm>,
    pub skipped: Vec<Skipped>,
    /// Whether all the states are small enough to be held at once.
    pub side_by_side: bool,
}

impl Plan {
    pub(super) fn new(model: &Model<impl Coupling>, options: &Options) -> Result<Self> {
        let (graph, are_named) = (model.graph, !options.algorithms.is_empty());
        let (mut algorithms, mut skipped) = (Vec::new(), Vec::new());
        for algorithm in options.wanted() {
            match obstacle(algorithm, model, options) {
                Some(reason) if are_named => return Err(Error::refused(algorithm.name(), reason)),
                Some(reason) => skipped.push(Skipped { algorithm, reason: reason.to_string(), message: reason }),
                None if algorithms.contains(&algorithm) => {}
                None => algorithms.push(algorithm),
            }
        }
        Setting::refuse_unused(&options.settings, &algorithms)?;
        let side_by_side = algorithms.iter().all(|&algorithm| state_size(algorithm, graph, options) <= QUICK_STATE);
        Ok(Self { algorithms, skipped, side_by_side })
    }
}

fn state_size(algorithm: Algorithm, graph: &Graph, options: &Options) -> f64 {
    let (form, _) = algorithm.signature();
    let nodes_held = if form == Form::Consensus { graph.node_count() } else { 1 };
    graph.edge_count() as f64 * (nodes_held * options.problem.dimension()) as f64
}

/// Roughly the nanoseconds that a round takes.
pub(super) fn round_work(algorithm: Algorithm, graph: &Graph, options: &Options) -> f64 {
    let roots = if options.problem == Problem::Sensors && algorithm != Algorithm::Gd { ROOT_WORK } else { 0.0 };
    3.0 * state_size(algorithm, graph, options) + roots * graph.edge_count() as f64
}

pub(super) fn default_cap(algorithm: Algorithm, graph: &Graph, options: &Options) -> u64 {
    let affordable = (DEFAULT_WORK / round_work(algorithm, graph, options)).clamp(DEFAULT_CAPS.0, DEFAULT_CAPS.1);
    let decade = 10u64.pow((affordable as u64).ilog10());
    affordable as u64 / decade * decade
}

fn obstacle(algorithm: Algorithm, model: &Model<impl Coupling>, options: &Options) -> Option<Message> {
    let by_size = || size_obstacle(state_size(algorithm, model.graph, options), model.graph, options);
    let is_on_agents = algorithm.signature().0 == Form::Consensus;
    algorithm.obstacle(model, options.costs.is_some()).or_else(|| is_on_agents.then(by_size).flatten())
}

fn size_obstacle(numbers: f64, graph: &Graph, options: &Options) -> Option<Message> {
    let state =
        format!("each of {} agents holds all {} nodes", grouped(graph.edge_count()), grouped(graph.node_count()));
    let bytes = 8.0 * COPIES_PER_AGENT * numbers + BYTES_PER_LINK * agent_degrees(graph).sum::<f64>() / 2.0;
    if let Err(Error::Refused { reason, .. }) = require_memory(bytes, "", "gd and admm need only O(m)") {
        return Some(format!("{state}, which {reason}").into());
    }
    (options.algorithms.is_empty() && numbers > QUICK_STATE).then(|| {
        let size = format!("{state}, so a round updates {} million numbers", significant(numbers / 1e6, 2));
        message![size, "; name it with ", OptionName::Algorithm, " to run it"]
    })
}
