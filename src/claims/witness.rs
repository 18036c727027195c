//! An integer eigenvector for 1 − γ, in a form that a reader can check by hand.

use super::details::WitnessEdge;
use crate::graph::{Circulations, Graph, Symmetry};
use crate::linalg::Operator;
use crate::linalg::vector::{add_scaled, norm};
use crate::operators::Admm;

/// The value on each edge. They sum to 0 at every node.
pub(super) struct Witness(Vec<i64>);

impl Witness {
    /// None if the graph has neither an even cycle nor two odd ones.
    pub(super) fn find(graph: &Graph) -> Option<Self> {
        let tree = graph.spanning_tree();
        let space = Circulations::new(graph, &tree, Symmetry::Even);
        (space.dimension() > 0).then(|| Self(space.basis_vector(0)))
    }

    /// Whether the operator multiplies it by 1 − γ, up to rounding.
    pub(super) fn fits(&self, admm: &Admm) -> bool {
        let x: Vec<f64> = self.0.iter().flat_map(|&value| [value as f64; 2]).collect();
        let mut residual = admm.image(&x);
        add_scaled(&mut residual, admm.parameters.gamma - 1.0, &x);
        norm(&residual) <= admm.rounding() * norm(&x)
    }

    pub(super) fn edges(&self, graph: &Graph) -> Vec<WitnessEdge> {
        let name = |node| graph.node_name(node).into_owned();
        let nonzero = graph.edges().zip(&self.0).filter(|(_, value)| **value != 0);
        nonzero.map(|((i, j), &value)| WitnessEdge { from: name(i), to: name(j), value }).collect()
    }
}
