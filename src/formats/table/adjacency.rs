//! Dense adjacency matrices as tables, with or without names along the top and the side.

use foldhash::HashSet;

use super::records::Record;
use super::sample::Sample;
use crate::formats::Format;
use crate::formats::builder::Builder;
use crate::formats::numbers::{counts_from_0_or_1, finite, grouped_number, integer_id, is_missing, is_number, number};
use crate::formats::source::quoted;
use crate::formats::vocabulary::known_ends;
use crate::graph::RawGraph;
use crate::support::error::Result;
use crate::support::message::{Message, OptionName, message};

/// The size of a matrix, and whether names run along its top (the header) and its side (the labels).
#[derive(Clone, Copy)]
pub(super) struct MatrixLayout {
    size: usize,
    has_header: bool,
    has_labels: bool,
}

impl MatrixLayout {
    /// The layout of the matrix, if the table is one.
    pub(super) fn find(sample: &Sample, has_header: Option<bool>, notes: &mut Vec<Message>) -> Result<Option<Self>> {
        let (source, rows) = (sample.source(), &sample.rows[..]);
        let is_asked_for = source.options.format == Some(Format::AdjacencyTable);
        let is_other = source.options.format.is_some()
            || source.options.columns.is_some()
            || source.options.weight_name.is_some()
            || super::comments::is_published_edge_list(source.text);
        if is_other && !is_asked_for {
            return Ok(None);
        }
        let (first, width) = (&rows[0], rows[0].cells);
        let height = sample.records.starting_at(first).take(width + 3).take_while(Result::is_ok).count();
        let layouts = [(true, true), (false, false), (true, false), (false, true)]
            .map(|(has_header, has_labels)| Self { size: height - usize::from(has_header), has_header, has_labels });
        let mut fitting: Vec<Self> = layouts
            .into_iter()
            .filter(|layout| has_header.is_none_or(|wanted| wanted == layout.has_header) && layout.fits(rows))
            .collect();
        let bare = fitting.iter().copied().find(|layout| !layout.has_header && !layout.has_labels);
        // The first row of any symmetric matrix matches its first column, just as names would.
        if bare.is_some() && is_entry(first.get(0)) && !has_numbers_for_names(first) && !has_blank_corner(rows) {
            fitting = bare.into_iter().collect();
        }
        if let Some(&layout) = fitting.iter().find(|layout| layout.is_convincing(rows)) {
            if bare.is_some() && layout.has_header && is_number(first.get(0)) {
                notes.push(message![
                    "took the first row and column to number the nodes; if not, pass ",
                    OptionName::Header.off()
                ]);
            }
            return Ok(Some(layout));
        }
        if is_asked_for {
            let cause = "the table is not a square of numbers, with or without names along its top and side";
            return bare.or(fitting.first().copied()).map(Some).ok_or_else(|| source.error(first.at, cause));
        }
        if bare.is_some() && height > 3 {
            let cause = message![
                "a square table of numbers fits two formats; pass ",
                Format::AdjacencyTable,
                " or ",
                Format::EdgeList
            ];
            return Err(source.file_error(cause));
        }
        if fitting.iter().any(|layout| layout.size == 3 && layout.has_zero_diagonal(rows)) {
            notes.push(message![
                "read three columns as an edge list; if they are a matrix, pass ",
                Format::AdjacencyTable
            ]);
        }
        Ok(None)
    }

    fn has_zero_diagonal(&self, rows: &[Record]) -> bool {
        self.body(rows).iter().enumerate().all(|(i, row)| entry_value(self.cell(row, i)).unwrap_or(0.0) == 0.0)
    }

    fn body<'r, 'a>(&self, rows: &'r [Record<'a>]) -> &'r [Record<'a>] {
        &rows[usize::from(self.has_header)..]
    }

    fn cell<'r>(&self, row: &'r Record, column: usize) -> &'r str {
        row.get(column + usize::from(self.has_labels))
    }

    fn has_width(&self, row: &Record) -> bool {
        (row.width()..=row.cells).contains(&(self.size + usize::from(self.has_labels)))
    }

    /// The header without its corner, which some writers leave out.
    fn column_names<'r>(&self, header: &'r Record) -> impl Iterator<Item = &'r str> + use<'r> {
        header.fields.iter().skip(header.width().saturating_sub(self.size)).map(|name| &**name)
    }

    /// Whether the header's names differ, and each row has this layout's width and only entries off the diagonal.
    fn fits(&self, rows: &[Record]) -> bool {
        let is_numeric = |(index, row): (usize, &Record)| {
            let is_entry = |column| column == index || is_entry(self.cell(row, column));
            self.has_width(row) && (0..self.size).all(is_entry)
        };
        let header_fits = || {
            let names: HashSet<&str> = self.column_names(&rows[0]).filter(|name| !name.is_empty()).collect();
            names.len() == self.size && rows[0].width() <= self.size + usize::from(self.has_labels)
        };
        self.size >= 2 && (!self.has_header || header_fits()) && self.body(rows).iter().enumerate().all(is_numeric)
    }

    fn labels_match_header(&self, rows: &[Record]) -> bool {
        let names: HashSet<&str> = self.column_names(&rows[0]).collect();
        self.has_header && self.has_labels && self.body(rows).iter().all(|row| names.contains(row.get(0)))
    }

    /// Whether a table that fits this layout is surely a matrix: an edge list is unlikely to look like it by chance.
    fn is_convincing(&self, rows: &[Record]) -> bool {
        let (first, body) = (&rows[0], self.body(rows));
        let is_named = self.has_header && !is_number(first.get(0));
        if self.labels_match_header(rows) && is_named {
            return true;
        }
        // A larger matrix may have nodes called `start` and `end`, or `child1` and `child2`.
        if first.cells < 4 && (!is_named || known_ends(first, body).is_some()) {
            return false;
        }
        // Unmatched names would also fit a bare matrix with a corner of 0, or a few edges under a header.
        let may_be_other = !is_named || (self.size < 4 && !first.get(0).is_empty());
        if self.has_header && self.has_labels && may_be_other && !self.labels_match_header(rows) {
            return false;
        }
        let value = |i: usize, j: usize| entry_value(self.cell(&body[i], j)).unwrap_or(0.0);
        let pairs = || (0..body.len()).flat_map(|i| (0..body.len()).map(move |j| (i, j)));
        let zeros = pairs().filter(|&(i, j)| value(i, j) == 0.0).count();
        self.has_zero_diagonal(rows)
            || pairs().all(|(i, j)| value(i, j) == 0.0 || value(i, j) == 1.0)
            // The edges 1 2 and 2 3 are symmetric by chance.
            || (self.size > 3 && pairs().all(|(i, j)| value(i, j) == value(j, i)))
            || (self.size > 4 && 3 * zeros > body.len().pow(2))
            || (!self.has_labels && (0..body.len()).any(|i| value(i, 0).fract() != 0.0) && self.size > 3)
    }

    pub(super) fn read(&self, sample: &Sample, mut builder: Builder) -> Result<RawGraph> {
        let (source, rows) = (sample.source(), &sample.rows[..]);
        let by_name = self.labels_match_header(rows);
        builder.read_as.header = Some(self.has_header);
        if self.has_header && (by_name || !self.has_labels) {
            self.column_names(&rows[0]).try_for_each(|name| builder.node(name).map(drop))?;
        } else if self.has_header {
            builder.note("rows and columns have different names, so they were matched by position");
        }
        let entries = self.body(rows).iter().flat_map(|row| (0..self.size).map(|column| self.cell(row, column)));
        let ambiguous_mark = sample.ambiguous_mark(entries);
        let mut is_read = vec![false; self.size];
        for (position, row) in sample.records.starting_at(&self.body(rows)[0]).enumerate() {
            let row = row?;
            let node = if self.has_labels { builder.node(row.get(0))? as usize } else { position };
            if !self.has_width(&row) {
                return Err(source.error(row.at, format!("the row does not fit a matrix of {} columns", self.size)));
            }
            if is_read.get_mut(node).is_none_or(|is_read| std::mem::replace(is_read, true)) {
                return Err(
                    source.error(row.at, format!("the row {} is repeated, or has no column", quoted(row.get(0))))
                );
            }
            for column in 0..self.size {
                let text = self.cell(&row, column);
                let ends = [node as u32, column as u32];
                match entry_value(text) {
                    Some(0.0) => {}
                    Some(_) if text.starts_with(char::is_alphabetic) => builder.entry(row.at, ends, "1", 1.0)?,
                    None if column == node => {}
                    _ => {
                        sample.require_clear_weight(row.at, text, ambiguous_mark)?;
                        let value = grouped_number(text)
                            .filter(|_| !is_number(text))
                            .map_or_else(|| finite(text), Ok)
                            .map_err(|cause| source.error(row.at, cause))?;
                        builder.entry(row.at, ends, text, value)?;
                    }
                }
            }
        }
        builder.fold_symmetric(0);
        Ok(if self.has_header || self.has_labels { builder.finish() } else { builder.finish_numbered(self.size) })
    }
}

/// Whether the header numbers the nodes: any whole numbers after an empty first cell, or else a count from 0 or 1.
fn has_numbers_for_names(header: &Record) -> bool {
    let ids = (1..header.width()).map(|column| integer_id(header.get(column)));
    counts_from_0_or_1(ids.clone()) || (header.get(0).is_empty() && ids.clone().all(|id| id.is_some()))
}

/// Whether only the first diagonal cell is blank. It is then the corner of a header, and no entry of the matrix.
fn has_blank_corner(rows: &[Record]) -> bool {
    rows.iter().enumerate().all(|(i, row)| row.get(i).is_empty() == (i == 0))
}

/// A number, a truth value, or a blank for zero.
pub(super) fn entry_value(text: &str) -> Option<f64> {
    match text {
        "0" | "" | "-" | "FALSE" | "False" | "false" => Some(0.0),
        "TRUE" | "True" | "true" => Some(1.0),
        _ => number(text).or_else(|| grouped_number(text)),
    }
}

/// Whether the text belongs in a matrix. One that marks no finite number is refused when it is read.
pub(super) fn is_entry(text: &str) -> bool {
    entry_value(text).is_some() || is_missing(text) || matches!(text, "inf" | "Inf")
}
