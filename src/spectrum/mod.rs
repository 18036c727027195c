//! Measurement: eigenvalues found on the operators themselves. Nothing here may use `theory`.

pub(crate) mod arnoldi;
pub(crate) mod blocks;
mod bounds;
mod cache;
pub(crate) mod dense;
pub(crate) mod density;
pub(crate) mod eigenvectors;
pub(crate) mod extremal;
pub(crate) mod extremes;
mod grouping;
mod measured;
pub(crate) mod modes;
pub(crate) mod nodes;
pub(crate) mod planes;
mod solver;

pub use bounds::{Bound, Quantity};
pub(crate) use cache::Spectra;
pub(crate) use measured::{ComputedValue, Findings, Group, MeasuredSpectrum, Origin, Quality};
pub use solver::Solver;
pub(crate) use solver::{Budget, Request};
