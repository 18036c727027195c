//! What belongs to one choice of parameters: T_A and T_G, their measured spectra, and the listings and files of them.

mod admm;
mod cache;
mod diagonal;
mod eigenvalue;
mod ends;
mod export;
mod gd;
mod histogram;
mod listing;
mod result;
mod settings;
mod supplied;

pub(crate) use admm::MeasuredAdmm;
pub(crate) use cache::Measurements;
pub use eigenvalue::Eigenvalue;
pub(crate) use eigenvalue::Selection;
pub use ends::read_ends;
pub use export::{Export, MatrixKind};
pub(crate) use gd::MeasuredGd;
pub(crate) use histogram::bin_edge;
pub use result::{OperatorKind, Spectrum, SpectrumOptions};
pub use settings::Settings;
pub(crate) use settings::require_moderate_entries;
pub use supplied::{Diagnosis, Supplied, SuppliedEntry};
