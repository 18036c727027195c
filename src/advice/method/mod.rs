//! Any one method by name, and the methods side by side, with a cost at each node and lost messages.

mod comparison;
mod matrix;
mod options;
mod spectrum;
mod tuning;

pub use comparison::{MethodComparison, RankedMethod};
pub use matrix::MethodExport;
pub(crate) use options::Request;
pub use options::{Conditions, MethodOptions};
pub use spectrum::MethodSpectrum;
pub use tuning::MethodTuning;
