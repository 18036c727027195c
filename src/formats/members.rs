//! Choosing one of an archive's files, a workbook's sheets or a file's variables.

use super::numbers::number;
use super::vocabulary::{certainty, known_ends};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

/// A message lists no more names than this.
const MAX_LISTED: usize = 30;

/// What came of reading a member, to see if it is the one that is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trial {
    Reads,
    /// It reads, but may as well list nodes and a value for each.
    ReadsAsList,
    /// It is meant to be read, and has a fault. No other member may take its place.
    Damaged,
    Other,
}

/// Whether a table that gave this `error` is a matrix or a network but for some bad rows. It is a network if its header
/// says so, if the lines above the bad row read as one, or if all but that row do.
pub(super) fn has_bad_row(text: &str, error: &Error, is_network: impl Fn(&str) -> bool) -> bool {
    let lines: Vec<&str> = text.lines().collect();
    let filled = |lines: &[&str]| lines.iter().filter(|line| !line.trim().is_empty()).count();
    let names_ends = |line: &&str| {
        let names = Vec::from_iter(line.split(['\t', ',', ';', '|']));
        known_ends(&names, &[Vec::new()]).is_some_and(|[from, _]| certainty(names[from]) > 0)
    };
    let numbers = |line: &&str| Vec::from_iter(line.split([' ', '\t', ',', ';']).filter_map(number));
    // A few nodes with a few values each make a square too, but one without zeros.
    let height = filled(&lines);
    let is_matrix_row = |row: &Vec<f64>| row.len().abs_diff(height) <= 1 && (height > 8 || row.contains(&0.0));
    if lines.iter().take(3).any(names_ends)
        || (height > 3 && 2 * lines.iter().map(numbers).filter(is_matrix_row).count() > height)
    {
        return true;
    }
    let Error::Input { line: Some(line), .. } = error else { return false };
    let Some((above, [_, below @ ..])) = lines.split_at_checked(*line as usize - 1) else { return false };
    [above, &[above, below].concat()].iter().any(|part| filled(part) > 1 && is_network(&(part.join("\n") + "\n")))
}

pub(super) struct Members<'a> {
    /// The file that holds them, for messages.
    pub file: &'a str,
    /// What one of them is, such as `sheet`.
    pub noun: &'a str,
    pub names: &'a [String],
}

impl Members<'_> {
    /// As [`find`](Self::find), with an error that lists the members.
    pub(super) fn require(&self, wanted: &str) -> Result<usize> {
        self.find(wanted).ok_or_else(|| self.absent(wanted))
    }

    /// By its whole name, or else by the end of its path in any letter case, if that fits only one.
    pub(super) fn find(&self, wanted: &str) -> Option<usize> {
        let wanted = wanted.trim_start_matches("./");
        let ending = format!("/{}", wanted.to_lowercase());
        let mut loose =
            (0..self.names.len()).filter(|&k| format!("/{}", self.names[k].to_lowercase()).ends_with(&ending));
        // A tar archive that was added to holds the newest version of a file last.
        self.names.iter().rposition(|name| name == wanted).or_else(|| loose.next().filter(|_| loose.next().is_none()))
    }

    pub(super) fn absent(&self, wanted: &str) -> Error {
        let cause = format!("no single {} is called {wanted:?}; it has {}", self.noun, self.list_all());
        Error::input(self.file, None, cause)
    }

    /// The one candidate, or else an error that lists the choices.
    pub(super) fn only(&self, candidates: &[usize]) -> Result<usize> {
        let cause = match candidates {
            &[only] => return Ok(only),
            [] => format!("no {} in it is clearly a graph; it has {}", self.noun, self.list_all()).into(),
            _ => {
                let (count, noun, list) = (candidates.len(), self.noun, self.list(candidates));
                message![format!("{count} {noun}s may hold the graph: {list}; choose one with "), OptionName::Member]
            }
        };
        Err(Error::input(self.file, None, cause))
    }

    fn list_all(&self) -> String {
        if self.names.is_empty() { "none".to_owned() } else { self.list(&Vec::from_iter(0..self.names.len())) }
    }

    fn list(&self, members: &[usize]) -> String {
        let mut names: Vec<String> = members.iter().take(MAX_LISTED).map(|&k| format!("{:?}", self.names[k])).collect();
        names.extend((members.len() > MAX_LISTED).then(|| format!("and {} more", members.len() - MAX_LISTED)));
        names.join(", ")
    }
}
