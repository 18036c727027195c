//! Measurement: eigenvalues found on the operators themselves. Nothing here may use `theory`.

mod accuracy;
mod all_values;
mod arnoldi;
pub(crate) mod blind;
pub(crate) mod blocks;
mod bounds;
mod cache;
pub(crate) mod dense;
pub(crate) mod density;
pub(crate) mod eigenvectors;
mod extreme_modes;
pub(crate) mod extremes;
pub(crate) mod general;
mod grouping;
mod measured;
pub(crate) mod modes;
pub(crate) mod nodes;
mod proof;
mod search;
mod solver;
mod structure;
mod symbolic;
#[cfg(test)]
mod tests;
mod value;
mod walk_values;

pub use bounds::{Bound, Proving, Quantity, Unproved};
pub(crate) use cache::GraphSpectra;
pub(crate) use measured::{Eigensolution, Quality};
pub(crate) use search::{Copies, Search};
pub use solver::Solver;
pub(crate) use solver::{Budget, Request};
pub use structure::Structure;
pub(crate) use structure::{AdmmStructure, Coefficients};
pub(crate) use value::{ComputedValue, Group, Origin};
