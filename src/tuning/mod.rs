//! The best parameters for one graph, and the rounds that they need.

pub(crate) mod optimum;
mod result;
pub(crate) mod rounds;
mod tune;

pub use result::{AdmmTuning, Fastest, GdTuning, Method, TuneOptions, Tuning};
pub(crate) use tune::tune;
