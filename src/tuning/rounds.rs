//! Worst-case rounds: the first t at which ‖Tᵗ − limit‖₂ is at most the tolerance.
//!
//! T_A is orthogonally similar to its blocks, so that norm is the largest ‖Hᵗ‖₂ among them. For
//! γ ≤ 2 it never grows with t, which allows a binary search however many rounds it takes.

use super::optimum::{counts, omega_of};
use super::result::Fastest;
use crate::linalg::block::SchurForm;
use crate::linalg::minimise::{nested, scan_then_refine};
use crate::spectrum::modes::Pencil;
use crate::spectrum::{Budget, GraphSpectra, Request, Solver};
use crate::support::error::{Error, Result};
use crate::support::parameters::AdmmParameters;
use crate::theory::blocks::{block, scalars};
use crate::theory::tuning::Optimum;
use crate::theory::{GraphCounts, Omega};

/// Stands for "never". Counts up to here are exact in a double.
pub(crate) const MAX_ROUNDS: u64 = 1 << 53;
/// The search for better parameters looks at this many modes from each extreme. Its result is then counted on all.
const SEARCH_MODES: usize = 48;
/// With a partial spectrum, the bound is taken over this many values of ω from each half of their range.
const BOUND_SAMPLES: usize = 20_000;

/// Passes on a factor by which the error can shrink.
pub(crate) fn check_tolerance(tolerance: f64) -> Result<f64> {
    if tolerance > 0.0 && tolerance < 1.0 {
        Ok(tolerance)
    } else {
        Err(Error::argument("the tolerance", tolerance, "above 0 and below 1"))
    }
}

/// The values of ω on which rounds are counted, by rising 1 − ω, and whether they are the graph's own. If finding them
/// all would take too long, they are samples from each half of their range, and the rounds are upper bounds.
/// That range ends at ω̄ if `needs_omega_bar`, and otherwise at −1.
fn counted_omegas(spectra: &GraphSpectra, solver: Solver, needs_omega_bar: bool) -> Result<(Vec<Omega>, bool)> {
    let exact = spectra.extremes_are_dense()?
        || spectra.choose(solver, Request::Nodes(Pencil::Walk, Budget::Seconds))?.finds_everything();
    if exact || Pencil::Walk.mode_count(&spectra.graph) == 0 {
        return Ok((spectra.refined_values(Pencil::Walk)?.iter().map(omega_of).collect(), exact));
    }
    let bottom = if needs_omega_bar { spectra.walk_bottom()?.value } else { 0.0 };
    Ok((sample_range(spectra.walk_gap()?.value, bottom, BOUND_SAMPLES), false))
}

pub(crate) fn gd_rounds(gap: f64, tolerance: f64) -> u64 {
    // T_G is symmetric, so its norm is its rate.
    (tolerance.ln() / (-gap).ln_1p()).ceil().max(1.0) as u64
}

/// Counts ADMM's worst-case rounds on one graph, at any ρ and γ.
pub(crate) struct RoundCounter {
    counts: GraphCounts,
    tolerance: f64,
    /// By rising 1 − ω: the graph's own modes if `exact`, otherwise samples of all that it might have.
    modes: Vec<Omega>,
    pub exact: bool,
}

impl RoundCounter {
    pub(crate) fn new(spectra: &GraphSpectra, solver: Solver, tolerance: f64) -> Result<Self> {
        let counts = counts(&spectra.graph);
        // The pair of ω = −1 holds 1 − γ. If the graph has that eigenvalue anyway, letting ω range down to −1 costs
        // nothing, and saves computing ω̄.
        let (modes, exact) = counted_omegas(spectra, solver, counts.surplus() == 0)?;
        Ok(Self { counts, tolerance, modes, exact })
    }

    pub(crate) fn omegas(&self) -> &[Omega] {
        &self.modes
    }

    pub(crate) fn rounds(&self, parameters: AdmmParameters) -> u64 {
        self.fractional_rounds(&self.modes, parameters).ceil() as u64
    }

    /// None if there are more than a double can count.
    pub(crate) fn rounds_if_countable(&self, parameters: AdmmParameters) -> Option<u64> {
        Some(self.rounds(parameters)).filter(|&rounds| rounds < MAX_ROUNDS)
    }

    /// Searches ρ within a factor 8 of its tuned value, and γ on the scale of the tuned gap below 2.
    pub(super) fn fastest(&self, tuned: Optimum) -> Fastest {
        let few = self.search_modes();
        let gamma_range = ((2.0 - 8.0 * tuned.gap).max(0.1), 2.0);
        let best_gamma = |log_rho: f64| {
            scan_then_refine(
                |gamma| self.fractional_rounds(&few, AdmmParameters { rho: log_rho.exp(), gamma }),
                gamma_range,
                24,
                24,
            )
        };
        let (centre, reach) = (tuned.parameters.rho.ln(), 8f64.ln());
        // The best ρ is usually a few percent below the tuned one, in a valley that a wide scan can step over.
        let searches =
            [(centre - reach, centre + reach), (centre - 0.12, centre)].map(|range| nested(best_gamma, range, 40, 16));
        let found = searches.map(|(log_rho, gamma)| AdmmParameters { rho: log_rho.exp(), gamma: gamma.at });
        let counted = |parameters: AdmmParameters| Fastest {
            rho: parameters.rho,
            gamma: parameters.gamma,
            rounds: self.rounds(parameters),
        };
        found
            .into_iter()
            .map(counted)
            .fold(counted(tuned.parameters), |best, other| if other.rounds < best.rounds { other } else { best })
    }

    fn search_modes(&self) -> Vec<Omega> {
        let count = self.modes.len();
        let keep = |position: usize| match self.exact {
            true => position < SEARCH_MODES || position + SEARCH_MODES >= count,
            false => position.is_multiple_of(BOUND_SAMPLES / SEARCH_MODES) || position + 1 == count,
        };
        (0..count).filter(|&position| keep(position)).map(|position| self.modes[position]).collect()
    }

    /// The rounds as a real number, by interpolating the logarithm of the norm within the last round. A whole number
    /// would be flat in ρ and γ nearly everywhere, and give the search nothing to follow.
    fn fractional_rounds(&self, modes: &[Omega], parameters: AdmmParameters) -> f64 {
        let scalars = scalars(self.counts, parameters).map(SchurForm::scalar);
        let blocks = modes.iter().map(|&omega| block(omega, parameters).schur_form());
        scalars.chain(blocks).fold(0.0, |worst: f64, block| {
            let norm = |t: u64| match t {
                0 => 1.0,
                _ if self.exact && parameters.gamma <= 2.0 => block.power_norm(t),
                // The envelope is a smooth upper bound on the norm. Below ρ* the norm itself oscillates with ω, so samples
                // could miss its peaks, and past γ = 2 it can rise again with t.
                _ => block.power_envelope(t),
            };
            let enough = |t: u64| norm(t) <= self.tolerance;
            if worst >= MAX_ROUNDS as f64 || enough(worst as u64) {
                return worst;
            }
            let t = first_after(worst as u64, enough);
            let part = (norm(t - 1) / self.tolerance).ln() / (norm(t - 1) / norm(t).max(f64::MIN_POSITIVE)).ln();
            // A tiny fraction could be lost in the sum, and the count would then round up to t − 1 and not to t.
            worst.max((t - 1) as f64 + if part > 0.0 { part.min(1.0) } else { 1.0 }).max(((t - 1) as f64).next_up())
        })
    }
}

/// The first t above `too_few` that is `enough`, or `MAX_ROUNDS`, by doubling and then bisection.
pub(crate) fn first_after(mut too_few: u64, enough: impl Fn(u64) -> bool) -> u64 {
    let mut stride = 1;
    while too_few + stride < MAX_ROUNDS && !enough(too_few + stride) {
        too_few += stride;
        stride *= 2;
    }
    let mut sufficient = (too_few + stride).min(MAX_ROUNDS);
    while sufficient - too_few > 1 {
        let middle = too_few.midpoint(sufficient);
        *(if enough(middle) { &mut sufficient } else { &mut too_few }) = middle;
    }
    sufficient
}

/// Values of ω from 1 − `top_gap` down to `bottom_gap` − 1, ever closer together towards both ends.
pub(crate) fn sample_range(top_gap: f64, bottom_gap: f64, samples: usize) -> Vec<Omega> {
    let half = (2.0 - top_gap - bottom_gap).max(0.0) / 2.0;
    let finest = 1e-3 * top_gap;
    let offset = |sample: usize| finest * ((half / finest).ln_1p() * sample as f64 / samples as f64).exp_m1();
    let upper = (0..samples).map(|sample| top_gap + offset(sample)).map(Omega::from_gap);
    let lower = (0..=samples).rev().map(|sample| bottom_gap + offset(sample)).map(Omega::from_complement);
    upper.chain(lower).collect()
}

/// The rounds at which to draw an error, from 0 to `rounds`: `points` that are evenly spaced, and as many again that
/// are evenly spaced in their logarithms.
pub(crate) fn curve_rounds(rounds: u64, points: u32) -> Vec<u64> {
    let shares = (0..points).map(|point| f64::from(point) / f64::from(points));
    let spaced = shares.flat_map(|share| [rounds as f64 * share, (rounds as f64).powf(share)]);
    let mut shown: Vec<u64> = spaced.map(|round| round as u64).chain([rounds]).collect();
    shown.sort_unstable();
    shown.dedup();
    shown
}
