//! Iterative solvers for the least eigenvalue θ of K·x = θ·M·x, with K sparse and diagonally dominant and M diagonal.
//! `whole` finds all of them.
//!
//! Work is split into chunks that depend on the matrix alone, so the number of threads never changes a result.

mod chunks;
mod correction;
mod csr;
mod davidson;
mod envelope;
mod error_bound;
mod lanczos;
mod matrix;
mod multigrid;
mod pendant_trees;
mod preconditioner;
mod problem;
mod sampled_cholesky;
mod shifted;
mod sliced;
mod spanning_tree;
mod support_tree;
pub(crate) mod whole;

pub(crate) use correction::CorrectionEquation;
pub(crate) use csr::Csr;
pub(crate) use davidson::Davidson;
pub(crate) use envelope::{Envelope, envelope_entries};
pub(crate) use lanczos::{Lanczos, LanczosPair};
pub(crate) use matrix::SddMatrix;
pub(crate) use multigrid::Multigrid;
pub(crate) use pendant_trees::PendantTrees;
pub(crate) use preconditioner::{DAVIDSON_COST, Preconditioner};
pub(crate) use problem::{Accuracy, Approximation, Eigenproblem};
pub(crate) use sampled_cholesky::SampledCholesky;
pub(crate) use shifted::{ShiftedFactors, ShiftedPattern};
