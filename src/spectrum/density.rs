//! The distribution of the walk's eigenvalues, for graphs that have too many to list: the kernel polynomial method.
//!
//! The moment tr Tₖ(W)/n of each Chebyshev polynomial is estimated on random ±1 vectors. Jackson's kernel damps the
//! series, which makes the density nonnegative and blurs each eigenvalue over about π/`moments` in arccos ω.

use std::f64::consts::PI;

use rand::RngExt;
use rayon::prelude::*;

use super::extremes::OrderedGraph;
use crate::graph::Graph;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::seeded;

/// Enough moments for a picture: each eigenvalue is blurred over 0.7°.
pub(crate) const MOMENTS: usize = 256;
/// The probe vectors that share one pass over the graph.
const LANES: usize = 4;
/// The probes hold at least this many entries in all. The standard error of a share is then at most √(2/2¹⁷) = 0.004.
const PROBE_ENTRIES: usize = 1 << 17;
const ROWS_PER_TASK: usize = 2048;
/// The ordered graph, and two sets of probes.
const BYTES_PER_NODE: f64 = 100.0;
const BYTES_PER_EDGE: f64 = 50.0;

type Lanes = [f64; LANES];

/// An estimate of how all n eigenvalues of W, 1 among them, are spread over [−1, 1].
#[derive(Clone, Debug)]
pub(crate) struct Density {
    /// tr Tₖ(W)/n for k from 0, each times Jackson's factor.
    moments: Vec<f64>,
}

impl Density {
    /// Takes `moments`/2 products with W for each probe. A graph so small that it would need a probe for each node
    /// gets the unit vectors, and so exact traces.
    pub(crate) fn estimate(graph: &Graph, moments: usize, seed: u64, progress: &Progress) -> Result<Self> {
        let n = graph.node_count();
        let bytes = BYTES_PER_NODE * n as f64 + BYTES_PER_EDGE * graph.edge_count() as f64;
        require_memory(bytes, "the density of this graph's eigenvalues", "use a machine with more memory")?;
        let (ordered, mut random) = (OrderedGraph::new(graph), seeded(seed));
        let probes = PROBE_ENTRIES.div_ceil(n).min(n);
        let (batches, steps) = (probes.div_ceil(LANES), moments.div_ceil(2).max(1));
        let mut traces = vec![0.0; 2 * steps];
        for batch in 0..batches {
            let mut entry = |row: usize, lane: usize| match probes == n {
                true => f64::from(row == batch * LANES + lane),
                false => f64::from(random.random::<bool>()) * 2.0 - 1.0,
            };
            // W is symmetric in the inner product xᵀDy, so each probe is divided by the roots of the degrees.
            let scaled = |(row, degree): (usize, &f64)| std::array::from_fn(|lane| entry(row, lane) / degree.sqrt());
            let mut current: Vec<Lanes> = ordered.degrees.iter().enumerate().map(scaled).collect();
            let (mut other, mut first) = (vec![[0.0; LANES]; n], [0.0; 2]);
            for step in 0..steps {
                let done = (batch * steps + step) as u64;
                progress.step("the density of the eigenvalues", done, Some((batches * steps) as u64))?;
                let products = advance(&ordered, if step == 0 { 1.0 } else { 2.0 }, &current, &mut other);
                std::mem::swap(&mut current, &mut other);
                if step == 0 {
                    first = products;
                }
                // T₂ₖ = 2·Tₖ² − T₀ and T₂ₖ₊₁ = 2·Tₖ·Tₖ₊₁ − T₁, so each product with W gives two moments.
                (0..2).for_each(|odd| traces[2 * step + odd] += 2.0 * products[odd] - first[odd]);
            }
        }
        let damped = traces.iter().enumerate().map(|(k, trace)| jackson(k, traces.len()) * trace / traces[0]);
        Ok(Self { moments: damped.collect() })
    }

    /// The share of the eigenvalues that lie between `low` and `high`.
    pub(crate) fn share_between(&self, low: f64, high: f64) -> f64 {
        (self.share_above(low) - self.share_above(high)).max(0.0)
    }

    fn share_above(&self, omega: f64) -> f64 {
        let angle = omega.clamp(-1.0, 1.0).acos();
        let terms =
            self.moments.iter().enumerate().skip(1).map(|(k, moment)| moment * (k as f64 * angle).sin() / k as f64);
        (angle + 2.0 * terms.sum::<f64>()) / PI
    }
}

/// One step of Chebyshev's recurrence: `other` becomes `factor`·W·`current` − `other`.
/// Returns the products of `current` with itself and with the new vector under D, summed over the probes.
fn advance(graph: &OrderedGraph, factor: f64, current: &[Lanes], other: &mut [Lanes]) -> [f64; 2] {
    let tasks = other.par_chunks_mut(ROWS_PER_TASK).enumerate().map(|(task, entries)| {
        let (mut squares, mut products) = ([0.0; LANES], [0.0; LANES]);
        for (row, entry) in (task * ROWS_PER_TASK..).zip(entries) {
            let mut sum = [0.0; LANES];
            for (column, weight) in graph.off_diagonal.row(row) {
                sum = std::array::from_fn(|lane| sum[lane] + weight * current[column][lane]);
            }
            let (own, degree) = (current[row], graph.degrees[row]);
            for lane in 0..LANES {
                entry[lane] = factor / degree * sum[lane] - entry[lane];
                squares[lane] += degree * own[lane] * own[lane];
                products[lane] += degree * own[lane] * entry[lane];
            }
        }
        [squares, products].map(|lanes| lanes.iter().sum::<f64>())
    });
    // The tasks are added in order, so the number of threads does not change the sums.
    tasks.collect::<Vec<_>>().iter().fold([0.0; 2], |sums, task| [sums[0] + task[0], sums[1] + task[1]])
}

/// The factor of Jackson's kernel on moment `k` of `count`.
fn jackson(k: usize, count: usize) -> f64 {
    let (k, length) = (k as f64, count as f64 + 1.0);
    let angle = PI / length;
    ((length - k) * (k * angle).cos() + (k * angle).sin() / angle.tan()) / length
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectrum::modes::{Pencil, all_modes};

    fn density(graph: &Graph) -> Density {
        Density::estimate(graph, MOMENTS, 0, &Progress::default()).unwrap()
    }

    #[test]
    fn a_long_ring_has_the_arcsine_law() {
        let density = density(&Graph::family("ring:20000", 0).unwrap());
        assert!((density.share_between(-1.0, 1.0) - 1.0).abs() < 1e-12);
        for (low, high) in [(-1.0, -0.9), (-0.3, 0.1), (0.0, 1.0), (0.99, 1.0)] {
            let exact = (f64::acos(low) - f64::acos(high)) / PI;
            // Four standard errors.
            assert!((density.share_between(low, high) - exact).abs() < 4.0 * (2.0 * exact / 160_000.0).sqrt());
        }
    }

    #[test]
    fn the_moments_of_a_small_weighted_graph_are_exact() {
        let edges = Graph::family("er:41", 1).unwrap().edges().collect::<Vec<_>>();
        let graph = Graph::from_weighted_edges(edges.iter().map(|&(i, j)| (i, j, 1.0 + (i * j % 97) as f64))).unwrap();
        let modes = all_modes(&graph, Pencil::Walk).unwrap().modes;
        let angles: Vec<f64> = modes.iter().map(|mode| (1.0 - mode.value).acos()).chain([0.0]).collect();
        for (k, moment) in density(&graph).moments.iter().enumerate() {
            let exact = angles.iter().map(|angle| (k as f64 * angle).cos()).sum::<f64>() / angles.len() as f64;
            assert!((moment - jackson(k, MOMENTS) * exact).abs() < 1e-11, "moment {k}");
        }
    }

    #[test]
    fn a_multiple_eigenvalue_stays_where_it_is() {
        let density = density(&Graph::family("star:3000", 0).unwrap());
        assert!(density.share_between(-0.05, 0.05) > 0.995 && density.share_between(0.1, 0.9) < 1e-3);
    }
}
