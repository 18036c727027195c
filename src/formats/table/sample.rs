//! The first rows of a table, from which its delimiter and its layout are judged.

use foldhash::HashSet;

use super::records::{Record, Records, SPACE};
use super::tuples;
use crate::formats::numbers::{is_number, may_group_thousands, number, require_clear_mark};
use crate::formats::source::{Source, content_lines};
use crate::formats::vocabulary::known_ends;
use crate::support::error::{Error, Result};

const SAMPLE_ROWS: usize = 300;
const SAMPLE_FIELDS: usize = 1_000_000;
/// If two split equally many lines, the earlier wins. The comma is last, as the likeliest to be part of a field.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub(super) struct Sample<'a> {
    pub records: Records<'a>,
    pub rows: Vec<Record<'a>>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        let (text, declared) = without_separator_line(source.text);
        let between_tuples = tuples::delimiter(text);
        let delimiter = match source.options.delimiter {
            Some(mark) if mark.is_ascii() && !"\"\r\n".contains(mark) => mark as u8,
            Some(mark) => return Err(Error::argument("the delimiter", format!("{mark:?}"), "an ASCII separator")),
            None if super::comments::is_our_edge_list(text) => SPACE,
            None => {
                declared.or(between_tuples).unwrap_or_else(|| outside_names(source, text, find_delimiter(source, text)))
            }
        };
        let mut records = Records::new(source, text, delimiter);
        records.has_tuples = between_tuples.is_some();
        let mut rows = first_rows(records.clone())?;
        let indent = |row: &Record| row.fields.iter().take_while(|field| field.is_empty()).count();
        records.margin = rows.iter().filter(|row| row.filled().count() > 1).map(indent).min().unwrap_or(0);
        if records.margin > 0 {
            rows = first_rows(records.clone())?;
        }
        Ok(Self { records, rows })
    }

    pub(super) fn source(&self) -> &'a Source<'a> {
        self.records.source
    }

    /// The mark that may either start the decimals or group thousands. In a table with decimal commas it is the point of
    /// 1.234, and otherwise the comma of 1,234, unless semicolons between the columns show that commas are decimal.
    /// `values` must hold no node's name, since a node called 3,4 says nothing about numbers.
    pub(super) fn ambiguous_mark<'f>(&self, mut values: impl Iterator<Item = &'f str>) -> Option<char> {
        let is_decimal = |field: &str| field.contains(',') && is_number(field) && !may_group_thousands(field, ',');
        if values.any(is_decimal) { Some('.') } else { (self.records.delimiter != b';').then_some(',') }
    }

    /// Refuses a weight that holds the ambiguous mark, if weights are used.
    pub(super) fn require_clear_weight(&self, at: &str, text: &str, ambiguous_mark: Option<char>) -> Result<()> {
        let mark = ambiguous_mark.filter(|_| self.source().options.weighted);
        require_clear_mark(text, mark).map_err(|cause| self.source().error(at, cause))
    }
}

fn first_rows(mut records: Records) -> Result<Vec<Record>> {
    let (mut rows, mut fields) = (Vec::new(), 0);
    while rows.len() < SAMPLE_ROWS
        && (fields < SAMPLE_FIELDS || rows.len() < 3)
        && let Some(row) = records.next().transpose()?
    {
        records.allows_hash_names |= rows.is_empty() && known_ends(&row, &[]).is_some();
        fields += row.cells;
        rows.push(row);
    }
    Ok(rows)
}

/// Excel reads the delimiter from a first line such as `sep=;`, so exporters write one.
fn without_separator_line(text: &str) -> (&str, Option<u8>) {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_end_matches('\r').trim_matches('"').as_bytes() {
        &[b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => (rest, Some(delimiter)),
        _ => (text, None),
    }
}

/// The delimiter that splits most of the first rows, or all of them below some titles. Otherwise it is space.
fn find_delimiter(source: &Source, text: &str) -> u8 {
    let rows_with = |delimiter| {
        let rows = Records::new(source, text, delimiter).take(40).map_while(Result::ok);
        rows.map(|row| splits_well(&row, delimiter)).collect::<Vec<bool>>()
    };
    let count = |splits: &[bool]| splits.iter().filter(|&&splits| splits).count();
    let best = DELIMITERS.into_iter().rev().map(|mark| (mark, rows_with(mark))).max_by_key(|(_, splits)| count(splits));
    let Some((delimiter, splits)) = best else { return SPACE };
    let titles = splits.iter().take_while(|&&splits| !splits).count();
    let is_general =
        2 * count(&splits) > splits.len() || (count(&splits) > 1 && titles + count(&splits) == splits.len());
    // Tabs mixed with spaces, or repeated to line columns up, are just space.
    let is_loose = || {
        let lines = || content_lines(text, &['#', '%']).take(40);
        let mut widths = lines().map(|line| line.split_whitespace().count());
        let is_even = widths.next().is_some_and(|first| widths.all(|width| width == first));
        is_even && (count(&splits) < splits.len() || lines().any(|line| line.contains("\t\t")))
    };
    if is_general && !(delimiter == b'\t' && is_loose()) { delimiter } else { SPACE }
}

/// `guess`, unless it occurs inside the names of a table with another delimiter, as in `Perth,WA Darwin,NT 2`.
/// The sign is a name that holds `guess` and stands in both of that table's first two columns.
fn outside_names(source: &Source, text: &str, guess: u8) -> u8 {
    let has_name_with_guess = |&delimiter: &u8| {
        let rows: Vec<Record> = Records::new(source, text, delimiter).take(SAMPLE_ROWS).map_while(Result::ok).collect();
        let is_candidate = |name: &&str| name.contains(char::from(guess));
        let firsts: HashSet<&str> = rows.iter().map(|row| row.get(0)).filter(is_candidate).collect();
        rows.iter().all(|row| row.width() >= 2 && !row.has_quotes) && rows.iter().any(|row| firsts.contains(row.get(1)))
    };
    if guess == SPACE || guess == b'\t' {
        return guess;
    }
    DELIMITERS.into_iter().chain([SPACE]).filter(|&other| other != guess).find(has_name_with_guess).unwrap_or(guess)
}

/// Whether `delimiter` parts the row's columns, and does not just occur inside one.
fn splits_well(row: &Record, delimiter: u8) -> bool {
    let first = row.get(0);
    let words: Vec<&str> = first.split_whitespace().take(50).collect();
    let has_numbers = |field: &str| field.contains([' ', '\t']) && field.split_whitespace().all(is_number);
    // `a b 0,5` is an edge with a decimal comma.
    let cuts_number = delimiter == b','
        && words.len() >= 3
        && words.last().is_some_and(|last| number(last).is_some())
        && row.get(1).starts_with(|c: char| c.is_ascii_digit());
    let is_quoted = row.at.trim_start().starts_with('"') && row.has_quotes;
    let is_inside = cuts_number
        || has_numbers(first)
        || (delimiter == b'\t' && (has_numbers(row.get(1)) || first.ends_with([',', ';'])))
        || first.contains(" {")
        || first.matches('"').count() % 2 == 1;
    row.width() >= 2 && (is_quoted || !is_inside)
}
