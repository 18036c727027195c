//! The extreme eigenvalues of the walk and of the Laplacian, on graphs of any size.
//!
//! A request to the `solver` is turned by `reduction` into the least eigenvalue of a sparse pencil on the nodes as
//! `ordering` numbers them. `strategy` chooses the iteration, and `workspace` keeps what later requests can reuse.

mod clusters;
mod dense;
mod direct;
mod eigenpairs;
mod ordering;
mod pair_search;
mod preconditioners;
mod reduction;
mod results;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;
mod tolerance;
mod workspace;

pub(super) use ordering::OrderedGraph;
pub(crate) use results::{Estimate, Extreme, ExtremeModes};
pub(crate) use solver::ExtremeSolver;
