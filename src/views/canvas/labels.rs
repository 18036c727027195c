//! Labels beside points, set where they hide nothing.

use super::font::{Align, Font};
use super::frame::Frame;
use super::polyline::{cut, distance};
use super::series::Series;
use super::units::Point;

/// The sides of its point on which a label is tried, in order.
const SIDES: [Point; 8] =
    [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.9, -0.8), (-0.9, -0.8), (0.9, 0.8), (-0.9, 0.8)];
/// From a point to its label, in pixels.
const CLEARANCE: f64 = 10.0;
/// A line is kept clear at points this many pixels apart.
const LINE_STEP: f64 = 4.0;

/// Marks closer together than this, in pixels, are the same point.
const SAME_POINT: f64 = 1e-4;

/// A rectangle, as its centre and half its width and height.
pub(super) type Patch = (Point, Point);

pub(super) fn overlap((a, a_reach): Patch, (b, b_reach): Patch) -> bool {
    (a.0 - b.0).abs() < a_reach.0 + b_reach.0 && (a.1 - b.1).abs() < a_reach.1 + b_reach.1
}

fn gap((centre, reach): Patch, to: Point) -> f64 {
    ((to.0 - centre.0).abs() - reach.0).max(0.0).hypot(((to.1 - centre.1).abs() - reach.1).max(0.0))
}

impl Frame<'_> {
    /// Sets each text beside its data point, clear of `series` and of earlier labels. One with no room is left out,
    /// and so is one that could be taken for another point's.
    pub(crate) fn annotate(&self, series: &[Series], labels: impl IntoIterator<Item = (Point, String)>) {
        let mut taken: Vec<Patch> = series.iter().flat_map(|series| self.patches(series)).collect();
        let marked = series.iter().filter(|series| series.style.marker.is_some()).flat_map(|series| &series.points);
        let marks: Vec<Point> = marked.map(|&point| self.pixel(point)).collect();
        for (point, text) in labels {
            let (at, reach) = (self.pixel(point), (Font::SMALL.width(&text) / 2.0, Font::SMALL.size / 2.0));
            let inside = self.panel.inset(reach.0, reach.1, reach.0, reach.1);
            let beside = |(x, y): Point| ((at.0 + x * (reach.0 + CLEARANCE), at.1 + y * (reach.1 + CLEARANCE)), reach);
            let suits = |&label: &Patch| {
                let is_rival =
                    |&mark: &Point| distance(mark, at) > SAME_POINT && gap(label, mark) < 1.6 * gap(label, at);
                inside.contains(label.0)
                    && !taken.iter().any(|&patch| overlap(patch, label))
                    && !marks.iter().any(is_rival)
            };
            if let Some((centre, _)) = SIDES.map(beside).into_iter().find(suits).filter(|_| self.panel.contains(at)) {
                self.panel.text(&text, centre, Font::SMALL, Align::Centre);
                taken.push((centre, (reach.0 + 3.0, reach.1 + 1.0)));
            }
        }
    }

    fn patches(&self, series: &Series) -> Vec<Patch> {
        let pixels: Vec<Point> = series.points.iter().map(|&point| self.pixel(point)).collect();
        if series.style.dash.is_none() {
            return pixels.into_iter().map(|pixel| (pixel, (series.style.radius, series.style.radius))).collect();
        }
        let steps = self.visible(&pixels).into_iter().flat_map(|piece| cut(&piece, &[LINE_STEP]));
        steps.map(|step| (step[0], (1.5, 1.5))).collect()
    }
}
