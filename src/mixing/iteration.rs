//! A schedule of matrices, measured and judged.

use super::consensus::{Consensus, Limit, Outcome};
use super::rounds::{Deviation, Rounds};
use crate::formats::MixingMatrix;
use crate::settings::require_moderate_entries;
use crate::spectrum::Search;
use crate::spectrum::general::{self, GeneralSpectrum, Schedule};
use crate::support::error::{Error, Result};

pub(crate) struct Iteration {
    pub schedule: Schedule,
    pub spectrum: GeneralSpectrum,
    pub converges: Option<bool>,
    pub consensus: Consensus,
    /// The rounds, if they were asked for and there is a limit.
    pub rounds: Option<Rounds>,
    /// The worst-case error at some of those rounds, if it was asked for.
    pub curve: Vec<(u64, f64)>,
    /// What was asked for and is not resolved, apart from the rate.
    pub unresolved: Vec<String>,
}

impl Iteration {
    pub(crate) fn measure(matrices: &[MixingMatrix], search: Search) -> Result<Self> {
        check(matrices)?;
        let schedule = Schedule::new(matrices.iter().map(|matrix| (&matrix.entries, matrix.digits)));
        let mut spectrum = general::measure(&schedule, search)?;
        let outcome = Outcome::of(&schedule, &spectrum);
        let (consensus, warning) = Consensus::new(&schedule, outcome, spectrum.measured.unit.is_some(), search)?;
        spectrum.warnings.extend(warning);
        let mut unresolved = Vec::new();
        if outcome == Outcome::Converges && consensus.limit != Some(Limit::None) && consensus.weights.is_none() {
            unresolved.push("the weights of the mean are not resolved".into());
        }
        if outcome == Outcome::Unresolved && spectrum.rate.is_some() {
            unresolved.push("the rate is too near 1 to tell whether the iteration converges".into());
        }
        Ok(Self {
            schedule,
            spectrum,
            converges: outcome.converges(),
            consensus,
            rounds: None,
            curve: Vec::new(),
            unresolved,
        })
    }

    /// Counts the rounds to the limit, if there is one.
    pub(crate) fn count_rounds(&mut self, tolerance: f64, with_curve: bool, search: Search) -> Result<()> {
        let Some(weights) = &self.consensus.weights else { return Ok(()) };
        let mut deviation = Deviation::new(&self.schedule, weights, self.spectrum.range, search.seed, search.progress);
        self.rounds = deviation.rounds(tolerance)?;
        match self.rounds {
            None => self.unresolved.push("the rounds are too many to count on a matrix of this size".into()),
            Some(rounds) if with_curve => self.curve = deviation.curve(rounds.count)?,
            Some(_) => {}
        }
        Ok(())
    }

    /// Whether everything that was asked for is known.
    pub(crate) fn is_resolved(&self) -> bool {
        self.spectrum.rate.is_some() && self.unresolved.is_empty()
    }
}

fn check(matrices: &[MixingMatrix]) -> Result<()> {
    let first = matrices.first().ok_or_else(|| Error::argument("a schedule", "empty", "one matrix or more"))?;
    for MixingMatrix { name, entries, .. } in matrices {
        let ((rows, columns), size) = (entries.shape(), first.entries.rows());
        if rows != columns || rows == 0 {
            return Err(Error::argument(name, format!("{rows} × {columns}"), "square and not empty"));
        }
        if rows != size {
            let cause =
                format!("the matrix is {rows} × {rows}, but {} in the same schedule is {size} × {size}", first.name);
            return Err(Error::input(name, None, cause));
        }
        require_moderate_entries(entries, &format!("an entry of {name}"))?;
    }
    Ok(())
}
