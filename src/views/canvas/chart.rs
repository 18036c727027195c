//! Lines and points on labelled axes.

use super::axis::{Axis, Scale, Tick};
use super::font::{Align, Font};
use super::frame::Frame;
use super::palette::{Dash, GRID, INK, Style};
use super::panel::Panel;
use super::series::Series;
use super::units::Point;

const TICK_LENGTH: f64 = 3.5;
/// The height of a row of ticks' numbers, with the gap above it.
const NUMBER_ROW: f64 = 20.0;
/// The least room on a side of the box that has no labels.
const BARE_MARGIN: f64 = 6.0;
/// The least room between the ticks of the vertical and of the horizontal axis, in pixels.
const ROW_PITCH: f64 = 32.0;
const COLUMN_PITCH: f64 = 44.0;
const RULE: Style = Style::line(INK, Dash::Solid).with_width(0.8);

/// The room that a chart's title, ticks and labels take round its box.
pub(super) struct Margins {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// Set over the box, unless it is empty. A whole picture's title is a `Page::heading`.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// Later series lie over earlier ones.
    pub series: Vec<Series>,
    /// Gives a unit the same length on both axes, so that circles are round. The box's height follows.
    pub equal_axes: bool,
}

impl Chart {
    /// No box is made narrower than this, whatever its labels need.
    pub(super) const LEAST_BOX: f64 = 40.0;

    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, series: Vec::new(), equal_axes: false }
    }

    pub(crate) fn add(&mut self, label: impl Into<String>, points: impl IntoIterator<Item = Point>, style: Style) {
        self.series.push(Series::new(label, points, style));
    }

    /// Draws the chart with `panel` as its box, so that ticks and labels lie outside it. What `backdrop` draws, such
    /// as a heat map, lies under the series.
    pub(crate) fn draw_in<'a>(&self, panel: Panel<'a>, backdrop: impl FnOnce(&Frame<'a>)) -> Frame<'a> {
        let (x, y) = self.scales();
        let frame = Frame { panel, x, y };
        let (columns, rows) = (column_ticks(x, panel.width()), row_ticks(y, panel.height()));
        draw_grid(&frame, &columns, &rows);
        backdrop(&frame);
        draw_ticks(&frame, (&columns, self.x.labelled), (&rows, self.y.labelled));
        self.draw_labels(panel);
        self.series.iter().for_each(|series| frame.plot(series));
        frame
    }

    pub(super) fn box_height(&self, width: f64, aspect: f64) -> f64 {
        let (x, y) = self.scales();
        width * if self.equal_axes { y.extent() / x.extent() } else { aspect }
    }

    pub(super) fn margins(&self, width: f64, height: f64) -> Margins {
        let (x, y) = self.scales();
        let [title, x_label, y_label] =
            self.label_lines(width, height).map(|lines| lines.len() as f64 * Font::LABEL.line_height());
        let numbers =
            if self.y.labelled { widest(&row_ticks(y, height)) + 2.0 * TICK_LENGTH + 2.0 } else { TICK_LENGTH };
        let columns = column_ticks(x, width);
        let overhang = |tick: &Tick| Font::SMALL.width(&tick.label) / 2.0 - (1.0 - x.share(tick.value)) * width;
        Margins {
            left: y_label + numbers,
            top: title + BARE_MARGIN - 1.0,
            right: columns.iter().map(overhang).fold(BARE_MARGIN, f64::max) + 2.0,
            bottom: x_label + if self.x.labelled { NUMBER_ROW } else { TICK_LENGTH },
        }
    }

    fn scales(&self) -> (Scale, Scale) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        (self.x.fit(points().map(|point| point.0)), self.y.fit(points().map(|point| point.1)))
    }

    /// The title and the two axes' labels, broken to suit a box of this size.
    fn label_lines(&self, width: f64, height: f64) -> [Vec<String>; 3] {
        let (x, y) = self.scales();
        [(self.title.clone(), width), (self.x.label(x), width), (self.y.label(y), height)]
            .map(|(text, room)| Font::LABEL.wrapped(&text, room + 2.0 * BARE_MARGIN))
    }

    fn draw_labels(&self, panel: Panel) {
        let ((x, y), pitch) = (panel.centre(), Font::LABEL.line_height());
        let margins = self.margins(panel.width(), panel.height());
        let [title, x_label, y_label] = self.label_lines(panel.width(), panel.height());
        let set = |lines: Vec<String>, place: &dyn Fn(f64) -> Point, align: Align| {
            for (index, line) in lines.iter().enumerate() {
                panel.text(line, place(pitch * (index as f64 + 0.5)), Font::LABEL, align);
            }
        };
        set(title, &|offset| (x, panel.top - margins.top + offset), Align::Centre);
        set(x_label, &|offset| (x, panel.bottom + NUMBER_ROW + offset), Align::Centre);
        set(y_label, &|offset| (panel.left - margins.left + offset, y), Align::Upward);
    }
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| Font::SMALL.width(&tick.label)).fold(0.0, f64::max)
}

fn row_ticks(scale: Scale, height: f64) -> Vec<Tick> {
    let most = ((height / ROW_PITCH) as usize).clamp(3, 10);
    // One number alone gives no scale, so a short axis gets more ticks than it otherwise would.
    let mut choices = (most..most + 4).map(|count| scale.ticks(count));
    choices.find(|ticks| labelled(ticks).count() >= 2).unwrap_or_else(|| scale.ticks(most))
}

/// As many ticks as leave room between their labels.
fn column_ticks(scale: Scale, width: f64) -> Vec<Tick> {
    let has_room = |ticks: &Vec<Tick>| {
        let labelled: Vec<f64> = labelled(ticks).map(|tick| scale.share(tick.value) * width).collect();
        labelled.array_windows().all(|[left, right]| right - left >= widest(ticks) + 8.0)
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

/// Each axis's ticks come with whether their numbers are shown.
fn draw_ticks(frame: &Frame, columns: (&[Tick], bool), rows: (&[Tick], bool)) {
    let panel = frame.panel;
    let draw =
        |(ticks, numbered): (&[Tick], bool), outward: &dyn Fn(f64, f64) -> Point, distance: f64, align: Align| {
            for Tick { value, label } in ticks {
                let length = if label.is_empty() { 0.55 } else { 1.0 } * TICK_LENGTH;
                panel.line(&[outward(*value, 0.0), outward(*value, length)], RULE);
                if numbered && !label.is_empty() {
                    panel.text(label, outward(*value, distance), Font::SMALL, align);
                }
            }
        };
    draw(columns, &|x, reach| (frame.pixel((x, 1.0)).0, panel.bottom + reach), 0.68 * NUMBER_ROW, Align::Centre);
    draw(rows, &|y, reach| (panel.left - reach, frame.pixel((1.0, y)).1), 1.7 * TICK_LENGTH, Align::Right);
    panel.outline(INK, RULE.width);
}
