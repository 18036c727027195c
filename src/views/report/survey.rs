//! The text of `survey`.

use std::io::{self, Write};

use anstyle::Style;

use super::TextView;
use super::answer::{Answer, Tone, listed};
use super::style::{BAD, Cell, GOOD, QUIET, WARNING, labelled, labelled_each, plain, table};
use super::wording::Wording;
use crate::support::message::Message;
use crate::support::text::{counted, grouped, printable, significant};
use crate::survey::{ClaimTally, Example, Survey};

/// How many graphs of each list the text names. The JSON has the rest.
const SHOWN: usize = 3;
/// A name with more characters than this is shortened by an ellipsis in its middle.
const NAME_WIDTH: usize = 48;

impl TextView for Survey {
    fn answer(&self, _: Wording) -> Answer {
        let claims = |count: fn(&ClaimTally) -> u64| {
            Vec::from_iter(self.claims.iter().filter(|claim| count(claim) > 0).map(|claim| claim.id))
        };
        let (unconfirmed, misprinted) =
            (claims(|claim| claim.verdict.fails + claim.verdict.inconclusive), claims(|claim| claim.as_printed.fails));
        let graphs = counted(grouped(self.graphs), "graph");
        let outcome = match &unconfirmed[..] {
            _ if self.graphs == 0 => "No graph was judged.".to_owned(),
            [] if claims(|claim| claim.verdict.holds).is_empty() => {
                format!("No claim applied to the {graphs} surveyed.")
            }
            [] => format!("On the {graphs} surveyed, each corrected claim holds wherever it applies."),
            ids => format!("Of the {graphs} surveyed, at least one does not confirm {}.", listed(ids)),
        };
        Answer::new(if unconfirmed.is_empty() && self.skipped == 0 { Tone::Good } else { Tone::Bad }, outcome)
            .and(
                (!misprinted.is_empty())
                    .then(|| format!("The paper's printed wording of {} has a counterexample.", listed(&misprinted))),
            )
            .and(
                (self.skipped > 0)
                    .then(|| format!("{} of the inputs could not be read or analysed.", grouped(self.skipped))),
            )
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        labelled(out, "graphs", grouped(self.graphs))?;
        labelled(out, "parameters", describe_parameters(self))?;
        if self.changed > 0 {
            let count = grouped(self.changed);
            labelled(out, "note", format_args!("{count} of them lost loops, repeated edges or further components"))?;
        }
        if self.skipped > 0 {
            let count = grouped(self.skipped);
            labelled(out, "skipped", format_args!("{WARNING}{count} that could not be read or analysed{WARNING:#}"))?;
            labelled_each(
                out,
                "",
                worded_errors(self, wording).take(SHOWN).map(|error| printable(&error).into_owned()),
            )?;
        }
        writeln!(out)?;
        let heading = ["claim", "holds", "fails", "n/a", "inconclusive", "as printed: holds", "fails", "n/a"];
        table(out, &heading, &self.claims.iter().map(count_row).collect::<Vec<_>>(), 1)?;
        let examples: Vec<Vec<Cell>> = self.claims.iter().flat_map(example_rows).collect();
        if examples.is_empty() {
            return Ok(());
        }
        writeln!(out)?;
        table(out, &["claim", "examples", "graph", "nodes", "edges", "slack"], &examples, 3)
    }
}

pub(super) fn worded_errors(survey: &Survey, wording: Wording) -> impl Iterator<Item = String> {
    survey.errors.iter().map(move |error| wording.word(&Message::parse(error)))
}

pub(super) fn describe_parameters(survey: &Survey) -> String {
    let given: Vec<String> = [("rho", "ρ"), ("gamma", "γ"), ("alpha", "α")]
        .iter()
        .filter_map(|(name, symbol)| Some(format!("{symbol} = {}", survey.settings.get(*name)?.as_f64()?)))
        .collect();
    match given.len() {
        0 => "tuned for each graph".to_owned(),
        3 => given.join(", "),
        _ => given.join(", ") + "; the rest tuned for each graph",
    }
}

fn count_row(claim: &ClaimTally) -> Vec<Cell> {
    let (verdict, printed) = (claim.verdict, claim.as_printed);
    let counts = [
        (verdict.holds, GOOD),
        (verdict.fails, BAD),
        (verdict.not_applicable, Style::new()),
        (verdict.inconclusive, WARNING),
        (printed.holds, Style::new()),
        (printed.fails, WARNING),
        (printed.not_applicable, Style::new()),
    ];
    let cells = counts.map(|(count, style)| (if count == 0 { QUIET } else { style }, grouped(count)));
    [plain(claim.id)].into_iter().chain(cells).collect()
}

fn example_rows(claim: &ClaimTally) -> Vec<Vec<Cell>> {
    let examples = &claim.examples;
    let refuting = if examples.failing.is_empty() { &examples.refuting[..] } else { &[] };
    let lists: [(Style, &str, &[Example]); 5] = [
        (BAD, "smallest that FAIL", &examples.failing),
        (WARNING, "smallest inconclusive", &examples.inconclusive),
        (Style::new(), "smallest that fail as printed", refuting),
        (Style::new(), "closest to the lower bound", &examples.closest_to_lower_bound),
        (Style::new(), "closest to the upper bound", &examples.closest_to_upper_bound),
    ];
    let mut rows = Vec::new();
    for (style, title, list) in lists {
        for (position, example) in list.iter().take(SHOWN).enumerate() {
            let first_only = |text: &str| (style, if position == 0 { text } else { "" }.to_owned());
            rows.push(vec![
                first_only(claim.id.name()),
                first_only(title),
                plain(shortened(&example.graph)),
                plain(grouped(example.nodes)),
                plain(grouped(example.edges)),
                plain(example.slack.map_or(String::new(), |slack| significant(slack, 3))),
            ]);
        }
    }
    rows
}

fn shortened(name: &str) -> String {
    let mut characters: Vec<char> = printable(name).chars().collect();
    if characters.len() > NAME_WIDTH {
        characters.splice(NAME_WIDTH / 4..=characters.len() - 3 * NAME_WIDTH / 4, ['…']);
    }
    characters.into_iter().collect()
}
