//! Whether the graph has a cycle of even length.

use super::Graph;

impl Graph {
    /// A graph has no even cycle exactly when its fundamental cycles are all odd and share no edge. For if two share an
    /// edge, they form three paths between two nodes, and two of those have the same parity.
    pub(crate) fn has_even_cycle(&self) -> bool {
        *self.0.derived.even_cycle.get_or_init(|| self.search_for_even_cycle())
    }

    fn search_for_even_cycle(&self) -> bool {
        if self.is_bipartite() {
            return self.cycle_rank() > 0;
        }
        // Cycles that share no edge use at least two tree edges each.
        if 2 * self.cycle_rank() >= self.node_count() {
            return true;
        }
        let tree = self.spanning_tree();
        let mut parent_edge_used = vec![false; self.node_count()];
        for chord in tree.chords(self) {
            if !tree.closes_odd_cycle(self, chord) {
                return true;
            }
            // Both ends are at one depth, so they climb in step until they meet.
            let mut climbers = self.edge_pairs()[chord];
            while climbers[0] != climbers[1] {
                for node in &mut climbers {
                    if std::mem::replace(&mut parent_edge_used[*node as usize], true) {
                        return true;
                    }
                    *node = self.end_nodes()[tree.parent_end[*node as usize] as usize ^ 1];
                }
            }
        }
        false
    }
}
