//! How the pairs of T_A are spread along the predicted circle and along the real axis.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::linalg::vector::largest;
use crate::measurements::{MeasuredAdmm, Measurements};
use crate::spectrum::density::{Density, MOMENTS};
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;

/// The bins of the upper half of the circle. The number is odd, so that ω = 0, which is often repeated, is not on
/// the border of two.
pub(crate) const BINS: usize = 45;
/// The real pairs get bins of their own if they are more than this share of all.
const LEAST_REAL_SHARE: f64 = 0.05;
/// An estimate is blurred, so a bin with a smaller share may be empty in truth.
const LEAST_ESTIMATED_SHARE: f64 = 5e-4;
/// The walk's spectrum is cut into this many pieces, far more than there are bins.
const PIECES: usize = 2048;
/// The estimated density is not shown if its resolution is coarser than this share of the range from −ω* to ω*.
const GREATEST_BLUR: f64 = 0.1;

/// A number of eigenvalues at one place.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub value: Complex64,
    pub count: f64,
}

#[derive(Clone)]
pub(crate) struct Distribution {
    /// Of the upper half of the circle, by angle from its centre. The lower half is its mirror image.
    pub arcs: Vec<Bin>,
    /// Of the real axis.
    pub intervals: Vec<Bin>,
    /// Whether the counts come from the density of the walk's eigenvalues, and not from a list of them.
    pub estimated: bool,
}

/// A bin that is not empty.
#[derive(Clone, Copy)]
pub(crate) struct Bin {
    pub from: f64,
    pub to: f64,
    pub count: f64,
    /// The measured value in it that is nearest to its middle.
    pub example: Complex64,
}

impl Distribution {
    pub(super) fn counted(samples: &[Sample], circle: Option<(f64, f64)>) -> Self {
        let upper = samples.iter().filter(|sample| sample.value.im > 0.0);
        let arcs = circle.map(|(centre, _)| binned(upper, (0.0, PI), BINS, |value| (value - centre).arg()));
        let reals = || samples.iter().filter(|sample| sample.value.im == 0.0);
        let mut intervals = Vec::new();
        if total(reals()) > LEAST_REAL_SHARE * total(samples.iter()) {
            let parts = || reals().map(|sample| sample.value.re);
            let span = (parts().fold(f64::INFINITY, f64::min), parts().fold(f64::NEG_INFINITY, f64::max));
            intervals = binned(reals(), span, 2 * BINS, |value| value.re);
        }
        Self { arcs: arcs.unwrap_or_default(), intervals, estimated: false }
    }

    pub(super) fn estimated(samples: &[Sample], circle: Option<(f64, f64)>) -> Self {
        let (mut distribution, least) = (Self::counted(samples, circle), LEAST_ESTIMATED_SHARE * total(samples.iter()));
        for bins in [&mut distribution.arcs, &mut distribution.intervals] {
            bins.retain(|bin| bin.count >= least);
        }
        Self { estimated: true, ..distribution }
    }
}

fn total<'a>(samples: impl Iterator<Item = &'a Sample>) -> f64 {
    samples.map(|sample| sample.count).sum()
}

/// Sorts `samples` by their `place` into `count` equal parts of the range from `low` to `high`.
fn binned<'a>(
    samples: impl Iterator<Item = &'a Sample>,
    (low, high): (f64, f64),
    count: usize,
    place: impl Fn(Complex64) -> f64,
) -> Vec<Bin> {
    let (width, mut bins) = ((high - low) / count as f64, vec![None::<Bin>; count]);
    for sample in samples {
        let index = (((place(sample.value) - low) / width) as usize).min(count - 1);
        let from = low + width * index as f64;
        let bin = bins[index].get_or_insert(Bin { from, to: from + width, count: 0.0, example: sample.value });
        let off_middle = |value: Complex64| (place(value) - from - width / 2.0).abs();
        bin.count += sample.count;
        if off_middle(sample.value) < off_middle(bin.example) {
            bin.example = sample.value;
        }
    }
    bins.into_iter().flatten().collect()
}

/// A value of ω, and the eigenvalues of T_A's measured block there.
type SampledPair = (Mode, [Sample; 2]);

/// T_A's measured block at many ω, each with the estimated number of the walk's eigenvalues near that ω.
/// `None` if the walk's spectrum is so narrow that the estimate could not resolve it.
pub(super) fn estimated_pairs(measurements: &Measurements, admm: &MeasuredAdmm) -> Result<Option<Vec<SampledPair>>> {
    let (graph, settings) = (measurements.graph(), &measurements.settings);
    let gap = measurements.modes(Pencil::Walk)?.first().map_or(1.0, |mode| mode.value);
    // The circle stretches the range from −ω* to ω* over half a turn, so a narrow range needs more moments.
    let omega_star = largest([1.0 - gap, 0.0]);
    let moments = ((2 * BINS) as f64 / omega_star).min(MOMENTS as f64) as usize;
    if PI / moments as f64 > GREATEST_BLUR * 2.0 * omega_star {
        return Ok(None);
    }
    let density = Density::estimate(graph, moments, settings.seed, &settings.progress)?;
    let (pairs, greatest_gap) =
        (Pencil::Walk.mode_count(graph) as f64, if graph.is_bipartite() { 2.0 - gap } else { 2.0 });
    let piece = |index: usize| {
        let [high, middle, low] = [0.0, 0.5, 1.0].map(|part| (PI * (index as f64 + part) / PIECES as f64).cos());
        // The estimate smears some eigenvalues past the extremes of the spectrum. They are counted at those extremes.
        let value = (1.0 - middle).min(greatest_gap).max(gap);
        let (mode, count) = (Mode::exact(value), pairs * density.share_between(low, high));
        (mode, admm.structure.coefficients.block(mode).schur_form().values.map(|value| Sample { value, count }))
    };
    Ok(Some((0..PIECES).map(piece).collect()))
}

#[cfg(test)]
mod tests {
    use super::super::circle::circle;
    use crate::graph::Graph;
    use crate::measurements::Measurements;
    use crate::settings::Settings;
    use crate::spectrum::Solver;

    #[test]
    fn the_estimate_is_close_to_the_count() {
        let graph = Graph::family("grid:30x31", 0).unwrap();
        let [counted, estimated] = [Solver::Blocks, Solver::Extremal].map(|solver| {
            let (circle, _) = circle(&Measurements::new(&graph, Settings { solver, ..Default::default() })).unwrap();
            assert!(circle.deviation < 1e-7, "{}", circle.deviation);
            circle.distribution.unwrap()
        });
        assert!(!counted.estimated && estimated.estimated && counted.intervals.is_empty());
        // All 928 pairs are complex, but for the double eigenvalues at the two ends.
        let below = |bins: &[super::Bin], angle: f64| {
            bins.iter().filter(|bin| bin.to <= angle).map(|bin| bin.count).sum::<f64>()
        };
        assert!((926.0..=928.0).contains(&below(&counted.arcs, 4.0)));
        for angle in (1..32).map(|tenths| f64::from(tenths) / 10.0) {
            let difference = below(&counted.arcs, angle) - below(&estimated.arcs, angle);
            assert!(difference.abs() < 0.02 * 928.0, "{difference} at {angle}");
        }
    }
}
