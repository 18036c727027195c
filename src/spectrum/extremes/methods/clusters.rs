//! Telling the least eigenvalue from others very close to it, with a shift just below them.

use std::iter::successors;

use super::Solve;
use crate::linalg::iterative::{Approximation, Davidson, Envelope, Trees};
use crate::spectrum::extremes::inverses::Inverses;

const STEPS_PER_SHIFT: usize = 10;
/// Exact factors are never larger than this: 1 GB.
const MOST_ENTRIES: f64 = 1.25e8;
/// Shifts stay this far below the eigenvalue, relative to the largest, so that rounding cannot upset their inertia.
const NEAREST_SHIFT: f64 = 1e-13;
/// The trees hold the cluster if they have an eigenvalue of their own below this multiple of the one sought.
const ON_TREES: f64 = 1.1;

impl Solve<'_> {
    /// Whether a solve by shifted factors would cost no more than `steps` steps of Lanczos.
    pub(super) fn shifts_pay(&self, inverses: &mut Inverses, steps: usize) -> bool {
        let matrix = &self.problem.matrix;
        let (cost, step) = (inverses.envelope_cost(matrix), matrix.links.columns.len() + 4 * matrix.order());
        cost.entries <= MOST_ENTRIES && 4.0 * cost.work + 60.0 * cost.entries <= steps as f64 * step as f64
    }

    /// Resolves a cluster with exact factors of K − shift·M, moving the shift up towards the eigenvalue.
    pub(super) fn by_shifts(
        &self,
        mut approximation: Approximation,
        mut vector: Vec<f64>,
    ) -> (Approximation, Vec<f64>) {
        let mut distance = self.below(approximation);
        for _ in 0..self.settings.caps.shifts {
            let Some(mut factors) = Envelope::shifted(self.problem, approximation.value - distance) else {
                distance = further(distance, approximation);
                continue;
            };
            (approximation, vector) = self.davidson(&mut factors, STEPS_PER_SHIFT, vector);
            if approximation.converged {
                break;
            }
            distance = self.below(approximation).min(distance);
        }
        (approximation, vector)
    }

    /// The trees, if they hold the eigenvalue that is being approached. A solve is given them only once.
    pub(super) fn trees_near(&self, known: Approximation) -> Option<Trees> {
        if self.tried_trees.replace(true) {
            return None;
        }
        Trees::of(&self.problem.matrix.links)
            .filter(|trees| trees.factors(self.problem, ON_TREES * known.value).is_none())
    }

    /// Resolves a cluster with shifted factors of the trees, and the diagonal on the core.
    pub(super) fn by_trees(&self, trees: &Trees, davidson: &mut Davidson, mut known: Approximation) -> Approximation {
        let rounds = self.settings.caps.shifts;
        for _ in 0..rounds {
            let distances = successors(Some(self.below(known)), |&distance| Some(further(distance, known)));
            let factors =
                distances.take(rounds).find_map(|distance| trees.factors(self.problem, known.value - distance));
            let Some(mut factors) = factors else { break };
            known = self.run(davidson, &mut factors, STEPS_PER_SHIFT);
            if known.converged {
                break;
            }
        }
        known
    }

    /// How far below an approximate eigenvalue to try a shift first.
    fn below(&self, known: Approximation) -> f64 {
        known.accuracy.error.max(NEAREST_SHIFT * self.problem.ceiling).min(known.value / 2.0)
    }
}

/// The distance to try after one that left the shift above an eigenvalue.
fn further(distance: f64, known: Approximation) -> f64 {
    (4.0 * distance).min(distance.midpoint(known.value))
}
