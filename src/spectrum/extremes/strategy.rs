//! Finding the least eigenpair of one problem: which method goes first, and when a stronger one takes over.

use super::clusters::{by_shifts, by_trees, trees_near};
use super::direct::DirectFactors;
use super::pair_search::PairSearch;
use super::preconditioners::Preconditioners;
use super::tolerance::SMALL;
use crate::linalg::iterative::{Approximation, CorrectionEquation, Davidson, Lanczos, LanczosPair, Preconditioner};
use crate::support::error::Result;

/// The steps after which multigrid is replaced by sampled factors.
const QUICK_STEPS: usize = 100;
/// The work, in Lanczos steps, after which Davidson considers shifted factors.
const WORK_BEFORE_SHIFTS: usize = 2000;
/// Lanczos hands over to shifted factors once they cost less than this many times its steps so far.
const EAGERNESS: usize = 3;
/// The work after which each method tests whether a cluster on the pendant trees is slowing it.
const DAVIDSON_WORK_BEFORE_TREES: usize = 1000;
const LANCZOS_STEPS_BEFORE_TREES: usize = 300;
/// Near the end, each further digit takes Lanczos at least this fraction of the steps so far.
const STEPS_PER_DIGIT: f64 = 0.025;
/// Two Ritz values of one run are different eigenvalues if they are this many times the tolerance apart.
const DISTINCT: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum FirstMethod {
    Lanczos,
    /// Jacobi–Davidson, for uneven degrees and a large gap δ.
    Jacobi,
    /// Davidson with an approximate inverse of K.
    Inverse,
}

/// What a search can take over from earlier ones on the same graph.
pub(super) struct Reusable<'a> {
    pub preconditioners: &'a mut Preconditioners,
    pub direct: &'a mut DirectFactors,
    pub lanczos: &'a mut Option<Lanczos>,
}

pub(super) struct Solution {
    /// The least eigenvalue.
    pub approximation: Approximation,
    pub vectors: Eigenvectors,
}

pub(super) enum Eigenvectors {
    Formed(f64, Vec<f64>),
    /// The least Ritz pair and perhaps some more, in a Lanczos basis that was not kept.
    Deferred(Vec<LanczosPair>),
}

impl From<(Approximation, Vec<f64>)> for Solution {
    fn from((approximation, vector): (Approximation, Vec<f64>)) -> Self {
        Self { approximation, vectors: Eigenvectors::Formed(approximation.value, vector) }
    }
}

/// The least eigenpair, and up to `further` greater ones if they come cheaply.
pub(super) fn lowest(
    search: &PairSearch,
    first_method: FirstMethod,
    further: usize,
    reusable: Reusable,
) -> Result<Solution> {
    match first_method {
        FirstMethod::Lanczos => by_lanczos(search, further, reusable),
        FirstMethod::Jacobi => {
            let mut jacobi = CorrectionEquation::new(search.problem);
            run_to_limit(search, &mut jacobi, reusable.direct, search.start()).map(Solution::from)
        }
        FirstMethod::Inverse => {
            by_approximate_inverse(search, reusable.preconditioners, reusable.direct).map(Solution::from)
        }
    }
}

fn by_lanczos(search: &PairSearch, further: usize, reusable: Reusable) -> Result<Solution> {
    let (problem, Reusable { preconditioners, direct, lanczos }) = (search.problem, reusable);
    let lanczos = lanczos.get_or_insert_with(|| Lanczos::new(problem, search.start()));
    let mut target = 1;
    loop {
        let steps = lanczos.extend(problem, target, || search.count_step())?;
        let ritz = lanczos.ritz(problem, steps, f64::NEG_INFINITY, |value| search.tolerance.at(value))?;
        let approximation = ritz.approximation;
        if approximation.value < SMALL * problem.norm_bound {
            return by_approximate_inverse(search, preconditioners, direct).map(Solution::from);
        }
        if approximation.converged || steps < target || steps >= search.controls.limits.lanczos {
            let pairs = further_pairs(search, lanczos, ritz, if approximation.converged { further } else { 0 })?;
            return Ok(Solution { approximation, vectors: Eigenvectors::Deferred(pairs) });
        }
        if steps >= LANCZOS_STEPS_BEFORE_TREES
            && let Some(trees) = trees_near(search, approximation)
        {
            let mut davidson = Davidson::new(problem, search.start());
            let approximation = by_trees(search, &trees, &mut davidson, approximation)?;
            if approximation.converged {
                return Ok((approximation, davidson.into_vector()).into());
            }
        }
        if steps >= LANCZOS_STEPS_BEFORE_TREES
            && let Some(pattern) =
                direct.within(&problem.matrix.off_diagonal, EAGERNESS * steps, &search.controls.progress)?
        {
            // Inside a cluster the error falls as 1/steps², so the value has fallen three times as far since half the
            // steps as it has yet to fall. That makes the fall a safe distance for the first shift.
            let halfway = lanczos.ritz(problem, steps / 2, f64::NEG_INFINITY, |value| search.tolerance.at(value))?;
            let fall = halfway.approximation.value - approximation.value;
            return by_shifts(search, pattern, (approximation, fall), search.start()).map(Solution::from);
        }
        target = next_check(search, &ritz);
    }
}

/// Continues a run whose `first` pair has converged, for up to `count` more. It stops at one that takes as many
/// further steps as the first took, since a new run would then be as quick.
fn further_pairs(
    search: &PairSearch,
    lanczos: &mut Lanczos,
    first: LanczosPair,
    count: usize,
) -> Result<Vec<LanczosPair>> {
    let (problem, patience) = (search.problem, first.steps());
    let (mut target, mut pairs) = (patience, vec![first]);
    while let Some(last) = pairs.last().filter(|last| pairs.len() <= count && target <= last.steps() + patience) {
        // The run goes on to repeat the values that have converged, and those repeats must be passed over.
        let threshold = last.approximation.value + DISTINCT * search.tolerance.at(last.approximation.value).error;
        let steps = lanczos.extend(problem, target, || search.count_step())?;
        let ritz = lanczos.ritz(problem, steps, threshold, |value| search.tolerance.at(value))?;
        if ritz.approximation.converged && ritz.approximation.value > threshold {
            pairs.push(ritz);
        } else if steps < target {
            break;
        } else {
            target = next_check(search, &ritz);
        }
    }
    Ok(pairs)
}

/// The step at which to compute a Ritz pair again. Doing so is serial work, so it is rare until the pair is nearly there.
fn next_check(search: &PairSearch, ritz: &LanczosPair) -> usize {
    let Approximation { value, accuracy, .. } = ritz.approximation;
    let wanted = search.tolerance.at(value);
    let digits_to_go = (accuracy.residual / wanted.error.min(wanted.residual)).log10().clamp(0.5, 5.0);
    ritz.steps() + 1 + (STEPS_PER_DIGIT * digits_to_go * ritz.steps() as f64) as usize
}

fn by_approximate_inverse(
    search: &PairSearch,
    preconditioners: &mut Preconditioners,
    direct: &mut DirectFactors,
) -> Result<(Approximation, Vec<f64>)> {
    let (matrix, mut start) = (&search.problem.matrix, search.start());
    if let Some(quick) = preconditioners.quick(matrix) {
        let mut davidson = Davidson::new(search.problem, start);
        let (approximation, vector) = (by_davidson(search, &mut davidson, quick, QUICK_STEPS)?, davidson.into_vector());
        if approximation.converged {
            return Ok((approximation, vector));
        }
        start = vector;
    }
    run_to_limit(search, preconditioners.robust(matrix, search.controls.seed)?, direct, start)
}

/// Runs Davidson with the last preconditioner up to the step limit. A slow run tries shifted factors on the way.
fn run_to_limit(
    search: &PairSearch,
    last: &mut dyn Preconditioner,
    direct: &mut DirectFactors,
    start: Vec<f64>,
) -> Result<(Approximation, Vec<f64>)> {
    let mut davidson = Davidson::new(search.problem, start);
    let (mut left, mut steps) = (search.controls.limits.davidson, WORK_BEFORE_SHIFTS / last.cost());
    loop {
        steps = steps.min(left);
        let approximation = by_davidson(search, &mut davidson, last, steps)?;
        left -= steps;
        if approximation.converged || left == 0 || davidson.stalled {
            return Ok((approximation, davidson.into_vector()));
        }
        let (matrix, progress) = (&search.problem.matrix.off_diagonal, &search.controls.progress);
        if let Some(pattern) = direct.within(matrix, last.cost() * search.steps(), progress)? {
            let shifted = by_shifts(search, pattern, (approximation, f64::INFINITY), davidson.into_vector())?;
            if shifted.0.converged {
                return Ok(shifted);
            }
            (davidson, steps) = (Davidson::new(search.problem, shifted.1), left);
        }
    }
}

fn by_davidson(
    search: &PairSearch,
    davidson: &mut Davidson,
    preconditioner: &mut dyn Preconditioner,
    steps: usize,
) -> Result<Approximation> {
    let steps = steps.min(search.controls.limits.davidson);
    let first = steps.min(DAVIDSON_WORK_BEFORE_TREES / preconditioner.cost());
    let mut approximation = search.run(davidson, preconditioner, first)?;
    if !approximation.converged && !davidson.stalled && steps > first {
        if let Some(trees) = trees_near(search, approximation) {
            by_trees(search, &trees, davidson, approximation)?;
        }
        approximation = search.run(davidson, preconditioner, steps - first)?;
    }
    Ok(approximation)
}
