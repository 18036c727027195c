//! A weight for each link, within a ratio, that raises δ.
//!
//! δ has no derivative where eigenvalues meet, as they do at a maximum. So L-BFGS maximises the soft minimum
//! (Σμ⁻ᵖ)^(−1/p) of the lowest eigenvalues over the logarithms of the weights, for a rising sequence of p.

use rayon::prelude::*;

use crate::linalg::laplacian::{Laplacian, LaplacianSolver, RitzPairs, lobpcg, random_block};
use crate::linalg::lbfgs::{Evaluation, Limits, minimise_in_box};
use crate::linalg::vector::add_scaled;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::{Random, random_vector};

/// The eigenvalues in the soft minimum.
const MODES: usize = 16;
/// The values of p. The soft minimum is within a factor `MODES`^(1/p) of δ.
const SHARPNESS: [f64; 5] = [4.0, 16.0, 64.0, 256.0, 1024.0];
/// The budget of eigensolves is `WORK`/(n + m), kept within the range `EVALUATIONS`.
const WORK: f64 = 2.4e6;
const EVALUATIONS: (f64, f64) = (100.0, 1500.0);
/// Up to `MOST_RESTARTS` random starts are tried, while at least this many eigensolves remain.
const RESTART_EVALUATIONS: usize = 200;
const MOST_RESTARTS: usize = 3;
/// The relative accuracy of the lowest eigenvalue. A higher one counts for less in the soft minimum, so its tolerance
/// grows accordingly, up to `LOOSEST_ACCURACY`.
const ACCURACY: f64 = 1e-5;
const LOOSEST_ACCURACY: f64 = 0.02;
/// The most eigensolver steps from a random block, and from the block of the previous weights.
const COLD_STEPS: usize = 60;
const WARM_STEPS: usize = 10;
/// A mode with less than this share in the soft minimum is left out of the gradient.
const LEAST_SHARE: f64 = 1e-8;
/// Added to each link's curvature, as a share of their mean, so that links which no low mode reaches move slowly.
const CURVATURE_FLOOR: f64 = 0.01;

struct PenaltySearch<'a> {
    start: &'a Laplacian,
    solver: LaplacianSolver,
    modes: RitzPairs,
    /// The greatest δ so far, and the logarithms of its weights.
    best: (f64, Vec<f64>),
    evaluations: usize,
    budget: usize,
    progress: &'a Progress,
}

/// Weights from 1 to `ratio`, one for each edge of `start`.
pub(super) fn choose(start: &Laplacian, ratio: f64, random: &mut Random, progress: &Progress) -> Result<Vec<f64>> {
    let (n, m, log_limit) = (start.order(), start.edges.len(), ratio.ln() / 2.0);
    require_memory(
        8.0 * (10 * MODES * n + 45 * m) as f64,
        "choosing penalties",
        "use a smaller graph or a larger machine",
    )?;
    let centre = start.weights.iter().map(|weight| weight.ln()).sum::<f64>() / m as f64;
    let given: Vec<f64> =
        start.weights.iter().map(|weight| (weight.ln() - centre).clamp(-log_limit, log_limit)).collect();
    let mut search = PenaltySearch {
        start,
        solver: LaplacianSolver::new(start, random, progress)?,
        modes: random_block(n, MODES, random),
        best: (0.0, given.clone()),
        evaluations: 0,
        budget: (WORK / (n + m) as f64).clamp(EVALUATIONS.0, EVALUATIONS.1) as usize,
        progress,
    };
    search.climb(given, log_limit)?;
    // The problem is not convex, and on a symmetric graph equal weights are a stationary point.
    for _ in 0..MOST_RESTARTS {
        if search.evaluations + RESTART_EVALUATIONS > search.budget {
            break;
        }
        search.climb(random_vector(random, m).iter().map(|draw| draw * log_limit).collect(), log_limit)?;
    }
    let logarithms = search.best.1;
    let least = logarithms.iter().copied().fold(f64::INFINITY, f64::min);
    let weight = |above: f64| if above >= 2.0 * log_limit { ratio } else { above.exp().min(ratio) };
    Ok(logarithms.iter().map(|logarithm| weight(logarithm - least)).collect())
}

impl PenaltySearch<'_> {
    /// Maximises the soft minimum for each p in turn, with the logarithms of the weights within ±`log_limit`.
    fn climb(&mut self, mut logarithms: Vec<f64>, log_limit: f64) -> Result<()> {
        for (stage, &sharpness) in SHARPNESS.iter().enumerate() {
            let evaluations = self.budget.saturating_sub(self.evaluations) / (SHARPNESS.len() - stage);
            let limits = Limits { evaluations, least_gain: (2e-3 / sharpness).max(ACCURACY) };
            minimise_in_box(&mut logarithms, (-log_limit, log_limit), limits, |at| self.evaluate(at, sharpness))?;
        }
        Ok(())
    }

    fn evaluate(&mut self, logarithms: &[f64], sharpness: f64) -> Result<Evaluation> {
        self.progress.step("choosing penalties", self.evaluations as u64, Some(self.budget as u64))?;
        let weights = logarithms.iter().map(|logarithm| logarithm.exp()).collect();
        let laplacian = Laplacian::new(self.start.order(), self.start.edges.clone(), weights);
        self.solver.reweigh(&laplacian, self.progress)?;
        let tolerance = |above_lowest: f64| (ACCURACY * above_lowest.powf(sharpness.min(32.0))).min(LOOSEST_ACCURACY);
        let steps = if self.evaluations == 0 { COLD_STEPS } else { WARM_STEPS };
        lobpcg(&mut self.modes, &laplacian, &mut self.solver, (tolerance, steps), self.progress)?;
        self.evaluations += 1;
        if self.modes.values[0] > self.best.0 {
            self.best = (self.modes.values[0], logarithms.to_vec());
        }
        Ok(soft_minimum(&laplacian, &self.modes, sharpness))
    }
}

/// Minus the logarithm of the soft minimum, as a function of the logarithms of the weights.
///
/// With xᵀLx = 1, the derivative of ln μ by ln w is the edge's share of the energy, w(xᵢ − xⱼ)², less its share of the
/// mass, wμ(xᵢ² + xⱼ²). The sum of the two shares serves as the curvature.
fn soft_minimum(laplacian: &Laplacian, modes: &RitzPairs, sharpness: f64) -> Evaluation {
    let (lowest, m) = (modes.values[0], laplacian.edges.len());
    let terms: Vec<f64> = modes.values.iter().map(|value| (lowest / value).powf(sharpness)).collect();
    let total: f64 = terms.iter().sum();
    let counted = terms.iter().take_while(|&&term| term > LEAST_SHARE * total).count();
    let shares = |(&[i, j], weight): (&[u32; 2], &f64)| {
        let (mut energy, mut mass) = (0.0, 0.0);
        for (x, (term, value)) in
            modes.vectors.entries().chunks(laplacian.order()).zip(terms[..counted].iter().zip(&modes.values))
        {
            let (a, b) = (x[i as usize], x[j as usize]);
            energy += term * (a - b) * (a - b);
            mass += term * value * (a * a + b * b);
        }
        (energy * weight / total, mass * weight / total)
    };
    let (energy, mass): (Vec<f64>, Vec<f64>) =
        laplacian.edges.par_iter().zip(&laplacian.weights).with_min_len(4096).map(shares).unzip();
    let curvature =
        energy.iter().zip(&mass).map(|(energy, mass)| energy + mass + CURVATURE_FLOOR * 2.0 / m as f64).collect();
    let mut gradient = mass;
    add_scaled(&mut gradient, -1.0, &energy);
    Evaluation { value: total.ln() / sharpness - lowest.ln(), gradient, curvature }
}
