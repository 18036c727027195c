//! Data points with a style and a label.

use super::palette::Style;
use super::units::Point;

#[derive(Clone, Debug)]
pub(crate) struct Series {
    /// An empty label keeps the series out of the legend.
    pub label: String,
    pub points: Vec<Point>,
    pub style: Style,
}

impl Series {
    pub(crate) fn new(label: impl Into<String>, points: impl IntoIterator<Item = Point>, style: Style) -> Self {
        Self { label: label.into(), points: points.into_iter().collect(), style }
    }
}
