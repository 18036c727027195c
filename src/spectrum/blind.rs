//! Measuring an operator about which nothing is assumed.

use super::arnoldi::{self, Copies};
use super::dense;
use super::measured::MeasuredSpectrum;
use super::solver::Solver;
use crate::linalg::Operator;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// Runs `arnoldi` if that is the solver and the operator is large enough for ARPACK, and otherwise `dense`.
/// The result names the one that ran.
pub(crate) fn measure(
    operator: &dyn Operator,
    norm_bound: f64,
    solver: Solver,
    wanted: Copies,
    seed: u64,
    progress: &Progress,
) -> Result<MeasuredSpectrum> {
    if solver == Solver::Arnoldi && wanted.basis_size() < operator.dimension() {
        return arnoldi::measure(operator, norm_bound, wanted, seed, progress);
    }
    progress.stage("all eigenvalues, by LAPACK")?;
    dense::measure(operator, norm_bound)
}
