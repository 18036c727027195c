//! A table that is known to hold a square matrix, with or without names along its top and its side.

use foldhash::HashMap;
use sprs::TriMat;

use super::adjacency::{entry_value, is_entry};
use super::records::Record;
use super::sample::Sample;
use crate::formats::MixingMatrix;
use crate::formats::numbers::{number, require_clear_mark};
use crate::formats::source::{Source, quoted};
use crate::formats::vocabulary::known_ends;
use crate::support::digits::Digits;
use crate::support::error::Result;
use crate::support::message::{OptionName, message};

/// A triplet in a growing list, and then compressed.
const BYTES_PER_ENTRY: f64 = 64.0;
/// Rounded entries can explain a row's sum that is this far from 1. If it is further, an entry may be missing.
const ROW_SUM_SLACK: f64 = 0.05;

pub(in crate::formats) fn read(source: &Source) -> Result<MixingMatrix> {
    let sample = Sample::new(source)?;
    let Layout { header, first, size, has_labels } = Layout::find(&sample)?;
    let body = || sample.records.starting_at(first);
    let labels = match has_labels {
        true => Some(body().map(|row| Ok(row?.get(0).to_owned())).collect::<Result<Vec<_>>>()?),
        false => None,
    };
    let headings = header.map(|header| headings(header, size));
    let places = match (header, &headings, &labels) {
        (Some(header), Some(headings), Some(labels)) => {
            column_places(headings, labels).map_err(|cause| source.error(header.at, cause))?
        }
        _ => (0..size).collect(),
    };
    let (skipped, mut triplets, mut digits) = (usize::from(has_labels), TriMat::new((size, size)), Digits::default());
    let values = sample.rows.iter().flat_map(|row| row.filled().skip(skipped));
    let (ambiguous_mark, mut has_zeros, mut first_blank) = (sample.ambiguous_mark(values), false, None);
    for (position, row) in body().enumerate() {
        let row = row?;
        if !(row.width()..=row.cells).contains(&(size + skipped)) {
            let cause = format!("the row has {} entries, and the matrix has {size} rows", row.width() - skipped);
            return Err(source.error(row.at, cause));
        }
        let (mut sum, mut has_blank) = (0.0, false);
        for (column, &place) in places.iter().enumerate() {
            let text = row.get(column + skipped);
            require_clear_mark(text, ambiguous_mark).map_err(|cause| source.error(row.at, cause))?;
            let value = value(text).filter(|value| value.is_finite());
            let value =
                value.ok_or_else(|| source.error(row.at, format!("{} is not a finite number", quoted(text))))?;
            if value != 0.0 {
                source.require_room(triplets.nnz(), BYTES_PER_ENTRY)?;
                triplets.add_triplet(position, place, value);
                digits.include(text);
            }
            sum += value;
            has_blank |= text.is_empty();
            has_zeros |= value == 0.0 && !text.is_empty();
        }
        // pandas saves NaN as an empty cell. So such a cell is 0 only if the table spells out no 0, and its row sums to 1.
        let blank = has_blank.then_some(row.at);
        first_blank = first_blank.or(blank);
        if let Some(at) = if has_zeros { first_blank } else { blank.filter(|_| (sum - 1.0).abs() > ROW_SUM_SLACK) } {
            return Err(source.error(at, "a cell is empty, which may stand for NaN; write 0 if that is meant"));
        }
    }
    let names = labels.or(headings);
    let is_numbered = names.as_ref().is_some_and(|names| counts(names.iter().map(String::as_str)));
    Ok(MixingMatrix { names, is_numbered, ..MixingMatrix::with_digits(source.name, triplets.to_csr(), digits) })
}

/// An entry as it stands in an adjacency table, or as a fraction such as 1/3.
fn value(text: &str) -> Option<f64> {
    entry_value(text)
        .or_else(|| text.split_once('/').and_then(|(above, below)| Some(number(above.trim())? / number(below.trim())?)))
}

fn is_name(text: &str) -> bool {
    value(text).is_none() && !is_entry(text) && text.parse::<f64>().is_err()
}

/// Whether these are 0, 1, 2, … or 1, 2, 3, …, which number the rows and do not name them.
fn counts<'a>(texts: impl Iterator<Item = &'a str> + Clone) -> bool {
    [0, 1]
        .into_iter()
        .any(|first| texts.clone().zip(first..).all(|(text, count)| number(text) == Some(f64::from(count))))
}

/// The header without its corner, which some writers leave out.
fn headings(header: &Record, size: usize) -> Vec<String> {
    header.fields[header.width() - size..].iter().map(|name| name.to_string()).collect()
}

/// The row that each column belongs to: by name, or by position if rows and columns share no name.
fn column_places(headings: &[String], labels: &[String]) -> std::result::Result<Vec<usize>, String> {
    // Letter case is ignored, unless it alone tells two rows apart.
    let places = |key: fn(&str) -> String| HashMap::from_iter(labels.iter().map(|label| key(label)).zip(0..));
    let key: fn(&str) -> String =
        if places(str::to_lowercase).len() == labels.len() { str::to_lowercase } else { str::to_owned };
    let mut rows: HashMap<String, usize> = places(key);
    let [are_numbered, are_labels_numbered] = [headings, labels].map(|names| counts(names.iter().map(String::as_str)));
    if (are_numbered && are_labels_numbered) || !headings.iter().any(|name| rows.contains_key(&key(name))) {
        return Ok((0..headings.len()).collect());
    }
    let place = |name: &String| {
        rows.remove(&key(name)).ok_or_else(|| format!("the column {} has no row of its own", quoted(name)))
    };
    headings.iter().map(place).collect()
}

struct Layout<'s, 'a> {
    header: Option<&'s Record<'a>>,
    /// The first row of entries.
    first: &'s Record<'a>,
    size: usize,
    has_labels: bool,
}

impl<'s, 'a> Layout<'s, 'a> {
    fn find(sample: &'s Sample<'a>) -> Result<Self> {
        let source = sample.source();
        // Titles and a header of words come first. A row of entries has a word in its first cell at most.
        let is_data =
            |row: &Record| !row.fields.iter().skip(1).any(|field| is_name(field)) && !row.filled().all(is_name);
        let start = sample.rows.iter().position(is_data);
        let start =
            start.ok_or_else(|| source.file_error("the file holds no table of numbers, and no other matrix"))?;
        let (rows, height) = (&sample.rows[start..], sample.records.starting_at(&sample.rows[start]).count());
        let is_header = match source.options.header {
            Some(has_header) => has_header && height > 1 && (start == 0 || is_header_of_numbers(rows, height)),
            None => is_header_of_numbers(rows, height),
        };
        let (above, body) = sample.rows.split_at(start + usize::from(is_header));
        let (first, size) = (&body[0], height - usize::from(is_header));
        let header = above.last().filter(|header| (size..=size + 1).contains(&header.width()));
        let header = header.filter(|_| source.options.header != Some(false));
        let (side, width) = (body.iter().map(|row| row.get(0)), body.iter().map(Record::width).max().unwrap_or(0));
        if width == 1 && !above.is_empty() {
            let cause = message!["the table has one column; if it has more, pass ", OptionName::Delimiter];
            return Err(source.error(first.at, cause));
        }
        let are_ids = is_among(side.clone(), header) || (counts(side.clone()) && (header.is_some() || size > 2));
        let has_corner = above.last().is_some_and(|header| header.get(0).is_empty() && header.width() == width);
        let has_labels =
            has_corner || side.clone().all(is_name) || (width == size + 1 && (are_ids || side.clone().any(is_name)));
        if !has_labels && size <= 3 && header.is_some_and(|header| known_ends(header, body).is_some()) {
            return Err(source.error(first.at, "the table is a list of edges, and no matrix"));
        }
        // One row of another length is reported when it is read.
        let skipped = usize::from(has_labels);
        if body.iter().any(|row| (row.width()..=row.cells).contains(&(size + skipped))) {
            return Ok(Self { header, first, size, has_labels });
        }
        let hint = match (source.options.header, is_header) {
            (None, false) if size == width + 1 => "; if its first row is a header, remove that",
            (None, true) => "; its first row was taken for a header",
            _ => "",
        };
        Err(source.error(first.at, format!("the matrix is {size} × {}, and must be square{hint}", width - skipped)))
    }
}

fn is_among<'n>(mut names: impl Iterator<Item = &'n str>, header: Option<&Record>) -> bool {
    header.is_some_and(|header| names.all(|name| header.filled().any(|heading| heading == name)))
}

/// A header of numbers looks like a row of entries. It shows by a row too many, or by a corner that is no number.
fn is_header_of_numbers(rows: &[Record], height: usize) -> bool {
    let [top, next, ..] = rows else { return false };
    let has_corner = is_name(top.get(0)) || (top.get(0).is_empty() && next.filled().count() == top.width());
    let numbers_columns = counts(top.fields[1..].iter().map(|field| &**field));
    let names_rows = numbers_columns || is_among(rows[1..].iter().map(|row| row.get(0)), Some(top));
    let is_count = counts(top.fields.iter().map(|field| &**field));
    // pandas leaves its corner empty and counts from 0, whatever the shape.
    let is_from_pandas =
        top.width() > 2 && (is_count && top.get(0) == "0" || has_corner && top.get(0).is_empty() && numbers_columns);
    let has_row_too_many = height == top.width() + 1 && height > 2 && is_count;
    is_from_pandas || has_row_too_many || (has_corner && height == top.width() && names_rows)
}
