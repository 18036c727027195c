//! A sheet's cells by their types, and the table that they make.

use std::collections::BTreeMap;
use std::iter::repeat_n;

use calamine::{Data, Dimensions};

use crate::formats::bytes::{require_length, require_memory_for};
use crate::formats::packed::File;
use crate::support::error::{Error, Result};

const MAX_ROW: u32 = 1 << 20;
const MAX_COLUMN: u32 = 1 << 14;
/// A cell's place in the map, and in the table's text.
const BYTES_PER_CELL: usize = 100;

#[derive(Clone)]
enum Cell {
    /// A number or a truth value.
    Value(String),
    /// Text or a date.
    Text(String),
    /// An error, or a formula with no saved value. The words say which.
    Unknown(String),
}

pub(super) struct Sheet<'a> {
    file: &'a File<'a>,
    /// Those that are not empty, by row and column.
    cells: BTreeMap<(u32, u32), Cell>,
    bytes: usize,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(file: &'a File) -> Self {
        Self { file, cells: BTreeMap::new(), bytes: 0 }
    }

    pub(super) fn add(&mut self, place: (u32, u32), value: &Data, is_formula: bool) -> Result<()> {
        let cell = match value {
            Data::Empty if is_formula => {
                Cell::Unknown("a formula with no saved value; open the workbook and save it".into())
            }
            Data::Error(error) => Cell::Unknown(format!("the error {error}")),
            Data::Int(_) | Data::Float(_) | Data::Bool(_) => Cell::Value(value.to_string()),
            Data::DateTime(date) if date.is_datetime() => {
                let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
                let text = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
                Cell::Text(text.trim_end_matches(" 00:00:00").to_owned())
            }
            _ => match value.to_string().replace(char::is_control, " ").trim() {
                "" => return Ok(()),
                text => Cell::Text(text.to_owned()),
            },
        };
        self.insert(place, cell)
    }

    /// A merged cell gives its value to each row that it spans, in its first column.
    pub(super) fn merge(&mut self, Dimensions { start: (top, column), end: (bottom, _) }: Dimensions) -> Result<()> {
        let Some(cell) = self.cells.get(&(top, column)).cloned() else { return Ok(()) };
        for row in top + 1..=bottom.min(self.cells.last_key_value().map_or(0, |(place, _)| place.0)) {
            self.insert((row, column), cell.clone())?;
        }
        Ok(())
    }

    /// One shared string may fill every cell, so the cells can be far larger than the workbook.
    fn insert(&mut self, (row, column): (u32, u32), cell: Cell) -> Result<()> {
        if row >= MAX_ROW || column >= MAX_COLUMN {
            return Err(self.file.error("the workbook is damaged: a cell is outside the sheet"));
        }
        let (Cell::Value(text) | Cell::Text(text) | Cell::Unknown(text), before) = (&cell, self.bytes);
        self.bytes += BYTES_PER_CELL + 2 * text.len();
        if self.bytes.leading_zeros() < before.leading_zeros() {
            self.require_room(self.bytes)?;
        }
        self.cells.insert((row, column), cell);
        Ok(())
    }

    fn require_room(&self, bytes: usize) -> Result<()> {
        require_length(&self.file.name, bytes as u64).and_then(|()| require_memory_for(&self.file.name, bytes as f64))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// For each cell whose value is unknown, the error that reports it. `name` is the sheet's.
    pub(super) fn unknowns(&self, name: &str) -> impl Iterator<Item = impl Fn() -> Error> {
        self.cells.iter().filter_map(move |(&(row, column), cell)| {
            let Cell::Unknown(what) = cell else { return None };
            Some(move || {
                Error::input(name, Some(u64::from(row) + 1), format!("the cell in column {} holds {what}", column + 1))
            })
        })
    }

    /// A line for each row, with tabs between the cells. Text is quoted, so that it is never taken for anything else,
    /// unless it is a remark, a ruled line, or a whole line of a text table. The first `zeros` cells whose values are
    /// unknown stand as 0, and the others as 1.
    pub(super) fn table(&self, mut zeros: usize) -> Result<String> {
        let (cells, mut table, mut line) = (Vec::from_iter(&self.cells), String::new(), 0);
        let rows = || cells.chunk_by(|a, b| a.0.0 == b.0.0);
        let width = cells.iter().map(|(place, _)| place.1).max().unwrap_or(0);
        self.require_room(self.bytes + rows().count() * width as usize)?;
        for row in rows() {
            table.extend(repeat_n('\n', (row[0].0.0 - line) as usize));
            line = row[0].0.0;
            let is_rule = row
                .iter()
                .all(|(_, cell)| matches!(cell, Cell::Text(text) if text.trim_matches(['-', '=']).is_empty()));
            let mut last = 0;
            for &(&(_, column), cell) in row {
                table.extend(repeat_n('\t', (column - last) as usize));
                last = column;
                match cell {
                    Cell::Text(text)
                        if width > 0 && !is_rule && !(row.len() == 1 && text.starts_with(['#', '%', '/'])) =>
                    {
                        table.extend(["\"", &text.replace('"', "\"\""), "\""]);
                    }
                    Cell::Text(text) | Cell::Value(text) => table.push_str(text),
                    Cell::Unknown(_) => {
                        table.push(if zeros > 0 { '0' } else { '1' });
                        zeros = zeros.saturating_sub(1);
                    }
                }
            }
            table.extend(repeat_n('\t', (width - last) as usize));
        }
        Ok(table + "\n")
    }
}
