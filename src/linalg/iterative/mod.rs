//! Iterative solvers for the least eigenvalue θ of K·x = θ·M·x, with K sparse and diagonally dominant and M diagonal.
//!
//! Work is split into chunks that depend on the matrix alone, so the number of threads never changes a result.

mod chunks;
mod davidson;
mod envelope;
mod lanczos;
mod matrix;
mod multigrid;
mod preconditioner;
mod problem;
mod sampled;
mod trees;

pub(crate) use davidson::Davidson;
pub(crate) use envelope::{Envelope, EnvelopeCost};
pub(crate) use lanczos::{Lanczos, Ritz};
pub(crate) use matrix::{Csr, SddMatrix};
pub(crate) use multigrid::Multigrid;
pub(crate) use preconditioner::{Jacobi, Preconditioner};
pub(crate) use problem::{Accuracy, Approximation, Eigenproblem};
pub(crate) use sampled::SampledCholesky;
pub(crate) use trees::PendantTrees;
