//! What `spectrum` is asked for, and what it reports.

use serde::Serialize;

use super::eigenvalue::Eigenvalue;
use crate::graph::GraphSummary;
use crate::operators::OperatorForm;
use crate::spectrum::Solver;
use crate::support::named::named_enum;
use crate::support::parameters::UsedParameters;

named_enum! {
    /// An operator whose eigenvalues can be listed.
    #[derive(Default)]
    pub enum OperatorKind ("the operator") {
        /// T_A, or the user's matrix in its place.
        #[default]
        Admm = "admm",
        /// T_G.
        Gd = "gd",
        /// The walk matrix W.
        Walk = "walk",
        /// The Laplacian L.
        Laplacian = "laplacian",
    }
}

/// Which eigenvalues to list. The default is all those of T_A, or the ten largest if the graph is too big for that.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpectrumOptions {
    /// The operator.
    pub operator: OperatorKind,
    /// List only this many of largest modulus, counting multiplicity, and finishing the last group.
    pub count: Option<usize>,
    /// Also return eigenvectors.
    pub vectors: bool,
    /// List from the least modulus up. Only the Laplacian has those values at an extreme of its spectrum, so any other
    /// operator needs a solver that finds all eigenvalues.
    pub smallest: bool,
    /// Also give the share of the walk's eigenvalues in each of this many equal parts of [−1, 1].
    /// With no `count`, a partial solver then lists only the eigenvalues that need no search.
    pub density: Option<usize>,
}

/// Measured eigenvalues, with their evidence.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The operator measured.
    pub operator: OperatorKind,
    /// The parameters that it depends on.
    pub parameters: UsedParameters,
    /// The solver that ran; never `auto`.
    pub solver: Solver,
    /// Why that is not the solver that was asked for or chosen, if it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solver_note: Option<String>,
    /// How T_A was held, if that is the operator.
    pub form: Option<OperatorForm>,
    /// The operator's size, which is its number of eigenvalues.
    pub dimension: usize,
    /// Whether `eigenvalues` holds all of them.
    pub complete: bool,
    /// False if the values cannot be trusted; `warnings` says why.
    pub converged: bool,
    /// Doubts about the values or their multiplicities.
    pub warnings: Vec<String>,
    /// The largest modulus once the eigenvalue 1 is removed. The Laplacian has none.
    pub rate: Option<f64>,
    /// The largest residual of the listed eigenvalues, relative to a bound on the operator's norm.
    pub residual: f64,
    /// The distinct eigenvalues, largest modulus first unless the smallest were asked for.
    pub eigenvalues: Vec<Eigenvalue>,
    /// The share of the eigenvalues in each equal part of [−1, 1], if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub density: Option<Vec<f64>>,
    /// Whether those shares were counted on the whole spectrum, not estimated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub density_exact: Option<bool>,
}
