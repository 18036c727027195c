//! Excel workbooks. A sheet's cells go to the reader of tables, in which a line number is then a row.

mod sheet;

use std::fmt::Display;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Reader, Xls, Xlsx};

use self::sheet::Sheet;
use super::bytes::require_memory_for;
use super::members::{Members, has_bad_row};
use super::packed::{File, Zip};
use super::source::Source;
use super::{Format, MixingMatrix, ReadOptions, table};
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

/// What a sheet is read as.
pub(super) trait Content {
    fn is_network(&self) -> bool;
    fn equals(&self, other: &Self) -> bool;
}

impl Content for RawGraph {
    fn is_network(&self) -> bool {
        RawGraph::is_network(self)
    }

    fn equals(&self, other: &Self) -> bool {
        let links = |graph: &Self| {
            let weight = |edge: usize| graph.weights.as_ref().map(|weights| weights[edge]);
            let edges = graph.edges.iter().enumerate().filter(|(_, [i, j])| i != j);
            Vec::from_iter(edges.map(|(edge, &ends)| (ends, weight(edge))))
        };
        (self.node_count, links(self)) == (other.node_count, links(other))
            && (0..self.node_count).all(|node| self.names.get(node) == other.names.get(node))
    }
}

impl Content for MixingMatrix {
    fn is_network(&self) -> bool {
        false
    }

    fn equals(&self, other: &Self) -> bool {
        (&self.entries, &self.names) == (&other.entries, &other.names)
    }
}

pub(super) fn read(file: &File, options: &ReadOptions) -> Result<RawGraph> {
    let read = if options.format == Some(Format::AdjacencyList) { table::read_neighbour_lists } else { table::read };
    let (mut graph, sheet, has_others) = read_sheet(file, options, read)?;
    graph.notes.splice(..0, has_others.then(|| format!("read the sheet {sheet:?}").into()));
    (graph.read_as.format, graph.read_as.member) = (Some(Format::Excel.name().to_owned()), Some(sheet));
    Ok(graph)
}

/// Applies `read` to the sheet that was asked for, or else to the only one that is meant for it. Also returns that
/// sheet's name, and whether the workbook has others.
pub(super) fn read_sheet<T: Content>(
    file: &File,
    options: &ReadOptions,
    read: fn(&Source) -> Result<T>,
) -> Result<(T, String, bool)> {
    let mut workbook = guarded(file, || Workbook::open(file))?;
    let names = match &workbook {
        Workbook::Xlsx(workbook) => workbook.sheet_names(),
        Workbook::Xls(workbook) => workbook.sheet_names(),
    };
    let members = Members { file: &file.name, noun: "sheet", names: &names };
    let wanted = file.member.map(|wanted| members.require(wanted)).transpose()?;
    let is_other =
        |sheet: usize| names.len() > 1 && OTHER_SHEETS.iter().any(|other| other.eq_ignore_ascii_case(&names[sheet]));
    let (mut readable, mut unreadable) = (Vec::new(), Vec::new());
    for index in (0..names.len()).filter(|&sheet| wanted.map_or(!is_other(sheet), |wanted| wanted == sheet)) {
        let (sheet, name) = (
            guarded(file, || workbook.sheet(file, &names[index]))?,
            format!("{}/{}", file.name, printable(&names[index])),
        );
        if sheet.is_empty() {
            file.member.map_or(Ok(()), |wanted| Err(file.error(format!("the sheet {wanted:?} is empty"))))?;
            continue;
        }
        let table = sheet.table(0)?;
        let read = |text: &str, options: &ReadOptions| read_table(&name, text, options, read);
        let outcome = read(&table, options).and_then(|content| {
            // A cell whose value is unknown does no harm if it makes no difference.
            let is_same = |zeros: usize| {
                sheet.table(zeros).and_then(|table| read(&table, options)).is_ok_and(|other| other.equals(&content))
            };
            let unknowns = Vec::from_iter(sheet.unknowns(&name).enumerate());
            if unknowns.is_empty() || is_same(unknowns.len()) {
                return Ok(content);
            }
            Err(unknowns[unknowns[..unknowns.len() - 1].partition_point(|(before, _)| is_same(before + 1))].1())
        });
        match outcome {
            Ok(content) => readable.push((index, content)),
            Err(error) => {
                let (plain, title) = (
                    ReadOptions { weighted: false, weight_name: None, ..options.clone() },
                    names[index].to_lowercase(),
                );
                let is_network = |text: &str| read(text, &plain).is_ok_and(|content| content.is_network());
                let is_named_so = title.starts_with("edge") || title.ends_with("edges");
                unreadable.push((
                    index,
                    is_named_so || is_network(&table) || has_bad_row(&table, &error, is_network),
                    error,
                ));
            }
        }
    }
    if let Some(position) =
        unreadable.iter().position(|&(_, is_meant, _)| is_meant || (readable.is_empty() && unreadable.len() == 1))
    {
        return Err(unreadable.swap_remove(position).2);
    }
    let choices: Vec<usize> = match readable.is_empty() {
        true => unreadable.iter().map(|sheet| sheet.0).collect(),
        false => readable.iter().map(|sheet| sheet.0).collect(),
    };
    let sheet = members.only(&choices)?;
    Ok((readable.swap_remove(0).1, names[sheet].clone(), names.len() > 1))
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

    fn sheet<'f>(&mut self, file: &'f File, name: &str) -> Result<Sheet<'f>> {
        let mut sheet = Sheet::new(file);
        let merged = match self {
            Self::Xlsx(workbook) => {
                let mut cells = match workbook.worksheet_cells_reader(name) {
                    Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(sheet),
                    other => other.map_err(|error| broken(file, error))?,
                };
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|error| broken(file, error))? {
                    sheet.add(cell.pos, &cell.value.into(), cell.formula.is_some())?;
                }
                drop(cells);
                workbook.merge_cells_by_sheet_name(name).map_err(|error| broken(file, error))?
            }
            Self::Xls(workbook) => {
                let range = workbook.worksheet_range(name).map_err(|error| broken(file, error))?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    sheet.add((top + row as u32, left + column as u32), value, false)?;
                }
                workbook.merge_cells_by_sheet_name(name).map_err(|error| broken(file, error))?
            }
        };
        merged.into_iter().try_for_each(|region| sheet.merge(region))?;
        Ok(sheet)
    }
}
