//! A user's table of values that goes with a graph.

use std::path::Path;
use std::sync::Arc;

use super::records::Record;
use super::sample::Sample;
use super::vocabulary::known_ends;
use crate::formats::numbers::{finite, is_number, require_clear_mark};
use crate::formats::source::{Source, count_line_ends};
use crate::formats::{ReadOptions, bytes, decode};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::message::Message;

/// A row that is neither empty nor a comment.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    file: Arc<str>,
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

    /// The finite number in a column counted from 0. It may have a decimal comma.
    pub(crate) fn number(&self, column: usize) -> Result<f64> {
        let field =
            self.fields.get(column).ok_or_else(|| self.error(format!("the row has no column {}", column + 1)))?;
        require_clear_mark(field, self.ambiguous_mark).and_then(|()| finite(field)).map_err(|cause| self.error(cause))
    }

    /// The columns of an edge's two ends, if this row is a header that names them, as `source,target` does.
    pub(crate) fn end_columns(&self, next: Option<&Row>) -> Option<[usize; 2]> {
        let [header, body] = [self, next.unwrap_or(self)].map(|row| {
            let mut record = Record::default();
            record.fields.extend(row.fields.iter().map(Into::into));
            record
        });
        known_ends(&header, &[body])
    }

    /// Whether no field is a number, as in a header or a title.
    pub(crate) fn is_all_text(&self) -> bool {
        !self.fields.iter().any(|field| is_number(field) || field.parse::<f64>().is_ok())
    }
}

/// Reads every row, a header too. Encodings, comments, quotes and delimiters are as in edge tables.
pub(crate) fn read_rows(path: impl AsRef<Path>, is_node: impl Fn(&str) -> bool) -> Result<Vec<Row>> {
    /// A row of short fields takes this many times its text.
    const GROWTH: f64 = 30.0;
    let (name, content) = (bytes::name_of(path.as_ref()), bytes::read(path.as_ref())?);
    let (text, options) = (decode::text(&name, &content)?, ReadOptions::default());
    require_memory(GROWTH * text.len() as f64, &name, bytes::SMALLER_FILE)?;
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
        Ok(Row {
            file: file.clone(),
            ambiguous_mark,
            line,
            fields: record.fields.into_iter().map(String::from).collect(),
        })
    });
    rows.collect()
}
