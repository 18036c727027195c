//! The resolvent G = (L − σD)⁻¹ on some nodes of a model, and what a new link does to it.
//!
//! A link of weight 1 between i and j adds (1 − σ/2)·ddᵀ − (σ/2)·ssᵀ to L − σD, where d = eᵢ − eⱼ and s = eᵢ + eⱼ.
//! By Woodbury's identity all its effects follow from the 2 × 2 capacitance matrix
//!
//! ```text
//! H = diag(1/(1 − σ/2), −2/σ) + [d s]ᵀ·G·[d s].
//! ```
//!
//! The number of eigenvalues below σ changes by the number of positive eigenvalues of H, less 1. The barrier
//! Σ 1/(μ − σ) changes by a constant less the derivative of ln det H by σ. That derivative comes from a complex step:
//! σ has a tiny imaginary part, so every number carries its own derivative there.

use num_complex::Complex64;

use super::model::Model;
use crate::linalg::Dense;
use crate::linalg::native::transposed_product;

/// The imaginary part of σ, relative to its real part. Its square is far below rounding even next to a pole.
const COMPLEX_STEP: f64 = 1e-24;

/// Two places in the list of nodes that a resolvent was built on.
pub(super) type Pair = [usize; 2];

#[derive(Clone)]
pub(super) struct Resolvent {
    size: usize,
    /// The lower triangle of G, row by row.
    entries: Vec<Complex64>,
    /// The diagonal matrix in H.
    diagonal: [Complex64; 2],
    /// How many eigenvalues lie between 0 and σ.
    below: isize,
}

/// The capacitance matrix H = [[dd, ds], [ds, ss]].
struct Capacitance {
    dd: Complex64,
    ds: Complex64,
    ss: Complex64,
}

impl Capacitance {
    fn determinant(&self) -> Complex64 {
        self.dd * self.ss - self.ds * self.ds
    }

    /// The change in the number of eigenvalues below σ.
    fn crossings(&self) -> isize {
        match self.dd.re * self.ss.re > self.ds.re * self.ds.re {
            false => 0,
            true if self.dd.re > 0.0 => 1,
            true => -1,
        }
    }
}

impl Resolvent {
    /// At a σ between 0 and 2, on the nodes whose columns of the model are `node_entries`.
    pub(super) fn new(model: &Model, node_entries: &Dense, sigma: f64) -> Self {
        let (shift, size) = (Complex64::new(sigma, COMPLEX_STEP * sigma), node_entries.columns());
        let gains: Vec<Complex64> = model.values.iter().map(|value| value / (value - shift)).collect();
        let mut scaled = Dense::zeros(gains.len(), 2 * size);
        for (shape, parts) in
            node_entries.entries().chunks(gains.len()).zip(scaled.entries_mut().chunks_mut(2 * gains.len()))
        {
            let (real, imaginary) = parts.split_at_mut(gains.len());
            for ((real, imaginary), (entry, gain)) in real.iter_mut().zip(imaginary).zip(shape.iter().zip(&gains)) {
                (*real, *imaginary) = (entry * gain.re, entry * gain.im);
            }
        }
        let (sums, constants) = (transposed_product(node_entries, &scaled), -(shift * model.volume).inv());
        let mut entries = Vec::with_capacity(size * (size + 1) / 2);
        for row in 0..size {
            let parts = sums.column(2 * row)[..=row].iter().zip(sums.column(2 * row + 1));
            entries.extend(parts.map(|(&real, &imaginary)| Complex64::new(real, imaginary) + constants));
        }
        let below = model.values.partition_point(|&value| value < sigma) as isize;
        Self { size, entries, diagonal: [(1.0 - shift / 2.0).inv(), -2.0 / shift], below }
    }

    /// Whether δ is above σ.
    pub(super) fn is_below_gap(&self) -> bool {
        self.below <= 0
    }

    fn at(&self, i: usize, j: usize) -> Complex64 {
        self.entries[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)]
    }

    fn capacitance(&self, [i, j]: Pair) -> Capacitance {
        let (first, second, across) = (self.at(i, i), self.at(j, j), 2.0 * self.at(i, j));
        let [for_difference, for_sum] = self.diagonal;
        Capacitance {
            dd: for_difference + first + second - across,
            ds: first - second,
            ss: for_sum + first + second + across,
        }
    }

    /// Updates G for a new link, by Woodbury's identity.
    pub(super) fn add(&mut self, [i, j]: Pair) {
        let capacitance = self.capacitance([i, j]);
        let reciprocal = capacitance.determinant().inv();
        let [dd, ds, ss] = [capacitance.dd, capacitance.ds, capacitance.ss].map(|entry| entry * reciprocal);
        let responses: Vec<[Complex64; 2]> = (0..self.size)
            .map(|node| [self.at(node, i) - self.at(node, j), self.at(node, i) + self.at(node, j)])
            .collect();
        for (node, &[d, s]) in responses.iter().enumerate() {
            let solved = [ss * d - ds * s, dd * s - ds * d];
            let row = &mut self.entries[node * (node + 1) / 2..][..=node];
            row.iter_mut().zip(&responses).for_each(|(entry, &[d, s])| *entry -= solved[0] * d + solved[1] * s);
        }
        self.below += capacitance.crossings();
    }

    /// How far this link would lower the barrier, up to a constant and a positive factor that all links share.
    /// `None` if it would not leave δ above σ.
    pub(super) fn merit(&self, pair: Pair) -> Option<f64> {
        let capacitance = self.capacitance(pair);
        if self.below + capacitance.crossings() > 0 {
            return None;
        }
        let determinant = capacitance.determinant();
        Some(determinant.im / determinant.re).filter(|merit| merit.is_finite())
    }
}
