//! A chain's flows as a table of shaded numbers, ruled into one block for each pair of nodes.

use std::ops::Range;

use crate::views::canvas::{ALERT, Align, Dash, Font, INK, MUTED, PALETTE, Panel, Point, Style, tint};

/// The room for a row's label and for a column's, in pixels.
const LABEL_WIDTH: f64 = 24.0;
const LABEL_HEIGHT: f64 = 15.0;
/// A narrower cell cannot hold three digits, and shows only its shade.
const LEAST_NUMBERED_CELL: f64 = 19.0;
/// On the scale of these tables, a smaller flow is rounding error.
pub(super) const NO_FLOW: f64 = 1e-6;
const NODE_FONT: Font = Font { bold: true, ..Font::SMALL };
const RULE: Style = Style::line(MUTED, Dash::Solid).with_width(0.6);

#[derive(Clone)]
pub(super) struct FlowTable {
    pub title: String,
    /// Of the nodes.
    pub names: Vec<String>,
    /// Each state's node, in rising order, and its own label. That is empty if the states are the nodes.
    pub states: Vec<(usize, String)>,
    /// By rows. The flow along an edge is about 100.
    pub flows: Vec<Vec<f64>>,
    /// The block that serves as an example, by the nodes of its rows and its columns.
    pub outlined: (usize, usize),
}

impl FlowTable {
    pub(super) fn label_width(&self) -> f64 {
        let widest = self.names.iter().map(|name| NODE_FONT.width(name)).fold(0.0, f64::max);
        widest + 4.0 + if self.has_state_labels() { LABEL_WIDTH } else { 0.0 }
    }

    /// The width and the height, with labels and title, if a cell's side is `cell`.
    pub(super) fn size(&self, cell: f64) -> (f64, f64) {
        let side = cell * self.states.len() as f64;
        (self.label_width() + side, self.label_height() + Font::LABEL.line_height() + 2.0 + side)
    }

    pub(super) fn outlined_flows(&self) -> impl Iterator<Item = f64> {
        let (rows, columns) = (self.span(self.outlined.0), self.span(self.outlined.1));
        self.flows[rows].iter().flat_map(move |row| row[columns.clone()].iter().copied())
    }

    /// Draws the table from its bottom left corner. Returns the square of its cells.
    pub(super) fn draw<'a>(&self, sheet: Panel<'a>, (left, bottom): Point, cell: f64) -> Panel<'a> {
        let (count, left) = (self.states.len(), left + self.label_width());
        let grid = sheet.between((left, bottom - cell * count as f64), (left + cell * count as f64, bottom));
        for (panel, &flow) in grid.grid(count, count).iter().zip(self.flows.iter().flatten()) {
            if flow.abs() > NO_FLOW {
                let colour = if flow < 0.0 { ALERT } else { PALETTE[0] };
                panel.fill(tint(colour, 0.1 + 0.32 * (flow.abs() / 100.0).min(1.0)));
                if cell >= LEAST_NUMBERED_CELL {
                    panel.text(&compact(flow), panel.centre(), Font::TINY, Align::Centre);
                }
            }
        }
        let at = |column: f64, row: f64| (grid.left + cell * column, grid.top + cell * row);
        let title_height = self.label_height() + 2.0 + Font::LABEL.line_height() / 2.0;
        grid.text(&self.title, (grid.centre().0, grid.top - title_height), Font::LABEL, Align::Centre);
        for (node, name) in self.names.iter().enumerate() {
            let [first, last] = [self.span(node).start, self.span(node).end].map(|state| state as f64);
            let (x, y) = at(first.midpoint(last), first.midpoint(last));
            grid.text(name, (x, grid.top - self.label_height() + LABEL_HEIGHT / 2.0), NODE_FONT, Align::Centre);
            grid.text(name, (grid.left - self.label_width(), y), NODE_FONT, Align::Left);
            let (x, y) = at(first, first);
            let (above, beside) = match self.has_state_labels() {
                true => (self.label_height(), self.label_width()),
                false => (0.0, 0.0),
            };
            grid.line(&[(x, grid.top - above), (x, grid.bottom)], RULE);
            grid.line(&[(grid.left - beside, y), (grid.right, y)], RULE);
        }
        let label_font = Font { colour: MUTED, ..Font::TINY };
        for (state, (_, label)) in self.states.iter().enumerate().filter(|_| self.has_state_labels()) {
            let (x, y) = at(state as f64 + 0.5, state as f64 + 0.5);
            grid.text(label, (grid.left - 3.0, y), label_font, Align::Right);
            if label_font.width(label) <= cell {
                grid.text(label, (x, grid.top - LABEL_HEIGHT / 2.0), label_font, Align::Centre);
            }
        }
        grid.outline(MUTED, RULE.width);
        let (rows, columns) = (self.span(self.outlined.0), self.span(self.outlined.1));
        grid.between(at(columns.start as f64, rows.start as f64), at(columns.end as f64, rows.end as f64))
            .outline(INK, 2.0);
        grid
    }

    fn has_state_labels(&self) -> bool {
        !self.states[0].1.is_empty()
    }

    fn label_height(&self) -> f64 {
        LABEL_HEIGHT * if self.has_state_labels() { 2.0 } else { 1.0 }
    }

    /// The states of `node`.
    fn span(&self, node: usize) -> Range<usize> {
        self.states.partition_point(|state| state.0 < node)..self.states.partition_point(|state| state.0 <= node)
    }
}

/// `flow` in about three characters and a sign. The sign is an en dash, since a true minus is too wide for a cell.
fn compact(flow: f64) -> String {
    let digits = match flow.abs() {
        size @ ..0.95 => format!("{size:.1}"),
        size @ ..999.5 => format!("{size:.0}"),
        size @ ..9950.0 => format!("{:.1}k", size / 1e3),
        size @ ..99_500.0 => format!("{:.0}k", size / 1e3),
        size => format!("{size:.0e}"),
    };
    if flow < 0.0 { format!("–{digits}") } else { digits }
}
