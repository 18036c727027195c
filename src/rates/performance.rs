//! All that is reported about one method at one choice of parameters.

use std::collections::BTreeMap;

use serde::Serialize;

use super::candidate::Candidate;
use super::count::{Count, Kind};
use super::rate::{Effort, Rate};
use crate::linalg::native::with_serial_blas;
use crate::methods::{Form, Parameter, Problem, WorstCase, agent_degrees};
use crate::support::error::Result;
use crate::support::text::{magnitude, rate};
use crate::tuning::rounds::MAX_ROUNDS;

/// How a method does at some parameters.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct MethodPerformance {
    /// The value of each of its parameters.
    pub parameters: BTreeMap<Parameter, f64>,
    /// Whether it reaches the answer with these messages lost, at parameters with which it converges.
    pub exact: bool,
    /// The largest modulus among the eigenvalues that its estimates can show, for one round. Under loss it is the
    /// mean-square rate. Absent if it is not resolved, or if the method is not `exact`.
    pub rate: Option<f64>,
    /// 1 − `rate`.
    pub gap: Option<f64>,
    /// The first round at which the error has shrunk by the tolerance, whatever the nodes' values. Under loss the error is
    /// a root mean square. Absent with no tolerance, if the method does not get there, or if counting would take too long.
    pub rounds: Option<u64>,
    /// The numbers that the whole network sends in those rounds.
    pub messages: Option<u64>,
    /// Whether `rounds` is exact. If not, it is `estimated` or else an upper bound.
    pub rounds_exact: Option<bool>,
    /// Whether the rate, the rounds or the final error comes from seeded runs.
    pub estimated: bool,
    /// For a method that is not `exact`: the rounds that it needs on a perfect network.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub promised_rounds: Option<u64>,
    /// Its error after those rounds with loss, over the starting error: the median of runs from random values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub final_error: Option<f64>,
    /// Whether the rate alone comes from seeded runs.
    #[serde(skip)]
    pub(crate) is_rate_estimated: bool,
    /// The error at some rounds, as a share of the starting error.
    #[serde(skip)]
    pub(crate) errors: Vec<(u64, f64)>,
    /// What limits the rate, although it is resolved.
    #[serde(skip)]
    pub(crate) caveat: Option<String>,
    /// What was asked for and is not resolved.
    #[serde(skip)]
    pub(crate) unresolved: Option<String>,
}

impl MethodPerformance {
    /// Whether its rate is known to be above 1.
    pub(crate) fn diverges(&self) -> bool {
        self.gap.is_some_and(|gap| gap < 0.0)
    }
}

impl Candidate<'_> {
    /// Its rate and, with a tolerance, its rounds. If it does not survive the loss, how far off those rounds leave it.
    pub(crate) fn performance(self, tolerance: Option<f64>) -> Result<MethodPerformance> {
        let misses = self.model.loss.is_some() && !self.algorithm.traits().survives_loss;
        with_serial_blas(|| if misses { self.miss(tolerance) } else { self.reach(tolerance) })
    }

    fn reach(self, tolerance: Option<f64>) -> Result<MethodPerformance> {
        self.progress().stage(&format!("the rate of {}", self.algorithm.label()))?;
        let found = self.final_rate()?;
        let mut performance = MethodPerformance {
            parameters: self.values.clone(),
            exact: true,
            estimated: found.is_estimated,
            is_rate_estimated: found.is_estimated,
            unresolved: found.trouble(),
            ..Default::default()
        };
        if !found.is_resolved() {
            return Ok(performance);
        }
        let gap = found.settled_gap();
        performance.caveat = self.stall(gap)?;
        (performance.rate, performance.gap) = (Some(1.0 - gap), Some(gap));
        let Some(tolerance) = tolerance.filter(|_| found.converges()) else { return Ok(performance) };
        let Some(count) = self.count(tolerance, found.gap)?.filter(|count| count.rounds < MAX_ROUNDS) else {
            let unresolved =
                Some("its rounds are not counted: there are too many, or rounding hides the tolerance".to_owned());
            return Ok(MethodPerformance { unresolved, ..performance });
        };
        Ok(MethodPerformance {
            rounds: Some(count.rounds),
            messages: Some(count.rounds.saturating_mul(self.numbers_per_round())),
            rounds_exact: Some(count.kind == Kind::Exact),
            estimated: found.is_estimated || count.kind == Kind::Estimated,
            errors: count.curve,
            ..performance
        })
    }

    fn miss(self, tolerance: Option<f64>) -> Result<MethodPerformance> {
        let promise = self.without_loss(|perfect| perfect.performance(tolerance))?;
        let errors = promise.rounds.map(|rounds| self.median_errors(rounds)).transpose()?.flatten().unwrap_or_default();
        let too_long =
            || errors.is_empty().then(|| "its final error is not measured: the runs would take too long".to_owned());
        Ok(MethodPerformance {
            parameters: promise.parameters,
            estimated: !errors.is_empty(),
            promised_rounds: promise.rounds,
            final_error: errors.last().map(|&(_, error)| error),
            unresolved: promise.unresolved.or_else(too_long),
            errors,
            ..Default::default()
        })
    }

    pub(super) fn final_rate(self) -> Result<Rate> {
        self.closed_form()?.map_or_else(|| self.rate(&mut { Effort::FINAL }), |best| Ok(Rate::exact(best.gap)))
    }

    /// At the best parameters some roots are double, and only the formula for that case keeps all their digits.
    fn closed_form(self) -> Result<Option<WorstCase>> {
        let is_best =
            self.algorithm.traits().has_best_defaults && *self.values == self.method().defaults(self.model)?;
        if is_best && self.model.problem == Problem::Canonical {
            self.method().closed_form(self.model)
        } else {
            Ok(None)
        }
    }

    fn numbers_per_round(self) -> u64 {
        let graph = self.model.graph;
        match self.algorithm.signature().0 {
            Form::Edge => 2 * graph.edge_count() as u64 * self.algorithm.traits().numbers_per_message,
            Form::Consensus => agent_degrees(graph).sum::<f64>() as u64 * graph.node_count() as u64,
        }
    }

    /// By the quickest way that is exact, and otherwise by a bound or an estimate.
    pub(super) fn count(self, tolerance: f64, gap: f64) -> Result<Option<Count>> {
        if self.model.loss.is_some() {
            return if self.has_exact_moments() {
                self.mean_square_rounds(tolerance, gap)
            } else {
                self.sampled_count(tolerance, gap)
            };
        }
        if let Some(best) = self.closed_form()? {
            return Ok(Some(counted(&best, tolerance, 1.0)));
        }
        let modal = self.method().modal(self.model, self.values)?;
        let by_formula = |distortion: f64| -> Result<Option<Count>> {
            let worst_case = modal.as_ref().map(|modal| modal.worst_case(self.model.scales.solver)).transpose()?;
            Ok(worst_case.map(|worst_case| counted(&worst_case, tolerance, distortion)))
        };
        let distortion = modal.as_ref().and_then(|modal| modal.distortion);
        if distortion == Some(1.0) {
            return by_formula(1.0);
        }
        let count = match self.method().recurrence(self.model, self.values)? {
            Some(recurrence) => self.rounds_from_worst_start(&recurrence, tolerance, gap)?.map(|(count, _)| count),
            None => self.rounds_from_all_starts(tolerance, gap)?,
        };
        match distortion {
            Some(distortion) if count.as_ref().is_none_or(|count| count.kind != Kind::Exact) => by_formula(distortion),
            _ => Ok(count),
        }
    }
}

/// The worst error is at most `distortion` times that of `worst_case`.
fn counted(worst_case: &WorstCase, tolerance: f64, distortion: f64) -> Count {
    let (rounds, is_exact) = worst_case.rounds(tolerance / distortion);
    let curve = worst_case.curve(rounds).into_iter().map(|(round, error)| (round, distortion * error)).collect();
    Count { rounds, kind: if is_exact && distortion == 1.0 { Kind::Exact } else { Kind::UpperBound }, curve }
}

impl Rate {
    /// Why it is not resolved, if it is not.
    pub(super) fn trouble(&self) -> Option<String> {
        (!self.is_resolved()).then(|| match self.error.is_finite() {
            true => format!("its rate is not resolved: it is {} ± {}", rate(1.0 - self.gap), magnitude(self.error)),
            false => "its rate is not resolved".to_owned(),
        })
    }
}
