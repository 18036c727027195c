//! Splits a table into rows and fields: quotes, comments and empty rows.

use std::borrow::Cow;

use memchr::{memchr, memchr2};

use super::tuples;
use crate::formats::numbers::is_number;
use crate::formats::source::Source;
use crate::support::error::Result;

/// As a delimiter, any run of spaces and tabs.
pub(super) const SPACE: u8 = b' ';
const MAX_COLUMNS: usize = 1_000_000;

/// One row of a table. Its fields borrow from the file's text where they can.
#[derive(Clone, Default)]
pub(super) struct Record<'a> {
    /// The line on which the row starts.
    pub at: &'a str,
    /// Trimmed and unquoted, without the empty ones at the end.
    pub fields: Vec<Cow<'a, str>>,
    /// The number of fields, the empty ones included.
    pub cells: usize,
    pub has_quotes: bool,
    /// The value of [`Records::allows_hash_names`] when this row was read. Reading it again needs the same value.
    allows_hash_names: bool,
}

impl Record<'_> {
    pub(super) fn width(&self) -> usize {
        self.fields.len()
    }

    pub(super) fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(|field| &**field).filter(|field| !field.is_empty())
    }

    pub(super) fn has_number(&self) -> bool {
        self.filled().any(is_number)
    }

    pub(super) fn starts_with_numbers(&self) -> bool {
        self.filled().take(2).all(is_number)
    }
}

impl<'a> AsRef<[Cow<'a, str>]> for Record<'a> {
    fn as_ref(&self) -> &[Cow<'a, str>] {
        &self.fields
    }
}

/// Reads the rows of `rest` in turn.
#[derive(Clone)]
pub(super) struct Records<'a> {
    pub source: &'a Source<'a>,
    pub rest: &'a str,
    pub delimiter: u8,
    /// Empty columns to the left of the table.
    pub margin: usize,
    /// Whether `#tag,#other` is a row and no comment, as it is under a header.
    pub allows_hash_names: bool,
    /// Whether `(0, 1)` is one field.
    pub has_tuples: bool,
    /// Comments such as `#a b`, which might have been meant as rows.
    pub row_like_comments: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(source: &'a Source<'a>, rest: &'a str, delimiter: u8) -> Self {
        Self { source, rest, delimiter, margin: 0, allows_hash_names: false, has_tuples: false, row_like_comments: 0 }
    }

    /// The same reader, about to read `record`.
    pub(super) fn starting_at(&self, record: &Record) -> Self {
        Self { rest: self.source.onward(record.at), allows_hash_names: record.allows_hash_names, ..self.clone() }
    }

    /// Fills `record` with the next row that is not empty. Returns whether there was one.
    pub(super) fn next_into(&mut self, record: &mut Record<'a>) -> Result<bool> {
        loop {
            self.rest = self.rest.trim_start_matches(['\n', '\r']);
            if self.rest.is_empty() {
                return Ok(false);
            }
            let line = first_line(self.rest);
            if self.is_comment(line.trim_start()) || is_rule(line) {
                self.pass(line);
                continue;
            }
            self.split(line, record)?;
            (record.cells, record.allows_hash_names) = (record.fields.len(), self.allows_hash_names);
            let width = record.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
            record.fields.truncate(width);
            let margin = record.fields.iter().take(self.margin).take_while(|field| field.is_empty()).count();
            record.fields.drain(..margin);
            record.cells -= margin;
            if !record.fields.is_empty() {
                return Ok(true);
            }
        }
    }

    /// Moves past `line`, which ends where a line of the file does.
    fn pass(&mut self, line: &'a str) {
        self.rest = self.source.onward(line).get(line.len() + 1..).unwrap_or("");
    }

    fn is_comment(&mut self, line: &str) -> bool {
        let Some(after) = line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//")) else { return false };
        let is_row_like = after.starts_with(char::is_alphabetic);
        if is_row_like && self.allows_hash_names && self.delimiter != SPACE && line.contains(char::from(self.delimiter))
        {
            return false;
        }
        self.row_like_comments += usize::from(is_row_like);
        true
    }

    fn split(&mut self, mut line: &'a str, record: &mut Record<'a>) -> Result<()> {
        record.fields.clear();
        (record.at, record.has_quotes) = (line, false);
        let delimiter = self.delimiter;
        let is_padding = |c: char| c.is_whitespace() && (delimiter == SPACE || c != char::from(delimiter));
        loop {
            line = line.trim_start_matches(is_padding);
            if record.width() == MAX_COLUMNS {
                let cause = format!("the row is past the limit of {MAX_COLUMNS} columns");
                return Err(self.source.error(record.at, cause));
            }
            if delimiter == SPACE && (line.is_empty() || (record.width() >= 2 && line.starts_with(['#', '%']))) {
                break;
            }
            if let Some((field, after)) = self.quoted_field(line)? {
                record.fields.push(field);
                record.has_quotes = true;
                line = after.trim_start_matches(is_padding);
            } else {
                let (field, after) = line.split_at(self.plain_length(line, record.width()));
                record.fields.push(self.cleaned(field).into());
                line = after;
            }
            if delimiter != SPACE {
                let Some(after) = line.strip_prefix(char::from(delimiter)) else { break };
                line = after;
            }
        }
        self.pass(line);
        Ok(())
    }

    /// The length of the unquoted field that starts `line`.
    fn plain_length(&self, line: &str, column: usize) -> usize {
        // NetworkX writes an edge's attributes as a Python dictionary, unquoted.
        if column == 2 && line.starts_with('{') && line.trim_end().ends_with('}') {
            return line.len();
        }
        if self.has_tuples
            && let Some(length) = tuples::length(line)
        {
            return length;
        }
        let end = match self.delimiter {
            SPACE => line.find(char::is_whitespace),
            delimiter => line.bytes().position(|byte| byte == delimiter),
        };
        end.unwrap_or(line.len())
    }

    /// Drops what people type after a value: `1 2;` or `1,2 # why`.
    fn cleaned(&self, field: &'a str) -> &'a str {
        if self.delimiter == SPACE {
            return field.trim_end_matches([';', ',']);
        }
        field
            .split_once('#')
            .map(|(value, _)| value)
            .filter(|value| value.ends_with([' ', '\t']) && is_number(value.trim_end()))
            .unwrap_or(field)
            .trim_end()
    }

    /// A field in quotes, and the rest of the line on which it ends. Only double quotes may span lines.
    fn quoted_field(&self, line: &'a str) -> Result<Option<(Cow<'a, str>, &'a str)>> {
        let Some(&quote @ (b'"' | b'\'')) = line.as_bytes().first() else { return Ok(None) };
        let inner = &self.source.onward(line)[1..];
        let (bytes, mut end) = (inner.as_bytes(), 0);
        let closes = |after: &str| {
            let next = after.trim_start_matches(' ').bytes().next();
            next.is_none_or(|byte| b"\r\n".contains(&byte) || byte == self.delimiter)
                || (self.delimiter == SPACE && after.starts_with([' ', '\t', ';', ',']))
        };
        loop {
            match memchr2(quote, if quote == b'"' { quote } else { b'\n' }, &bytes[end..]) {
                Some(gap) if bytes[end + gap] == quote => end += gap,
                _ if quote == b'"' => {
                    return Err(self.source.error(line, "a quote is never closed; is the file cut off?"));
                }
                _ => return Ok(None),
            }
            if bytes.get(end + 1) == Some(&quote) {
                end += 2;
            } else if closes(&inner[end + 1..]) {
                break;
            } else if inner[..end].ends_with('\\') {
                end += 1;
            } else {
                return Ok(None);
            }
        }
        let (field, mark) = (&inner[..end], &line[..1]);
        let field = if field.contains(mark) { field.replace(&mark.repeat(2), mark).into() } else { field.into() };
        let after = line.get(end + 2..).unwrap_or_else(|| first_line(&inner[end + 1..]));
        Ok(Some((field, after)))
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = Record::default();
        self.next_into(&mut record).map(|found| found.then_some(record)).transpose()
    }
}

/// The line that Markdown, SQL shells and typists draw under a header.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|:,; \t\r".contains(&byte)) && (line.contains("---") || line.contains("==="))
}

fn first_line(text: &str) -> &str {
    &text[..memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}
