//! Separating the least eigenvalue from a cluster, by preconditioning with K − σ·M for a shift σ just below it.

use std::iter::successors;

use super::iteration::Iteration;
use super::preconditioners::Preconditioners;
use crate::linalg::iterative::{Approximation, Davidson, Envelope, PendantTrees};
use crate::support::error::Result;

const STEPS_PER_SHIFT: usize = 10;
/// Exact factors are never larger than this: 1 GB.
const MOST_ENTRIES: f64 = 1.25e8;
/// A shift stays this far below the eigenvalue, relative to the norm, so that rounding cannot change its inertia.
const NEAREST_SHIFT: f64 = 1e-13;
/// An eigenvector is taken to lie on the pendant trees if the trees alone, with the rest of the graph held at zero,
/// have an eigenvalue below this multiple of the one that is sought.
const ON_TREES: f64 = 1.1;

/// Whether a solve by shifted factors would cost no more than `steps` steps of Lanczos.
pub(super) fn shifts_pay(iteration: &Iteration, preconditioners: &mut Preconditioners, steps: usize) -> bool {
    let matrix = &iteration.problem.matrix;
    let (cost, step) = (preconditioners.envelope_cost(matrix), matrix.off_diagonal.columns.len() + 4 * matrix.order());
    cost.entries <= MOST_ENTRIES && 4.0 * cost.work + 60.0 * cost.entries <= steps as f64 * step as f64
}

/// Resolves a cluster with exact factors of K − σ·M, moving σ up towards the eigenvalue.
pub(super) fn by_shifts(
    iteration: &Iteration,
    mut known: Approximation,
    mut vector: Vec<f64>,
) -> Result<(Approximation, Vec<f64>)> {
    let mut distance = first_distance(iteration, known);
    for _ in 0..iteration.controls.limits.shifts {
        iteration.count_step()?;
        let Some(mut factors) = Envelope::shifted(iteration.problem, known.value - distance) else {
            distance = next_distance(distance, known);
            continue;
        };
        let mut davidson = Davidson::new(iteration.problem, vector);
        known = iteration.run(&mut davidson, &mut factors, STEPS_PER_SHIFT.min(iteration.controls.limits.davidson))?;
        vector = davidson.into_vector();
        if known.converged {
            break;
        }
        distance = first_distance(iteration, known).min(distance);
    }
    Ok((known, vector))
}

/// The pendant trees, if the eigenvector that is being approached lies on them. Each iteration tries them only once.
pub(super) fn trees_near(iteration: &Iteration, known: Approximation) -> Option<PendantTrees> {
    if iteration.tried_trees.replace(true) {
        return None;
    }
    PendantTrees::of(&iteration.problem.matrix.off_diagonal)
        .filter(|trees| trees.factors(iteration.problem, ON_TREES * known.value).is_none())
}

/// Resolves a cluster with factors of K − σ·M that are exact on the pendant trees and diagonal on the 2-core.
pub(super) fn by_trees(
    iteration: &Iteration,
    trees: &PendantTrees,
    davidson: &mut Davidson,
    mut known: Approximation,
) -> Result<Approximation> {
    let rounds = iteration.controls.limits.shifts;
    for _ in 0..rounds {
        let distances = successors(Some(first_distance(iteration, known)), |&last| Some(next_distance(last, known)));
        let factors =
            distances.take(rounds).find_map(|distance| trees.factors(iteration.problem, known.value - distance));
        let Some(mut factors) = factors else { break };
        known = iteration.run(davidson, &mut factors, STEPS_PER_SHIFT)?;
        if known.converged {
            break;
        }
    }
    Ok(known)
}

/// How far below an approximate eigenvalue to try a shift first.
fn first_distance(iteration: &Iteration, known: Approximation) -> f64 {
    known.accuracy.error.max(NEAREST_SHIFT * iteration.problem.norm_bound).min(known.value / 2.0)
}

/// The distance to try after one that left the shift above an eigenvalue.
fn next_distance(distance: f64, known: Approximation) -> f64 {
    (4.0 * distance).min(distance.midpoint(known.value))
}
