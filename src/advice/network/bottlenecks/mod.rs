//! Where a network is narrow, and which failure of one link or node slows ADMM most.

mod failure;
mod inertia;
mod result;
mod screen;
mod search;

pub use result::{BottleneckOptions, Bottlenecks, Cut, FailedLink, FailedNode, Slowdown};
pub(crate) use search::bottlenecks;
