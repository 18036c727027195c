//! `tuning` (Theorem 7 and Table I).
//!
//! The table's ρ and γ give T_A the rate that it promises, and no others give a lower one.
//! As printed it chooses its part by "has an even cycle" where the right test is m − n + b > 0,
//! and its entry for the triangle is wrong.

use serde_json::json;

use super::evidence::{Check, Relation};
use super::expectation::Expectation;
use super::judgement::{Judgement, Printed};
use crate::analysis::Analysis;
use crate::graph::Graph;
use crate::linalg::minimise::{Minimum, golden_section, nested};
use crate::linalg::vector::largest;
use crate::operators::Admm;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::planes::scalars_at;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;

pub(super) fn judge(analysis: &Analysis) -> Result<Judgement> {
    let (promise, observation) = (analysis.facts.promise()?, analysis.observed_tuned()?);
    let (rate, (_, tolerance)) =
        (observation.measured.rate(), Expectation::against_table(analysis, observation)?.rate());
    let mut judgement = Judgement::on(&observation.measured);
    judgement.require_resolution(promise.gap, tolerance);
    judgement.checks.push(Check::equal("best rate of T_A", rate, 1.0 - promise.gap, tolerance));
    search_for_better(analysis, promise.parameters, (rate, tolerance), &mut judgement)?;
    judgement.detail("rho", promise.parameters.rho);
    judgement.detail("gamma", promise.parameters.gamma);
    judgement.detail("form", observation.form);
    if analysis.graph.edge_count() == 1 {
        // The table's column for this case needs an eigenvalue of W inside (−1, 1).
        judgement.printed = Printed::NotApplicable;
    } else if let Some(printed) = analysis.facts.printed_promise()? {
        judge_printed(analysis, printed, &mut judgement)?;
    }
    judgement.stalled_if(analysis.facts.stalled());
    Ok(judgement)
}

/// Searches on the two outermost planes and the real eigenvalues. Their rate is a lower bound on that of
/// T_A, so a search that finds nothing has missed nothing on the other planes; a find is measured in full.
pub(super) fn search_for_better(
    analysis: &Analysis,
    tuned: AdmmParameters,
    (rate, tolerance): (f64, f64),
    judgement: &mut Judgement,
) -> Result<()> {
    /// Enough golden-section steps to reach the rounding of the argument.
    const STEPS: usize = 64;
    let modes = &analysis.modes(Pencil::Walk)?.modes;
    let ends: Vec<Mode> = modes.first().into_iter().chain(modes.last()).copied().collect();
    let (log_rho, gamma) = nested(
        |log_rho| best_gamma(analysis.graph, &ends, log_rho.exp(), STEPS),
        ((tuned.rho / 50.0).ln(), 50f64.ln()),
        48,
        STEPS,
    );
    let (parameters, mut found) = (AdmmParameters { rho: log_rho.exp(), gamma: gamma.at }, gamma.value);
    if found < rate - tolerance {
        found = analysis.observe(&Admm::new(analysis.graph, parameters))?.measured.rate();
    }
    judgement.detail("search", json!({ "rho": parameters.rho, "gamma": parameters.gamma, "rate": found }));
    judgement.checks.push(Check::new("best rate in a search", found, Relation::AtLeast, rate, tolerance));
    Ok(())
}

/// T_A − I is proportional to γ, so one set of eigenvalues serves every γ, and the rate is convex in γ.
fn best_gamma(graph: &Graph, modes: &[Mode], rho: f64, steps: usize) -> Minimum {
    let unit = AdmmParameters { rho, gamma: 1.0 };
    let values = modes
        .iter()
        .flat_map(|mode| mode.block_at(unit).schur_form().values)
        .chain(scalars_at(graph, unit).map(Into::into));
    let slopes: Vec<_> = values.map(|value| value - 1.0).collect();
    let squared =
        golden_section(|gamma| largest(slopes.iter().map(|slope| (1.0 + gamma * slope).norm_sqr())), (0.0, 4.0), steps);
    Minimum { value: squared.value.sqrt(), ..squared }
}

fn judge_printed(analysis: &Analysis, printed: Optimum, judgement: &mut Judgement) -> Result<()> {
    let observation = analysis.observe(&Admm::new(analysis.graph, printed.parameters))?;
    let (AdmmParameters { rho, gamma }, promised, rate) =
        (printed.parameters, (1.0 - printed.gap).max(0.0), observation.measured.rate());
    let (_, tolerance) = Expectation::against_table(analysis, &observation)?.rate();
    judgement.rely_on(&observation.measured);
    judgement.detail(
        "printed_table",
        json!({ "rho": rho, "gamma": gamma, "promised_rate": promised, "measured_rate": rate }),
    );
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
    Ok(())
}
