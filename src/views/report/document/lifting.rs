//! The document of `lift`.

use super::Document;
use super::content::{Block, Role, Section, Table, Tone, figure, footnote, literal, paragraph, prose, table};
use super::statements::{SOURCE, definitions, statement};
use super::verification::verdict_text;
use crate::claims::{ClaimId, Verdict};
use crate::lifting::{Chain, Identity, Lifting, NegativeNode};
use crate::linalg::vector::largest;
use crate::support::text::{grouped, magnitude, number, significant};
use crate::views::plot::PlotKind;
use crate::views::report::lifting::{ROUNDING, chain_facts, describe_entry, formula, meaning};
use crate::views::report::style::{admm_operator, admm_parameters};
use crate::views::report::{TextView, Wording};

impl Lifting {
    /// The report to write as HTML, Markdown or LaTeX. [`Analysis::illustrate`](crate::Analysis::illustrate)
    /// adds its picture.
    pub fn document(&self) -> Document {
        self.document_with(Wording::Flags)
    }

    /// The same, with the options that it points to spelled as `wording` says.
    pub fn document_with(&self, wording: Wording) -> Document {
        let title = "ADMM as a lifting of gradient descent";
        let mut answer = self.answer(wording);
        let consequences = Vec::from_iter(answer.sentences.drain(1..).map(paragraph));
        let mut document = Document::about(title, &self.graph, answer, wording);
        document.sections.extend(
            (!consequences.is_empty()).then(|| Section::new("What that means here", Role::Explanation, consequences)),
        );
        let alpha = number(self.parameters.alpha);
        let step = match self.parameters.alpha == self.lifting_alpha {
            true => prose(format!("α = γρ/(ρ+2) = {alpha}")),
            false => prose(format!("α = {alpha}, but the lifting needs γρ/(ρ+2) = {}", number(self.lifting_alpha)))
                .toned(Tone::Warning),
        };
        document.facts.extend([
            ("Parameters", prose(admm_parameters(self.parameters.rho, self.parameters.gamma, 1.0))),
            ("Step", step),
            ("Diagonals", prose(self.describe_diagonals())),
            ("Operator", prose(admm_operator(self.form))),
        ]);
        let caption = "The flows of both chains among a few nodes. Summing those of $M_A$ over the states of each node \
                       gives those of $M_G$, if the identities hold.";
        document.sections.extend([
            definitions(self.graph.weighted, []),
            self.claim(),
            self.identities(),
            Section::new("The lifting, drawn", Role::Detail, [figure(PlotKind::Lifting, caption)]),
            self.chains(),
        ]);
        document
            .sections
            .extend([self.negative_nodes(), self.matrices(), Some(self.tolerances())].into_iter().flatten());
        document
    }

    fn claim(&self) -> Section {
        let (statement, mut facts) = (statement(ClaimId::Lifting), Vec::new());
        facts.push(("Statement", prose(statement.correct)));
        facts.push(("Source", prose(format!("Theorem 6 of {SOURCE}."))));
        if let Some(residual) = self.printed_residual() {
            let decided = format!(
                "With the printed $v_A$, the two sides differ by {} of the largest entry. With the factor $ρ$, they \
                 differ by {}.",
                significant(residual, 3),
                magnitude(largest(self.identities.iter().map(|identity| identity.residual)))
            );
            facts.extend([("As printed", prose(statement.printed)), ("The slip", prose(decided))]);
        }
        Section::new("The claim", Role::Explanation, [Block::Facts(facts)])
    }

    fn identities(&self) -> Section {
        let row = |identity: &Identity| {
            let verdict = |holds: bool| if holds { Verdict::Holds } else { Verdict::Fails };
            let printed = match identity.as_printed_residual.map(|residual| verdict(residual <= identity.tolerance)) {
                Some(Verdict::Fails) if identity.holds => prose("slips"),
                printed => verdict_text(printed.unwrap_or(Verdict::NotApplicable)).toned(Tone::Plain),
            };
            vec![
                prose(meaning(identity.id)),
                prose(format!("${}$", formula(identity.id))),
                verdict_text(verdict(identity.holds)),
                printed,
                prose(magnitude(identity.residual)),
            ]
        };
        let heading = ["Identity", "Formula", "Verdict", "As printed", "Mismatch"];
        let note =
            "The mismatch is the largest difference between the two sides, over the largest entry of the left one.";
        Section::new(
            "The two identities",
            Role::Result,
            [table(&heading, 4, self.identities.iter().map(row)), footnote(note)],
        )
    }

    fn chains(&self) -> Section {
        let facts = chain_facts(&self.admm_chain, "γ").into_iter().zip(chain_facts(&self.gd_chain, "α"));
        let rows = facts.map(|((name, admm), (_, gd))| vec![prose(name.trim()), prose(admm), prose(gd)]);
        let mut note = "A chain is a true Markov chain if its rows sum to 1 and no entry is negative.".to_owned();
        if self.admm_chain.mixing_time.or(self.gd_chain.mixing_time).is_some() {
            note += " Its mixing time counts the steps to come within 1/4 of the limit. The paper measures that entry by entry.";
        }
        Section::new("The two chains", Role::Result, [table(&["Chain", "$M_A$", "$M_G$"], 1, rows), footnote(note)])
    }

    fn tolerances(&self) -> Section {
        let row = |identity: &Identity| {
            let printed = identity.as_printed_residual.map_or_else(|| "-".to_owned(), magnitude);
            let numbers = [magnitude(identity.residual), printed, magnitude(identity.tolerance)].map(prose);
            [prose(meaning(identity.id)), literal(&describe_entry(&identity.worst_entry))]
                .into_iter()
                .chain(numbers)
                .collect()
        };
        let heading = ["Identity", "Worst at", "Mismatch", "Mismatch as printed", "Tolerance"];
        let note = "A tolerance is the mismatch that rounding can explain.";
        Section::new("Tolerances", Role::Detail, [table(&heading, 2, self.identities.iter().map(row)), footnote(note)])
    }

    fn negative_nodes(&self) -> Option<Section> {
        let row = |node: &NegativeNode| {
            vec![literal(&node.name), prose(grouped(node.neighbours)), prose(grouped(node.entries))]
        };
        let cause = match self.graph.weighted {
            true => "an edge that has less than half of its node's weight",
            false => "a node with three or more neighbours",
        };
        let mut note = format!(
            "Off the diagonal, a negative entry comes from {cause}, whatever $γ$ is. On it, one comes from too large a $γ$."
        );
        if self.negative_node_count > self.negative_nodes.len() {
            let (listed, all) = (self.negative_nodes.len(), grouped(self.negative_node_count));
            note += &format!(" Of the {all} nodes that have any, these {listed} have most.");
        }
        let nodes = table(&["Node", "Neighbours", "Negative entries"], 1, self.negative_nodes.iter().map(row));
        (self.negative_node_count > 0)
            .then(|| Section::new("Nodes with negative entries", Role::Detail, [paragraph(note), nodes]))
    }

    fn matrices(&self) -> Option<Section> {
        let gd = matrix(&self.gd_chain, self.diagonal.gd.as_ref()?, 'G')?;
        let admm = matrix(&self.admm_chain, self.diagonal.admm.as_ref()?, 'A')?;
        let note = "State i→j is node i's end of its edge to node j. The last two columns are the diagonal and the \
                    stationary vector. A dot is 0.";
        Some(Section::new("The matrices", Role::Detail, [Block::Table(gd), Block::Table(admm), footnote(note)]))
    }
}

/// The chain whose symbols have the subscript `index`, if it is small enough to have been kept.
fn matrix(chain: &Chain, diagonal: &[f64], index: char) -> Option<Table> {
    let (names, entries, stationary) =
        (chain.state_names.as_ref()?, chain.matrix.as_ref()?, chain.stationary.as_ref()?);
    let entry = |value: f64| match value.abs() < ROUNDING {
        true => prose("·").toned(Tone::Quiet),
        false => prose(significant(value, 3)),
    };
    let signed = |&value: &f64| if value <= -ROUNDING { entry(value).toned(Tone::Bad) } else { entry(value) };
    let row = |(state, name): (usize, &String)| {
        let beside = [entry(diagonal[state]), prose(significant(stationary[state], 3))];
        [literal(name)].into_iter().chain(entries[state].iter().map(signed)).chain(beside).collect()
    };
    let [title, diagonal, stationary] = ['M', 'D', 'v'].map(|symbol| prose(format!("{symbol}_{index}")));
    let heading = [title].into_iter().chain(names.iter().map(|name| literal(name))).chain([diagonal, stationary]);
    Some(Table {
        heading: heading.collect(),
        rows: names.iter().enumerate().map(row).collect(),
        first_numeric: 1,
        is_matrix: true,
    })
}
