//! ADMM's chain M_A as a lifting of gradient descent's chain M_G, measured entry by entry.

mod chains;
mod identities;
mod mixing;
mod rates;
mod result;
mod signs;
mod sums;

pub(crate) use chains::Lifted;
pub use identities::{Identity, IdentityId, WorstEntry};
pub(crate) use result::lift;
pub use result::{Chain, DiagonalSummary, Lifting, NegativeNode};
