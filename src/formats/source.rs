//! A file's text, and errors that point into it.

use super::bytes::require_memory_for;
use super::{Format, ReadOptions, format};
use crate::graph::MAX_NODES;
use crate::support::error::{Error, Result};
use crate::support::message::{Message, message};

/// A result whose error is only the cause. The caller adds the file and the line.
pub(super) type Outcome<T = ()> = std::result::Result<T, String>;

/// How deep brackets, elements and subgraphs may nest.
const MAX_DEPTH: usize = 200;

/// A file as text. Readers pass a slice of `text` to say where an error is, and its line is counted only then.
pub(super) struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub options: &'a ReadOptions,
}

impl<'a> Source<'a> {
    /// A place that is in no file's text, for errors in binary files, which have no lines.
    pub(super) const NOWHERE: &'static str = "nowhere";

    pub(super) fn new(name: &'a str, text: &'a str, options: &'a ReadOptions) -> Self {
        Self { name, text, options }
    }

    pub(super) fn format_of_extension(&self) -> Option<Format> {
        Format::from_extension(&format::extension(self.name))
    }

    /// For a format with no signature, which neither the caller nor the extension names.
    pub(super) fn note_on_guess(&self, format: Format) -> Option<Message> {
        (self.options.format.is_none() && self.format_of_extension() != Some(format)).then(|| {
            message![format!("took the format to be {format}; if it is a table of edges, pass "), Format::EdgeList]
        })
    }

    /// At most the first `length` bytes of the text.
    pub(super) fn head(&self, length: usize) -> &'a str {
        &self.text[..self.text.floor_char_boundary(length)]
    }

    /// The text from the start of `at` to the end of the file.
    pub(super) fn onward(&self, at: &str) -> &'a str {
        self.text.get(self.offset(at)..).unwrap_or("")
    }

    fn offset(&self, at: &str) -> usize {
        at.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    /// The line on which `at` starts, counted from 1. `None` if `at` is no slice of the text.
    pub(super) fn line(&self, at: &str) -> Option<u64> {
        self.text.get(..self.offset(at)).map(|before| 1 + count_line_ends(before) as u64)
    }

    pub(super) fn error(&self, at: &str, cause: impl Into<Message>) -> Error {
        Error::input(self.name, self.line(at), cause)
    }

    pub(super) fn file_error(&self, cause: impl Into<Message>) -> Error {
        Error::input(self.name, None, cause)
    }

    pub(super) fn cut_off(&self, inside: &str) -> Error {
        let text = self.text.trim_end();
        self.error(&text[text.len()..], format!("the file is cut off: it ends inside {inside}"))
    }

    /// The error for a header that promises another number of `things` than the file holds.
    pub(super) fn miscount(&self, at: &str, things: &str, declared: impl Into<u128>, found: usize) -> Error {
        let declared = declared.into();
        let hint = if (found as u128) < declared { "; is the file cut off?" } else { "" };
        self.error(at, format!("{declared} {things} declared, {found} found{hint}"))
    }

    pub(super) fn require_depth(&self, at: &str, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(self.error(at, format!("the nesting is deeper than the limit of {MAX_DEPTH}")));
        }
        Ok(())
    }

    /// Call this before each push to a `Vec`. It checks the memory at each power of two, which is when the `Vec` doubles.
    pub(super) fn require_room(&self, length: usize, bytes_each: f64) -> Result<()> {
        if length.is_power_of_two() { require_memory_for(self.name, length as f64 * bytes_each) } else { Ok(()) }
    }

    /// The next word of `line`, which must be there.
    pub(super) fn required(&self, line: &str, word: Option<&'a str>, what: &str) -> Result<&'a str> {
        word.ok_or_else(|| self.error(line, format!("the line ends before {what}")))
    }

    /// The next word of `line` as a whole number. `what` names it in an error.
    pub(super) fn count(&self, line: &str, word: Option<&'a str>, what: &str) -> Result<u64> {
        let word = self.required(line, word, what)?;
        word.parse().map_err(|_| self.error(line, format!("{what} must be a whole number, not {}", quoted(word))))
    }

    pub(super) fn node_count(&self, line: &str, word: Option<&'a str>) -> Result<usize> {
        within_node_limit(self.count(line, word, "the number of nodes")?).map_err(|cause| self.error(line, cause))
    }

    /// A number from 1 to `count`, as an index from 0.
    pub(super) fn index(&self, line: &str, word: Option<&'a str>, count: usize) -> Result<u32> {
        match self.count(line, word, "a node's number")? {
            number if (1..=count as u64).contains(&number) => Ok(number as u32 - 1),
            number => Err(self.error(line, format!("the number {number} is outside the declared range, 1 to {count}"))),
        }
    }
}

/// Passes on a number of nodes, unless it is past the limit.
pub(super) fn within_node_limit(count: u64) -> Outcome<usize> {
    if count <= MAX_NODES as u64 {
        Ok(count as usize)
    } else {
        Err(format!("{count} nodes is past the limit of {MAX_NODES}"))
    }
}

pub(super) fn count_line_ends(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

/// The trimmed lines that are not empty and start with none of `comment_marks`.
pub(super) fn content_lines<'a>(text: &'a str, comment_marks: &'a [char]) -> impl Iterator<Item = &'a str> + Clone {
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !line.starts_with(comment_marks))
}

pub(super) fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// A user's text, fit for a one-line message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
