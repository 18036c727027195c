//! Finished runs whose result would mislead without a warning.

use super::problem::{Problem, ProblemSummary};
use super::results::{Ending, Run};
use super::trace::{HIGHEST_FLOOR, MEAN_ROUNDING};
use crate::linalg::vector::{largest, norm};
use crate::methods::{Algorithm, Parameter};
use crate::support::message::{Message, OptionName, message};
use crate::support::text::{magnitude, number, rate};

/// The default tolerance is too loose for values whose error it lowers by less than this factor.
const LEAST_REDUCTION: f64 = 1e3;
/// Searched parameters are fragile if their slowest mode needs this many times the rounds that the run took.
const FRAGILE: f64 = 10.0;

/// `is_chosen` says whether the caller gave the absolute tolerance.
pub(super) fn misleading(runs: &[Run], problem: ProblemSummary, is_chosen: bool) -> Vec<Message> {
    // The sensor problem's tolerance already follows the units of its distances.
    let averaging = || runs.iter().filter(|_| problem.name != Problem::Sensors);
    let loose = averaging().find_map(|run| too_loose(run, problem, is_chosen));
    let tight = averaging().find_map(|run| too_tight(run, problem));
    loose.into_iter().chain(tight).chain(runs.iter().filter_map(|run| fragile(run, problem))).collect()
}

fn too_loose(run: &Run, problem: ProblemSummary, is_chosen: bool) -> Option<Message> {
    let (first, tolerance) = (run.starting_error(), problem.tolerance);
    let values_differ = first > 2.0 * MEAN_ROUNDING * norm(&run.solution);
    let outcome = match run.rounds {
        _ if !run.converged || !values_differ => return None,
        0 => "so nothing was averaged".to_owned(),
        _ if !is_chosen && first < LEAST_REDUCTION * tolerance => {
            format!("so the error had to fall only {:.0}-fold", first / tolerance)
        }
        _ => return None,
    };
    let cause = format!("the starting error is {} and the tolerance is {}", magnitude(first), number(tolerance));
    Some(message![cause, ", ", outcome, "; for small values use ", OptionName::RelativeTolerance])
}

fn too_tight(run: &Run, problem: ProblemSummary) -> Option<Message> {
    let (tolerance, size) = (problem.tolerance_from(run.starting_error()), norm(&run.solution));
    let least_up_to = |round: u64| {
        run.samples().take_while(|sample| sample.round <= round).fold(f64::INFINITY, |least, at| least.min(at.error))
    };
    let least = least_up_to(run.rounds);
    let has_stalled = least <= HIGHEST_FLOOR * size && least >= least_up_to(run.rounds / 2) / 2.0;
    if run.ending != Ending::Capped || tolerance == 0.0 || !(has_stalled || tolerance < f64::EPSILON * size) {
        return None;
    }
    let cause = format!(
        "with values as large as {}, rounding keeps the error of {} above the tolerance of {}; ",
        magnitude(largest(run.solution.iter().map(|value| value.abs()))),
        run.algorithm,
        number(tolerance)
    );
    let remedy = match problem.relative_tolerance {
        Some(_) => message!["raise ", OptionName::RelativeTolerance],
        None => message!["use ", OptionName::RelativeTolerance],
    };
    Some(message![cause, remedy, ", or subtract any offset that the values share"])
}

/// A start need not excite every mode, so a run can converge at parameters with which the iteration does not.
fn fragile(run: &Run, problem: ProblemSummary) -> Option<Message> {
    if !run.converged || run.rounds == 0 {
        return None;
    }
    let reduction = (problem.tolerance_from(run.starting_error()) / run.starting_error()).ln();
    let is_slow = |rate: f64| run.tuned.is_some() && rate.ln() * FRAGILE * run.rounds as f64 > reduction;
    let gamma = run.parameters.get(&Parameter::Gamma).copied();
    // A regulariser damps every mode of ADMM, even at γ = 2.
    let is_damped = run.algorithm == Algorithm::Admm3 && problem.name == Problem::Regularised && gamma == Some(2.0);
    let cause = match run.predicted_rate {
        Some(predicted) if predicted >= 1.0 => {
            format!("does not converge from every start: its rate is {}", rate(predicted))
        }
        Some(predicted) if is_slow(predicted) => {
            format!("is far slower from other starts: its rate is {}", rate(predicted))
        }
        None if gamma.is_some_and(|gamma| gamma >= 2.0) && !is_damped => {
            "may not converge from every start: that needs γ below 2".to_owned()
        }
        _ => return None,
    };
    Some(format!("{} with {} {cause}", run.algorithm.label(), run.describe_parameters()).into())
}
