//! Proofs that the extreme eigenvalues lie within their bounds, rounding included. docs/mathematics/numerics.md has the argument.

mod certificate;
mod fill;
mod interval;
mod pencil;
mod prover;
mod search;
#[cfg(test)]
mod tests;

pub(super) use prover::Prover;
