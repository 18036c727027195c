//! The ADMM operator under measurement, in whichever form suits the graph.

use sprs::CsMat;

use super::entries::Entries;
use super::factored::Factored;
use super::matrices::{admm_entry_count, assemble_admm};
use super::rounding;
use crate::graph::Graph;
use crate::linalg::operator::{Operator, Rescaled};
use crate::linalg::vector::largest;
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
        let storage = Storage::Matrix(assemble_admm(graph, parameters));
        Self { graph: graph.clone(), parameters, form: OperatorForm::Assembled, storage }
    }

    pub(crate) fn factored(graph: &Graph, parameters: AdmmParameters) -> Self {
        let storage = Storage::Factors(Factored::new(graph, parameters));
        Self { graph: graph.clone(), parameters, form: OperatorForm::Factored, storage }
    }

    pub(crate) fn supplied(graph: &Graph, parameters: AdmmParameters, matrix: CsMat<f64>) -> Self {
        Self { graph: graph.clone(), parameters, form: OperatorForm::Supplied, storage: Storage::Matrix(matrix) }
    }

    /// The multiplications in one product.
    pub(crate) fn product_cost(&self) -> f64 {
        self.matrix().map_or(FACTORED_COST * self.dimension() as f64, |matrix| matrix.nnz() as f64)
    }

    /// The matrix, unless the operator is applied through its factors.
    pub(crate) fn matrix(&self) -> Option<&CsMat<f64>> {
        if let Storage::Matrix(matrix) = &self.storage { Some(matrix) } else { None }
    }

    /// The matrix, if it is the user's.
    pub(crate) fn supplied_matrix(&self) -> Option<&CsMat<f64>> {
        self.matrix().filter(|_| self.form == OperatorForm::Supplied)
    }

    /// 1 + 2γ, the scale of rounding errors. Twice this bounds the norm of T_A even with every term taken positive.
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

    /// The row that a group of entries leaves out: the end of the column's edge at the node of `entries.row`.
    #[inline(always)]
    fn row_left_out(&self, entries: Entries) -> usize {
        if self.graph.end_nodes()[entries.column] as usize == entries.node {
            entries.column
        } else {
            entries.column ^ 1
        }
    }

    /// xᵀ·T_A, from the entries.
    pub(crate) fn left_product(&self, x: &[f64]) -> Vec<f64> {
        let (nodes, mut sums, mut y) = (self.graph.end_nodes(), vec![0.0; self.graph.node_count()], vec![0.0; x.len()]);
        nodes.iter().zip(x).for_each(|(&node, x)| sums[node as usize] += x);
        self.for_each_entry(
            #[inline(always)]
            |entries| {
                let rows = if entries.copies == 1 {
                    x[entries.row]
                } else {
                    sums[entries.node] - x[self.row_left_out(entries)]
                };
                y[entries.column] += rows * entries.value;
            },
        );
        y
    }

    /// The largest difference between the product with `x` and what the entries give for it. The entries of the factored
    /// form are derived by hand, and this ties them to the operator whose spectrum is measured.
    pub(crate) fn entries_against_product(&self, x: &[f64]) -> f64 {
        let (nodes, mut in_all_rows, mut y) =
            (self.graph.end_nodes(), vec![0.0; self.graph.node_count()], self.image(x));
        self.for_each_entry(
            #[inline(always)]
            |entries| {
                let term = entries.value * x[entries.column];
                if entries.copies == 1 {
                    y[entries.row] -= term;
                } else {
                    in_all_rows[entries.node] += term;
                    y[self.row_left_out(entries)] += term;
                }
            },
        );
        largest(y.iter().zip(nodes).map(|(rest, &node)| (rest - in_all_rows[node as usize]).abs()))
    }

    /// Visits every stored entry; in O(m) steps if the operator is factored.
    pub(crate) fn for_each_entry(&self, mut visit: impl FnMut(Entries)) {
        match &self.storage {
            Storage::Matrix(matrix) => matrix.iter().for_each(|(&value, (row, column))| {
                let node = self.graph.end_nodes()[row] as usize;
                visit(Entries { row, node, column, value, copies: 1, row_weight: self.graph.weight(row / 2) });
            }),
            Storage::Factors(factors) => factors.for_each_entry(visit),
        }
    }
}

/// xᵀ·matrix
pub(crate) fn left_product(matrix: &CsMat<f64>, x: &[f64]) -> Vec<f64> {
    let mut y = vec![0.0; matrix.cols()];
    matrix.iter().for_each(|(value, (row, column))| y[column] += x[row] * value);
    y
}

impl Operator for Admm {
    fn dimension(&self) -> usize {
        2 * self.graph.edge_count()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        match &self.storage {
            Storage::Matrix(matrix) => matrix.apply(x, y),
            Storage::Factors(factors) => factors.apply(x, y),
        }
    }
}
