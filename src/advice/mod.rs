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
pub use network::{
    BottleneckOptions, Bottlenecks, Cut, FailedLink, FailedNode, ImproveOptions, Improvement, Performance, Slowdown,
    read_candidates,
};
pub(crate) use network::{bottlenecks, improve};
