//! A user's own iteration x ← P·x: whether it reaches the mean, how fast, and in how many rounds.

mod consensus;
mod iteration;
mod result;
mod rounds;
mod weights;

pub use consensus::{Consensus, Limit};
pub(crate) use iteration::Iteration;
pub use result::{MatrixOptions, MatrixSpectrum};
