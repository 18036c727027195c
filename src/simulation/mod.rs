//! The algorithms of the paper, run round by round.
//!
//! Every problem minimises f(z) = Σ g(zᵢ − zⱼ) + (ε/2)‖z − c‖², summed over the edges, where ε = δ·n/m.
//! GD and ADMM3 take the *edge form*: messages pass between each edge and its two ends. The other seven take the
//! *consensus form*: each edge is an agent with its own copy of all of z, and agents that share a node talk.
//!
//! ```
//! use eigenlift::simulation::{Algorithm, Options, simulate};
//!
//! let mut options = Options::default();
//! options.algorithms = vec![Algorithm::Gd, Algorithm::Admm3];
//! let simulation = simulate(&eigenlift::Graph::family("ring:20", 0)?, &options)?;
//! assert_eq!((simulation.runs[0].rounds, simulation.runs[1].rounds), (280, 61));
//! # Ok::<(), eigenlift::Error>(())
//! ```

mod algorithm;
mod algorithms;
pub(crate) mod baseline;
mod choice;
mod coupling;
mod experiment;
mod gossip;
mod inputs;
mod layout;
mod limit;
mod model;
mod optimum;
mod options;
mod plan;
mod point;
mod polish;
mod problem;
mod range;
mod results;
mod runner;
mod scales;
mod search;
mod trace;
mod warnings;

pub use algorithm::{Algorithm, Parameter};
pub use choice::Setting;
pub use inputs::{read_distances, read_values};
pub use options::{Options, Search};
pub use problem::{Problem, ProblemSummary};
pub use results::{Ending, Run, Sample, Simulation, Skipped, Tuned};
pub(crate) use trace::fitted_slope;

use crate::graph::Graph;
use crate::support::error::Result;
use coupling::{Quadratic, Ranging};

/// Runs each algorithm until its error meets the tolerance, or it comes to another [`Ending`].
/// Each is a result. An algorithm that cannot work on this problem or graph is an error if the options
/// name it, and is otherwise listed in [`Simulation::skipped`].
///
/// ```
/// use eigenlift::simulation::{Algorithm, Options, simulate};
///
/// let mut options = Options::default();
/// options.algorithms = vec![Algorithm::Gd];
/// options.values = Some(vec![1.0, 2.0, 6.0]);
/// let simulation = simulate(&eigenlift::Graph::family("path:3", 0)?, &options)?;
/// assert!(simulation.runs[0].solution.iter().all(|value| (value - 3.0).abs() < 1e-6));
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn simulate(graph: &Graph, options: &Options) -> Result<Simulation> {
    options.check(graph)?;
    match options.problem {
        Problem::Sensors => experiment::conduct(graph, Ranging::new(graph, options), options),
        _ => experiment::conduct(graph, Quadratic, options),
    }
}
