//! Parallel passes over long vectors, a chunk at a time, so that several steps share one trip to memory.

use std::ops::Range;

use rayon::prelude::*;

use crate::linalg::native::widely;
use crate::linalg::vector::{add_scaled, sum_by};

/// The rows in a chunk: a few chunks fit the nearest cache.
pub(super) const CHUNK: usize = 1024;
/// Fewer chunks than this are not worth handing to another thread. Tasks are kept near this size, because chunks with
/// hubs take far longer than others.
const CHUNKS_PER_TASK: usize = 4;

/// Calls `fill` on each chunk of `output`, with its rows.
pub(super) fn fill(output: &mut [f64], fill: impl Fn(Range<usize>, &mut [f64]) + Sync) {
    fill_and_sum(output, |rows, chunk| {
        fill(rows, chunk);
        Vec::new()
    });
}

/// As `fill`, and adds up the lists that the chunks return.
pub(super) fn fill_and_sum(output: &mut [f64], fill: impl Fn(Range<usize>, &mut [f64]) -> Vec<f64> + Sync) -> Vec<f64> {
    let chunks =
        output.par_chunks_mut(CHUNK).with_min_len(CHUNKS_PER_TASK).with_max_len(2 * CHUNKS_PER_TASK).enumerate();
    total(chunks.map(|(index, chunk)| fill(index * CHUNK..index * CHUNK + chunk.len(), chunk)).collect())
}

/// Calls `fill` on the same chunk of all `outputs` at once, with its rows.
pub(super) fn fill_each(outputs: &mut [Vec<f64>], fill: impl Fn(Range<usize>, &mut [&mut [f64]]) + Sync) {
    let (width, length) = (outputs.len(), outputs[0].len());
    let mut cursors: Vec<_> = outputs.iter_mut().map(|output| output.chunks_mut(CHUNK)).collect();
    let mut chunks = Vec::with_capacity(width * length.div_ceil(CHUNK));
    (0..length.div_ceil(CHUNK)).for_each(|_| chunks.extend(cursors.iter_mut().filter_map(Iterator::next)));
    let groups =
        chunks.par_chunks_mut(width).with_min_len(CHUNKS_PER_TASK).with_max_len(2 * CHUNKS_PER_TASK).enumerate();
    groups.for_each(|(index, chunks)| fill(index * CHUNK..index * CHUNK + chunks[0].len(), chunks));
}

/// Adds up the lists that `terms` returns for the chunks of `length` rows.
pub(super) fn sum(length: usize, terms: impl Fn(Range<usize>) -> Vec<f64> + Sync) -> Vec<f64> {
    let chunks =
        (0..length.div_ceil(CHUNK)).into_par_iter().with_min_len(CHUNKS_PER_TASK).with_max_len(2 * CHUNKS_PER_TASK);
    total(chunks.map(|index| terms(index * CHUNK..length.min((index + 1) * CHUNK))).collect())
}

/// Adds up the chunks' lists entry by entry, in a fixed order so that threads do not change the result.
fn total(lists: Vec<Vec<f64>>) -> Vec<f64> {
    (0..lists[0].len()).map(|index| sum_by(lists.len(), |chunk| lists[chunk][index])).collect()
}

/// Σ term(xᵢ, yᵢ), in eight partial sums that the compiler can vectorise.
#[inline(always)]
pub(super) fn chunk_sum(x: &[f64], y: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((x_groups, x_rest), (y_groups, y_rest)) = (x.as_chunks::<8>(), y[..x.len()].as_chunks::<8>());
    let lanes = widely(
        #[inline(always)]
        || {
            let mut lanes = [0.0; 8];
            for (x, y) in x_groups.iter().zip(y_groups) {
                for lane in 0..8 {
                    lanes[lane] += term(x[lane], y[lane]);
                }
            }
            lanes
        },
    );
    x_rest.iter().zip(y_rest).fold(lanes.iter().sum(), |sum, (&x, &y)| sum + term(x, y))
}

#[inline(never)]
pub(super) fn chunk_dot(x: &[f64], y: &[f64]) -> f64 {
    chunk_sum(x, y, |x, y| x * y)
}

/// The dot product of `chunk` with the same rows of each of `vectors`.
pub(super) fn overlaps(vectors: &[Vec<f64>], rows: &Range<usize>, chunk: &[f64]) -> Vec<f64> {
    vectors.iter().map(|vector| chunk_dot(&vector[rows.clone()], chunk)).collect()
}

/// Adds `sign` times a combination of `vectors` to one chunk.
pub(super) fn add_combination(
    chunk: &mut [f64],
    sign: f64,
    factors: &[f64],
    vectors: &[impl AsRef<[f64]>],
    rows: &Range<usize>,
) {
    // Four at a time, since one at a time is limited by the stores.
    let (groups, rest) = factors.as_chunks::<4>();
    for (factors, vectors) in groups.iter().zip(vectors.as_chunks::<4>().0) {
        let (factors, [a, b, c, d]) =
            (factors.map(|factor| sign * factor), vectors.each_ref().map(|v| &v.as_ref()[rows.start..][..chunk.len()]));
        widely(
            #[inline(always)]
            || {
                for ((((entry, a), b), c), d) in chunk.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                    *entry += (factors[0] * a + factors[1] * b) + (factors[2] * c + factors[3] * d);
                }
            },
        );
    }
    for (factor, vector) in rest.iter().zip(&vectors[4 * groups.len()..]) {
        add_scaled(chunk, sign * factor, &vector.as_ref()[rows.clone()]);
    }
}

/// The vector of join(xᵢ, yᵢ).
pub(super) fn zip_with(x: &[f64], y: &[f64], join: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    x.iter().zip(y).map(|(&x, &y)| join(x, y)).collect()
}
