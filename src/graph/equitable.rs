//! Equitable partitions, by colour refinement: any two nodes of a cell have the same links to each cell.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::Graph;

impl Graph {
    /// The cell of each node, in the coarsest equitable partition that has node 0 alone, and the size of each cell.
    /// Nodes that a symmetry swaps share a cell, if it leaves node 0 in place. No cell spans both sides of a bipartite graph.
    pub(crate) fn equitable_cells(&self) -> (Vec<u32>, Vec<u32>) {
        let n = self.node_count();
        let (mut cells, mut sizes) = (vec![1; n], vec![1, n as u32 - 1]);
        cells[0] = 0;
        // Each round tells nodes apart by their links to those that moved to a new cell in the round before.
        let (mut moved, mut signatures): (Vec<usize>, _) = ((0..n).collect(), vec![None::<u64>; n]);
        while !moved.is_empty() {
            let mut touched = Vec::new();
            for node in moved.drain(..) {
                for (other, edge) in self.incident(node).filter(|&(other, _)| sizes[cells[other] as usize] > 1) {
                    let link = FixedState::default().hash_one((cells[node], self.weight(edge).to_bits()));
                    touched.extend(signatures[other].is_none().then_some(other));
                    signatures[other] = Some(signatures[other].unwrap_or(0).wrapping_add(link));
                }
            }
            let mut keyed =
                Vec::from_iter(touched.into_iter().map(|node| (cells[node], signatures[node].take(), node)));
            keyed.sort_unstable();
            for in_cell in keyed.chunk_by(|a, b| a.0 == b.0) {
                let cell = in_cell[0].0 as usize;
                let mut parts: Vec<_> = in_cell.chunk_by(|a, b| a.1 == b.1).collect();
                // The nodes that were not touched keep the cell, or if there are none the largest part does.
                if in_cell.len() == sizes[cell] as usize {
                    parts.swap_remove((0..parts.len()).max_by_key(|&part| parts[part].len()).unwrap_or(0));
                }
                for part in parts {
                    part.iter().for_each(|&(.., node)| cells[node] = sizes.len() as u32);
                    moved.extend(part.iter().map(|&(.., node)| node));
                    sizes[cell] -= part.len() as u32;
                    sizes.push(part.len() as u32);
                }
            }
        }
        (cells, sizes)
    }
}
