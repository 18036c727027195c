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
    /// The matrix, if `general` solved it.
    pub general_matrix: Option<Schedule>,
}

impl MeasuredAdmm {
    /// Tests the structure of `admm`, whatever the solver, and then finds its eigenvalues.
    ///
    /// If the test holds, no sum needs repair and the solver of `search` is `blocks` or `extremal`, they come from
    /// `from_blocks`. Otherwise LAPACK or ARPACK finds those that `search` asks for.
    pub(super) fn new(
        admm: &Admm,
        search: Search,
        from_blocks: impl FnOnce(&AdmmStructure) -> Result<Eigensolution>,
    ) -> Result<Self> {
        search.progress.stage("testing the structure of T_A")?;
        let structure = AdmmStructure::measure(admm, search.seed);
        let general_matrix = general_matrix(admm, &structure);
        let spectrum = match &general_matrix {
            Some(schedule) => general::measure(schedule, search)?.measured,
            None if structure.test.holds && !search.solver.is_blind() => from_blocks(&structure)?,
            None => blind::measure(&admm.orthonormal(), admm.scale(), search)?.with_simple([1.0]),
        };
        Ok(Self {
            parameters: admm.parameters,
            form: admm.form,
            scale: admm.scale(),
            structure,
            spectrum,
            general_matrix,
        })
    }
}

/// The matrix of `admm`, if `general` must solve it. Without the structure of T_A it may be far from normal. On a regular
/// graph, a file with few decimals keeps the structure, but its rows no longer sum to 1.
fn general_matrix(admm: &Admm, structure: &AdmmStructure) -> Option<Schedule> {
    if structure.test.holds {
        admm.supplied_matrix().map(Schedule::of_matrix).filter(|schedule| schedule.rows.rounding().is_some())
    } else {
        admm.matrix().map(Schedule::of_matrix)
    }
}
