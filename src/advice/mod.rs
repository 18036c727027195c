//! Advice for someone with a real network: which method to deploy on it, and how to make it faster.

mod comparison;
mod method;
mod network;

pub use crate::methods::AveragingMethod;
pub use comparison::{CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate};
pub(crate) use comparison::{NEVER, compare};
pub(crate) use method::Request;
pub use method::{
    Conditions, MethodComparison, MethodExport, MethodOptions, MethodSpectrum, MethodTuning, RankedMethod,
};
pub(crate) use network::improve;
pub use network::{ImproveOptions, Improvement, Performance, read_candidates};
