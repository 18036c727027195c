//! Dividing a panel, and the headings and legends that take a strip of it.

use super::font::{Align, Font};
use super::panel::Panel;
use super::series::Series;
use super::units::Point;

const LINE_SPACING: f64 = 1.45;
/// The sample of a series in a legend, the gap after it, and the gap between columns.
const SAMPLE_WIDTH: f64 = 28.0;
const SAMPLE_GAP: f64 = 7.0;
const COLUMN_GAP: f64 = 20.0;
const LEGEND_ROW: f64 = 18.0;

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
        Self {
            left: self.left + left,
            top: self.top + top,
            right: self.right - right,
            bottom: self.bottom - bottom,
            ..self
        }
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
            self.text(&line, (self.centre().0, self.top + font.size * LINE_SPACING / 2.0), font, Align::Centre);
            self.top += font.size * LINE_SPACING;
        }
        self
    }

    /// Sets a title of one line, and a note under it, which may be empty or have several lines. Returns the panel below them.
    pub(crate) fn heading(self, title: &str, note: &str) -> Self {
        let title = Font::HEADING.shortened(title, self.width());
        let below = self.paragraph(&title, Font::HEADING);
        note.lines().fold(below, |below, line| below.paragraph(line, Font::NOTE)).inset(0.0, 6.0, 0.0, 0.0)
    }

    /// Lists the labelled series at the bottom, each label once. Returns the panel above, so no data is hidden.
    pub(crate) fn legend<'s>(self, series: impl IntoIterator<Item = &'s Series>) -> Self {
        let mut entries: Vec<&Series> = Vec::new();
        for series in series {
            if !series.label.is_empty() && entries.iter().all(|entry| entry.label != series.label) {
                entries.push(series);
            }
        }
        let room = self.width() - SAMPLE_WIDTH - SAMPLE_GAP;
        let label = |entry: &Series| Font::SMALL.shortened(&entry.label, room);
        let column_width = |column: &[&Series]| {
            let widest = column.iter().map(|entry| Font::SMALL.width(&label(entry))).fold(0.0, f64::max);
            SAMPLE_WIDTH + SAMPLE_GAP + widest + COLUMN_GAP
        };
        let total_width = |rows: usize| entries.chunks(rows).map(column_width).sum::<f64>() - COLUMN_GAP;
        let Some(rows) = (1..=entries.len()).find(|&rows| rows == entries.len() || total_width(rows) <= self.width())
        else {
            return self;
        };
        let (mut x, top) = (self.centre().0 - total_width(rows) / 2.0, self.bottom - LEGEND_ROW * rows as f64);
        for column in entries.chunks(rows) {
            for (row, entry) in column.iter().enumerate() {
                let y = top + LEGEND_ROW * (row as f64 + 0.5);
                self.line(&[(x, y), (x + SAMPLE_WIDTH, y)], entry.style);
                self.marker((x + SAMPLE_WIDTH / 2.0, y), entry.style);
                self.text(&label(entry), (x + SAMPLE_WIDTH + SAMPLE_GAP, y), Font::SMALL, Align::Left);
            }
            x += column_width(column);
        }
        Self { bottom: top - 6.0, ..self }
    }
}
