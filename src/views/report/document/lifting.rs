//! The document of `lift`.

use super::verification::verdict_text;
use super::{Document, Figure, Section, Table, Text, Tone, literal, prose};
use crate::claims::Verdict;
use crate::lifting::{Chain, Identity, IdentityId, Lifting, NegativeNode};
use crate::support::text::{grouped, magnitude, number, parameter, significant};
use crate::views::plot::PlotKind;
use crate::views::report::lifting::{chain_facts, describe_entry, describe_range, formula};
use crate::views::report::style::admm_operator;

/// Entries are differences of numbers near 1, so one smaller than this is rounding error and is shown as 0.
const ROUNDING: f64 = 1e-12;

impl Lifting {
    /// The report to write as HTML, Markdown or LaTeX. [`Analysis::illustrate`](crate::Analysis::illustrate)
    /// adds its picture.
    pub fn document(&self) -> Document {
        let mut document = Document::new("ADMM as a lifting of gradient descent", &self.graph, self.summary());
        let [rho, gamma] = [self.parameters.rho, self.parameters.gamma].map(|value| parameter(value, 1.0));
        let alpha = number(self.parameters.alpha);
        let step = match self.parameters.alpha == self.lifting_alpha {
            true => prose(format!("α = γρ/(ρ+2) = {alpha}")),
            false => prose(format!("α = {alpha}, but the lifting needs γρ/(ρ+2) = {}", number(self.lifting_alpha)))
                .toned(Tone::Warning),
        };
        let [admm, gd] = [self.diagonal.admm_range, self.diagonal.gd_range].map(describe_range);
        document.facts.extend([
            ("Parameters", prose(format!("ρ = {rho}, γ = {gamma}"))),
            ("Step", step),
            ("Diagonals", prose(format!("{}: D_A {admm}, D_G {gd}", self.diagonal.choice))),
            ("Measured", prose(admm_operator(self.form))),
        ]);
        let sections = [Some(self.identities()), Some(self.chains()), self.negative_nodes(), self.matrices()];
        document.sections = sections.into_iter().flatten().collect();
        let caption = "M_G moves between nodes and M_A between edge ends. Merging the ends at each node turns one into \
                       the other, if the identities hold.";
        document.figures.push(Figure::of(PlotKind::Lifting, caption));
        document
    }

    fn summary(&self) -> Text {
        let failing = self.identities.iter().filter(|identity| !identity.holds).count();
        let (lifts, tone) = match failing {
            0 => ("Both identities hold: M_A is a lifting of M_G.", Tone::Good),
            1 => ("One identity fails: M_A is not a lifting of M_G.", Tone::Bad),
            _ => ("Both identities fail: M_A is not a lifting of M_G.", Tone::Bad),
        };
        let chains = match (self.admm_chain.is_markov_chain, self.gd_chain.is_markov_chain) {
            (true, true) => "Both are true Markov chains.",
            (true, false) => "Only M_A is a true Markov chain.",
            (false, true) => "Only M_G is a true Markov chain.",
            (false, false) => "Neither is a true Markov chain.",
        };
        prose(format!("{lifts} {chains}")).toned(tone)
    }

    fn identities(&self) -> Section {
        let names = ["verdict", "worst entry", "residual", "tolerance", "verdict as printed", "residual as printed"];
        let columns: Vec<[Text; 6]> = self.identities.iter().map(identity_facts).collect();
        let row = |(index, name): (usize, &str)| {
            [prose(name)].into_iter().chain(columns.iter().map(|column| column[index].clone())).collect()
        };
        let ids = self.identities.iter().map(|identity| identity.id);
        let heading: Vec<&str> = ["Identity"].into_iter().chain(ids.clone().map(IdentityId::name)).collect();
        let weights =
            if self.graph.weighted { "ρP(I − D_A)1, where P holds the edge weights" } else { "ρ(I − D_A)1" };
        let notes = ids.map(|id| prose(format!("{id}: {}.", formula(id)))).chain([
            prose(format!("Here v_G = (I − D_G)1 and v_A = {weights}. The paper prints v_A without the factor ρ.")),
            prose("Residuals are relative to the largest entry of the left side.").toned(Tone::Quiet),
        ]);
        let table = Table::new(&heading, 1, names.into_iter().enumerate().map(row));
        Section { heading: "Identities", main: true, tables: vec![table], notes: notes.collect() }
    }

    fn chains(&self) -> Section {
        let facts = chain_facts(&self.admm_chain, "γ").into_iter().zip(chain_facts(&self.gd_chain, "α"));
        let rows = facts.map(|((name, admm), (_, gd))| vec![prose(name), prose(admm), prose(gd)]);
        let is_timed = self.admm_chain.mixing_time.or(self.gd_chain.mixing_time).is_some();
        let note =
            "A mixing time counts the steps to come within 1/4 of the limit. The paper measures that entry by entry.";
        Section {
            heading: "The two chains",
            main: true,
            tables: vec![Table::new(&["Chain", "M_A", "M_G"], 1, rows)],
            notes: is_timed.then(|| prose(note).toned(Tone::Quiet)).into_iter().collect(),
        }
    }

    fn negative_nodes(&self) -> Option<Section> {
        let row = |node: &NegativeNode| {
            vec![literal(&node.name), prose(grouped(node.neighbours)), prose(grouped(node.entries))]
        };
        let table = Table::new(&["Node", "Neighbours", "Negative entries"], 1, self.negative_nodes.iter().map(row));
        let cause = match self.graph.weighted {
            true => "an edge that has less than half of its node's weight",
            false => "a node with three or more neighbours",
        };
        let mut notes = vec![prose(format!(
            "Off the diagonal, a negative entry comes from {cause}, whatever γ is. On it, one comes from too large a γ."
        ))];
        if self.negative_node_count > table.rows.len() {
            let (listed, all) = (table.rows.len(), grouped(self.negative_node_count));
            notes.insert(0, prose(format!("These are the {listed} that have most, of {all} nodes that have any.")));
        }
        let section =
            Section { heading: "Nodes that give M_A negative entries", main: false, tables: vec![table], notes };
        (self.negative_node_count > 0).then_some(section)
    }

    fn matrices(&self) -> Option<Section> {
        let gd = matrix(&self.gd_chain, self.diagonal.gd.as_ref()?, 'G')?;
        let admm = matrix(&self.admm_chain, self.diagonal.admm.as_ref()?, 'A')?;
        let note = "State i→j is node i's end of its edge to node j. The last two columns are the diagonal and the \
                    stationary vector. A dot is 0.";
        Some(Section {
            heading: "The matrices",
            main: false,
            tables: vec![gd, admm],
            notes: vec![prose(note).toned(Tone::Quiet)],
        })
    }
}

fn identity_facts(identity: &Identity) -> [Text; 6] {
    let verdict = |holds: bool| if holds { Verdict::Holds } else { Verdict::Fails };
    let printed = identity.as_printed_residual;
    let as_printed = printed.map_or(Verdict::NotApplicable, |residual| verdict(residual <= identity.tolerance));
    [
        verdict_text(verdict(identity.holds)),
        literal(&describe_entry(&identity.worst_entry)),
        prose(magnitude(identity.residual)),
        prose(magnitude(identity.tolerance)),
        verdict_text(as_printed).toned(Tone::Plain),
        prose(printed.map_or_else(|| "-".to_owned(), magnitude)),
    ]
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
    Some(Table { heading: heading.collect(), rows: names.iter().enumerate().map(row).collect(), first_numeric: 1 })
}
