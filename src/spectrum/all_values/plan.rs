//! The ways to find every eigenvalue, and the prediction of their costs.

use std::sync::Arc;

use super::matrix::Normalised;
use crate::graph::Graph;
use crate::linalg::iterative::whole::Size;
use crate::linalg::sparse::{Cost, InertiaCounter, Symbolic};
use crate::linalg::vector::inverse_permutation;
use crate::spectrum::modes::Pencil;
use crate::spectrum::symbolic::SymbolicCache;
use crate::support::error::Result;

/// A dense matrix is reduced to a band this wide, at which the first stage runs at the speed of BLAS-3.
pub(super) const DENSE_BAND: usize = 64;

/// The seconds that Lanczos's searches take on the smallest graph.
const LANCZOS_OVERHEAD: f64 = 5e-3;

/// The methods that cannot fail, as Lanczos can.
pub(super) enum Method {
    /// Counting the negative pivots of the sparse factor.
    Counting(Arc<Symbolic>),
    /// Reduction of the band that the matrix has when node i is in row `rows[i]`.
    Band { rows: Vec<u32>, width: usize },
    /// The singular values of the block between the sides of a bipartite graph. For the walk only.
    Sides,
    /// Reduction of the dense matrix to a band, and then of the band.
    Dense,
}

/// A method and its predicted needs. The times are those of the machine in docs/reference/performance.md.
pub(super) struct Plan {
    pub method: Method,
    pub seconds: f64,
    pub bytes: f64,
}

impl Plan {
    /// The method that is predicted to be quickest. The band and the sparse factor take time to analyse, so they are
    /// passed over where they cannot take under `limit` seconds.
    pub(super) fn new(symbolics: &SymbolicCache, matrix: &Normalised, limit: f64) -> Result<Self> {
        let graph = &symbolics.graph;
        let n = graph.node_count() as f64;
        let for_band = |width: usize| n * n * (1.6e-8 + 5e-10 * width as f64);
        let mut best =
            Self { method: Method::Dense, seconds: 2.2e-11 * n.powi(3) + for_band(DENSE_BAND), bytes: 8.0 * n * n };
        if let Some(sides) = graph.sides().filter(|_| matrix.is_mirrored) {
            let one_side = sides.iter().filter(|&&side| side).count() as f64;
            let (short, long) = (one_side.min(n - one_side), one_side.max(n - one_side));
            let seconds = 1.5e-10 * short * short * long.min(1.5 * short + long / 3.0) + 2e-9 * short * long;
            best.consider(Self { method: Method::Sides, seconds, bytes: 8.0 * short * long });
        }
        if for_band(1) < limit.min(best.seconds) {
            let (rows, width) = band_order(graph);
            best.consider(Self {
                method: Method::Band { rows, width },
                seconds: for_band(width),
                bytes: 16.0 * n * width as f64,
            });
        }
        if let Some(counting) = Self::counting(symbolics, counted_places(matrix).len(), limit.min(best.seconds))? {
            best.consider(counting);
        }
        Ok(best)
    }

    /// Counting, if it finds the `wanted` number of eigenvalues within `limit` seconds.
    pub(super) fn counting(symbolics: &SymbolicCache, wanted: usize, limit: f64) -> Result<Option<Self>> {
        if wanted == 0 {
            return Ok(None);
        }
        let n = symbolics.graph.node_count();
        let for_counting = |cost: Cost| wanted as f64 * InertiaCounter::seconds_for_each(n, cost);
        // The factor is of use only if its multiplications fit in the time that is left, so its analysis stops there.
        let time = limit - for_counting(Cost::default());
        let for_one = for_counting(Cost { entries: 0.0, multiplications: 1.0 }) - for_counting(Cost::default());
        let symbolic = symbolics.within(Cost { multiplications: time / for_one, ..Cost::UNLIMITED })?.ok();
        Ok(symbolic.filter(|symbolic| for_counting(symbolic.cost()) <= limit).map(|symbolic| {
            let cost = symbolic.cost();
            // The schedule lists an operand for every multiplication, so it is larger than the factor.
            let bytes = 8.0 * cost.multiplications + 100.0 * cost.entries + 500.0 * n as f64;
            Self { method: Method::Counting(symbolic.clone()), seconds: for_counting(cost), bytes }
        }))
    }

    fn consider(&mut self, other: Self) {
        if other.seconds < self.seconds {
            *self = other;
        }
    }
}

/// The time that Lanczos is expected to take on `matrix`, which is the `original`'s pencil or its quotient.
///
/// A run's Ritz values spread over the whole range of the spectrum, so it needs more steps for each row where the
/// eigenvalues crowd into a part of that range. W's lie mostly within 1/√d of 0, for the mean number d of neighbours, and
/// L's near the usual degree, which a hub's may exceed by far.
pub(super) fn lanczos_seconds(matrix: &Normalised, original: &Graph, pencil: Pencil) -> f64 {
    let size = Size { rows: matrix.graph.node_count(), entries: 2 * matrix.graph.edge_count() };
    let mut crowding = size.entries as f64 / size.rows as f64;
    if pencil == Pencil::Laplacian {
        let mut degrees = original.degrees().to_vec();
        let median = *degrees.select_nth_unstable_by(original.node_count() / 2, f64::total_cmp).1;
        crowding *= original.degree_range().1 / median;
    }
    LANCZOS_OVERHEAD + size.seconds_for_steps((1.0 + 0.7 * crowding.sqrt()) * size.rows as f64)
}

/// The places in the ascending list that must be counted: not the known 0, and only the lower half of a symmetric list.
pub(super) fn counted_places(matrix: &Normalised) -> std::ops::Range<usize> {
    1..matrix.graph.node_count() / if matrix.is_mirrored { 2 } else { 1 }
}

/// The row of each node in a breadth-first order from a far node, and the width of the band in that order.
pub(super) fn band_order(graph: &Graph) -> (Vec<u32>, usize) {
    let far = graph.spanning_tree().order[graph.node_count() - 1];
    let rows = inverse_permutation(&graph.spanning_tree_from(far).order);
    let width = graph.edges().map(|(i, j)| rows[i].abs_diff(rows[j])).max().unwrap_or(1);
    (rows, width as usize)
}
