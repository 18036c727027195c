//! A matrix in any of the storage schemes of NumPy, SciPy and MATLAB.

use super::values::Values;
use crate::formats::bytes::require_memory_for;
use crate::formats::source::Outcome;
use crate::graph::MAX_NODES;
use crate::support::error::{Error, Result};

/// An entry in the list, and then an edge while the graph is simplified.
const BYTES_PER_ENTRY: f64 = 50.0;

#[derive(Clone, Copy)]
pub(super) enum Storage<'a> {
    Dense {
        by_columns: bool,
    },
    /// CSR, CSC and BSR. Outside BSR a block is 1 × 1.
    Compressed {
        pointers: Values<'a>,
        indices: Values<'a>,
        by_columns: bool,
        block: [usize; 2],
    },
    /// Rows and columns are counted from `first`.
    Coordinate {
        rows: Values<'a>,
        columns: Values<'a>,
        first: usize,
    },
    /// SciPy's DIA: `length` values for each diagonal, of which value j lies in column j.
    Diagonal {
        offsets: Values<'a>,
        length: usize,
    },
}

/// A named matrix. A vector is a matrix of one column or row.
#[derive(Clone)]
pub(super) struct Matrix<'a> {
    pub name: String,
    pub rows: usize,
    pub columns: usize,
    pub storage: Storage<'a>,
    /// A dense matrix has exactly rows × columns of them. A sparse one with none is a pattern of ones.
    pub values: Option<Values<'a>>,
    /// MATLAB stores the imaginary parts apart.
    pub imaginary: Option<Values<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub position: [u32; 2],
    pub real: f64,
    pub imaginary: f64,
}

impl Entry {
    /// What messages call this entry.
    pub(super) fn place(&self) -> String {
        format!("the entry in row {} and column {}", self.position[0] + 1, self.position[1] + 1)
    }
}

/// The values of a dense matrix, by row and column.
#[derive(Clone, Copy)]
pub(super) struct Dense<'a> {
    pub values: Values<'a>,
    /// How many values lie between one row and the next, and between one column and the next.
    strides: [usize; 2],
}

impl Dense<'_> {
    pub(super) fn index(&self, row: usize, column: usize) -> usize {
        row * self.strides[0] + column * self.strides[1]
    }

    pub(super) fn real(&self, row: usize, column: usize) -> f64 {
        self.values.real(self.index(row, column))
    }
}

impl<'a> Matrix<'a> {
    pub(super) fn new(
        name: String,
        [rows, columns]: [usize; 2],
        storage: Storage<'a>,
        values: Option<Values<'a>>,
    ) -> Self {
        Self { name, rows, columns, storage, values, imaginary: None }
    }

    pub(super) fn is_square(&self) -> bool {
        self.rows == self.columns && self.values.is_none_or(|values| !values.is_text())
    }

    /// `None` if the matrix is sparse.
    pub(super) fn dense(&self) -> Option<Dense<'a>> {
        let Storage::Dense { by_columns } = self.storage else { return None };
        Some(Dense { values: self.values?, strides: if by_columns { [1, self.rows] } else { [self.columns, 1] } })
    }

    /// An error in `file` that names this matrix.
    pub(super) fn error(&self, file: &str, cause: &str) -> Error {
        let cause = if self.name.is_empty() { cause.to_owned() } else { format!("in {:?}, {cause}", self.name) };
        Error::input(file, None, cause)
    }

    /// The nonzero entries, each finite. Repeated ones are summed, as SciPy and MATLAB do.
    pub(super) fn entries(&self, file: &str) -> Result<Vec<Entry>> {
        if self.rows.max(self.columns) > MAX_NODES {
            let cause = format!("{} × {} is past the limit of {MAX_NODES} a side", self.rows, self.columns);
            return Err(self.error(file, &cause));
        }
        // The first pass checks the indices and counts, so that the memory is known before any is taken.
        let mut count = 0usize;
        self.for_each(&mut |_| count += 1).map_err(|cause| self.error(file, &cause))?;
        require_memory_for(file, count as f64 * BYTES_PER_ENTRY)?;
        let mut entries = Vec::with_capacity(count);
        self.for_each(&mut |entry| entries.push(entry)).map_err(|cause| self.error(file, &cause))?;
        let by_columns = |entry: &Entry| [entry.position[1], entry.position[0]];
        if !entries.is_sorted_by(|a, b| by_columns(a) < by_columns(b)) {
            entries.sort_by_key(|entry| entry.position);
            entries.dedup_by(|repeat, first| {
                let is_repeat = repeat.position == first.position;
                if is_repeat {
                    (first.real, first.imaginary) = (first.real + repeat.real, first.imaginary + repeat.imaginary);
                }
                is_repeat
            });
            entries.retain(|entry| entry.real != 0.0 || entry.imaginary != 0.0);
        }
        match entries.iter().find(|entry| !(entry.real.is_finite() && entry.imaginary.is_finite())) {
            Some(entry) => Err(self.error(file, &format!("{} is not a finite number", entry.place()))),
            None => Ok(entries),
        }
    }

    /// Visits each stored entry that is not zero, and checks the indices on the way.
    fn for_each(&self, visit: &mut dyn FnMut(Entry)) -> Outcome {
        let stored = self.values.iter().chain(&self.imaginary).map(Values::len).min().unwrap_or(usize::MAX);
        let require_stored = |count: Option<usize>| match count {
            Some(count) if count <= stored => Ok(()),
            _ => Err("there are fewer values than entries".to_owned()),
        };
        let mut entry = |row: usize, column: usize, index: usize| {
            let [real, imaginary] = self.values.map_or([1.0, 0.0], |values| values.complex(index));
            let imaginary = self.imaginary.map_or(imaginary, |values| values.real(index));
            if real != 0.0 || imaginary != 0.0 {
                visit(Entry { position: [row as u32, column as u32], real, imaginary });
            }
        };
        match self.storage {
            Storage::Dense { by_columns } => {
                require_stored(self.rows.checked_mul(self.columns))?;
                let [outer, inner] = if by_columns { [self.columns, self.rows] } else { [self.rows, self.columns] };
                for (i, j) in (0..outer).flat_map(|i| (0..inner).map(move |j| (i, j))) {
                    if by_columns { entry(j, i, i * inner + j) } else { entry(i, j, i * inner + j) }
                }
            }
            Storage::Compressed { pointers, indices, by_columns, block: [height, width] } => {
                let [outer, inner] =
                    if by_columns { [self.columns, self.rows] } else { [self.rows / height, self.columns / width] };
                if pointers.len() != outer + 1 || pointers.whole(0) != Some(0) {
                    return Err("the index pointers do not fit the matrix's shape".to_owned());
                }
                let mut start = 0;
                for i in 0..outer {
                    let end = pointers.position(i + 1, indices.len() + 1)?;
                    if end < start {
                        return Err("the index pointers decrease".to_owned());
                    }
                    require_stored(end.checked_mul(height * width))?;
                    for block in std::mem::replace(&mut start, end)..end {
                        let j = indices.position(block, inner)?;
                        let [top, left] = if by_columns { [j, i] } else { [i * height, j * width] };
                        (0..height * width)
                            .for_each(|k| entry(top + k / width, left + k % width, block * height * width + k));
                    }
                }
            }
            Storage::Coordinate { rows, columns, first } => {
                require_stored(Some(rows.len()).filter(|&count| count == columns.len()))?;
                let place = |indices: Values, index, length| {
                    indices
                        .position(index, length + first)?
                        .checked_sub(first)
                        .ok_or("the index 0 is out of range".to_owned())
                };
                for index in 0..rows.len() {
                    entry(place(rows, index, self.rows)?, place(columns, index, self.columns)?, index);
                }
            }
            Storage::Diagonal { offsets, length } => {
                require_stored(offsets.len().checked_mul(length))?;
                for (diagonal, column) in
                    (0..offsets.len()).flat_map(|k| (0..length.min(self.columns)).map(move |j| (k, j)))
                {
                    let row = column as f64 - offsets.real(diagonal);
                    if (0.0..self.rows as f64).contains(&row) {
                        entry(row as usize, column, diagonal * length + column);
                    }
                }
            }
        }
        Ok(())
    }
}
