//! The rows of a table that goes with a graph. They own their text and know their line, so they outlive the file.

use std::path::Path;
use std::sync::Arc;

use super::records::Record;
use super::sample::Sample;
use crate::formats::numbers::{finite, require_clear_mark, weight_value};
use crate::formats::source::{Source, count_line_ends};
use crate::formats::{ReadOptions, bytes, decode};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// A row that is neither empty nor a comment.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    file: Arc<str>,
    /// See [`Sample::ambiguous_mark`].
    ambiguous_mark: Option<char>,
    pub line: u64,
    /// Trimmed and unquoted, without the empty ones at the end. There is at least one.
    pub fields: Vec<String>,
}

impl Row {
    /// An error that names the file and this row's line.
    pub(crate) fn error(&self, cause: impl Into<Message>) -> Error {
        Error::input(&self.file, Some(self.line), cause)
    }

    /// The finite number in a column counted from 0. It may be spelled in any way that a weight may.
    pub(crate) fn number(&self, column: usize) -> Result<f64> {
        let field =
            self.fields.get(column).ok_or_else(|| self.error(format!("the row has no column {}", column + 1)))?;
        let value = || weight_value(field).filter(|value| value.is_finite()).map_or_else(|| finite(field), Ok);
        require_clear_mark(field, self.ambiguous_mark).and_then(|()| value()).map_err(|cause| self.error(cause))
    }

    /// Whether no field is a number, as in a header or a title.
    pub(super) fn is_all_text(&self) -> bool {
        !self.fields.iter().any(|field| weight_value(field).is_some() || field.parse::<f64>().is_ok())
    }
}

/// The rows below any titles and header, of a table that names no nodes.
pub(crate) fn read_rows_of_numbers(path: &Path) -> Result<Vec<Row>> {
    Ok(below_heading(read_rows(path, |_| false)?, |_| false))
}

/// Drops the titles and the header: the leading rows that hold neither a number nor a node's name.
pub(super) fn below_heading(rows: Vec<Row>, is_node: impl Fn(&str) -> bool) -> Vec<Row> {
    rows.into_iter().skip_while(|row| row.is_all_text() && !row.fields.iter().any(|name| is_node(name))).collect()
}

/// Reads every row, a header too. Encodings, comments, quotes and delimiters are as in edge tables.
/// `is_node` keeps a name such as `3,4` from being taken for a number with a decimal comma.
pub(super) fn read_rows(path: &Path, is_node: impl Fn(&str) -> bool) -> Result<Vec<Row>> {
    /// A row of short fields takes this many times its text.
    const GROWTH: f64 = 30.0;
    let (name, content) = (bytes::name_of(path), bytes::read(path)?);
    let (text, options) = (decode::text(&name, &content)?, ReadOptions::default());
    bytes::require_memory_for(&name, GROWTH * text.len() as f64)?;
    let (source, file) = (Source::new(&name, &text, &options), Arc::<str>::from(name.as_str()));
    let (mut line, mut uncounted) = (1, source.text);
    let sample = Sample::new(&source)?;
    let values = sample.rows.iter().flat_map(Record::filled).filter(|field| !is_node(field));
    let ambiguous_mark = sample.ambiguous_mark(values);
    let rows = sample.records.map(|record| {
        let record = record?;
        let onward = source.onward(record.at);
        line += count_line_ends(&uncounted[..uncounted.len() - onward.len()]) as u64;
        uncounted = onward;
        let fields = record.fields.into_iter().map(String::from).collect();
        Ok(Row { file: file.clone(), ambiguous_mark, line, fields })
    });
    rows.collect()
}
