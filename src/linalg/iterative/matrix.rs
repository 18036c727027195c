//! Sparse, symmetric, diagonally dominant matrices.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::csr::Csr;
use super::sliced::Sliced;
use super::spanning_tree::{Branch, spanning_tree};

/// A symmetric, diagonally dominant matrix K, with Kᵢⱼ = −`sign`·wᵢⱼ and Kᵢᵢ = Σⱼ|wᵢⱼ| + `excess`ᵢ.
#[derive(Clone, Debug)]
pub(crate) struct SddMatrix {
    pub off_diagonal: Arc<Csr>,
    /// The same weights, laid out for fast products.
    pub(super) sliced: Arc<Sliced>,
    /// The spanning tree, which all matrices with these weights share.
    pub(super) tree: Arc<OnceLock<Vec<Branch>>>,
    /// 1 for a Laplacian, −1 for a signless Laplacian.
    pub sign: f64,
    /// Never negative. `None` if all are 0.
    pub excess: Option<Arc<Vec<f64>>>,
    pub diagonal: Arc<Vec<f64>>,
    /// Whether K has a null vector. It has no more than one.
    pub singular: bool,
}

impl SddMatrix {
    /// The Laplacian of a connected graph.
    pub(crate) fn laplacian(adjacency: Arc<Csr>, degrees: Arc<Vec<f64>>) -> Self {
        let sliced = Arc::new(Sliced::new(&adjacency));
        Self {
            off_diagonal: adjacency,
            sliced,
            tree: Arc::default(),
            sign: 1.0,
            excess: None,
            diagonal: degrees,
            singular: true,
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.diagonal.len()
    }

    /// Built on first use. The weights must be positive.
    pub(super) fn spanning_tree(&self) -> &[Branch] {
        self.tree.get_or_init(|| spanning_tree(&self.off_diagonal))
    }

    pub(super) fn excess_at(&self, row: usize) -> f64 {
        self.excess.as_ref().map_or(0.0, |excess| excess[row])
    }

    /// One chunk of K·x, for positive weights. It sums differences, so it stays accurate when x is nearly null.
    pub(super) fn multiply(&self, rows: Range<usize>, x: &[f64], product: &mut [f64]) {
        if self.sign > 0.0 {
            self.sliced.row_sums(rows.clone(), x, product, |own, other| own - other);
        } else {
            self.sliced.row_sums(rows.clone(), x, product, |own, other| own + other);
        }
        if let Some(excess) = &self.excess {
            let terms = excess[rows.clone()].iter().zip(&x[rows]);
            product.iter_mut().zip(terms).for_each(|(entry, (excess, x))| *entry += excess * x);
        }
    }

    /// Σⱼ wᵢⱼ·xⱼ for each row i of one chunk, for weights of either sign.
    pub(super) fn neighbour_sums(&self, rows: Range<usize>, x: &[f64], sums: &mut [f64]) {
        self.sliced.row_sums(rows, x, sums, |_, other| other);
    }
}
