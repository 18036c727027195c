//! The least eigenpairs of one problem, found by one search after another.
//!
//! Each search starts from a new random vector and finds the least eigenvalue that is not yet locked. It may find some
//! greater ones on the way, but a value counts as the k-th only when a search has shown that nothing below it is left.

use super::clusters::{factors_beside, further_copy};
use super::direct::DirectFactors;
use super::pair_search::{Controls, PairSearch};
use super::strategy::{Eigenvectors, FirstMethod, Reusable, Solution, lowest};
use super::tolerance::{ROUNDING, SMALL};
use crate::linalg::iterative::{Accuracy, Approximation, DAVIDSON_COST, Eigenproblem, Lanczos, ShiftedFactors};
use crate::support::error::Result;

/// Further copies of an eigenvalue are sought with direct factors once the copies so far have cost this many times as
/// much as those would. The caution is because symmetry often gives a few copies and seldom many.
const COPY_CAUTION: usize = 4;

pub(super) struct Eigenpairs {
    problem: Eigenproblem,
    first_method: FirstMethod,
    name: &'static str,
    /// The values whose place is certain, rising. Each has the index of its vector in `problem.locked`.
    settled: Vec<(Approximation, usize)>,
    /// Greater values, rising, whose vectors are locked too.
    unsettled: Vec<(Approximation, usize)>,
    /// The vectors of the last search. They are locked only when needed, because forming them may be costly.
    newest: Option<Eigenvectors>,
    /// The work spent on searches that only found the last value again, in Lanczos steps.
    spent_on_copies: usize,
    /// Factors with a shift beside the last value, once they have become the quicker way to its copies.
    beside: Option<ShiftedFactors>,
}

impl Eigenpairs {
    pub(super) fn new(problem: Eigenproblem, first_method: FirstMethod, name: &'static str) -> Self {
        Self {
            problem,
            first_method,
            name,
            settled: Vec::new(),
            unsettled: Vec::new(),
            newest: None,
            spent_on_copies: 0,
            beside: None,
        }
    }

    /// Eigenvalue `index`, counted from 0. `expected` says how many the caller will ask for in all.
    pub(super) fn value(
        &mut self,
        index: usize,
        expected: usize,
        reusable: Reusable,
        controls: &Controls,
    ) -> Result<Approximation> {
        while self.settled.len() <= index {
            self.lock_newest(controls)?;
            if self.problem.locked.len() + 1 == self.problem.order() {
                // Nothing is left to search.
                self.settled.append(&mut self.unsettled);
                break;
            }
            let stage = match self.settled.len() {
                0 => format!("finding {}", self.name),
                count => format!("finding mode {} from {}", count + 1, self.name),
            };
            if self.settle_copy(reusable.direct, controls, stage.clone())? {
                continue;
            }
            let search = PairSearch::new(&self.problem, controls, stage)?;
            // The Lanczos run that both extremes share has no vector locked, so it serves only the first search.
            let lanczos = if self.problem.locked.is_empty() { &mut *reusable.lanczos } else { &mut None };
            let reusable = Reusable { preconditioners: reusable.preconditioners, direct: reusable.direct, lanczos };
            let further = expected.saturating_sub(self.problem.locked.len() + 1);
            let Solution { approximation, vectors } = lowest(&search, self.first_method, further, reusable)?;
            if self.first_method == FirstMethod::Lanczos && approximation.value < SMALL * self.problem.norm_bound {
                self.first_method = FirstMethod::Inverse;
            }
            let cost = if self.first_method == FirstMethod::Lanczos { 1 } else { DAVIDSON_COST };
            self.spent_on_copies = match self.settled.last() {
                Some((last, _)) if last.overlaps(approximation) => self.spent_on_copies + cost * search.steps(),
                _ => 0,
            };
            // A search that has not converged says nothing about what is left.
            let below =
                self.unsettled.partition_point(|pair| approximation.converged && pair.0.value <= approximation.value);
            self.settled.extend(self.unsettled.drain(..below));
            self.settled.push((approximation, self.problem.locked.len()));
            self.newest = Some(vectors);
        }
        Ok(self.settled[index].0)
    }

    /// The vector of an eigenvalue that `value` has given, in the order of the rows.
    pub(super) fn vector(&mut self, index: usize, controls: &Controls) -> Result<&[f64]> {
        let place = self.settled[index].1;
        if place == self.problem.locked.len() {
            self.lock_newest(controls)?;
        }
        Ok(&self.problem.locked[place])
    }

    /// Finds one more copy of the last value by inverse iteration, if that pays and there is one.
    fn settle_copy(&mut self, direct: &mut DirectFactors, controls: &Controls, stage: String) -> Result<bool> {
        let Some(&(last, _)) = self.settled.last().filter(|_| self.spent_on_copies > 0) else { return Ok(false) };
        let search = PairSearch::new(&self.problem, controls, stage)?;
        let matrix = &self.problem.matrix.off_diagonal;
        if self.beside.is_none()
            && let Some(pattern) = direct.within(matrix, self.spent_on_copies / COPY_CAUTION, &controls.progress)?
        {
            self.beside = factors_beside(&search, pattern, last)?;
        }
        let Some(factors) = &self.beside else { return Ok(false) };
        let (vector, wanted) = (further_copy(&search, factors), search.tolerance.at(last.value));
        let copy = lock_if_accurate(&mut self.problem, last.value, vector, wanted);
        if copy.is_none() {
            (self.beside, self.spent_on_copies) = (None, 0);
        }
        self.settled.extend(copy);
        Ok(copy.is_some())
    }

    fn lock_newest(&mut self, controls: &Controls) -> Result<()> {
        match &mut self.newest {
            None => {}
            Some(Eigenvectors::Formed(value, vector)) => self.problem.lock(*value, std::mem::take(vector)),
            Some(Eigenvectors::Deferred(pairs)) => {
                let stage = format!("forming the vector of {}", self.name);
                let search = PairSearch::new(&self.problem, controls, stage.clone())?;
                let report = |done: u64, total: u64| controls.progress.step(&stage, done, Some(total));
                let (vectors, tolerance) =
                    (Lanczos::vectors(&self.problem, search.start(), pairs, report)?, search.tolerance);
                let mut found = pairs.iter().map(|pair| pair.approximation.value).zip(vectors);
                found.by_ref().take(1).for_each(|(value, vector)| self.problem.lock(value, vector));
                // The basis lost orthogonality after the first pair, so the residuals of the others are measured.
                let accurate =
                    |(value, vector)| lock_if_accurate(&mut self.problem, value, vector, tolerance.at(value));
                self.unsettled.extend(found.filter_map(accurate));
                self.unsettled.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
            }
        }
        self.newest = None;
        Ok(())
    }
}

/// Locks a pair if its residual shows it to be as accurate as `wanted`, and gives it with the index of its vector.
fn lock_if_accurate(
    problem: &mut Eigenproblem,
    value: f64,
    vector: Vec<f64>,
    wanted: Accuracy,
) -> Option<(Approximation, usize)> {
    let rounding = ROUNDING * problem.norm_bound;
    let residual = problem.lock_if_within((wanted.error - rounding).min(2.0 * wanted.residual), value, vector)?;
    let accuracy = Accuracy { error: residual + rounding, residual };
    Some((Approximation { value, accuracy, converged: true }, problem.locked.len() - 1))
}
