//! Measuring an operator on the nodes: T_G, W, L or M_G.
//!
//! Each should be a·I + b·M⁻¹L, where M is the mass matrix of a pencil. Two of its entries give a and b, and every other
//! entry is then tested. If all pass, its eigenvalues are a + b·μ for the eigenvalues μ of the pencil.

use sprs::CsMat;

use super::measured::{Eigensolution, Quality};
use super::modes::{Mode, Pencil};
use super::solver::Solver;
use super::structure::Structure;
use super::value::{ComputedValue, Origin};
use crate::graph::Graph;
use crate::linalg::operator::Rescaled;
use crate::operators::rounding;

pub(crate) struct NodeOperator {
    graph: Graph,
    pub matrix: CsMat<f64>,
    pub pencil: Pencil,
    /// The measured a.
    pub offset: f64,
    /// The measured b.
    pub slope: f64,
    pub structure: Structure,
}

impl NodeOperator {
    pub(crate) fn new(graph: &Graph, matrix: CsMat<f64>, pencil: Pencil) -> Self {
        let entry = |row: usize, column: usize| matrix.get(row, column).copied().unwrap_or(0.0);
        let on_diagonal = |node: usize| graph.degrees()[node] / pencil.mass(graph, node);
        let [i, j] = graph.edge_pairs()[0].map(|node| node as usize);
        let slope = -entry(i, j) * pencil.mass(graph, i) / graph.weight(0);
        // a is a diagonal entry less b·dᵢ/mᵢ, which cancels least at the node where dᵢ/mᵢ is least.
        let lightest = (0..graph.node_count()).min_by(|&a, &b| on_diagonal(a).total_cmp(&on_diagonal(b))).unwrap_or(0);
        let offset = entry(lightest, lightest) - slope * on_diagonal(lightest);
        let (unit, mut structure, mut expected) =
            (rounding(graph, 1.0), Structure::UNTESTED, vec![0.0; graph.node_count()]);
        for (node, row) in matrix.outer_iterator().enumerate() {
            let factor = -slope / pencil.mass(graph, node);
            graph.incident(node).for_each(|(other, edge)| expected[other] = factor * graph.weight(edge));
            expected[node] = offset + slope * on_diagonal(node);
            // Off the diagonal the test is relative, so that it sees a step that is far below the rounding of 1.
            let size = |column: usize, value: f64| {
                if column == node { offset.abs() + (value - offset).abs() } else { value.abs() }
            };
            let absent = graph.neighbours(node).chain([node]).map(|column| (column, &0.0));
            for (column, value) in row.iter().chain(absent) {
                // An entry is cleared once it has been compared, so the second pass finds only those that the row lacks.
                let wanted = std::mem::take(&mut expected[column]);
                if *value != wanted || wanted != 0.0 {
                    structure.include((value - wanted).abs(), unit * size(column, wanted) + f64::MIN_POSITIVE);
                }
            }
        }
        Self { graph: graph.clone(), matrix, pencil, offset, slope, structure }
    }

    /// A bound on the norm.
    pub(crate) fn scale(&self) -> f64 {
        self.offset.abs() + self.slope.abs() * self.pencil.ceiling(&self.graph)
    }

    /// The operator in coordinates where it is symmetric.
    pub(crate) fn symmetric(&self) -> Rescaled<'_, CsMat<f64>> {
        let scales =
            (self.pencil == Pencil::Walk).then(|| self.graph.degrees().iter().map(|degree| degree.sqrt()).collect());
        Rescaled { inner: &self.matrix, scales }
    }

    /// The μ of the constant vector, and of the alternating one if it is a mode. On a connected graph both are simple.
    fn known_modes(&self) -> impl Iterator<Item = (f64, Origin)> {
        let known = [(0.0, Origin::Constant), (2.0, Origin::Alternating)];
        known.into_iter().take(self.graph.node_count() - self.pencil.mode_count(&self.graph))
    }

    /// The operator's eigenvalues on those vectors.
    pub(crate) fn simple_values(&self) -> impl Iterator<Item = f64> {
        self.known_modes().map(|(value, _)| self.offset + self.slope * value)
    }

    /// One eigenvalue for each of `modes`, and those of the constant and the alternating vector.
    pub(crate) fn measure(&self, modes: &[Mode], solver: Solver) -> Eigensolution {
        let modes =
            modes.iter().enumerate().map(|(position, mode)| (mode.value, mode.residual, Origin::Mode(position)));
        let known = self.known_modes().map(|(value, origin)| (value, 0.0, origin));
        let values = modes.chain(known).map(|(value, residual, origin)| {
            // The two terms are rounded relative to their own sizes, so a small eigenvalue of L keeps its digits.
            let (term, residual) = (self.slope * value, self.slope.abs() * residual);
            let spread = rounding(&self.graph, self.offset.abs() + term.abs()) + residual;
            let is_simple = !matches!(origin, Origin::Mode(_));
            ComputedValue { is_simple, ..ComputedValue::new((self.offset + term).into(), residual, spread, origin) }
        });
        let error = rounding(&self.graph, self.scale());
        let measured = Eigensolution::new(values.collect(), solver, self.graph.node_count(), error);
        let Structure { holds: false, residual, tolerance } = self.structure else { return measured };
        let reason = format!(
            "an entry of the operator on the nodes is off by {residual:.1e}, where rounding explains {tolerance:.1e}"
        );
        Eigensolution { quality: Quality::Untrusted(reason), ..measured }
    }
}
