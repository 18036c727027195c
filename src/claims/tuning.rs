//! `tuning` (Theorem 7 and Table I).
//!
//! The table's ρ and γ give T_A the rate that it promises, and no others give a lower one.
//! The printed table is evaluated on every graph, and T_A is measured at its parameters wherever they are others.

use super::details::{Details, PrintedRow, SearchPoint};
use super::evidence::{Check, Relation, or_nan};
use super::judgement::{Judgement, Printed};
use crate::linalg::minimise::{Minimum, golden_section, nested};
use crate::linalg::vector::largest;
use crate::operators::OperatorForm;
use crate::support::parameters::AdmmParameters;
use crate::theory::blocks::{block, scalars};
use crate::theory::tuning::Optimum;
use crate::theory::{GraphCounts, Omega};

/// Enough golden-section steps to reach the rounding of the argument.
const SEARCH_STEPS: usize = 64;

/// The rate of T_A, measured at some parameters.
#[derive(Clone, Copy)]
pub(super) struct MeasuredRate {
    pub parameters: AdmmParameters,
    /// None if the solver did not resolve it.
    pub rate: Option<f64>,
    pub tolerance: f64,
}

/// `tuned` and `searched` were measured at the parameters of `optimum` and of `search`. `printed` is the printed table's
/// row with the rate measured there, if the table has one.
pub(super) fn judge(
    mut judgement: Judgement,
    (optimum, tuned, form): (Optimum, MeasuredRate, OperatorForm),
    searched: MeasuredRate,
    printed: Option<(Optimum, MeasuredRate)>,
) -> (Judgement, Details) {
    judgement.require_resolution(optimum.gap, tuned.tolerance);
    let allowed = tuned.tolerance + searched.tolerance;
    judgement.checks = vec![
        Check::equal("best rate of T_A", tuned.rate, 1.0 - optimum.gap, tuned.tolerance),
        Check::new("best rate in a search", searched.rate, Relation::AtLeast, or_nan(tuned.rate), allowed),
    ];
    judgement.printed = printed.map_or(Printed::NotApplicable, |(row, measured)| judge_printed(row, measured, tuned));
    let printed_table = printed.filter(|(row, _)| !row.is_close_to(optimum)).map(|(row, measured)| {
        let AdmmParameters { rho, gamma } = row.parameters;
        PrintedRow { rho, gamma, promised_rate: (1.0 - row.gap).max(0.0), measured_rate: measured.rate }
    });
    let search = SearchPoint { rho: searched.parameters.rho, gamma: searched.parameters.gamma, rate: searched.rate };
    let AdmmParameters { rho, gamma } = optimum.parameters;
    (judgement, Details::Tuning { search, rho, gamma, form, printed_table })
}

/// The printed row is right if T_A has the promised rate there, and the corrected row does no better.
fn judge_printed(row: Optimum, measured: MeasuredRate, best: MeasuredRate) -> Printed {
    let (Some(rate), Some(best_rate)) = (measured.rate, best.rate) else { return Printed::Same };
    let (AdmmParameters { rho, gamma }, promised) = (row.parameters, (1.0 - row.gap).max(0.0));
    let promise = Check::equal("rate at the ρ and γ of Table I", rate, promised, measured.tolerance);
    let optimality = Check::equal("best rate of T_A", best_rate, promised, measured.tolerance + best.tolerance);
    let Some(refutation) = [&promise, &optimality].into_iter().find(|check| !check.passed) else {
        return Printed::Same;
    };
    // Enough decimals to tell the two rates apart.
    let decimals = (2.0 - refutation.excess().log10()).max(3.0) as usize;
    let outcome = match promise.passed {
        true => format!("other parameters reach {best_rate:.decimals$}"),
        false if rate >= 1.0 - measured.tolerance => "ADMM does not converge there".to_owned(),
        false => format!("the true rate there is {rate:.decimals$}"),
    };
    let correction = format!(
        "Table I gives ρ = {rho:.decimals$}, γ = {gamma:.decimals$} and promises the rate {promised:.decimals$}, but {outcome}"
    );
    Printed::misleading(refutation.clone(), &correction)
}

/// The parameters that a search finds best for the extreme `omegas` and the real eigenvalues, with no use of the table
/// but to set its range. It only proposes them: T_A is then measured there.
pub(super) fn search(counts: GraphCounts, omegas: &[Omega], tuned_rho: f64) -> AdmmParameters {
    let range = ((tuned_rho / 50.0).ln(), 50f64.ln());
    let (log_rho, gamma) = nested(|log_rho| best_gamma(counts, omegas, log_rho.exp()), range, 48, SEARCH_STEPS);
    AdmmParameters { rho: log_rho.exp(), gamma: gamma.at }
}

/// T_A − I is proportional to γ, so one set of eigenvalues serves every γ, and the rate is convex in γ.
fn best_gamma(counts: GraphCounts, omegas: &[Omega], rho: f64) -> Minimum {
    let unit = AdmmParameters { rho, gamma: 1.0 };
    let values = omegas
        .iter()
        .flat_map(|&omega| block(omega, unit).schur_form().values)
        .chain(scalars(counts, unit).map(Into::into));
    let slopes: Vec<_> = values.map(|value| value - 1.0).collect();
    let squared_rate = |gamma: f64| largest(slopes.iter().map(|slope| (1.0 + gamma * slope).norm_sqr()));
    let squared = golden_section(squared_rate, (0.0, 4.0), SEARCH_STEPS);
    Minimum { value: squared.value.sqrt(), ..squared }
}
