//! The eigenvalues of one method.

use std::collections::BTreeMap;

use serde::Serialize;

use super::options::{Conditions, Request};
use crate::graph::GraphSummary;
use crate::measurements::Eigenvalue;
use crate::methods::{Algorithm, Parameter};
use crate::rates::{Candidate, Listing};
use crate::support::error::Result;

/// The eigenvalues that a method's estimates can show. Those of its fixed points and of hidden states are left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodSpectrum {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The method.
    pub method: Algorithm,
    /// What it runs under.
    #[serde(flatten)]
    pub conditions: Conditions,
    /// The caller's parameters, and the others as tuned.
    pub parameters: BTreeMap<Parameter, f64>,
    /// "dense" or "arnoldi", or "formula" for a closed form in the graph's measured eigenvalues.
    pub solver: &'static str,
    /// Whether `eigenvalues` holds all of them. If Arnoldi's method found them, their multiplicities are lower bounds.
    pub complete: bool,
    /// The rounds that one iteration takes. The eigenvalues are those of an iteration.
    pub rounds_per_iteration: u64,
    /// The factor by which the error shrinks in each round, in the long run. Absent if it is not resolved.
    pub rate: Option<f64>,
    /// False if the rate, or an eigenvalue of the graph, is not resolved.
    pub converged: bool,
    /// Why, in that case, and any doubts about the list.
    pub warnings: Vec<String>,
    /// The distinct eigenvalues, largest modulus first.
    pub eigenvalues: Vec<Eigenvalue>,
}

impl Request<'_> {
    pub(crate) fn spectrum(&self) -> Result<MethodSpectrum> {
        let (model, conditions) = self.model()?;
        let (method, parameters) = self.method_without_loss(&model)?;
        let Listing { eigenvalues, is_complete, source, rounds_per_step, gap, warnings } =
            Candidate { algorithm: method, model: &model, values: &parameters }.listing(self.options.count)?;
        let unresolved = self.scales.warnings();
        Ok(MethodSpectrum {
            graph: model.graph.summary(),
            method,
            conditions,
            parameters,
            solver: source,
            complete: is_complete,
            rounds_per_iteration: rounds_per_step,
            rate: gap.map(|gap| 1.0 - gap),
            converged: gap.is_some() && unresolved.is_empty(),
            warnings: [unresolved, warnings].concat(),
            eigenvalues,
        })
    }
}
