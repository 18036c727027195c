//! The problem of a simulation with its defaults filled in, and the rule that says when it is solved.

use serde::Serialize;

pub use crate::methods::Problem;
use crate::support::text::number;

/// The problem that was solved, with its defaults filled in.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct ProblemSummary {
    /// Which problem.
    pub name: Problem,
    /// The regulariser's weight.
    pub delta: f64,
    /// ε = `delta`·n/m.
    pub epsilon: f64,
    /// The sensor problem's power of the distances.
    pub p: Option<u8>,
    /// The sensor problem's power of the misfit.
    pub q: Option<u8>,
    /// Whether ADMM tends to the degree-weighted mean, on a graph where that is not the plain mean.
    pub degree_weighted: bool,
    /// The error at which a run stops. It is 0 if runs go on to their cap, or stop at `relative_tolerance`.
    pub tolerance: f64,
    /// The share of its starting error at which a run stops, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relative_tolerance: Option<f64>,
    /// "equal", "degree" or "given", if the nodes were given costs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub costs: Option<&'static str>,
    /// The share of messages that are lost, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loss: Option<f64>,
    /// Whether the caller gave the nodes' values or their start.
    #[serde(skip)]
    pub(crate) has_own_values: bool,
}

impl ProblemSummary {
    pub(super) fn stop(&self) -> Stop {
        match self.relative_tolerance {
            Some(share) => Stop::Relative(share),
            None if self.tolerance > 0.0 => Stop::Absolute(self.tolerance),
            None => Stop::Never,
        }
    }

    /// The error at which a run with this starting error stops, or 0 if none does.
    pub(crate) fn tolerance_from(&self, starting_error: f64) -> f64 {
        self.stop().threshold(starting_error)
    }

    pub(crate) fn describe(&self) -> String {
        let exponents = self.p.zip(self.q).map(|(p, q)| format!(", p = {p}, q = {q}")).unwrap_or_default();
        let epsilon =
            if self.epsilon == self.delta { String::new() } else { format!(", ε = {}", number(self.epsilon)) };
        // The paper calls this weight δ, and the walk's gap too. Reports keep the letter for the gap.
        let problem = match (self.costs, self.delta) {
            (Some(costs), _) => format!("a cost at each node ({costs})"),
            (_, 0.0) => format!("{}{exponents}, no regulariser", self.name),
            (_, weight) => format!("{}{exponents}, regulariser of weight {}{epsilon}", self.name, number(weight)),
        };
        problem + &self.loss.map(|share| format!(", {}% of messages lost", number(100.0 * share))).unwrap_or_default()
    }

    pub(crate) fn error_name(&self) -> &'static str {
        match self.name {
            Problem::Canonical => "distance from the limit",
            Problem::Regularised => "distance from the solution",
            Problem::Sensors => "distance of f from its limit",
        }
    }
}

/// When a run counts as converged.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    Never,
    /// At this error.
    Absolute(f64),
    /// At this share of the starting error.
    Relative(f64),
}

impl Stop {
    pub(super) fn threshold(self, starting_error: f64) -> f64 {
        match self {
            Self::Never => 0.0,
            Self::Absolute(tolerance) => tolerance,
            Self::Relative(share) => share * starting_error,
        }
    }
}
