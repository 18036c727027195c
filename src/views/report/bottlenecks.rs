//! The text of `bottlenecks`, and its findings as CSV.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, count_in_words, listed, rounds_cell, rounds_in_words};
use super::style::{Cell, admm_parameters, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{Bottlenecks, Slowdown};
use crate::support::text::{counted, grouped, number, printable, spreadsheet_text};
use crate::tuning::rounds::MAX_ROUNDS;

/// The text names this many of a list. The JSON and the CSV have all.
const MOST_NAMED: usize = 8;

impl TextView for Bottlenecks {
    fn answer(&self, _: Wording) -> Answer {
        let (side, width) =
            (counted(grouped(self.cut.side.len()), "node"), counted(grouped(self.cut.links.len()), "link"));
        let found = if self.cut.exact { "" } else { " found" };
        let narrowest = format!(
            "The narrowest place{found} is where {width} join{} {side} to the rest.",
            if self.cut.links.len() == 1 { "s" } else { "" }
        );
        let splitting =
            [(self.bridges.len(), "link"), (self.cut_nodes.len(), "node")].into_iter().filter(|&(count, _)| count > 0);
        let splitting = Vec::from_iter(splitting.map(|(count, kind)| counted(grouped(count), kind)));
        let splits = (!splitting.is_empty())
            .then(|| format!("The network has {} whose failure would split it.", listed(&splitting)));
        let other = if splits.is_some() { " other" } else { "" };
        let worst = self.failures().rev().max_by_key(|(_, after)| after.rounds).map(|(name, after)| {
            if !self.is_slower(after) {
                return format!("None of the{other} failures listed slows ADMM.");
            }
            let after = rounds_in_words(after.rounds, self.rounds_exact);
            let before = count_in_words(self.intact.rounds, self.intact.rounds_exact);
            let found = if self.screened { " found" } else { "" };
            format!("The worst{other} failure{found} is that of {name}: ADMM then needs {after} in place of {before}.")
        });
        Answer::plain(narrowest).and(splits).and(worst).trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        warnings(out, &self.warnings)?;
        let (cut, intact) = (&self.cut, self.intact);
        let links = |links: &[[String; 2]]| some_of(links.iter().map(link));
        let nodes = |nodes: &[String]| match nodes {
            // A lone name such as 0 would read as a count.
            [only] => format!("node {}", printable(only)),
            _ => some_of(nodes.iter().map(|node| printable(node).into_owned())),
        };
        labelled(out, "cut", format_args!("{}; its conductance is {}", links(&cut.links), number(cut.conductance)))?;
        labelled(out, "behind it", nodes(&cut.side))?;
        labelled(out, "bridges", links(&self.bridges))?;
        labelled(out, "cut nodes", nodes(&self.cut_nodes))?;
        writeln!(out)?;
        let none = ["none".to_owned(), number(intact.walk_gap), intact.describe_rounds(), intact.describe_rounds()];
        let failed = self.failures().map(|(name, after)| self.row(name, after));
        let rows = Vec::from_iter([none.map(plain).into()].into_iter().chain(failed));
        table(out, &["failure", "gap δ", &format!("rounds to {:e}", self.tolerance), "tuned anew"], &rows, 1)?;
        let safe = admm_parameters(self.safe.rho, self.safe.gamma, 2.0 - self.safe.gamma);
        if self.safe.rounds < MAX_ROUNDS {
            let rounds = counted(grouped(self.safe.rounds), "round");
            writeln!(out, "\nWith {safe}, ADMM needs at most {rounds} after any one of these failures, or none.")?;
        } else {
            writeln!(out, "\nEven with {safe}, one of these failures takes more rounds than can be counted.")?;
        }
        if !self.cut_nodes.is_empty() {
            writeln!(out, "A bridge or a cut node splits the network if it fails, and no parameters help.")?;
        }
        if self.screened {
            writeln!(
                out,
                "These are the worst of the candidates from a screen by the slow modes, which can miss a worse one."
            )?;
        }
        Ok(())
    }
}

impl Bottlenecks {
    pub(crate) fn count(&self, rounds: u64) -> String {
        rounds_cell(rounds, self.rounds_exact)
    }

    /// Losing a leaf, for one, can make ADMM faster.
    pub(crate) fn is_slower(&self, after: Slowdown) -> bool {
        after.rounds > self.intact.rounds
    }

    /// The listed links and then the listed nodes, each with what its failure does.
    fn failures(&self) -> impl DoubleEndedIterator<Item = (String, Slowdown)> {
        let links = self.links.iter().map(|failed| (format!("link {}", link(&failed.link)), failed.after));
        links.chain(self.nodes.iter().map(|failed| (format!("node {}", printable(&failed.node)), failed.after)))
    }

    fn row(&self, name: String, after: Slowdown) -> Vec<Cell> {
        [name, number(after.walk_gap), self.count(after.rounds), self.count(after.rounds_retuned)].map(plain).into()
    }

    /// Writes a row for each node and link that the JSON names. `kind` is the name of its list there.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        table.write_record(["kind", "node", "neighbour", "walk_gap", "rounds", "rounds_retuned"])?;
        let mut row = |kind: &str, names: &[String], after: Option<Slowdown>| {
            let [node, neighbour] = [0, 1].map(|end| names.get(end).map_or("".into(), |name| spreadsheet_text(name)));
            let numbers = after.map(|after| {
                [format!("{:?}", after.walk_gap), after.rounds.to_string(), after.rounds_retuned.to_string()]
            });
            table.write_record(
                [kind, &node, &neighbour].into_iter().chain(numbers.unwrap_or_default().iter().map(String::as_str)),
            )
        };
        self.links.iter().try_for_each(|failed| row("links", &failed.link, Some(failed.after)))?;
        self.nodes
            .iter()
            .try_for_each(|failed| row("nodes", std::slice::from_ref(&failed.node), Some(failed.after)))?;
        for (kind, links) in [("bridges", &self.bridges), ("cut.links", &self.cut.links)] {
            links.iter().try_for_each(|link| row(kind, link, None))?;
        }
        for (kind, nodes) in [("cut_nodes", &self.cut_nodes), ("cut.side", &self.cut.side)] {
            nodes.chunks(1).try_for_each(|node| row(kind, node, None))?;
        }
        table.flush()
    }
}

fn link([from, to]: &[String; 2]) -> String {
    format!("{} – {}", printable(from), printable(to))
}

fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    let (count, named) = (names.len(), Vec::from_iter(names.take(MOST_NAMED)).join(", "));
    match count {
        0 => "none".to_owned(),
        1..=MOST_NAMED => named,
        _ => format!("{named}, and {} more", grouped(count - MOST_NAMED)),
    }
}
