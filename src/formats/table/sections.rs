//! Checks on every row of a table, since its first rows may be a section that is unlike the rest.

use super::layout::Layout;
use super::records::Record;
use super::sample::Sample;
use crate::formats::numbers::{counts_from_0_or_1, is_fraction, plain_integer};
use crate::formats::source::{Source, content_lines, quoted};
use crate::formats::vocabulary::{is_attribute, is_node_word, known_ends};
use crate::graph::RawGraph;
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

/// Fewer rows of one length than this are not a section, only edges that lack a weight.
const SHORTEST_SECTION: usize = 3;
/// If the length changes more often than this, the rows are mixed and not in sections.
const MOST_SECTIONS: usize = 8;

/// Consecutive rows that have the same number of cells.
struct Run<'a> {
    first: &'a str,
    cells: usize,
    rows: usize,
}

/// Watches the rows of a table go by, and refuses it if they change in kind or in length.
pub(super) struct Sections<'a> {
    source: &'a Source<'a>,
    ends: [usize; 2],
    /// Whether every node in the sample is an integer.
    has_integer_ends: bool,
    runs: Vec<Run<'a>>,
}

impl<'a> Sections<'a> {
    pub(super) fn new(source: &'a Source<'a>, layout: &Layout) -> Self {
        let is_integer = |row: &Record| layout.ends.iter().all(|&end| plain_integer(row.get(end)).is_some());
        Self { source, ends: layout.ends, has_integer_ends: layout.body.iter().all(is_integer), runs: Vec::new() }
    }

    pub(super) fn add(&mut self, row: &Record<'a>) -> Result<()> {
        let is_full = self.runs.len() > MOST_SECTIONS;
        match self.runs.last_mut() {
            Some(run) if run.cells == row.cells => run.rows += 1,
            _ if is_full => {}
            _ => self.runs.push(Run { first: row.at, cells: row.cells, rows: 1 }),
        }
        if self.has_integer_ends
            && let Some(text) =
                self.ends.iter().map(|&end| row.get(end)).find(|text| text.contains('.') && is_fraction(text))
        {
            let cause = format!("{} stands where the rows above have a node", quoted(text));
            return Err(refusal(self.source, row.at, cause, self.ends));
        }
        if self.follows_empty_line(row) && self.runs[0].first.as_ptr() != row.at.as_ptr() && is_header(row) {
            return Err(refusal(self.source, row.at, "a second table starts here".into(), self.ends));
        }
        Ok(())
    }

    fn follows_empty_line(&self, row: &Record) -> bool {
        let text = self.source.text.as_bytes();
        matches!(text[..text.len() - self.source.onward(row.at).len()], [.., b'\n', b'\n'] | [.., b'\n', b'\r', b'\n'])
    }

    pub(super) fn finish(self) -> Result<()> {
        let mut sections = self.runs.iter().filter(|run| run.rows >= SHORTEST_SECTION);
        if let Some(first) = sections.next()
            && let Some(other) = sections.find(|run| run.cells != first.cells)
            && self.runs.len() <= MOST_SECTIONS
        {
            let cause = format!("the rows change from {} to {} fields here", first.cells, other.cells);
            return Err(refusal(self.source, other.first, cause, self.ends));
        }
        Ok(())
    }
}

fn refusal(source: &Source, at: &str, sign: String, ends: [usize; 2]) -> Error {
    let cause =
        ": the file has sections, which fits no graph format; keep only the rows that are edges, or if all are pass ";
    source.error(at, message![sign, cause, OptionName::Columns.to(format!("{},{}", ends[0] + 1, ends[1] + 1))])
}

fn is_header(row: &Record) -> bool {
    let names_a_column = |name: &str| name.len() > 1 && (is_attribute(name) || is_node_word(name));
    !row.has_number() && (known_ends(row, &[]).is_some() || row.filled().take(2).all(names_a_column))
}

/// Inet and others give the number of nodes and perhaps of edges, then a row for each node, and only then the edges.
pub(super) fn refuse_counted_sections(sample: &Sample) -> Result<()> {
    let counts =
        |row: &Record| Vec::from_iter(row.filled().flat_map(|field| field.split([' ', '\t'])).map(plain_integer));
    let is_split = sample.rows.get(1).is_some_and(|row| counts(row).len() == 1);
    let (head, body) = sample.rows.split_at(sample.rows.len().min(1 + usize::from(is_split)));
    let (nodes, edges) = match (&head.iter().flat_map(counts).collect::<Vec<_>>()[..], body) {
        (&[Some(nodes @ 2..)], [_, ..]) => (nodes, None),
        (&[Some(nodes @ 2..), Some(edges @ 1..)], [_, ..]) => (nodes, Some(edges)),
        _ => return Ok(()),
    };
    let is_unlike_an_edge =
        |row: &Record| (edges.is_some() && row.width() != 2) || plain_integer(row.get(1)).is_none_or(|id| id > nodes);
    let fits = |further: u64| edges.map_or(further > 0, |edges| edges == further);
    let rows_below = || content_lines(sample.source().onward(body[0].at), &['#', '%']).count() as u64;
    if counts_up(body, nodes as usize) && body.iter().any(is_unlike_an_edge) && fits(rows_below().saturating_sub(nodes))
    {
        let sign = format!("{nodes} nodes seem to come before the edges, as Inet does it");
        return Err(refusal(sample.source(), head[0].at, sign, [0, 1]));
    }
    Ok(())
}

/// Whether the first column of the first `count` rows counts from 0 or from 1.
pub(super) fn counts_up(rows: &[Record], count: usize) -> bool {
    counts_from_0_or_1(rows.iter().take(count).map(|row| plain_integer(row.get(0))))
}

/// Refuses a list of nodes, such as `id x y` or `id name`, whose rows are as long as those of the edges below it.
/// Read as edges, those rows join each id to a name that occurs nowhere else, and the later rows join only ids.
pub(super) fn refuse_leading_nodes(source: &Source, layout: &Layout, graph: &RawGraph) -> Result<()> {
    let first = &layout.body[0];
    if layout.ends != [0, 1]
        || !counts_up(layout.body, SHORTEST_SECTION + 1)
        || (first.width() < 3 && first.starts_with_numbers())
    {
        return Ok(());
    }
    let mut is_listed = vec![false; graph.node_count];
    let count =
        graph.edges.iter().take_while(|&&[node, _]| !std::mem::replace(&mut is_listed[node as usize], true)).count();
    let (nodes, edges) = graph.edges.split_at(count);
    // A coordinate may equal a node's id by chance.
    let leaves = nodes.iter().filter(|&&[_, leaf]| !is_listed[leaf as usize]).count();
    if count > SHORTEST_SECTION
        && 4 * leaves > 3 * count
        && edges.len() >= SHORTEST_SECTION
        && edges.as_flattened().iter().all(|&node| is_listed[node as usize])
    {
        return Err(refusal(source, first.at, format!("the first {count} rows seem to list the nodes"), [0, 1]));
    }
    Ok(())
}
