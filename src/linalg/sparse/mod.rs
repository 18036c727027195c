//! Direct factorisation of sparse symmetric matrices.
//!
//! [`Symbolic`] orders a pattern and gives the [`Cost`] of its factor before any arithmetic is done. One such analysis
//! serves every [`Factor`] with that pattern.

mod cost;
mod counting;
mod factor;
mod lists;
mod ordering;
mod symbolic;
#[cfg(test)]
mod tests;

pub(crate) use cost::Cost;
pub(crate) use counting::{Counted, Counter};
pub(crate) use factor::Factor;
pub(crate) use symbolic::Symbolic;
