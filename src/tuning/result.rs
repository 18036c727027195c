//! What `tune` reports.

use serde::Serialize;

use super::Facts;
use super::rounds::{RoundCounter, gd_rounds};
use crate::graph::GraphSummary;
use crate::spectrum::{Solver, Wanted};
use crate::support::error::{Error, Result};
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
    /// False if an eigensolver met its iteration cap.
    pub converged: bool,
    /// How far it got, in that case.
    pub warnings: Vec<String>,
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

impl Facts<'_> {
    pub(crate) fn tune(&self, options: &TuneOptions, solver: Solver) -> Result<Tuning> {
        let tolerance = options.tolerance;
        if let Some(tolerance) = tolerance.filter(|tolerance| !(*tolerance > 0.0 && *tolerance < 1.0)) {
            return Err(Error::argument("the tolerance", tolerance, "above 0 and below 1"));
        }
        let mut tuning = Tuning {
            graph: self.graph.summary(),
            omega_star: None,
            walk_gap: None,
            admm: None,
            gd: None,
            printed_table: None,
            tolerance,
            fastest: None,
            rounds_exact: None,
            converged: true,
            warnings: Vec::new(),
        };
        if options.only != Some(Method::Gd) {
            self.tune_admm(&mut tuning, solver)?;
        }
        if options.only != Some(Method::Admm) {
            let gd = self.gd()?;
            tuning.gd = Some(GdTuning { rounds: tolerance.map(|tolerance| gd_rounds(gd.gap, tolerance)), ..gd });
        }
        tuning.warnings.extend(self.stalled());
        tuning.converged = tuning.warnings.is_empty();
        Ok(tuning)
    }

    fn tune_admm(&self, tuning: &mut Tuning, solver: Solver) -> Result<()> {
        let (gap, mut admm) = (self.walk_gap()?.value, self.admm()?);
        (tuning.omega_star, tuning.walk_gap) = (Some(1.0 - gap), Some(gap));
        tuning.printed_table = self.printed_promise()?.map(AdmmTuning::from_promise);
        if let Some(tolerance) = tuning.tolerance {
            let exact = self.from_whole_spectrum || solver.for_nodes(self.graph, Wanted::Quickly).finds_everything();
            let (counter, promise) = (RoundCounter::new(self, tolerance, exact)?, self.promise()?);
            admm.rounds = Some(counter.rounds(promise.parameters));
            tuning.fastest = Some(counter.fastest(promise));
            tuning.rounds_exact = Some(exact);
        }
        tuning.admm = Some(admm);
        Ok(())
    }
}

impl AdmmTuning {
    pub(super) fn from_promise(Optimum { parameters, gap }: Optimum) -> Self {
        Self { rho: parameters.rho, gamma: parameters.gamma, rate: 1.0 - gap, gap, rounds: None }
    }
}
