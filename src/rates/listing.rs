//! The eigenvalues that a method's estimates can show, for a list or a picture.

use super::candidate::Candidate;
use super::iteration::Iteration;
use super::rate::{BASIS, Effort};
use crate::linalg::dominant::{Goal, dominant};
use crate::measurements::{Eigenvalue, Selection};
use crate::methods::Modal;
use crate::spectrum::{Budget, ComputedValue, Eigensolution, Origin, Solver};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

/// The most rows for which all eigenvalues are found in about a minute, and in a moment.
const DENSE_ROWS: [usize; 2] = [2500, 800];
/// The most eigenvalues that Arnoldi's method is asked for.
const MOST_SOUGHT: usize = 200;
/// A Ritz value is listed if its residual is at most this.
const LISTED_RESIDUAL: f64 = 1e-7;

pub(crate) struct Listing {
    /// Of one step, largest modulus first.
    pub eigenvalues: Vec<Eigenvalue>,
    pub is_complete: bool,
    /// "formula", or the solver's name.
    pub source: &'static str,
    pub rounds_per_step: u64,
    /// 1 − the rate of one round, if that is resolved.
    pub gap: Option<f64>,
    pub warnings: Vec<String>,
}

impl Candidate<'_> {
    /// All of them, or the `count` of largest modulus. A solver that is blind to structure uses no closed form.
    pub(crate) fn listing(self, count: Option<usize>) -> Result<Listing> {
        let (selection, solver) = (Selection::new(count)?, self.model.scales.solver);
        self.progress().stage(&format!("the eigenvalues of {}", self.algorithm.label()))?;
        let modal = self.method().modal(self.model, self.values)?.filter(|_| !solver.is_blind());
        let rate = if solver.is_blind() { self.measured_rate(&mut { Effort::FINAL })? } else { self.final_rate()? };
        let (measured, rounds_per_step) = match &modal {
            Some(modal) => (self.by_formula(modal, selection, rate.gap)?, 1),
            None => {
                let mut iteration = Iteration::new(self)?;
                let size = iteration.stepper().dimension();
                let is_dense = solver == Solver::Dense
                    || (solver != Solver::Arnoldi && size <= DENSE_ROWS[usize::from(count.is_some())]);
                let measured = if is_dense { all(&mut iteration)? } else { self.leading(&mut iteration, selection)? };
                (measured, iteration.rounds_per_step())
            }
        };
        let (eigenvalues, mut warnings) = selection.list(&measured, 1.0);
        warnings.extend(rate.trouble().map_or_else(|| self.stall(rate.gap), |trouble| Ok(Some(trouble)))?);
        Ok(Listing {
            is_complete: Eigenvalue::copies(&eigenvalues) == measured.dimension,
            eigenvalues,
            source: if modal.is_some() { "formula" } else { measured.solver.name() },
            rounds_per_step,
            gap: rate.is_resolved().then_some(rate.gap),
            warnings,
        })
    }

    fn by_formula(self, modal: &Modal, selection: Selection, gap: f64) -> Result<Eigensolution> {
        // The two roots of a tuned mode nearly meet, and there they keep only half of their digits.
        let spread = (1e-3 * gap.abs()).clamp(1e-15, 1e-8);
        let (modes, whole) = (
            modal.pencil.mode_count(&modal.spectra.graph),
            modal.all_modes(self.model.scales.solver, selection.budget(false))?,
        );
        let from = |found: &[_]| {
            let values = modal.eigenvalues(found);
            let unseen = (modes - found.len()) * modal.roots_per_mode();
            let computed =
                values.iter().map(|&(value, error)| ComputedValue::new(value, error, spread, Origin::Unknown));
            Eigensolution::new(computed.collect(), Solver::Blocks, values.len() + unseen, spread)
        };
        Ok(match whole {
            Some(modes) => from(modes),
            None => modal.spectra.lowest_modes(modal.pencil, selection.to_find(), true)?.measure(from),
        })
    }

    fn leading(self, iteration: &mut Iteration, selection: Selection) -> Result<Eigensolution> {
        let (count, size) = (selection.to_find(), iteration.stepper().dimension());
        if count > MOST_SOUGHT {
            return Err(Error::refused(
                OptionName::Count.to(count),
                message![format!("on a graph of this size, the most is {MOST_SOUGHT}")],
            ));
        }
        let goal = Goal {
            count,
            spare: 0,
            accuracy: LISTED_RESIDUAL,
            basis: BASIS + 3 * count,
            work: 1e10,
            ..Effort::FINAL.goal
        };
        let start = iteration.start(&mut self.random());
        let found = dominant(iteration.stepper(), &start, goal, self.progress())?;
        let accurate = found.values.iter().take_while(|&&(_, residual)| residual <= LISTED_RESIDUAL);
        let with_conjugates = accurate.flat_map(|&(value, residual)| {
            let pair =
                [value, value.conj()].map(|value| ComputedValue::new(value, residual, residual, Origin::Unknown));
            pair.into_iter().take(if value.im == 0.0 { 1 } else { 2 })
        });
        Ok(Eigensolution::new(with_conjugates.collect(), Solver::Arnoldi, size, 0.0))
    }
}

fn all(iteration: &mut Iteration) -> Result<Eigensolution> {
    Solver::Dense.choose_blind(2 * iteration.stepper().dimension(), Budget::Minute)?;
    let shown = iteration.all_shown(Effort::FINAL.goal.faintest)?;
    let count = shown.len();
    Ok(Eigensolution::new(shown, Solver::Dense, count, count as f64 * f64::EPSILON))
}
