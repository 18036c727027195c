//! The plain sentences with which every report opens, and the phrases that several of them share.

use std::io::{self, Write};

use anstyle::Style;

use super::style::{BAD, GOOD, QUIET, WARNING};
use crate::support::text::{grouped, rate};
use crate::tuning::rounds::MAX_ROUNDS;

/// A longer sentence goes on in the next line.
const LINE: usize = 100;
/// A rate that passes 1 by less than this may be rounding.
pub(super) const DIVERGES: f64 = 1e-12;

/// What a command found, for a reader who does not know the paper.
pub struct Answer {
    /// That of the first sentence.
    pub(super) tone: Tone,
    pub(super) sentences: Vec<String>,
}

/// How a text is coloured or stressed. The words must be clear without it, since not every format shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Quiet,
    Good,
    Warning,
    Bad,
}

impl Tone {
    pub(super) fn style(self) -> Style {
        match self {
            Self::Plain => Style::new(),
            Self::Quiet => QUIET,
            Self::Good => GOOD,
            Self::Warning => WARNING,
            Self::Bad => BAD,
        }
    }
}

impl Answer {
    pub(super) fn new(tone: Tone, sentence: impl Into<String>) -> Self {
        Self { tone, sentences: vec![sentence.into()] }
    }

    pub(super) fn plain(sentence: impl Into<String>) -> Self {
        Self::new(Tone::Plain, sentence)
    }

    pub(super) fn and(mut self, more: impl IntoIterator<Item = String>) -> Self {
        self.sentences.extend(more);
        self
    }

    /// Puts a caution first, unless the numbers are `resolved`.
    pub(super) fn trusted_if(self, resolved: bool) -> Self {
        let caution = "Not everything was resolved, so read the warning below before you rely on this.";
        if resolved { self } else { Self::new(Tone::Bad, caution).and(self.sentences) }
    }

    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let first = self.tone.style().bold();
        for (sentence, style) in self.sentences.iter().zip([first].into_iter().chain(std::iter::repeat(Style::new()))) {
            lines(sentence).iter().try_for_each(|line| writeln!(out, "{style}{line}{style:#}"))?;
        }
        Ok(())
    }
}

fn lines(sentence: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < LINE) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

/// What rounds are counted for.
pub(super) fn goal(tolerance: f64) -> String {
    format!("cut the error to {tolerance:e} of its start")
}

/// A count of rounds, with `mark` before it if it is only an upper bound.
fn marked_count(rounds: u64, is_exact: bool, mark: &str) -> String {
    match rounds {
        MAX_ROUNDS.. => "over 9e15".to_owned(),
        _ => format!("{}{}", if is_exact { "" } else { mark }, grouped(rounds)),
    }
}

/// For a table: "41", or "≤ 41".
pub(super) fn rounds_cell(rounds: u64, is_exact: bool) -> String {
    marked_count(rounds, is_exact, "≤ ")
}

/// For a sentence: "41", or "at most 41".
pub(super) fn count_in_words(rounds: u64, is_exact: bool) -> String {
    marked_count(rounds, is_exact, "at most ")
}

/// The same with its noun.
pub(super) fn rounds_in_words(rounds: u64, is_exact: bool) -> String {
    format!("{} round{}", count_in_words(rounds, is_exact), if rounds == 1 { "" } else { "s" })
}

/// The paper's point: the rounds of both methods. Those of gradient descent are always exact.
pub(super) fn both_rounds(admm: u64, is_exact: bool, gd: u64) -> String {
    format!("ADMM needs {} where gradient descent needs {}", rounds_in_words(admm, is_exact), count_in_words(gd, true))
}

/// What an iteration with this rate does, as the rest of a sentence that names it.
pub(super) fn behaviour(factor: f64) -> String {
    // A rate is measured as a number near 1, so a smaller gap than this may be rounding.
    const LEAST_GAP: f64 = 1e-13;
    match 1.0 - factor {
        gap if gap.is_nan() => "has a rate that is not resolved".to_owned(),
        gap if gap > LEAST_GAP => leaves(rate(factor)),
        gap if gap < -DIVERGES => {
            format!("diverges: in the long run, each round multiplies the error by {}", rate(factor))
        }
        _ => "is not shown to converge: its rate is 1, within rounding".to_owned(),
    }
}

pub(super) fn leaves(factor: String) -> String {
    format!("leaves {factor} of the error in each round, in the long run")
}

/// Such as "a, b and c".
pub(super) fn listed(words: impl IntoIterator<Item: ToString>) -> String {
    let mut words = Vec::from_iter(words.into_iter().map(|word| word.to_string()));
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_is_put_in_words() {
        assert_eq!(behaviour(0.25), "leaves 0.25 of the error in each round, in the long run");
        assert_eq!(behaviour(1.5), "diverges: in the long run, each round multiplies the error by 1.5");
        assert!([1.0 - 4e-16, 1.0, 1.0 + 4e-16].map(behaviour).iter().all(|words| words.contains("not shown")));
        assert!(behaviour(f64::NAN).contains("not resolved"));
    }

    #[test]
    fn a_long_sentence_is_broken_between_words() {
        let sentence = ["word"; 30].join(" ");
        let broken = lines(&sentence);
        assert_eq!((broken.len(), broken[0].len(), broken.join(" ")), (2, 99, sentence));
    }
}
