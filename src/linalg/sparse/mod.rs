//! Sparse matrices: their blocks and balancing, and the direct factorisation of symmetric ones.
//!
//! [`Symbolic`] orders a pattern and gives the [`Cost`] of its factor before any arithmetic is done. One such analysis
//! serves every [`Factor`] with that pattern.

pub(crate) mod balance;
pub(crate) mod components;
mod cost;
mod counting;
mod factor;
mod ordering;
mod symbolic;
#[cfg(test)]
mod tests;

pub(crate) use cost::Cost;
pub(crate) use counting::InertiaCounter;
pub(crate) use factor::Factor;
pub(crate) use symbolic::Symbolic;
