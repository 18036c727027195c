//! A picture's sheet, filled from the top down with text and rows of charts.

use super::chart::{Chart, Margins};
use super::font::{Align, Font, literal};
use super::frame::Frame;
use super::palette::ALERT;
use super::panel::{Panel, Sheet};
use super::units::Point;

/// The natural widths, in pixels, of a picture with one chart and of one that spans a journal's page.
pub(crate) const ONE_CHART: f64 = 520.0;
pub(crate) const FULL_PAGE: f64 = 700.0;
const MARGIN: f64 = 4.0;
/// The room between rows of charts.
const ROW_GAP: f64 = 7.0;
/// A bare chart has this much room for its vertical axis, to its right, and for a colour bar, so that its box has the
/// same place and size whatever the numbers on them are.
const BARE_LEFT: f64 = 60.0;
const BARE_RIGHT: f64 = 12.0;
const BARE_BESIDE: f64 = 84.0;

pub(crate) struct Page<'a> {
    /// What has not been drawn on yet. It has no height, and moves down as rows are taken.
    rest: Panel<'a>,
    /// The user's, in place of the picture's own heading.
    title: Option<&'a str>,
    is_bare: bool,
    /// Where the next brief caveat goes: in the top left corner of the first chart's box, once there is one.
    corner: Option<Point>,
}

/// How charts share the page. Their boxes all have the same size.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    /// Charts go side by side as long as each has this many pixels.
    pub least_width: f64,
    /// Whether the charts have the same axes, so that only the outer ones need labels.
    pub shared_axes: bool,
    /// Room that is left free to the right of each chart and under it, for a colour bar or a strip.
    pub beside: f64,
    pub below: f64,
    /// A box's height over its width, unless its axes are equal.
    pub aspect: f64,
}

impl Default for Grid {
    fn default() -> Self {
        Self { least_width: 270.0, shared_axes: false, beside: 0.0, below: 0.0, aspect: 0.75 }
    }
}

impl Grid {
    /// For three charts: tall ones side by side on a full page, or else flat ones stacked.
    pub(crate) fn three_across(page: &Page) -> Self {
        let (least_width, aspect) = if page.width() >= 600.0 { (200.0, 1.2) } else { (f64::INFINITY, 0.55) };
        Self { least_width, aspect, ..Self::default() }
    }
}

impl<'a> Page<'a> {
    pub(super) fn new(sheet: &'a dyn Sheet, width: f64, title: Option<&'a str>, is_bare: bool) -> Self {
        let rest = Panel { sheet, left: MARGIN, top: MARGIN, right: width - MARGIN, bottom: MARGIN };
        Self { rest, title, is_bare, corner: None }
    }

    /// Whether the charts stand alone. The page then sets no heading of its own, no paragraph, note or legend.
    pub(crate) fn is_bare(&self) -> bool {
        self.is_bare
    }

    /// The height of the picture so far.
    pub(super) fn height(&self) -> f64 {
        (self.rest.top + MARGIN).ceil()
    }

    /// The width that can be drawn on.
    pub(crate) fn width(&self) -> f64 {
        self.rest.width()
    }

    /// Takes the next `height` pixels.
    pub(crate) fn row(&mut self, height: f64) -> Panel<'a> {
        let row = self.rest.below(0.0, height);
        self.rest = row.below(0.0, 0.0);
        row
    }

    pub(crate) fn skip(&mut self, height: f64) {
        self.row(height);
    }

    /// Sets centred text on as many lines as it needs.
    pub(crate) fn paragraph(&mut self, text: &str, font: Font) {
        if !self.is_bare {
            self.set(text, font);
        }
    }

    fn set(&mut self, text: &str, font: Font) {
        let below = self.rest.paragraph(text, font);
        self.skip(below.top - self.rest.top);
    }

    /// Sets the title and the subtitle, or the user's title in place of both.
    pub(crate) fn heading(&mut self, title: &str, subtitle: &str) {
        match self.title {
            Some(own) if own.trim().is_empty() => return,
            Some(own) => self.set(&literal(own), Font::HEADING),
            None if self.is_bare => return,
            None => {
                self.paragraph(title, Font::HEADING);
                // A subtitle that needs two lines reads best if it breaks at its first semicolon.
                let fits = Font::NOTE.width(subtitle) <= self.width();
                self.paragraph(&subtitle.replacen("; ", "\n", usize::from(!fits)), Font::NOTE);
            }
        }
        self.skip(5.0);
    }

    /// Sets what a reader must know to read the picture rightly. It stays whatever the title is.
    pub(crate) fn note(&mut self, text: &str) {
        if !text.is_empty() && !self.is_bare {
            self.skip(3.0);
            self.paragraph(text, Font::NOTE);
        }
    }

    /// A note that data are left out. A bare picture must say that too, so it has the `brief` form in a corner.
    pub(crate) fn caveat(&mut self, brief: &str, text: &str) {
        if self.is_bare {
            let (x, y) = self.corner.unwrap_or((MARGIN, MARGIN));
            self.corner = Some((x, y + Font::TINY.size + 2.0));
            self.rest.text(brief, (x + 3.0, y + 7.0), Font { colour: Font::NOTE.colour, ..Font::TINY }, Align::Left);
        }
        self.note(text);
    }

    /// As `note`, in a colour that cannot be overlooked, and on a bare picture too.
    pub(crate) fn warning(&mut self, text: &str) {
        self.skip(3.0);
        self.set(text, Font { colour: ALERT, bold: true, ..Font::NOTE });
    }

    /// Draws charts side by side, or one under the other if the page is narrow.
    pub(crate) fn charts(&mut self, charts: &[Chart]) -> Vec<Frame<'a>> {
        self.arrange(charts, Grid::default(), |_, _| {})
    }

    /// Draws charts in a grid. What `backdrop` draws for the chart of each index lies under that chart's series.
    pub(crate) fn arrange(
        &mut self,
        charts: &[Chart],
        grid: Grid,
        backdrop: impl Fn(usize, &Frame<'a>),
    ) -> Vec<Frame<'a>> {
        let most = ((self.width() / grid.least_width) as usize).max(1);
        let columns = charts.len().div_ceil(charts.len().div_ceil(most).max(1)).max(1);
        let is_lowest = |index: usize| index + columns >= charts.len();
        let trimmed = |(index, chart): (usize, &Chart)| Chart {
            x: if grid.shared_axes && !is_lowest(index) { chart.x.clone().unlabelled() } else { chart.x.clone() },
            y: if grid.shared_axes && index % columns > 0 { chart.y.clone().unlabelled() } else { chart.y.clone() },
            ..chart.clone()
        };
        let charts: Vec<Chart> = charts.iter().enumerate().map(trimmed).collect();
        let (width, lefts, margins) = self.fit_boxes(&charts, columns, grid);
        let mut frames = Vec::new();
        for (row, margins) in charts.chunks(columns).zip(margins.chunks(columns)) {
            let most = |part: fn(&Margins) -> f64| margins.iter().map(part).fold(0.0, f64::max);
            let heights: Vec<f64> = row.iter().map(|chart| chart.box_height(width, grid.aspect)).collect();
            self.skip(most(|margins| margins.top));
            let strip = self.row(heights.iter().copied().fold(0.0, f64::max));
            for ((chart, height), &left) in row.iter().zip(heights).zip(&lefts) {
                let panel = Panel { left, right: left + width, bottom: strip.top + height, ..strip };
                let index = frames.len();
                self.corner.get_or_insert((panel.left, panel.top));
                frames.push(chart.draw_in(panel, |frame| backdrop(index, frame)));
            }
            self.skip(most(|margins| margins.bottom) + grid.below + ROW_GAP);
        }
        frames
    }

    fn margins(&self, chart: &Chart, width: f64, grid: Grid) -> Margins {
        let mut margins = chart.margins(width, chart.box_height(width, grid.aspect));
        if self.is_bare {
            margins.left = margins.left.max(if chart.y.labelled { BARE_LEFT } else { 0.0 });
            margins.right = margins.right.max(if grid.beside > 0.0 { BARE_BESIDE } else { BARE_RIGHT });
        }
        margins
    }

    /// The width of a box, the left edge of each column's boxes, and each chart's margins.
    fn fit_boxes(&self, charts: &[Chart], columns: usize, grid: Grid) -> (f64, Vec<f64>, Vec<Margins>) {
        // The margins depend on the ticks, and the ticks on the box. So the box shrinks until both agree.
        let mut width = self.width() / columns as f64;
        loop {
            let margins: Vec<Margins> = charts.iter().map(|chart| self.margins(chart, width, grid)).collect();
            let (mut lefts, mut edge) = (Vec::new(), self.rest.left);
            for column in 0..columns {
                let cells = || margins.iter().skip(column).step_by(columns);
                lefts.push(edge + cells().map(|margins| margins.left).fold(0.0, f64::max));
                edge = lefts[column] + width + cells().map(|margins| margins.right).fold(grid.beside, f64::max);
            }
            let excess = edge - self.rest.right;
            if excess <= 0.0 || width <= Chart::LEAST_BOX {
                return (width, lefts, margins);
            }
            width = (width - (excess / columns as f64).max(0.5)).max(Chart::LEAST_BOX);
        }
    }
}
