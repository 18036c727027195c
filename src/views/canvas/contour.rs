//! A function of two variables, shown as bands between its contours.

use std::collections::BTreeMap;

use super::font::{Align, Font};
use super::palette::{Colour, Dash, INK, MUTED, Style};
use super::panel::Panel;
use super::polyline::thinned;
use super::units::{FINEST_DETAIL, Point};
use crate::plot_data::Field;

const CONTOUR: Style = Style::line(MUTED, Dash::Solid).with_width(0.4);
const BAR_GAP: f64 = 10.0;
const BAR_WIDTH: f64 = 10.0;

/// A grid point. The ring of points at −1 and `side` counts as infinitely high, which closes every contour.
type Node = (isize, isize);

/// The values at which the colour changes.
pub(crate) struct Bands {
    /// By rising value, each with its label.
    pub levels: Vec<(f64, String)>,
    /// From below the first level to above the last.
    pub colours: Vec<Colour>,
}

impl Field {
    fn at(&self, (x, y): Node) -> f64 {
        let inside = 0..self.side as isize;
        if inside.contains(&x) && inside.contains(&y) {
            self.values[y as usize * self.side + x as usize]
        } else {
            f64::INFINITY
        }
    }

    /// The closed contours at `level`, by marching squares. Each runs clockwise round the lower values.
    fn contours(&self, level: f64) -> Vec<Vec<Point>> {
        let side = self.side as isize;
        // A crossing is identified by the two grid points that it lies between, the lower one first. This maps each
        // crossing to the next one along its contour.
        let mut onward: BTreeMap<(Node, Node), (Node, Node)> = BTreeMap::new();
        for (x, y) in (-1..side).flat_map(|y| (-1..side).map(move |x| (x, y))) {
            let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
            let low = corners.map(|corner| self.at(corner) < level);
            for before in (0..4).filter(|&k| !low[k] && low[(k + 1) % 4]) {
                let after = (before + 2..).find(|k| !low[k % 4]).expect("the search comes round to `before`");
                let corner = |k: usize| corners[k % 4];
                onward.insert((corner(before + 1), corner(before)), (corner(after - 1), corner(after)));
            }
        }
        let place = |(low, high): (Node, Node)| {
            // `max` turns the NaN of an undefined value into 0.
            let share = ((level - self.at(low)) / (self.at(high) - self.at(low))).max(0.0);
            let between = |from: isize, to: isize| (from as f64 + share * (to - from) as f64) / (side - 1) as f64;
            (between(low.0, high.0), between(low.1, high.1))
        };
        let mut contours = Vec::new();
        while let Some((start, next)) = onward.pop_first() {
            let rest = std::iter::successors(Some(next), |crossing| onward.remove(crossing));
            contours.push(std::iter::once(start).chain(rest).map(place).collect());
        }
        contours
    }
}

/// Positive if the closed line runs anticlockwise.
fn signed_area(contour: &[Point]) -> f64 {
    contour.array_windows().map(|[a, b]| a.0 * b.1 - b.0 * a.1).sum::<f64>() / 2.0
}

impl Bands {
    /// Fills `panel`. Contours never cross, so painting them from the largest down leaves each band its colour.
    pub(crate) fn fill(&self, panel: Panel, field: &Field) {
        panel.fill(self.colours[self.levels.len()]);
        let mut contours: Vec<(f64, usize, Vec<Point>)> = Vec::new();
        for (index, (level, _)) in self.levels.iter().enumerate().rev() {
            contours.extend(field.contours(*level).into_iter().map(|line| (signed_area(&line), index, line)));
        }
        contours.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
        for (area, index, line) in contours {
            let pixel = |&(x, y): &Point| (panel.left + x * panel.width(), panel.bottom - y * panel.height());
            let pixels = thinned(&line.iter().map(pixel).collect::<Vec<_>>(), 2.0 * FINEST_DETAIL);
            panel.polygon(&pixels, self.colours[index + usize::from(area > 0.0)]);
            panel.line(&pixels, CONTOUR);
        }
    }

    /// The room that `draw_key` needs.
    pub(crate) fn key_width(&self) -> f64 {
        BAR_GAP + BAR_WIDTH + self.label_width() + 26.0
    }

    /// Draws the colour bar to the right of `panel`.
    pub(crate) fn draw_key(&self, panel: Panel, title: &str) {
        let bar = Panel { left: panel.right + BAR_GAP, right: panel.right + BAR_GAP + BAR_WIDTH, ..panel };
        let cells = bar.grid(self.colours.len(), 1);
        cells.iter().rev().zip(&self.colours).for_each(|(cell, &colour)| cell.fill(colour));
        // A short bar has room for only some of the labels.
        let stride = (Font::SMALL.line_height() / cells[0].height()).ceil() as usize;
        for (cell, (_, label)) in cells.iter().rev().zip(&self.levels).rev().step_by(stride) {
            bar.line(&[(bar.left, cell.top), (bar.right + 3.0, cell.top)], Style { colour: INK, ..CONTOUR });
            bar.text(label, (bar.right + 6.0, cell.top), Font::SMALL, Align::Left);
        }
        bar.outline(INK, 0.9);
        bar.text(title, (bar.right + self.label_width() + 16.0, bar.centre().1), Font::LABEL, Align::Upward);
    }

    fn label_width(&self) -> f64 {
        self.levels.iter().map(|(_, label)| Font::SMALL.width(label)).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn a_circular_valley_has_an_outer_contour_and_a_hole() {
        let field = Field::sample(101, |(x, y)| ((x - 0.5).hypot(y - 0.5) - 0.3).abs());
        let mut areas: Vec<f64> = field.contours(0.1).iter().map(|contour| signed_area(contour)).collect();
        areas.sort_by(f64::total_cmp);
        assert_eq!(areas.len(), 2);
        assert!((areas[0] + PI * 0.16).abs() < 1e-3 && (areas[1] - PI * 0.04).abs() < 1e-3, "{areas:?}");
    }

    #[test]
    fn a_contour_that_meets_the_edge_closes_along_it() {
        let contours = Field::sample(11, |(x, _)| x).contours(0.25);
        assert!(contours.len() == 1 && (signed_area(&contours[0]) + 0.25).abs() < 1e-12, "{contours:?}");
    }
}
