//! The paper's matrices, each built from its definition and never from a spectrum.
//!
//! ADMM's state has one entry for each edge end. With weights, P is the diagonal matrix of each
//! end's edge weight, and the natural inner product is xᵀPy.

mod admm;
mod chains;
mod entries;
mod factored;
mod matrices;
mod rational;
#[cfg(test)]
mod tests;

pub use admm::OperatorForm;
pub(crate) use admm::{Admm, left_product};
pub(crate) use chains::Chains;
pub use chains::Diagonal;
pub(crate) use entries::Entries;
pub(crate) use matrices::{
    assemble_admm, combine, consensus, edge_solve, gradient_step, laplacian, require_room_to_assemble, selection, walk,
};
pub(crate) use rational::{Fraction, rational_admm};

use crate::graph::Graph;

/// The most that rounding adds to the product of an operator on `graph` with a unit vector, and to
/// one inner product after it, if its absolute values have norm at most 2·`scale`. A row has up to
/// 2·d_max terms, a pairwise sum up to 64 more, and each costs ε/2.
pub(crate) fn rounding(graph: &Graph, scale: f64) -> f64 {
    (2 * graph.most_neighbours() + 64) as f64 * f64::EPSILON * scale
}
