//! `speedup` (Theorem 8, also cited as Theorem 6).
//!
//! If m − n + b > 0 and ω* ≥ 0, then C ≤ (1 − τ_A*)²/(1 − τ_G*) ≤ 2ΔC with Δ = d_max/d_min. The paper only
//! says that some C exists, which one graph cannot refute, so the check uses an explicit one.
//! As printed the hypotheses are an even cycle and conductance Φ ≤ 1/2, which imply ours.

use super::details::{RatioBounds, SpeedupDetails};
use super::evidence::{Check, Relation, or_nan};
use super::judgement::{Judgement, Printed, Unmet};
use crate::graph::{Conductance, Graph};
use crate::operators::{OperatorForm, rounding};
use crate::spectrum::extremes::Estimate;
use crate::theory::Omega;
use crate::theory::speedup::{cheeger_bounds, ratio_bounds};
use crate::tuning::optimum::counts;

const RATIO: &str = "(1 − τ_A)²/(1 − τ_G)";
/// With a larger relative error, the lower bound less its tolerance would be near 0, and would pass any ratio.
const MAX_RELATIVE_ERROR: f64 = 0.25;

/// One method's 1 − τ at its tuned parameters.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub measured: Option<f64>,
    pub error: f64,
    /// What the tuning promises, which the error is judged against.
    pub expected: f64,
}

/// `extremes` holds δ, λ₂ and λ_max.
pub(super) fn judge(
    mut judgement: Judgement,
    (graph, conductance): (&Graph, Conductance),
    (admm, form): (Gap, OperatorForm),
    gd: Gap,
    extremes: [Estimate; 3],
) -> (Judgement, SpeedupDetails) {
    // The sign is kept, so that a diverging operator cannot pass.
    let ratio = admm.measured.zip(gd.measured).map(|(admm, gd)| admm * admm.abs() / gd);
    let (walk_gap, mut bounds) = (extremes[0], None);
    let unmet = |hypothesis: &str| Some(Unmet { hypothesis: hypothesis.to_owned(), quantity: RATIO, measured: ratio });
    if counts(graph).surplus() == 0 {
        judgement.unmet = unmet("it needs an even cycle, or two odd ones");
    } else if walk_gap.value > 1.0 {
        judgement.unmet = unmet("it needs ω* ≥ 0");
    } else {
        // These are the relative errors of the two gaps, of δ in C, and of the step that GD's gap is proportional to.
        let of_extremes: f64 = extremes.iter().map(|estimate| estimate.error / estimate.value).sum();
        let error = 2.0 * admm.error / admm.expected + gd.error / gd.expected + of_extremes;
        let (least, greatest) = graph.degree_range();
        let [lower, upper] = ratio_bounds(Omega::from_gap(walk_gap.value), greatest / least);
        // Factors whose relative errors sum to e change a product by e/(1 − e) at most.
        let relative = error.min(MAX_RELATIVE_ERROR) / (1.0 - error.min(MAX_RELATIVE_ERROR));
        judgement.checks.push(Check::new(RATIO, ratio, Relation::AtLeast, lower, lower * relative));
        judgement.checks.push(Check::new(RATIO, ratio, Relation::AtMost, upper, upper * relative));
        judgement.stalled_if((error > MAX_RELATIVE_ERROR).then(|| {
            format!(
                "the gaps {:.1e} and {:.1e} are too small for their ratio to be measured",
                admm.expected, gd.expected
            )
        }));
        let (lower_slack, upper_slack) =
            (ratio.map(|ratio| ratio / lower - 1.0), ratio.map(|ratio| upper / ratio - 1.0));
        bounds = Some(RatioBounds { lower_bound: lower, upper_bound: upper, lower_slack, upper_slack });
    }
    let tolerance = walk_gap.error + rounding(graph, 2.0);
    if conductance.exact {
        judgement.checks.extend(cheeger(walk_gap.value, conductance.upper, tolerance));
    }
    // If the bounds on Φ leave open whether Φ ≤ 1/2, the printed statement is taken to apply.
    if !graph.has_even_cycle() || conductance.lower > 0.5 + tolerance {
        judgement.printed = Printed::NotApplicable;
    }
    let [admm_gap, gd_gap] = [admm.measured, gd.measured].map(or_nan);
    (judgement, SpeedupDetails { form, admm_gap, gd_gap, ratio, bounds, conductance })
}

pub(super) fn cheeger(walk_gap: f64, conductance: f64, tolerance: f64) -> [Check; 2] {
    let [lower, upper] = cheeger_bounds(conductance);
    [
        Check::new("δ against Φ²/2", walk_gap, Relation::AtLeast, lower, tolerance),
        Check::new("δ against 2Φ", walk_gap, Relation::AtMost, upper, tolerance),
    ]
}
