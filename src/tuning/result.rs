//! What `tune` reports.

use serde::Serialize;

use crate::graph::GraphSummary;
use crate::spectrum::Bound;
use crate::support::named::named_enum;
use crate::theory::tuning::Optimum;

named_enum! {
    /// One of the two iterations.
    pub enum Method ("the method") {
        /// ADMM, with iteration matrix T_A.
        Admm = "admm",
        /// Gradient descent, with iteration matrix T_G.
        Gd = "gd",
    }
}

/// What to tune, beyond the default of both methods' asymptotic rates.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TuneOptions {
    /// Tune one method, and skip the eigenvalues that only the other needs.
    pub only: Option<Method>,
    /// Also count the rounds that shrink the worst starting error by this factor, between 0 and 1.
    pub tolerance: Option<f64>,
}

/// The best parameters for a graph.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Tuning {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// ω*, the second largest eigenvalue of the walk matrix. Absent if only gradient descent was tuned.
    pub omega_star: Option<f64>,
    /// δ = 1 − ω*, with all its digits even when it is tiny.
    pub walk_gap: Option<f64>,
    /// ADMM at its best.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub admm: Option<AdmmTuning>,
    /// ADMM at the ρ and γ of the settings, if either is set. It has no `rounds` if it does not converge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<AdmmTuning>,
    /// Gradient descent at its best.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gd: Option<GdTuning>,
    /// What the paper's table gives and promises, on a graph where it is wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub printed_table: Option<AdmmTuning>,
    /// The tolerance that rounds were counted for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// The ADMM parameters that reach the tolerance soonest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fastest: Option<Fastest>,
    /// Whether ADMM's rounds are exact. With a partial spectrum they are upper bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds_exact: Option<bool>,
    /// An enclosure of each eigenvalue that was used.
    pub bounds: Vec<Bound>,
    /// False if one of `bounds` is wider than the promised accuracy.
    pub converged: bool,
    /// Which one, in that case.
    pub warnings: Vec<String>,
    /// Whether the caller insisted on proofs.
    #[serde(skip)]
    pub(crate) proof_was_asked: bool,
}

/// ADMM's parameters, and how fast it converges with them.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct AdmmTuning {
    /// The penalty ρ. The rate suffers far more above it than below, so round it down.
    pub rho: f64,
    /// The relaxation γ.
    pub gamma: f64,
    /// The factor τ by which the error shrinks in each round, in the long run.
    pub rate: f64,
    /// 1 − τ.
    pub gap: f64,
    /// The worst-case rounds to reach the tolerance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<u64>,
}

/// Gradient descent's step, and how fast it converges with it.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct GdTuning {
    /// The step α.
    pub alpha: f64,
    /// The factor τ by which the error shrinks in each round.
    pub rate: f64,
    /// 1 − τ.
    pub gap: f64,
    /// The worst-case rounds to reach the tolerance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<u64>,
}

/// The ADMM parameters found to need the fewest rounds for one tolerance.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Fastest {
    /// The penalty ρ.
    pub rho: f64,
    /// The relaxation γ.
    pub gamma: f64,
    /// The worst-case rounds with them.
    pub rounds: u64,
}

impl From<Optimum> for AdmmTuning {
    fn from(Optimum { parameters, gap }: Optimum) -> Self {
        Self { rho: parameters.rho, gamma: parameters.gamma, rate: 1.0 - gap, gap, rounds: None }
    }
}
