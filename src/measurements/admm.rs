//! The measured spectrum of T_A.

use crate::operators::{Admm, OperatorForm};
use crate::spectrum::general::{self, Schedule};
use crate::spectrum::{AdmmStructure, Eigensolution, Search, blind};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;

/// The spectrum of T_A or of a user's matrix in its place, with the facts about the operator that claims need.
pub(crate) struct MeasuredAdmm {
    pub parameters: AdmmParameters,
    pub form: OperatorForm,
    /// The operator's `Admm::scale`.
    pub scale: f64,
    pub structure: AdmmStructure,
    pub spectrum: Eigensolution,
}

impl MeasuredAdmm {
    /// Tests the structure of `admm`, whatever the solver, and then finds its eigenvalues.
    ///
    /// If the test holds and the solver of `search` is `blocks` or `extremal`, they come from `from_blocks`.
    /// Otherwise LAPACK or ARPACK finds those that `search` asks for.
    pub(super) fn new(
        admm: &Admm,
        search: Search,
        from_blocks: impl FnOnce(&AdmmStructure) -> Result<Eigensolution>,
    ) -> Result<Self> {
        search.progress.stage("testing the structure of T_A")?;
        let structure = AdmmStructure::measure(admm, search.seed);
        let spectrum = match unstructured(admm, &structure) {
            Some(schedule) => general::measure(&schedule, search)?.measured,
            None if structure.test.holds && !search.solver.is_blind() => from_blocks(&structure)?,
            None => blind::measure(&admm.orthonormal(), admm.scale(), search)?.with_simple([1.0]),
        };
        Ok(Self { parameters: admm.parameters, form: admm.form, scale: admm.scale(), structure, spectrum })
    }
}

/// The matrix of `admm`, if `general` must solve it. Without the structure of T_A it may be far from normal. On a regular
/// graph, a file with few decimals keeps the structure, but its rows no longer sum to 1.
pub(super) fn unstructured(admm: &Admm, structure: &AdmmStructure) -> Option<Schedule> {
    let matrix = admm.matrix().filter(|_| !structure.test.holds || admm.form == OperatorForm::Supplied)?;
    Some(Schedule::of_matrix(matrix)).filter(|schedule| !structure.test.holds || schedule.rows.rounding().is_some())
}
