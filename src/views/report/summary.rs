//! What every report of `verify` says about the run as a whole.

use super::answer::{Answer, DIVERGES, Tone, both_rounds, goal, rounds_in_words};
use super::style::{admm_operator, describe_solve};
use super::supplied::describe_supplied;
use super::wording::Wording;
use crate::claims::{Claim, Rounds, Verdict, Verification};
use crate::operators::OperatorForm;
use crate::support::text::{counted, exact, number, parameter, rate};

/// Whether the paper is right on this graph, and what its point comes to there.
pub(super) fn outcome(verification: &Verification, wording: Wording) -> Answer {
    let (claims, verdicts) = (&verification.claims, count_verdicts(&verification.claims));
    let corrected = claims.iter().filter(|claim| claim.correction.is_some()).count();
    let holds = claims.iter().any(|claim| claim.verdict == Verdict::Holds);
    let bad = |sentence: String| Answer::new(Tone::Bad, sentence);
    let outcome = match &verification.supplied {
        Some(supplied) if !supplied.matches => {
            let fails = claims.iter().any(|claim| claim.verdict == Verdict::Fails);
            bad("Your matrix is not ADMM's matrix T_A at these parameters.".to_owned())
                .and([format!("It {}.", describe_supplied(supplied, wording))])
                .and(fails.then(|| format!("Measured as it stands, {verdicts}.")))
        }
        _ if !verification.structure.holds => bad(format!("The operator lacks the structure of T_A, and {verdicts}.")),
        _ if !verification.converged => bad(format!("The measurement cannot be trusted. As measured, {verdicts}.")),
        _ if !verification.passed() => bad(format!("The paper is not confirmed on this graph: {verdicts}.")),
        _ if paper_misleads(verification) => Answer::new(
            Tone::Warning,
            format!("As printed, the paper gives wrong parameters on this graph. Once it is corrected, {verdicts}."),
        ),
        _ if !holds => Answer::plain(format!("Nothing was confirmed or refuted: {verdicts}.")),
        _ if corrected > 0 => Answer::new(
            Tone::Good,
            format!(
                "On this graph {verdicts}, once {} in the paper's wording {} corrected.",
                counted(corrected, "small slip"),
                if corrected == 1 { "is" } else { "are" }
            ),
        ),
        _ if verification.graph.weighted => Answer::new(
            Tone::Good,
            format!("On this graph {verdicts}. The paper has no weights, so its wording is not judged."),
        ),
        _ => Answer::new(Tone::Good, format!("On this graph {verdicts}.")),
    };
    let outcome = match &verification.supplied {
        Some(supplied) if supplied.matches => {
            Answer::new(outcome.tone, "Your matrix is ADMM's matrix T_A, entry for entry.").and(outcome.sentences)
        }
        _ => outcome,
    };
    outcome.and(verification.rounds.map(|rounds| rounds_of_both(verification, rounds)))
}

fn rounds_of_both(verification: &Verification, Rounds { tolerance, admm, gd, exact }: Rounds) -> String {
    let (goal, is_tuned) = (goal(tolerance), verification.tuned.len() == 3);
    if let Some((admm, gd)) = admm.zip(gd) {
        return format!(
            "To {goal}{}, {}.",
            if is_tuned { "" } else { " at your parameters" },
            both_rounds(admm, exact, gd)
        );
    }
    let words = |rounds: Option<u64>, is_exact: bool, factor: f64| match rounds {
        Some(rounds) => format!("needs {} to {goal}", rounds_in_words(rounds, is_exact)),
        None if factor > 1.0 + DIVERGES => "diverges".to_owned(),
        None if factor < 1.0 - DIVERGES => "needs more rounds than can be counted".to_owned(),
        None => "is not shown to converge".to_owned(),
    };
    let (admm, gd) = (words(admm, exact, verification.rates.admm), words(gd, true, verification.rates.gd));
    format!("At these parameters ADMM {admm}, and gradient descent {gd}.")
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
        [] => "no claim was checked".to_owned(),
        [(1, verb)] => format!("the claim {verb}"),
        [(2, verb)] => format!("both claims {verb}"),
        [(count, verb)] => format!("all {count} claims {verb}"),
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
        gap if gap < -DIVERGES => format!("{} (diverges)", rate(value)),
        gap if gap <= 0.0 => "1 (does not converge)".to_owned(),
        gap if gap < 0.01 => format!("{} (1 − {})", rate(value), number(gap)),
        _ => rate(value),
    }
}

/// The verdict on the paper's wording. Where only that fails, it says whether a reader's parameters would suffer.
pub(super) fn as_printed(claim: &Claim) -> (Tone, &'static str) {
    match claim.as_printed {
        _ if claim.changes_parameters => (Tone::Warning, "WRONG"),
        _ if claim.correction.is_some() => (Tone::Plain, "slips"),
        verdict => shown_verdict(verdict),
    }
}

pub(super) fn shown_verdict(verdict: Verdict) -> (Tone, &'static str) {
    match verdict {
        Verdict::Holds => (Tone::Good, verdict.name()),
        Verdict::Fails => (Tone::Bad, verdict.name()),
        Verdict::Inconclusive => (Tone::Warning, verdict.name()),
        Verdict::NotApplicable => (Tone::Quiet, "n/a"),
    }
}
