//! The figures' numbers as Markdown tables. Nothing is escaped, since they hold no user's text.

use crate::simulation::{Ending, Run};
use crate::support::text::grouped;

pub(super) fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let lines = [header.join(" | "), vec!["---"; header.len()].join(" | ")];
    lines.into_iter().chain(rows.into_iter().map(|row| row.join(" | "))).map(|line| format!("| {line} |\n")).collect()
}

pub(super) fn rounds(run: &Run) -> String {
    match run.ending {
        Ending::Converged => grouped(run.rounds),
        Ending::Capped => format!("over {}", grouped(run.rounds)),
        ending => ending.to_string(),
    }
}

pub(super) fn parameters(run: &Run) -> String {
    format!("`{}`", run.describe_parameters())
}
