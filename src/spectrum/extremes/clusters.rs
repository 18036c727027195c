//! Separating the least eigenvalue from a cluster, by preconditioning with K − σ·M for a shift σ just below it.

use std::iter::successors;

use super::pair_search::PairSearch;
use crate::linalg::iterative::{
    Approximation, CorrectionEquation, Davidson, PendantTrees, ShiftedFactors, ShiftedPattern,
};
use crate::support::error::Result;

const STEPS_PER_SHIFT: usize = 10;
/// A sparse factorisation costs as much as several steps, so it is used for longer.
const STEPS_PER_FACTORISATION: usize = 20;
/// A shift stays this far below the eigenvalue, relative to the norm, so that rounding cannot change its inertia.
const NEAREST_SHIFT: f64 = 1e-13;
/// The shift for finding copies of an eigenvalue lies this fraction of it below it.
const COPY_SHIFT: f64 = 1e-5;
/// An eigenvector is taken to lie on the pendant trees if the trees alone, with the rest of the graph held at zero,
/// have an eigenvalue below this multiple of the one that is sought.
const ON_TREES: f64 = 1.1;

/// Resolves a cluster with exact factors of K − σ·M, moving σ up towards the eigenvalue.
/// The first σ is about `distance` below the `known` value.
pub(super) fn by_shifts(
    search: &PairSearch,
    pattern: &ShiftedPattern,
    (mut known, mut distance): (Approximation, f64),
    start: Vec<f64>,
) -> Result<(Approximation, Vec<f64>)> {
    let (mut davidson, limits) = (Davidson::new(search.problem, start), search.controls.limits);
    distance = distance.max(NEAREST_SHIFT * search.problem.norm_bound).min(first_distance(search, known));
    for _ in 0..limits.shifts {
        search.count_step()?;
        let shift = known.value - distance;
        let Some(mut factors) = pattern.factors(search.problem, shift, &search.controls.progress)? else {
            distance = next_distance(distance, known);
            continue;
        };
        known = search.run(&mut davidson, &mut factors, STEPS_PER_FACTORISATION.min(limits.davidson))?;
        if known.converged {
            return Ok((known, davidson.into_vector()));
        }
        distance = first_distance(search, known).min(distance);
    }
    // The approximation that is returned must be that of the vector, even if no shift was accepted.
    let known = search.run(&mut davidson, &mut CorrectionEquation::new(search.problem), 0)?;
    Ok((known, davidson.into_vector()))
}

/// Factors with a shift just below the locked eigenvalue `known`, with which inverse iteration finds its other copies
/// at once.
pub(super) fn factors_beside(
    search: &PairSearch,
    pattern: &ShiftedPattern,
    known: Approximation,
) -> Result<Option<ShiftedFactors>> {
    let distance = (COPY_SHIFT * known.value).max(first_distance(search, known));
    pattern.factors(search.problem, known.value - distance, &search.controls.progress)
}

/// A new eigenvector for the eigenvalue that `factors` lie beside, if there is one. Otherwise it is a useless vector.
pub(super) fn further_copy(search: &PairSearch, factors: &ShiftedFactors) -> Vec<f64> {
    let (problem, mut vector) = (search.problem, search.start());
    (0..2).for_each(|_| factors.invert(problem, &mut vector));
    // Deflation brings in the errors of the locked vectors, and one more step takes them out.
    problem.normalise(&mut vector);
    factors.invert(problem, &mut vector);
    vector
}

/// The pendant trees, if the eigenvector that is being approached lies on them. Each search tries them only once.
pub(super) fn trees_near(search: &PairSearch, known: Approximation) -> Option<PendantTrees> {
    if search.tried_trees.replace(true) {
        return None;
    }
    PendantTrees::of(&search.problem.matrix.off_diagonal)
        .filter(|trees| trees.factors(search.problem, ON_TREES * known.value).is_none())
}

/// Resolves a cluster with factors of K − σ·M that are exact on the pendant trees and diagonal on the 2-core.
pub(super) fn by_trees(
    search: &PairSearch,
    trees: &PendantTrees,
    davidson: &mut Davidson,
    mut known: Approximation,
) -> Result<Approximation> {
    let rounds = search.controls.limits.shifts;
    for _ in 0..rounds {
        let distances = successors(Some(first_distance(search, known)), |&last| Some(next_distance(last, known)));
        let factors = distances.take(rounds).find_map(|distance| trees.factors(search.problem, known.value - distance));
        let Some(mut factors) = factors else { break };
        known = search.run(davidson, &mut factors, STEPS_PER_SHIFT)?;
        if known.converged {
            break;
        }
    }
    Ok(known)
}

/// How far below an approximate eigenvalue to try a shift first.
fn first_distance(search: &PairSearch, known: Approximation) -> f64 {
    known.accuracy.error.max(NEAREST_SHIFT * search.problem.norm_bound).min(known.value / 2.0)
}

/// The distance to try after one that left the shift above an eigenvalue.
fn next_distance(distance: f64, known: Approximation) -> f64 {
    (4.0 * distance).min(distance.midpoint(known.value))
}
