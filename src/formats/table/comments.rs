//! What the comments above a table say about it: who wrote it, and how many edges it has.

use crate::formats::Format;
use crate::formats::source::{Source, content_lines};
use crate::support::error::Result;
use crate::support::message::message;

pub(super) fn leading_comments(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text, &[]).take_while(|line| line.starts_with(['#', '%'])).take(1000)
}

/// `bip`, `sym` or `asym`, from the first line of a KONECT file.
pub(super) fn konect_kind(text: &str) -> Option<&str> {
    let kind = leading_comments(text).next()?.strip_prefix('%')?.split_whitespace().next()?;
    ["bip", "sym", "asym"].contains(&kind).then_some(kind)
}

/// The second word of that line, which says what repeated lines and a third column mean.
pub(super) fn konect_weights(text: &str) -> Option<&str> {
    konect_kind(text)?;
    leading_comments(text).next()?[1..].split_whitespace().nth(1)
}

/// The comment that gives the number of edges, and that number.
fn declared_edges(text: &str) -> Option<(&str, u64)> {
    if konect_kind(text).is_some() {
        let line = leading_comments(text).nth(1)?;
        return Some((line, line[1..].split_whitespace().next()?.parse().ok()?));
    }
    leading_comments(text)
        .filter(|line| line.contains("Nodes:"))
        .find_map(|line| Some((line, line.split_once("Edges:")?.1.split_whitespace().next()?.parse().ok()?)))
}

/// Whether the comments are those of KONECT or SNAP, which say that the table is a list of edges.
pub(super) fn is_published_edge_list(text: &str) -> bool {
    konect_kind(text).is_some() || declared_edges(text).is_some()
}

/// Refuses a file with fewer edges than its comments declare. Returns a note instead if the user gave the format, or
/// if the comments count each edge in both directions.
pub(super) fn require_declared_edges(source: &Source, found: usize) -> Result<Option<String>> {
    let Some((line, declared)) = declared_edges(source.text).filter(|&(_, declared)| declared > found as u64) else {
        return Ok(None);
    };
    let counts = format!("{declared} edges declared, {found} found");
    if source.options.format.is_some() || (declared == 2 * found as u64 && konect_kind(source.text).is_none()) {
        return Ok(Some(counts));
    }
    Err(source.error(line, message![counts, "; if the file is not cut off, pass ", Format::EdgeList]))
}

/// Starts the edge lists that we write, so that no guess is needed to read them back, whatever the names.
pub(in crate::formats) const OUR_EDGE_LIST: &str = "# Edge list from eigenlift.";

pub(in crate::formats) fn is_our_edge_list(text: &str) -> bool {
    text.starts_with(OUR_EDGE_LIST)
}

/// NetworkX starts its lists of neighbours with three comments, of which the second is the time.
pub(in crate::formats) fn has_neighbour_list_comments(text: &str) -> bool {
    leading_comments(text).nth(1).is_some_and(|line| line.starts_with("# GMT "))
}
