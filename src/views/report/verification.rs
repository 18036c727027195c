//! The text of `verify`. It fits one screen, and its first line is the outcome.

use std::io::{self, Write};

use anstyle::Style;

use super::bounds::describe_bounds;
use super::checks::compared_values;
use super::style::{
    BAD, Cell, GOOD, QUIET, TextView, WARNING, graph_heading, labelled, labelled_each, plain, table, warnings,
};
use super::summary::{
    describe_parameters, describe_rates, describe_solver, headline, paper_misleads, supplied_matrix_note,
};
use super::supplied::{describe_structure, describe_supplied};
use super::wording::Wording;
use crate::claims::{Claim, ClaimId, Verdict, Verification};
use crate::support::text::significant;

/// The rates and the bounds share a line if together they have at most this many characters.
const ROOM: usize = 86;

impl TextView for Verification {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        let style = match self.passed() {
            false => BAD,
            true if paper_misleads(self) => WARNING,
            true => GOOD,
        };
        writeln!(out, "{style}{}{style:#}", headline(self))?;
        graph_heading(out, &self.graph, wording)?;
        labelled(out, "parameters", describe_parameters(self))?;
        let rates = describe_rates(self);
        match describe_bounds(&self.bounds, wording) {
            Some(bounds) if rates.chars().count() + bounds.chars().count() > ROOM => {
                labelled(out, "rates", rates)?;
                labelled(out, "bounds", bounds)?;
            }
            Some(bounds) => labelled(out, "rates", format_args!("{rates}; {bounds}"))?,
            None => labelled(out, "rates", rates)?,
        }
        let solver = describe_solver(self);
        if self.structure.holds && self.coverage.pairs_computed == self.coverage.pairs {
            labelled(out, "solver", format_args!("{solver}; structure holds, every ω computed"))?;
        } else {
            labelled(out, "solver", solver)?;
            labelled(out, "structure", describe_structure(self))?;
        }
        labelled_each(out, "note", &self.solver_note)?;
        labelled_each(out, "matrix", self.supplied.iter().map(|supplied| describe_supplied(supplied, wording)))?;
        warnings(out, &self.warnings)?;
        labelled_each(out, "note", supplied_matrix_note(self))?;
        writeln!(out)?;
        let rows: Vec<Vec<Cell>> = self.claims.iter().map(claim_row).collect();
        table(out, &["claim", "paper", "verdict", "as printed", "compared", "predicted", "measured"], &rows, 5)?;
        writeln!(out, "{QUIET}{}{QUIET:#}", other_numbers(&self.claims).unwrap_or_default())?;
        let mut remarks: Vec<(u8, Style, &str, String)> = self.claims.iter().filter_map(remark).collect();
        remarks.sort_by_key(|&(rank, ..)| rank);
        remarks
            .iter()
            .try_for_each(|(_, style, label, sentence)| writeln!(out, "{style}{label:<11} {sentence}{style:#}"))?;
        self.claims.iter().try_for_each(|claim| super::witness::write_witness(out, claim))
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
    Some(format!("({own} is also cited as {other}{more}.)"))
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
        plain(abbreviated(claim.paper)),
        verdict(claim.verdict, style),
        as_printed,
        plain(&claim.evidence.quantity),
        predicted,
        measured,
    ]
}

/// What to say about a claim below the table: how urgent it is, its style, its label, and the sentence.
fn remark(claim: &Claim) -> Option<(u8, Style, &'static str, String)> {
    let sentence = format!("{}: {}", claim.id, claim.evidence.reason.clone().or_else(|| correction(claim))?);
    Some(match claim.verdict {
        Verdict::Fails => (0, BAD, "FAILS", sentence),
        Verdict::Inconclusive => (1, WARNING, "undecided", sentence),
        _ if claim.changes_parameters => (2, WARNING, "PAPER WRONG", sentence),
        Verdict::NotApplicable => (3, Style::new(), "n/a", sentence),
        Verdict::Holds => (4, QUIET, "small slip", sentence),
    })
}

/// What is wrong with the paper's wording, with the number that shows it, in one line.
fn correction(claim: &Claim) -> Option<String> {
    let measured = significant(claim.evidence.as_printed.as_ref()?.measured, 2);
    Some(match claim.id {
        ClaimId::Convergence => format!("the error is Θ(t·τᵗ), not Θ(τᵗ): a Jordan block has off-diagonal {measured}"),
        ClaimId::Stochasticity => format!("M_G is not doubly stochastic: a column's sum is {measured} away from 1"),
        ClaimId::Lifting => format!("v_A needs a factor ρ: without it the mismatch is {measured}"),
        _ => claim.correction.clone()?,
    })
}
