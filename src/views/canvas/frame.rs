//! The box inside a chart's axes, where data coordinates become pixels.

use foldhash::{HashSet, HashSetExt};

use super::axis::Scale;
use super::palette::{Colour, Style};
use super::panel::Panel;
use super::polyline::{clipped, distance};
use super::series::Series;
use super::units::Point;

/// A line with no more points than this has a marker at each.
const FEW_POINTS: usize = 16;
/// The distance in pixels between the markers of a longer line.
const MARKER_SPACING: f64 = 46.0;
/// Of the markers in one square of this side, in pixels, only the first is drawn. That bounds the file's size.
const MARKER_CELL: f64 = 1.0;

#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    /// The box itself.
    pub panel: Panel<'a>,
    pub(super) x: Scale,
    pub(super) y: Scale,
}

impl Frame<'_> {
    /// The pixel at which a data point lies.
    pub(crate) fn pixel(&self, (x, y): Point) -> Point {
        let panel = &self.panel;
        (panel.left + self.x.share(x) * panel.width(), panel.bottom - self.y.share(y) * panel.height())
    }

    /// Draws the part of `series` that lies in the box.
    pub(crate) fn plot(&self, series: &Series) {
        let pixels: Vec<Point> = series.points.iter().map(|&point| self.pixel(point)).collect();
        if series.style.dash.is_some() {
            self.visible(&pixels).iter().for_each(|piece| self.panel.line(piece, series.style));
        }
        let inside = pixels.iter().copied().filter(|&pixel| self.bounds().contains(pixel));
        if series.style.dash.is_some() && pixels.len() > FEW_POINTS {
            self.spaced_markers(inside, series.style);
        } else {
            let mut taken = HashSet::new();
            let is_new = |&(x, y): &Point| taken.insert(((x / MARKER_CELL) as i32, (y / MARKER_CELL) as i32));
            inside.filter(is_new).for_each(|pixel| self.panel.marker(pixel, series.style));
        }
    }

    /// Fills the polygon with these data points as corners. A corner outside the box is moved onto its edge.
    pub(crate) fn shade(&self, corners: impl IntoIterator<Item = Point>, colour: Colour) {
        let Panel { left, top, right, bottom, .. } = self.panel;
        let inside = |(x, y): Point| (x.clamp(left, right), y.clamp(top, bottom));
        self.panel.polygon(&corners.into_iter().map(|at| inside(self.pixel(at))).collect::<Vec<_>>(), colour);
    }

    /// The pieces of a line that lie in the box.
    pub(super) fn visible(&self, pixels: &[Point]) -> Vec<Vec<Point>> {
        let Panel { left, top, right, bottom, .. } = self.bounds();
        clipped(pixels, (left, top), (right, bottom))
    }

    /// The box, slightly enlarged so that rounding does not clip a point that lies on its edge.
    fn bounds(&self) -> Panel<'_> {
        self.panel.inset(-0.01, -0.01, -0.01, -0.01)
    }

    /// Spaces markers along a line. Each shape starts at its own offset, so that lines which coincide all show theirs.
    fn spaced_markers(&self, mut pixels: impl Iterator<Item = Point>, style: Style) {
        let (Some(marker), Some(mut last)) = (style.marker, pixels.next()) else { return };
        let mut gap = MARKER_SPACING * (0.25 + (f64::from(marker as u8) * 0.382).fract());
        for pixel in pixels {
            if distance(last, pixel) >= gap {
                self.panel.marker(pixel, style);
                (last, gap) = (pixel, MARKER_SPACING);
            }
        }
    }
}
