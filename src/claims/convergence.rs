//! `convergence` (Theorem 2).
//!
//! For 0 < γ < 2, and for γ = 2 when m − n + b = 0, the eigenvalue 1 of T_A is simple, all others lie inside
//! the unit disc, and the error decays at the rate τ. So for T_G when 0 < α < 2/λ_max.
//! As printed the error is Θ(τᵗ), but when the slowest eigenvalue is a Jordan block it is Θ(t·τᵗ).

use super::details::{Details, TrialRun};
use super::evidence::{Check, Relation};
use super::judgement::{Judgement, Printed, Unmet};
use super::prediction::Prediction;
use super::trial_run::Iteration;
use crate::linalg::vector::largest;
use crate::measurements::{MeasuredAdmm, MeasuredGd};
use crate::operators::Admm;
use crate::spectrum::Eigensolution;
use crate::spectrum::extremes::Estimate;
use crate::theory::eigenvalues::{admm_converges, gd_eigenvalue};
use crate::tuning::optimum::counts;

/// What one method and its checks are called.
struct Names {
    method: &'static str,
    run: &'static str,
    growth: &'static str,
    rate: &'static str,
    unit: &'static str,
}

const ADMM: Names = Names {
    method: "ADMM",
    run: "decay in an ADMM run",
    growth: "growth in an ADMM run",
    rate: "rate of T_A",
    unit: "eigenvalue 1 of T_A",
};
const GD: Names = Names {
    method: "gradient descent",
    run: "decay in a GD run",
    growth: "growth in a GD run",
    rate: "rate of T_G",
    unit: "eigenvalue 1 of T_G",
};

/// `laplacian` holds λ₂ and λ_max.
pub(super) fn judge(
    operator: &Admm,
    admm: &MeasuredAdmm,
    prediction: &Prediction,
    gd: &MeasuredGd,
    laplacian: [Estimate; 2],
    seed: u64,
) -> (Judgement, Details) {
    let mut judgement = Judgement::on(admm, prediction.walk, &operator.graph);
    judgement.rely_on(&gd.spectrum);
    let admm_run = judge_admm(&mut judgement, operator, admm, prediction, seed);
    let jordan_block = admm_run.and_then(|_| jordan_block(admm, prediction));
    if let Some(refutation) = jordan_block {
        let correction = "the slowest eigenvalue is a Jordan block: the error is Θ(t·τᵗ), not Θ(τᵗ)";
        judgement.printed = Printed::slip(refutation, correction);
    }
    let gd_run = judge_gd(&mut judgement, gd, laplacian, seed);
    (judgement, Details::Convergence { admm_run, gd_run })
}

fn judge_admm(
    judgement: &mut Judgement,
    operator: &Admm,
    admm: &MeasuredAdmm,
    prediction: &Prediction,
    seed: u64,
) -> Option<TrialRun> {
    let (graph, measured) = (&operator.graph, &admm.spectrum);
    if !admm_converges(counts(graph), operator.parameters) {
        let hypothesis = if counts(graph).surplus() == 0 { "γ is above 2" } else { "γ is not below 2" };
        judgement.unmet = Some(unmet(hypothesis, &ADMM, measured));
        return None;
    }
    let (predicted, tolerance) = prediction.rate();
    let iteration = Iteration {
        operator,
        weights: graph.weights(),
        cost: operator.product_cost(),
        rate: measured.rate(),
        rate_error: tolerance,
        departure: operator.parameters.gamma,
        rounding: operator.rounding(),
    };
    Some(judge_method(judgement, &ADMM, measured, predicted, &iteration, seed))
}

fn judge_gd(judgement: &mut Judgement, gd: &MeasuredGd, [low, high]: [Estimate; 2], seed: u64) -> Option<TrialRun> {
    let (measured, matrix) = (&gd.spectrum, &gd.operator.matrix);
    if gd.gap_is_tiny {
        let (predicted, tolerance) = (gd.alpha * low.value, gd.gap_error);
        judgement.require_resolution(predicted, tolerance);
        judgement
            .checks
            .extend([Check::equal("1 − rate of T_G", gd.gap, predicted, tolerance), unit_eigenvalue(&GD, measured)]);
        return None;
    }
    if gd.alpha * (high.value + high.error) >= 2.0 {
        judgement.unmet.get_or_insert_with(|| unmet("α is not below 2/λ_max", &GD, measured));
        return None;
    }
    let predicted = largest([low, high].map(|lambda| gd_eigenvalue(lambda.value, gd.alpha).abs()));
    let iteration = Iteration {
        operator: matrix,
        weights: None,
        cost: matrix.nnz() as f64,
        rate: measured.rate(),
        rate_error: measured.backward_error,
        departure: 0.0,
        rounding: measured.backward_error,
    };
    Some(judge_method(judgement, &GD, measured, predicted, &iteration, seed))
}

fn judge_method(
    judgement: &mut Judgement,
    names: &Names,
    measured: &Eigensolution,
    predicted_rate: f64,
    iteration: &Iteration,
    seed: u64,
) -> TrialRun {
    let (run, tolerance) = (iteration.run(seed), iteration.rate_error);
    // Within its hypotheses neither method lengthens the error in any round, so a run that grows needs no eigenvalue to refute it.
    judgement.decisive.push(Check::new(names.growth, run.observed_rate, Relation::AtMost, 1.0, iteration.rounding));
    if judgement.require_resolution(1.0 - predicted_rate, tolerance) {
        let contracts = Check::new(names.rate, iteration.rate, Relation::Below, 1.0, tolerance);
        judgement.checks.extend(iteration.compare(names.run, run).filter(|_| contracts.passed));
        judgement.checks.push(contracts);
    }
    judgement.checks.push(unit_eigenvalue(names, measured));
    run
}

fn unit_eigenvalue(names: &Names, measured: &Eigensolution) -> Check {
    let offset =
        measured.values.iter().map(|computed| computed.value - 1.0).min_by(|a, b| a.norm().total_cmp(&b.norm()));
    let nearest = offset.map(|offset| 1.0 + offset.norm().copysign(offset.re));
    Check::equal(names.unit, nearest, 1.0, measured.backward_error)
}

fn unmet(hypothesis: &str, names: &Names, measured: &Eigensolution) -> Unmet {
    let outcome = match measured.rate().map(|rate| rate - 1.0) {
        Some(excess) if excess > measured.backward_error => "diverges",
        Some(excess) if excess >= -measured.backward_error => "does not converge",
        Some(_) => "converges all the same",
        None => "may not converge",
    };
    Unmet {
        hypothesis: format!("{hypothesis}, and {} {outcome}", names.method),
        quantity: names.rate,
        measured: measured.rate(),
    }
}

/// If the measured block of ω* or ω̄ is a Jordan block as slow as the rate, the comparison that shows it. A double
/// eigenvalue gives Θ(τᵗ) only if the entry above the diagonal of its Schur form is 0.
fn jordan_block(admm: &MeasuredAdmm, prediction: &Prediction) -> Option<Check> {
    let (structure, rate) = (&admm.structure, admm.spectrum.rate()?);
    let last = prediction.walk.len().checked_sub(1).filter(|_| structure.test.holds)?;
    [0, last].into_iter().find_map(|position| {
        let form = structure.coefficients.block(prediction.walk[position]).schur_form();
        let blur = 2.0 * form.sensitivity(prediction.discs[2 * position].error);
        // With the rate 0 the error vanishes after two steps, and both orders describe that.
        let is_slowest_and_double = form.separation() <= blur && rate > blur && form.values[0].norm() >= rate - blur;
        let diagonal = Check::equal("off-diagonal entry at the slowest, double eigenvalue", form.departure, 0.0, blur);
        (is_slowest_and_double && !diagonal.passed).then_some(diagonal)
    })
}
