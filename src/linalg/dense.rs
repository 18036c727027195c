//! Dense matrices.

use std::ops::{Index, IndexMut};

use super::vector::add_scaled;

/// A dense matrix stored column by column, as LAPACK wants it.
#[derive(Clone, Debug)]
pub(crate) struct Dense {
    rows: usize,
    columns: usize,
    entries: Vec<f64>,
}

impl Dense {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![0.0; rows * columns] }
    }

    pub(crate) fn from_columns(rows: usize, columns: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Self {
        let mut dense = Self::zeros(rows, 0);
        columns.into_iter().for_each(|column| dense.push_column(column.as_ref()));
        dense
    }

    pub(crate) fn from_sparse(matrix: &sprs::CsMat<f64>) -> Self {
        let mut dense = Self::zeros(matrix.rows(), matrix.cols());
        for (value, position) in matrix {
            dense[position] = *value;
        }
        dense
    }

    /// The matrix of an operator, from its products with the unit vectors.
    pub(crate) fn from_operator(operator: &dyn super::Operator) -> Self {
        let size = operator.dimension();
        let (mut dense, mut unit) = (Self::zeros(size, size), vec![0.0; size]);
        for column in 0..size {
            unit[column] = 1.0;
            operator.apply(&unit, dense.column_mut(column));
            unit[column] = 0.0;
        }
        dense
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    pub(crate) fn column(&self, index: usize) -> &[f64] {
        &self.entries[index * self.rows..][..self.rows]
    }

    pub(crate) fn column_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.entries[index * self.rows..][..self.rows]
    }

    pub(crate) fn push_column(&mut self, column: &[f64]) {
        assert_eq!(column.len(), self.rows);
        self.entries.extend_from_slice(column);
        self.columns += 1;
    }

    /// Keeps the first `columns` columns.
    pub(crate) fn truncate(&mut self, columns: usize) {
        self.columns = self.columns.min(columns);
        self.entries.truncate(self.rows * self.columns);
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_columns(
            self.columns,
            (0..self.rows).map(|row| Vec::from_iter((0..self.columns).map(|column| self[(row, column)]))),
        )
    }

    /// The sum of the first few columns, each times its factor.
    pub(crate) fn combination(&self, factors: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.rows];
        factors.iter().enumerate().for_each(|(index, &factor)| add_scaled(&mut sum, factor, self.column(index)));
        sum
    }

    pub(crate) fn entries(&self) -> &[f64] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [f64] {
        &mut self.entries
    }
}

impl Index<(usize, usize)> for Dense {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.column(column)[row]
    }
}

impl IndexMut<(usize, usize)> for Dense {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.column_mut(column)[row]
    }
}

impl super::Operator for Dense {
    fn dimension(&self) -> usize {
        self.rows
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        y.copy_from_slice(&self.combination(x));
    }
}
