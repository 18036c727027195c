//! Positions and lengths in a picture.

/// (x, y). In a panel these are pixels from the top left corner of the whole picture.
pub(crate) type Point = (f64, f64);

/// plotters rounds positions to whole units, so a unit must be much less than a pixel for curves to look smooth.
pub(super) const UNITS_PER_PIXEL: f64 = 10.0;
/// Points of a line that are closer together than this many pixels are drawn as one.
pub(super) const FINEST_DETAIL: f64 = 0.6;
/// The printed size of a pixel, which turns the fonts' sizes into points.
pub(super) const PIXELS_PER_INCH: f64 = 100.0;
pub(super) const POINTS_PER_INCH: f64 = 72.0;
