//! The key to a picture's series, in as few rows as fit.

use super::font::{Align, Font};
use super::page::Page;
use super::palette::Style;
use super::series::Series;

/// The sample of a series, the gap after it, and the gap between columns.
const SAMPLE_WIDTH: f64 = 22.0;
const SAMPLE_GAP: f64 = 5.0;
const COLUMN_GAP: f64 = 14.0;

struct Entry {
    /// A label that is wider than the page takes several.
    lines: Vec<String>,
    style: Style,
}

impl Page<'_> {
    /// Lists the labelled series, each label once.
    pub(crate) fn legend<'s>(&mut self, series: impl IntoIterator<Item = &'s Series>) {
        let (font, mut entries) = (Font::SMALL, Vec::<Entry>::new());
        for series in series {
            let lines = font.wrapped(&series.label, self.width() - SAMPLE_WIDTH - SAMPLE_GAP);
            if !lines.is_empty() && entries.iter().all(|entry| entry.lines != lines) {
                entries.push(Entry { lines, style: series.style });
            }
        }
        let column_width = |column: &[Entry]| {
            let lines = column.iter().flat_map(|entry| &entry.lines);
            SAMPLE_WIDTH + SAMPLE_GAP + lines.map(|line| font.width(line)).fold(0.0, f64::max) + COLUMN_GAP
        };
        let total_width = |rows: usize| entries.chunks(rows).map(column_width).sum::<f64>() - COLUMN_GAP;
        let fits = |&rows: &usize| rows == entries.len() || total_width(rows) <= self.width();
        let Some(rows) = (1..=entries.len()).find(fits) else { return };
        let line_count = |column: &[Entry]| column.iter().map(|entry| entry.lines.len()).sum::<usize>();
        self.skip(3.0);
        let panel = self.row(font.line_height() * entries.chunks(rows).map(line_count).max().unwrap_or(0) as f64);
        let mut x = panel.centre().0 - total_width(rows) / 2.0;
        for column in entries.chunks(rows) {
            let mut y = panel.top + font.line_height() / 2.0;
            for entry in column {
                panel.line(&[(x, y), (x + SAMPLE_WIDTH, y)], entry.style);
                panel.marker((x + SAMPLE_WIDTH / 2.0, y), entry.style);
                for line in &entry.lines {
                    panel.text(line, (x + SAMPLE_WIDTH + SAMPLE_GAP, y), font, Align::Left);
                    y += font.line_height();
                }
            }
            x += column_width(column);
        }
    }
}
