//! Figure 3: all nine algorithms, tuned, on the regularised problem.

use super::figure::Figure;
use super::markdown;
use super::options::Options;
use crate::graph::Graph;
use crate::simulation::{self, Algorithm, Problem, Search, Setting, Simulation, simulate};
use crate::support::error::Result;

const ROUNDS: u64 = 1_000_000;

pub(super) fn draw(options: &Options) -> Result<Figure> {
    let tuning = simulation::Options {
        rounds: Some(options.either(31_000, 100_000)),
        ..options.tuning(Problem::Regularised, Algorithm::ALL, Search::Bayes)
    };
    let mut simulation = tune_then_run(&Graph::family("ring:20", 0)?, tuning)?;
    simulation.runs.sort_by_key(|run| run.rounds);
    // This figure compares the algorithms with each other, so it omits the predicted slopes.
    simulation.runs.iter_mut().for_each(|run| run.predicted_rate = None);
    let note = format!("problem: {}; each tuned by Bayesian optimisation", simulation.problem.describe());
    let rows =
        simulation.runs.iter().map(|run| vec![run.algorithm.title(), markdown::parameters(run), markdown::rounds(run)]);
    let table = markdown::table(&["Algorithm", "Parameters", "Rounds"], rows);
    Ok(Figure {
        picture: simulation.plot_under("The nine algorithms on a ring of 20".to_owned(), note),
        numbers: format!("Rounds to an error of {:e}.\n\n{table}", simulation.problem.tolerance),
    })
}

/// Searches for the best parameters with the cap on rounds that `tuning` has, and then runs them for up to `ROUNDS`.
/// A search can rank the trials that its cap cuts off by how fast their error was falling, so that cap may be low.
fn tune_then_run(graph: &Graph, tuning: simulation::Options) -> Result<Simulation> {
    let winners = simulate(graph, &tuning)?.runs;
    let settings = winners.iter().flat_map(|run| {
        run.parameters.iter().map(|(&parameter, &value)| Setting::new(Some(run.algorithm), parameter, value))
    });
    let settings = settings.collect();
    simulate(graph, &simulation::Options { settings, rounds: Some(ROUNDS), search: None, trials: None, ..tuning })
}
