//! The document of `verify`.

use super::Document;
use super::content::{Block, Fact, Role, Section, Text, Tone, figure, footnote, literal, paragraph, prose, table};
use super::statements::{SOURCE, WALK, definitions, statement};
use crate::claims::{Check, Claim, ClaimId, Verdict, Verification};
use crate::operators::OperatorForm;
use crate::support::text::{magnitude, significant};
use crate::views::plot::PlotKind;
use crate::views::report::bounds::describe_bounds;
use crate::views::report::checks::{compared_value, compared_values, relation_sign};
use crate::views::report::summary::{
    as_printed, describe_parameters, describe_rates, describe_solver, outcome, shown_verdict, supplied_matrix_note,
};
use crate::views::report::supplied::{describe_structure, describe_supplied};
use crate::views::report::witness::{WITNESS_MEANING, describe_witness};
use crate::views::report::wording::Wording;

/// The characters that an eigenvector's list of edges may take.
const WITNESS_ROOM: usize = 400;

impl Verification {
    /// The report to write as HTML, Markdown or LaTeX. [`Analysis::illustrate`](crate::Analysis::illustrate)
    /// adds its pictures.
    pub fn document(&self) -> Document {
        self.document_with(Wording::Flags)
    }

    /// The same, with the options that it points to spelled as `wording` says.
    pub fn document_with(&self, wording: Wording) -> Document {
        let mut document =
            Document::about("The theorems on averaging by ADMM, checked", &self.graph, outcome(self, wording), wording);
        document
            .facts
            .extend([("Parameters", prose(describe_parameters(self))), ("Rates", prose(describe_rates(self)))]);
        document.facts.extend(self.warnings.iter().map(|warning| ("Warning", prose(warning).toned(Tone::Warning))));
        document.facts.extend(
            self.supplied
                .iter()
                .map(|supplied| ("Your matrix", prose(format!("it {}", describe_supplied(supplied, wording))))),
        );
        document.facts.extend(supplied_matrix_note(self).map(|note| ("Note", prose(note))));
        let source = format!(
            "The claims below are from {SOURCE}. Each is stated in the form that is true, and its verdict judges that \
             form by comparing a prediction with a measurement on the operators. Where the paper's own wording fails \
             on this graph, that wording follows, with what refutes it."
        );
        document.sections = vec![
            definitions(self.graph.weighted, [paragraph(WALK), paragraph(source)]),
            self.verdicts(),
            Section::new("Claim by claim", Role::Explanation, self.claims.iter().flat_map(claim_blocks)),
            self.pictures(),
            self.method(wording),
            self.tolerances(),
        ];
        document
    }

    fn verdicts(&self) -> Section {
        let row = |claim: &Claim| {
            let (tone, as_printed) = as_printed(claim);
            vec![
                prose(claim.id),
                prose(statement(claim.id).gist),
                verdict_text(claim.verdict),
                prose(as_printed).toned(tone),
                prose(claim.paper),
            ]
        };
        let heading = ["Claim", "In short", "Verdict", "As printed", "In the paper"];
        let key = "The verdict judges the corrected statement, and “as printed” the wording of França and Bento. \
                   A slip in that wording changes no parameter.";
        Section::new(
            "The claims at a glance",
            Role::Result,
            [table(&heading, 5, self.claims.iter().map(row)), footnote(key)],
        )
    }

    fn pictures(&self) -> Section {
        let circle = "The measured eigenvalues of $T_A$, over the circle and the real values that are predicted.";
        let landscape = "The rate of $T_A$ over both parameters, which the tuned pair should minimise.";
        let is_tuned = self.claim(ClaimId::Tuning).is_some() && self.form != OperatorForm::Supplied;
        let figures =
            [Some(figure(PlotKind::Circle, circle)), is_tuned.then(|| figure(PlotKind::Landscape, landscape))];
        Section::new("Pictures", Role::Detail, figures.into_iter().flatten())
    }

    fn method(&self, wording: Wording) -> Section {
        let mut facts = vec![("Solver", prose(describe_solver(self)))];
        facts.extend(self.solver_note.iter().map(|note| ("Note", prose(note))));
        facts.push(("Structure", prose(describe_structure(self))));
        facts.extend(describe_bounds(&self.bounds, wording).map(|line| ("Bounds", prose(line))));
        let meaning = "The structure test applies the operator to random states and checks each row. If it passes, the \
                       operator splits into $2 × 2$ blocks, one for each $ω$, so a pair is covered even where its $ω$ was \
                       not computed.";
        Section::new("How it was measured", Role::Explanation, [Block::Facts(facts), footnote(meaning)])
    }

    fn tolerances(&self) -> Section {
        let rows = self.claims.iter().flat_map(|claim| {
            let refutation =
                claim.evidence.as_printed.iter().map(|check| check_row(format!("{}, as printed", claim.id), check));
            claim.evidence.checks.iter().map(|check| check_row(claim.id.to_string(), check)).chain(refutation)
        });
        let heading = ["Claim", "Compared", "Result", "Predicted", "Measured", "Tolerance"];
        let note = "A tolerance is the difference that rounding and the solver's residuals can explain.";
        Section::new("Every comparison, with its tolerance", Role::Detail, [table(&heading, 3, rows), footnote(note)])
    }
}

pub(super) fn verdict_text(verdict: Verdict) -> Text {
    let (tone, word) = shown_verdict(verdict);
    prose(word).toned(tone)
}

/// The claim's heading, its statement, its verdict, and what is wrong with the paper's wording.
fn claim_blocks(claim: &Claim) -> [Block; 2] {
    let (words, also) = (statement(claim.id), claim.also_cited_as.map(|other| format!(", also cited as {other}")));
    let heading = format!("{} ({}{})", claim.id, claim.paper, also.unwrap_or_default());
    let reason = claim.evidence.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
    let verdict = match claim.verdict {
        Verdict::NotApplicable => format!("does not apply{reason}"),
        verdict => format!("{verdict}{reason}"),
    };
    let evidence = match compared_values(claim) {
        [_, measured] if claim.evidence.predicted.is_none() => format!("measured {measured}"),
        [predicted, measured] => format!("predicted {}, measured {measured}", predicted.replace('…', " to ")),
    };
    let mut facts: Vec<Fact> =
        vec![("Statement", prose(words.correct)), ("Verdict", prose(verdict).toned(verdict_text(claim.verdict).tone))];
    if !claim.evidence.quantity.is_empty() {
        facts.push(("Evidence", prose(format!("{}: {evidence}", claim.evidence.quantity))));
    }
    if let Some(correction) = &claim.correction {
        let tone = if claim.changes_parameters { Tone::Warning } else { Tone::Plain };
        facts.extend([("As printed", prose(words.printed)), ("Correction", prose(correction).toned(tone))]);
    }
    if claim.as_printed == Verdict::NotApplicable && claim.verdict != Verdict::NotApplicable {
        facts.push(("As printed", prose(format!("{} That wording does not cover this graph.", words.printed))));
    }
    facts.extend(claim.evidence.as_printed.iter().map(|check| {
        let [predicted, measured] = [check.predicted, check.measured].map(|value| match value.abs() {
            ..1e-3 => significant(value, 3),
            _ => compared_value(value),
        });
        ("Refuted by", prose(format!("{}: {measured}, where the printed statement needs {predicted}", check.quantity)))
    }));
    if let Some((edges, rest)) = describe_witness(claim, WITNESS_ROOM) {
        facts.extend([("Witness", prose(format!("{WITNESS_MEANING}; {rest}"))), ("Its values", literal(&edges))]);
    }
    [Block::Subheading(prose(heading)), Block::Facts(facts)]
}

fn check_row(claim: String, check: &Check) -> Vec<Text> {
    vec![
        prose(claim),
        prose(check.quantity),
        if check.passed { prose("agrees").toned(Tone::Good) } else { prose("differs").toned(Tone::Bad) },
        prose(format!("{}{}", relation_sign(check.relation), compared_value(check.predicted))),
        prose(compared_value(check.measured)),
        prose(magnitude(check.tolerance)),
    ]
}
