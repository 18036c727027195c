//! Numeric matrices: read from every kind of file that can hold one, and written as Matrix Market.

use std::io::{self, Write};
use std::path::Path;

use sprs::{CsMat, TriMat};

use super::matrix_market::{self, Entry, MatrixFile, Symmetry};
use super::members::{Trial, has_bad_row};
use super::packed::{self, File};
use super::read::binary_format;
use super::source::{Source, count_line_ends};
use super::{Format, MixingMatrix, ReadOptions, arrays, bytes, decode, table, workbook};
use crate::support::digits::Digits;
use crate::support::error::{Error, Result};

/// Reads a real `dimension` × `dimension` matrix, in compressed rows, from any file that [`ReadOptions::open_matrix`] takes.
/// Repeated entries are summed. Any other size is refused, and so is an entry that is not finite.
///
/// ```
/// use eigenlift::formats::{read_matrix, write_matrix};
///
/// let matrix = sprs::CsMat::new((2, 2), vec![0, 1, 2], vec![1, 1], vec![0.1, -3.0]);
/// let mut file = tempfile::NamedTempFile::new()?;
/// write_matrix(&matrix, "an example", &mut file)?;
/// assert_eq!(read_matrix(file.path(), 2)?, matrix);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_matrix(path: impl AsRef<Path>, dimension: usize) -> Result<CsMat<f64>> {
    Ok(ReadOptions::default().read_square(path.as_ref(), Some(dimension))?.entries)
}

/// As [`read_matrix`], for a square matrix of any size.
pub fn read_square_matrix(path: impl AsRef<Path>) -> Result<CsMat<f64>> {
    Ok(ReadOptions::default().open_matrix(path)?.entries)
}

impl ReadOptions {
    /// Reads a square matrix from a Matrix Market, NumPy or MATLAB file, a table of text, a workbook, or JSON's nested
    /// lists. Of the options, `member`, `header` and `delimiter` apply.
    ///
    /// ```
    /// use eigenlift::{MatrixSpectrum, ReadOptions};
    /// let file = tempfile::NamedTempFile::new()?;
    /// std::fs::write(&file, "2/3,1/3\n1/3,2/3\n")?;
    /// let spectrum = MatrixSpectrum::of_schedule(&[ReadOptions::default().open_matrix(&file)?], &Default::default())?;
    /// assert!((spectrum.rate.unwrap() - 1.0 / 3.0).abs() < 1e-12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open_matrix(&self, path: impl AsRef<Path>) -> Result<MixingMatrix> {
        self.read_square(path.as_ref(), None)
    }

    fn read_square(&self, path: &Path, wanted: Option<usize>) -> Result<MixingMatrix> {
        let (name, content) = (bytes::name_of(path), bytes::read(path)?);
        let trial = |file: &File| match self.matrix_in(file, None) {
            Ok(_) => Trial::Reads,
            Err(error) if has_bad_row(&String::from_utf8_lossy(&file.bytes), &error, |_| false) => Trial::Damaged,
            Err(_) => Trial::Other,
        };
        let file = packed::unpack(&name, &content, self.member.as_deref(), &trial)?;
        Ok(MixingMatrix { name: name.clone(), ..self.matrix_in(&file, wanted)? })
    }

    fn matrix_in(&self, file: &File, wanted: Option<usize>) -> Result<MixingMatrix> {
        let require_shape = |line: Option<u64>, (rows, columns): (usize, usize)| {
            if rows == columns && rows > 0 && wanted.is_none_or(|size| size == rows) {
                return Ok(());
            }
            let wanted = wanted.map_or("square and not empty".to_owned(), |size| format!("{size} × {size}"));
            Err(Error::input(&file.name, line, format!("the matrix is {rows} × {columns}, and must be {wanted}")))
        };
        let matrix = match binary_format(file) {
            Some(Format::Excel) => workbook::read_sheet(file, self, table::square::read)?.0,
            Some(_) => {
                let entries = arrays::read_square_matrix(file, &|rows, columns| require_shape(None, (rows, columns)))?;
                MixingMatrix::new(&file.name, entries)
            }
            None => {
                let text = decode::text(&file.name, &file.bytes)?;
                file.require_no_member()?;
                let source = Source::new(&file.name, &text, self);
                if matrix_market::banner(&text).is_some() {
                    let listed = MatrixFile::new(&source)?;
                    require_shape(source.line(listed.size_line), (listed.rows, listed.columns))?;
                    from_matrix_market(&source, &listed)?
                } else if text.trim_start().starts_with('[') {
                    from_json(&source)?
                } else {
                    table::square::read(&source)?
                }
            }
        };
        require_shape(None, matrix.entries.shape()).map(|()| matrix)
    }
}

fn from_json(source: &Source) -> Result<MixingMatrix> {
    /// Each entry takes at least two letters, and is held as a number and then as a triplet.
    const BYTES_PER_LETTER: f64 = 24.0;
    bytes::require_memory_for(source.name, BYTES_PER_LETTER * source.text.len() as f64)?;
    let rows: Vec<Vec<f64>> = serde_json::from_str(source.text)
        .map_err(|error| source.file_error(format!("the file is no JSON list of rows of finite numbers: {error}")))?;
    let mut triplets = TriMat::new((rows.len(), rows.len()));
    for (position, row) in rows.iter().enumerate() {
        if row.len() != rows.len() {
            let cause =
                format!("row {} has {} entries, and a square matrix needs {}", position + 1, row.len(), rows.len());
            return Err(source.file_error(cause));
        }
        let entries = row.iter().enumerate().filter(|&(_, &entry)| entry != 0.0);
        entries.for_each(|(column, &entry)| triplets.add_triplet(position, column, entry));
    }
    Ok(MixingMatrix::new(source.name, triplets.to_csr()))
}

fn from_matrix_market(source: &Source, file: &MatrixFile) -> Result<MixingMatrix> {
    /// The offsets of the compressed rows, and their copy while the triplets are sorted.
    const BYTES_PER_ROW: f64 = 16.0;
    /// A triplet and its mirror image, in growing lists and then compressed.
    const BYTES_PER_LINE: f64 = 128.0;
    let (dimension, mut digits) = (file.rows, Digits::default());
    let needed = BYTES_PER_LINE * count_line_ends(source.text) as f64 + BYTES_PER_ROW * dimension as f64;
    bytes::require_memory_for(source.name, needed)?;
    let mut triplets = TriMat::new((dimension, dimension));
    file.for_each(|Entry { line, position, text, real, imaginary }| {
        let [row, column] = position.map(|index| index as usize);
        if imaginary != 0.0 {
            return Err(source.error(line, "the entry is complex, and the matrix must be real"));
        }
        if real != 0.0 {
            digits.include(text.unwrap_or("1"));
            triplets.add_triplet(row, column, real);
            if row != column && file.symmetry != Symmetry::General {
                triplets.add_triplet(column, row, if file.symmetry == Symmetry::Skew { -real } else { real });
            }
        }
        Ok(())
    })?;
    let matrix: CsMat<f64> = triplets.to_csr();
    if matrix.data().iter().any(|value| !value.is_finite()) {
        return Err(source.file_error("repeated entries add up to a number that is not finite"));
    }
    Ok(MixingMatrix::with_digits(source.name, matrix, digits))
}

/// Writes a matrix in Matrix Market's coordinate form, with digits enough to read back exactly.
/// Each line of `comment` goes under the banner. See [`read_matrix`] for an example.
pub fn write_matrix(matrix: &CsMat<f64>, comment: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    for line in comment.split(['\n', '\r']).filter(|line| !line.is_empty()) {
        writeln!(out, "% {line}")?;
    }
    writeln!(out, "{} {} {}", matrix.rows(), matrix.cols(), matrix.nnz())?;
    matrix.iter().try_for_each(|(value, (row, column))| writeln!(out, "{} {} {value:?}", row + 1, column + 1))
}
