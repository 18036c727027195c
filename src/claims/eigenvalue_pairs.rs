//! `eigenvalue-pairs` (Lemma 3, also cited as Lemma 2).
//!
//! Each eigenvalue ω of W in (−1, 1) gives T_A the pair 1 − γ/2 + γ/(2+ρ)·(ω ± √(ω² − 1 + ρ²/4)).
//! The rest are 1, then 1 − γ (m − n + b times), 1 − γρ/(2+ρ) (m − n + 1 times) and 1 − 2γ/(2+ρ) (b times).
//! The paper covers the rest by allowing ω = ±1, which we read as not having to be eigenvalues of W.

use super::details::Details;
use super::evidence::{Check, Relation};
use super::expectation::Expectation;
use super::judgement::Judgement;
use super::matching::compare;
use crate::measurements::{Measurements, Observation};
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::{Quality, Solver};
use crate::support::error::Result;
use crate::theory::eigenvalues::omega_of;
use crate::tuning::optimum::counts;

pub(super) fn judge(measurements: &Measurements) -> Result<(Judgement, Details)> {
    let observation = measurements.observed()?;
    let measured = &observation.measured;
    let mut modes = measurements.modes(Pencil::Walk)?.modes.clone();
    let expectation = Expectation::new(measurements, observation)?;
    let (rate, rate_tolerance) = expectation.rate();
    let discs = if measured.solver == Solver::Arnoldi && !measurements.sees_all_modes()? {
        modes.extend(implied_modes(observation, &modes));
        Expectation::of_modes(counts(measurements.graph()), &modes, observation, [0.0; 2]).discs
    } else {
        expectation.discs
    };
    let mut judgement = Judgement::on(measured);
    judgement.checks = compare(&discs, &measured.found);
    judgement.checks.push(Check::equal("rate of T_A", measured.rate(), rate, rate_tolerance));
    let mut defect = None;
    if let Quality::Misfit(description) = &measured.quality {
        // The lemma's planes are invariant, so an operator that leaves them is not its T_A.
        judgement.checks.push(Check::new("defects in the block structure", 1.0, Relation::AtMost, 0.0, 0.0));
        defect = Some(description.clone());
    }
    Ok((judgement, Details::EigenvaluePairs { defect, residual: measured.residual() / observation.scale }))
}

/// With only the end of the walk's spectrum known, a measured value may belong to any real ω below ω*.
/// These are the nearest such ω, one for each value.
fn implied_modes(observation: &Observation, known: &[Mode]) -> Vec<Mode> {
    let Some(&top) = known.first() else { return Vec::new() };
    let gaps = observation.measured.found.iter().map(|found| 1.0 - omega_of(found.value, observation.parameters).re);
    gaps.map(|gap| gap.max(top.value).min(2.0 - f64::EPSILON))
        .map(|value| Mode { value, complement: 2.0 - value, residual: 0.0 })
        .collect()
}
