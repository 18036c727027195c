//! The one thing that solvers ask of a matrix: its product with vectors.

use rayon::prelude::*;

/// A square linear map.
pub(crate) trait Operator: Sync {
    fn dimension(&self) -> usize;

    /// y = T·x
    fn apply(&self, x: &[f64], y: &mut [f64]);

    /// T·x in a new vector.
    fn image(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; self.dimension()];
        self.apply(x, &mut y);
        y
    }
}

impl Operator for sprs::CsMat<f64> {
    fn dimension(&self) -> usize {
        self.rows()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        assert!(self.is_csr() && x.len() == self.cols() && y.len() == self.rows());
        for (row, entry) in self.outer_iterator().zip(y) {
            *entry = row.indices().iter().zip(row.data()).fold(0.0, |sum, (&column, value)| sum + value * x[column]);
        }
    }
}

/// y = `matrix`·x on all threads, for a matrix that is stored by rows. Unlike `apply`, it must not run under ARPACK.
pub(crate) fn parallel_product(matrix: &sprs::CsMat<f64>, x: &[f64], y: &mut [f64]) {
    const ROWS: usize = 4096;
    assert!(matrix.is_csr() && x.len() == matrix.cols() && y.len() == matrix.rows());
    let (starts, columns, entries) = (matrix.proper_indptr(), matrix.indices(), matrix.data());
    y.par_chunks_mut(ROWS).enumerate().for_each(|(chunk, sums)| {
        for (sum, row) in sums.iter_mut().zip(starts[chunk * ROWS..].windows(2)) {
            let terms = columns[row[0]..row[1]].iter().zip(&entries[row[0]..row[1]]);
            *sum = terms.fold(0.0, |sum, (&column, entry)| sum + entry * x[column]);
        }
    });
}

/// C·T·C⁻¹ for a diagonal C. It has T's eigenvalues, and turns the inner product xᵀC²y into the plain one.
pub(crate) struct Rescaled<'a, T> {
    pub inner: &'a T,
    /// The diagonal of C; none for the identity.
    pub scales: Option<Vec<f64>>,
}

impl<T: Operator> Operator for Rescaled<'_, T> {
    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        let Some(scales) = &self.scales else { return self.inner.apply(x, y) };
        let unscaled: Vec<f64> = x.iter().zip(scales).map(|(entry, scale)| entry / scale).collect();
        self.inner.apply(&unscaled, y);
        y.iter_mut().zip(scales).for_each(|(entry, scale)| *entry *= scale);
    }
}
