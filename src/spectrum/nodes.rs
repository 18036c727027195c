//! Measuring an operator on the nodes (T_G, W, L or M_G) on the modes that should be its eigenvectors.

use rayon::prelude::*;
use sprs::CsMat;

use super::modes::{Modes, Pencil};
use super::planes::{alternating, rayleigh_quotient};
use super::{ComputedValue, Findings, MeasuredSpectrum, Origin, Solver};
use crate::graph::Graph;
use crate::linalg::operator::Rescaled;
use crate::operators::rounding;

/// A matrix of the form c·I ± slope·M⁻¹L, for the mass M of `pencil`.
pub(crate) struct NodeOperator {
    pub graph: Graph,
    pub matrix: CsMat<f64>,
    pub pencil: Pencil,
    pub slope: f64,
    /// |c|
    pub offset: f64,
}

impl NodeOperator {
    /// A bound on the norm.
    pub(crate) fn scale(&self) -> f64 {
        let greatest_degree = if self.pencil == Pencil::Walk { 1.0 } else { self.graph.degree_range().1 };
        self.offset + 2.0 * self.slope * greatest_degree
    }

    /// The operator in coordinates where it is symmetric.
    pub(crate) fn symmetric(&self) -> Rescaled<'_, CsMat<f64>> {
        let scales =
            (self.pencil == Pencil::Walk).then(|| self.graph.degrees().iter().map(|degree| degree.sqrt()).collect());
        Rescaled { inner: &self.matrix, scales }
    }

    /// One value for each mode, in order, then those of the vectors that the graph's structure gives.
    /// With every mode, small residuals prove that these are all the eigenvalues.
    pub(crate) fn measure(&self, modes: &Modes, solver: Solver) -> MeasuredSpectrum {
        let (operator, rounding) = (self.symmetric(), rounding(&self.graph, self.scale()));
        let measure = |vector: &[f64], origin: Origin| {
            let x: Vec<f64> = vector.iter().enumerate().map(|(node, entry)| entry * operator.scale(node)).collect();
            let (value, residual) = rayleigh_quotient(&operator, &x);
            ComputedValue { value: value.into(), multiplicity: 1, residual, spread: rounding + residual, origin }
        };
        let positions =
            (0..modes.modes.len()).into_par_iter().with_min_len(if self.graph.node_count() < 1000 { 64 } else { 1 });
        let mut found: Vec<ComputedValue> =
            positions.map(|position| measure(modes.vectors.column(position), Origin::Mode(position))).collect();
        found.push(measure(&vec![1.0; self.graph.node_count()], Origin::Constant));
        found.extend(
            alternating(&self.graph)
                .filter(|_| self.pencil == Pencil::Walk)
                .map(|signs| measure(&signs, Origin::Alternating)),
        );
        let mut findings = Findings::default();
        for (position, found) in found.iter().enumerate() {
            let inherited = modes.modes.get(position).map_or(0.0, |mode| self.slope * mode.residual);
            findings.expect_within(found.residual, rounding + inherited, "the residual of an eigenvector");
        }
        findings.found = found;
        findings.finish(solver, self.graph.node_count(), rounding)
    }
}
