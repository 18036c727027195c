//! The text of `improve`.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, count_in_words, goal, listed, rounds_cell, rounds_in_words};
use super::style::{Cell, admm_parameters, graph_heading, labelled, labelled_each, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{Improvement, Performance};
use crate::linalg::vector::largest;
use crate::support::text::{counted, grouped, number, printable, rate};

impl TextView for Improvement {
    fn answer(&self, _: Wording) -> Answer {
        if self.links.is_empty() && self.after.walk_gap <= self.before.walk_gap {
            return Answer::plain("No change that was found makes ADMM faster.").trusted_if(self.converged);
        }
        let links = (!self.links.is_empty()).then(|| counted(grouped(self.links.len()), "new link"));
        let changes =
            listed(links.into_iter().chain(self.penalties.iter().map(|_| "a penalty for each link".to_owned())));
        let after = rounds_in_words(self.after.rounds, self.after.rounds_exact);
        let rounds = match self.after.rounds == self.before.rounds {
            true => format!("still needs {after}"),
            false => {
                format!("needs {after} in place of {}", count_in_words(self.before.rounds, self.before.rounds_exact))
            }
        };
        Answer::plain(format!("With {changes}, ADMM {rounds} to {}.", goal(self.tolerance))).trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        labelled_each(out, "note", self.notes.iter().map(|note| printable(note)))?;
        warnings(out, &self.warnings)?;
        for (index, [from, to]) in self.links.iter().enumerate() {
            let length = self.lengths.as_ref().map(|lengths| format!(", of length {}", number(lengths[index])));
            labelled(
                out,
                "new link",
                format_args!("{} – {}{}", printable(from), printable(to), length.unwrap_or_default()),
            )?;
        }
        if let Some(weights) = self.improved.weights().filter(|_| self.penalties.is_some()) {
            labelled(out, "penalties", describe_weights(weights))?;
        }
        writeln!(out)?;
        let rounds = format!("rounds to {:e}", self.tolerance);
        let rows = [row("before", self.before), row("after", self.after)];
        table(out, &["ADMM", "parameters", "gap δ", "rate", &rounds], &rows, 2)?;
        writeln!(out, "\nThis is the best that a search found, and may not be the optimum.")?;
        if self.penalties.is_some() {
            let access = match wording {
                Wording::Flags => "-o FILE.edges writes the weights; read them with --weighted",
                Wording::Keywords => "The result lists the weights, as .penalties",
            };
            writeln!(out, "A link's penalty is ρ times its weight. {access}.")?;
        }
        Ok(())
    }
}

impl Performance {
    pub(crate) fn describe_rounds(self) -> String {
        rounds_cell(self.rounds, self.rounds_exact)
    }
}

fn row(name: &str, tuned: Performance) -> Vec<Cell> {
    let parameters = admm_parameters(tuned.rho, tuned.gamma, tuned.gap);
    [name.to_owned(), parameters, number(tuned.walk_gap), rate(tuned.rate), tuned.describe_rounds()].map(plain).into()
}

/// Says how many links have the least weight, how many the greatest, and how many lie between.
fn describe_weights(weights: &[f64]) -> String {
    let (least, greatest) = (weights.iter().copied().fold(f64::INFINITY, f64::min), largest(weights.iter().copied()));
    if least == greatest {
        return format!("every link has the weight {}", number(least));
    }
    let [lightest, heaviest] = [least, greatest].map(|end| weights.iter().filter(|&&weight| weight == end).count());
    let [light, heavy, between] = [lightest, heaviest, weights.len() - lightest - heaviest].map(grouped);
    format!(
        "weight {} on {light} of the links, {} on {heavy}, and in between on {between}",
        number(least),
        number(greatest)
    )
}
