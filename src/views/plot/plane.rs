//! What the plots of the complex plane share.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::plot_data::Window;
use crate::views::canvas::{Axis, Chart, Dash, MUTED, Marker, PALETTE, Point, Series, Style, tint, typeset};

const ARC_STEPS: i32 = 180;
/// More eigenvalues than this get smaller dots.
pub(super) const CROWD: usize = 150;

/// The dot of an eigenvalue of T_A, among `count` of them.
pub(super) fn dot(count: usize) -> Style {
    Style::points(PALETTE[0], Marker::Disc).with_radius(if count > CROWD { 1.6 } else { 2.6 })
}

impl Window {
    /// Tells this window from the other, where a plot shows two.
    pub(super) fn title(self) -> &'static str {
        if self.is_zoom() { "near 1" } else { "the whole plane" }
    }

    pub(super) fn real_axis(self) -> Axis {
        let text = if self.is_zoom() { "Re λ − 1" } else { "Re λ" };
        Axis::linear(text).range(self.centre - self.reach, self.centre + self.reach)
    }

    /// Equal axes, and the unit circle.
    pub(super) fn chart(self, title: &str) -> Chart {
        let axes = Chart::new(typeset(title), self.real_axis(), Axis::linear("Im λ").range(-self.reach, self.reach));
        let unit = self.circle("unit circle", (0.0, 1.0), Style::line(MUTED, Dash::Solid).with_width(1.0));
        Chart { equal_axes: true, series: vec![unit], ..axes }
    }

    pub(super) fn place(self, value: Complex64) -> Point {
        (value.re - self.origin, value.im)
    }

    pub(super) fn points(self, label: &str, values: impl IntoIterator<Item = Complex64>, style: Style) -> Series {
        Series::new(typeset(label), values.into_iter().map(|value| self.place(value)), style)
    }

    /// A circle about a point of the real axis. A zoom gets only the arc that it can show, in full detail.
    pub(super) fn circle(self, label: &str, (centre, radius): (f64, f64), style: Style) -> Series {
        let turn = if self.is_zoom() { (2.0 * self.reach / radius).min(PI) } else { PI };
        let angles = (-ARC_STEPS..=ARC_STEPS).map(|step| turn * f64::from(step) / f64::from(ARC_STEPS));
        self.points(label, angles.map(|angle| centre + Complex64::from_polar(radius, angle)), style)
    }

    /// It goes under `count` measured dots. A crowd would hide a thin line, so then it is a pale band.
    pub(super) fn predicted_circle(self, circle: (f64, f64), count: usize) -> Series {
        let band = Style::line(tint(PALETTE[4], 0.5), Dash::Solid).with_width(2.0 * dot(count).radius + 1.6);
        self.circle("predicted circle", circle, if count > CROWD { band } else { Style::line(PALETTE[4], Dash::Solid) })
    }

    /// The circle on which the slowest eigenvalue lies.
    pub(super) fn rate_circle(self, label: &str, rate: f64) -> Series {
        self.circle(label, (0.0, rate), Style::line(PALETTE[0], Dash::Dashed).with_width(0.9))
    }
}
