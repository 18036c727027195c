//! A sparse matrix laid out for fast products, as in the SELL-C-σ format but without padding.
//!
//! Within each chunk the rows are sorted by length. Rows of one length are then taken `LANES` at a time, so the
//! processor can predict every loop and has several independent sums in flight.

use std::ops::Range;

use rayon::prelude::*;

use super::chunks::CHUNK;
use super::csr::Csr;

const LANES: usize = 4;
/// Longer rows are summed pairwise, because the rounding errors of many equal terms would add up.
const LONG_ROW: usize = 128;

#[derive(Debug)]
pub(crate) struct Sliced(Vec<Chunk>);

#[derive(Debug)]
struct Chunk {
    /// The rows by rising length, counted from the first of the chunk.
    rows: Vec<u16>,
    runs: Vec<Run>,
    columns: Vec<u32>,
    /// Empty if all are 1.
    weights: Vec<f64>,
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
        if chunk.weights.is_empty() {
            chunk.row_sums::<false>(own, x, sums, term);
        } else {
            chunk.row_sums::<true>(own, x, sums, term);
        }
    }
}

impl Chunk {
    fn new(matrix: &Csr, range: Range<usize>) -> Self {
        let span = |row: u16| matrix.span(range.start + usize::from(row));
        let rows = by_length(range.len(), |row| span(row).len());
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
        let columns = arranged(matrix, &matrix.columns, range.start, &rows, &runs);
        let weights =
            matrix.weights.as_ref().map_or(Vec::new(), |all| arranged(matrix, all, range.start, &rows, &runs));
        Self { rows, runs, columns, weights }
    }

    #[inline(never)]
    fn row_sums<const WEIGHTED: bool>(
        &self,
        own: &[f64],
        x: &[f64],
        sums: &mut [f64],
        term: impl Fn(f64, f64) -> f64 + Copy,
    ) {
        let (mut all_rows, mut first, sums) = (&self.rows[..], 0, &mut sums[..own.len()]);
        for run in &self.runs {
            let (length, rows);
            (length, (rows, all_rows)) = (run.length as usize, all_rows.split_at(usize::from(run.count)));
            if !run.interleaved {
                for &row in rows {
                    sums[usize::from(row)] =
                        self.row_sum::<WEIGHTED>(first..first + length, own[usize::from(row)], x, term);
                    first += length;
                }
                continue;
            }
            for rows in rows.as_chunks::<LANES>().0 {
                let (rows, span) = (rows.map(usize::from), first..first + LANES * length);
                let (own, mut lanes) = (rows.map(|row| own[row]), [0.0; LANES]);
                let columns = self.columns[span.clone()].as_chunks::<LANES>().0;
                if WEIGHTED {
                    for (columns, weights) in columns.iter().zip(self.weights[span].as_chunks::<LANES>().0) {
                        for lane in 0..LANES {
                            lanes[lane] += weights[lane] * term(own[lane], x[columns[lane] as usize]);
                        }
                    }
                } else {
                    for columns in columns {
                        for lane in 0..LANES {
                            lanes[lane] += term(own[lane], x[columns[lane] as usize]);
                        }
                    }
                }
                for lane in 0..LANES {
                    sums[rows[lane]] = lanes[lane];
                }
                first += LANES * length;
            }
        }
    }

    fn row_sum<const WEIGHTED: bool>(
        &self,
        span: Range<usize>,
        own: f64,
        x: &[f64],
        term: impl Fn(f64, f64) -> f64 + Copy,
    ) -> f64 {
        if span.len() > LONG_ROW {
            let middle = span.start.midpoint(span.end);
            let half = |span: Range<usize>| self.row_sum::<WEIGHTED>(span, own, x, term);
            return half(span.start..middle) + half(middle..span.end);
        }
        let entry = |place: usize, column: u32| if WEIGHTED { self.weights[place] } else { 1.0 } * term(own, x[column as usize]);
        let (mut lanes, (groups, rest)) = ([0.0; LANES], self.columns[span.clone()].as_chunks::<LANES>());
        for (first, columns) in span.clone().step_by(LANES).zip(groups) {
            (0..LANES).for_each(|lane| lanes[lane] += entry(first + lane, columns[lane]));
        }
        let rest = (span.end - rest.len()..).zip(rest);
        rest.fold(lanes.iter().sum(), |sum, (place, &column)| sum + entry(place, column))
    }
}

/// The numbers below `count` in a stable order of rising length, by a counting sort. Long rows stay unsorted, last.
fn by_length(count: usize, length: impl Fn(u16) -> usize) -> Vec<u16> {
    let (mut starts, class) = ([0; LONG_ROW + 3], |row: u16| length(row).min(LONG_ROW + 1));
    (0..count as u16).for_each(|row| starts[class(row) + 1] += 1);
    (1..starts.len()).for_each(|class| starts[class] += starts[class - 1]);
    let mut rows = vec![0; count];
    for row in 0..count as u16 {
        rows[starts[class(row)]] = row;
        starts[class(row)] += 1;
    }
    rows
}

/// The columns or the weights of the chunk that starts at row `first`, in the order that a product reads them.
fn arranged<T: Copy>(matrix: &Csr, entries: &[T], first: usize, mut rows: &[u16], runs: &[Run]) -> Vec<T> {
    let mut arranged = Vec::with_capacity((matrix.starts[first + rows.len()] - matrix.starts[first]) as usize);
    let of_row = |row: u16| &entries[matrix.span(first + usize::from(row))];
    for run in runs {
        let in_run;
        (in_run, rows) = rows.split_at(usize::from(run.count));
        if run.interleaved {
            for lanes in in_run.as_chunks::<LANES>().0.iter().map(|rows| rows.map(of_row)) {
                (0..run.length as usize).for_each(|place| arranged.extend(lanes.map(|entries| entries[place])));
            }
        } else {
            in_run.iter().for_each(|&row| arranged.extend(of_row(row)));
        }
    }
    arranged
}
