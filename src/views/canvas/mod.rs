//! The drawing kit that all pictures share. It knows no graphs.
//!
//! A [`Picture`] keeps the closure that draws it, and runs that again for each width and title. The closure fills a
//! [`Page`] from the top down, so the height follows from the content:
//!
//! ```text
//! Picture::new(ONE_CHART, move |page| {
//!     page.heading("Title", "subtitle");
//!     page.charts(&charts);
//!     page.legend(charts.iter().flat_map(|chart| &chart.series));
//! })
//! ```
//!
//! A [`Panel`] is a rectangle of the page, drawn on in pixels. A [`Chart`] draws axes and series in one, and returns
//! the [`Frame`] that places further marks by their data coordinates.

mod axis;
mod callouts;
mod chart;
mod contour;
mod font;
mod frame;
mod labels;
mod legend;
mod page;
mod palette;
mod panel;
mod pdf;
mod picture;
mod png;
mod polyline;
mod series;
mod units;
mod width;

pub(crate) use axis::{Axis, round_step};
pub(crate) use chart::Chart;
pub(crate) use contour::Bands;
pub(crate) use font::{Align, Font, literal, subscript, typeset};
pub(crate) use frame::Frame;
pub(crate) use page::{FULL_PAGE, Grid, ONE_CHART, Page};
pub(crate) use palette::{
    ALERT, Colour, Dash, INK, MUTED, Marker, PALETTE, SHADE, Style, WHITE, diverging, ramp, tint,
};
pub(crate) use panel::Panel;
pub use picture::Picture;
pub(crate) use series::Series;
pub(crate) use units::Point;
pub use width::Width;
