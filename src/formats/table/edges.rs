//! Reads the rows of an edge table whose layout is known.

use std::borrow::Cow;

use super::konect::{self, Events};
use super::layout::Layout;
use super::records::{Record, SPACE};
use super::sample::Sample;
use super::sections::{self, Sections};
use super::{comments, integers, name_warnings, plausibility};
use crate::formats::builder::{Builder, RankedWeight};
use crate::formats::numbers::integer_written_as_float;
use crate::formats::source::{Source, content_lines, quoted};
use crate::graph::{Names, RawGraph};
use crate::support::error::Result;
use crate::support::text::counted;

pub(super) fn read(sample: &Sample, layout: &Layout, mut builder: Builder) -> Result<RawGraph> {
    let source = sample.source();
    refuse_cut_off_row(sample, layout)?;
    if layout.has_two_sets {
        builder.note("the file is marked bipartite, so its two columns are separate nodes");
    }
    let mut events = Events::new(source);
    let numbered = if events.is_none() { integers::read(sample, layout, &mut builder)? } else { None };
    if numbered.is_none() {
        read_any_names(sample, layout, &mut builder, events.as_mut())?;
        events.as_ref().map_or(Ok(()), |events| events.finish(&mut builder))?;
        if !layout.has_two_sets {
            name_warnings::note_suspicious_names(layout, &mut builder);
        }
    }
    konect::add_up_repeats(source, &mut builder);
    let rows = events.map_or(builder.edges.len(), |events| events.count);
    (builder.read_as.header, builder.read_as.ends) =
        (Some(layout.header.is_some()), Some(layout.ends.map(|end| layout.column(end))));
    builder.read_as.weight = layout
        .weight
        .filter(|&column| !layout.body[0].get(column).starts_with('{'))
        .map(|column| layout.column(column));
    builder.drop_unlinked_pairs();
    let mut graph = match numbered {
        Some((node_count, names)) => builder.finish_with(node_count, names),
        None => builder.finish(),
    };
    if layout.is_inferred && !layout.has_named_ends {
        plausibility::refuse_constant_first_column(sample, layout, &graph.edges)?;
        plausibility::refuse_table_of_nodes(sample, layout, &graph)?;
        sections::refuse_leading_nodes(source, layout, &graph)?;
    }
    graph.notes.extend(name_warnings::numbered_columns(sample, layout, &graph.edges));
    graph.notes.extend(comments::require_declared_edges(source, rows)?.map(Into::into));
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

fn read_any_names(
    sample: &Sample,
    layout: &Layout,
    builder: &mut Builder,
    mut events: Option<&mut Events>,
) -> Result<()> {
    let source = sample.source();
    let (mut records, mut row) = (sample.records.starting_at(&layout.body[0]), Record::default());
    if let Some(header) = &layout.header {
        // Start at the header, since the first rows may be names that look like comments.
        records = sample.records.starting_at(header);
        records.next_into(&mut row)?;
        records.allows_hash_names = true;
    }
    let mut sections = layout.is_inferred.then(|| Sections::new(source, layout));
    while records.next_into(&mut row)? {
        if layout.header.as_ref().is_some_and(|header| header.fields == row.fields) {
            continue;
        }
        sections.as_mut().map_or(Ok(()), |sections| sections.add(&row))?;
        if row.width() > layout.most_fields {
            let cause = format!(
                "the row has {} fields, more than the table's columns; quote names and numbers that hold the delimiter, or remove the rows that are not edges",
                row.width()
            );
            return Err(source.error(row.at, cause));
        }
        let (from, to) = (node_name(source, layout, &row, 0)?, node_name(source, layout, &row, 1)?);
        if let Some(events) = &mut events {
            events.record(&row, [builder.node(&from)?, builder.node(&to)?])?;
            continue;
        }
        builder.with_ranked_weight(weight(sample, layout, &row)?, |builder, weight| {
            builder.named_edge(row.at, [&from, &to], weight)
        })?;
    }
    sections.map_or(Ok(()), Sections::finish)?;
    builder.require_weights()?;
    if !(records.allows_hash_names && records.delimiter != SPACE) {
        refuse_commented_edges(source, builder)?;
    }
    if records.row_like_comments > 0 {
        let lines = counted(records.row_like_comments, "line");
        builder.note(format!("skipped {lines} among the edges as comments; quote a name that starts with # or %"));
    }
    Ok(())
}

/// NetworkX writes a node `#a` without quotes, so an edge that starts with it looks like a comment.
fn refuse_commented_edges(source: &Source, builder: &mut Builder) -> Result<()> {
    let nodes = builder.nodes();
    let is_marked = |name: &str| name.len() > 1 && name.starts_with(['#', '%']);
    if !nodes.names().any(is_marked) {
        return Ok(());
    }
    let mut first_words =
        content_lines(source.text, &[]).filter_map(|line| line.split([' ', '\t', ',', ';', '|']).next());
    match first_words.find(|word| is_marked(word) && nodes.find(word).is_some()) {
        Some(name) => {
            let cause = format!(
                "the line may be a comment or an edge of the node {}; quote names that start with # or %",
                quoted(name)
            );
            Err(source.error(name, cause))
        }
        None => Ok(()),
    }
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
        // Quotes keep a name such as "7.10" as it is. R also puts them around its `1e+05`, in a column of text.
        Some(id) if !row.has_quotes || !(name.contains('.') || comments::is_our_edge_list(source.text)) => {
            id.to_string().into()
        }
        _ => name.into(),
    })
}

fn weight<'r>(sample: &Sample, layout: &Layout, row: &'r Record) -> Result<Option<RankedWeight<'r>>> {
    let source = sample.source();
    let Some(text) = layout.weight.map(|column| field(layout, row, column)) else { return Ok(None) };
    if text.starts_with('{') {
        return Ok(dictionary_weight(source, text));
    }
    sample.require_clear_weight(row.at, text, layout.ambiguous_mark)?;
    if source.options.weighted && text.is_empty() && layout.has_weights {
        return Err(source.error(row.at, "the edge has no weight, although others do"));
    }
    Ok((!text.is_empty()).then_some((0, text)))
}

/// The weight in NetworkX's `{'weight': 2.5}` or `{'weight': np.float64(2.5)}`.
fn dictionary_weight<'r>(source: &Source, dictionary: &'r str) -> Option<RankedWeight<'r>> {
    let weights = dictionary.split([',', '{', '}']).filter_map(|item| {
        let (key, value) = item.split_once(':')?;
        let value = value.split_once('(').map_or(value, |(_, inner)| inner);
        Some((source.weight_rank(key.trim_matches([' ', '\'', '"']))?, value.trim_matches([' ', '\'', '"', ')'])))
    });
    weights.min_by_key(|&(rank, _)| rank)
}
