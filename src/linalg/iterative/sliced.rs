//! A sparse matrix laid out for fast products, as in the SELL-C-σ format but without padding.
//!
//! Within each chunk the rows are sorted by length. Rows of one length are then taken `LANES` at a time, so the
//! processor can predict every loop and has several independent sums in flight. Columns that lie close together
//! take 16 bits, which halves their traffic and needs no check of bounds.

use std::ops::Range;

use rayon::prelude::*;

use super::chunks::CHUNK;
use super::csr::Csr;
use crate::linalg::lists::Lists;
use crate::linalg::vector::take;

const LANES: usize = 4;
/// Longer rows are summed pairwise, because the rounding errors of many equal terms would add up.
const LONG_ROW: usize = 128;

/// The columns that a 16-bit offset can reach.
const WINDOW: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Sliced(Vec<Chunk>);

#[derive(Debug)]
struct Chunk {
    /// The rows by rising length, counted from the first of the chunk.
    rows: Vec<u16>,
    runs: Vec<Run>,
    columns: Columns,
    weights: Weights,
}

#[derive(Debug)]
enum Columns {
    /// Offsets from a first column.
    Near(usize, Vec<u16>),
    Far(Vec<u32>),
}

#[derive(Debug)]
enum Weights {
    /// A slice of `Unit` takes no memory.
    Unit(Vec<Unit>),
    /// Used only if every weight is exactly an `f32`, as the integers on the coarse levels of multigrid are.
    Single(Vec<f32>),
    Double(Vec<f64>),
}

/// The weight 1.
#[derive(Clone, Copy, Debug)]
struct Unit;

impl From<Unit> for f64 {
    fn from(_: Unit) -> Self {
        1.0
    }
}

/// Consecutive rows of one length. If they are `interleaved`, the entries of each `LANES` rows alternate.
#[derive(Clone, Copy, Debug)]
struct Run {
    length: u32,
    count: u16,
    interleaved: bool,
}

impl Sliced {
    pub(crate) fn new(matrix: &Csr) -> Self {
        let firsts = (0..matrix.rows()).into_par_iter().step_by(CHUNK);
        Self(firsts.map(|first| Chunk::new(matrix, first..matrix.rows().min(first + CHUNK))).collect())
    }

    /// Σⱼ wᵢⱼ·`term(xᵢ, xⱼ)` for each row i of one chunk.
    #[inline(always)]
    pub(super) fn row_sums(
        &self,
        rows: Range<usize>,
        x: &[f64],
        sums: &mut [f64],
        term: impl Fn(f64, f64) -> f64 + Copy,
    ) {
        let (chunk, own) = (&self.0[rows.start / CHUNK], &x[rows]);
        match &chunk.columns {
            Columns::Near(first, offsets) => {
                let window: &[f64; WINDOW] = x[*first..].first_chunk().expect("the window lies within the matrix");
                chunk.with_weights(offsets, own, sums, move |own, offset| term(own, window[usize::from(offset)]));
            }
            Columns::Far(columns) => {
                chunk.with_weights(columns, own, sums, move |own, column| term(own, x[column as usize]))
            }
        }
    }
}

impl Chunk {
    fn new(matrix: &Csr, range: Range<usize>) -> Self {
        let span = |row: u16| matrix.span(range.start + usize::from(row));
        // The rows by rising length. The long ones share the last key, and so stay in their order.
        let keyed = (0..range.len() as u16).map(|row| (span(row).len().min(LONG_ROW + 1) as u32, row));
        let rows = Lists::grouped(LONG_ROW + 2, keyed).items;
        let mut runs = Vec::new();
        for equal in rows.chunk_by(|&a, &b| span(a).len() == span(b).len()) {
            let length = span(equal[0]).len();
            let whole = if (1..=LONG_ROW).contains(&length) { equal.len() / LANES * LANES } else { 0 };
            let parts = [(whole, true), (equal.len() - whole, false)].into_iter().filter(|part| part.0 > 0);
            runs.extend(parts.map(|(count, interleaved)| Run {
                length: length as u32,
                count: count as u16,
                interleaved,
            }));
        }
        let entries = matrix.starts[range.start] as usize..matrix.starts[range.end] as usize;
        let (least, greatest) =
            matrix.columns[entries.clone()].iter().fold((u32::MAX, 0), |ends, &c| (ends.0.min(c), ends.1.max(c)));
        let window = matrix.rows().checked_sub(WINDOW).map(|last| last.min(least as usize));
        let arrangement = Arrangement { matrix, first: range.start, rows: &rows, runs: &runs };
        let columns = match window.filter(|&first| (greatest as usize) < first + WINDOW) {
            Some(first) => {
                Columns::Near(first, arrangement.of(&matrix.columns, |column| (column as usize - first) as u16))
            }
            None => Columns::Far(arrangement.of(&matrix.columns, |column| column)),
        };
        let weights = match &matrix.weights {
            None => Weights::Unit(vec![Unit; entries.len()]),
            Some(all) if all[entries].iter().all(|&weight| f64::from(weight as f32) == weight) => {
                Weights::Single(arrangement.of(all, |weight| weight as f32))
            }
            Some(all) => Weights::Double(arrangement.of(all, |weight| weight)),
        };
        Self { rows, runs, columns, weights }
    }

    #[inline(always)]
    fn with_weights<C: Copy>(&self, columns: &[C], own: &[f64], sums: &mut [f64], term: impl Fn(f64, C) -> f64 + Copy) {
        match &self.weights {
            Weights::Unit(weights) => self.row_sums(columns, weights, own, sums, term),
            Weights::Single(weights) => self.row_sums(columns, weights, own, sums, term),
            Weights::Double(weights) => self.row_sums(columns, weights, own, sums, term),
        }
    }

    #[inline(never)]
    fn row_sums<C: Copy, W: Copy + Into<f64>>(
        &self,
        mut columns: &[C],
        mut weights: &[W],
        own: &[f64],
        sums: &mut [f64],
        term: impl Fn(f64, C) -> f64 + Copy,
    ) {
        let (mut rows, sums) = (&self.rows[..], &mut sums[..own.len()]);
        for run in &self.runs {
            let (length, in_run) = (run.length as usize, take(&mut rows, usize::from(run.count)));
            if !run.interleaved {
                for row in in_run.iter().map(|&row| usize::from(row)) {
                    sums[row] = row_sum(take(&mut columns, length), take(&mut weights, length), own[row], term);
                }
                continue;
            }
            let columns = take(&mut columns, length * in_run.len()).as_chunks::<LANES>().0.chunks_exact(length);
            let weights = take(&mut weights, length * in_run.len()).as_chunks::<LANES>().0.chunks_exact(length);
            for (rows, (columns, weights)) in in_run.as_chunks::<LANES>().0.iter().zip(columns.zip(weights)) {
                let rows = rows.map(usize::from);
                let (own, mut lanes) = (rows.map(|row| own[row]), [0.0; LANES]);
                for (columns, weights) in columns.iter().zip(weights) {
                    for lane in 0..LANES {
                        lanes[lane] += weights[lane].into() * term(own[lane], columns[lane]);
                    }
                }
                for lane in 0..LANES {
                    sums[rows[lane]] = lanes[lane];
                }
            }
        }
    }
}

/// Σⱼ wᵢⱼ·term(xᵢ, j) for one row i, where `own` is xᵢ.
fn row_sum<C: Copy, W: Copy + Into<f64>>(
    columns: &[C],
    weights: &[W],
    own: f64,
    term: impl Fn(f64, C) -> f64 + Copy,
) -> f64 {
    if columns.len() > LONG_ROW {
        let (columns, weights) = (columns.split_at(columns.len() / 2), weights.split_at(columns.len() / 2));
        return row_sum(columns.0, weights.0, own, term) + row_sum(columns.1, weights.1, own, term);
    }
    let (mut lanes, columns, weights) = ([0.0; LANES], columns.as_chunks::<LANES>(), weights.as_chunks::<LANES>());
    for (columns, weights) in columns.0.iter().zip(weights.0) {
        for lane in 0..LANES {
            lanes[lane] += weights[lane].into() * term(own, columns[lane]);
        }
    }
    columns
        .1
        .iter()
        .zip(weights.1)
        .fold(lanes.iter().sum(), |sum, (&column, &weight)| sum + weight.into() * term(own, column))
}

/// The order in which a product reads the entries of the chunk that starts at row `first`.
struct Arrangement<'a> {
    matrix: &'a Csr,
    first: usize,
    rows: &'a [u16],
    runs: &'a [Run],
}

impl Arrangement<'_> {
    /// The chunk's share of the matrix's columns or weights, each as `stored` converts it.
    fn of<T: Copy, S>(&self, entries: &[T], stored: impl Fn(T) -> S) -> Vec<S> {
        let Self { matrix, first, mut rows, runs } = *self;
        let mut arranged = Vec::with_capacity((matrix.starts[first + rows.len()] - matrix.starts[first]) as usize);
        let of_row = |row: u16| &entries[matrix.span(first + usize::from(row))];
        for run in runs {
            let in_run = take(&mut rows, usize::from(run.count));
            if run.interleaved {
                for lanes in in_run.as_chunks::<LANES>().0.iter().map(|rows| rows.map(of_row)) {
                    (0..run.length as usize).for_each(|place| arranged.extend(lanes.map(|row| stored(row[place]))));
                }
            } else {
                in_run.iter().for_each(|&row| arranged.extend(of_row(row).iter().map(|&entry| stored(entry))));
            }
        }
        arranged
    }
}
