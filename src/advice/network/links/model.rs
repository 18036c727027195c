//! A small model of a graph, in which links among a pool of its nodes can be tried at a cost that does not depend on n.
//!
//! This is component mode synthesis. The basis holds the lowest eigenvectors, and for each node of the pool the
//! potential L⁺eᵢ of a current that enters there. A link acts on the graph only through currents at its ends, so the
//! basis holds the low eigenvectors of every changed graph closely. Eigenvectors alone would miss the resistance near
//! each end, and so favour the tips of tails.

use crate::linalg::Dense;
use crate::linalg::laplacian::{Laplacian, LaplacianSolver, RitzPairs};
use crate::linalg::native::transposed_product;
use crate::support::error::Result;
use crate::support::progress::Progress;

pub(super) struct Model {
    /// The nodes of the pool. Elsewhere in the model, a node is its place in this list.
    pub nodes: Vec<u32>,
    /// The Ritz values μ, rising, without the 0 of the constants.
    pub values: Vec<f64>,
    /// For each node of the pool, a column with the entry there of each Ritz vector.
    pub node_entries: Dense,
    /// The sum of the degrees.
    pub volume: f64,
}

impl Model {
    /// The exact model, from all eigenvectors.
    pub(super) fn whole(laplacian: &Laplacian, nodes: Vec<u32>) -> Result<Self> {
        let mut basis = Dense::zeros(laplacian.order(), laplacian.order() - 1);
        (0..basis.columns()).for_each(|node| basis[(node, node)] = 1.0);
        Self::in_basis(laplacian, basis, nodes)
    }

    /// The model whose basis holds `modes`, and the potential L⁺·(eᵢ − degrees/volume) for each node i of the pool.
    pub(super) fn reduced(
        laplacian: &Laplacian,
        solver: &mut LaplacianSolver,
        modes: &RitzPairs,
        nodes: Vec<u32>,
        progress: &Progress,
    ) -> Result<Self> {
        let volume = laplacian.volume();
        let current: Vec<f64> = laplacian.degrees.iter().map(|degree| -degree / volume).collect();
        let mut basis = Dense::zeros(laplacian.order(), nodes.len());
        for (column, &node) in nodes.iter().enumerate() {
            basis.column_mut(column).copy_from_slice(&current);
            basis[(node as usize, column)] += 1.0;
        }
        solver.solve(laplacian, &mut basis, progress)?;
        (0..modes.vectors.columns()).for_each(|mode| basis.push_column(modes.vectors.column(mode)));
        Self::in_basis(laplacian, basis, nodes)
    }

    fn in_basis(laplacian: &Laplacian, mut basis: Dense, nodes: Vec<u32>) -> Result<Self> {
        laplacian.centre(&mut basis);
        let RitzPairs { values, vectors } = laplacian.rayleigh_ritz(&basis)?;
        let row = |&node: &u32| Vec::from_iter((0..basis.columns()).map(|column| basis[(node as usize, column)]));
        let rows = Dense::from_columns(basis.columns(), nodes.iter().map(row));
        Ok(Self { nodes, values, node_entries: transposed_product(&vectors, &rows), volume: laplacian.volume() })
    }
}
