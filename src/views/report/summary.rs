//! What every report of `verify` says about the run as a whole.

use super::style::{admm_operator, describe_solve};
use crate::claims::{Claim, Verdict, Verification};
use crate::operators::OperatorForm;
use crate::support::text::{counted, exact, number, parameter, rate};

/// The first line of a report: the count of verdicts, and then the gravest caveat if there is one.
pub(super) fn headline(verification: &Verification) -> String {
    let claims = &verification.claims;
    let corrected = claims.iter().filter(|claim| claim.correction.is_some()).count();
    let caveat = match &verification.supplied {
        Some(supplied) if !supplied.matches => " The supplied matrix is not T_A.".to_owned(),
        _ if !verification.structure.holds => " The operator lacks the structure of T_A.".to_owned(),
        _ if !verification.converged => " The measurement cannot be trusted.".to_owned(),
        _ if paper_misleads(verification) => {
            " But as printed, the paper gives wrong parameters on this graph.".to_owned()
        }
        _ if corrected > 0 => format!(" The paper's wording has {}.", counted(corrected, "small slip")),
        _ => String::new(),
    };
    format!("{}.{caveat}", count_verdicts(claims))
}

/// Whether a reader who follows the paper as printed would get wrong parameters for this graph.
pub(super) fn paper_misleads(verification: &Verification) -> bool {
    verification.claims.iter().any(|claim| claim.changes_parameters)
}

/// Such as "2 claims fail, 5 hold and 1 does not apply".
fn count_verdicts(claims: &[Claim]) -> String {
    let phrases = [
        (Verdict::Fails, "fails", "fail"),
        (Verdict::Inconclusive, "is inconclusive", "are inconclusive"),
        (Verdict::Holds, "holds", "hold"),
        (Verdict::NotApplicable, "does not apply", "do not apply"),
    ];
    let tallies = phrases.map(|(verdict, one, many)| {
        let count = claims.iter().filter(|claim| claim.verdict == verdict).count();
        (count, if count == 1 { one } else { many })
    });
    let tallies: Vec<(usize, &str)> = tallies.into_iter().filter(|&(count, _)| count > 0).collect();
    match tallies[..] {
        [] => "No claim was checked".to_owned(),
        [(1, verb)] => format!("The claim {verb}"),
        [(count, verb)] => format!("All {count} claims {verb}"),
        [(count, verb), ref others @ .., (last_count, last_verb)] => {
            let others: String = others.iter().map(|(count, verb)| format!(", {count} {verb}")).collect();
            format!("{} {verb}{others} and {last_count} {last_verb}", counted(count, "claim"))
        }
    }
}

pub(super) fn describe_solver(verification: &Verification) -> String {
    let (solver, coverage, operator) = (verification.solver, &verification.coverage, admm_operator(verification.form));
    describe_solve(solver, [coverage.seen, coverage.total], operator, verification.residual)
}

/// A note for a user who supplied a matrix, if some claims had to judge the tuned T_A in its place.
pub(super) fn supplied_matrix_note(verification: &Verification) -> Option<&'static str> {
    let passed_over =
        |claim: &Claim| claim.evidence.details.tuned_form().is_some_and(|form| form != OperatorForm::Supplied);
    let note = "tuning and speedup need the tuned ρ and γ, so they judge T_A there and not the supplied matrix";
    (verification.form == OperatorForm::Supplied && verification.claims.iter().any(passed_over)).then_some(note)
}

pub(super) fn describe_parameters(verification: &Verification) -> String {
    let (values, rates, all_tuned) = (verification.parameters, verification.rates, verification.tuned.len() == 3);
    let parameters = [
        ("rho", "ρ", values.rho, rates.admm),
        ("gamma", "γ", values.gamma, rates.admm),
        ("alpha", "α", values.alpha, rates.gd),
    ];
    let shown = parameters.map(|(name, symbol, value, rate)| match verification.tuned.contains(&name) {
        true => format!("{symbol} = {}{}", parameter(value, 1.0 - rate), if all_tuned { "" } else { " (tuned)" }),
        false => format!("{symbol} = {}", exact(value)),
    });
    shown.join(", ") + if all_tuned { " (all tuned)" } else { "" }
}

pub(super) fn describe_rates(verification: &Verification) -> String {
    let [admm, gd] = [verification.rates.admm, verification.rates.gd].map(describe_rate);
    format!("ADMM {admm}, gradient descent {gd}")
}

pub(super) fn describe_rate(value: f64) -> String {
    match 1.0 - value {
        gap if gap.is_nan() => "not resolved".to_owned(),
        gap if gap < -1e-12 => format!("{} (diverges)", rate(value)),
        gap if gap <= 0.0 => "1 (does not converge)".to_owned(),
        gap if gap < 0.01 => format!("{} (1 − {})", rate(value), number(gap)),
        _ => rate(value),
    }
}
