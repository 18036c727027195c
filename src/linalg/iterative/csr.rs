//! Compressed sparse rows.

use std::ops::Range;

use crate::linalg::lists::CountingSort;
use crate::linalg::vector::inverse_permutation;

/// The weights off the diagonal of a matrix, in compressed sparse rows.
#[derive(Debug)]
pub(crate) struct Csr {
    pub starts: Vec<u32>,
    pub columns: Vec<u32>,
    /// `None` if all are 1.
    pub weights: Option<Vec<f64>>,
}

impl Csr {
    /// The symmetric matrix with each weight at (i, j) and at (j, i). Each row has its entries in the order given.
    /// `sort` must have counted the entries of each row. Without `is_weighted`, the weights are taken to be 1.
    pub(crate) fn symmetric(
        mut sort: CountingSort,
        entries: impl Iterator<Item = ([u32; 2], f64)>,
        is_weighted: bool,
    ) -> Self {
        let mut columns = vec![0; sort.item_count()];
        let mut weights = is_weighted.then(|| vec![0.0; columns.len()]);
        for ([i, j], weight) in entries {
            let (in_i, in_j) = (sort.place(i), sort.place(j));
            (columns[in_i], columns[in_j]) = (j, i);
            if let Some(weights) = &mut weights {
                (weights[in_i], weights[in_j]) = (weight, weight);
            }
        }
        Self { starts: sort.into_starts(), columns, weights }
    }

    pub(crate) fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(crate) fn span(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The column and weight of each entry in a row.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.span(row).map(|entry| (self.columns[entry] as usize, self.weights.as_ref().map_or(1.0, |all| all[entry])))
    }

    /// The matrix whose row and column k are `order[k]` of this one.
    pub(crate) fn permuted(&self, order: &[u32]) -> Self {
        let position = inverse_permutation(order);
        let spans = || order.iter().map(|&row| self.span(row as usize));
        let (mut starts, mut columns) = (vec![0], Vec::with_capacity(self.columns.len()));
        for span in spans() {
            columns.extend(self.columns[span].iter().map(|&column| position[column as usize]));
            starts.push(columns.len() as u32);
        }
        let weights = self.weights.as_ref().map(|all| spans().flat_map(|span| &all[span]).copied().collect());
        Self { starts, columns, weights }
    }
}
