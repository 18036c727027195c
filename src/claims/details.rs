//! The further numbers that each claim reports, under `details` in its evidence.

use serde::Serialize;

use crate::graph::Conductance;
use crate::operators::OperatorForm;

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Details {
    Convergence {
        #[serde(skip_serializing_if = "Option::is_none")]
        admm_run: Option<TrialRun>,
        #[serde(skip_serializing_if = "Option::is_none")]
        gd_run: Option<TrialRun>,
    },
    GdSpectrum {},
    EigenvaluePairs {
        /// How the operator lacks the structure of T_A, if it does.
        #[serde(skip_serializing_if = "Option::is_none")]
        defect: Option<String>,
        residual: f64,
    },
    EvenCycle {
        #[serde(flatten)]
        count: Option<ExactDetails>,
        exact: bool,
        even_cycle: bool,
        /// An integer eigenvector of 1 − γ, where it refutes the printed lemma.
        #[serde(skip_serializing_if = "Option::is_none")]
        eigenvector: Option<Vec<WitnessEdge>>,
    },
    Stochasticity {
        gd_column_sum_error: f64,
    },
    Lifting {
        alpha: f64,
        #[serde(skip_serializing_if = "Option::is_none")]
        as_printed_residual: Option<f64>,
        diagonal: &'static str,
    },
    Tuning {
        search: SearchPoint,
        rho: f64,
        gamma: f64,
        form: OperatorForm,
        #[serde(skip_serializing_if = "Option::is_none")]
        printed_table: Option<PrintedRow>,
    },
    Speedup(SpeedupDetails),
}

impl Details {
    /// How T_A was held at the tuned parameters, for the claims that are judged there.
    pub(crate) fn tuned_form(&self) -> Option<OperatorForm> {
        match *self {
            Self::Tuning { form, .. } | Self::Speedup(SpeedupDetails { form, .. }) => Some(form),
            _ => None,
        }
    }

    pub(crate) fn speedup(&self) -> Option<&SpeedupDetails> {
        if let Self::Speedup(details) = self { Some(details) } else { None }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct TrialRun {
    pub steps: usize,
    /// The mean factor by which the error shrank in each step of the second half.
    pub observed_rate: f64,
    /// Whether the run was long enough to show the rate.
    pub long_enough: bool,
}

/// The parameters and the prime of an exact count, and the bounds that it gave.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct ExactDetails {
    pub rho: f64,
    pub gamma: f64,
    pub prime: u32,
    pub at_least: usize,
    pub at_most: usize,
}

/// An edge on both of whose ends an eigenvector has `value`. It is 0 on the edges that are not listed.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct WitnessEdge {
    pub from: String,
    pub to: String,
    pub value: i64,
}

/// The best parameters that a search found, and the rate there.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct SearchPoint {
    pub rho: f64,
    pub gamma: f64,
    pub rate: Option<f64>,
}

/// What the paper's Table I gives, where that differs from the corrected table.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct PrintedRow {
    pub rho: f64,
    pub gamma: f64,
    pub promised_rate: f64,
    pub measured_rate: Option<f64>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct SpeedupDetails {
    pub form: OperatorForm,
    /// 1 − τ_A*. Both gaps are NaN if they are not resolved, as in the public `SpeedupPoint` that they go to.
    pub admm_gap: f64,
    /// 1 − τ_G*
    pub gd_gap: f64,
    /// (1 − τ_A*)²/(1 − τ_G*)
    pub ratio: Option<f64>,
    /// Absent where the theorem does not apply.
    #[serde(flatten)]
    pub bounds: Option<RatioBounds>,
    pub conductance: Conductance,
}

/// The theorem's bounds on the ratio, and the relative room between it and each of them.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct RatioBounds {
    pub lower_bound: f64,
    pub upper_bound: f64,
    pub lower_slack: Option<f64>,
    pub upper_slack: Option<f64>,
}
