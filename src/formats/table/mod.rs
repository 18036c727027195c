//! Tables of text: edge lists, edge tables, adjacency tables, neighbour lists, and data on the nodes of a graph.

mod adjacency;
mod comments;
mod edges;
mod first_row;
mod header;
mod inference;
mod integers;
mod konect;
mod layout;
mod name_warnings;
mod node_table;
mod plausibility;
mod records;
mod rows;
mod sample;
mod sections;
pub(super) mod square;
mod tuples;

pub(super) use comments::{OUR_EDGE_LIST, has_neighbour_list_comments, is_our_edge_list};
pub(crate) use node_table::NodeTable;
pub(crate) use rows::{Row, read_rows_of_numbers};

use super::Format;
use super::builder::Builder;
use super::source::{Source, content_lines};
use crate::graph::RawGraph;
use crate::support::error::Result;
use crate::support::text::counted;
use sample::Sample;

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let mut sample = Sample::new(source)?;
    let has_header = source.options.header.or(is_our_edge_list(source.text).then_some(false));
    if has_header.is_none() && source.options.format.is_none() && source.options.columns.is_none() {
        sections::refuse_counted_sections(&sample)?;
    }
    let titles = if has_header == Some(false) { 0 } else { header::count_titles(&sample.rows) };
    sample.rows.drain(..titles);
    if sample.rows.is_empty() {
        return Err(source.file_error("the file has no edges, only comments or empty rows"));
    }
    let mut builder = Builder::new(source);
    builder.notes.extend((titles > 0).then(|| format!("skipped {} above the table", counted(titles, "line")).into()));
    let (format, mut graph) = match adjacency::MatrixLayout::find(&sample, has_header, &mut builder.notes)? {
        Some(matrix) => (Format::AdjacencyTable, matrix.read(&sample, builder)?),
        None => {
            let layout = inference::layout(&sample, has_header, &mut builder.notes)?;
            (layout.format, edges::read(&sample, &layout, builder)?)
        }
    };
    graph.read_as.format = Some(format.name().to_owned());
    Ok(graph)
}

/// Each row is a node and then its neighbours, as in NetworkX's `adjlist`.
pub(super) fn read_neighbour_lists(source: &Source) -> Result<RawGraph> {
    let mut builder = Builder::new(source);
    let mut records = Sample::new(source)?.records;
    if content_lines(source.text, &['#']).next().is_some_and(|line| line.starts_with('(') && line.contains(") ")) {
        (records.delimiter, records.has_tuples) = (records::SPACE, true);
    }
    for row in records {
        let row = row?;
        let mut names = row.filled().filter(|name| !matches!(*name, ":" | "->"));
        let Some(first) = names.next() else { continue };
        if row.filled().any(|name| name == "{}" || name.starts_with("{'")) {
            return Err(source.error(row.at, "NetworkX's multiline lists are not supported; write an edge list"));
        }
        // In `a: b, c` the first comma comes after the first neighbour.
        let (node, neighbour) = first.split_once(": ").unwrap_or((first.trim_end_matches(':'), ""));
        let from = builder.node(node)?;
        for name in Some(neighbour.trim()).filter(|name| !name.is_empty()).into_iter().chain(names) {
            let to = builder.node(name)?;
            builder.edge(row.at, [from, to], None)?;
        }
    }
    builder.fold_symmetric(0);
    Ok(builder.finish())
}
