//! The text of `bottlenecks`, and its findings as CSV.

use std::io::{self, Write};

use super::improvement::describe_rounds;
use super::style::{Cell, TextView, admm_parameters, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{Bottlenecks, Slowdown};
use crate::support::text::{counted, grouped, number, printable, spreadsheet_text};
use crate::tuning::rounds::MAX_ROUNDS;

/// The text names this many of a list. The JSON and the CSV have all.
const MOST_NAMED: usize = 8;

impl TextView for Bottlenecks {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        warnings(out, &self.warnings)?;
        let (cut, intact) = (&self.cut, self.intact);
        let links = |links: &[[String; 2]]| some_of(links.iter().map(link));
        let kind = if cut.exact { "the least" } else { "the least found" };
        let (width, side) = (counted(grouped(cut.links.len()), "link"), counted(grouped(cut.side.len()), "node"));
        labelled(
            out,
            "cut",
            format_args!("{side} behind {width}, with conductance {} ({kind})", number(cut.conductance)),
        )?;
        labelled(out, "its links", links(&cut.links))?;
        labelled(out, "bridges", links(&self.bridges))?;
        labelled(out, "cut nodes", some_of(self.cut_nodes.iter().map(|node| printable(node).into_owned())))?;
        writeln!(out)?;
        let none = ["none".to_owned(), number(intact.walk_gap), intact.describe_rounds(), intact.describe_rounds()];
        let failed_links =
            self.links.iter().map(|failed| self.row(format!("link {}", link(&failed.link)), failed.after));
        let failed_nodes =
            self.nodes.iter().map(|failed| self.row(format!("node {}", printable(&failed.node)), failed.after));
        let rows = Vec::from_iter([none.map(plain).into()].into_iter().chain(failed_links).chain(failed_nodes));
        table(out, &["failure", "δ", &format!("rounds to {:e}", self.tolerance), "tuned anew"], &rows, 1)?;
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
        describe_rounds(rounds, self.rounds_exact)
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
