//! What belongs to one choice of parameters: T_A and T_G, their measured spectra, and the listings of them.

mod admm;
mod cache;
mod diagonal;
mod eigenvalue;
mod ends;
mod gd;
mod histogram;
mod listing;
mod result;
mod supplied;

pub(crate) use admm::MeasuredAdmm;
pub(crate) use cache::Measurements;
pub use eigenvalue::Eigenvalue;
pub(crate) use eigenvalue::Selection;
pub use ends::read_ends;
pub(crate) use ends::rows_of_ends;
pub(crate) use gd::MeasuredGd;
pub(crate) use histogram::bin_edge;
pub use result::{OperatorKind, Spectrum, SpectrumOptions};
pub use supplied::{Diagnosis, Supplied, SuppliedEntry};
