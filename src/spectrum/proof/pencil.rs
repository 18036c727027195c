//! Each quantity as the least eigenvalue μ of A·x = μ·M·x, with A = ±(D ± Adj) and M = D or I.
//! For δ and λ₂ the constant vector is left out. For λ_max, A is −L and μ is −λ_max.

use std::sync::Arc;

use super::interval::Interval;
use crate::graph::Graph;
use crate::linalg::sparse::{Factor, Symbolic};
use crate::linalg::vector::{largest, scale, sums_by};
use crate::spectrum::bounds::Quantity;
use crate::support::error::Result;
use crate::support::progress::Progress;

pub(super) struct SignedPencil<'a> {
    graph: &'a Graph,
    /// The degrees, as intervals: a weighted degree is a rounded sum, and the proof is about the exact one.
    degrees: Vec<Interval>,
    /// The quantity is `orientation`·μ.
    pub orientation: f64,
    /// The sign of Adj.
    coupling: f64,
    /// Whether M is D, and not I.
    by_degree: bool,
    /// The number of eigenvalues below μ: 1 if the constant vector is left out, and else 0.
    pub left_out: usize,
}

impl<'a> SignedPencil<'a> {
    pub(super) fn new(graph: &'a Graph, quantity: Quantity) -> Self {
        let (orientation, coupling, by_degree, left_out) = match quantity {
            Quantity::WalkGap => (1.0, -1.0, true, 1),
            Quantity::WalkBottom => (1.0, 1.0, true, 0),
            Quantity::LaplacianLow => (1.0, -1.0, false, 1),
            Quantity::LaplacianHigh => (-1.0, -1.0, false, 0),
        };
        let degree = |node: usize| match graph.weights() {
            None => Interval::exact(graph.degrees()[node]),
            Some(weights) => {
                let ends = graph.adjacency().ends_at(node);
                Interval::sum(0..ends.len(), &|place| Interval::exact(weights[ends[place] as usize / 2]))
            }
        };
        Self {
            graph,
            degrees: (0..graph.node_count()).map(degree).collect(),
            orientation,
            coupling,
            by_degree,
            left_out,
        }
    }

    pub(super) fn order(&self) -> usize {
        self.degrees.len()
    }

    /// A value that is below μ on every graph.
    pub(super) fn floor(&self) -> f64 {
        if self.orientation > 0.0 { 0.0 } else { -4.0 * self.graph.degree_range().1 }
    }

    /// The least of Dᵢᵢ/Mᵢᵢ. A rounding of the diagonal moves μ by at least this much times the roundoff.
    pub(super) fn least_scale(&self) -> f64 {
        if self.by_degree { 1.0 } else { self.graph.degree_range().0 }
    }

    fn exact_mass(&self, node: usize) -> Interval {
        if self.by_degree { self.degrees[node] } else { Interval::exact(1.0) }
    }

    pub(super) fn mass(&self, node: usize) -> f64 {
        self.exact_mass(node).high
    }

    /// Factorises A − shift·M with its diagonal rounded down, which can only add to the remainder's diagonal.
    /// If that has no more than `left_out` negative columns, μ is at least `shift`.
    pub(super) fn factor(&self, symbolic: &Arc<Symbolic>, shift: f64, progress: &Progress) -> Result<Option<Factor>> {
        let diagonal = |node: usize| {
            (self.degrees[node].signed(self.orientation) - Interval::exact(shift) * self.exact_mass(node)).low
        };
        Factor::new(symbolic, diagonal, |edge| self.orientation * self.coupling * self.graph.weight(edge), progress)
    }

    /// Removes the constant vector from x if it is left out, and scales the largest entry to about 1.
    pub(super) fn normalise(&self, x: &mut [f64]) {
        if self.left_out > 0 {
            let [moment, total] = sums_by(x.len(), |node| [self.mass(node) * x[node], self.mass(node)]);
            x.iter_mut().for_each(|entry| *entry -= moment / total);
        }
        scale(x, largest(x.iter().map(|entry| entry.abs())).recip());
    }

    /// A number that is certain to be at least the Rayleigh quotient of a normalised x, and so at least μ.
    pub(super) fn quotient(&self, x: &[f64]) -> f64 {
        if !x.iter().all(|entry| entry.abs() <= 2.0) {
            return f64::INFINITY;
        }
        let (edges, nodes, entry) = (self.graph.edge_pairs(), 0..x.len(), |node: usize| Interval::exact(x[node]));
        let energy = Interval::sum(0..edges.len(), &|edge| {
            let across = entry(edges[edge][0] as usize) + entry(edges[edge][1] as usize).signed(self.coupling);
            Interval::exact(self.graph.weight(edge)) * across * across
        });
        let mut norm = Interval::sum(nodes.clone(), &|node| self.exact_mass(node) * entry(node) * entry(node));
        if self.left_out > 0 {
            let moment = Interval::sum(nodes.clone(), &|node| self.exact_mass(node) * entry(node));
            norm = norm - moment * moment / Interval::sum(nodes, &|node| self.exact_mass(node));
        }
        (energy.signed(self.orientation) / norm).high
    }
}
