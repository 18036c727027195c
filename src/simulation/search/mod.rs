//! The search for the parameters that need the fewest rounds. Both methods minimise over the unit cube.

mod bayes;
mod grid;
mod probe;
mod process;

use self::probe::Probe;
use super::options::{Options, Search};
use super::problem::ProblemSummary;
use super::results::{Ending, Run, Tuned};
use crate::support::error::Result;

/// The default number of trials, for each parameter that is searched.
const TRIALS_PER_PARAMETER: usize = 40;
/// A trial is cut short at this multiple of the best rounds so far.
const PATIENCE: f64 = 1.25;

pub(super) struct Trial {
    pub run: Run,
    /// Where its parameters lie in the cube.
    pub position: Vec<f64>,
}

/// The best of `first` and the runs that `attempt` makes, given a point and a cap on rounds.
pub(super) fn tune(
    search: Search,
    options: &Options,
    problem: ProblemSummary,
    first: Trial,
    attempt: impl Fn(&[f64], u64) -> Result<Trial>,
) -> Result<Run> {
    let budget = options.trials.unwrap_or(TRIALS_PER_PARAMETER * first.position.len());
    let stage = format!("tuning {}", first.run.algorithm.label());
    let (mut fewest, mut winner) = (rounds_needed(&first.run, problem), first.run);
    let mut probes = vec![Probe { point: first.position, cost: fewest.ln() }];
    let mut probe = |point: Vec<f64>, probes: &mut Vec<Probe>| {
        options.progress.step(&stage, probes.len() as u64, Some(budget as u64))?;
        let run = attempt(&point, (PATIENCE * fewest + 50.0) as u64)?.run;
        let rounds = rounds_needed(&run, problem);
        if rounds < fewest {
            (fewest, winner) = (rounds, run);
        }
        probes.push(Probe { point, cost: rounds.ln() });
        Ok(())
    };
    match search {
        Search::Bayes => bayes::minimise(&mut probes, budget, options.seed, &mut probe)?,
        Search::Grid => grid::minimise(&mut probes, budget, &mut probe)?,
    }
    Ok(Run { tuned: Some(Tuned { search, trials: probes.len() }), ..winner })
}

/// The fractional round at which the run would meet the tolerance at its observed rate. The fraction breaks ties
/// between runs that converged, and capped runs rank after them by their rates. A run whose error is not falling
/// gets infinity.
fn rounds_needed(run: &Run, problem: ProblemSummary) -> f64 {
    let (rounds, tolerance) = (run.rounds as f64, problem.tolerance_from(run.starting_error()));
    let further =
        run.observed_rate.filter(|&rate| rate < 1.0).map(|rate| (tolerance / run.final_error).ln() / rate.ln());
    match run.ending {
        Ending::Converged => 1.0 + rounds + further.unwrap_or(0.0).clamp(-0.99, 0.0),
        Ending::Capped => 1.0 + rounds + further.unwrap_or(f64::INFINITY).max(1.0),
        Ending::Diverged | Ending::Stalled => f64::INFINITY,
    }
}
