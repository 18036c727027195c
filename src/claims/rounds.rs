//! The paper's point in numbers: the rounds that each method needs, at the parameters that were checked.

use serde::Serialize;

use crate::measurements::Measurements;
use crate::support::error::Result;
use crate::tuning::optimum::gd_optimum;
use crate::tuning::rounds::{MAX_ROUNDS, RoundCounter, gd_rounds};

const TOLERANCE: f64 = 1e-6;

/// Worst-case rounds, counted as `tune` counts them. A method that is not shown to converge has none.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Rounds {
    /// The factor by which they shrink the error.
    pub tolerance: f64,
    /// Those of ADMM.
    pub admm: Option<u64>,
    /// Those of gradient descent.
    pub gd: Option<u64>,
    /// Whether ADMM's are exact. With a partial spectrum they are an upper bound.
    pub exact: bool,
}

impl Rounds {
    /// ADMM's count comes from the formula for T_A's blocks, so it holds only for an operator that is T_A.
    pub(super) fn count(measurements: &Measurements) -> Result<Self> {
        let (spectra, settings) = (&measurements.spectra, &measurements.settings);
        let (admm, gd) = (measurements.measured_admm()?, measurements.measured_gd()?);
        let counter = RoundCounter::new(spectra, settings.solver, TOLERANCE)?;
        let converges = admm.spectrum.rate().is_some_and(|rate| rate < 1.0);
        // The tuned gap has digits that a measured rate near 1 lacks.
        let gd_gap = match settings.alpha {
            None => Some(gd_optimum(spectra)?.gap),
            Some(_) => gd.gap.filter(|&gap| gap > gd.gap_error),
        };
        Ok(Self {
            tolerance: TOLERANCE,
            admm: converges.then(|| counter.rounds_if_countable(admm.parameters)).flatten(),
            gd: gd_gap.map(|gap| gd_rounds(gap, TOLERANCE)).filter(|&rounds| rounds < MAX_ROUNDS),
            exact: counter.exact,
        })
    }
}
