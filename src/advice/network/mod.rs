//! New links, and a penalty for each link, that make ADMM faster on a network.

mod candidates;
mod improve;
mod laplacian;
mod links;
mod penalties;
mod result;

pub use candidates::read_candidates;
pub(crate) use improve::improve;
pub use result::{ImproveOptions, Improvement, Performance};
