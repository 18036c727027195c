//! The conductance Φ: the least cut(X)/vol(X) over node sets with at most half the volume.

use rayon::slice::ParallelSliceMut;
use serde::Serialize;

use super::Graph;
use crate::support::error::Result;

/// Enumeration visits 2^(n−1) cuts.
const MAX_ENUMERATED_NODES: usize = 20;

/// Bounds on the conductance Φ. They are equal when it is exact.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Conductance {
    pub lower: f64,
    pub upper: f64,
    pub exact: bool,
}

impl Graph {
    /// Exact on small graphs. Otherwise Φ ≥ δ/2 by Cheeger's inequality, where `walk_gap` is a lower bound on δ. The
    /// upper bound is the best sweep cut along `slow_vector`, whose Rayleigh quotient should be near δ.
    pub(crate) fn conductance(
        &self,
        walk_gap: f64,
        slow_vector: impl FnOnce() -> Result<Vec<f64>>,
    ) -> Result<Conductance> {
        let n = self.node_count();
        if n <= MAX_ENUMERATED_NODES {
            // A Gray code moves one node at a time; the last node never moves.
            let moves = (1u32..1 << (n - 1)).map(|step| step.trailing_zeros() as usize);
            let afresh = (1usize..1 << (n - 1)).map(|set| self.cut_ratio(|node| set >> node & 1));
            let value =
                if self.weights().is_some() { afresh.fold(f64::INFINITY, f64::min) } else { self.best_cut(moves) };
            return Ok(Conductance { lower: value, upper: value, exact: true });
        }
        let mut order: Vec<(f64, u32)> = slow_vector()?.into_iter().zip(0..).collect();
        order.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let upper = self.best_cut(order[..n - 1].iter().map(|&(_, node)| node as usize));
        Ok(Conductance { lower: walk_gap / 2.0, upper, exact: false })
    }

    /// The weight of a cut over the smaller of its volumes, where `side` is 0 or 1 for each node. It is summed afresh,
    /// because running sums drift, and cancel when the weights differ by many orders of magnitude.
    fn cut_ratio(&self, side: impl Fn(usize) -> usize) -> f64 {
        let mut volumes = [0.0; 2];
        self.degrees().iter().enumerate().for_each(|(node, degree)| volumes[side(node)] += degree);
        let crossing = self.edges().enumerate().map(|(edge, (i, j))| (side(i) ^ side(j)) as f64 * self.weight(edge));
        crossing.sum::<f64>() / volumes[0].min(volumes[1])
    }

    /// Starts from the empty set, and moves each node of `moves` in turn to the other side. Gives the least ratio of
    /// cut to smaller volume that it meets.
    fn best_cut(&self, moves: impl Iterator<Item = usize> + Clone) -> f64 {
        let total: f64 = self.degrees().iter().sum();
        let mut inside = vec![false; self.node_count()];
        let (mut cut, mut volume, mut best) = (0.0, 0.0, (f64::INFINITY, 0));
        for (step, node) in moves.clone().enumerate() {
            inside[node] = !inside[node];
            volume += if inside[node] { self.degrees()[node] } else { -self.degrees()[node] };
            for (other, edge) in self.incident(node) {
                cut += if inside[other] == inside[node] { -self.weight(edge) } else { self.weight(edge) };
            }
            let ratio = cut / f64::min(volume, total - volume);
            if ratio < best.0 {
                best = (ratio, step);
            }
        }
        inside.fill(false);
        moves.take(best.1 + 1).for_each(|node| inside[node] = !inside[node]);
        self.cut_ratio(|node| usize::from(inside[node]))
    }
}
