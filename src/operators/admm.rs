//! The ADMM operator under measurement, in whichever form suits the graph.

use sprs::CsMat;

use super::factored::Factored;
use super::{admm_entry_count, assemble_admm, rounding};
use crate::graph::Graph;
use crate::linalg::operator::{Kernel, Rescaled};
use crate::linalg::vector::sum_by;
use crate::support::named::named_enum;
use crate::support::parameters::AdmmParameters;

/// T_A is assembled while it has at most this many entries, which take 64 MB.
const ASSEMBLY_BUDGET: f64 = 4e6;
/// A product through the factors costs about as much as this many entries for each edge end.
const FACTORED_COST: f64 = 4.0;

named_enum! {
    /// How the matrix that stands for T_A was held.
    pub enum OperatorForm ("the operator's form") {
        /// One sparse matrix.
        Assembled = "assembled",
        /// Its sparse factors, because it has more than four million entries.
        Factored = "factored",
        /// The user's own matrix.
        Supplied = "supplied",
    }
}

/// Equal entries of one column, in rows that all belong to one node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entries {
    /// One of the rows. A diagonal entry always comes alone.
    pub row: usize,
    pub column: usize,
    pub value: f64,
    pub copies: usize,
    /// The total edge weight of the rows.
    pub row_weight: f64,
}

enum Storage {
    Matrix(CsMat<f64>),
    Factors(Factored),
}

/// T_A, or a user's matrix that claims to be T_A at `parameters`.
pub(crate) struct Admm {
    pub graph: Graph,
    pub parameters: AdmmParameters,
    pub form: OperatorForm,
    storage: Storage,
}

impl Admm {
    pub(crate) fn new(graph: &Graph, parameters: AdmmParameters) -> Self {
        if admm_entry_count(graph) > ASSEMBLY_BUDGET {
            return Self::factored(graph, parameters);
        }
        Self {
            graph: graph.clone(),
            parameters,
            form: OperatorForm::Assembled,
            storage: Storage::Matrix(assemble_admm(graph, parameters)),
        }
    }

    pub(crate) fn factored(graph: &Graph, parameters: AdmmParameters) -> Self {
        Self {
            graph: graph.clone(),
            parameters,
            form: OperatorForm::Factored,
            storage: Storage::Factors(Factored::new(graph, parameters)),
        }
    }

    pub(crate) fn supplied(graph: &Graph, parameters: AdmmParameters, matrix: CsMat<f64>) -> Self {
        Self { graph: graph.clone(), parameters, form: OperatorForm::Supplied, storage: Storage::Matrix(matrix) }
    }

    /// The multiplications in one product with the form that `new` chooses.
    pub(crate) fn product_cost(graph: &Graph) -> f64 {
        Some(admm_entry_count(graph))
            .filter(|&entries| entries <= ASSEMBLY_BUDGET)
            .unwrap_or(FACTORED_COST * 2.0 * graph.edge_count() as f64)
    }

    /// Half of 2 + 4γ, which bounds the norm of T_A even with every term taken positive.
    pub(crate) fn scale(&self) -> f64 {
        1.0 + 2.0 * self.parameters.gamma
    }

    pub(crate) fn rounding(&self) -> f64 {
        rounding(&self.graph, self.scale())
    }

    /// The operator in coordinates where the weighted inner product is the plain one.
    pub(crate) fn orthonormal(&self) -> Rescaled<'_, Self> {
        let scales = self.graph.weights().map(|weights| weights.iter().flat_map(|weight| [weight.sqrt(); 2]).collect());
        Rescaled { inner: self, scales }
    }

    /// xᵀ·T_A
    pub(crate) fn left_product(&self, x: &[f64]) -> Vec<f64> {
        match &self.storage {
            Storage::Matrix(matrix) => left_product(matrix, x),
            Storage::Factors(factors) => factors.left_product(x),
        }
    }

    /// Visits every stored entry; in O(m) steps if the operator is factored.
    pub(crate) fn for_each_entry(&self, mut visit: impl FnMut(Entries)) {
        match &self.storage {
            Storage::Matrix(matrix) => matrix.iter().for_each(|(&value, (row, column))| {
                visit(Entries { row, column, value, copies: 1, row_weight: self.graph.weight(row / 2) });
            }),
            Storage::Factors(factors) => factors.for_each_entry(visit),
        }
    }

    /// tr T_A and tr T_A², from the entries.
    pub(crate) fn traces(&self) -> [f64; 2] {
        let matrix = match &self.storage {
            Storage::Matrix(matrix) => matrix,
            Storage::Factors(factors) => return factors.traces(),
        };
        let entry = |row: usize, column: usize| matrix.get(row, column).copied().unwrap_or(0.0);
        let squared = |row: usize| {
            matrix
                .outer_view(row)
                .map_or(0.0, |entries| entries.iter().map(|(column, value)| value * entry(column, row)).sum())
        };
        [sum_by(self.size(), |row| entry(row, row)), sum_by(self.size(), squared)]
    }
}

/// xᵀ·matrix
pub(crate) fn left_product(matrix: &CsMat<f64>, x: &[f64]) -> Vec<f64> {
    let mut y = vec![0.0; matrix.cols()];
    matrix.iter().for_each(|(value, (row, column))| y[column] += x[row] * value);
    y
}

impl Kernel for Admm {
    fn size(&self) -> usize {
        2 * self.graph.edge_count()
    }

    fn multiply<const WIDTH: usize>(&self, x: &[[f64; WIDTH]], y: &mut [[f64; WIDTH]]) {
        match &self.storage {
            Storage::Matrix(matrix) => matrix.multiply(x, y),
            Storage::Factors(factors) => factors.multiply(x, y),
        }
    }
}
