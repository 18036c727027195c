//! Whether a failure takes δ below a level σ, from the intact graph's eigenvectors and with no new eigensolve.
//!
//! A failure changes A = L − σD by a matrix P on a few nodes. Let G be the block of A⁻¹ on those nodes. By Haynsworth's
//! formula, the count of negative eigenvalues changes from that of G⁻¹ to that of G⁻¹ + P. It is 1 exactly if δ > σ.

use super::failure::Failure;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::native::{symmetric_eigen, symmetric_eigenvalues, transposed_product};
use crate::spectrum::modes::Modes;
use crate::support::error::Result;

pub(super) struct Inertia<'a> {
    graph: &'a Graph,
    /// Every eigenvalue μ of L·v = μ·D·v.
    values: Vec<f64>,
    /// A column for each node, with its entry in each eigenvector.
    entries: Dense,
}

impl<'a> Inertia<'a> {
    pub(super) fn new(graph: &'a Graph, modes: &Modes) -> Self {
        let (mut values, mut vectors) =
            (Vec::from_iter(modes.modes.iter().map(|mode| mode.value)), modes.vectors.clone());
        let entry = graph.degrees().iter().sum::<f64>().sqrt().recip();
        values.push(0.0);
        vectors.push_column(&vec![entry; graph.node_count()]);
        if let Some(sides) = graph.sides() {
            values.push(2.0);
            vectors.push_column(&Vec::from_iter(sides.iter().map(|&side| if side { entry } else { -entry })));
        }
        Self { graph, values, entries: vectors.transposed() }
    }

    pub(super) fn falls_below(&self, failure: Failure, level: f64) -> Result<bool> {
        let edges = failure.edges(self.graph);
        let mut nodes = Vec::from_iter(edges.iter().flat_map(|&edge| self.graph.edge_pairs()[edge]));
        nodes.sort_unstable();
        nodes.dedup();
        let place = |node: u32| nodes.partition_point(|&other| other < node);
        let rows = Dense::from_columns(self.values.len(), nodes.iter().map(|&node| self.entries.column(node as usize)));
        let mut scaled = rows.clone();
        scaled
            .entries_mut()
            .iter_mut()
            .zip(self.values.iter().cycle())
            .for_each(|(entry, value)| *entry /= value - level);
        let (greens, axes) = symmetric_eigen(transposed_product(&rows, &scaled))?;
        let (axes, mut divided) = (axes.transposed(), axes.transposed());
        divided.entries_mut().iter_mut().zip(greens.iter().cycle()).for_each(|(entry, green)| *entry /= green);
        let mut changed = transposed_product(&axes, &divided);
        for edge in edges {
            let ([i, j], weight) = (self.graph.edge_pairs()[edge].map(place), self.graph.weight(edge));
            for (own, other) in [(i, j), (j, i)] {
                changed[(own, own)] -= weight * (1.0 - level);
                changed[(own, other)] += weight;
            }
        }
        if let Failure::Node(node) = failure {
            // Its row is now 0, and must not count.
            changed[(place(node as u32), place(node as u32))] += self.graph.degrees()[node];
        }
        // A level that makes G singular decides nothing, and a fresh solve must.
        let Ok(after) = symmetric_eigenvalues(changed) else { return Ok(true) };
        let below = |values: &[f64], level: f64| values.iter().filter(|&&value| value < level).count();
        Ok(below(&self.values, level) + below(&after, 0.0) > 1 + below(&greens, 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectrum::modes::Pencil;
    use crate::spectrum::{GraphSpectra, Solver};

    #[test]
    fn it_places_the_gap_of_every_failure() {
        let spectra_of = |graph: &Graph| GraphSpectra::new(graph, Solver::Auto, 0, &Default::default());
        for name in ["grid:4x5", "er:25", "ring:9", "complete:5"] {
            let plain = Graph::family(name, 0).unwrap();
            let graph =
                plain.with_weights((0..plain.edge_count()).map(|edge| 1.0 + (edge % 3) as f64).collect()).unwrap();
            let (inertia, separators) =
                (Inertia::new(&graph, spectra_of(&graph).all_modes(Pencil::Walk).unwrap()), graph.separators());
            let links = (0..graph.edge_count()).filter(|&edge| !separators.is_bridge[edge]).map(Failure::Link);
            for failure in
                links.chain((0..graph.node_count()).filter(|&node| !separators.is_cut_node[node]).map(Failure::Node))
            {
                let gap = spectra_of(&failure.remains(&graph).unwrap()).walk_gap().unwrap().value;
                let found = [1.0 - 1e-7, 1.0 + 1e-7].map(|factor| inertia.falls_below(failure, factor * gap).unwrap());
                assert_eq!(found, [false, true], "{name}");
            }
        }
    }
}
