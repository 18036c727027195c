//! The text of `verify`. It fits one screen.

use std::io::{self, Write};

use anstyle::Style;

use super::TextView;
use super::answer::Answer;
use super::bounds::describe_bounds;
use super::checks::compared_values;
use super::style::{
    BAD, Cell, Detail, QUIET, WARNING, graph_heading, labelled, labelled_each, plain, solver_details, table, warnings,
};
use super::summary::{
    as_printed, describe_parameters, describe_rates, describe_solver, outcome, shown_verdict, supplied_matrix_note,
};
use super::supplied::{describe_structure, describe_supplied};
use super::witness::write_witness;
use super::wording::Wording;
use crate::claims::{Claim, ClaimId, Verdict, Verification};
use crate::support::text::{grouped, significant};

impl TextView for Verification {
    fn answer(&self, wording: Wording) -> Answer {
        outcome(self, wording)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        labelled(out, "parameters", describe_parameters(self))?;
        labelled(out, "rates", format_args!("{}; lower is faster", describe_rates(self)))?;
        if self.coverage.seen < self.coverage.total {
            let [seen, total] = [self.coverage.seen, self.coverage.total].map(grouped);
            labelled(out, "partial", format_args!("{seen} of ADMM's {total} eigenvalues were computed"))?;
        }
        warnings(out, &self.warnings)?;
        labelled_each(out, "note", supplied_matrix_note(self))?;
        writeln!(out)?;
        let rows: Vec<Vec<Cell>> = self.claims.iter().map(claim_row).collect();
        table(out, &["claim", "paper", "verdict", "as printed", "compared", "predicted", "measured"], &rows, 5)?;
        let mut remarks: Vec<Remark> = self.claims.iter().filter_map(remark).collect();
        remarks.sort_by_key(|&(rank, ..)| rank);
        let (grave, slips) = remarks.split_at(remarks.partition_point(|&(rank, ..)| rank < SLIP));
        let write = |out: &mut dyn Write, remarks: &[Remark]| {
            remarks
                .iter()
                .try_for_each(|(_, style, label, sentence)| writeln!(out, "{style}{label:<11} {sentence}{style:#}"))
        };
        write(out, grave)?;
        self.claims.iter().try_for_each(|claim| write_witness(out, claim))?;
        if !slips.is_empty() {
            // With graver remarks the screen has no line to spare.
            write!(out, "{}", if grave.is_empty() { "\n" } else { "" })?;
            writeln!(out, "A claim can hold while the paper's wording of it slips. These slips change no parameter:")?;
        }
        write(out, slips)
    }

    fn details(&self, wording: Wording) -> Vec<Detail> {
        let mut details = solver_details(describe_solver(self), &self.solver_note);
        details.push(("structure", describe_structure(self)));
        details.extend(describe_bounds(&self.bounds, wording).map(|bounds| ("bounds", bounds)));
        let supplied = self.supplied.iter().filter(|supplied| supplied.matches);
        details.extend(supplied.map(|supplied| ("your matrix", describe_supplied(supplied, wording))));
        details.extend(self.claims.iter().filter_map(refutation).map(|refutation| ("as printed", refutation)));
        details.extend(other_numbers(&self.claims).map(|numbers| ("numbering", numbers)));
        details
    }

    fn shows_details(&self) -> bool {
        !self.passed() || self.solver_note.is_some() || self.proof_was_asked
    }
}

fn abbreviated(citation: &str) -> String {
    citation.replace("Theorem", "Thm").replace("Section", "Sec.")
}

/// The numbers by which other papers cite these claims, if there are any.
fn other_numbers(claims: &[Claim]) -> Option<String> {
    let mut cited = claims.iter().filter_map(|claim| Some([claim.paper, claim.also_cited_as?].map(abbreviated)));
    let [own, other] = cited.next()?;
    let more: String = cited.map(|[own, other]| format!(", {own} as {other}")).collect();
    Some(format!("{own} is also cited as {other}{more}"))
}

fn claim_row(claim: &Claim) -> Vec<Cell> {
    let [verdict, as_printed] =
        [shown_verdict(claim.verdict), as_printed(claim)].map(|(tone, word)| (tone.style(), word.to_owned()));
    let [predicted, measured] = compared_values(claim).map(plain);
    vec![
        plain(claim.id),
        plain(abbreviated(claim.paper)),
        verdict,
        as_printed,
        plain(&claim.evidence.quantity),
        predicted,
        measured,
    ]
}

/// What to say about a claim below the table: its rank by urgency, its style, its label, and the sentence.
type Remark = (u8, Style, &'static str, String);
/// The last rank.
const SLIP: u8 = 4;

fn remark(claim: &Claim) -> Option<Remark> {
    let sentence = format!("{}: {}", claim.id, claim.evidence.reason.clone().or_else(|| correction(claim))?);
    Some(match claim.verdict {
        Verdict::Fails => (0, BAD, "FAILS", sentence),
        Verdict::Inconclusive => (1, WARNING, "undecided", sentence),
        _ if claim.changes_parameters => (2, WARNING, "PAPER WRONG", sentence),
        Verdict::NotApplicable => (3, Style::new(), "n/a", sentence),
        Verdict::Holds => (SLIP, QUIET, "slip", sentence),
    })
}

/// What is wrong with the paper's wording, in one line.
fn correction(claim: &Claim) -> Option<String> {
    let correction = claim.correction.as_deref()?;
    let plain = match claim.id {
        ClaimId::Convergence => "after t rounds the error goes as t·rateᵗ, and not as rateᵗ",
        ClaimId::Stochasticity => "the rows of gradient descent's chain sum to 1, but its columns do not",
        ClaimId::Lifting => "the weights of ADMM's chain lack a factor ρ",
        _ => correction,
    };
    Some(plain.to_owned())
}

/// The number that refutes the paper's wording.
fn refutation(claim: &Claim) -> Option<String> {
    let check = claim.evidence.as_printed.as_ref()?;
    let [predicted, measured] = [check.predicted, check.measured].map(|value| significant(value, 3));
    Some(format!("{}: {}: {measured}, where it needs {predicted}", claim.id, check.quantity))
}
