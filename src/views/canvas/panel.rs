//! A rectangle of a picture, and the marks that can be made on it.

use std::f64::consts::{PI, TAU};

use plotters::coord::Shift;
use plotters::prelude::{Circle, Color, DrawingArea, PathElement, Polygon, Rectangle, SVGBackend, ShapeStyle, Text};

use super::font::{Align, Font, settable};
use super::palette::{Colour, Marker, Style};
use super::polyline::{cut, distance, thinned};
use super::units::{FINEST_DETAIL, Point, UNITS_PER_PIXEL};

/// Marks are not clipped to the panel; a `Frame` clips its series.
#[derive(Clone, Copy)]
pub(crate) struct Panel<'a> {
    pub(super) sheet: &'a dyn Sheet,
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// What a panel draws on. As a trait, it keeps the lifetime of plotters' backend out of every signature.
pub(super) trait Sheet {
    fn put(&self, mark: Mark);
}

/// The elements of plotters that panels use, in its whole units.
pub(super) enum Mark {
    Path(PathElement<(i32, i32)>),
    Polygon(Polygon<(i32, i32)>),
    Rectangle(Rectangle<(i32, i32)>),
    Circle(Circle<(i32, i32), i32>),
    Text(Box<Text<'static, (i32, i32), String>>),
}

impl Sheet for DrawingArea<SVGBackend<'_>, Shift> {
    fn put(&self, mark: Mark) {
        let drawn = match mark {
            Mark::Path(path) => self.draw(&path),
            Mark::Polygon(polygon) => self.draw(&polygon),
            Mark::Rectangle(rectangle) => self.draw(&rectangle),
            Mark::Circle(circle) => self.draw(&circle),
            Mark::Text(text) => self.draw(&*text),
        };
        drawn.expect("drawing into a string cannot fail");
    }
}

fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

fn position((x, y): Point) -> (i32, i32) {
    (units(x), units(y))
}

fn positions(points: &[Point]) -> Vec<(i32, i32)> {
    points.iter().copied().map(position).collect()
}

fn pen(colour: Colour, width: f64) -> ShapeStyle {
    colour.stroke_width(units(width).unsigned_abs())
}

impl Panel<'_> {
    pub(crate) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(crate) fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(crate) fn centre(&self) -> Point {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub(super) fn contains(&self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    /// A strip of the same width, `gap` pixels under this panel.
    pub(crate) fn below(self, gap: f64, height: f64) -> Self {
        Self { top: self.bottom + gap, bottom: self.bottom + gap + height, ..self }
    }

    pub(crate) fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        self.between((self.left + left, self.top + top), (self.right - right, self.bottom - bottom))
    }

    /// The panel with these top left and bottom right corners, on the same sheet.
    pub(crate) fn between(self, (left, top): Point, (right, bottom): Point) -> Self {
        Self { left, top, right, bottom, ..self }
    }

    /// The leftmost `width` pixels, and the rest.
    pub(crate) fn split_left(self, width: f64) -> (Self, Self) {
        (Self { right: self.left + width, ..self }, Self { left: self.left + width, ..self })
    }

    /// Equal cells, row by row.
    pub(crate) fn grid(self, rows: usize, columns: usize) -> Vec<Self> {
        let (width, height) = (self.width() / columns as f64, self.height() / rows as f64);
        let cell = |index: usize| {
            let (left, top) =
                (self.left + width * (index % columns) as f64, self.top + height * (index / columns) as f64);
            Self { left, top, right: left + width, bottom: top + height, ..self }
        };
        (0..rows * columns).map(cell).collect()
    }

    /// Sets centred text at the top, on as many lines as it needs. Returns the panel below it.
    pub(crate) fn paragraph(mut self, text: &str, font: Font) -> Self {
        for line in font.wrapped(text, self.width()) {
            self.text(&line, (self.centre().0, self.top + font.line_height() / 2.0), font, Align::Centre);
            self.top += font.line_height();
        }
        self
    }

    /// One line of text, centred on `at` from top to bottom. Markup in it stays text.
    pub(crate) fn text(&self, text: &str, at: Point, font: Font, align: Align) {
        self.sheet.put(Mark::Text(Box::new(Text::new(settable(text), position(at), font.style(align)))));
    }

    /// The line of `style` through `points`, if it has one.
    pub(crate) fn line(&self, points: &[Point], style: Style) {
        let Some(dash) = style.dash else { return };
        for piece in cut(&thinned(points, FINEST_DETAIL), dash.pattern()).iter().step_by(2) {
            self.sheet.put(Mark::Path(PathElement::new(positions(piece), pen(style.colour, style.width))));
        }
    }

    /// A line with an arrowhead at its last point.
    pub(crate) fn arrow(&self, points: &[Point], style: Style) {
        let Some(&tip) = points.last() else { return };
        let length = 4.0 + 2.0 * style.width;
        let shaft_end = points.iter().rposition(|&point| distance(point, tip) >= length).unwrap_or(0);
        let angle = (points[shaft_end].1 - tip.1).atan2(points[shaft_end].0 - tip.0);
        let back = |reach: f64, turn: f64| (tip.0 + reach * (angle + turn).cos(), tip.1 + reach * (angle + turn).sin());
        self.line(&[&points[..=shaft_end], &[back(0.8 * length, 0.0)]].concat(), style);
        self.polygon(&[tip, back(length, 0.38), back(length, -0.38)], style.colour);
    }

    pub(crate) fn polygon(&self, corners: &[Point], colour: Colour) {
        self.sheet.put(Mark::Polygon(Polygon::new(positions(corners), colour.filled())));
    }

    pub(crate) fn fill(&self, colour: Colour) {
        let corners = [(self.left, self.top), (self.right, self.bottom)];
        self.sheet.put(Mark::Rectangle(Rectangle::new(corners.map(position), colour.filled())));
    }

    pub(crate) fn disc(&self, centre: Point, radius: f64, colour: Colour) {
        self.sheet.put(Mark::Circle(Circle::new(position(centre), units(radius), colour.filled())));
    }

    /// The panel's own border.
    pub(crate) fn outline(&self, colour: Colour, width: f64) {
        let Self { left, top, right, bottom, .. } = *self;
        // A path, because plotters' rectangles ignore the pen's width.
        self.closed_line(&[(left, top), (right, top), (right, bottom), (left, bottom)], pen(colour, width));
    }

    /// The outline of a polygon. The first side is drawn twice, so that the first corner is joined like the others.
    fn closed_line(&self, corners: &[Point], pen: ShapeStyle) {
        self.sheet.put(Mark::Path(PathElement::new(positions(&[corners, &corners[..2]].concat()), pen)));
    }

    /// The marker of `style`, if it has one.
    pub(crate) fn marker(&self, at: Point, style: Style) {
        let Some(marker) = style.marker else { return };
        let Style { colour, radius, width, .. } = style;
        // `reaches` are the corners' distances from the centre, in radii. They make all shapes look equally large.
        let corners = |count: usize, turn: f64, reaches: &[f64]| -> Vec<Point> {
            let corner = |index: usize| {
                let (sin, cos) = (turn + TAU * index as f64 / count as f64).sin_cos();
                let reach = radius * reaches[index % reaches.len()];
                (at.0 + reach * sin, at.1 - reach * cos)
            };
            (0..count).map(corner).collect()
        };
        let strokes = |ends: Vec<Point>| {
            for pair in [[ends[0], ends[2]], [ends[1], ends[3]]] {
                self.sheet.put(Mark::Path(PathElement::new(positions(&pair), pen(colour, width))));
            }
        };
        let shape = |corners: Vec<Point>| match style.hollow {
            true => self.closed_line(&corners, pen(colour, width)),
            false => self.polygon(&corners, colour),
        };
        match marker {
            Marker::Disc if !style.hollow => self.disc(at, radius, colour),
            Marker::Disc | Marker::Ring => {
                self.sheet.put(Mark::Circle(Circle::new(position(at), units(radius), pen(colour, width))))
            }
            Marker::Square => shape(corners(4, PI / 4.0, &[1.25])),
            Marker::Diamond => shape(corners(4, 0.0, &[1.3])),
            Marker::Triangle => shape(corners(3, 0.0, &[1.4])),
            Marker::Nabla => shape(corners(3, PI, &[1.4])),
            Marker::Star => shape(corners(10, 0.0, &[1.6, 0.68])),
            Marker::Cross => strokes(corners(4, PI / 4.0, &[1.35])),
            Marker::Plus => strokes(corners(4, 0.0, &[1.35])),
        }
    }
}
