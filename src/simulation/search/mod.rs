//! The search for the parameters that need the fewest rounds. Both methods minimise over the unit cube.

mod bayes;
mod grid;
mod process;

use super::{Ending, Options, ProblemSummary, Run, Tuned};
use crate::support::error::Result;
use crate::support::named::named_enum;

named_enum! {
    /// A way to search for parameters.
    pub enum Search ("the search") {
        /// Bayesian optimisation: a Gaussian process, and expected improvement.
        Bayes = "bayes",
        /// A coarse grid, then finer ones around its best point.
        Grid = "grid",
    }
}

impl Search {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Bayes => "Bayesian optimisation",
            Self::Grid => "grid search",
        }
    }
}

/// The default number of trials, for each parameter that is searched.
const TRIALS_PER_PARAMETER: usize = 40;
/// A trial is cut short at this multiple of the best rounds so far.
const PATIENCE: f64 = 1.25;

pub(super) struct Trial {
    pub run: Run,
    /// Where its parameters lie in the cube.
    pub position: Vec<f64>,
}

/// A point of the cube and its cost, which may be infinite.
#[derive(Clone)]
struct Probe {
    point: Vec<f64>,
    cost: f64,
}

fn best(probes: &[Probe]) -> &Probe {
    probes.iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("a search starts with one probe")
}

/// The best of `first` and the runs that `attempt` makes, given a point and the rounds that are worth waiting.
pub(super) fn tune(
    search: Search,
    options: &Options,
    problem: ProblemSummary,
    first: Trial,
    attempt: impl Fn(&[f64], u64) -> Result<Trial>,
) -> Result<Run> {
    let budget = options.trials.unwrap_or(TRIALS_PER_PARAMETER * first.position.len());
    let stage = format!("tuning {}", first.run.algorithm);
    let (mut fewest, mut winner) = (rounds_needed(&first.run, problem.tolerance), first.run);
    let mut probes = vec![Probe { point: first.position, cost: fewest.ln() }];
    let mut probe = |point: Vec<f64>, probes: &mut Vec<Probe>| {
        options.progress.step(&stage, probes.len() as u64, Some(budget as u64))?;
        let run = attempt(&point, (PATIENCE * fewest + 50.0) as u64)?.run;
        let rounds = rounds_needed(&run, problem.tolerance);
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

/// Adds the probe at a point to the list.
type Evaluate<'a> = dyn FnMut(Vec<f64>, &mut Vec<Probe>) -> Result<()> + 'a;

/// The round at which the run's trend meets the tolerance. That breaks ties between runs that finish, and still
/// ranks those that do not, each above its cap. A run with no downward trend needs infinitely many.
fn rounds_needed(run: &Run, tolerance: f64) -> f64 {
    let rounds = run.rounds as f64;
    let further =
        run.observed_rate.filter(|&rate| rate < 1.0).map(|rate| (tolerance / run.final_error).ln() / rate.ln());
    match run.ending {
        Ending::Converged => 1.0 + rounds + further.unwrap_or(0.0).clamp(-0.99, 0.0),
        Ending::Capped => 1.0 + rounds + further.unwrap_or(f64::INFINITY).max(1.0),
        Ending::Diverged | Ending::Stalled => f64::INFINITY,
    }
}
