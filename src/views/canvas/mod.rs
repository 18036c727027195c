//! The drawing kit that all pictures share. It knows no graphs.
//!
//! [`Picture::draw`] hands out a [`Panel`], which is split, headed and drawn on in pixels. A [`Chart`] fills a
//! panel with axes and series, and returns the [`Frame`] that places further marks by their data coordinates.

mod axis;
mod chart;
mod contour;
mod font;
mod frame;
mod labels;
mod layout;
mod palette;
mod panel;
mod picture;
mod polyline;
mod series;
mod units;

pub(crate) use axis::{Axis, round_step};
pub(crate) use chart::Chart;
pub(crate) use contour::Bands;
pub(crate) use font::{Align, Font, literal, subscript, typeset};
pub(crate) use frame::Frame;
pub(crate) use palette::{Colour, Dash, INK, MUTED, Marker, PALETTE, SHADE, Style, WHITE, ramp};
pub(crate) use panel::Panel;
pub use picture::Picture;
pub(crate) use series::Series;
pub(crate) use units::Point;
