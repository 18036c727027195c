//! Aggregates of strongly coupled rows, and the coarse matrix that has one row for each.

use std::sync::Arc;

use rayon::prelude::*;

use crate::linalg::iterative::csr::Csr;
use crate::linalg::iterative::matrix::SddMatrix;
use crate::linalg::iterative::sliced::Sliced;
use crate::linalg::lists::Lists;

/// A row joins an aggregate only if its coupling to it is at least this fraction of both its own largest weight and
/// that of the aggregate's first row.
const STRONG: f64 = 0.3;
const ROWS_PER_TASK: usize = 4096;

/// An index and a sign, packed in 32 bits.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct SignedIndex(u32);

impl SignedIndex {
    const NONE: Self = Self(u32::MAX);

    fn new(index: usize, sign: f64) -> Self {
        Self((index as u32) << 1 | u32::from(sign < 0.0))
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline(always)]
    pub(super) fn apply_sign(self, value: f64) -> f64 {
        f64::from_bits(value.to_bits() ^ u64::from(self.0) << 63)
    }
}

/// A partition of the rows, such that a vector with a small xᵀKx is nearly constant on each part, up to the signs.
pub(super) struct Aggregates {
    pub of_row: Vec<SignedIndex>,
    /// The rows in each aggregate.
    pub members: Lists<SignedIndex>,
}

impl Aggregates {
    /// Grows each aggregate from the first free row to `size` rows, always by the row most strongly coupled to it.
    pub(super) fn new(matrix: &SddMatrix, size: usize) -> Self {
        let off_diagonal = &*matrix.off_diagonal;
        let heaviest = |row: usize| match &off_diagonal.weights {
            None => 1.0,
            Some(weights) => {
                weights[off_diagonal.span(row)].iter().fold(0.0, |best: f64, weight| best.max(weight.abs()))
            }
        };
        let mut of_row = vec![SignedIndex::NONE; matrix.order()];
        let (mut strengths, mut candidates, mut count) = (vec![0.0; matrix.order()], Vec::new(), 0);
        for seed in 0..matrix.order() {
            if of_row[seed] != SignedIndex::NONE {
                continue;
            }
            let (mut newest, mut members, seed_weight) = (seed, 1, heaviest(seed));
            of_row[seed] = SignedIndex::new(count, 1.0);
            while members < size {
                for (column, weight) in
                    off_diagonal.row(newest).filter(|&(column, _)| of_row[column] == SignedIndex::NONE)
                {
                    if strengths[column] == 0.0 {
                        candidates.push((column, STRONG * heaviest(column).max(seed_weight)));
                    }
                    strengths[column] += of_row[newest].apply_sign(matrix.sign * weight);
                }
                let Some(best) = strongest_candidate(&candidates, &strengths) else { break };
                of_row[best] = SignedIndex::new(count, std::mem::take(&mut strengths[best]));
                (newest, members) = (best, members + 1);
            }
            candidates.drain(..).for_each(|(column, _)| strengths[column] = 0.0);
            match (members == 1).then(|| nearest_aggregate(matrix, &of_row, seed)).flatten() {
                Some(aggregate) => of_row[seed] = aggregate,
                None => count += 1,
            }
        }
        let member = |(row, aggregate): (usize, &SignedIndex)| {
            (aggregate.index() as u32, SignedIndex::new(row, aggregate.apply_sign(1.0)))
        };
        Self { members: Lists::grouped(count, of_row.iter().enumerate().map(member)), of_row }
    }

    pub(super) fn count(&self) -> usize {
        self.members.starts.len() - 1
    }

    /// Pᵀ·K·P, where P copies each aggregate's value to its members.
    pub(super) fn galerkin_product(&self, matrix: &SddMatrix) -> SddMatrix {
        let workspace = || (Vec::new(), vec![0; self.count()]);
        let tasks =
            (0..self.count().div_ceil(ROWS_PER_TASK)).into_par_iter().map_init(workspace, |(outward, places), task| {
                let mut rows = Rows::default();
                for aggregate in task * ROWS_PER_TASK..self.count().min((task + 1) * ROWS_PER_TASK) {
                    self.galerkin_row(matrix, aggregate, outward, places, &mut rows);
                }
                rows
            });
        let parts: Vec<Rows> = tasks.collect();
        let mut starts = vec![0];
        parts.iter().flat_map(|part| &part.lengths).for_each(|length| starts.push(starts[starts.len() - 1] + length));
        let joined = |field: fn(&Rows) -> &[f64]| parts.iter().map(field).collect::<Vec<_>>().concat();
        let columns = parts.iter().map(|part| &part.columns[..]).collect::<Vec<_>>().concat();
        let off_diagonal = Csr { starts, columns, weights: Some(joined(|part| &part.weights)) };
        SddMatrix {
            sliced: Arc::new(Sliced::new(&off_diagonal)),
            off_diagonal: Arc::new(off_diagonal),
            tree: Arc::default(),
            sign: 1.0,
            excess: Some(Arc::new(joined(|part| &part.excess))),
            diagonal: Arc::new(joined(|part| &part.diagonal)),
            singular: matrix.singular,
        }
    }

    /// Appends one row of Pᵀ·K·P to `rows`; `outward` and `places` are workspace: each other aggregate with the
    /// sum of its weights and of their sizes, and its place in that list. The diagonal is built from terms that are never
    /// negative, so a tiny excess is not lost to cancellation.
    fn galerkin_row(
        &self,
        matrix: &SddMatrix,
        aggregate: usize,
        outward: &mut Vec<(u32, f64, f64)>,
        places: &mut [u32],
        rows: &mut Rows,
    ) {
        let (mut excess, mut linked, first) = (0.0, 0.0, rows.columns.len());
        outward.clear();
        for member in self.members.get(aggregate) {
            excess += matrix.excess_at(member.index());
            for (column, weight) in matrix.off_diagonal.row(member.index()) {
                let other = self.of_row[column];
                let weight = other.apply_sign(member.apply_sign(matrix.sign * weight));
                if other.index() == aggregate {
                    excess += weight.abs() - weight;
                    continue;
                }
                let place = &mut places[other.index()];
                match outward.get_mut(*place as usize).filter(|entry| entry.0 as usize == other.index()) {
                    Some(entry) => (entry.1, entry.2) = (entry.1 + weight, entry.2 + weight.abs()),
                    None => {
                        *place = outward.len() as u32;
                        outward.push((other.index() as u32, weight, weight.abs()));
                    }
                }
            }
        }
        outward.sort_unstable_by_key(|entry| entry.0);
        for &(column, weight, gross) in &*outward {
            excess += gross - f64::abs(weight);
            linked += f64::abs(weight);
            rows.columns.push(column);
            rows.weights.push(weight);
        }
        rows.lengths.push((rows.columns.len() - first) as u32);
        rows.excess.push(excess);
        rows.diagonal.push(excess + linked);
    }
}

/// The consecutive rows of the coarse matrix that one task builds.
#[derive(Default)]
struct Rows {
    lengths: Vec<u32>,
    columns: Vec<u32>,
    weights: Vec<f64>,
    excess: Vec<f64>,
    diagonal: Vec<f64>,
}

/// The most strongly coupled candidate, among those that reach their own threshold.
fn strongest_candidate(candidates: &[(usize, f64)], strengths: &[f64]) -> Option<usize> {
    let (mut best, mut strongest) = (None, 0.0);
    for &(row, threshold) in candidates {
        let strength = strengths[row].abs();
        if strength > strongest && strength >= threshold {
            (best, strongest) = (Some(row), strength);
        }
    }
    best
}

/// The aggregate of the most strongly coupled neighbour, for a row that found no partner.
fn nearest_aggregate(matrix: &SddMatrix, of_row: &[SignedIndex], row: usize) -> Option<SignedIndex> {
    let (column, weight) = matrix.off_diagonal.row(row).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
    let aggregate = of_row[column];
    (aggregate != SignedIndex::NONE)
        .then(|| SignedIndex::new(aggregate.index(), aggregate.apply_sign(matrix.sign * weight)))
}
