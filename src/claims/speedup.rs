//! `speedup` (Theorem 8, also cited as Theorem 6).
//!
//! If m − n + b > 0 and ω* ≥ 0, then C ≤ (1 − τ_A*)²/(1 − τ_G*) ≤ 2ΔC with Δ = d_max/d_min. The paper only
//! says that some C exists, which one graph cannot refute, so the check uses an explicit one.
//! As printed the hypotheses are an even cycle and conductance Φ ≤ 1/2, which imply ours.

use super::details::{RatioBounds, SpeedupDetails};
use super::evidence::{Check, Relation};
use super::expectation::Expectation;
use super::judgement::{Judgement, Printed};
use crate::graph::Conductance;
use crate::measurements::Measurements;
use crate::operators::rounding;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::theory::speedup::{cheeger_bounds, ratio_bounds};
use crate::tuning::optimum::{counts, gd_optimum, omega_star};

const RATIO: &str = "(1 − τ_A)²/(1 − τ_G)";

pub(super) fn judge(measurements: &Measurements) -> Result<(Judgement, SpeedupDetails)> {
    let (facts, admm) = (&measurements.spectra, measurements.observed_tuned()?);
    let (alpha, given) = (gd_optimum(facts)?.alpha, measurements.observed_gd()?);
    let retuned =
        (alpha != given.alpha).then(|| measurements.observe_gd(measurements.gd_operator(alpha))).transpose()?;
    let gd = retuned.as_ref().unwrap_or(given);
    let (admm_gap, (gd_gap, gd_error)) = (1.0 - admm.measured.rate(), measurements.gd_gap(gd)?);
    // The sign is kept, so that a diverging operator cannot pass.
    let ratio = admm_gap * admm_gap.abs() / gd_gap;
    let mut judgement = Judgement::on(&admm.measured);
    judgement.rely_on(&gd.measured);
    judgement.stalled_if(facts.unresolved());
    let mut bounds = None;
    let (walk_gap, low, high) = (facts.walk_gap()?, facts.laplacian_low()?, facts.laplacian_high()?);
    if counts(&facts.graph).surplus() == 0 || walk_gap.value > 1.0 {
        let hypothesis = if counts(&facts.graph).surplus() == 0 {
            "it needs an even cycle, or two odd ones"
        } else {
            "it needs ω* ≥ 0"
        };
        judgement.unmet = Some((hypothesis.to_owned(), RATIO, ratio));
    } else {
        let (_, admm_tolerance) = Expectation::against_table(measurements, admm)?.rate();
        let (admm_expected, gd_expected) = (measurements.optimum()?.gap, gd_optimum(facts)?.gap);
        judgement.require_resolution(admm_expected, admm_tolerance);
        judgement.require_resolution(gd_expected, gd_error);
        // The relative errors of the two gaps, of the step that GD's gap is proportional to, and of δ in C.
        let measured_error = 2.0 * admm_tolerance / admm_expected + gd_error / gd_expected;
        let relative_error =
            measured_error + low.error / low.value + high.error / high.value + walk_gap.error / walk_gap.value;
        let (least, greatest) = measurements.graph().degree_range();
        let [lower, upper] = ratio_bounds(omega_star(facts)?, greatest / least);
        judgement.checks.push(Check::new(RATIO, ratio, Relation::AtLeast, lower, lower * relative_error));
        judgement.checks.push(Check::new(RATIO, ratio, Relation::AtMost, upper, upper * relative_error));
        bounds = Some(RatioBounds {
            lower_bound: lower,
            upper_bound: upper,
            lower_slack: ratio / lower - 1.0,
            upper_slack: upper / ratio - 1.0,
        });
    }
    let conductance = judge_conductance(measurements, &mut judgement)?;
    Ok((judgement, SpeedupDetails { form: admm.form, admm_gap, gd_gap, ratio, bounds, conductance }))
}

/// Settles the printed hypotheses, and checks Cheeger's inequalities where Φ is exact.
fn judge_conductance(measurements: &Measurements, judgement: &mut Judgement) -> Result<Conductance> {
    let (graph, walk_gap, walk) =
        (measurements.graph(), measurements.spectra.walk_gap()?, measurements.modes(Pencil::Walk)?);
    let slow_vector = if walk.modes.is_empty() { &[] } else { walk.vectors.column(0) };
    let conductance = graph.conductance(walk_gap.value, slow_vector);
    let tolerance = walk_gap.error + rounding(graph, 2.0);
    if conductance.exact {
        judgement.checks.extend(cheeger(walk_gap.value, conductance.upper, tolerance));
    }
    // Where the bounds on Φ straddle 1/2, the printed statement stands or falls with its conclusion.
    if !graph.has_even_cycle() || conductance.lower > 0.5 + tolerance {
        judgement.printed = Printed::NotApplicable;
    }
    Ok(conductance)
}

pub(super) fn cheeger(walk_gap: f64, conductance: f64, tolerance: f64) -> [Check; 2] {
    let [lower, upper] = cheeger_bounds(conductance);
    [
        Check::new("δ against Φ²/2", walk_gap, Relation::AtLeast, lower, tolerance),
        Check::new("δ against 2Φ", walk_gap, Relation::AtMost, upper, tolerance),
    ]
}
