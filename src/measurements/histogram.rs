//! The share of the walk's eigenvalues in equal parts of [−1, 1].

use crate::graph::Graph;
use crate::spectrum::Eigensolution;
use crate::spectrum::density::{Density, MOMENTS};
use crate::support::error::{Error, Result};
use crate::support::progress::Progress;

const MOST_BINS: usize = 10_000;
/// With this many moments for each bin, an eigenvalue is blurred over a fifth of a bin at most.
const MOMENTS_PER_BIN: usize = 8;

/// A checked number of bins.
#[derive(Clone, Copy)]
pub(super) struct Bins(usize);

impl Bins {
    pub(super) fn new(count: usize) -> Result<Self> {
        match count {
            1..=MOST_BINS => Ok(Self(count)),
            _ => Err(Error::argument("the number of bins", count, format!("from 1 to {MOST_BINS}"))),
        }
    }

    /// Counts a whole spectrum. A value on the edge between two bins, to within its error, goes in the upper one.
    pub(super) fn count(self, measured: &Eigensolution) -> Vec<f64> {
        let mut counts = vec![0; self.0];
        for computed in &measured.values {
            let place = (computed.value.re + computed.error + 1.0) / 2.0 * self.0 as f64;
            counts[(place as usize).min(self.0 - 1)] += computed.multiplicity;
        }
        counts.into_iter().map(|count| count as f64 / measured.dimension as f64).collect()
    }

    pub(super) fn estimate(self, graph: &Graph, seed: u64, progress: &Progress) -> Result<Vec<f64>> {
        let density = Density::estimate(graph, MOMENTS.max(MOMENTS_PER_BIN * self.0), seed, progress)?;
        Ok((0..self.0).map(|bin| density.share_between(bin_edge(bin, self.0), bin_edge(bin + 1, self.0))).collect())
    }
}

/// The lower edge of bin `index` among `bins`.
pub(crate) fn bin_edge(index: usize, bins: usize) -> f64 {
    (2.0 * index as f64 - bins as f64) / bins as f64
}
