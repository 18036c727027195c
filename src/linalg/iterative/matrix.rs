//! Sparse, symmetric, diagonally dominant matrices.

use std::ops::Range;
use std::sync::Arc;

/// Longer rows are summed pairwise, because the rounding errors of many equal terms would add up.
const LONG_ROW: usize = 128;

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

    /// The entries whose columns pass the test that `test_for` gives for their row. They need not be symmetric.
    pub(super) fn filtered<Test: Fn(usize) -> bool>(&self, test_for: impl Fn(usize) -> Test) -> Self {
        let (mut starts, mut columns) = (Vec::with_capacity(self.starts.len()), Vec::new());
        let mut weights = self.weights.as_ref().map(|_| Vec::new());
        starts.push(0);
        for row in 0..self.rows() {
            let test = test_for(row);
            for (column, weight) in self.row(row).filter(|&(column, _)| test(column)) {
                columns.push(column as u32);
                weights.iter_mut().for_each(|weights| weights.push(weight));
            }
            starts.push(columns.len() as u32);
        }
        Self { starts, columns, weights }
    }

    /// Σ weight · `term(column)` over a row.
    #[inline(always)]
    pub(super) fn gather(&self, row: usize, term: impl Fn(usize) -> f64) -> f64 {
        self.sum(self.span(row), |column, weight| weight * term(column))
    }

    #[inline(always)]
    fn sum(&self, span: Range<usize>, term: impl Fn(usize, f64) -> f64) -> f64 {
        // These are plain loops because the compiler does not inline `Iterator::sum` here.
        let (columns, mut sum) = (&self.columns[span.clone()], -0.0);
        if let Some(weights) = &self.weights {
            for (&column, &weight) in columns.iter().zip(&weights[span]) {
                sum += term(column as usize, weight);
            }
        } else {
            for &column in columns {
                sum += term(column as usize, 1.0);
            }
        }
        sum
    }

    #[inline(never)]
    fn long_sum(&self, span: Range<usize>, term: impl Fn(usize, f64) -> f64 + Copy) -> f64 {
        if span.len() <= LONG_ROW {
            return self.sum(span, term);
        }
        let middle = span.start.midpoint(span.end);
        self.long_sum(span.start..middle, term) + self.long_sum(middle..span.end, term)
    }
}

/// A symmetric, diagonally dominant matrix K, with Kᵢⱼ = −`sign`·wᵢⱼ and Kᵢᵢ = Σⱼ|wᵢⱼ| + `excess`ᵢ.
#[derive(Clone, Debug)]
pub(crate) struct SddMatrix {
    pub off_diagonal: Arc<Csr>,
    /// 1 for a Laplacian, −1 for a signless Laplacian.
    pub sign: f64,
    /// Never negative. `None` if all are 0.
    pub excess: Option<Arc<Vec<f64>>>,
    pub diagonal: Arc<Vec<f64>>,
    /// Whether K has a null vector. It has no more than one.
    pub singular: bool,
}

impl SddMatrix {
    pub(crate) fn order(&self) -> usize {
        self.diagonal.len()
    }

    pub(super) fn excess_at(&self, row: usize) -> f64 {
        self.excess.as_ref().map_or(0.0, |excess| excess[row])
    }

    /// Some rows of K·x, for positive weights. It sums differences, so it stays accurate when x is nearly null.
    pub(super) fn multiply(&self, rows: Range<usize>, x: &[f64], image: &mut [f64]) {
        if self.sign > 0.0 {
            self.sum_rows(rows.clone(), x, image, |own, other| own - other);
        } else {
            self.sum_rows(rows.clone(), x, image, |own, other| own + other);
        }
        if let Some(excess) = &self.excess {
            image
                .iter_mut()
                .zip(excess[rows.clone()].iter().zip(&x[rows]))
                .for_each(|(y, (excess, x))| *y += excess * x);
        }
    }

    fn sum_rows(&self, rows: Range<usize>, x: &[f64], image: &mut [f64], across: impl Fn(f64, f64) -> f64 + Copy) {
        let off_diagonal = &*self.off_diagonal;
        for ((ends, &own), entry) in off_diagonal.starts[rows.start..].windows(2).zip(&x[rows]).zip(image) {
            let span = ends[0] as usize..ends[1] as usize;
            let term = move |column: usize, weight: f64| weight * across(own, x[column]);
            *entry =
                if span.len() <= LONG_ROW { off_diagonal.sum(span, term) } else { off_diagonal.long_sum(span, term) };
        }
    }

    /// One entry of K·x, for weights of either sign.
    #[inline(always)]
    pub(super) fn row_product(&self, row: usize, x: &[f64]) -> f64 {
        self.diagonal[row] * x[row] - self.sign * self.off_diagonal.gather(row, |column| x[column])
    }
}
