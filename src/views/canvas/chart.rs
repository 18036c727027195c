//! Lines and points on labelled axes.

use super::axis::{Axis, Scale, Tick};
use super::font::{Align, Font};
use super::frame::Frame;
use super::palette::{Dash, GRID, INK, Style};
use super::panel::Panel;
use super::series::Series;
use super::units::Point;

const TICK_LENGTH: f64 = 4.5;
/// The height of the tick labels under the box, and of each axis's own label.
const LABEL_ROW: f64 = 20.0;
const RIGHT_MARGIN: f64 = 20.0;
/// The least room between the ticks of the vertical and of the horizontal axis, in pixels.
const ROW_PITCH: f64 = 36.0;
const COLUMN_PITCH: f64 = 52.0;
const RULE: Style = Style::line(INK, Dash::Solid).with_width(0.9);

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// Set over the box, unless it is empty. A whole picture's title is a `Panel::heading`.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// Later series lie over earlier ones.
    pub series: Vec<Series>,
    /// Gives a unit the same length on both axes, so that circles are round. The box shrinks to suit.
    pub equal_axes: bool,
}

impl Chart {
    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, series: Vec::new(), equal_axes: false }
    }

    pub(crate) fn add(&mut self, label: impl Into<String>, points: impl IntoIterator<Item = Point>, style: Style) {
        self.series.push(Series::new(label, points, style));
    }

    /// Draws the chart with its legend under it.
    pub(crate) fn draw<'a>(&self, panel: Panel<'a>) -> Frame<'a> {
        self.draw_over(panel.legend(&self.series), |_| {})
    }

    /// Draws charts side by side, over one legend for all.
    pub(crate) fn draw_row(charts: &[Self], panel: Panel) {
        let cells = panel.legend(charts.iter().flat_map(|chart| &chart.series)).grid(1, charts.len());
        charts.iter().zip(cells).for_each(|(chart, cell)| _ = chart.draw_over(cell, |_| {}));
    }

    /// Draws the chart with no legend. What `backdrop` draws, such as a heat map, lies under the series.
    pub(crate) fn draw_over<'a>(&self, panel: Panel<'a>, backdrop: impl FnOnce(&Frame<'a>)) -> Frame<'a> {
        self.draw_in(self.inner_box(panel), backdrop)
    }

    /// As `draw_over`, with `panel` as the box itself. Ticks and labels lie outside it.
    pub(crate) fn draw_in<'a>(&self, panel: Panel<'a>, backdrop: impl FnOnce(&Frame<'a>)) -> Frame<'a> {
        let (x, y) = self.scales();
        let frame = Frame { panel, x, y };
        let (columns, rows) = (column_ticks(frame.x, frame.panel.width()), row_ticks(frame.y, frame.panel.height()));
        draw_grid(&frame, &columns, &rows);
        backdrop(&frame);
        draw_ticks(&frame, &columns, &rows);
        self.draw_labels(frame.panel, widest(&rows));
        self.series.iter().for_each(|series| frame.plot(series));
        frame
    }

    fn scales(&self) -> (Scale, Scale) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        (self.x.fit(points().map(|point| point.0)), self.y.fit(points().map(|point| point.1)))
    }

    fn inner_box<'a>(&self, panel: Panel<'a>) -> Panel<'a> {
        let (x, y) = self.scales();
        let row_for = |text: &str| if text.is_empty() { 0.0 } else { LABEL_ROW };
        let mut inner =
            panel.inset(0.0, 6.0 + row_for(&self.title), RIGHT_MARGIN, 2.0 + LABEL_ROW + row_for(&self.x.label));
        inner.left += row_for(&self.y.label) + widest(&row_ticks(y, inner.height())) + 2.0 * TICK_LENGTH + 2.0;
        if self.equal_axes {
            let unit = (inner.width() / x.extent()).min(inner.height() / y.extent());
            let (across, down) =
                ((inner.width() - unit * x.extent()) / 2.0, (inner.height() - unit * y.extent()) / 2.0);
            inner = inner.inset(across, down, across, down);
        }
        inner
    }

    fn draw_labels(&self, inner: Panel, row_label_width: f64) {
        let (x, y) = inner.centre();
        let title = Font::LABEL.shortened(&self.title, inner.width() + 2.0 * RIGHT_MARGIN);
        let beside = inner.left - 2.0 * TICK_LENGTH - row_label_width - 0.6 * LABEL_ROW;
        for (text, at, align) in [
            (&title, (x, inner.top - 0.7 * LABEL_ROW), Align::Centre),
            (&self.x.label, (x, inner.bottom + 1.6 * LABEL_ROW), Align::Centre),
            (&self.y.label, (beside, y), Align::Upward),
        ] {
            if !text.is_empty() {
                inner.text(text, at, Font::LABEL, align);
            }
        }
    }
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| Font::SMALL.width(&tick.label)).fold(0.0, f64::max)
}

fn row_ticks(scale: Scale, height: f64) -> Vec<Tick> {
    scale.ticks(((height / ROW_PITCH) as usize).clamp(3, 10))
}

/// As many ticks as leave room between their labels.
fn column_ticks(scale: Scale, width: f64) -> Vec<Tick> {
    let has_room = |ticks: &Vec<Tick>| {
        let labelled: Vec<f64> = labelled(ticks).map(|tick| scale.share(tick.value) * width).collect();
        labelled.array_windows().all(|[left, right]| right - left >= widest(ticks) + 12.0)
    };
    let most = ((width / COLUMN_PITCH) as usize).clamp(4, 10);
    (2..=most).rev().map(|count| scale.ticks(count)).find(has_room).unwrap_or_else(|| scale.ticks(2))
}

fn labelled(ticks: &[Tick]) -> impl Iterator<Item = &Tick> {
    ticks.iter().filter(|tick| !tick.label.is_empty())
}

fn draw_grid(frame: &Frame, columns: &[Tick], rows: &[Tick]) {
    let (panel, style) = (frame.panel, Style { colour: GRID, ..RULE });
    for (x, _) in labelled(columns).map(|tick| frame.pixel((tick.value, 1.0))) {
        panel.line(&[(x, panel.top), (x, panel.bottom)], style);
    }
    for (_, y) in labelled(rows).map(|tick| frame.pixel((1.0, tick.value))) {
        panel.line(&[(panel.left, y), (panel.right, y)], style);
    }
}

fn draw_ticks(frame: &Frame, columns: &[Tick], rows: &[Tick]) {
    let panel = frame.panel;
    let draw = |tick: &Tick, outward: &dyn Fn(f64) -> Point, label_distance: f64, align: Align| {
        panel.line(&[outward(0.0), outward(if tick.label.is_empty() { 0.55 } else { 1.0 } * TICK_LENGTH)], RULE);
        if !tick.label.is_empty() {
            panel.text(&tick.label, outward(label_distance), Font::SMALL, align);
        }
    };
    for tick in columns {
        draw(tick, &|reach| (frame.pixel((tick.value, 1.0)).0, panel.bottom + reach), 0.7 * LABEL_ROW, Align::Centre);
    }
    for tick in rows {
        draw(tick, &|reach| (panel.left - reach, frame.pixel((1.0, tick.value)).1), 1.7 * TICK_LENGTH, Align::Right);
    }
    panel.outline(INK, RULE.width);
}
