//! Bayesian optimisation: each trial goes where a Gaussian process expects the most improvement.

use std::f64::consts::TAU;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::probe::{Evaluate, Probe, best};
use super::process::Process;
use crate::support::error::Result;
use crate::support::random::{Random, seeded};

/// The trials spread over the cube before the process takes over, for each dimension.
const OPENING_TRIALS: usize = 6;
/// Candidates are drawn within each of these distances of the best point. The first covers the cube.
const REACHES: [f64; 4] = [1.0, 0.25, 0.06, 0.015];
const CANDIDATES_PER_REACH: usize = 100;
/// The length scales are fitted again after this many trials.
const REFIT_EVERY: usize = 4;
/// Costs further than about this above the best are compressed, so that the cliff into divergence
/// does not swamp the valley beside it. A cost is a logarithm, so this is 30% more rounds.
const VALLEY_DEPTH: f64 = 0.3;

pub(super) fn minimise(probes: &mut Vec<Probe>, budget: usize, seed: u64, evaluate: &mut Evaluate) -> Result<()> {
    let (dimension, mut random) = (probes[0].point.len(), seeded(seed));
    for point in latin_hypercube(&mut random, (OPENING_TRIALS * dimension).min(budget / 2), dimension) {
        evaluate(point, probes)?;
    }
    let mut lengths = vec![0.4; dimension];
    while probes.len() < budget {
        let points: Vec<&[f64]> = probes.iter().map(|probe| &probe.point[..]).collect();
        let heights = compressed(probes);
        let mut process = Process::new(&points, &heights, lengths);
        if probes.len().is_multiple_of(REFIT_EVERY) {
            process = process.refitted(&heights);
        }
        let scored = candidates(&mut random, &best(probes).point).into_iter().map(|point| {
            let (mean, deviation) = process.predict(&point);
            (expected_improvement(-mean, deviation), point)
        });
        let (_, point) = scored.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are candidates");
        lengths = process.lengths;
        evaluate(point, probes)?;
    }
    Ok(())
}

/// Each cost less the best, on a logarithmic scale. An infinite cost becomes a little more than the worst finite one.
fn compressed(probes: &[Probe]) -> Vec<f64> {
    let least = best(probes).cost;
    let heights = probes.iter().map(|probe| ((probe.cost - least) / VALLEY_DEPTH).ln_1p());
    let failed = 0.5 + heights.clone().filter(|height| height.is_finite()).fold(0.0, f64::max);
    heights.map(|height| height.min(failed)).collect()
}

/// `count` points, with one in each of `count` slices along every axis.
fn latin_hypercube(random: &mut Random, count: usize, dimension: usize) -> Vec<Vec<f64>> {
    let (mut points, mut slices) = (vec![Vec::new(); count], Vec::from_iter(0..count));
    for _ in 0..dimension {
        slices.shuffle(random);
        for (point, &slice) in points.iter_mut().zip(&slices) {
            point.push((slice as f64 + random.random::<f64>()) / count as f64);
        }
    }
    points
}

/// Those that fall outside the cube are moved onto its faces, where many optima lie.
fn candidates(random: &mut Random, centre: &[f64]) -> Vec<Vec<f64>> {
    let mut near =
        |reach: f64| centre.iter().map(|x| (x + random.random_range(-reach..reach)).clamp(0.0, 1.0)).collect();
    REACHES.repeat(CANDIDATES_PER_REACH).into_iter().map(&mut near).collect()
}

/// The mean of max(X, 0) for a normal X. The tail is formula 26.2.17 of Abramowitz and Stegun.
fn expected_improvement(mean: f64, deviation: f64) -> f64 {
    let z = (mean / deviation).abs();
    let t = 1.0 / (1.0 + 0.2316419 * z);
    let tail_over_density =
        [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530].iter().fold(0.0, |sum, b| (sum + b) * t);
    mean.max(0.0) + deviation * (-z * z / 2.0).exp() / TAU.sqrt() * (1.0 - z * tail_over_density).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expected_improvement_matches_the_integral() {
        for mean in [-3.0, -0.4, 0.0, 1.5] {
            let density = |x: f64| (-((x - mean) / 2.0).powi(2) / 2.0).exp() / (2.0 * TAU.sqrt());
            let integral: f64 = (0..20_000).map(|k| (f64::from(k) + 0.5) * 1e-3).map(|x| x * density(x) * 1e-3).sum();
            assert!((expected_improvement(mean, 2.0) - integral).abs() < 1e-6, "{mean}");
        }
    }
}
