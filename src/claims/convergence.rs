//! `convergence` (Theorem 2).
//!
//! For 0 < γ < 2, and for γ = 2 when m − n + b = 0, the eigenvalue 1 of T_A is simple, all others lie inside
//! the unit disc, and the error decays at the rate τ. So for T_G when 0 < α < 2/λ_max.
//! As printed the error is Θ(τᵗ), but when the slowest eigenvalue is a Jordan block it is Θ(t·τᵗ).

use super::details::{Details, TrialRun};
use super::evidence::{Check, Relation};
use super::expectation::Expectation;
use super::judgement::{Judgement, Printed};
use super::trial_run::Iteration;
use crate::linalg::Dense;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::Admm;
use crate::spectrum::MeasuredSpectrum;
use crate::spectrum::modes::{Modes, Pencil};
use crate::spectrum::planes::measure_blocks;
use crate::support::error::Result;
use crate::theory::eigenvalues::{admm_converges, gd_eigenvalue};
use crate::tuning::optimum::counts;

/// The names of one method's checks.
struct Names {
    run: &'static str,
    rate: &'static str,
    unit: &'static str,
}

const ADMM: Names = Names { run: "decay in an ADMM run", rate: "rate of T_A", unit: "eigenvalue 1 of T_A" };
const GD: Names = Names { run: "decay in a GD run", rate: "rate of T_G", unit: "eigenvalue 1 of T_G" };

pub(super) fn judge(measurements: &Measurements) -> Result<(Judgement, Details)> {
    let (graph, seed) = (measurements.graph(), measurements.settings.seed);
    let (admm, observation, gd) = (measurements.admm()?, measurements.observed()?, measurements.observed_gd()?);
    let mut judgement = Judgement::on(&observation.measured);
    judgement.rely_on(&gd.measured);
    measurements.settings.progress.stage("running both iterations")?;
    let (mut admm_run, mut gd_run) = (None, None);

    if admm_converges(counts(measurements.graph()), admm.parameters) {
        let expectation = Expectation::against_table(measurements, observation)?;
        let ((predicted, tolerance), rate) = (expectation.rate(), observation.measured.rate());
        let weight = |end: usize| graph.weight(end / 2);
        let iteration = Iteration {
            operator: admm,
            weight: &weight,
            cost: Admm::product_cost(graph),
            rate: (rate, tolerance),
            departure: admm.parameters.gamma,
        };
        admm_run = judge_method(&mut judgement, &ADMM, &observation.measured, predicted, &iteration, seed);
        if slowest_is_jordan(measurements, &expectation, rate)? {
            judgement.printed =
                Printed::Slip("the slowest eigenvalue is a Jordan block: the error is Θ(t·τᵗ), not Θ(τᵗ)".to_owned());
        }
    } else {
        let hypothesis =
            if counts(measurements.graph()).surplus() == 0 { "γ is above 2" } else { "γ is not below 2" };
        judgement.unmet = Some(outside(hypothesis, "ADMM", &ADMM, &observation.measured));
    }

    let top = measurements.spectra.laplacian_high()?;
    if let Some((gap, tolerance)) = measurements.tiny_gd_gap(gd)? {
        let predicted = gd.alpha * measurements.spectra.laplacian_low()?.value;
        judgement.require_resolution(predicted, tolerance);
        judgement.checks.push(Check::equal("1 − rate of T_G", gap, predicted, tolerance));
        judgement.checks.push(unit_eigenvalue(&GD, &gd.measured));
    } else if gd.alpha * (top.value + top.error) < 2.0 {
        let predicted = largest(
            [measurements.spectra.laplacian_low()?.value, top.value]
                .map(|lambda| gd_eigenvalue(lambda, gd.alpha).abs()),
        );
        let (matrix, rate) = (&gd.operator.matrix, (gd.measured.rate(), gd.measured.backward_error));
        let iteration =
            Iteration { operator: matrix, weight: &|_| 1.0, cost: matrix.nnz() as f64, rate, departure: 0.0 };
        gd_run = judge_method(&mut judgement, &GD, &gd.measured, predicted, &iteration, seed);
    } else if judgement.unmet.is_none() {
        judgement.unmet = Some(outside("α is not below 2/λ_max", "gradient descent", &GD, &gd.measured));
    }
    judgement.stalled_if(measurements.spectra.unresolved());
    Ok((judgement, Details::Convergence { admm_run, gd_run }))
}

fn judge_method(
    judgement: &mut Judgement,
    names: &Names,
    measured: &MeasuredSpectrum,
    predicted_rate: f64,
    iteration: &Iteration,
    seed: u64,
) -> Option<TrialRun> {
    let mut trial = None;
    let (rate, tolerance) = iteration.rate;
    if judgement.require_resolution(1.0 - predicted_rate, tolerance) {
        let contracts = Check::new(names.rate, rate, Relation::Below, 1.0, tolerance);
        if contracts.passed {
            let (run, comparison) = iteration.run(names.run, seed);
            trial = Some(run);
            judgement.checks.extend(comparison);
        }
        judgement.checks.push(contracts);
    }
    judgement.checks.push(unit_eigenvalue(names, measured));
    trial
}

fn unit_eigenvalue(names: &Names, measured: &MeasuredSpectrum) -> Check {
    let distance = measured.found.iter().map(|found| found.value - 1.0).min_by(|a, b| a.norm().total_cmp(&b.norm()));
    Check::equal(
        names.unit,
        1.0 + distance.map_or(f64::NAN, |offset| offset.norm().copysign(offset.re)),
        1.0,
        measured.backward_error,
    )
}

fn outside(hypothesis: &str, method: &str, names: &Names, measured: &MeasuredSpectrum) -> (String, &'static str, f64) {
    let outcome = match measured.rate() - 1.0 {
        excess if excess > measured.backward_error => "diverges",
        excess if excess >= -measured.backward_error => "does not converge",
        _ => "converges all the same",
    };
    (format!("{hypothesis}, and {method} {outcome}"), names.rate, measured.rate())
}

/// Whether T_A, measured on the plane at either end of the walk's spectrum, is a Jordan block as slow as its rate.
fn slowest_is_jordan(measurements: &Measurements, expectation: &Expectation, rate: f64) -> Result<bool> {
    let walk = measurements.modes(Pencil::Walk)?;
    let mut positions: Vec<usize> = (0..walk.modes.len()).take(1).chain(walk.modes.len().checked_sub(1)).collect();
    positions.dedup();
    let mut ends = Modes { modes: Vec::new(), vectors: Dense::zeros(measurements.graph().node_count(), 0) };
    for &position in &positions {
        ends.modes.push(walk.modes[position]);
        ends.vectors.push_column(walk.vectors.column(position));
    }
    let blocks = measure_blocks(measurements.admm()?, &ends, &Default::default());
    Ok(blocks.iter().zip(positions).any(|((block, _), position)| {
        let form = block.schur_form();
        let blur = 2.0 * form.sensitivity(expectation.discs[2 * position].error);
        // With the rate 0 the error vanishes after two steps, and both orders describe that.
        form.separation() <= blur && form.departure > blur && rate > blur && form.values[0].norm() >= rate - blur
    }))
}
