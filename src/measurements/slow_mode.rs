//! The walk's slowest mode on the nodes, with all else that a picture of the network needs.

use crate::graph::Graph;
use crate::settings::check_positions;
use crate::spectrum::GraphSpectra;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct SlowMode {
    pub graph: Graph,
    /// The user's. Without them a picture makes its own, from `seed`.
    pub positions: Option<Vec<[f64; 2]>>,
    pub seed: u64,
    /// For each node.
    pub values: Vec<f64>,
    pub walk_gap: f64,
    /// The Rayleigh quotient and the residual of `values`.
    pub measured: Mode,
}

impl SlowMode {
    pub(crate) fn new(spectra: &GraphSpectra, positions: Option<&[[f64; 2]]>) -> Result<Self> {
        let graph = &spectra.graph;
        check_positions(graph, positions)?;
        // On one edge the walk's second eigenvalue is −1, which the solvers leave out.
        let mut values = if graph.edge_count() == 1 { vec![1.0, -1.0] } else { spectra.slow_vector()? };
        let measured = Mode::measure(graph, Pencil::Walk, &mut values);
        Ok(Self {
            graph: graph.clone(),
            positions: positions.map(<[_]>::to_vec),
            seed: spectra.seed,
            values,
            walk_gap: spectra.walk_gap()?.value,
            measured,
        })
    }
}
