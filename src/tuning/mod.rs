//! The best parameters for one graph, and the rounds that they need.

pub(crate) mod optimum;
mod result;
pub(crate) mod rounds;
mod sweep;
mod tune;

pub use result::{AdmmTuning, Fastest, GdTuning, Method, TuneOptions, Tuning};
pub use sweep::{SweepOptions, SweepRow, sweep};
pub(crate) use tune::tune;
