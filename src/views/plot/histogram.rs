//! Bars that stand on the predicted circle and on the real axis, to show where many eigenvalues lie.

use num_complex::Complex64;

use crate::linalg::vector::largest;
use crate::plot_data::{BINS, Bin, Circle, Distribution, Window};
use crate::support::text::grouped;
use crate::views::canvas::{Align, Colour, Dash, Font, Frame, MUTED, PALETTE, Series, Style, round_step, tint};

/// The longest bar, as a share of the circle's radius, or of the real values' reach if there is no circle.
const LONGEST: f64 = 0.45;
/// A bar with more than this many times the usual count is cut short and labelled, so that the others stay visible.
const TOWERING: f64 = 4.0;
/// The length of such a bar, as a multiple of the longest other.
const CUT: f64 = 1.15;
/// The share of a bin's width that is left free on each side of its bar.
const BAR_GAP: f64 = 0.1;
const SCALE: Style = Style::line(MUTED, Dash::Dotted).with_width(0.8);

fn bar_colour() -> Colour {
    tint(PALETTE[0], 0.36)
}

pub(super) struct Histogram {
    distribution: Distribution,
    circle: Option<(f64, f64)>,
    /// The count of the longest bar that is drawn in full, and its length.
    full_count: f64,
    full_length: f64,
    /// The round count that a dotted line marks.
    marked_count: f64,
}

impl Histogram {
    /// `None` if each eigenvalue has its own dot.
    pub(super) fn of(circle: &Circle) -> Option<Self> {
        circle.distribution.as_ref().map(|distribution| Self::new(distribution, circle.predicted.circle))
    }

    /// Gives the dotted lines of all one count, so that one legend explains them.
    pub(super) fn mark_alike<'a>(all: impl Iterator<Item = &'a mut Self>) {
        let all: Vec<&mut Self> = all.collect();
        let least = all.iter().map(|histogram| histogram.marked_count).fold(f64::INFINITY, f64::min);
        all.into_iter().for_each(|histogram| histogram.marked_count = least);
    }

    fn new(distribution: &Distribution, circle: Option<(f64, f64)>) -> Self {
        let mut counts: Vec<f64> =
            distribution.arcs.iter().chain(&distribution.intervals).map(|bin| bin.count).collect();
        counts.sort_by(f64::total_cmp);
        let usual = counts.get(counts.len() * 3 / 4).copied().unwrap_or(1.0);
        let tallest = largest(counts.iter().copied().filter(|&count| count <= TOWERING * usual));
        let full_count = largest([tallest, 1.5 * usual]);
        let reals = &distribution.intervals;
        let reach = reals.first().zip(reals.last()).map_or(0.0, |(first, last)| (last.to - first.from) / 2.0);
        let radius = circle.filter(|_| !distribution.arcs.is_empty()).map_or(reach, |(_, radius)| radius);
        let marked_count = round_step(full_count / 2.5, &[1.0, 2.0, 5.0]).max(1.0);
        Self { distribution: distribution.clone(), circle, full_count, full_length: LONGEST * radius, marked_count }
    }

    /// One measured value for each bar, and its mirror image.
    pub(super) fn examples(&self) -> impl Iterator<Item = Complex64> {
        let on_circle = self.distribution.arcs.iter().flat_map(|bin| [bin.example, bin.example.conj()]);
        on_circle.chain(self.distribution.intervals.iter().map(|bin| bin.example))
    }

    pub(super) fn legend(&self) -> [Series; 2] {
        let per = match (self.distribution.arcs.is_empty(), self.distribution.intervals.is_empty()) {
            (true, _) => "per interval".to_owned(),
            (_, true) => format!("per {}° of arc", 180 / BINS),
            _ => format!("per {}° of arc or interval", 180 / BINS),
        };
        [
            Series::new(format!("count {per}"), [], Style::line(bar_colour(), Dash::Solid).with_width(7.0)),
            Series::new(format!("a bar of {}", grouped(self.marked_count)), [], SCALE),
        ]
    }

    /// Draws the bars, and if `labelled` the counts of those that are cut short.
    pub(super) fn draw(&self, frame: &Frame, window: Window, labelled: bool) {
        let length = |count: f64| self.full_length * (count / self.full_count).min(CUT);
        let sides = |bin: &Bin| [BAR_GAP, 1.0 - BAR_GAP].map(|share| bin.from + share * (bin.to - bin.from));
        let bar = |corners: [Complex64; 4]| frame.shade(corners.map(|corner| window.place(corner)), bar_colour());
        let mut towering: Vec<(f64, Complex64, Complex64)> = Vec::new();
        let mut note_tip = |bin: &Bin, tip: Complex64, direction: Complex64| {
            towering.extend((labelled && bin.count > CUT * self.full_count).then_some((bin.count, tip, direction)));
        };
        if let Some((centre, radius)) = self.circle.filter(|_| !self.distribution.arcs.is_empty()) {
            let at = |depth: f64, angle: f64| centre + Complex64::from_polar(radius - depth, angle);
            for bin in &self.distribution.arcs {
                let ([first, last], depth) = (sides(bin), length(bin.count));
                let corners = [at(0.0, first), at(0.0, last), at(depth, last), at(depth, first)];
                bar(corners);
                bar(corners.map(|corner| corner.conj()));
                note_tip(bin, at(depth, first.midpoint(last)), -Complex64::cis(first.midpoint(last)));
            }
            frame.plot(&window.circle("", (centre, radius - length(self.marked_count)), SCALE));
        }
        let reals = &self.distribution.intervals;
        for bin in reals {
            let ([left, right], height) = (sides(bin), length(bin.count));
            bar([(left, 0.0), (right, 0.0), (right, height), (left, height)].map(|(re, im)| Complex64::new(re, im)));
            note_tip(bin, Complex64::new(left.midpoint(right), height), Complex64::I);
        }
        if let Some((first, last)) = reals.first().zip(reals.last()).filter(|_| self.distribution.arcs.is_empty()) {
            let ends = [first.from, last.to].map(|re| Complex64::new(re, length(self.marked_count)));
            frame.plot(&window.points("", ends, SCALE));
        }
        self.label_towering(frame, window, towering);
    }

    /// Writes the count at the tip of each bar that was cut short, the tallest first, where there is room.
    fn label_towering(&self, frame: &Frame, window: Window, mut bars: Vec<(f64, Complex64, Complex64)>) {
        bars.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (count, tip, direction) in bars {
            let text = match self.distribution.estimated {
                true => format!("≈{}", grouped(two_digits(count))),
                false => grouped(count),
            };
            let ((x, y), width) = (frame.pixel(window.place(tip)), Font::TINY.width(&text));
            let at = (x + direction.re * (width / 2.0 + 3.0), y - direction.im * 8.0);
            if taken.iter().all(|other| (other.0 - at.0).abs() > width + 4.0 || (other.1 - at.1).abs() > 12.0) {
                frame.panel.text(&text, at, Font { colour: PALETTE[0], ..Font::TINY }, Align::Centre);
                taken.push(at);
            }
        }
    }
}

fn two_digits(count: f64) -> f64 {
    let unit = 10f64.powf((count.log10().floor() - 1.0).max(0.0));
    (count / unit).round() * unit
}
