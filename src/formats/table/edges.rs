//! Reads the rows of an edge table whose layout is known.

use std::borrow::Cow;

use super::layout::Layout;
use super::records::Record;
use super::sample::Sample;
use super::{comments, integers, name_warnings};
use crate::formats::Format;
use crate::formats::builder::Builder;
use crate::formats::numbers::integer_written_as_float;
use crate::formats::source::{Source, counted};
use crate::graph::{Names, RawGraph};
use crate::support::error::Result;
use crate::support::message::message;

pub(super) fn read(sample: &Sample, layout: &Layout, mut builder: Builder) -> Result<RawGraph> {
    let source = sample.source();
    refuse_cut_off_row(sample, layout)?;
    if layout.has_two_sets {
        builder.note("the file is marked bipartite, so its two columns are separate nodes");
    }
    let mut graph = match integers::read(sample, layout, &mut builder)? {
        Some((node_count, names)) => builder.finish_with(node_count, names),
        None => {
            read_any_names(sample, layout, &mut builder)?;
            if !layout.has_two_sets {
                name_warnings::note_suspicious_names(layout, &mut builder);
            }
            builder.finish()
        }
    };
    graph.notes.extend(name_warnings::numbered_columns(sample, layout, &graph.edges));
    graph.notes.extend(comments::require_declared_edges(source, graph.edges.len())?.map(Into::into));
    Ok(graph)
}

/// A last row that has no line end and fewer fields than the others was cut, perhaps inside a name.
fn refuse_cut_off_row(sample: &Sample, layout: &Layout) -> Result<()> {
    let (source, body) = (sample.source(), layout.body);
    let mut records = sample.records.clone();
    records.rest = source.text.rsplit('\n').next().unwrap_or(source.text);
    if let Some(Ok(last)) = records.next()
        && source.options.format.is_none()
        && !last.at.contains('"')
        && body.len() > 2
        && body[..body.len() - 1].iter().all(|row| row.width() > last.cells)
    {
        return Err(source.cut_off("a row"));
    }
    Ok(())
}

fn read_any_names(sample: &Sample, layout: &Layout, builder: &mut Builder) -> Result<()> {
    let source = sample.source();
    let (mut records, mut row) = (sample.records.starting_at(&layout.body[0]), Record::default());
    if let Some(header) = &layout.header {
        // Start at the header, since the first rows may be names that look like comments.
        records = sample.records.starting_at(header);
        records.next_into(&mut row)?;
        records.allows_hash_names = true;
    }
    while records.next_into(&mut row)? {
        if layout.header.as_ref().is_some_and(|header| header.fields == row.fields) {
            continue;
        }
        if row.width() > layout.most_fields {
            let cause = message![
                format!("the row has {} fields, more than the table's columns; ", row.width()),
                "quote names and numbers that hold the delimiter, or pass ",
                Format::EdgeList,
                " to ignore the rest"
            ];
            return Err(source.error(row.at, cause));
        }
        let (from, to) = (node_name(source, layout, &row, 0)?, node_name(source, layout, &row, 1)?);
        builder.named_edge(row.at, [&from, &to], weight(sample, layout, &row)?)?;
    }
    if records.row_like_comments > 0 {
        let lines = counted(records.row_like_comments, "line");
        builder.note(format!("skipped {lines} among the edges as comments; quote a name that starts with # or %"));
    }
    Ok(())
}

fn field<'r>(layout: &Layout, row: &'r Record, column: usize) -> &'r str {
    let text = row.get(column);
    if layout.has_brackets { text.trim_matches(['(', ')', '[', ']', '\'', '"', ' ']) } else { text }
}

fn node_name<'r>(source: &Source, layout: &Layout, row: &'r Record, end: usize) -> Result<Cow<'r, str>> {
    let name = field(layout, row, layout.ends[end]);
    if name.is_empty() {
        let cause = format!("an edge needs two nodes, and column {} is empty", layout.ends[end] + 1);
        return Err(source.error(row.at, cause));
    }
    Ok(match integer_written_as_float(name) {
        _ if layout.has_two_sets => Names::in_two_sets(end == 1, name).into(),
        Some(id) if !row.has_quotes => id.to_string().into(),
        _ => name.into(),
    })
}

fn weight<'r>(sample: &Sample, layout: &Layout, row: &'r Record) -> Result<Option<&'r str>> {
    let source = sample.source();
    let Some(text) = layout.weight.map(|column| field(layout, row, column)) else { return Ok(None) };
    if text.starts_with('{') {
        return Ok(dictionary_weight(source, text));
    }
    sample.require_clear_weight(row.at, text, layout.ambiguous_mark)?;
    if source.options.weighted && text.is_empty() && layout.has_weights {
        return Err(source.error(row.at, "the edge has no weight, although others do"));
    }
    Ok(Some(text).filter(|text| !text.is_empty()))
}

/// The weight in NetworkX's `{'weight': 2.5}` or `{'weight': np.float64(2.5)}`.
fn dictionary_weight<'r>(source: &Source, dictionary: &'r str) -> Option<&'r str> {
    let weights = dictionary.split([',', '{', '}']).filter_map(|item| {
        let (key, value) = item.split_once(':')?;
        let value = value.split_once('(').map_or(value, |(_, inner)| inner);
        Some((source.weight_rank(key.trim_matches([' ', '\'', '"']))?, value.trim_matches([' ', '\'', '"', ')'])))
    });
    weights.min_by_key(|&(rank, _)| rank).map(|(_, value)| value)
}
