//! The algorithms of the paper, and the other methods, run round by round.
//!
//! Every problem minimises f(z) = Σ g(zᵢ − zⱼ) + (ε/2)‖z − c‖², summed over the edges, where ε = `delta`·n/m.
//! GD and ADMM take the *edge form*: messages pass between each edge and its two ends. The other seven take the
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

mod experiment;
mod inputs;
mod layout;
mod limit;
mod optimum;
mod options;
mod plan;
mod polish;
mod prediction;
mod problem;
mod results;
mod runner;
mod search;
mod start;
#[cfg(test)]
mod tests;
mod trace;
mod warnings;

pub use crate::methods::{Algorithm, Parameter, Setting};
pub use inputs::{read_distances, read_values};
pub use options::{Options, Search};
pub use problem::{Problem, ProblemSummary};
pub use results::{Ending, Run, Sample, Simulation, Skipped, Tuned};

use crate::graph::Graph;
use crate::methods::Scales;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::Result;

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
    let spectra = GraphSpectra::new(graph, Solver::Auto, options.seed, &options.progress);
    let scales = Scales::new(&spectra, Solver::Auto);
    if options.problem == Problem::Sensors {
        return experiment::conduct(&start::sensors(&scales, options)?, None, options);
    }
    let model = start::quadratic(&scales, options)?;
    experiment::conduct(&model, Some(&model.with_values(vec![0.0; graph.node_count()])), options)
}
