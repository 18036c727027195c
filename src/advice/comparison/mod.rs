//! ADMM beside the other averaging methods that people deploy.

mod compare;
mod fewest;
mod result;
mod supplied;

pub(crate) use compare::compare;
pub(crate) use result::NEVER;
pub use result::{CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate};
