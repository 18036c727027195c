//! What a table of several networks says about each one.

use crate::claims::Verdict;
use crate::measurements::Measurements;
use crate::support::error::{Error, Result};
use crate::tuning::optimum::gd_optimum;

/// One graph of a survey's table.
#[derive(Clone, Debug)]
pub(crate) struct TableRow {
    pub label: String,
    /// Whether the label is the path of a file.
    pub is_file: bool,
    pub nodes: usize,
    pub edges: usize,
    pub verdicts: Vec<Verdict>,
    pub tuned: Option<TunedValues>,
}

/// The walk's gap δ, and the best parameters of both methods with their gaps 1 − τ, as `tune` gives them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TunedValues {
    pub walk_gap: f64,
    pub rho: f64,
    pub gamma: f64,
    pub alpha: f64,
    pub admm_gap: f64,
    pub gd_gap: f64,
}

impl TunedValues {
    /// `None` if the eigenvalues that these come from could not be resolved.
    pub(super) fn of(measurements: &Measurements) -> Result<Option<Self>> {
        let spectra = &measurements.spectra;
        let find = || {
            let (admm, gd) = (measurements.optimum()?, gd_optimum(spectra)?);
            let (walk_gap, rho, gamma) = (spectra.walk_gap()?.value, admm.parameters.rho, admm.parameters.gamma);
            Ok(Self { walk_gap, rho, gamma, alpha: gd.alpha, admm_gap: admm.gap, gd_gap: gd.gap })
        };
        match find() {
            Err(Error::NotConverged { .. }) => Ok(None),
            found => found.map(|tuned| spectra.unresolved().is_none().then_some(tuned)),
        }
    }
}
