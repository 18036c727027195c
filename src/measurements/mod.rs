//! What belongs to one choice of parameters: T_A and T_G, their measured spectra, and the listings of them.

mod admm;
mod cache;
mod eigenvalue;
mod gd;
mod histogram;
mod listing;
mod result;
mod slow_mode;
mod supplied;

pub(crate) use admm::MeasuredAdmm;
pub(crate) use cache::Measurements;
pub use eigenvalue::Eigenvalue;
pub(crate) use eigenvalue::Selection;
pub(crate) use gd::MeasuredGd;
pub(crate) use histogram::bin_edge;
pub use result::{OperatorKind, Spectrum, SpectrumOptions};
pub(crate) use slow_mode::SlowMode;
pub use supplied::{Diagnosis, Supplied, SuppliedEntry};
