//! The eigenvalues of a symmetric band matrix, with no vectors.
//!
//! Each sweep of Householder reflections makes one column tridiagonal, and chases the bulge that this causes down the
//! band (Lang's method). LAPACK's `dsytrd_sb2st` does the same through many small calls of BLAS, several times slower.

use crate::linalg::Dense;
use crate::linalg::native::{Kernel, multiply_add, reduce_to_band, tridiagonal_eigenvalues, vectorised};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// This many sweeps go down the band together, one block apart, so that a block is used again while it is in the cache.
const SWEEPS_TOGETHER: usize = 4;
/// A vector whose squares sum to less than this counts as 0.
const NEGLIGIBLE: f64 = 1e-290;

/// The lower half of a symmetric band matrix, column by column, with room for a bulge as wide as the band.
pub(crate) struct Band {
    order: usize,
    width: usize,
    entries: Vec<f64>,
}

impl Band {
    /// `width` is the number of diagonals under the main one, at least 1.
    pub(crate) fn zeros(order: usize, width: usize) -> Self {
        Self { order, width, entries: vec![0.0; 2 * width * order] }
    }

    /// A band of at most this width with the eigenvalues of a symmetric matrix, of which the lower triangle is read.
    pub(crate) fn similar_to(matrix: Dense, width: usize) -> Result<Self> {
        let (order, width) = (matrix.rows(), width.min(matrix.rows()));
        let (reduced, mut band) = (reduce_to_band(matrix, width)?, Self::zeros(order, width));
        (0..order).for_each(|column| band.part(column, column, width + 1).copy_from_slice(reduced.column(column)));
        Ok(band)
    }

    /// `length` entries of a column, from `row` down. That must be on the diagonal or under it.
    #[inline(always)]
    pub(crate) fn part(&mut self, row: usize, column: usize, length: usize) -> &mut [f64] {
        &mut self.entries[2 * self.width * column + (row - column)..][..length]
    }

    /// All eigenvalues, in ascending order.
    pub(crate) fn eigenvalues(mut self, progress: &Progress) -> Result<Vec<f64>> {
        let order = self.order;
        for first in (0..if self.width > 1 { order.saturating_sub(2) } else { 0 }).step_by(SWEEPS_TOGETHER) {
            progress.step("reducing the band", first as u64, Some(order as u64))?;
            vectorised(Sweeps { band: &mut self, first });
        }
        let diagonal = |offset: usize| self.entries.iter().skip(offset).step_by(2 * self.width).copied().collect();
        tridiagonal_eigenvalues(diagonal(0), diagonal(1))
    }
}

/// The sweeps for the columns from `first` on.
struct Sweeps<'a> {
    band: &'a mut Band,
    first: usize,
}

impl Kernel for Sweeps<'_> {
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { band, first } = self;
        let columns = first..(first + SWEEPS_TOGETHER).min(band.order - 2);
        let mut reflections: Vec<Reflection> = columns.map(|_| Reflection::default()).collect();
        let (mut next, mut work) = (Reflection::default(), vec![0.0; band.width]);
        for turn in 0..SWEEPS_TOGETHER + (band.order - first) / band.width {
            for (sweep, reflection) in reflections.iter_mut().enumerate() {
                if sweep == turn {
                    reflection.clear_column(band, first + sweep + 1, first + sweep);
                }
                if !reflection.vector.is_empty() {
                    reflection.apply_to_diagonal_block::<FUSED>(band, &mut work);
                    reflection.pass_down::<FUSED>(band, &mut next, &mut work);
                    std::mem::swap(reflection, &mut next);
                }
            }
        }
    }
}

/// H = I − factor·vvᵀ, on the rows from `start`. It has no rows once its sweep has left the band.
#[derive(Default)]
struct Reflection {
    start: usize,
    vector: Vec<f64>,
    factor: f64,
}

impl Reflection {
    /// Becomes the reflection that clears a column under the row `start`, and applies it to that column.
    #[inline(always)]
    fn clear_column(&mut self, band: &mut Band, start: usize, column: usize) {
        let x = band.part(start, column, band.width.min(band.order - start));
        (self.start, self.factor) = (start, 0.0);
        self.vector.clear();
        self.vector.extend_from_slice(x);
        let Some((head, tail)) = x.split_first_mut() else { return };
        let squares = dot::<false>(tail, tail);
        if squares > NEGLIGIBLE {
            let image = -(*head * *head + squares).sqrt().copysign(*head);
            let scale = 1.0 / (*head - image);
            self.vector.iter_mut().for_each(|entry| *entry *= scale);
            (self.vector[0], self.factor, *head) = (1.0, (image - *head) / image, image);
        }
        tail.fill(0.0);
    }

    /// D becomes HDH = D − vwᵀ − wvᵀ.
    #[inline(always)]
    fn apply_to_diagonal_block<const FUSED: bool>(&self, band: &mut Band, work: &mut [f64]) {
        let (v, start) = (&self.vector[..], self.start);
        let w = &mut work[..v.len()];
        w.fill(0.0);
        for j in 0..v.len() {
            let column = band.part(start + j, start + j, v.len() - j);
            w[j] += dot::<FUSED>(column, &v[j..]);
            add_multiple::<FUSED>(&mut w[j + 1..], v[j], &column[1..]);
        }
        w.iter_mut().for_each(|entry| *entry *= self.factor);
        add_multiple::<FUSED>(w, -0.5 * self.factor * dot::<FUSED>(w, v), v);
        for j in 0..v.len() {
            subtract_two::<FUSED>(band.part(start + j, start + j, v.len() - j), w[j], &v[j..], v[j], &w[j..]);
        }
    }

    /// The block B under the diagonal one becomes H'BH, where H' clears the first column of BH and is left in `next`.
    #[inline(always)]
    fn pass_down<const FUSED: bool>(&self, band: &mut Band, next: &mut Self, work: &mut [f64]) {
        let (v, start) = (&self.vector[..], self.start);
        let top = start + v.len();
        let height = band.width.min(band.order - top);
        // BH = B − yvᵀ
        let y = &mut work[..height];
        y.fill(0.0);
        for (j, entry) in v.iter().enumerate() {
            add_multiple::<FUSED>(y, self.factor * entry, band.part(top, start + j, height));
        }
        add_multiple::<FUSED>(band.part(top, start, height), -v[0], y);
        next.clear_column(band, top, start);
        let along_y = dot::<FUSED>(&next.vector, y);
        for (j, &entry) in v.iter().enumerate().skip(1) {
            let column = band.part(top, start + j, height);
            let along = next.factor * (dot::<FUSED>(&next.vector, column) - entry * along_y);
            subtract_two::<FUSED>(column, entry, y, along, &next.vector);
        }
    }
}

#[inline(always)]
fn dot<const FUSED: bool>(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let mut sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        sum = multiply_add::<FUSED>(a, b, sum);
    }
    sum
}

/// y += a·x
#[inline(always)]
fn add_multiple<const FUSED: bool>(y: &mut [f64], a: f64, x: &[f64]) {
    for (y, &x) in y.iter_mut().zip(x) {
        *y = multiply_add::<FUSED>(a, x, *y);
    }
}

/// z −= a·x + b·y
#[inline(always)]
fn subtract_two<const FUSED: bool>(z: &mut [f64], a: f64, x: &[f64], b: f64, y: &[f64]) {
    for ((z, &x), &y) in z.iter_mut().zip(x).zip(y) {
        *z = multiply_add::<FUSED>(-b, y, multiply_add::<FUSED>(-a, x, *z));
    }
}

#[cfg(test)]
mod tests {
    use super::Band;
    use crate::linalg::Dense;
    use crate::linalg::native::symmetric_eigenvalues;
    use crate::support::progress::Progress;
    use crate::support::random::{random_vector, seeded};

    #[test]
    fn both_stages_keep_the_eigenvalues() {
        for (order, width) in [(1, 1), (2, 1), (3, 2), (9, 1), (9, 2), (9, 8), (23, 5), (24, 6), (100, 17), (130, 40)] {
            let (mut band, mut dense) = (Band::zeros(order, width), Dense::zeros(order, order));
            for column in 0..order {
                // Every third column is empty, so that some reflections have nothing to clear.
                let mut entries = random_vector(&mut seeded(column as u64), (width + 1).min(order - column));
                entries.iter_mut().for_each(|entry| *entry *= (column % 3) as f64);
                band.part(column, column, entries.len()).copy_from_slice(&entries);
                dense.column_mut(column)[column..][..entries.len()].copy_from_slice(&entries);
            }
            let from_dense = Band::similar_to(dense.clone(), 3).unwrap();
            let expected = symmetric_eigenvalues(dense).unwrap();
            for band in [band, from_dense] {
                let values = band.eigenvalues(&Progress::default()).unwrap();
                assert!((0..order).all(|k| (values[k] - expected[k]).abs() < 1e-12), "{order}, {width}");
            }
        }
    }
}
