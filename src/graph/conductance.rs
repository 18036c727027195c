//! The conductance Φ: the least cut(X)/vol(X) over node sets with at most half the volume.

use rayon::slice::ParallelSliceMut;
use serde::Serialize;

use super::Graph;

/// Enumeration visits 2^(n−1) cuts.
const MAX_ENUMERATED_NODES: usize = 20;

/// Bounds on the conductance Φ. They are equal when it is exact.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Conductance {
    pub lower: f64,
    pub upper: f64,
    pub exact: bool,
}

/// The narrowest cut that was found.
pub(crate) struct NarrowCut {
    /// Whether each node is on the side of smaller volume.
    pub is_inside: Vec<bool>,
    pub conductance: f64,
    /// Whether every cut was tried.
    pub is_least: bool,
}

impl NarrowCut {
    /// Unless it is the least, Φ ≥ δ/2 by Cheeger's inequality, where `walk_gap` is a lower bound on δ.
    pub(crate) fn bounds(&self, walk_gap: f64) -> Conductance {
        let lower = if self.is_least { self.conductance } else { walk_gap / 2.0 };
        Conductance { lower, upper: self.conductance, exact: self.is_least }
    }
}

impl Graph {
    /// The least of all cuts, if the graph is small enough to try them.
    pub(crate) fn least_cut(&self) -> Option<NarrowCut> {
        let n = Some(self.node_count()).filter(|&n| n <= MAX_ENUMERATED_NODES)?;
        if self.weights().is_some() {
            let ratios = (1usize..1 << (n - 1)).map(|set| (self.cut_ratio(|node| set >> node & 1), set));
            let (_, set) = ratios.min_by(|a, b| a.0.total_cmp(&b.0))?;
            return Some(NarrowCut {
                is_least: true,
                ..self.cut_at((0..n).map(|node| set >> node & 1 == 1).collect())
            });
        }
        // A Gray code moves one node at a time; the last node never moves.
        let moves = (1u32..1 << (n - 1)).map(|step| step.trailing_zeros() as usize);
        Some(NarrowCut { is_least: true, ..self.best_cut(moves) })
    }

    /// The best of the cuts between the lower and the higher entries of `slow_vector`, whose Rayleigh quotient should be
    /// near δ.
    pub(crate) fn sweep_cut(&self, slow_vector: &[f64]) -> NarrowCut {
        let mut order: Vec<(f64, u32)> = slow_vector.iter().copied().zip(0..).collect();
        order.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.best_cut(order[..order.len() - 1].iter().map(|&(_, node)| node as usize))
    }

    fn cut_at(&self, mut is_inside: Vec<bool>) -> NarrowCut {
        let excess: f64 =
            self.degrees().iter().zip(&is_inside).map(|(degree, &inside)| if inside { *degree } else { -degree }).sum();
        is_inside.iter_mut().for_each(|inside| *inside ^= excess > 0.0);
        let conductance = self.cut_ratio(|node| usize::from(is_inside[node]));
        NarrowCut { is_inside, conductance, is_least: false }
    }

    /// The weight of a cut over the smaller of its volumes, where `side` is 0 or 1 for each node. It is summed afresh,
    /// because running sums drift, and cancel when the weights differ by many orders of magnitude.
    fn cut_ratio(&self, side: impl Fn(usize) -> usize) -> f64 {
        let mut volumes = [0.0; 2];
        self.degrees().iter().enumerate().for_each(|(node, degree)| volumes[side(node)] += degree);
        let crossing = self.edges().enumerate().map(|(edge, (i, j))| (side(i) ^ side(j)) as f64 * self.weight(edge));
        crossing.sum::<f64>() / volumes[0].min(volumes[1])
    }

    /// Starts from the empty set, and moves each node of `moves` in turn to the other side. Gives the narrowest cut
    /// that it meets.
    fn best_cut(&self, moves: impl Iterator<Item = usize> + Clone) -> NarrowCut {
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
        self.cut_at(inside)
    }
}
