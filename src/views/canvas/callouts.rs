//! Names for points in a crowd, where a label may have to stand some way off.

use std::f64::consts::TAU;

use super::font::{Align, Font};
use super::labels::{Patch, overlap};
use super::palette::{Colour, Dash, Style, WHITE};
use super::panel::Panel;
use super::units::Point;

/// The gaps in pixels between a dot and its label that are tried, each in so many directions.
const GAPS: [f64; 6] = [1.0, 10.0, 20.0, 34.0, 52.0, 75.0];
const DIRECTIONS: u32 = 16;
/// A label would rather stand this many pixels farther off than hide a dot. Dots past `MOST_HIDDEN` are not counted,
/// so in a crowd it stays near.
const COST_OF_A_DOT: f64 = 5.0;
const MOST_HIDDEN: usize = 8;
const WIDEST_LABEL: f64 = 100.0;

impl Panel<'_> {
    /// Sets each text near its point, with a line to it unless they touch. `dots`, each with its radius, are best
    /// left in sight, and the labelled points always are, out to `radius`.
    /// A label with no room is left out, so the first come first.
    pub(crate) fn callouts(&self, labels: &[(Point, String, Colour)], dots: &[(Point, f64)], radius: f64) {
        let mut taken: Vec<Patch> = labels.iter().map(|&(at, ..)| (at, (radius, radius))).collect();
        let mut placed = Vec::new();
        for (at, text, colour) in labels {
            let text = Font::TINY.shortened(text, WIDEST_LABEL);
            let reach = (Font::TINY.width(&text) / 2.0 + 1.5, Font::TINY.size / 2.0 + 0.5);
            let beside = |gap: f64, step: u32| {
                let (down, across) = (TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
                // This far along the direction, the label's box just clears the dot's.
                let clear = ((reach.0 + radius) / across.abs()).min((reach.1 + radius) / down.abs());
                (gap, ((at.0 + across * (clear + gap), at.1 + down * (clear + gap)), reach))
            };
            let inside = self.inset(reach.0, reach.1, reach.0, reach.1);
            let places = GAPS.iter().flat_map(|&gap| (0..DIRECTIONS).map(move |step| beside(gap, step)));
            let free = places
                .filter(|&(_, label)| inside.contains(label.0) && !taken.iter().any(|&patch| overlap(patch, label)));
            let costed = free.map(|(gap, label)| {
                let hidden =
                    dots.iter().filter(|&&(dot, size)| overlap((dot, (size, size)), label)).take(MOST_HIDDEN).count();
                (gap + COST_OF_A_DOT * hidden as f64, gap, label)
            });
            let Some((_, gap, label)) = costed.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            if gap > GAPS[0] {
                self.line(&[*at, label.0], Style::line(*colour, Dash::Solid).with_width(0.6));
            }
            taken.push(label);
            placed.push((label, text, *colour));
        }
        for (((x, y), reach), text, colour) in placed {
            self.between((x - reach.0, y - reach.1), (x + reach.0, y + reach.1)).fill(WHITE);
            self.text(&text, (x, y), Font { colour, ..Font::TINY }, Align::Centre);
        }
    }
}
