//! The methods side by side, where nodes have costs or links lose messages.

use rayon::prelude::*;
use serde::Serialize;

use super::options::{Conditions, Request};
use crate::advice::comparison::Mean;
use crate::graph::GraphSummary;
use crate::methods::{Algorithm, Values};
use crate::rates::{Candidate, MethodPerformance, best_parameters};
use crate::support::error::{Error, Result};

/// The methods on one graph, each at its best parameters.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodComparison {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// What the methods run under.
    #[serde(flatten)]
    pub conditions: Conditions,
    /// The tolerance that rounds were counted for.
    pub tolerance: f64,
    /// The five methods with a cost at each node and, if no costs were given, the seven averaging methods.
    pub methods: Vec<RankedMethod>,
    /// Of those that reach the answer, the one with the fewest rounds. Absent if none has a count.
    pub fastest: Option<Algorithm>,
    /// False if something was not resolved.
    pub converged: bool,
    /// What, in that case.
    pub warnings: Vec<String>,
}

/// One method in a [`MethodComparison`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RankedMethod {
    /// The method.
    pub method: Algorithm,
    /// The mean that it aims at, and is measured against.
    pub mean: Mean,
    /// How it does. One that misses the answer under loss is tuned for a perfect network.
    #[serde(flatten)]
    pub performance: MethodPerformance,
}

impl Request<'_> {
    pub(crate) fn compare(&self) -> Result<MethodComparison> {
        if self.options.method.is_some() || !self.settings.is_empty() {
            return Err(Error::refused(
                "a method or a parameter",
                "has no effect on compare, which tunes every method",
            ));
        }
        let ((model, conditions), tolerance) = (self.model()?, self.options.tolerance.unwrap_or(1e-6));
        let algorithms = Algorithm::deployed(self.options.costs.is_none());
        for &algorithm in &algorithms {
            algorithm.obstacle(&model, false).map_or(Ok(()), |reason| Err(Error::refused(algorithm.name(), reason)))?;
            // This finds the graph's eigenvalues, which methods side by side would otherwise each seek.
            algorithm.method().defaults(&model)?;
        }
        let rank = |&algorithm: &Algorithm| {
            // The averaging methods keep the parameters that they have in the usual comparison.
            let values = match algorithm.traits().takes_costs {
                true => best_parameters(algorithm, &model, &Values::new()),
                false => algorithm.method().defaults(&model),
            };
            let found = values.and_then(|values| {
                Candidate { algorithm, model: &model, values: &values }.performance(Some(tolerance))
            });
            // One method that is too slow to measure leaves the others standing.
            let performance = match found {
                Err(error @ (Error::Refused { .. } | Error::NotConverged { .. })) => {
                    let exact = !model.loss.is_some() || algorithm.traits().survives_loss;
                    MethodPerformance { exact, unresolved: Some(error.to_string()), ..Default::default() }
                }
                other => other?,
            };
            let mean = match model.cost_per(|_| 1.0) {
                _ if algorithm.method().weighs_by_degree(&model) => Mean::DegreeWeighted,
                Some(_) => Mean::Plain,
                None => Mean::Weighted,
            };
            Ok(RankedMethod { method: algorithm, mean, performance })
        };
        let methods: Vec<RankedMethod> = algorithms.par_iter().with_max_len(1).map(rank).collect::<Result<_>>()?;
        let counted = methods.iter().filter_map(|ranked| Some((ranked.performance.rounds?, ranked.method)));
        let fastest = counted.min_by_key(|&(rounds, _)| rounds).map(|(_, method)| method);
        let doubt =
            |ranked: &RankedMethod| Some(format!("{}: {}", ranked.method, ranked.performance.unresolved.as_ref()?));
        let warnings = Vec::from_iter(self.scales.warnings().into_iter().chain(methods.iter().filter_map(doubt)));
        let (graph, converged) = (model.graph.summary(), warnings.is_empty());
        Ok(MethodComparison { graph, conditions, tolerance, methods, fastest, converged, warnings })
    }
}
