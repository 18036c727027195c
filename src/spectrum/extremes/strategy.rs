//! Finding the least eigenpair of one problem: which method goes first, and when a stronger one takes over.

use super::clusters::{by_shifts, by_trees, shifts_pay, trees_near};
use super::iteration::Iteration;
use super::preconditioners::Preconditioners;
use super::tolerance::{SMALL, tolerance};
use crate::linalg::iterative::{Approximation, Davidson, Jacobi, Lanczos, Preconditioner, Ritz};
use crate::support::error::Result;

/// The steps after which a preconditioner is replaced by a stronger one.
const QUICK_STEPS: usize = 100;
const ROBUST_STEPS: usize = 200;
/// Lanczos has this many steps before shifted factors are considered.
const STEPS_BEFORE_SHIFTS: usize = 200;
/// The steps after which each method tests whether a cluster on the pendant trees is slowing it.
const DAVIDSON_STEPS_BEFORE_TREES: usize = 100;
const LANCZOS_STEPS_BEFORE_TREES: usize = 300;
/// A Davidson step costs about this many Lanczos steps.
const DAVIDSON_COST: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum FirstMethod {
    Lanczos,
    /// Davidson with Jacobi's preconditioner, for uneven degrees and a large gap δ, which is given.
    Jacobi(f64),
    /// Davidson with an approximate inverse of K.
    Inverse,
}

pub(super) struct Solution {
    pub approximation: Approximation,
    pub vector: Eigenvector,
}

pub(super) enum Eigenvector {
    Formed(Vec<f64>),
    /// Its coordinates in a Lanczos basis that was not kept. Forming it takes a second run.
    Deferred(Ritz),
}

impl From<(Approximation, Vec<f64>)> for Solution {
    fn from((approximation, vector): (Approximation, Vec<f64>)) -> Self {
        Self { approximation, vector: Eigenvector::Formed(vector) }
    }
}

pub(super) fn lowest(
    iteration: &Iteration,
    first_method: FirstMethod,
    preconditioners: &mut Preconditioners,
) -> Result<Solution> {
    match first_method {
        FirstMethod::Lanczos => by_lanczos(iteration, preconditioners),
        FirstMethod::Jacobi(gap) => {
            let shift = shifts_pay(iteration, preconditioners, DAVIDSON_COST * ROBUST_STEPS);
            let mut jacobi = Jacobi::new(&iteration.problem.matrix, gap);
            run_to_limit(iteration, &mut jacobi, shift, iteration.start()).map(Solution::from)
        }
        FirstMethod::Inverse => by_approximate_inverse(iteration, preconditioners).map(Solution::from),
    }
}

fn by_lanczos(iteration: &Iteration, preconditioners: &mut Preconditioners) -> Result<Solution> {
    let problem = iteration.problem;
    let (mut lanczos, tolerance) = (Lanczos::new(problem, iteration.start()), tolerance(problem));
    loop {
        let ritz = lanczos.advance(tolerance, || iteration.count_step())?;
        let (approximation, steps) = (ritz.approximation, lanczos.steps());
        if approximation.value < SMALL * problem.norm_bound {
            drop(lanczos);
            return lowest(iteration, FirstMethod::Inverse, preconditioners);
        }
        if approximation.converged || steps >= iteration.controls.limits.lanczos {
            return Ok(Solution { approximation, vector: Eigenvector::Deferred(ritz) });
        }
        if steps >= LANCZOS_STEPS_BEFORE_TREES
            && let Some(trees) = trees_near(iteration, approximation)
        {
            let mut davidson = Davidson::new(problem, iteration.start());
            let approximation = by_trees(iteration, &trees, &mut davidson, approximation)?;
            if approximation.converged {
                return Ok((approximation, davidson.into_vector()).into());
            }
        }
        if steps >= STEPS_BEFORE_SHIFTS && shifts_pay(iteration, preconditioners, steps) {
            return by_shifts(iteration, approximation, iteration.start()).map(Solution::from);
        }
    }
}

fn by_approximate_inverse(
    iteration: &Iteration,
    preconditioners: &mut Preconditioners,
) -> Result<(Approximation, Vec<f64>)> {
    let (matrix, mut start) = (&iteration.problem.matrix, iteration.start());
    if let Some(quick) = preconditioners.quick(matrix) {
        let (approximation, vector) = by_davidson(iteration, quick, QUICK_STEPS, start)?;
        if approximation.converged {
            return Ok((approximation, vector));
        }
        start = vector;
    }
    let shift = shifts_pay(iteration, preconditioners, DAVIDSON_COST * ROBUST_STEPS);
    run_to_limit(iteration, preconditioners.robust(matrix, iteration.controls.seed)?, shift, start)
}

/// Runs Davidson with the last preconditioner up to the step limit. With `shift`, a slow run tries shifted factors.
fn run_to_limit(
    iteration: &Iteration,
    last: &mut dyn Preconditioner,
    shift: bool,
    mut start: Vec<f64>,
) -> Result<(Approximation, Vec<f64>)> {
    if shift {
        let (mut approximation, mut vector) = by_davidson(iteration, last, ROBUST_STEPS, start)?;
        if !approximation.converged {
            (approximation, vector) = by_shifts(iteration, approximation, vector)?;
        }
        if approximation.converged {
            return Ok((approximation, vector));
        }
        start = vector;
    }
    by_davidson(iteration, last, usize::MAX, start)
}

fn by_davidson(
    iteration: &Iteration,
    preconditioner: &mut dyn Preconditioner,
    steps: usize,
    start: Vec<f64>,
) -> Result<(Approximation, Vec<f64>)> {
    let mut davidson = Davidson::new(iteration.problem, start);
    let steps = steps.min(iteration.controls.limits.davidson);
    let first = steps.min(DAVIDSON_STEPS_BEFORE_TREES);
    let mut approximation = iteration.run(&mut davidson, preconditioner, first)?;
    if !approximation.converged && steps > first {
        if let Some(trees) = trees_near(iteration, approximation) {
            by_trees(iteration, &trees, &mut davidson, approximation)?;
        }
        approximation = iteration.run(&mut davidson, preconditioner, steps - first)?;
    }
    Ok((approximation, davidson.into_vector()))
}
