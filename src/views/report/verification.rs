//! The text of `verify`.

use std::io::{self, Write};

use anstyle::Style;

use super::bounds::describe_bounds;
use super::sealed::TextView;
use super::style::{
    BAD, Cell, GOOD, QUIET, WARNING, admm_operator, coverage, graph_heading, labelled, plain, table, warnings,
};
use super::supplied::{describe_structure, describe_supplied};
use crate::claims::{Claim, Evidence, Relation, Verdict, Verification};
use crate::operators::OperatorForm;
use crate::support::text::{exact, grouped, interval, magnitude, number, parameter, rate};

impl TextView for Verification {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph)?;
        labelled(out, "parameters", describe_parameters(self))?;
        let seen = coverage(self.coverage.seen, self.coverage.total, admm_operator(self.form));
        labelled(out, "solver", format_args!("{}: {seen}, residual {}", self.solver, magnitude(self.residual)))?;
        self.solver_note.iter().try_for_each(|note| labelled(out, "note", note))?;
        labelled(out, "structure", describe_structure(self))?;
        self.supplied.iter().try_for_each(|supplied| labelled(out, "matrix", describe_supplied(supplied)))?;
        describe_bounds(&self.bounds).map_or(Ok(()), |line| labelled(out, "bounds", line))?;
        warnings(out, &self.warnings)?;
        supplied_matrix_note(self).map_or(Ok(()), |note| labelled(out, "note", note))?;
        writeln!(out)?;
        let rows: Vec<Vec<Cell>> = self.claims.iter().map(claim_row).collect();
        table(out, &["claim", "paper (also)", "verdict", "as printed", "compared", "predicted", "measured"], &rows, 5)?;
        writeln!(out)?;
        labelled(
            out,
            "rates",
            format_args!("ADMM {}   gradient descent {}", describe_rate(self.rates.admm), describe_rate(self.rates.gd)),
        )?;
        let mut remarks: Vec<(u8, Style, &str, String)> = self.claims.iter().filter_map(remark).collect();
        remarks.sort_by_key(|&(rank, ..)| rank);
        remarks
            .iter()
            .try_for_each(|(_, style, label, sentence)| writeln!(out, "{style}{label:<11} {sentence}{style:#}"))?;
        self.claims.iter().try_for_each(|claim| super::witness::eigenvector(out, claim))
    }
}

/// What a user's own matrix was, or was not, compared with.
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

pub(super) fn describe_rate(value: f64) -> String {
    match 1.0 - value {
        gap if gap.is_nan() => "not resolved".to_owned(),
        gap if gap < -1e-12 => format!("{} (diverges)", rate(value)),
        gap if gap <= 0.0 => "1 (does not converge)".to_owned(),
        gap if gap < 0.01 => format!("{} (1 − {})", rate(value), number(gap)),
        _ => rate(value),
    }
}

/// The predicted and the measured value of a claim's main comparison.
pub(super) fn compared_values(claim: &Claim) -> [String; 2] {
    let Evidence { predicted, measured, relation, .. } = claim.evidence;
    let bounds = claim.evidence.details.speedup().and_then(|speedup| speedup.bounds);
    let predicted = match (predicted, relation, bounds) {
        (None, ..) => "-".to_owned(),
        (.., Some(bounds)) if claim.verdict == Verdict::Holds => interval(bounds.lower_bound, bounds.upper_bound),
        (Some(value), ..) => format!("{}{}", relation.map_or("", relation_sign), compared_value(value)),
    };
    [predicted, compared_value(measured)]
}

pub(super) fn compared_value(value: f64) -> String {
    match value {
        _ if value.fract() == 0.0 && (0.0..1e15).contains(&value) => grouped(value),
        _ if value.abs() < 1e-9 => magnitude(value),
        _ => rate(value),
    }
}

/// What goes before a predicted value.
pub(super) fn relation_sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "",
        Relation::Below => "< ",
        Relation::AtMost => "≤ ",
        Relation::AtLeast => "≥ ",
    }
}

/// Where the paper states a claim, with its other number in brackets.
pub(super) fn citation(claim: &Claim) -> String {
    let other = claim.also_cited_as.and_then(|citation| citation.split(' ').next_back());
    other.map_or_else(|| claim.paper.to_owned(), |number| format!("{} ({number})", claim.paper))
}

fn claim_row(claim: &Claim) -> Vec<Cell> {
    let verdict = |verdict: Verdict, style: Style| {
        (style, if verdict == Verdict::NotApplicable { "n/a" } else { verdict.name() }.to_owned())
    };
    let style = match claim.verdict {
        Verdict::Holds => GOOD,
        Verdict::Fails => BAD,
        Verdict::Inconclusive => WARNING,
        Verdict::NotApplicable => QUIET,
    };
    let as_printed = match (&claim.correction, claim.changes_parameters) {
        (_, true) => (WARNING, "FAILS".to_owned()),
        (Some(_), _) => verdict(claim.as_printed, QUIET),
        _ => verdict(claim.as_printed, if claim.as_printed == claim.verdict { style } else { QUIET }),
    };
    let [predicted, measured] = compared_values(claim).map(plain);
    vec![
        plain(claim.id),
        plain(citation(claim).replace("Theorem", "Thm")),
        verdict(claim.verdict, style),
        as_printed,
        plain(&claim.evidence.quantity),
        predicted,
        measured,
    ]
}

/// What to say about a claim below the table: how urgent it is, its style, its label, and the sentence.
fn remark(claim: &Claim) -> Option<(u8, Style, &'static str, String)> {
    let refutation =
        claim.evidence.as_printed.as_ref().filter(|_| !claim.changes_parameters).map_or(String::new(), |check| {
            format!(
                "\n{:12}{} is {}, where the paper has {}",
                "",
                check.quantity,
                compared_value(check.measured),
                compared_value(check.predicted)
            )
        });
    let sentence =
        format!("{}: {}{refutation}", claim.id, claim.evidence.reason.as_ref().or(claim.correction.as_ref())?);
    Some(match claim.verdict {
        Verdict::Fails => (0, BAD, "FAILS", sentence),
        Verdict::Inconclusive => (1, WARNING, "undecided", sentence),
        _ if claim.changes_parameters => (2, WARNING, "PAPER WRONG", sentence),
        Verdict::NotApplicable => (3, Style::new(), "n/a", sentence),
        Verdict::Holds => (4, QUIET, "small slip", sentence),
    })
}
