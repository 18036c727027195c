//! The eigenvectors behind measured eigenvalues.

use std::cell::OnceCell;

use num_complex::Complex64;

use super::extremal::from_integers;
use super::modes::Modes;
use super::planes::alternating;
use super::{ComputedValue, Group, MeasuredSpectrum, Origin};
use crate::graph::{Circulations, Graph, SpanningTree};

/// Rebuilds eigenvectors from where each solver says they are.
pub(crate) struct Eigenvectors<'a> {
    graph: &'a Graph,
    measured: &'a MeasuredSpectrum,
    /// The modes that were measured on, if any were.
    modes: Option<&'a Modes>,
    /// The diagonal by which the measured operator was rescaled.
    scales: Option<Vec<f64>>,
    /// Whether the operator acts on the edge ends, not on the nodes.
    on_ends: bool,
    tree: OnceCell<SpanningTree>,
}

impl<'a> Eigenvectors<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        measured: &'a MeasuredSpectrum,
        modes: Option<&'a Modes>,
        scales: Option<Vec<f64>>,
        on_ends: bool,
    ) -> Self {
        Self { graph, measured, modes, scales, on_ends, tree: OnceCell::new() }
    }

    /// One unit vector for each copy in the group, up to `limit`.
    pub(crate) fn of(&self, group: &Group, limit: usize) -> Vec<Vec<Complex64>> {
        let mut vectors = Vec::new();
        for &member in &group.members {
            let found = self.measured.found[member];
            vectors.extend(self.of_member(found, found.multiplicity.min(limit - vectors.len())));
        }
        for vector in &mut vectors {
            let length = vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
            vector.iter_mut().for_each(|entry| *entry /= length);
        }
        vectors
    }

    fn of_member(&self, found: ComputedValue, count: usize) -> Vec<Vec<Complex64>> {
        let graph = self.graph;
        let real = |vector: &[f64]| vector.iter().map(Complex64::from).collect();
        let modes = || self.modes.expect("a solver that names a mode was given the modes");
        let vector = match found.origin {
            _ if count == 0 => return Vec::new(),
            Origin::Circulations(symmetry) => {
                let space = Circulations::new(graph, self.tree.get_or_init(|| graph.spanning_tree()), symmetry);
                return (0..count)
                    .map(|index| real(&from_integers(graph, symmetry, &space.basis_vector(index))))
                    .collect();
            }
            Origin::Column(column) => self.stored(column, found.value.im),
            Origin::Plane(mode, block) => {
                let (v, lift, nodes) = (modes().vectors.column(mode), modes().modes[mode].lift(), graph.end_nodes());
                let [along_even, along_odd] = block.eigenvector(found.value);
                let entries = (0..nodes.len()).map(|end| lift(v[nodes[end] as usize], v[nodes[end ^ 1] as usize]));
                entries.map(|[even, odd]| along_even * even + along_odd * odd).collect()
            }
            Origin::Mode(mode) => real(modes().vectors.column(mode)),
            Origin::Constant => vec![Complex64::ONE; self.measured.dimension],
            Origin::Alternating => match alternating(graph).expect("only a bipartite graph alternates") {
                signs if self.on_ends => graph.end_nodes().iter().map(|&node| signs[node as usize].into()).collect(),
                signs => real(&signs),
            },
        };
        vec![vector]
    }

    fn stored(&self, column: usize, imaginary_part: f64) -> Vec<Complex64> {
        let vectors = self.measured.vectors.as_ref().expect("a solver that names a column keeps its vectors");
        let entry = |row: usize| {
            let im = if imaginary_part == 0.0 { 0.0 } else { imaginary_part.signum() * vectors[(row, column + 1)] };
            Complex64::new(vectors[(row, column)], im) / self.scales.as_ref().map_or(1.0, |scales| scales[row])
        };
        (0..vectors.rows()).map(entry).collect()
    }
}
