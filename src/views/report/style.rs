//! The look that all text reports share.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::wording::Wording;
use crate::graph::GraphSummary;
use crate::operators::OperatorForm;
use crate::spectrum::Solver;
use crate::support::text::{grouped, magnitude, parameter, printable};

pub(super) const STRONG: Style = Style::new().bold();
pub(super) const QUIET: Style = Style::new().dimmed();
pub(super) const GOOD: Style = AnsiColor::Green.on_default();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// A label, and what stands beside it.
pub type Detail = (&'static str, String);

/// `text` without the escape sequences `ESC [ … m` that start and end a style.
pub(super) fn without_styles(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next();
    first.into_iter().chain(pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, rest)| rest))).collect()
}

/// One line with its label in the left margin.
pub(super) fn labelled(out: &mut dyn Write, label: &str, value: impl Display) -> io::Result<()> {
    writeln!(out, "{STRONG}{label:<11}{STRONG:#} {value}")
}

/// One such line for each of `values`, and so none for `None`.
pub(super) fn labelled_each(
    out: &mut dyn Write,
    label: &str,
    values: impl IntoIterator<Item: Display>,
) -> io::Result<()> {
    values.into_iter().try_for_each(|value| labelled(out, label, value))
}

/// The lines that open the evidence of every report about one graph.
pub(super) fn graph_heading(out: &mut dyn Write, graph: &GraphSummary, wording: Wording) -> io::Result<()> {
    labelled(out, "graph", format_args!("{}: {}", printable(&graph.input.name), graph.describe()))?;
    labelled_each(out, "note", graph.messages.iter().map(|note| printable(&wording.word(note)).into_owned()))
}

/// Names the form in which T_A was measured.
pub(super) fn admm_operator(form: OperatorForm) -> &'static str {
    match form {
        OperatorForm::Assembled => "T_A",
        OperatorForm::Factored => "T_A (applied through its factors)",
        OperatorForm::Supplied => "the supplied matrix",
    }
}

/// Such as "dense: all 24 eigenvalues of T_A, residual 1.2e-15", where `seen` of the `total` eigenvalues were measured.
pub(super) fn describe_solve(solver: Solver, [seen, total]: [usize; 2], operator: &str, residual: f64) -> String {
    let part = if seen == total { "all".to_owned() } else { format!("partial, {} of", grouped(seen)) };
    format!("{solver}: {part} {} eigenvalues of {operator}, residual {}", grouped(total), magnitude(residual))
}

/// The details of a solve: its description, and why that solver stood in for another if it did.
pub(super) fn solver_details(solve: String, note: &Option<String>) -> Vec<Detail> {
    [("solver", solve)].into_iter().chain(note.iter().map(|note| ("note", note.clone()))).collect()
}

/// Such as "ρ = 0.618033, γ = 1.52786", rounded down to the digits that ADMM needs in order to keep this `gap`.
pub(super) fn admm_parameters(rho: f64, gamma: f64, gap: f64) -> String {
    format!("ρ = {}, γ = {}", parameter(rho, gap), parameter(gamma, gap))
}

pub(super) fn warnings(out: &mut dyn Write, warnings: &[String]) -> io::Result<()> {
    labelled_each(out, "warning", warnings.iter().map(|warning| format!("{WARNING}{warning}{WARNING:#}")))
}

/// Text in a style.
pub(super) type Cell = (Style, String);

pub(super) fn plain(text: impl Display) -> Cell {
    (Style::new(), text.to_string())
}

/// Writes aligned columns under a heading. Those from `first_numeric` on are aligned to the right.
pub(super) fn table(out: &mut dyn Write, heading: &[&str], rows: &[Vec<Cell>], first_numeric: usize) -> io::Result<()> {
    let heading: Vec<Cell> = heading.iter().map(|&title| (STRONG, title.to_owned())).collect();
    let lines = || std::iter::once(&heading).chain(rows);
    let widths: Vec<usize> =
        (0..heading.len()).map(|column| lines().map(|row| row[column].1.chars().count()).max().unwrap_or(0)).collect();
    for row in lines() {
        let last = row.iter().rposition(|(_, text)| !text.is_empty()).unwrap_or(0);
        for (column, ((style, text), &width)) in row[..=last].iter().zip(&widths).enumerate() {
            match column {
                _ if column >= first_numeric => write!(out, "{style}{text:>width$}{style:#}")?,
                _ if column == last => write!(out, "{style}{text}{style:#}")?,
                _ => write!(out, "{style}{text:<width$}{style:#}")?,
            }
            out.write_all(if column == last { b"\n" } else { b"  " })?;
        }
    }
    Ok(())
}
