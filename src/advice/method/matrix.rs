//! The iteration matrix of one method.

use std::collections::BTreeMap;

use serde::Serialize;
use sprs::CsMat;

use super::options::{Conditions, Request};
use crate::formats::write_matrix;
use crate::graph::GraphSummary;
use crate::methods::{Algorithm, Parameter, Problem, Values};
use crate::operators::{assemble_admm, require_room_to_assemble};
use crate::rates::{Candidate, probe};
use crate::support::error::Result;
use crate::support::output::OutputFile;
use crate::support::parameters::AdmmParameters;

/// What a file with a method's iteration matrix holds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MethodExport {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The file's path.
    pub file: String,
    /// The method.
    pub method: Algorithm,
    /// What it runs under.
    #[serde(flatten)]
    pub conditions: Conditions,
    /// The caller's parameters, and the others as tuned.
    pub parameters: BTreeMap<Parameter, f64>,
}

impl MethodExport {
    /// What the file holds, in a phrase with the parameters at full precision.
    pub(crate) fn content(&self) -> String {
        let values = self.parameters.iter().map(|(name, value)| format!(", {name} = {value}"));
        format!("the iteration matrix of {}{}", self.method.label(), String::from_iter(values))
    }
}

impl Request<'_> {
    /// The linear part of one iteration on all that the nodes hold, stored by rows.
    pub(crate) fn matrix(&self) -> Result<(CsMat<f64>, Algorithm, Values)> {
        let (model, _) = self.model()?;
        let (algorithm, values) = self.method_without_loss(&model)?;
        let matrix = if algorithm.first_name() == Algorithm::Admm3 && model.problem == Problem::Canonical {
            require_room_to_assemble(model.graph, "assembling T_A")?;
            assemble_admm(
                model.graph,
                AdmmParameters { rho: values[&Parameter::Rho], gamma: values[&Parameter::Gamma] },
            )
        } else {
            let mut nodes = Candidate { algorithm, model: &model, values: &values }.start(&model.start)?;
            let [step, _] = probe(&mut *nodes, &self.scales.spectra.progress)?;
            step
        };
        Ok((matrix, algorithm, values))
    }

    pub(crate) fn export(&self, file: OutputFile) -> Result<MethodExport> {
        let ((matrix, method, parameters), (model, conditions)) = (self.matrix()?, self.model()?);
        let receipt = MethodExport {
            graph: model.graph.summary(),
            file: file.path().display().to_string(),
            method,
            conditions,
            parameters,
        };
        file.write(|out| write_matrix(&matrix, &receipt.content(), out))?;
        Ok(receipt)
    }
}
