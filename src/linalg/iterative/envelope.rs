//! Exact L·D·Lᵀ factors of a matrix in envelope (skyline) storage, for matrices of small bandwidth.

use rayon::prelude::*;

use super::chunks::{CHUNK, chunk_dot};
use super::csr::Csr;
use super::matrix::SddMatrix;
use super::preconditioner::Preconditioner;
use crate::linalg::vector::add_scaled;

/// A pivot below this fraction of its diagonal entry is rounding error.
const LEAST_PIVOT: f64 = 4.0 * f64::EPSILON;

/// The number of entries that the factors of this pattern would have.
pub(crate) fn envelope_entries(matrix: &Csr) -> f64 {
    (0..matrix.rows()).into_par_iter().with_min_len(CHUNK).map(|row| width(matrix, row)).sum::<usize>() as f64
}

/// How far left of the diagonal the first nonzero of a row is.
fn width(matrix: &Csr, row: usize) -> usize {
    row - matrix.columns[matrix.span(row)].iter().fold(row, |first, &column| first.min(column as usize))
}

/// Where each row of L starts, if it holds everything from its first nonzero up to the diagonal.
fn row_starts(off_diagonal: &Csr) -> Vec<usize> {
    let mut starts = Vec::with_capacity(off_diagonal.rows() + 1);
    starts.push(0);
    for row in 0..off_diagonal.rows() {
        starts.push(starts[row] + width(off_diagonal, row));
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
            let mut pivot = matrix.diagonal[row];
            for (entry, inverse) in entries.iter_mut().zip(&inverse_pivots[first..]) {
                pivot -= *entry * *entry * inverse;
                *entry *= inverse;
            }
            inverse_pivots.push(pivot.max(LEAST_PIVOT * matrix.diagonal[row] + f64::MIN_POSITIVE).recip());
        }
        if matrix.singular {
            inverse_pivots[matrix.order() - 1] = 0.0;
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
