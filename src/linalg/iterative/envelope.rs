//! Exact L·D·Lᵀ factors of a matrix in envelope (skyline) storage, for matrices of small bandwidth.

use super::chunks::chunk_dot;
use super::matrix::{Csr, SddMatrix};
use super::preconditioner::Preconditioner;
use super::problem::Eigenproblem;
use crate::linalg::vector::add_scaled;

/// A pivot below this fraction of its diagonal entry is rounding error.
const LEAST_PIVOT: f64 = 4.0 * f64::EPSILON;

/// The size and the cost of the factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EnvelopeCost {
    pub entries: f64,
    /// An upper bound on the multiplications.
    pub work: f64,
}

impl EnvelopeCost {
    pub(crate) fn of(off_diagonal: &Csr) -> Self {
        let starts = row_starts(off_diagonal);
        // Each entry of a row takes a dot product with an earlier row, no longer than the shorter of the two.
        let work = |row: usize| {
            let width = starts[row + 1] - starts[row];
            (width as f64 * width as f64 / 2.0).min((starts[row] - starts[row - width]) as f64) + width as f64
        };
        Self { entries: starts[off_diagonal.rows()] as f64, work: (0..off_diagonal.rows()).map(work).sum() }
    }
}

/// Where each row of L starts, if it holds everything from its first nonzero up to the diagonal.
fn row_starts(off_diagonal: &Csr) -> Vec<usize> {
    let mut starts = Vec::with_capacity(off_diagonal.rows() + 1);
    starts.push(0);
    for row in 0..off_diagonal.rows() {
        let first =
            off_diagonal.columns[off_diagonal.span(row)].iter().fold(row, |first, &column| first.min(column as usize));
        starts.push(starts[row] + row - first);
    }
    starts
}

pub(crate) struct Envelope {
    starts: Vec<usize>,
    lower: Vec<f64>,
    inverse_pivots: Vec<f64>,
}

impl Envelope {
    /// Factors K. If it is singular, the last unknown is held at zero.
    pub(crate) fn new(matrix: &SddMatrix) -> Self {
        let mut factors = Self::eliminate(matrix, |_| 0.0, |pivot, least| pivot.max(least));
        if matrix.singular {
            factors.inverse_pivots[matrix.order() - 1] = 0.0;
        }
        factors
    }

    /// Factors K − shift·M, provided that the shift is below every eigenvalue that is not locked.
    /// By Sylvester's law of inertia, the negative pivots count the eigenvalues below the shift.
    pub(crate) fn shifted(problem: &Eigenproblem, shift: f64) -> Option<Self> {
        let guard = |pivot: f64, least: f64| pivot.abs().max(least).copysign(pivot);
        let factors = Self::eliminate(&problem.matrix, |row| shift * problem.mass[row], guard);
        let below = factors.inverse_pivots.iter().filter(|&&inverse| inverse < 0.0).count();
        (below <= problem.locked.len()).then_some(factors)
    }

    fn eliminate(matrix: &SddMatrix, shift: impl Fn(usize) -> f64, guard: impl Fn(f64, f64) -> f64) -> Self {
        let starts = row_starts(&matrix.off_diagonal);
        let (mut lower, mut inverse_pivots) = (vec![0.0; starts[matrix.order()]], Vec::with_capacity(matrix.order()));
        for row in 0..matrix.order() {
            let (done, entries) = lower[..starts[row + 1]].split_at_mut(starts[row]);
            let first = row - entries.len();
            for (column, weight) in matrix.off_diagonal.row(row).filter(|&(column, _)| column < row) {
                entries[column - first] = -matrix.sign * weight;
            }
            for place in 1..entries.len() {
                let other = &done[starts[first + place]..starts[first + place + 1]];
                let shared = place.min(other.len());
                entries[place] -= chunk_dot(&entries[place - shared..place], &other[other.len() - shared..]);
            }
            let mut pivot = matrix.diagonal[row] - shift(row);
            for (entry, inverse) in entries.iter_mut().zip(&inverse_pivots[first..]) {
                pivot -= *entry * *entry * inverse;
                *entry *= inverse;
            }
            inverse_pivots.push(guard(pivot, LEAST_PIVOT * matrix.diagonal[row] + f64::MIN_POSITIVE).recip());
        }
        Self { starts, lower, inverse_pivots }
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.lower[self.starts[row]..self.starts[row + 1]]
    }
}

impl Preconditioner for Envelope {
    fn apply(&mut self, residual: &[f64], x: &mut [f64]) {
        for (row, entry) in residual.iter().enumerate() {
            let entries = self.row(row);
            x[row] = entry - chunk_dot(entries, &x[row - entries.len()..row]);
        }
        x.iter_mut().zip(&self.inverse_pivots).for_each(|(entry, inverse)| *entry *= inverse);
        for row in (0..x.len()).rev() {
            let (entries, solved) = (self.row(row), x[row]);
            add_scaled(&mut x[row - entries.len()..row], -solved, entries);
        }
    }
}
