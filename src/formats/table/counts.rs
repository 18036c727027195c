//! What an edge list says about its own size: in SNAP's and KONECT's comments, or on a first line of counts.

use super::records::Record;
use super::sample::Sample;
use crate::formats::numbers::plain_integer;
use crate::formats::source::{Source, content_lines};
use crate::support::error::Result;

pub(super) fn leading_comments(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text, &[]).take_while(|line| line.starts_with(['#', '%'])).take(1000)
}

/// `bip`, `sym` or `asym`, from the first line of a KONECT file.
pub(super) fn konect_kind(text: &str) -> Option<&str> {
    let kind = leading_comments(text).next()?.strip_prefix('%')?.split_whitespace().next()?;
    ["bip", "sym", "asym"].contains(&kind).then_some(kind)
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

pub(super) fn is_published_edge_list(text: &str) -> bool {
    konect_kind(text).is_some() || declared_edges(text).is_some()
}

/// Refuses a file with fewer edges than its comments declare. Some count both directions, and get a note.
pub(super) fn require_declared_edges(source: &Source, found: usize) -> Result<Option<String>> {
    let Some((line, declared)) = declared_edges(source.text).filter(|&(_, declared)| declared > found as u64) else {
        return Ok(None);
    };
    let counts = format!("{declared} edges declared, {found} found");
    if source.options.format.is_some() || (declared == 2 * found as u64 && konect_kind(source.text).is_none()) {
        return Ok(Some(counts));
    }
    Err(source.error(line, format!("{counts}; if the file is not cut off, pass --format edgelist")))
}

pub(super) enum FirstRow {
    Edge,
    /// `nodes edges`, or Matrix Market's `rows columns entries` with the banner lost.
    Counts,
    /// It fits both, and an edge is the plainer reading.
    EdgeOrCounts,
}

pub(super) fn judge_first_row(sample: &Sample) -> Result<FirstRow> {
    let (first, body) = (&sample.rows[0], &sample.rows[1..]);
    let numbers: Option<Vec<u64>> = first.fields.iter().map(|field| plain_integer(field)).collect();
    let (nodes, edges) = match numbers.as_deref() {
        Some(&[nodes, edges]) => (nodes, edges),
        Some(&[rows, columns, edges]) if rows == columns => (rows, edges),
        _ => return Ok(FirstRow::Edge),
    };
    let is_in_range = |row: &Record| (0..2).all(|end| plain_integer(row.get(end)).is_some_and(|id| id <= nodes));
    if body.is_empty() || !body.iter().all(is_in_range) || konect_kind(sample.source().text).is_some() {
        return Ok(FirstRow::Edge);
    }
    // Ids from 0 end below the count.
    let has_id = |id| body.iter().any(|row| (0..2).any(|end| plain_integer(row.get(end)) == Some(id)));
    if has_id(0) && has_id(nodes) && body.iter().any(|row| row.width() == first.width()) {
        return Ok(FirstRow::Edge);
    }
    let found = content_lines(sample.source().onward(body[0].at), &['#', '%']).count();
    let stands_out = body.iter().all(|row| row.width() != first.width());
    Ok(match found as u64 == edges {
        true if stands_out || edges > nodes || first.width() == 3 => FirstRow::Counts,
        true => FirstRow::EdgeOrCounts,
        false if stands_out && body.len() > 1 => {
            let cause = format!(
                "this line seems to declare {edges} edges, and {found} follow; if the file is not cut off, \
                 pass --header to skip the line or --no-header to read it as an edge"
            );
            return Err(sample.source().error(first.at, cause));
        }
        false => FirstRow::Edge,
    })
}
