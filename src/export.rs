//! The paper's matrices, for use elsewhere.

use serde::Serialize;
use sprs::CsMat;

use crate::formats::{Format, GraphWriter, write_matrix};
use crate::graph::GraphSummary;
use crate::measurements::Measurements;
use crate::operators::{self, Chains};
use crate::support::error::Result;
use crate::support::named::named_enum;
use crate::support::output::OutputFile;
use crate::support::parameters::UsedParameters;
use crate::theory::lifting::lifting_step;

named_enum! {
    /// A matrix of the paper. Rows or columns `2e` and `2e + 1` are the two ends of edge `e`.
    pub enum MatrixKind ("the matrix") {
        /// S, which copies node values to edge ends.
        Selection = "S",
        /// A = (I + Q/ρ)⁻¹.
        EdgeSolve = "A",
        /// B = S·D⁻¹·Sᵀ.
        Consensus = "B",
        /// The Laplacian L.
        Laplacian = "L",
        /// The walk matrix W.
        Walk = "W",
        /// T_A = I − γ(A + B − 2BA).
        Admm = "TA",
        /// T_G = I − αL.
        Gd = "TG",
        /// M_A = (I − D_A)⁻¹(T_A − D_A).
        AdmmChain = "MA",
        /// M_G = (I − D_G)⁻¹(T_G − D_G), at the lifting's α = γρ/(ρ+2).
        GdChain = "MG",
    }
}

/// What an exported file holds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Export {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The file's path.
    pub file: String,
    /// The matrix in it; absent if it holds the graph.
    pub matrix: Option<MatrixKind>,
    /// The parameters that the matrix depends on.
    pub parameters: UsedParameters,
    /// The choice of D_A, for M_A and M_G.
    pub diagonal: Option<&'static str>,
}

impl Measurements {
    /// Builds one matrix from its definition, stored by rows.
    pub(crate) fn matrix(&self, kind: MatrixKind) -> Result<CsMat<f64>> {
        let graph = self.graph();
        if matches!(kind, MatrixKind::Consensus | MatrixKind::Admm | MatrixKind::AdmmChain) {
            operators::require_room_to_assemble(graph, &format!("assembling {kind}"))?;
        }
        let chains = |rho| Chains::new(graph, rho, &self.settings.diagonal, self.settings.seed);
        Ok(match kind {
            MatrixKind::Selection => operators::selection(graph),
            MatrixKind::EdgeSolve => operators::edge_solve(graph, self.rho()?),
            MatrixKind::Consensus => operators::consensus(graph),
            MatrixKind::Laplacian => operators::laplacian(graph),
            MatrixKind::Walk => operators::walk(graph),
            MatrixKind::Admm => operators::assemble_admm(graph, self.parameters()?),
            MatrixKind::Gd => self.alpha().map(|alpha| operators::gradient_step(graph, |_| alpha))?,
            MatrixKind::AdmmChain => chains(self.rho()?).admm_chain_matrix(&self.matrix(MatrixKind::Admm)?),
            MatrixKind::GdChain => chains(self.rho()?).gd_chain(lifting_step(self.parameters()?)),
        })
    }

    /// Writes `matrix` as Matrix Market, or else the graph itself in the format of the file's extension.
    pub(crate) fn export(&self, matrix: Option<MatrixKind>, file: OutputFile) -> Result<Export> {
        let is_chain = matches!(matrix, Some(MatrixKind::AdmmChain | MatrixKind::GdChain));
        let receipt = Export {
            graph: self.graph().summary(),
            file: file.path().display().to_string(),
            matrix,
            parameters: self.parameters_of(matrix)?,
            diagonal: is_chain.then(|| self.settings.diagonal.name()),
        };
        if let Some(kind) = matrix {
            let matrix = self.matrix(kind)?;
            file.write(|out| write_matrix(&matrix, &receipt.content(), out))?;
        } else {
            let writer = GraphWriter::new(self.graph(), Format::for_output(file.path())?)?;
            file.write(|out| writer.write(out))?;
        }
        Ok(receipt)
    }

    /// The parameters that `matrix` depends on.
    fn parameters_of(&self, matrix: Option<MatrixKind>) -> Result<UsedParameters> {
        let none = UsedParameters::default();
        Ok(match matrix {
            Some(MatrixKind::EdgeSolve) => UsedParameters { rho: Some(self.rho()?), ..none },
            Some(MatrixKind::Gd) => UsedParameters { alpha: Some(self.alpha()?), ..none },
            Some(MatrixKind::Admm | MatrixKind::AdmmChain) => self.parameters()?.used(),
            Some(MatrixKind::GdChain) => {
                UsedParameters { alpha: Some(lifting_step(self.parameters()?)), ..self.parameters()?.used() }
            }
            _ => none,
        })
    }
}

impl Export {
    /// What the file holds, in a phrase with the parameters at full precision.
    pub(crate) fn content(&self) -> String {
        let Some(matrix) = self.matrix else { return "the graph".to_owned() };
        let named = [("rho", self.parameters.rho), ("gamma", self.parameters.gamma), ("alpha", self.parameters.alpha)];
        let values = named.into_iter().filter_map(|(name, value)| Some(format!(", {name} = {}", value?)));
        matrix.to_string()
            + &values.chain(self.diagonal.map(|choice| format!(", diagonal {choice}"))).collect::<String>()
    }
}
