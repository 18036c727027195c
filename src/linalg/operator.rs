//! The one thing that solvers ask of a matrix: its product with vectors.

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
