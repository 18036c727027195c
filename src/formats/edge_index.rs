//! An `edge_index` as text: two long rows of node numbers, in which each column is an edge.

use foldhash::HashSet;

use super::builder::Builder;
use super::numbers::integer_id;
use super::source::{Source, content_lines, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;

/// Two rows with more numbers than this are not two edges with their attributes.
const MOST_ATTRIBUTES: usize = 12;

fn two_rows(text: &str) -> Option<[&str; 2]> {
    let mut lines = content_lines(text, &['#', '%']);
    Some([lines.next()?, lines.next()?]).filter(|_| lines.next().is_none())
}

/// The brackets are those of a printed array, or of JSON.
fn words(row: &str) -> impl Iterator<Item = &str> {
    row.split([' ', '\t', ',', ';', '[', ']']).filter(|word| !word.is_empty())
}

/// Two rows of numbers may also be two edges with attributes, or the top of a matrix that was cut off.
pub(super) fn is_recognised(source: &Source) -> bool {
    let Some(rows) = two_rows(source.text) else { return false };
    let [Some(from), Some(to)] = rows.map(|row| words(row).take(100_000).map(integer_id).collect::<Option<Vec<u64>>>())
    else {
        return false;
    };
    let arcs: HashSet<(u64, u64)> = from.iter().copied().zip(to.iter().copied()).collect();
    let nodes: HashSet<u64> = from.iter().chain(&to).copied().collect();
    if from.len() < 4 || nodes.len() < 3 || 2 * from.iter().zip(&to).filter(|(i, j)| i == j).count() > from.len() {
        return false;
    }
    let is_symmetric = arcs.iter().all(|&(i, j)| arcs.contains(&(j, i)));
    let starts_as_matrix = to.len() > 1 && from[0] == 0 && to[1] == 0 && from[1] == to[0];
    let may_be_connected = nodes.len() <= arcs.len() + 1;
    let has_no_repeat = arcs.len() == from.len() && arcs.iter().all(|(i, j)| i != j);
    from.len() > MOST_ATTRIBUTES && (!starts_as_matrix || 2 * arcs.len() > from.len())
        || (has_no_repeat && (is_symmetric || (may_be_connected && !starts_as_matrix)))
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let rows = two_rows(source.text).ok_or_else(|| source.file_error("an edge_index has exactly two rows"))?;
    let [above, below] = rows.map(|row| words(row).count());
    if above != below {
        let cause = format!("the rows of the edge_index have {above} and {below} numbers; is the file cut off?");
        return Err(source.error(rows[1], cause));
    }
    let mut builder = Builder::new(source);
    builder.note(format!("read each column of the 2 × {above} table as an edge"));
    let name = |word: &str| {
        let id = integer_id(word).ok_or_else(|| source.error(word, format!("{} is not a node's number", quoted(word))));
        id.map(|id| id.to_string())
    };
    for (from, to) in words(rows[0]).zip(words(rows[1])) {
        builder.named_edge(from, [&name(from)?, &name(to)?], None)?;
    }
    builder.fold_symmetric(0);
    Ok(builder.finish_unweighted())
}
