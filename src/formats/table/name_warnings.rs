//! Names in a table that may not be what its author meant.

use foldhash::HashMap;

use super::layout::Layout;
use super::sample::Sample;
use crate::formats::builder::Builder;
use crate::formats::interner::Interner;
use crate::formats::numbers::{is_missing, is_number};
use crate::formats::source::quoted;
use crate::support::message::{Message, OptionName, message};

/// A table with more nodes than this was written by a program, so it is not searched for typing mistakes.
const MOST_TYPED_NODES: usize = 20_000;

/// Points out names that were taken for nodes, and may be a header, a footer or a missing value.
pub(super) fn note_suspicious_names(layout: &Layout, builder: &mut Builder) {
    let (nodes, edges) = builder.nodes_and_edges();
    let words: Vec<&str> = nodes.names().filter(|name| !is_number(name)).take(4).collect();
    let is_apart = edges.len() > 2 && edges[0] == [0, 1] && edges[1..].as_flattened().iter().all(|&node| node > 1);
    let note = if layout.header.is_none() && is_apart && !layout.body[0].has_number() {
        let [from, to] = [0, 1].map(|node| quoted(nodes.name(node)));
        message![format!("read {from} and {to} as nodes; if they name the columns, pass "), OptionName::Header.on()]
    } else if (1..4).contains(&words.len()) && nodes.len() > 3 * words.len() {
        format!("read {} as a node, although the other nodes are numbers", quoted(words[0])).into()
    } else if let Some(header) = &layout.header
        && let Some(name) = layout.ends.iter().map(|&end| header.get(end)).find(|name| nodes.find(name).is_some())
    {
        message![
            "took ",
            quoted(name),
            " to name a column, although it names a node too; if it does not, pass ",
            OptionName::Header.off()
        ]
    } else if let Some(name) = nodes.names().find(|name| is_missing(name)) {
        format!("read {} as a node, although it may mark a missing value", quoted(name)).into()
    } else if let Some([first, second]) = look_alike(nodes).map(|pair| pair.map(quoted)) {
        format!("read {first} and {second} as two nodes, although they differ only in case, accents or spacing").into()
    } else {
        return;
    };
    builder.notes.push(note);
}

/// A note if the first row may be the header `0,1` that pandas gives to unnamed columns. That can be told from an edge
/// only if the ids start at 1, so that no other row has a node 0.
pub(super) fn numbered_columns(sample: &Sample, layout: &Layout, edges: &[[u32; 2]]) -> Option<Message> {
    let (first, is_guess) = (&layout.body[0], layout.header.is_none() && sample.source().options.header.is_none());
    let counts_columns = (0..first.width()).all(|column| first.get(column) == column.to_string());
    // A path that is listed from its end starts in the same way.
    let is_path = || edges.iter().zip(0..).all(|(&ends, node)| ends == [node, node + 1]);
    let may_be_header = is_guess && sample.records.delimiter == b',' && counts_columns && !is_path();
    (may_be_header && !edges.get(1..)?.as_flattened().contains(&0)).then(|| {
        message![
            "read the first row as an edge; if it numbers the columns, as pandas does, pass ",
            OptionName::Header.on()
        ]
    })
}

/// The first two names that differ only in case, accents or spacing.
fn look_alike(nodes: &Interner) -> Option<[&str; 2]> {
    let mut seen = HashMap::default();
    let mut names = (nodes.len() <= MOST_TYPED_NODES).then(|| nodes.names())?;
    names.find_map(|name| Some([seen.insert(normalised(name), name)?, name]))
}

/// What is left of a name without its letter case, its spaces, the kind of its accents and a closing full stop.
fn normalised(name: &str) -> String {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    let mut normalised = String::new();
    for character in name.trim_end_matches('.').chars().flat_map(char::to_lowercase) {
        match character {
            '\u{300}'..='\u{36f}' => {
                normalised.pop();
                normalised.push('´');
            }
            'à'..='ɏ' | 'ḁ'..='ỿ' => normalised.push('´'),
            '！'..='～' => normalised.extend(char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET)),
            _ if character.is_whitespace() => {}
            _ => normalised.push(character),
        }
    }
    normalised
}
