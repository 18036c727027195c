//! ADMM beside the other averaging methods that people deploy.

mod compare;
mod result;
mod worst_case;

pub(crate) use compare::compare;
pub use result::{AveragingMethod, CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate};
