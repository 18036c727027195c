//! Measuring an operator with no use of its structure. Its eigenvalues must not be very sensitive; `general` takes the rest.

use super::{Eigensolution, Search, Solver, arnoldi, dense};
use crate::linalg::Operator;
use crate::support::error::Result;

/// The result names the solver that ran.
pub(crate) fn measure(operator: &dyn Operator, norm_bound: f64, search: Search) -> Result<Eigensolution> {
    if search.solver_for(operator.dimension())? == Solver::Arnoldi {
        return arnoldi::measure(operator, norm_bound, search);
    }
    search.progress.stage("all eigenvalues, by LAPACK")?;
    dense::measure(operator, norm_bound)
}
