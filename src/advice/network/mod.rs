//! Where a network is slow, and the new links and penalties that make ADMM faster on it.

mod bottlenecks;
mod candidates;
mod improve;
mod laplacian;
mod links;
mod penalties;
mod range;
mod result;

pub(crate) use bottlenecks::bottlenecks;
pub use bottlenecks::{BottleneckOptions, Bottlenecks, Cut, FailedLink, FailedNode, Slowdown};
pub use candidates::read_candidates;
pub(crate) use improve::improve;
pub use result::{ImproveOptions, Improvement, Performance};
