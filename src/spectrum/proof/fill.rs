//! A lower bound on the size of any factor, which spares an expander the long search for an order.
//!
//! Every factor holds a full triangle on some set of nodes without which the rest falls into two parts, each of at most
//! 2/3 of the volume. If those have the shares x and y of the volume, and the set has s, then Haemers' inequality gives
//! xy/(xy + s) ≤ ((2 − δ)/(2 + δ))². With xy ≥ (2/3)(1/3 − s), a wide gap δ forces a large set.

use crate::graph::Graph;

/// The entries that a factor has in any order, if δ is at least `walk_gap`.
pub(super) fn least_entries(graph: &Graph, walk_gap: f64) -> f64 {
    let excess = ((2.0 + walk_gap) / (2.0 - walk_gap.min(1.0))).powi(2) - 1.0;
    let mut volume = 2.0 * excess / (9.0 + 6.0 * excess) * graph.degrees().iter().sum::<f64>();
    let mut degrees = graph.degrees().to_vec();
    degrees.sort_unstable_by(|a, b| b.total_cmp(a));
    let is_needed = |degree: &&f64| {
        volume -= *degree;
        volume >= 0.0
    };
    let nodes = degrees.iter().take_while(is_needed).count() as f64;
    nodes * (nodes + 1.0) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::sparse::{Cost, Symbolic};
    use crate::spectrum::modes::{Pencil, all_modes};
    use crate::support::progress::Progress;

    #[test]
    fn no_factor_is_smaller_and_an_expander_needs_a_large_one() {
        for family in ["star:50", "complete:40", "hypercube:7", "barbell:20", "er:200", "regular:400,8"] {
            let graph = Graph::family(family, 0).unwrap();
            let least = least_entries(&graph, all_modes(&graph, Pencil::Walk).unwrap().modes[0].value);
            let symbolic = Symbolic::new(graph.node_count(), graph.edge_pairs(), Cost::UNLIMITED, &Progress::default());
            assert!(least <= symbolic.unwrap().unwrap().cost().entries, "{family}");
            assert!(least > 1200.0 || !family.starts_with("regular"), "{least}");
        }
    }
}
