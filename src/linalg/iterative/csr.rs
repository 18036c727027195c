//! Compressed sparse rows.

use std::ops::Range;

/// The weights off the diagonal of a matrix, in compressed sparse rows.
#[derive(Debug)]
pub(crate) struct Csr {
    pub starts: Vec<u32>,
    pub columns: Vec<u32>,
    /// `None` if all are 1.
    pub weights: Option<Vec<f64>>,
}

impl Csr {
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
        let mut position = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&row, place)| position[row as usize] = place);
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
