//! Advice for someone with a real network: which method to deploy on it, and how to make it faster.

mod methods;
mod network;

pub use methods::{AveragingMethod, CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate};
pub(crate) use methods::{NEVER, compare};
pub(crate) use network::improve;
pub use network::{ImproveOptions, Improvement, Performance, read_candidates};
