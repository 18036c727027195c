//! Which rows and columns of a user's table hold the data.

use crate::formats::Row;
use crate::support::error::Result;

/// What a header may call a column. The first name is the one that messages use.
type Names = &'static [&'static str];

/// The columns that a table needs: those that name nodes, then those that hold numbers.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    nodes: &'static [Names],
    numbers: &'static [Names],
}

pub(super) const NODE: Names = &["node", "id", "name"];
pub(super) const VALUES: Shape = Shape { nodes: &[NODE], numbers: &[&["value"]] };
pub(super) const POSITIONS: Shape = Shape { nodes: &[NODE], numbers: &[&["x"], &["y"]] };
pub(super) const DISTANCES: Shape =
    Shape { nodes: &[&["source", "from"], &["target", "to"]], numbers: &[&["distance"]] };

pub(super) struct Table<'a> {
    /// The rows after any title and header.
    pub rows: &'a [Row],
    shape: Shape,
    columns: Vec<usize>,
    /// The most columns that a row may have. More would mean a delimiter inside a number, as in 1,234.5.
    width: usize,
}

impl<'a> Table<'a> {
    /// With no header that names the columns, they must be the only ones, and in order.
    pub(super) fn new(all: &'a [Row], shape: Shape, is_node: impl Fn(&str) -> bool) -> Self {
        let mut heading = all.iter().take_while(|row| row.is_all_text()).enumerate();
        if let Some((index, columns)) = heading.find_map(|(index, row)| Some((index, shape.named_by(row)?))) {
            return Self { rows: &all[index + 1..], shape, columns, width: all[index].fields.len() };
        }
        let is_data =
            |row: &Row| is_node(&row.fields[0]) || (!row.fields[0].is_empty() && row.number(shape.nodes.len()).is_ok());
        let width = shape.nodes.len() + shape.numbers.len();
        Self { rows: &all[all.iter().position(is_data).unwrap_or(0)..], shape, columns: (0..width).collect(), width }
    }

    /// Where the shape's columns lie, if the row has them all.
    pub(super) fn columns_of(&self, row: &Row) -> Result<&[usize]> {
        let filled = row.fields.len();
        if filled <= self.width && self.columns.iter().all(|&column| column < filled) {
            return Ok(&self.columns);
        }
        let names: Vec<&str> = self.shape.nodes.iter().chain(self.shape.numbers).map(|names| names[0]).collect();
        let remedy = if filled > self.width { "; more need a header with those names" } else { "" };
        Err(row.error(format!("a row needs the columns {}, and this has {filled}{remedy}", names.join(","))))
    }
}

impl Shape {
    /// The columns that the header names. If it has no spare columns, those of the nodes may have any name.
    fn named_by(self, header: &Row) -> Option<Vec<usize>> {
        let find = |wanted: &[Names]| -> Option<Vec<usize>> {
            wanted.iter().map(|names| header.fields.iter().position(|field| is_called(field, names))).collect()
        };
        let numbers = find(self.numbers)?;
        let others: Vec<usize> = (0..header.fields.len()).filter(|column| !numbers.contains(column)).collect();
        let nodes = if others.len() == self.nodes.len() { others } else { find(self.nodes)? };
        Some([nodes, numbers].concat())
    }
}

pub(super) fn is_called(field: &str, names: Names) -> bool {
    names.iter().any(|name| field.eq_ignore_ascii_case(name))
}
