//! Solvers for a weighted Laplacian that a search changes many times: its linear systems, and a block of its lowest
//! eigenpairs. They are quick to restart and give a few digits, where `iterative` gives one eigenpair with an error bound.

mod lobpcg;
mod matrix;
mod solver;

pub(crate) use lobpcg::{lobpcg, random_block};
pub(crate) use matrix::{Laplacian, RitzPairs, add_laplacian_product};
pub(crate) use solver::LaplacianSolver;
