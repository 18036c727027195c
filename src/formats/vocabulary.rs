//! The usual names of a table's columns, and of a link's keys.

use super::numbers::is_number;

/// No header is searched further than this.
pub(super) const MAX_NAMES: usize = 200;

/// Names of an edge's two ends, surest first.
const END_NAMES: [(&str, &str); 15] = [
    ("source src", "target tgt trg dst dest destination sink"),
    ("from", "to"),
    ("origin orig", "destination dest target"),
    ("sender", "receiver recipient"),
    ("source src from", "target tgt dst dest destination to"),
    ("quelle von", "ziel nach"),
    ("source origine origen origem fuente fonte", "cible destination destino destinazione"),
    ("parent", "child"),
    ("ego", "alter"),
    ("citing", "cited"),
    ("head", "tail"),
    ("init", "term"),
    ("fbus", "tbus"),
    ("hvbus", "lvbus"),
    ("start", "end"),
];
/// What may stand beside the name of an end, as in `FromNodeId`.
const AFFIXES: [&str; 7] = ["node", "bus", "vertex", "index", "name", "label", "id"];

/// Names of the weight column, best first.
const WEIGHT_NAMES: &str = "weight weights edgeweight wt w value strength count frequency freq capacity cost";
/// Columns of numbers that are neither nodes nor weights.
const INDEX_AND_TIME_NAMES: &str =
    "id index idx unnamed0 row no key edge edgeid time timestamp timeset t date year since until";
/// Other columns that do not hold a node.
const ATTRIBUTE_NAMES: &str = "label kind length distance score color colour group \
    x y lat lon lng latitude longitude";
/// Words that head a column of nodes, and are unlikely to name one.
const NODE_WORDS: &str = "node vertex bus name person friend user item actor movie author paper follower followee \
    neighbor neighbour member employee manager gene protein city character student product customer id label";

fn position_in(list: &str, name: &str) -> Option<usize> {
    let name = simplified(name);
    list.split_whitespace().position(|known| known == name)
}

fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn simplified_names(row: &[impl AsRef<str>]) -> Vec<String> {
    row.iter().take(MAX_NAMES).map(|field| simplified(field.as_ref())).collect()
}

fn field(row: &[impl AsRef<str>], column: usize) -> &str {
    row.get(column).map_or("", AsRef::as_ref)
}

/// The columns whose names are usual for weights, best first.
pub(super) fn weight_columns(header: &[impl AsRef<str>]) -> Vec<usize> {
    let rank = |column: &usize| position_in(WEIGHT_NAMES, field(header, *column).split(['(', '[', ':']).next()?);
    let mut columns = Vec::from_iter((0..header.len()).filter(|column| rank(column).is_some()));
    columns.sort_by_key(rank);
    columns
}

pub(super) fn names_relations(name: &str) -> bool {
    position_in("interaction interactiontype relation relationtype relationship type edgetype", name).is_some()
}

pub(super) fn is_index_or_time(name: &str) -> bool {
    name.is_empty() || position_in(INDEX_AND_TIME_NAMES, name).is_some()
}

pub(super) fn is_attribute(name: &str) -> bool {
    is_index_or_time(name)
        || names_relations(name)
        || position_in(ATTRIBUTE_NAMES, name).or(position_in(WEIGHT_NAMES, name)).is_some()
}

/// Whether a first column of this name usually names the rows, as in `name,bus0,bus1`.
pub(super) fn is_row_name(name: &str) -> bool {
    position_in("name code uid line lineid link linkid branch branchid pipe road segment", name).is_some()
}

pub(super) fn is_node_word(name: &str) -> bool {
    position_in(NODE_WORDS, name).is_some()
}

/// Whether a column that is named like an edge's start could as well start a span of time.
pub(super) fn may_start_a_span(name: &str) -> bool {
    position_in("from start von", name).is_some()
}

fn is_affix(text: &str) -> bool {
    AFFIXES.iter().fold(text.to_owned(), |text, affix| text.replace(affix, "")).is_empty()
}

/// How surely a column of this name holds the first end of an edge: 2 for `source`, 1 for `FromNodeId` or `node1`, and 0
/// for `start`, `origin_city` or `a0`.
pub(super) fn certainty(name: &str) -> u8 {
    let name = simplified(name);
    let mut starts = END_NAMES[..END_NAMES.len() - 1].iter().flat_map(|(starts, _)| starts.split(' '));
    if starts.clone().any(|start| start == name) {
        return 2;
    }
    let has_start =
        starts.any(|start| name.split_once(start).is_some_and(|(before, after)| is_affix(before) && is_affix(after)));
    u8::from(has_start || name.strip_suffix(['0', '1', 'a', 'i']).is_some_and(is_node_word))
}

/// The columns called `u` and `v`, or the like. Such letters may also name nodes, so they are no sign of a header.
pub(super) fn lettered_ends(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = simplified_names(row);
    let column = |letter: &str| names.iter().position(|name| name == letter);
    [["u", "v"], ["i", "j"], ["a", "b"]].into_iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
}

/// The columns called `Source` and `Target`, `FromNodeId` and `ToNodeId`, or `Origin airport` and `Dest airport`.
/// The two names must differ in that one word, so that `source_name` is never paired with `target_id`.
fn named_ends(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = simplified_names(row);
    let find = |pairs: &[(&str, &str)], may_surround: &dyn Fn(&str, &str) -> bool| {
        let mut starts = pairs.iter().flat_map(|(starts, ends)| starts.split(' ').map(move |start| (start, *ends)));
        starts.find_map(|(start, ends)| {
            names.iter().enumerate().find_map(|(from, name)| {
                let (before, after) = name.split_once(start).filter(|(before, after)| may_surround(before, after))?;
                let column_of = |end| names.iter().position(|other| *other == [before, end, after].concat());
                Some([from, ends.split(' ').find_map(column_of)?])
            })
        })
    };
    let names_a_thing = |word: &str| word.len() > 2 && word.chars().all(char::is_alphabetic) && !is_attribute(word);
    let by_pair = END_NAMES.chunks(1).find_map(|pair| {
        find(pair, &|before, after| before.is_empty() && after.is_empty())
            .or_else(|| find(pair, &|before, after| is_affix(before) && is_affix(after)))
    });
    by_pair.or_else(|| find(&END_NAMES[..4], &|before, after| before.is_empty() && names_a_thing(after)))
}

/// The columns called `node1` and `node2`, `bus0` and `bus1`, or `Gene A` and `Gene B`, unless nodes are named that way too.
fn paired_ends<S: AsRef<str>>(
    row: &[S],
    body: &[impl AsRef<[S]>],
    may_be_stem: fn(&str) -> bool,
) -> Option<[usize; 2]> {
    let names = simplified_names(row);
    let stems =
        |mark| names.iter().enumerate().filter_map(move |(column, name)| Some((column, name.strip_suffix(mark)?)));
    [['0', '1', '_'], ['1', '2', '3'], ['a', 'b', 'c'], ['i', 'j', 'k']].into_iter().find_map(
        |[first, second, third]| {
            stems(first).filter(|(_, stem)| may_be_stem(stem)).find_map(|(from, stem)| {
                let (to, _) = stems(second).find(|&(_, other)| other == stem)?;
                let is_like = |field: &str| {
                    simplified(field).strip_prefix(stem).is_some_and(|rest| rest.len() < 2 || is_number(rest))
                };
                let is_pair = stem.starts_with(char::is_alphabetic)
                    && (first.is_ascii_digit() || stem.len() > 2)
                    && stems(third).all(|(_, other)| other != stem)
                    && !body.is_empty()
                    && (is_row_name(field(row, 0))
                        || !body
                            .iter()
                            .any(|row| is_like(field(row.as_ref(), from)) || is_like(field(row.as_ref(), to))));
                is_pair.then_some([from, to])
            })
        },
    )
}

/// The two columns of an edge's ends, if the header has known names for them. The order of the tests settles headers
/// with two pairs: in `node1,node2,start,end` the last two are times, and in `x1,x2,source,target` the first two are places.
pub(super) fn known_ends<S: AsRef<str>, Row: AsRef<[S]>>(row: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let (row, named) = (row.as_ref(), named_ends(row.as_ref()));
    named
        .filter(|&[from, _]| !may_start_a_span(field(row, from)))
        .or_else(|| paired_ends(row, body, is_node_word))
        .or(named)
        .or_else(|| paired_ends(row, body, |stem| !is_attribute(stem)))
}
