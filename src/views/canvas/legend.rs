//! The key to a picture's series, in as few rows as fit.

use super::font::{Align, Font};
use super::page::Page;
use super::palette::Style;
use super::series::Series;

/// The sample of a series, the gap after it, and the gap between columns.
const SAMPLE_WIDTH: f64 = 22.0;
const SAMPLE_GAP: f64 = 5.0;
const COLUMN_GAP: f64 = 14.0;
const FONT: Font = Font::SMALL;

struct Entry {
    /// A label that is wider than the page takes several.
    lines: Vec<String>,
    style: Style,
}

impl Entry {
    /// With the sample, and the gap after it.
    fn width(&self) -> f64 {
        let widest = self.lines.iter().map(|line| FONT.width(line)).fold(0.0, f64::max);
        SAMPLE_WIDTH + SAMPLE_GAP + widest + COLUMN_GAP
    }
}

/// An entry with its distance in pixels from the legend's left edge, and in lines from its top.
type Placed<'a> = (&'a Entry, f64, usize);

impl Page<'_> {
    /// Lists the labelled series, each label once.
    pub(crate) fn legend<'s>(&mut self, series: impl IntoIterator<Item = &'s Series>) {
        if self.is_bare() {
            return;
        }
        let mut entries: Vec<Entry> = Vec::new();
        for series in series {
            let lines = FONT.wrapped(&series.label, self.width() - SAMPLE_WIDTH - SAMPLE_GAP);
            if !lines.is_empty() && entries.iter().all(|entry| entry.lines != lines) {
                entries.push(Entry { lines, style: series.style });
            }
        }
        let room = self.width() + COLUMN_GAP;
        let width = |placed: &[Placed]| placed.iter().map(|(entry, x, _)| x + entry.width()).fold(0.0, f64::max);
        let mut even = (1..entries.len()).map(|rows| in_columns(&entries, rows)).filter(|placed| width(placed) <= room);
        let height =
            |placed: &[Placed]| placed.iter().map(|(entry, _, line)| line + entry.lines.len()).max().unwrap_or(0);
        let layouts = even.next().into_iter().chain([in_pairs(&entries, room)]);
        let placed = layouts.min_by_key(|placed| height(placed)).unwrap_or_default();
        self.skip(3.0);
        let panel = self.row(FONT.line_height() * height(&placed) as f64);
        let left = panel.centre().0 - (width(&placed) - COLUMN_GAP) / 2.0;
        for (entry, x, first_line) in placed {
            let (x, y) = (left + x, |line: usize| panel.top + FONT.line_height() * ((first_line + line) as f64 + 0.5));
            panel.line(&[(x, y(0)), (x + SAMPLE_WIDTH, y(0))], entry.style);
            panel.marker((x + SAMPLE_WIDTH / 2.0, y(0)), entry.style);
            for (index, line) in entry.lines.iter().enumerate() {
                panel.text(line, (x + SAMPLE_WIDTH + SAMPLE_GAP, y(index)), FONT, Align::Left);
            }
        }
    }
}

/// Fills one column after another with `rows` entries each.
fn in_columns(entries: &[Entry], rows: usize) -> Vec<Placed<'_>> {
    let (mut placed, mut x) = (Vec::new(), 0.0);
    for column in entries.chunks(rows) {
        let mut line = 0;
        for entry in column {
            placed.push((entry, x, line));
            line += entry.lines.len();
        }
        x += column.iter().map(Entry::width).fold(0.0, f64::max);
    }
    placed
}

/// For a narrow page: entries that fit in half of it go two to a row, and each of the others gets a row after them.
fn in_pairs(entries: &[Entry], room: f64) -> Vec<Placed<'_>> {
    let (short, long): (Vec<&Entry>, Vec<&Entry>) = entries.iter().partition(|entry| entry.width() <= room / 2.0);
    let rows = short.len().div_ceil(2);
    let second_column = short[..rows].iter().map(|entry| entry.width()).fold(0.0, f64::max);
    let in_two = |(index, entry)| if index < rows { (entry, 0.0, index) } else { (entry, second_column, index - rows) };
    let (mut placed, mut line): (Vec<Placed>, _) = (short.iter().copied().enumerate().map(in_two).collect(), rows);
    for entry in long {
        placed.push((entry, 0.0, line));
        line += entry.lines.len();
    }
    placed
}
