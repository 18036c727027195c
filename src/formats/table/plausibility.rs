//! Signs that a table is not an edge list.

use foldhash::{HashMap, HashSet};

use super::adjacency::{entry_value, is_entry};
use super::layout::Layout;
use super::records::{Record, SPACE};
use super::sample::Sample;
use super::sections::counts_up;
use crate::formats::Format;
use crate::formats::numbers::{is_fraction, is_number, plain_integer};
use crate::formats::source::quoted;
use crate::formats::vocabulary::{
    MAX_NAMES, certainty, is_attribute, is_row_name, known_ends, lettered_ends, may_start_a_span,
};
use crate::graph::RawGraph;
use crate::support::error::Result;
use crate::support::message::{Message, OptionName, Remedy, message};

/// The option that selects two columns, which it counts from 1.
fn columns([from, to]: [usize; 2]) -> Remedy {
    OptionName::Columns.to(format!("{},{}", from + 1, to + 1))
}

/// Whether some name stands in both columns, which is the sign that both hold nodes.
pub(super) fn share_a_name(body: &[Record], [first, second]: [usize; 2]) -> bool {
    let names: HashSet<&str> = body.iter().map(|row| row.get(first)).collect();
    body.iter().any(|row| !row.get(second).is_empty() && names.contains(row.get(second)))
}

fn has_no_number(body: &[Record], column: usize) -> bool {
    body.iter().all(|row| !is_number(row.get(column)))
}

fn is_distinct(body: &[Record], column: usize) -> bool {
    body.iter().map(|row| row.get(column)).collect::<HashSet<_>>().len() == body.len()
}

fn nodes_follow(sign: &str) -> Message {
    message![format!("{sign}, and the nodes seem to be in columns 2 and 3; if so, pass "), columns([1, 2])]
}

/// Whether the column `first` names the rows, as `line` does in `line,from,to`. Its names must all differ, and two of
/// three signs must hold: its heading says so, the next two columns share a name, or it shares none with the next.
pub(super) fn holds_row_ids(
    names: &Record,
    body: &[Record],
    first: usize,
    second: usize,
    third: Option<usize>,
) -> bool {
    let is_named_so = is_row_name(names.get(first));
    let others_are_nodes = third.is_some_and(|third| share_a_name(body, [second, third]));
    let is_apart = !share_a_name(body, [first, second]);
    body.len() > 1
        && is_distinct(body, first)
        && u8::from(is_named_so) + u8::from(others_are_nodes) + u8::from(is_apart) >= 2
}

/// A first column that is the same in the whole file is the hub of a star, or else a tag such as `EDGE` or the number
/// of a layer. A star lists each leaf once, names it as it does the hub, and has no further column of nodes.
pub(super) fn refuse_constant_first_column(sample: &Sample, layout: &Layout, edges: &[[u32; 2]]) -> Result<()> {
    let body = layout.body;
    if layout.ends != [0, 1]
        || edges.len() < 2
        || body[0].width() < 3
        || edges.iter().any(|&[from, _]| from != edges[0][0])
    {
        return Ok(());
    }
    let is_number_in = |column| is_number(body[0].get(column));
    let is_star = is_distinct(body, 1) && is_number_in(0) == is_number_in(1) && is_number_in(2);
    let has_whole_third = body.iter().all(|row| plain_integer(row.get(2)).is_some());
    if !is_star && (share_a_name(body, [1, 2]) || (has_whole_third && is_number_in(1) && !is_number_in(0))) {
        return Err(sample.source().error(body[0].at, nodes_follow("the first column never changes")));
    }
    Ok(())
}

/// In a table of nodes, such as `1 Ann` or `city,country`, each name in the first column occurs once in the whole file.
/// With no header to go by, that may be a list of separate edges, so the two columns must also differ in kind,
/// or the rows be numbered and have further values, as in `id x y`.
pub(super) fn refuse_table_of_nodes(sample: &Sample, layout: &Layout, graph: &RawGraph) -> Result<()> {
    let ([from, to], edges) = (layout.ends, &graph.edges);
    let differ_in_kind = layout.body.iter().all(|row| is_number(row.get(from)) != is_number(row.get(to)));
    let is_numbered = layout.body[0].width() > 2 && counts_up(layout.body, usize::MAX);
    let is_one_star = || edges.iter().all(|&[_, hub]| hub == edges[0][1]);
    if edges.len() < 3 || (layout.header.is_none() && (!(differ_in_kind || is_numbered) || is_one_star())) {
        return Ok(());
    }
    let mut is_first = vec![false; graph.node_count];
    if edges.iter().all(|&[node, _]| !std::mem::replace(&mut is_first[node as usize], true))
        && edges.iter().all(|&[_, other]| !is_first[other as usize])
    {
        let cause = format!(
            "the file fits no graph format: no name in column {} occurs twice, so it seems to list nodes and not edges",
            from + 1
        );
        return Err(sample.source().error(layout.body[0].at, cause));
    }
    Ok(())
}

/// Refuses a header under which another pair of columns could as well be the `ends`. In `person,friend,from,to` the last
/// two may be years, and in `A,B,a0,a1` coefficients. Returns whether the choice is still a guess.
pub(super) fn refuse_second_pair(sample: &Sample, names: &Record, body: &[Record], ends: [usize; 2]) -> Result<bool> {
    let mut others = names.clone();
    others
        .fields
        .iter_mut()
        .enumerate()
        .filter(|(column, _)| ends.contains(column))
        .for_each(|(_, name)| *name = "".into());
    let may_be_span = |from: usize| {
        may_start_a_span(names.get(from))
            && body.iter().all(|row| row.get(from).starts_with(|first: char| first.is_ascii_digit()))
    };
    let (sureness, has_words) = (certainty(names.get(ends[0])), has_no_number(body, ends[0]));
    let named = known_ends(&others, body).or(lettered_ends(&others.fields));
    let free = Vec::from_iter((0..others.width()).filter(|&column| !is_attribute(others.get(column))));
    let unnamed =
        free.windows(2).map(|pair| [pair[0], pair[1]]).filter(|&[from, to]| match has_no_number(body, from) {
            are_words if to < ends[0] => may_be_span(ends[0]) || (sureness == 0 && (are_words || !has_words)),
            are_words => sureness == 0 && are_words,
        });
    // Ids beside their labels give the same graph.
    let could_be_ends = |pair: &[usize; 2]| {
        let cells = || body.iter().flat_map(|row| [0, 1].map(|end| (row.get(ends[end]), row.get(pair[end]))));
        let sizes = [HashSet::from_iter(cells().map(|cell| cell.0)), HashSet::from_iter(cells().map(|cell| cell.1))]
            .map(|names| names.len());
        share_a_name(body, *pair)
            && !cells().any(|cell| is_fraction(cell.1))
            && sizes != [HashSet::from_iter(cells()).len(); 2]
    };
    let is_as_sure = |&[from, _]: &[usize; 2]| certainty(names.get(from)) >= sureness && !may_be_span(from);
    if let Some(rival) = named.filter(is_as_sure).into_iter().chain(unnamed.take(MAX_NAMES)).find(could_be_ends) {
        let cause = message![
            "two pairs of columns may hold the nodes; pass ",
            columns(rival.min(ends)),
            " or ",
            columns(rival.max(ends))
        ];
        return Err(sample.source().error(names.at, cause));
    }
    Ok(sureness == 0 || named.is_some_and(|pair| could_be_ends(&pair)))
}

/// A word with only numbers below it, in both columns of nodes, is a title or a header.
pub(super) fn refuse_word_above_numbers(sample: &Sample, layout: &Layout) -> Result<()> {
    let is_numeric = |row: &Record| layout.ends.iter().all(|&end| is_number(row.get(end)));
    let (above, below) = layout.body.split_at(layout.body.iter().take_while(|row| !is_numeric(row)).count());
    let words = Vec::from_iter(
        above.iter().flat_map(|row| layout.ends.map(|end| row.get(end))).filter(|text| !is_number(text)),
    );
    let are_distinct = HashSet::from_iter(&words).len() == words.len() || above.len() == 1;
    if words.iter().any(|word| !word.is_empty())
        && are_distinct
        && below.len() > above.len()
        && below.iter().all(is_numeric)
    {
        let remedy = if layout.header.is_some() { columns(layout.ends) } else { OptionName::Header.off() };
        let cause = format!(
            "{} stands above a column of numbers; remove the line, or if it is an edge pass ",
            quoted(words[0])
        );
        return Err(sample.source().error(above[0].at, message![cause, remedy]));
    }
    Ok(())
}

/// Refuses prose, matrices, neighbour lists and other tables that are not lists of edges. It is asked only if neither
/// the header nor the user has said that the table is one.
pub(super) fn refuse_other_tables(sample: &Sample, layout: &Layout) -> Result<()> {
    let (body, source) = (layout.body, sample.source());
    let refuse =
        |row: &Record, cause: Message| Err(source.error(row.at, message!["the file fits no graph format: ", cause]));
    if body.iter().all(|row| row.width() < 2) {
        let cause = message!["an edge list needs two columns; if it has them, pass ", OptionName::Delimiter];
        return refuse(&body[0], cause);
    }
    if sample.records.delimiter == SPACE
        && layout.header.is_none()
        && let Some(row) = row_with_spaced_name(body)
    {
        return refuse(row, "its names seem to hold spaces; quote them, or use another delimiter".into());
    }
    if body.iter().all(|row| row.get(0).ends_with(':') || row.get(1) == ":" || row.get(0).contains(": ")) {
        return refuse(&body[0], message!["if a node's neighbours follow its colon, pass ", Format::AdjacencyList]);
    }
    let has_middle_word = layout.ends == [0, 1] && has_no_number(body, 1) && !share_a_name(body, [0, 1]);
    if has_middle_word && share_a_name(body, [0, 2]) {
        let cause = message!["the nodes seem to be in columns 1 and 3; if so, pass ", columns([0, 2])];
        return Err(source.error(body[0].at, cause));
    }
    if is_prose(sample, layout) {
        return refuse(&body[0], "it reads like prose".into());
    }
    if layout.header.is_none()
        && let Some(row) = uneven_row(body)
    {
        let listed: HashSet<&str> = body.iter().map(|row| row.get(0)).collect();
        let neighbours = || body.iter().flat_map(|row| row.filled().skip(1));
        let may_be_lists = listed.len() == body.len()
            && 2 * neighbours().filter(|name| listed.contains(name)).count() > neighbours().count();
        let cause = if may_be_lists {
            message!["its rows differ in length; if each is a node and its neighbours, pass ", Format::AdjacencyList]
        } else {
            "its rows differ in length; keep only the rows that are edges".into()
        };
        return refuse(row, cause);
    }
    if layout.header.is_none() && has_tagged_rows(body) {
        let cause =
            "its first column seems to say what each row is; keep only the rows that are edges, without that column";
        return refuse(&body[0], cause.into());
    }
    if is_part_of_a_matrix(layout) {
        let cause = "it looks like a matrix that is cut off or not square, or has totals or remarks";
        return refuse(&body[0], cause.into());
    }
    if layout.header.is_none() && lists_neighbours(body) {
        return refuse(&body[0], message!["it looks like lists of neighbours; if so, pass ", Format::AdjacencyList]);
    }
    if layout.ends.iter().any(|&end| 2 * body.iter().filter(|row| is_fraction(row.get(end))).count() > body.len()) {
        let cause =
            "it has measurements where nodes should be; if two of its columns hold the nodes of each edge, pass ";
        return refuse(&body[0], message![cause, OptionName::Columns.to("A,B")]);
    }
    Ok(())
}

/// With no header, the first column may be a row number or a time, and the nodes in the next two. That is refused if
/// words show it. If all three columns hold numbers, the third may as well be a weight, so this only returns a note.
pub(super) fn check_first_column(sample: &Sample, layout: &Layout) -> Result<Option<Message>> {
    let body = layout.body;
    if layout.header.is_some() || layout.ends != [0, 1] || layout.has_two_sets || !share_a_name(body, [1, 2]) {
        return Ok(None);
    }
    let is_apart = !share_a_name(body, [0, 1]);
    let has_row_ids = body.len() > 2 && is_distinct(body, 0) && has_no_number(body, 0) && !has_no_number(body, 1);
    if is_apart && (has_no_number(body, 2) || has_row_ids) {
        return Err(sample.source().error(body[0].at, nodes_follow("the first column is unlike the others")));
    }
    let thirds = || body.iter().map(|row| plain_integer(row.get(2)));
    let may_be_nodes = thirds().all(|id| id.is_some()) && thirds().collect::<HashSet<_>>().len() > 2;
    let note =
        message!["read columns 1 and 2 as the nodes; if column 1 is a row number or a time, pass ", columns([1, 2])];
    Ok((may_be_nodes && (is_apart || (counts_up(body, usize::MAX) && body[0].width() > 3))).then_some(note))
}

/// Whether each row starts with a word that decides its length, as in `v 1` and `e 1 2`.
fn has_tagged_rows(body: &[Record]) -> bool {
    let widths: HashMap<&str, usize> = body.iter().map(|row| (row.get(0), row.width())).collect();
    body.iter().all(|row| !is_number(row.get(0)) && is_number(row.get(1)) && widths[row.get(0)] == row.width())
        && body.iter().any(|row| row.width() != body[0].width())
        && share_a_name(body, [1, 2])
}

/// The first row that differs in length from the first one, unless weights that are left out explain the differences.
fn uneven_row<'r, 'a>(body: &'r [Record<'a>]) -> Option<&'r Record<'a>> {
    let odd = body.iter().find(|row| row.cells != body[0].cells && row.width() != body[0].width())?;
    let is_neighbour = |row: &Record| row.width() > 2 && !is_number(row.get(2)) && !row.get(2).starts_with('{');
    let has_lone_node = body.iter().any(|row| row.width() == 1);
    let has_long_row = body.iter().any(|row| row.width() > 3 || is_neighbour(row));
    (has_long_row || (has_lone_node && is_distinct(body, 0) && body.iter().any(|row| row.width() > 2))).then_some(odd)
}

/// A row in which a name seems to hold a space. NetworkX writes `Ann Lee Bob {}` unquoted, which puts the `{}` late.
/// With no `{}`, the sign is that `Ann` is always followed by `Lee`.
fn row_with_spaced_name<'r, 'a>(body: &'r [Record<'a>]) -> Option<&'r Record<'a>> {
    let has_late_dictionary = |row: &&Record| row.filled().position(|field| field.starts_with('{')) > Some(2);
    let second_words: HashMap<&str, &str> = body.iter().map(|row| (row.get(0), row.get(1))).collect();
    let is_full_name = |row: &Record| second_words[row.get(0)] == row.get(1) && !is_number(row.get(1));
    let has_third_word = |row: &Record| row.get(2).starts_with(char::is_alphanumeric);
    let are_full_names = second_words.len() < body.len()
        && body.iter().all(|row| is_full_name(row) && has_third_word(row))
        && !share_a_name(body, [0, 1]);
    let has_words = || body.iter().any(|row| !is_number(row.get(2)));
    body.iter().find(has_late_dictionary).or(body.first().filter(|_| are_full_names && has_words()))
}

/// Whether rows of equal length are the neighbour lists of a regular graph: each neighbour lists the node in turn.
fn lists_neighbours(body: &[Record]) -> bool {
    let rows: HashMap<&str, &Record> = body.iter().map(|row| (row.get(0), row)).collect();
    let arcs = || body.iter().flat_map(|row| row.filled().skip(1).map(move |to| (row.get(0), to)));
    if body[0].width() < 4 || rows.len() < body.len() {
        return false;
    }
    let inner: HashSet<(&str, &str)> = arcs().filter(|(from, to)| from != to && rows.contains_key(to)).collect();
    inner.len() > body.len() && inner.iter().all(|&(from, to)| inner.contains(&(to, from)))
}

fn is_prose(sample: &Sample, layout: &Layout) -> bool {
    let body = layout.body;
    if layout.header.is_some() || body.iter().any(Record::starts_with_numbers) {
        return false;
    }
    let names = || body.iter().flat_map(|row| layout.ends.map(|end| row.get(end)));
    let no_name_repeats = names().collect::<HashSet<_>>().len() == 2 * body.len();
    let ends_sentence = |row: &Record| row.at.trim_end().ends_with(['.', '!', '?']);
    if sample.records.delimiter != SPACE {
        return no_name_repeats && (names().any(|name| name.split(' ').count() > 3) || body.iter().any(ends_sentence));
    }
    let is_word = |field: &&str| field.starts_with(char::is_alphabetic);
    let is_wordy = |row: &Record| row.filled().skip(layout.ends[1] + 1).filter(is_word).count() > 1;
    (body.iter().any(is_wordy) && !share_a_name(body, layout.ends))
        || (no_name_repeats
            && body.iter().any(|row| ends_sentence(row) || row.filled().skip(2).any(|field| is_word(&field))))
        || body.iter().any(|row| matches!(row.get(1), "=" | ":="))
}

/// Whether most rows name one node twice, as the first two columns of a matrix that is mostly zeros do.
pub(super) fn has_mostly_loops(layout: &Layout) -> bool {
    let [from, to] = layout.ends;
    2 * layout.body.iter().filter(|row| row.get(from) == row.get(to)).count() > layout.body.len()
}

/// Whether the table looks like an adjacency matrix that is cut off, or has further rows or columns.
fn is_part_of_a_matrix(layout: &Layout) -> bool {
    let (body, [from, to]) = (layout.body, layout.ends);
    let (width, fields) = (body[0].cells, || body.iter().flat_map(Record::filled));
    // A matrix names its nodes along the top and again down one side, whatever else has been added to it.
    let names_recur = |header: &Record| {
        let names: HashSet<&str> = fields().collect();
        2 * header.filled().filter(|name| names.contains(name)).count() > header.filled().count().max(2)
    };
    if width < 4 {
        return false;
    }
    if layout.header.as_ref().is_some_and(names_recur) || (body.len() == 1 && !body[0].has_number()) {
        return true;
    }
    let is_bit = |text: &str| matches!(entry_value(text), Some(0.0 | 1.0));
    let zeros = fields().filter(|text| entry_value(text) == Some(0.0)).count();
    let labels_are_columns = |header: &Record| body.iter().all(|row| header.filled().any(|name| name == row.get(0)));
    body.iter().all(|row| row.filled().skip(1).all(is_entry))
        && (width > 12
            || has_mostly_loops(layout)
            || (width > 4 && 3 * zeros > width * body.len())
            || body.iter().all(|row| is_bit(row.get(to)) && (is_bit(row.get(from)) || !is_number(row.get(from))))
            || layout.header.as_ref().is_some_and(labels_are_columns))
}
