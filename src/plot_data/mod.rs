//! The numbers behind each picture. They are results like any other, and `views::plot` only draws them.

mod chains;
mod circle;
mod distribution;
mod dots;
mod field;
mod kind;
mod landscape;
mod measure;
mod neighbourhood;
mod pseudospectrum;
mod shown_parameters;
mod speedup;
mod sweep;
mod window;

pub(crate) use chains::ChainFlows;
pub(crate) use circle::Circle;
pub(crate) use distribution::{BINS, Bin, Distribution};
pub(crate) use dots::Dots;
pub(crate) use field::Field;
pub use kind::PlotKind;
pub(crate) use landscape::{Choice, Landscape};
pub(crate) use measure::{Numbers, PlotData, measure};
pub(crate) use neighbourhood::{Neighbourhood, State};
pub(crate) use pseudospectrum::Pseudospectrum;
pub(crate) use shown_parameters::ShownParameters;
pub use speedup::{Speedup, SpeedupPoint};
pub(crate) use speedup::{fit, speedup_point};
pub(crate) use sweep::{Step, Sweep};
pub(crate) use window::Window;
