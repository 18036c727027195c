//! Excel workbooks. A sheet is written out as tab-separated text and read as a table, so a line number is a row.

use std::fmt::Display;
use std::io::Cursor;
use std::iter::repeat_n;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Reader, Xls, Xlsx};

use super::bytes::{require_length, require_memory_for};
use super::members::Members;
use super::packed::{File, Zip};
use super::source::Source;
use super::{Format, ReadOptions, table};
use crate::graph::RawGraph;
use crate::support::error::{Error, Result};
use crate::support::text::printable;

/// Starts an Office document of before 2007, and a later one that has a password.
pub(super) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// Sheets of these names go with a sheet of edges.
const OTHER_SHEETS: [&str; 8] = ["nodes", "vertices", "buses", "attributes", "readme", "notes", "info", "metadata"];

enum Workbook<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Xls(Box<Xls<Cursor<&'a [u8]>>>),
}

pub(super) fn read(file: &File, options: &ReadOptions) -> Result<RawGraph> {
    let read = if options.format == Some(Format::AdjacencyList) { table::read_neighbour_lists } else { table::read };
    let (mut graph, sheet) = read_sheet(file, options, read)?;
    graph.format = Some(Format::Excel.name());
    graph.notes.splice(..0, sheet.map(|sheet| format!("read the sheet {sheet:?}").into()));
    Ok(graph)
}

/// Applies `read` to the sheet that was asked for, or else to the only one that it can read. Also returns that sheet's
/// name, if the workbook has others.
pub(super) fn read_sheet<T>(
    file: &File,
    options: &ReadOptions,
    read: fn(&Source) -> Result<T>,
) -> Result<(T, Option<String>)> {
    let mut workbook = guarded(file, || Workbook::open(file))?;
    let names = match &workbook {
        Workbook::Xlsx(workbook) => workbook.sheet_names(),
        Workbook::Xls(workbook) => workbook.sheet_names(),
    };
    let members = Members { file: &file.name, noun: "sheet", names: &names };
    // `None` stands for a sheet with no cells.
    let mut read_sheet = |sheet: usize| {
        let text = guarded(file, || workbook.text(file, &names[sheet]))?;
        let name = format!("{}/{}", file.name, printable(&names[sheet]));
        (!text.is_empty()).then(|| read_table(&name, &text, options, read)).transpose()
    };
    let (sheet, content) = if let Some(wanted) = file.member {
        let sheet = members.require(wanted)?;
        (sheet, read_sheet(sheet)?.ok_or_else(|| file.error(format!("the sheet {wanted:?} is empty")))?)
    } else {
        let is_other = |sheet: usize| OTHER_SHEETS.iter().any(|other| other.eq_ignore_ascii_case(&names[sheet]));
        let sheets = (0..names.len()).filter(|&sheet| names.len() == 1 || !is_other(sheet));
        let mut outcomes: Vec<_> = sheets.filter_map(|sheet| Some((sheet, read_sheet(sheet).transpose()?))).collect();
        // A sheet that does not read is dropped only in favour of one that does, and not if it is named for edges.
        if outcomes.iter().any(|(_, outcome)| outcome.is_ok()) {
            outcomes.retain(|(sheet, outcome)| outcome.is_ok() || names[*sheet].to_lowercase().contains("edge"));
        }
        members.only(&outcomes.iter().map(|&(sheet, _)| sheet).collect::<Vec<_>>())?;
        let (sheet, outcome) = outcomes.swap_remove(0);
        (sheet, outcome?)
    };
    Ok((content, (names.len() > 1).then(|| names[sheet].clone())))
}

fn read_table<T>(name: &str, text: &str, options: &ReadOptions, read: fn(&Source) -> Result<T>) -> Result<T> {
    let mut options = options.clone();
    options.format = options.format.filter(|&format| format != Format::Excel);
    // A sheet of one column may hold whole lines of a text table.
    options.delimiter = if text.contains('\t') { Some('\t') } else { options.delimiter };
    read(&Source::new(name, text, &options))
}

/// `calamine` indexes past the end of some damaged records, which is the file's fault and not ours.
fn guarded<T>(file: &File, action: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|_| Err(file.error("the workbook is damaged")))
}

fn broken(file: &File, error: impl Display) -> Error {
    let cause = printable(&error.to_string()).chars().take(200).collect::<String>();
    file.error(format!("the file is cut off or damaged, has a password, or is no Excel workbook ({cause})"))
}

impl<'a> Workbook<'a> {
    fn open(file: &'a File) -> Result<Self> {
        /// The shared strings are held whole, each with a `String` of its own.
        const GROWTH: f64 = 3.0;
        let bytes = Cursor::new(&*file.bytes);
        let Some(mut zip) = Zip::open(&file.name, &file.bytes)? else {
            return Xls::new(bytes).map(|workbook| Self::Xls(workbook.into())).map_err(|error| broken(file, error));
        };
        zip.check_lengths()?;
        let strings = zip.paths.iter().position(|path| path.ends_with("sharedStrings.xml"));
        require_memory_for(&file.name, GROWTH * strings.map_or(0, |strings| zip.length(strings)) as f64)?;
        Xlsx::new(bytes).map(|workbook| Self::Xlsx(workbook.into())).map_err(|error| broken(file, error))
    }

    fn text(&mut self, file: &File, sheet: &str) -> Result<String> {
        let mut text = SheetText { file, text: String::new(), row: 0, column: 0, width: 0 };
        match self {
            Self::Xlsx(workbook) => {
                let mut cells = match workbook.worksheet_cells_reader(sheet) {
                    Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(String::new()),
                    other => other.map_err(|error| broken(file, error))?,
                };
                while let Some(cell) = cells.next_cell().map_err(|error| broken(file, error))? {
                    let (row, column) = cell.get_position();
                    text.push(row as usize, column as usize, &cell.get_value().clone().into())?;
                }
            }
            Self::Xls(workbook) => {
                let range = workbook.worksheet_range(sheet).map_err(|error| broken(file, error))?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    text.push(top as usize + row, left as usize + column, value)?;
                }
            }
        }
        text.finish()
    }
}

/// A sheet's text, and the cell at which it ends so far.
struct SheetText<'a> {
    file: &'a File<'a>,
    text: String,
    row: usize,
    column: usize,
    /// The last column in which any row has a value.
    width: usize,
}

impl SheetText<'_> {
    /// Cells must come row by row, from the left, as Excel stores them.
    fn push(&mut self, row: usize, column: usize, value: &Data) -> Result<()> {
        const MAX_ROW: usize = 1 << 20;
        const MAX_COLUMN: usize = 1 << 14;
        let value = value.to_string().replace(char::is_control, " ");
        if value.trim().is_empty() {
            return Ok(());
        }
        if ((row, column) <= (self.row, self.column) && !self.text.is_empty()) || row >= MAX_ROW || column >= MAX_COLUMN
        {
            return Err(self.file.error("the workbook is damaged: a cell is out of order or outside the sheet"));
        }
        if row > self.row {
            self.text.extend(repeat_n('\n', row - self.row));
            self.column = 0;
        }
        self.reserve(column - self.column + 2 * value.len() + 2)?;
        self.text.extend(repeat_n('\t', column - self.column));
        if value.trim_start().starts_with(['"', '\'']) || (column > 0 && value.contains('#')) {
            self.text.extend(["\"", &value.replace('"', "\"\""), "\""]);
        } else {
            self.text.push_str(&value);
        }
        (self.row, self.column, self.width) = (row, column, self.width.max(column));
        Ok(())
    }

    /// One shared string may fill every cell, so the text can be far longer than the workbook.
    fn reserve(&mut self, more: usize) -> Result<()> {
        let length = self.text.len() + more;
        require_length(&self.file.name, length as u64)?;
        if length > self.text.capacity() {
            require_memory_for(&self.file.name, length as f64)?;
        }
        self.text.reserve(more);
        Ok(())
    }

    /// Pads each row to the sheet's width, as saving it as text would.
    fn finish(mut self) -> Result<String> {
        let unpadded = std::mem::take(&mut self.text);
        let rows = unpadded.lines().filter(|line| !line.is_empty()).count();
        self.reserve(unpadded.len() + rows * self.width + 1)?;
        for line in unpadded.lines() {
            let missing = if line.is_empty() { 0 } else { self.width - line.matches('\t').count() };
            self.text.push_str(line);
            self.text.extend(repeat_n('\t', missing).chain(['\n']));
        }
        Ok(self.text)
    }
}
