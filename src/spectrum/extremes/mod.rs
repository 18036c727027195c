//! The extreme eigenvalues of the walk and of the Laplacian, on graphs of any size.
//!
//! `solver` takes the requests. `reduction` turns each into the least eigenvalues of a sparse pencil, whose rows
//! `ordering` numbers. `eigenpairs` finds those one after another, `strategy` chooses the iteration for each, and
//! `workspace` keeps what later requests can reuse.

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
