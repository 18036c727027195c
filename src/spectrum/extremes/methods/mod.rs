//! Finding the least eigenpair of one problem: which method goes first, and when it hands over.

mod clusters;

use std::cell::Cell;

use rayon::prelude::*;

use super::goal::{Caps, NARROW, goal};
use super::inverses::Inverses;
use crate::linalg::iterative::{Approximation, Davidson, Jacobi, Lanczos, Preconditioner, Problem, Ritz};
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

/// The steps after which a preconditioner gives way to a stronger one.
const QUICK_STEPS: usize = 100;
const ROBUST_STEPS: usize = 200;
/// Lanczos has this many steps before shifted factors are considered.
const STEPS_BEFORE_SHIFTS: usize = 200;
/// The steps of Davidson and of Lanczos after which a solve looks for a cluster on the trees.
const STEPS_BEFORE_TREES: (usize, usize) = (100, 300);
/// A Davidson step costs about this many Lanczos steps.
const DAVIDSON_COST: usize = 10;
const ENTRIES_PER_STREAM: usize = 1 << 14;

/// The method to begin with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Opening {
    Lanczos,
    /// Davidson with the diagonal, for uneven degrees and a wide gap δ.
    Diagonal(f64),
    /// Davidson with an approximate inverse.
    Inverse,
}

pub(super) struct Solution {
    pub approximation: Approximation,
    pub vector: Eigenvector,
}

pub(super) enum Eigenvector {
    Formed(Vec<f64>),
    /// It takes a second run of Lanczos.
    Deferred(Ritz),
}

/// What every solve shares.
#[derive(Clone)]
pub(super) struct Settings {
    pub seed: u64,
    pub caps: Caps,
    pub progress: Progress,
}

/// One search for one eigenpair.
pub(super) struct Solve<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    stage: String,
    steps: Cell<u64>,
    tried_trees: Cell<bool>,
}

impl<'a> Solve<'a> {
    pub(super) fn new(problem: &'a Problem, settings: &'a Settings, stage: String) -> Self {
        settings.progress.stage(&stage);
        Self { problem, settings, stage, steps: Cell::new(0), tried_trees: Cell::new(false) }
    }

    pub(super) fn lowest(&self, opening: Opening, inverses: &mut Inverses) -> Result<Solution> {
        let (approximation, vector) = match opening {
            Opening::Lanczos => return self.by_lanczos(inverses),
            Opening::Diagonal(gap) => {
                let shift = self.shifts_pay(inverses, DAVIDSON_COST * ROBUST_STEPS);
                self.persevere(&mut Jacobi::new(&self.problem.matrix, gap), shift, self.start())
            }
            Opening::Inverse => self.by_inverses(inverses)?,
        };
        Ok(Solution { approximation, vector: Eigenvector::Formed(vector) })
    }

    /// The vector of a solution that this problem gave, with the same vectors locked.
    pub(super) fn form(&self, vector: Eigenvector) -> Vec<f64> {
        let report =
            |done: usize, total: usize| _ = self.settings.progress.step(&self.stage, done as u64, Some(total as u64));
        match vector {
            Eigenvector::Formed(vector) => vector,
            Eigenvector::Deferred(ritz) => ritz.vector(self.problem, self.start(), report),
        }
    }

    /// A random vector that favours no eigenvector. Each eigenpair has its own, or further copies would be missed.
    fn start(&self) -> Vec<f64> {
        let (mass, seed) = (&self.problem.mass, self.settings.seed ^ (self.problem.locked.len() as u64) << 40);
        let mut start = vec![0.0; mass.len()];
        start.par_chunks_mut(ENTRIES_PER_STREAM).enumerate().for_each(|(stream, entries)| {
            let random = random_vector(&mut seeded(seed ^ (stream as u64) << 20), entries.len());
            let terms = random.iter().zip(&mass[stream * ENTRIES_PER_STREAM..]);
            entries.iter_mut().zip(terms).for_each(|(entry, (random, mass))| *entry = random / mass.sqrt());
        });
        start
    }

    fn report(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
        self.settings.progress.step(&self.stage, self.steps.get(), None);
    }

    fn by_lanczos(&self, inverses: &mut Inverses) -> Result<Solution> {
        let (mut lanczos, goal) = (Lanczos::new(self.problem, self.start()), goal(self.problem));
        loop {
            let before = lanczos.steps();
            let ritz = lanczos.advance(goal)?;
            let (approximation, steps) = (ritz.approximation, lanczos.steps());
            self.report(steps - before);
            if approximation.value < NARROW * self.problem.ceiling {
                drop(lanczos);
                return self.lowest(Opening::Inverse, inverses);
            }
            if approximation.converged || steps >= self.settings.caps.lanczos {
                return Ok(Solution { approximation, vector: Eigenvector::Deferred(ritz) });
            }
            if steps >= STEPS_BEFORE_TREES.1
                && let Some(trees) = self.trees_near(approximation)
            {
                let mut davidson = Davidson::new(self.problem, self.start());
                let approximation = self.by_trees(&trees, &mut davidson, approximation);
                if approximation.converged {
                    return Ok(Solution { approximation, vector: Eigenvector::Formed(davidson.into_vector()) });
                }
            }
            if steps >= STEPS_BEFORE_SHIFTS && self.shifts_pay(inverses, steps) {
                let (approximation, vector) = self.by_shifts(approximation, self.start());
                return Ok(Solution { approximation, vector: Eigenvector::Formed(vector) });
            }
        }
    }

    fn by_inverses(&self, inverses: &mut Inverses) -> Result<(Approximation, Vec<f64>)> {
        let (matrix, mut start) = (&self.problem.matrix, self.start());
        if let Some(quick) = inverses.quick(matrix) {
            let (approximation, vector) = self.davidson(quick, QUICK_STEPS, start);
            if approximation.converged {
                return Ok((approximation, vector));
            }
            start = vector;
        }
        let shift = self.shifts_pay(inverses, DAVIDSON_COST * ROBUST_STEPS);
        Ok(self.persevere(inverses.robust(matrix, self.settings.seed)?, shift, start))
    }

    /// Runs the last preconditioner to the cap. With `shift`, a slow solve tries shifted factors on the way.
    fn persevere(&self, last: &mut dyn Preconditioner, shift: bool, mut start: Vec<f64>) -> (Approximation, Vec<f64>) {
        if shift {
            let (mut approximation, mut vector) = self.davidson(last, ROBUST_STEPS, start);
            if !approximation.converged {
                (approximation, vector) = self.by_shifts(approximation, vector);
            }
            if approximation.converged {
                return (approximation, vector);
            }
            start = vector;
        }
        self.davidson(last, usize::MAX, start)
    }

    fn davidson(&self, inverse: &mut dyn Preconditioner, budget: usize, start: Vec<f64>) -> (Approximation, Vec<f64>) {
        let mut davidson = Davidson::new(self.problem, start);
        let budget = budget.min(self.settings.caps.davidson);
        let first = budget.min(STEPS_BEFORE_TREES.0);
        let mut approximation = self.run(&mut davidson, inverse, first);
        if !approximation.converged && budget > first {
            if let Some(trees) = self.trees_near(approximation) {
                self.by_trees(&trees, &mut davidson, approximation);
            }
            // Even if the trees have converged, only `inverse` can bound the error relative to a tiny eigenvalue.
            approximation = self.run(&mut davidson, inverse, budget - first);
        }
        (approximation, davidson.into_vector())
    }

    fn run(&self, davidson: &mut Davidson, inverse: &mut dyn Preconditioner, steps: usize) -> Approximation {
        davidson.run(inverse, goal(self.problem), steps, || self.report(1))
    }
}
