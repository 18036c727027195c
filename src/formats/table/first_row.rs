//! Tells a first row that counts the nodes and edges from one that is an edge.

use super::comments::konect_kind;
use super::records::Record;
use super::sample::Sample;
use crate::formats::numbers::plain_integer;
use crate::formats::source::content_lines;
use crate::support::error::Result;
use crate::support::message::{OptionName, message};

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
            let cause = message![
                format!(
                    "this line seems to declare {edges} edges, and {found} follow; if the file is not cut off, pass "
                ),
                OptionName::Header.on(),
                " to skip the line or ",
                OptionName::Header.off(),
                " to read it as an edge"
            ];
            return Err(sample.source().error(first.at, cause));
        }
        false => FirstRow::Edge,
    })
}
