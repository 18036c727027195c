//! `tuning` (Theorem 7 and Table I).
//!
//! The table's ρ and γ give T_A the rate that it promises, and no others give a lower one.
//! As printed it chooses its part by "has an even cycle" where the right test is m − n + b > 0,
//! and its entry for the triangle is wrong.

use super::details::{Details, PrintedRow, SearchPoint};
use super::evidence::{Check, Relation};
use super::expectation::Expectation;
use super::judgement::{Judgement, Printed};
use crate::graph::Graph;
use crate::linalg::minimise::{Minimum, golden_section, nested};
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::Admm;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::blocks::{block, scalars};
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::printed_optimum;
use crate::tuning::optimum::{counts, omega_of};

pub(super) fn judge(measurements: &Measurements) -> Result<(Judgement, Details)> {
    let (promise, observation) = (measurements.optimum()?, measurements.observed_tuned()?);
    let (rate, (_, tolerance)) =
        (observation.measured.rate(), Expectation::against_table(measurements, observation)?.rate());
    let mut judgement = Judgement::on(&observation.measured);
    judgement.require_resolution(promise.gap, tolerance);
    judgement.checks.push(Check::equal("best rate of T_A", rate, 1.0 - promise.gap, tolerance));
    let search = search_for_better(measurements, promise.parameters, (rate, tolerance), &mut judgement)?;
    let mut printed_table = None;
    if measurements.graph().edge_count() == 1 {
        // The table's column for this case needs an eigenvalue of W inside (−1, 1).
        judgement.printed = Printed::NotApplicable;
    } else if let Some(printed) = printed_optimum(&measurements.spectra)? {
        printed_table = Some(judge_printed(measurements, printed, &mut judgement)?);
    }
    judgement.stalled_if(measurements.spectra.unresolved());
    let AdmmParameters { rho, gamma } = promise.parameters;
    Ok((judgement, Details::Tuning { search, rho, gamma, form: observation.form, printed_table }))
}

/// Searches on the two outermost planes and the real eigenvalues. Their rate is a lower bound on that of
/// T_A, so a search that finds nothing has missed nothing on the other planes; a find is measured in full.
pub(super) fn search_for_better(
    measurements: &Measurements,
    tuned: AdmmParameters,
    (rate, tolerance): (f64, f64),
    judgement: &mut Judgement,
) -> Result<SearchPoint> {
    /// Enough golden-section steps to reach the rounding of the argument.
    const STEPS: usize = 64;
    let modes = &measurements.modes(Pencil::Walk)?.modes;
    let ends: Vec<Mode> = modes.first().into_iter().chain(modes.last()).copied().collect();
    let (log_rho, gamma) = nested(
        |log_rho| best_gamma(measurements.graph(), &ends, log_rho.exp(), STEPS),
        ((tuned.rho / 50.0).ln(), 50f64.ln()),
        48,
        STEPS,
    );
    let (parameters, mut found) = (AdmmParameters { rho: log_rho.exp(), gamma: gamma.at }, gamma.value);
    if found < rate - tolerance {
        found = measurements.observe(&Admm::new(measurements.graph(), parameters))?.measured.rate();
    }
    judgement.checks.push(Check::new("best rate in a search", found, Relation::AtLeast, rate, tolerance));
    Ok(SearchPoint { rho: parameters.rho, gamma: parameters.gamma, rate: found })
}

/// T_A − I is proportional to γ, so one set of eigenvalues serves every γ, and the rate is convex in γ.
fn best_gamma(graph: &Graph, modes: &[Mode], rho: f64, steps: usize) -> Minimum {
    let unit = AdmmParameters { rho, gamma: 1.0 };
    let values = modes
        .iter()
        .flat_map(|mode| block(omega_of(mode), unit).schur_form().values)
        .chain(scalars(counts(graph), unit).map(Into::into));
    let slopes: Vec<_> = values.map(|value| value - 1.0).collect();
    let squared =
        golden_section(|gamma| largest(slopes.iter().map(|slope| (1.0 + gamma * slope).norm_sqr())), (0.0, 4.0), steps);
    Minimum { value: squared.value.sqrt(), ..squared }
}

fn judge_printed(measurements: &Measurements, printed: Optimum, judgement: &mut Judgement) -> Result<PrintedRow> {
    let observation = measurements.observe(&Admm::new(measurements.graph(), printed.parameters))?;
    let (AdmmParameters { rho, gamma }, promised, rate) =
        (printed.parameters, (1.0 - printed.gap).max(0.0), observation.measured.rate());
    let (_, tolerance) = Expectation::against_table(measurements, &observation)?.rate();
    judgement.rely_on(&observation.measured);
    if (rate - promised).abs() > tolerance {
        // Enough decimals to tell the two rates apart.
        let decimals = (2.0 - (rate - promised).abs().log10()).max(3.0) as usize;
        let outcome = if rate >= 1.0 - tolerance {
            "ADMM does not converge there".to_owned()
        } else {
            format!("the true rate there is {rate:.decimals$}")
        };
        let sentence = format!(
            "Table I gives ρ = {rho:.decimals$}, γ = {gamma:.decimals$} and promises the rate {promised:.decimals$}, but {outcome}"
        );
        judgement.printed = Printed::Misleading(sentence);
    }
    Ok(PrintedRow { rho, gamma, promised_rate: promised, measured_rate: rate })
}
