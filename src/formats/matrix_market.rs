//! Matrix Market: coordinate and array files of every field and symmetry.

use super::builder::{Builder, first_column_node};
use super::numbers::finite;
use super::source::{Source, content_lines, quoted, starts_with_ignoring_case};
use crate::graph::RawGraph;
use crate::support::error::Result;

const BANNER: &str = "MatrixMarket";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    Pattern,
    Real,
    Complex,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    General,
    /// Hermitian too: only one triangle is stored.
    Symmetric,
    Skew,
}

/// A file whose banner and size line have been read.
pub(super) struct MatrixFile<'a> {
    source: &'a Source<'a>,
    is_array: bool,
    pub field: Field,
    pub symmetry: Symmetry,
    pub rows: usize,
    pub columns: usize,
    entries: u64,
    pub size_line: &'a str,
}

pub(super) struct Entry<'a> {
    pub line: &'a str,
    pub position: [u32; 2],
    /// The real part as written. A pattern has none.
    pub text: Option<&'a str>,
    pub real: f64,
    pub imaginary: f64,
}

/// The words after the banner's name. Real files have one `%` or two, and some have lines above it.
pub(super) fn banner(text: &str) -> Option<&str> {
    let mut names = content_lines(text, &[]).take(10).filter_map(|line| line.strip_prefix('%'));
    names.find_map(|line| {
        let line = line.trim_start_matches(['%', ' ']);
        starts_with_ignoring_case(line, BANNER).then(|| &line[BANNER.len()..])
    })
}

impl<'a> MatrixFile<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        let banner = banner(source.text).ok_or_else(|| source.file_error("there is no %%MatrixMarket banner"))?;
        let (mut is_array, mut field, mut symmetry) = (false, Field::Real, Symmetry::General);
        for word in banner.split_whitespace() {
            match word.to_ascii_lowercase().as_str() {
                "matrix" | "coordinate" | "real" | "double" | "integer" | "unsigned-integer" | "general" => {}
                "array" => is_array = true,
                "pattern" => field = Field::Pattern,
                "complex" => field = Field::Complex,
                "symmetric" | "hermitian" => symmetry = Symmetry::Symmetric,
                "skew-symmetric" => symmetry = Symmetry::Skew,
                _ => return Err(source.error(banner, format!("{} is not a kind of matrix", quoted(word)))),
            }
        }
        let size_line = data_lines(source.onward(banner)).next().ok_or_else(|| source.cut_off("the header"))?;
        let mut words = size_line.split_whitespace();
        let rows = source.node_count(size_line, words.next())?;
        let columns = source.node_count(size_line, words.next())?;
        if symmetry != Symmetry::General && rows != columns {
            return Err(source.error(size_line, format!("a symmetric matrix must be square, not {rows} × {columns}")));
        }
        let (height, width) = (rows as u64, columns as u64);
        let entries = match symmetry {
            _ if !is_array => source.count(size_line, words.next(), "the number of entries")?,
            Symmetry::General => height * width,
            Symmetry::Symmetric => height * (height + 1) / 2,
            Symmetry::Skew => height * height.saturating_sub(1) / 2,
        };
        if words.next().is_some() || (is_array && field == Field::Pattern) {
            return Err(source.error(size_line, "the size line does not fit the kind of matrix in the banner"));
        }
        Ok(Self { source, is_array, field, symmetry, rows, columns, entries, size_line })
    }

    /// Visits the stored entries, and checks that there are as many as declared.
    pub(super) fn for_each(&self, mut visit: impl FnMut(Entry<'a>) -> Result<()>) -> Result<()> {
        let mut lines = data_lines(self.source.onward(self.size_line));
        let (mut found, mut array_positions) = (0, self.array_positions());
        while (found as u64) < self.entries
            && let Some(line) = lines.next()
        {
            visit(self.entry(line, if self.is_array { array_positions.next() } else { None })?)?;
            found += 1;
        }
        found += lines.count();
        if found as u64 != self.entries {
            return Err(self.source.miscount(self.size_line, "entries", self.entries, found));
        }
        Ok(())
    }

    /// Column by column, and only the lower triangle unless the matrix is general.
    fn array_positions(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.columns as u32).flat_map(|column| {
            let first = match self.symmetry {
                Symmetry::General => 0,
                Symmetry::Symmetric => column,
                Symmetry::Skew => column + 1,
            };
            (first..self.rows as u32).map(move |row| [row, column])
        })
    }

    fn entry(&self, line: &'a str, position: Option<[u32; 2]>) -> Result<Entry<'a>> {
        let (source, mut words) = (self.source, line.split_ascii_whitespace());
        let position = match position {
            Some(position) => position,
            None => [source.index(line, words.next(), self.rows)?, source.index(line, words.next(), self.columns)?],
        };
        let mut entry = Entry { line, position, text: None, real: 1.0, imaginary: 0.0 };
        let value = |text| finite(text).map_err(|cause| source.error(line, cause));
        if self.field == Field::Pattern {
            // Network Repository's patterns sometimes carry a weight all the same.
            entry.text = words.next();
            return Ok(entry);
        }
        let text = source.required(line, words.next(), "the entry's value")?;
        (entry.text, entry.real) = (Some(text), value(text)?);
        if self.field == Field::Complex {
            entry.imaginary = value(source.required(line, words.next(), "the imaginary part")?)?;
        }
        match words.next().filter(|word| !word.starts_with('%')) {
            Some(extra) => Err(source.error(line, format!("{} follows a complete entry", quoted(extra)))),
            None => Ok(entry),
        }
    }
}

/// The lines of data after the line on which `text` starts.
fn data_lines(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text.split_once('\n').map_or("", |(_, rest)| rest), &['%', '#'])
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let file = MatrixFile::new(source)?;
    let (rows, columns) = (file.rows, file.columns);
    let first_column = first_column_node(rows, columns).map_err(|cause| source.error(file.size_line, cause))?;
    let mut builder = Builder::new(source);
    file.for_each(|Entry { line, position: [row, column], text, real, imaginary }| {
        let ends = [row, column + first_column];
        match text {
            _ if imaginary != 0.0 && source.options.weighted && ends[0] != ends[1] => {
                Err(source.error(line, "a complex entry cannot be a weight"))
            }
            Some(text) if file.field != Field::Pattern && imaginary == 0.0 => builder.entry(line, ends, text, real),
            _ => builder.edge(line, ends, text),
        }
    })?;
    if rows != columns {
        return Ok(builder.finish_rectangular(rows, columns));
    }
    if file.symmetry == Symmetry::General {
        builder.fold_symmetric(0);
    }
    Ok(builder.finish_numbered(rows))
}
