//! The document of `survey`: one table of several networks.

use super::Document;
use super::content::{Role, Section, Text, Tone, footnote, literal, prose, table};
use super::statements::{SOURCE, statement};
use crate::claims::Verdict;
use crate::support::text::{counted, file_name, grouped, parameter, rate, significant};
use crate::survey::{ClaimTally, Survey, TableRow};
use crate::views::report::survey::{describe_parameters, worded_errors};
use crate::views::report::{TextView, Wording};

impl Survey {
    /// The report to write as HTML, Markdown or LaTeX. It has a row for each graph if the survey was run with
    /// [`Options::listed`](crate::survey::Options::listed) above 0, and always the verdicts on each claim.
    pub fn document(&self) -> Document {
        self.document_with(Wording::Flags)
    }

    /// The same, with the options that it points to spelled as `wording` says.
    pub fn document_with(&self, wording: Wording) -> Document {
        let graphs = counted(grouped(self.graphs), "graph");
        let mut document = Document::new("ADMM and gradient descent", prose(graphs), self.answer(wording));
        document.facts.push(("Parameters of the claims", prose(describe_parameters(self))));
        if self.changed > 0 {
            let note =
                format!("{} of the graphs lost loops, repeated edges or further components", grouped(self.changed));
            document.facts.push(("Note", prose(note)));
        }
        document
            .facts
            .extend(worded_errors(self, wording).map(|error| ("Skipped", literal(&error).toned(Tone::Warning))));
        document.sections.extend((!self.listed.is_empty()).then(|| self.networks()));
        document.sections.push(self.tallies());
        document
    }

    fn networks(&self) -> Section {
        let heading = ["Graph", "Nodes", "Edges", "$δ$", "$ρ$", "$γ$", "$τ_A$", "$α$", "$τ_G$", "Claims"];
        let is_unique = |name: &str| self.listed.iter().filter(|row| file_name(&row.label) == name).count() == 1;
        let rows = self.listed.iter().map(|row| {
            // A line of graph6 can hold a slash, so only a path that exists loses its folders.
            let name = Some(file_name(&row.label)).filter(|name| row.is_file && is_unique(name)).unwrap_or(&row.label);
            let sizes = [row.nodes, row.edges].map(|count| prose(grouped(count)));
            [literal(name)].into_iter().chain(sizes).chain(tuned_cells(row)).chain([claims_cell(row)]).collect()
        });
        let key = "$δ$ is the gap of the random walk on the graph: 1 less its second largest eigenvalue. ADMM's penalty \
                   $ρ$ and relaxation $γ$, and gradient descent's step $α$, are tuned for each graph and rounded down. \
                   With them the error shrinks in each round by the factor $τ_A$ for ADMM, and $τ_G$ for gradient descent.";
        let mut section = Section::new("The networks", Role::Result, [table(&heading, 1, rows), footnote(key)]);
        if (self.listed.len() as u64) < self.graphs {
            let note = format!("These are the first {} graphs. The CSV lists them all.", grouped(self.listed.len()));
            section.blocks.push(footnote(note));
        }
        section
    }

    fn tallies(&self) -> Section {
        let heading = ["Claim", "Statement", "Holds", "Fails", "Does not apply", "Inconclusive", "Fails as printed"];
        let row = |claim: &ClaimTally| {
            let (verdict, printed) = (claim.verdict, claim.as_printed);
            let counts = [verdict.holds, verdict.fails, verdict.not_applicable, verdict.inconclusive, printed.fails];
            let words = [prose(claim.id), prose(statement(claim.id).gist)];
            words.into_iter().chain(counts.map(|count| prose(grouped(count)))).collect()
        };
        let key = format!(
            "The numbers count graphs. The claims are those of {SOURCE}, corrected where need be; the last column judges \
             the paper's own wording. $T_A$ and $T_G$ are one round of ADMM and of gradient descent, and $M_A$ and $M_G$ \
             are the same written as chains. $ω$ is an eigenvalue of the random walk, and $λ$ one of the Laplacian."
        );
        Section::new("The claims", Role::Result, [table(&heading, 2, self.claims.iter().map(row)), footnote(key)])
    }
}

fn tuned_cells(row: &TableRow) -> [Text; 6] {
    let Some(tuned) = row.tuned else { return [(); 6].map(|()| prose("-").toned(Tone::Quiet)) };
    let [rho, gamma] = [tuned.rho, tuned.gamma].map(|value| parameter(value, tuned.admm_gap));
    let [admm, gd] = [tuned.admm_gap, tuned.gd_gap].map(|gap| rate(1.0 - gap));
    [significant(tuned.walk_gap, 4), rho, gamma, admm, parameter(tuned.alpha, tuned.gd_gap), gd].map(prose)
}

/// The worst verdict, and how many claims have it.
fn claims_cell(row: &TableRow) -> Text {
    let count = |verdict: Verdict| row.verdicts.iter().filter(|&&own| own == verdict).count();
    let cell = |verdict: Verdict, words: &str| prose(format!("{} of {} {words}", count(verdict), row.verdicts.len()));
    match (count(Verdict::Fails), count(Verdict::Inconclusive)) {
        (1.., _) => cell(Verdict::Fails, "fail").toned(Tone::Bad),
        (_, 1..) => cell(Verdict::Inconclusive, "inconclusive").toned(Tone::Warning),
        _ if count(Verdict::NotApplicable) > 0 => {
            prose(format!("{} hold, {} n/a", count(Verdict::Holds), count(Verdict::NotApplicable)))
        }
        _ => cell(Verdict::Holds, "hold"),
    }
}
