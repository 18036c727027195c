//! One method at its best parameters, and at the caller's.

use serde::Serialize;

use super::options::{Conditions, Request};
use crate::graph::GraphSummary;
use crate::methods::{Algorithm, Values};
use crate::rates::{Candidate, MethodPerformance, best_parameters};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

/// The best parameters of one method.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodTuning {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The method.
    pub method: Algorithm,
    /// What it runs under.
    #[serde(flatten)]
    pub conditions: Conditions,
    /// The tolerance that rounds were counted for.
    pub tolerance: Option<f64>,
    /// At the parameters with the best rate that the search found.
    pub tuned: MethodPerformance,
    /// At the caller's parameters, if there are any, with the others tuned to suit them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<MethodPerformance>,
    /// False if a rate or a count is not resolved.
    pub converged: bool,
    /// Which, in that case, and any limit on a rate.
    pub warnings: Vec<String>,
}

impl Request<'_> {
    pub(crate) fn tune(&self) -> Result<MethodTuning> {
        let ((model, conditions), tolerance) = (self.model()?, self.options.tolerance);
        let (method, own) = self.method(&model)?;
        if model.loss.is_some() && !method.traits().survives_loss {
            let reason = message![
                "it misses the answer when messages are lost; compare with ",
                OptionName::Loss,
                " says by how much"
            ];
            return Err(Error::refused(format!("tuning {method} for loss"), reason));
        }
        let at = |given: &Values| {
            let values = best_parameters(method, &model, given)?;
            Candidate { algorithm: method, model: &model, values: &values }.performance(tolerance)
        };
        let (tuned, given) = (at(&Values::new())?, (!own.is_empty()).then(|| at(&own)).transpose()?);
        let (mut warnings, graph) = (self.scales.warnings(), model.graph.summary());
        let mut converged = warnings.is_empty();
        for (kind, found) in [("tuned", &tuned)].into_iter().chain(given.iter().map(|given| ("given", given))) {
            converged &= found.unresolved.is_none();
            warnings.extend(
                found.caveat.iter().chain(&found.unresolved).map(|doubt| format!("at the {kind} parameters, {doubt}")),
            );
        }
        Ok(MethodTuning { graph, method, conditions, tolerance, tuned, given, converged, warnings })
    }
}
