//! The document of `verify`.

use super::{Document, Figure, Section, Table, Text, Tone, prose};
use crate::claims::{Check, Claim, ClaimId, Verdict, Verification};
use crate::operators::OperatorForm;
use crate::support::text::magnitude;
use crate::views::plot::PlotKind;
use crate::views::report::bounds::describe_bounds;
use crate::views::report::style::{admm_operator, coverage};
use crate::views::report::supplied::{describe_structure, describe_supplied};
use crate::views::report::verification::{
    citation, compared_value, compared_values, describe_parameters, describe_rate, relation_sign, supplied_matrix_note,
};

impl Verification {
    /// The report to write as HTML, Markdown or LaTeX. [`Analysis::illustrate`](crate::Analysis::illustrate)
    /// adds its pictures.
    pub fn document(&self) -> Document {
        let mut document = Document::new("The paper's claims", &self.graph, self.summary());
        let seen = coverage(self.coverage.seen, self.coverage.total, admm_operator(self.form));
        let [admm, gd] = [self.rates.admm, self.rates.gd].map(describe_rate);
        document.facts.extend([
            ("Parameters", prose(describe_parameters(self))),
            ("Solver", prose(format!("{}: {seen}, residual {}", self.solver, magnitude(self.residual)))),
            ("Structure", prose(describe_structure(self))),
            ("Rates", prose(format!("ADMM {admm}, gradient descent {gd}"))),
        ]);
        document.facts.extend(self.solver_note.iter().map(|note| ("Note", prose(note))));
        document.facts.extend(self.supplied.iter().map(|supplied| ("Matrix", prose(describe_supplied(supplied)))));
        document.facts.extend(describe_bounds(&self.bounds).map(|line| ("Bounds", prose(line))));
        document.facts.extend(self.warnings.iter().map(|warning| ("Warning", prose(warning).toned(Tone::Warning))));
        document.facts.extend(supplied_matrix_note(self).map(|note| ("Note", prose(note))));
        document.sections = vec![self.verdicts(), self.evidence()];
        let caption = "The measured eigenvalues of T_A, over the circle and the real values that are predicted.";
        document.figures.push(Figure::of(PlotKind::Circle, caption));
        if self.claim(ClaimId::Tuning).is_some() && self.form != OperatorForm::Supplied {
            let caption = "The rate of T_A over both parameters, which the tuned pair should minimise.";
            document.figures.push(Figure::of(PlotKind::Landscape, caption));
        }
        document
    }

    fn summary(&self) -> Text {
        let phrases = [
            (Verdict::Fails, "fails", "fail"),
            (Verdict::Inconclusive, "is inconclusive", "are inconclusive"),
            (Verdict::Holds, "holds", "hold"),
            (Verdict::NotApplicable, "does not apply", "do not apply"),
        ];
        let counted = phrases.into_iter().filter_map(|(verdict, one, many)| {
            match self.claims.iter().filter(|claim| claim.verdict == verdict).count() {
                0 => None,
                1 => Some(format!("1 claim {one}")),
                count => Some(format!("{count} claims {many}")),
            }
        });
        let mut sentence = counted.collect::<Vec<_>>().join(", ") + ".";
        let corrected = self.claims.iter().filter(|claim| claim.correction.is_some()).count();
        if corrected > 0 {
            sentence += &format!(" The paper's wording needs a correction for {corrected} of them.");
        }
        let misleads = self.claims.iter().any(|claim| claim.changes_parameters);
        if misleads {
            sentence += " As printed, it leads to wrong parameters on this graph.";
        }
        if !self.converged {
            sentence += " The measurement cannot be trusted.";
        }
        let tone = if misleads { Tone::Warning } else { Tone::Good };
        prose(sentence).toned(if self.passed() { tone } else { Tone::Bad })
    }

    fn verdicts(&self) -> Section {
        let heading = ["Claim", "Paper (also)", "Verdict", "As printed", "Compared", "Predicted", "Measured"];
        let remark = |claim: &Claim| {
            let sentence = claim.evidence.reason.as_ref().or(claim.correction.as_ref())?;
            let tone = if claim.changes_parameters { Tone::Warning } else { Tone::Plain };
            Some(prose(format!("{}: {sentence}.", claim.id)).toned(tone))
        };
        let key = "The verdict judges the corrected statement; “as printed” judges the wording of França and Bento, \
                   “Distributed Optimization, Averaging via ADMM, and Network Topology”.";
        Section {
            heading: "Verdicts",
            main: true,
            tables: vec![Table::new(&heading, 5, self.claims.iter().map(claim_row))],
            notes: self.claims.iter().filter_map(remark).chain([prose(key).toned(Tone::Quiet)]).collect(),
        }
    }

    fn evidence(&self) -> Section {
        let rows =
            self.claims.iter().flat_map(|claim| claim.evidence.checks.iter().map(|check| check_row(claim, check)));
        let table = Table::new(&["Claim", "Compared", "Result", "Predicted", "Measured", "Tolerance"], 3, rows);
        let note = "A tolerance is the difference that rounding and the solver's residuals can explain.";
        Section {
            heading: "Every comparison",
            main: false,
            tables: vec![table],
            notes: vec![prose(note).toned(Tone::Quiet)],
        }
    }
}

pub(super) fn verdict_text(verdict: Verdict) -> Text {
    match verdict {
        Verdict::Holds => prose(verdict).toned(Tone::Good),
        Verdict::Fails => prose(verdict).toned(Tone::Bad),
        Verdict::Inconclusive => prose(verdict).toned(Tone::Warning),
        Verdict::NotApplicable => prose("n/a").toned(Tone::Quiet),
    }
}

fn claim_row(claim: &Claim) -> Vec<Text> {
    let as_printed = match (&claim.correction, claim.changes_parameters) {
        (Some(_), false) => verdict_text(claim.as_printed).toned(Tone::Plain),
        _ => verdict_text(claim.as_printed),
    };
    let [predicted, measured] = compared_values(claim).map(prose);
    let quantity = prose(&claim.evidence.quantity);
    vec![
        prose(claim.id),
        prose(citation(claim)),
        verdict_text(claim.verdict),
        as_printed,
        quantity,
        predicted,
        measured,
    ]
}

fn check_row(claim: &Claim, check: &Check) -> Vec<Text> {
    vec![
        prose(claim.id),
        prose(check.quantity),
        if check.passed { prose("agrees").toned(Tone::Good) } else { prose("differs").toned(Tone::Bad) },
        prose(format!("{}{}", relation_sign(check.relation), compared_value(check.predicted))),
        prose(compared_value(check.measured)),
        prose(magnitude(check.tolerance)),
    ]
}
