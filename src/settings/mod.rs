//! What a user can choose about an analysis.

mod diagonal;
mod ends;
mod positions;

pub use ends::read_ends;
pub(crate) use positions::check_positions;
pub use positions::read_positions;

use self::ends::rows_of_ends;
use crate::graph::Graph;
use crate::operators::Diagonal;
use crate::spectrum::{Proving, Solver};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::parameters::{PARAMETER_RANGE, check_parameter};
use crate::support::progress::Progress;

/// The choices that all of an [`Analysis`](crate::Analysis) shares. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// ADMM's penalty ρ. Like γ and α it defaults to its tuned value, whatever the others are.
    pub rho: Option<f64>,
    /// ADMM's relaxation γ. Values above 2 are allowed.
    pub gamma: Option<f64>,
    /// Gradient descent's step α.
    pub alpha: Option<f64>,
    /// How spectra are measured.
    pub solver: Solver,
    /// When the bounds on the extreme eigenvalues are proved.
    pub proving: Proving,
    /// A 2m × 2m matrix to measure in place of T_A. Rows `2e` and `2e + 1` are the two ends of edge `e`.
    pub admm_matrix: Option<sprs::CsMat<f64>>,
    /// The node and the neighbour of each row of `admm_matrix`, if its rows are in an order of its own.
    pub ends: Option<Vec<(usize, usize)>>,
    /// The diagonal D_A of the lifting.
    pub diagonal: Diagonal,
    /// The seed of every random choice.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
}

impl Settings {
    /// Refuses a parameter or a matrix that `task`, which tunes every method itself, would ignore.
    pub(crate) fn require_tuned(&self, task: &str) -> Result<()> {
        use OptionName::{AdmmMatrix, Alpha, Gamma, Rho};
        let given = [self.rho.map(|_| Rho), self.gamma.map(|_| Gamma), self.alpha.map(|_| Alpha)];
        let unused = given.into_iter().flatten().chain(self.admm_matrix.as_ref().map(|_| AdmmMatrix)).next();
        unused.map_or(Ok(()), |option| {
            Err(Error::refused(option, format!("has no effect on {task}, which uses tuned parameters")))
        })
    }

    /// Checks the parameters alone, which needs no graph.
    pub fn check_parameters(&self) -> Result<()> {
        for (name, value) in [("rho", self.rho), ("gamma", self.gamma), ("alpha", self.alpha)] {
            value.map(|value| check_parameter(name, value)).transpose()?;
        }
        Ok(())
    }

    pub(crate) fn check(&self, graph: &Graph) -> Result<()> {
        self.check_parameters()?;
        self.diagonal.check(graph)?;
        let Some(matrix) = &self.admm_matrix else {
            let reason = || message!["gives the order of a matrix, so it needs ", OptionName::AdmmMatrix];
            return self.ends.as_ref().map_or(Ok(()), |_| Err(Error::refused(OptionName::Ends, reason())));
        };
        let (size, (rows, columns)) = (2 * graph.edge_count(), matrix.shape());
        if (rows, columns) != (size, size) {
            let requirement = format!("{size} × {size}, with one row for each end of each edge");
            return Err(Error::argument("the ADMM matrix", format!("{rows} × {columns}"), requirement));
        }
        self.user_rows(graph)?;
        require_moderate_entries(matrix, "an entry of the ADMM matrix")
    }

    /// The row of the user's matrix for each edge end, if `ends` is set.
    pub(crate) fn user_rows(&self, graph: &Graph) -> Result<Option<Vec<usize>>> {
        let rows = self.ends.as_ref().map(|ends| rows_of_ends(graph, ends)).transpose();
        rows.map_err(|(_, cause)| Error::refused(OptionName::Ends, cause))
    }
}

/// Fails on an entry that is not a number, or whose square might overflow.
pub(crate) fn require_moderate_entries(matrix: &sprs::CsMat<f64>, name: &str) -> Result<()> {
    match matrix.data().iter().find(|entry| entry.is_nan() || entry.abs() > *PARAMETER_RANGE.end()) {
        Some(entry) => Err(Error::argument(name, format!("{entry:e}"), "at most 1e50 in size")),
        None => Ok(()),
    }
}
