//! What the methods share while they seek one eigenpair: the problem, the starting vector and the count of steps.

use std::cell::Cell;

use rayon::prelude::*;

use super::tolerance::Tolerance;
use crate::linalg::iterative::{Approximation, Davidson, Eigenproblem, Preconditioner};
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

/// Each run of this many entries of a starting vector has its own generator, so that threads can share the work.
const ENTRIES_PER_STREAM: usize = 1 << 14;

/// The most steps that one eigenpair may take.
#[derive(Clone, Copy, Debug)]
pub(super) struct StepLimits {
    pub lanczos: usize,
    /// For each preconditioner that is tried.
    pub davidson: usize,
    /// Factorisations of a shifted matrix.
    pub shifts: usize,
}

impl Default for StepLimits {
    fn default() -> Self {
        Self { lanczos: 30_000, davidson: 3_000, shifts: 40 }
    }
}

/// What the caller decides for every iteration.
#[derive(Clone)]
pub(super) struct Controls {
    pub seed: u64,
    pub limits: StepLimits,
    pub progress: Progress,
}

/// The search for the least eigenpair of a problem that is not yet locked.
pub(super) struct PairSearch<'a> {
    pub problem: &'a Eigenproblem,
    pub controls: &'a Controls,
    pub tolerance: Tolerance,
    stage: String,
    steps: Cell<u64>,
    pub tried_trees: Cell<bool>,
}

impl<'a> PairSearch<'a> {
    pub(super) fn new(problem: &'a Eigenproblem, controls: &'a Controls, stage: String) -> Result<Self> {
        controls.progress.stage(&stage)?;
        Ok(Self {
            problem,
            controls,
            tolerance: Tolerance::new(problem),
            stage,
            steps: Cell::new(0),
            tried_trees: Cell::new(false),
        })
    }

    /// A random vector whose expected component is the same along every eigenvector.
    /// Each eigenpair starts from a different one, because one vector reaches only one copy of a multiple eigenvalue.
    pub(super) fn start(&self) -> Vec<f64> {
        let (mass, seed) = (&self.problem.mass, self.controls.seed ^ (self.problem.locked.len() as u64) << 40);
        let mut start = vec![0.0; mass.len()];
        start.par_chunks_mut(ENTRIES_PER_STREAM).enumerate().for_each(|(stream, entries)| {
            let random = random_vector(&mut seeded(seed ^ (stream as u64) << 20), entries.len());
            let terms = random.iter().zip(&mass[stream * ENTRIES_PER_STREAM..]);
            entries.iter_mut().zip(terms).for_each(|(entry, (random, mass))| *entry = random / mass.sqrt());
        });
        start
    }

    pub(super) fn steps(&self) -> usize {
        self.steps.get() as usize
    }

    /// Reports one more step. Fails if the caller has cancelled.
    pub(super) fn count_step(&self) -> Result<()> {
        self.steps.set(self.steps.get() + 1);
        self.controls.progress.step(&self.stage, self.steps.get(), None)
    }

    /// Continues `davidson` until it converges, or for `steps` steps.
    pub(super) fn run(
        &self,
        davidson: &mut Davidson,
        preconditioner: &mut dyn Preconditioner,
        steps: usize,
    ) -> Result<Approximation> {
        davidson.run(preconditioner, |value| self.tolerance.at(value), steps, || self.count_step())
    }
}
