//! Infers an edge table's layout from its first rows.

use super::first_row::{FirstRow, judge_first_row};
use super::layout::Layout;
use super::records::{Record, Records, SPACE};
use super::sample::Sample;
use super::{comments, header, konect, plausibility};
use crate::formats::numbers::{is_number, plain_integer};
use crate::formats::source::quoted;
use crate::formats::{Format, vocabulary};
use crate::support::error::Result;
use crate::support::message::{Message, OptionName, message};

const ARROWS: [&str; 9] = ["->", "--", "-", "<->", "<-", "-->", "=>", "→", "–"];

pub(super) fn layout<'a>(
    sample: &'a Sample<'a>,
    has_header: Option<bool>,
    notes: &mut Vec<Message>,
) -> Result<Layout<'a>> {
    let (source, kind) = (sample.source(), comments::konect_kind(sample.source().text));
    let (header, body) = split_header(sample, has_header, notes)?;
    if body.is_empty() {
        return Err(source.file_error("the table has a header and no edges"));
    }
    let is_bracketed = |row: &Record| row.at.trim_start().starts_with(['(', '[']) && !row.get(0).ends_with([')', ']']);
    let mut layout = Layout {
        format: match (kind, &header) {
            (Some(_), _) => Format::Konect,
            (None, Some(_)) => Format::Csv,
            (None, None) => Format::EdgeList,
        },
        header: header.map(|header| with_row_names(header, body)),
        names: None,
        body,
        ends: [0, 1],
        has_named_ends: false,
        weight: None,
        has_weights: false,
        ambiguous_mark: None,
        is_inferred: false,
        most_fields: usize::MAX,
        has_two_sets: kind == Some("bip"),
        has_brackets: body.iter().all(is_bracketed) && body[0].get(body[0].width() - 1).ends_with([')', ']']),
    };
    let is_ours = comments::is_our_edge_list(source.text);
    let names = layout.header.clone().or_else(|| commented_header(sample, body));
    let known_ends = names.as_ref().and_then(|names| vocabulary::known_ends(names, body));
    let is_arrow = |row: &Record| ARROWS.contains(&row.get(1)) && row.width() > 2 && !is_ours;
    layout.ends = match (&source.options.columns, known_ends, &names) {
        (Some([from, to]), ..) => [column(sample, names.as_ref(), from)?, column(sample, names.as_ref(), to)?],
        (None, known, Some(names)) => known.map_or_else(|| likely_ends(sample, names, body), Ok)?,
        (None, _, None) if body.iter().all(is_arrow) => [0, 2],
        (None, _, None) => [0, 1],
    };
    layout.has_named_ends = known_ends.is_some();
    layout.weight = weight_column(&layout, sample, names.as_ref(), notes)?;
    layout.has_weights = !konect::is_multigraph(source.text)
        && layout.weight.is_some_and(|column| body.iter().any(|row| !row.get(column).is_empty()));
    let ends = layout.ends;
    let cells = body.iter().flat_map(|row| row.fields.iter().enumerate());
    let values = cells.filter(|(column, _)| !ends.contains(column)).map(|(_, field)| &**field);
    layout.ambiguous_mark = sample.ambiguous_mark(values);
    let is_settled = source.options.format.is_some() || source.options.columns.is_some();
    if !is_settled
        && !is_ours
        && (known_ends.is_none() || (body[0].cells > 4 && plausibility::has_mostly_loops(&layout)))
    {
        plausibility::refuse_other_tables(sample, &layout)?;
        notes.extend(plausibility::check_first_column(sample, &layout)?);
    }
    if let Some(names) = names.as_ref().filter(|_| source.options.columns.is_none())
        && (plausibility::refuse_second_pair(sample, names, body, ends)? || known_ends.is_none())
    {
        let [from, to] = ends.map(|end| quoted(names.get(end)));
        notes.push(format!("took {from} and {to} as the names of the two columns of nodes").into());
    }
    let is_published = comments::is_published_edge_list(source.text);
    layout.is_inferred = !is_settled && !is_ours && !is_published;
    let widest = body.iter().map(Record::width).max().unwrap_or(2);
    if layout.is_inferred && has_header != Some(false) {
        plausibility::refuse_word_above_numbers(sample, &layout)?;
    }
    layout.names = names;
    layout.most_fields = match &layout.header {
        _ if is_settled => usize::MAX,
        Some(header) => header.cells,
        None if is_published => usize::MAX,
        None => widest.max(body[0].cells).max(3),
    };
    Ok(layout)
}

/// The column that the user named, else one with a usual name, else the only further column of numbers.
/// In a table with no `names`, it is the column after the ends.
fn weight_column(
    layout: &Layout,
    sample: &Sample,
    names: Option<&Record>,
    notes: &mut Vec<Message>,
) -> Result<Option<usize>> {
    let options = sample.source().options;
    if let Some(wanted) = &options.weight_name {
        let is_dictionary = names.is_none() && layout.body[0].get(2).starts_with('{');
        return if is_dictionary { Ok(Some(2)) } else { column(sample, names, wanted).map(Some) };
    }
    let Some(names) = names else {
        let next = layout.ends[0].max(layout.ends[1]) + 1;
        let is_weight = |text: &str| is_number(text) || text.starts_with('{');
        let is_text = layout.body.iter().all(|row| !is_weight(row.get(next)));
        // A weight may first appear below the sample, and if weights are used a word in its place is an error.
        let is_absent = layout.body.iter().all(|row| row.get(next).is_empty());
        let is_guess = options.weighted && is_number(layout.body[0].get(next + 1)) && layout.format != Format::Konect;
        notes.extend(is_guess.then(|| format!("took the weights from column {}", next + 1).into()));
        return Ok((!is_text || is_absent || options.weighted).then_some(next));
    };
    let mut named = vocabulary::weight_columns(&names.fields);
    named.retain(|column| !layout.ends.contains(column));
    // A lone further column of numbers is the weight, whatever language it is named in.
    // One bad cell does not make it a column of text: that cell is refused as a weight.
    let is_numeric =
        |&column: &usize| 2 * layout.body.iter().filter(|row| is_number(row.get(column))).count() > layout.body.len();
    let is_other = |column: &usize| !layout.ends.contains(column) && !vocabulary::is_index_or_time(names.get(*column));
    let candidates: Vec<usize> = (0..names.width()).filter(is_other).filter(is_numeric).collect();
    let Some(&column) = named.first().or(candidates.first().filter(|_| candidates.len() == 1)) else { return Ok(None) };
    if options.weighted
        && (named.is_empty() || (candidates.len() > 1 && !names.get(column).eq_ignore_ascii_case("weight")))
    {
        notes.push(format!("took the weights from the column {}", quoted(names.get(column))).into());
    }
    Ok(Some(column))
}

/// The header, if there is one, and the rows of data. A first row that counts the nodes and edges is in neither.
fn split_header<'a>(
    sample: &'a Sample<'a>,
    has_header: Option<bool>,
    notes: &mut Vec<Message>,
) -> Result<(Option<Record<'a>>, &'a [Record<'a>])> {
    let (first, body) = (&sample.rows[0], &sample.rows[1..]);
    let line = sample.source().line(first.at).unwrap_or(1);
    let is_header = match (has_header, vocabulary::known_ends(first, body)) {
        (Some(true), _) if first.starts_with_numbers() && first.filled().count() == first.width() => {
            return Ok((None, body));
        }
        (Some(given), _) => given,
        (None, Some(ends))
            if !header::recurs(first, ends, body)
                || header::heads_numbers(first, body)
                || vocabulary::is_row_name(first.get(0)) =>
        {
            true
        }
        (None, Some(ends)) if !first.has_number() => {
            let [from, to] = ends.map(|end| quoted(first.get(end)));
            let cause = message![
                format!("{from} and {to} may name columns or nodes; pass "),
                OptionName::Header.on(),
                " or ",
                OptionName::Header.off()
            ];
            return Err(sample.source().error(first.at, cause));
        }
        (None, _) => header::is_unfamiliar_header(first, body),
    };
    if is_header {
        return Ok((Some(first.clone()), body));
    }
    match if has_header.is_none() { judge_first_row(sample)? } else { FirstRow::Edge } {
        FirstRow::Edge => {}
        FirstRow::EdgeOrCounts => {
            notes.push(message![
                format!("read line {line} as an edge; if it counts the nodes and edges, pass "),
                OptionName::Header.on()
            ]);
        }
        FirstRow::Counts => {
            notes.push(message![
                format!("took line {line} to count the nodes and edges; if it is an edge, pass "),
                OptionName::Header.off()
            ]);
            return Ok((None, body));
        }
    }
    Ok((None, &sample.rows))
}

/// R numbers the rows in a first column, and gives that column no name.
fn with_row_names<'a>(mut header: Record<'a>, body: &[Record]) -> Record<'a> {
    let numbers: Option<Vec<u64>> = body.iter().map(|row| plain_integer(row.get(0))).collect();
    let is_counted = numbers.is_some_and(|numbers| numbers.iter().copied().eq(1..=body.len() as u64));
    if is_counted && body.iter().all(|row| row.cells == header.cells + 1) {
        header.fields.insert(0, "".into());
        header.cells += 1;
    }
    header
}

/// Column names in the last comment above the data, as in `# source,target,weight`.
fn commented_header<'a>(sample: &Sample<'a>, body: &[Record]) -> Option<Record<'a>> {
    let comment = comments::leading_comments(sample.source().text).last()?.trim_start_matches(['#', '%']);
    let names = Records::new(sample.source(), comment, sample.records.delimiter).next()?.ok()?;
    let ends = vocabulary::known_ends(&names, body)?;
    // Other words make it a sentence, such as `# edges from to`.
    let is_explained =
        (0..ends[0].max(ends[1])).all(|column| ends.contains(&column) || vocabulary::is_attribute(names.get(column)));
    ((is_explained || sample.records.delimiter != SPACE) && names.width() == sample.rows[0].width()).then_some(names)
}

/// The column that the user gave by name, or by number from 1.
fn column(sample: &Sample, names: Option<&Record>, wanted: &str) -> Result<usize> {
    let (wanted, width) = (wanted.trim(), sample.rows.iter().map(Record::width).max().unwrap_or(0));
    let by_name =
        names.and_then(|names| names.fields.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()));
    let by_number = wanted.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1);
    by_name.or(by_number).ok_or_else(|| {
        let hint = if names.is_none() {
            message!["; if its first row names the columns, pass ", OptionName::Header.on()]
        } else {
            Message::default()
        };
        sample.source().error(sample.rows[0].at, message!["the table has no column ", quoted(wanted), hint])
    })
}

/// Under a header of unknown names: the first two columns that are not known to hold something else.
fn likely_ends(sample: &Sample, names: &Record, body: &[Record]) -> Result<[usize; 2]> {
    let candidates: Vec<usize> =
        (0..names.width()).filter(|&column| !vocabulary::is_attribute(names.get(column))).collect();
    let is_numeric = |column: usize| body.iter().all(|row| is_number(row.get(column)));
    let ends = match candidates[..] {
        [] | [_] if plausibility::share_a_name(body, [0, 1]) && (names.width() == 2 || names.get(0).len() == 1) => {
            [0, 1]
        }
        [first, second, ref others @ ..]
            if plausibility::holds_row_ids(names, body, first, second, others.first().copied()) =>
        {
            let cause = message![
                format!(
                    "the column {} seems to name the rows, and not a node of each edge; if two columns hold an edge's nodes, pass ",
                    quoted(names.get(first))
                ),
                OptionName::Columns.to("A,B")
            ];
            return Err(sample.source().error(names.at, cause));
        }
        [from, to] => [from, to],
        [from, to, ..] if plausibility::share_a_name(body, [from, to]) => [from, to],
        [from, to, ref others @ ..]
            if !is_numeric(from) && !is_numeric(to) && others.iter().all(|&c| is_numeric(c)) =>
        {
            [from, to]
        }
        _ => {
            let cause = message![
                "the header does not say which two columns hold an edge's nodes; pass ",
                OptionName::Columns.to("A,B")
            ];
            return Err(sample.source().error(names.at, cause));
        }
    };
    Ok(ends)
}
