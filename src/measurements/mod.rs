//! What belongs to one choice of parameters: T_A and T_G, their measured spectra, and the listings and files of them.

mod cache;
mod diagonal;
mod export;
mod gd_gap;
mod listing;
mod settings;

pub(crate) use cache::{Measurements, Observation};
pub use export::{Export, MatrixKind};
pub use listing::{Eigenvalue, OperatorKind, Spectrum, SpectrumOptions};
pub use settings::Settings;
