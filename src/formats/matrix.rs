//! Numeric matrices: read from Matrix Market, NumPy and MATLAB files, and written as Matrix Market.

use std::io::{self, Write};
use std::path::Path;

use sprs::{CsMat, TriMat};

use super::matrix_market::{self, Entry, MatrixFile, Symmetry};
use super::source::{Source, count_line_ends};
use super::{ReadOptions, arrays, bytes, decode, packed};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;

/// Reads a real `dimension` × `dimension` matrix from a Matrix Market, `.npy`, `.npz` or `.mat` file, in compressed rows.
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
    read_square(path.as_ref(), Some(dimension))
}

/// As [`read_matrix`], for a square matrix of any size.
pub fn read_square_matrix(path: impl AsRef<Path>) -> Result<CsMat<f64>> {
    read_square(path.as_ref(), None)
}

fn read_square(path: &Path, wanted: Option<usize>) -> Result<CsMat<f64>> {
    /// The offsets of the compressed rows, and their copy while the triplets are sorted.
    const BYTES_PER_ROW: f64 = 16.0;
    /// A triplet and its mirror image, in growing lists and then compressed.
    const BYTES_PER_LINE: f64 = 128.0;
    let (name, content) = (bytes::name_of(path), bytes::read(path)?);
    let unpacked = packed::unpack(&name, &content, None, &|file| {
        matrix_market::banner(&String::from_utf8_lossy(&file.bytes)).is_some()
    })?;
    let require_shape = |line: Option<u64>, rows: usize, columns: usize| {
        if rows == columns && rows > 0 && wanted.is_none_or(|size| size == rows) {
            return Ok(());
        }
        let wanted = wanted.map_or("square and not empty".to_owned(), |size| format!("{size} × {size}"));
        Err(Error::input(&unpacked.name, line, format!("the matrix is {rows} × {columns}, and must be {wanted}")))
    };
    if arrays::format(&unpacked).is_some() {
        return arrays::read_square_matrix(&unpacked, &|rows, columns| require_shape(None, rows, columns));
    }
    let (text, options) = (decode::text(&unpacked.name, &unpacked.bytes)?, ReadOptions::default());
    let source = Source::new(&unpacked.name, &text, &options);
    let file = MatrixFile::new(&source)?;
    require_shape(source.line(file.size_line), file.rows, file.columns)?;
    let dimension = file.rows;
    require_memory(
        BYTES_PER_LINE * count_line_ends(&text) as f64 + BYTES_PER_ROW * dimension as f64,
        &name,
        bytes::SMALLER_FILE,
    )?;
    let mut triplets = TriMat::new((dimension, dimension));
    file.for_each(|Entry { line, position, real, imaginary, .. }| {
        let [row, column] = position.map(|index| index as usize);
        if imaginary != 0.0 {
            return Err(source.error(line, "the entry is complex, and the matrix must be real"));
        }
        if real != 0.0 {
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
    Ok(matrix)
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
