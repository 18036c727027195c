//! Pictures of finished results. `docs/reference/plots.md` shows each kind.

mod any_matrix;
mod caption;
mod circle;
mod comparison;
pub(crate) mod convergence;
mod diagram;
mod draw;
mod findings;
mod flow_table;
mod histogram;
mod landscape;
mod lifting;
mod network;
mod panels;
mod placement;
mod plane;
mod pseudospectrum;
mod rate_curve;
mod result;
mod speedup;
mod sweep;

pub use crate::graph::expand_range;
pub use crate::plot_data::{PlotKind, PlotOptions, Speedup, SpeedupPoint};
pub(crate) use draw::draw;
pub use result::Plot;
