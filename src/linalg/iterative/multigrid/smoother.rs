//! Hybrid Gauss–Seidel: blocks of rows are swept in parallel, and each uses the old values of the others.
//! It converges for a diagonally dominant matrix.

use rayon::prelude::*;

use crate::linalg::iterative::chunks::fill;
use crate::linalg::iterative::matrix::{Csr, SddMatrix};

/// A matrix with fewer rows than the first number is one block. No block has more than the second.
const BLOCK_ROWS: (usize, usize) = (1 << 12, 1 << 17);

/// The matrix is held in two halves, because a sweep from zero needs only one and its residual only the other.
pub(super) struct Smoother {
    /// The entries in the columns of earlier rows of the same block.
    earlier: Csr,
    others: Csr,
    sign: f64,
    inverse_diagonal: Vec<f64>,
    block_rows: usize,
}

impl Smoother {
    pub(super) fn new(matrix: &SddMatrix) -> Self {
        let order = matrix.order();
        let blocks = if order < BLOCK_ROWS.0 { 1 } else { order.div_ceil(BLOCK_ROWS.1).next_multiple_of(2) };
        let block_rows = order.div_ceil(blocks);
        let half = |earlier: bool| {
            matrix.off_diagonal.filtered(|row| {
                let before = row - row % block_rows..row;
                move |column| before.contains(&column) == earlier
            })
        };
        let (earlier, others) = rayon::join(|| half(true), || half(false));
        let inverse_diagonal = matrix.diagonal.iter().map(|entry| entry.recip()).collect();
        Self { earlier, others, sign: matrix.sign, inverse_diagonal, block_rows }
    }

    /// One forward sweep from zero, and the residual that it leaves.
    pub(super) fn forward(&self, rhs: &[f64], x: &mut [f64], residual: &mut [f64]) {
        self.in_blocks(x, |first, block| {
            for place in 0..block.len() {
                let neighbours = self.earlier.gather(first + place, |column| block[column - first]);
                block[place] = self.relaxed(first + place, rhs, neighbours);
            }
        });
        let x = &*x;
        fill(residual, |rows, chunk| {
            for (row, entry) in rows.zip(chunk) {
                *entry = self.sign * self.others.gather(row, |column| x[column]);
            }
        });
    }

    /// One backward sweep from `old`.
    pub(super) fn backward(&self, rhs: &[f64], old: &[f64], x: &mut [f64]) {
        self.in_blocks(x, |first, block| {
            for place in (0..block.len()).rev() {
                let newest = |column: usize| *block.get(column.wrapping_sub(first)).unwrap_or_else(|| &old[column]);
                let row = first + place;
                let neighbours = self.earlier.gather(row, |column| old[column]) + self.others.gather(row, newest);
                block[place] = self.relaxed(row, rhs, neighbours);
            }
        });
    }

    #[inline(always)]
    fn relaxed(&self, row: usize, rhs: &[f64], neighbours: f64) -> f64 {
        (rhs[row] + self.sign * neighbours) * self.inverse_diagonal[row]
    }

    /// Calls `sweep` on each block, with its first row.
    fn in_blocks(&self, x: &mut [f64], sweep: impl Fn(usize, &mut [f64]) + Sync) {
        let blocks = x.par_chunks_mut(self.block_rows).enumerate();
        blocks.for_each(|(index, block)| sweep(index * self.block_rows, block));
    }
}
