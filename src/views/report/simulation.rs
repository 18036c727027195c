//! The text of `simulate`, its errors as CSV, and its solutions.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, listed, rounds_in_words};
use super::style::{BAD, GOOD, STRONG, WARNING, graph_heading, labelled};
use super::wording::Wording;
use crate::graph::Graph;
use crate::simulation::{Algorithm, Ending, Problem, Run, Simulation};
use crate::support::message::{OptionName, Remedy};
use crate::support::text::{grouped, number, rate, significant, spreadsheet_number, spreadsheet_text};

impl TextView for Simulation {
    fn answer(&self, _: Wording) -> Answer {
        let converged = Vec::from_iter(self.runs.iter().filter(|run| run.converged));
        let Some(fewest) = converged.iter().map(|run| run.rounds).min() else {
            let finished = self.runs.iter().filter(|run| run.ending != Ending::Diverged && run.final_error.is_finite());
            let least = finished.min_by(|a, b| a.final_error.total_cmp(&b.final_error)).map(|run| {
                let rounds = rounds_in_words(run.rounds, true);
                format!(
                    "The least error at the end is {}, by {} after {rounds}.",
                    significant(run.final_error, 3),
                    run.algorithm.label()
                )
            });
            let outcome = match (&least, self.problem.tolerance_from(1.0)) {
                (None, _) => "Every run diverged.",
                (_, 0.0) => "No tolerance was set, so no run stopped at one.",
                _ => "No run reached the tolerance.",
            };
            return Answer::plain(outcome).and(least);
        };
        let (first, rounds) = (
            Vec::from_iter(converged.iter().copied().filter(|run| run.rounds == fewest)),
            rounds_in_words(fewest, true),
        );
        let order = if self.runs.len() > first.len() { " first" } else { "" };
        let failed = Vec::from_iter(self.runs.iter().filter(|run| !run.converged));
        Answer::plain(format!("From this start, {} reached the tolerance{order}, in {rounds}.", names(&first)))
            .and((!failed.is_empty()).then(|| format!("It was not reached by {}.", names(&failed))))
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        labelled(out, "problem", self.problem.describe())?;
        let goal = match (self.problem.relative_tolerance, self.problem.tolerance) {
            (Some(share), _) => format!(", down to {} of its starting value", number(share)),
            (None, 0.0) => String::new(),
            (None, tolerance) => format!(", down to {}", number(tolerance)),
        };
        labelled(out, "error", format_args!("{}{goal}", self.problem.error_name()))?;
        if let Some(tuned) = self.runs.iter().find_map(|run| run.tuned) {
            let trials: usize = self.runs.iter().filter_map(|run| run.tuned).map(|tuned| tuned.trials).sum();
            labelled(out, "tuned", format_args!("by {}, in {} trials", tuned.search.describe(), grouped(trials)))?;
        }
        writeln!(out)?;
        self.write_table(out)?;
        let notes = self.notes(wording);
        if !notes.is_empty() {
            writeln!(out)?;
        }
        notes.iter().try_for_each(|(label, note)| labelled(out, label, note))
    }
}

impl Simulation {
    /// Writes a row for each run. The sixth column has the objective f for sensors, and else the predicted rate.
    fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_sensors = self.problem.name == Problem::Sensors;
        let sixth = if is_sensors { "f" } else { "predicted" };
        let header = ["algorithm", "ending", "rounds", "error", "rate", sixth, "parameters"].map(str::to_owned);
        let cells = |run: &Run| {
            let sixth =
                if is_sensors { run.objective.map(|f| significant(f, 10)) } else { run.predicted_rate.map(rate) };
            [
                run.algorithm.label().to_owned(),
                run.ending.to_string(),
                grouped(run.rounds),
                format!("{:.2e}", run.final_error),
                run.observed_rate.map_or("-".to_owned(), rate),
                sixth.unwrap_or("-".to_owned()),
                run.describe_parameters(),
            ]
        };
        let rows: Vec<[String; 7]> = std::iter::once(header).chain(self.runs.iter().map(cells)).collect();
        let widths: [usize; 6] =
            std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
        let styles = self.runs.iter().map(|run| match run.ending {
            Ending::Converged => (Default::default(), GOOD),
            Ending::Capped | Ending::Stalled => (Default::default(), WARNING),
            Ending::Diverged => (Default::default(), BAD),
        });
        for (row, (plain, marked)) in rows.iter().zip(std::iter::once((STRONG, STRONG)).chain(styles)) {
            let [name, ending, rounds, error, observed, sixth, parameters] = row;
            write!(out, "{STRONG}{name:0$}{STRONG:#}   {marked}{ending:1$}{marked:#}  ", widths[0], widths[1])?;
            write!(out, "{plain}{rounds:>0$}  {error:>1$}  ", widths[2], widths[3])?;
            let rest = format!("{observed:0$}  {sixth:1$}  {parameters}", widths[4], widths[5]);
            writeln!(out, "{}{plain:#}", rest.trim_end())?;
        }
        Ok(())
    }

    /// The lines below the table, each with its label.
    fn notes(&self, wording: Wording) -> Vec<(&'static str, String)> {
        let mut notes = Vec::new();
        if self.problem.name == Problem::Canonical {
            let (weighted, others): (Vec<&Run>, Vec<&Run>) = self.runs.iter().partition(|run| run.weighs_by_degree);
            let limit = |runs: &[&Run]| Some(significant(runs.first()?.limit?, 10));
            let label = if self.problem.costs.is_some() { "answer" } else { "mean" };
            notes.extend(limit(&others).map(|mean| (label, mean)));
            let option = wording.spell(&OptionName::PlainMean.on());
            notes.extend(limit(&weighted).map(|mean| match &weighted[..] {
                [run] if run.algorithm == Algorithm::Admm3 => {
                    (run.algorithm.label(), format!("tends to {mean}, the degree-weighted mean; see {option}"))
                }
                _ => ("weighted", format!("{mean}, the degree-weighted mean, is the aim of {}", names(&weighted))),
            }));
        }
        if self.problem.costs.is_some() && !self.problem.has_own_values {
            let option = wording.spell(&Remedy::Give(OptionName::Values));
            notes.push((
                "values",
                format!("made up, since neither a column value beside the costs nor {option} gives any"),
            ));
        }
        let fragile =
            Vec::from_iter(self.runs.iter().filter(|run| !run.converged && !run.algorithm.traits().survives_loss));
        if self.problem.loss > Some(0.0) && !fragile.is_empty() {
            notes.push((
                "loss",
                format!("with lost messages, these need not reach the answer at all: {}", names(&fragile)),
            ));
        }
        let untuned = Vec::from_iter(self.runs.iter().filter(|run| run.untuned));
        if !untuned.is_empty() {
            let option = wording.spell(&OptionName::Tune.on());
            let note = format!(
                "not tuned, but the paper's defaults or ours where it has none: {}; see {option}",
                names(&untuned)
            );
            notes.push(("parameters", note));
        }
        if self.runs.iter().any(|run| run.predicted_rate.is_some() && run.observed_rate.is_some()) {
            let meaning = "is fitted to the second half of a run; predicted is the slowest mode's, which a start may barely excite";
            notes.push(("rate", meaning.to_owned()));
        }
        for skipped in &self.skipped {
            notes.push(("skipped", format!("{}: {}", skipped.algorithm.label(), wording.word(&skipped.message))));
        }
        notes.extend(self.messages.iter().map(|warning| ("warning", wording.word(warning))));
        notes
    }

    /// Writes every recorded error, under the header `algorithm,round,error`.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "algorithm,round,error")?;
        for run in &self.runs {
            run.samples()
                .try_for_each(|sample| writeln!(out, "{},{},{:e}", run.algorithm, sample.round, sample.error))?;
        }
        Ok(())
    }

    /// Writes CSV with a row for each node of `graph`, which must be the graph that was simulated. One run gives the
    /// columns `node,value` or `node,x,y`; several give columns named after their algorithms. A run that diverged
    /// leaves its cells empty.
    pub fn write_solution(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        if graph.node_count() != self.graph.nodes {
            return Err(io::Error::other("this is not the graph that was simulated"));
        }
        let parts: &[&str] = if self.problem.name == Problem::Sensors { &["x", "y"] } else { &["value"] };
        let columns = || self.runs.iter().flat_map(|run| (0..parts.len()).map(move |part| (run, part)));
        let heading = |(run, part): (&Run, usize)| match (self.runs.len(), parts.len()) {
            (1, _) => parts[part].to_owned(),
            (_, 1) => run.algorithm.to_string(),
            _ => format!("{}_{}", run.algorithm, parts[part]),
        };
        let mut table = csv::Writer::from_writer(out);
        table.write_field("node")?;
        table.write_record(columns().map(heading))?;
        for node in 0..graph.node_count() {
            let value = |(run, part): (&Run, usize)| run.solution.get(node * parts.len() + part).copied();
            table.write_field(&*spreadsheet_text(&graph.node_name(node)))?;
            table.write_record(columns().map(value).map(spreadsheet_number))?;
        }
        table.flush()
    }
}

fn names(runs: &[&Run]) -> String {
    listed(runs.iter().map(|run| run.algorithm.label()))
}
