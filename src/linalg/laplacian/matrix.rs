//! A Laplacian L as a list of weighted pairs, and the Rayleigh–Ritz approximation of L·x = μ·D·x.

use rayon::prelude::*;

use crate::linalg::Dense;
use crate::linalg::native::{product, symmetric_eigen, transposed_product};
use crate::linalg::vector::{dot, scale};
use crate::support::error::Result;

/// An eigenvector of a Gram matrix is dropped as dependent if its eigenvalue is below this share of the largest.
const DEPENDENT: f64 = 1e-12;
/// Gram matrices are formed this many columns at a time, so that no second copy of a large basis is held.
const PANEL: usize = 16;

/// L = Σ w·(eᵢ − eⱼ)(eᵢ − eⱼ)ᵀ over the pairs (i, j) in `edges`, which must connect all rows. `degrees` is its diagonal D.
pub(crate) struct Laplacian {
    pub edges: Vec<[u32; 2]>,
    pub weights: Vec<f64>,
    pub degrees: Vec<f64>,
}

/// Approximate eigenpairs L·x = μ·D·x, by rising μ. Each vector has xᵀLx = 1, so xᵀDx = 1/μ.
pub(crate) struct RitzPairs {
    pub values: Vec<f64>,
    pub vectors: Dense,
}

impl Laplacian {
    pub(crate) fn new(nodes: usize, edges: Vec<[u32; 2]>, weights: Vec<f64>) -> Self {
        let mut degrees = vec![0.0; nodes];
        for (edge, weight) in edges.iter().zip(&weights) {
            edge.iter().for_each(|&node| degrees[node as usize] += weight);
        }
        Self { edges, weights, degrees }
    }

    pub(crate) fn order(&self) -> usize {
        self.degrees.len()
    }

    /// The sum of the degrees.
    pub(crate) fn volume(&self) -> f64 {
        self.degrees.iter().sum()
    }

    /// Adds L·x to `image`.
    pub(crate) fn add_product(&self, x: &[f64], image: &mut [f64]) {
        add_laplacian_product(self.edges.iter().zip(self.weights.iter().copied()), x, image);
    }

    /// Makes each column D-orthogonal to the constants.
    pub(crate) fn centre(&self, vectors: &mut Dense) {
        let volume = self.volume();
        vectors.entries_mut().par_chunks_mut(self.order()).for_each(|x| {
            let mean = dot(x, &self.degrees) / volume;
            x.iter_mut().for_each(|x| *x -= mean);
        });
    }

    /// The Ritz pairs in the span of a centred basis, with the vectors as combinations of its columns.
    ///
    /// It solves D·x = (1/μ)·L·x, which gives the least μ to full relative accuracy however small it is.
    pub(crate) fn rayleigh_ritz(&self, basis: &Dense) -> Result<RitzPairs> {
        let (stiffness, mass) = self.gram_matrices(basis);
        let orthonormal = inverse_square_root(stiffness)?;
        let (reciprocals, rotation) = symmetric_eigen(transposed_product(&orthonormal, &product(&mass, &orthonormal)))?;
        let combinations = product(&orthonormal, &rotation);
        // No eigenvalue exceeds 2, but rounding can make a Ritz value do so.
        let values = reciprocals.iter().rev().map(|reciprocal| reciprocal.max(0.5).recip()).collect();
        let columns = (0..reciprocals.len()).rev().map(|index| combinations.column(index));
        Ok(RitzPairs { values, vectors: Dense::from_columns(basis.columns(), columns) })
    }

    /// BᵀLB and BᵀDB.
    fn gram_matrices(&self, basis: &Dense) -> (Dense, Dense) {
        let (n, size) = (self.order(), basis.columns());
        let panels = basis.entries().par_chunks(PANEL * n).map(|panel| {
            let mut images = Dense::zeros(n, 2 * panel.len() / n);
            for (x, images) in panel.chunks(n).zip(images.entries_mut().chunks_mut(2 * n)) {
                let (stiff, heavy) = images.split_at_mut(n);
                self.add_product(x, stiff);
                heavy.iter_mut().zip(x.iter().zip(&self.degrees)).for_each(|(heavy, (x, degree))| *heavy = x * degree);
            }
            transposed_product(basis, &images)
        });
        let (mut stiffness, mut mass) = (Dense::zeros(size, 0), Dense::zeros(size, 0));
        for panel in panels.collect::<Vec<_>>() {
            for pair in panel.entries().chunks(2 * size) {
                stiffness.push_column(&pair[..size]);
                mass.push_column(&pair[size..]);
            }
        }
        (stiffness, mass)
    }
}

/// Adds L·x to `image`, for the Laplacian with these weighted pairs. It sums differences, so it stays accurate when x
/// is nearly constant.
pub(crate) fn add_laplacian_product<'a>(
    pairs: impl Iterator<Item = (&'a [u32; 2], f64)>,
    x: &[f64],
    image: &mut [f64],
) {
    for (&[i, j], weight) in pairs {
        let flow = weight * (x[i as usize] - x[j as usize]);
        image[i as usize] += flow;
        image[j as usize] -= flow;
    }
}

/// A matrix C with CᵀGC = I, which leaves out the directions in which the Gram matrix G is nearly singular.
fn inverse_square_root(mut gram: Dense) -> Result<Dense> {
    let size = gram.rows();
    let scales: Vec<f64> =
        (0..size).map(|i| if gram[(i, i)] > 0.0 { gram[(i, i)].sqrt().recip() } else { 0.0 }).collect();
    let scale_rows = |column: &mut [f64]| column.iter_mut().zip(&scales).for_each(|(entry, scale)| *entry *= scale);
    for (column, &factor) in gram.entries_mut().chunks_mut(size).zip(&scales) {
        scale_rows(column);
        scale(column, factor);
    }
    let (energies, mut directions) = symmetric_eigen(gram)?;
    let mut root = Dense::zeros(size, 0);
    for (direction, &energy) in directions.entries_mut().chunks_mut(size).zip(&energies) {
        if energy > DEPENDENT * energies[size - 1] {
            scale_rows(direction);
            scale(direction, energy.sqrt().recip());
            root.push_column(direction);
        }
    }
    Ok(root)
}
