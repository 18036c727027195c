//! Collects the nodes and links of one JSON graph, and matches the links' ends to the nodes.

use std::borrow::Cow;

use foldhash::HashSet;
use serde_json::Value;

use crate::formats::builder::Builder;
use crate::formats::source::{Outcome, Source, quoted};
use crate::formats::vocabulary::{certainty, known_ends, lettered_ends};
use crate::graph::{Names, RawGraph};
use crate::support::error::{Error, Result};

/// An id and a label as strings, and their place in the table of names.
const BYTES_PER_NODE: f64 = 200.0;

const USUAL_KEYS: [[&str; 2]; 2] = [["source", "target"], ["src", "dst"]];

/// Links may come before nodes, so their ends are matched to nodes only when the graph is complete.
pub(super) struct NodeLink<'a> {
    pub source: &'a Source<'a>,
    /// Holds the links, on the ends as the links spell them.
    pub links: Builder<'a>,
    pub has_links: bool,
    /// Whether some end of a link is not a number, so that the ends cannot be positions in `nodes`.
    has_text_ends: bool,
    /// Whether some node has an id, and not only a name.
    has_ids: bool,
    /// Each as [`typed_text`] gives it.
    ids: Vec<String>,
    /// Each node's `name` or `label`, which D3's links may use in place of its id.
    labels: Vec<Option<String>>,
    /// The keys that held the ends of the last link.
    end_keys: Option<[String; 2]>,
}

/// The first of `keys` that an item has. Another letter case counts only if it has none of them exactly.
fn member<'v>(item: &'v Value, keys: &[&str]) -> Option<&'v Value> {
    let object = item.as_object()?;
    let find = |is_match: fn(&str, &str) -> bool| {
        keys.iter().find_map(|key| object.iter().find(|(name, _)| is_match(name, key)))
    };
    find(|name, key| name == key).or_else(|| find(str::eq_ignore_ascii_case)).map(|(_, value)| value)
}

/// As [`member`], looking also where Cytoscape keeps an item's fields.
pub(super) fn field<'v>(item: &'v Value, keys: &[&str]) -> Option<&'v Value> {
    member(item, keys).or_else(|| member(item.get("data")?, keys)).filter(|value| !value.is_null())
}

fn keys_of(item: &Value) -> Vec<&str> {
    let objects = [Some(item), item.get("data")].into_iter().filter_map(|holder| holder?.as_object());
    objects.flat_map(|object| object.keys().map(String::as_str)).collect()
}

/// A pair of `keys` that a table would take for the ends, with at least this [`certainty`].
fn pair_among(keys: Vec<&str>, least: u8) -> Option<[String; 2]> {
    let ends = known_ends(&keys, &[Vec::new()]).or_else(|| lettered_ends(&keys))?;
    (certainty(keys[ends[0]]) >= least).then(|| ends.map(|end| keys[end].to_owned()))
}

pub(super) fn end_keys(link: &Value, least_certainty: u8) -> Option<[String; 2]> {
    let usual = USUAL_KEYS.iter().find(|keys| keys.iter().all(|key| field(link, &[key]).is_some()));
    usual.map(|keys| keys.map(str::to_owned)).or_else(|| pair_among(keys_of(link), least_certainty))
}

/// A second pair that is as likely as the first.
fn rival_keys(link: &Value, first: &[String; 2]) -> Option<[String; 2]> {
    let mut others = keys_of(link);
    others.retain(|key| !first.iter().any(|end| end == key));
    pair_among(others, certainty(&first[0])).filter(|_| !USUAL_KEYS.iter().any(|usual| usual == first))
}

fn text_of(value: &Value) -> Cow<'_, str> {
    match value {
        Value::String(text) => text.into(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or(f64::NAN).to_string().into(),
        other => other.to_string().into(),
    }
}

/// Goes before a string that could be the text of a number, a list or a truth value, so that `"1"` is not `1`.
const STRING_MARK: char = '\0';

/// An id's text, marked with its type where the text leaves that open.
fn typed_text(id: &Value) -> Cow<'_, str> {
    let may_be_other = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '[' | STRING_MARK))
            || matches!(text, "true" | "false")
    };
    match id {
        Value::String(text) if may_be_other(text) => format!("{STRING_MARK}{text}").into(),
        _ => text_of(id),
    }
}

/// Many files declare `1` and link to `"1"`, so the type counts only for the `ambiguous` texts, which are declared
/// with both types. The string is then named with its quotes.
fn name_of<'t>(typed_text: &'t str, ambiguous: &HashSet<String>) -> Cow<'t, str> {
    match typed_text.strip_prefix(STRING_MARK) {
        Some(text) if ambiguous.contains(text) => format!("\"{text}\"").into(),
        text => text.unwrap_or(typed_text).into(),
    }
}

/// The JSON parser adds the file and the line, so only the cause is passed on.
fn cause(error: Error) -> String {
    match error {
        Error::Input { cause, .. } | Error::Refused { reason: cause, .. } => cause,
        other => other.to_string(),
    }
}

/// A node's id. After a simulation, D3's links hold the nodes themselves.
fn id_of(node: &Value) -> Option<&Value> {
    if node.is_object() { field(node, &["id", "key", "name", "label", "index"]) } else { Some(node) }
}

impl<'a> NodeLink<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        let (links, ids, labels) = (Builder::new(source), Vec::new(), Vec::new());
        Self {
            source,
            links,
            has_links: false,
            has_text_ends: false,
            has_ids: false,
            ids,
            labels,
            end_keys: source.options.columns.clone(),
        }
    }

    pub(super) fn add_node(&mut self, node: &Value) -> Outcome {
        self.source.require_room(self.ids.len(), BYTES_PER_NODE).map_err(cause)?;
        let node = match node.as_array().map(Vec::as_slice) {
            Some([id, Value::Object(_)]) => id,
            _ => node,
        };
        self.has_ids |= !node.is_object() || field(node, &["id", "key"]).is_some();
        self.ids.push(id_of(node).map_or_else(|| self.ids.len().to_string(), |id| typed_text(id).into_owned()));
        // In Cytoscape's layout, NetworkX names a node by a tuple's text and links it by the tuple.
        let tuple = field(node, &["value"]).filter(|value| value.is_array());
        self.labels.push(tuple.or(field(node, &["name", "label"])).map(|label| text_of(label).into_owned()));
        Ok(())
    }

    pub(super) fn add_link(&mut self, link: &Value) -> Outcome {
        let (ends, weight) = match link.as_array().map(Vec::as_slice) {
            Some([from, to]) => ([Some(from), Some(to)], None),
            Some([from, to, data]) if data.is_object() => ([Some(from), Some(to)], self.weight_in(data)),
            Some([from, to, weight]) => ([Some(from), Some(to)], Some((0, weight))),
            _ => (self.ends_of(link)?, self.weight_in(link)),
        };
        let [Some(from), Some(to)] = ends.map(|end| end.and_then(id_of)) else {
            let lacked = self.end_keys.as_ref().map(|[from, to]| format!("{} or {}", quoted(from), quoted(to)));
            return Err(format!("the link lacks {}", lacked.as_deref().unwrap_or("a source or a target")));
        };
        self.has_text_ends |= !from.is_number() || !to.is_number();
        self.push_link([&typed_text(from), &typed_text(to)], weight)
    }

    /// Tries the keys of the last link first, since the search for others is slow.
    fn ends_of<'v>(&mut self, link: &'v Value) -> Outcome<[Option<&'v Value>; 2]> {
        let under = |keys: &Option<[String; 2]>| [0, 1].map(|end| field(link, &[&keys.as_ref()?[end]]));
        // A link that has one of those keys, even as null, is not searched for others.
        let is_unlike = || self.end_keys.iter().flatten().all(|end| !keys_of(link).contains(&&**end));
        if under(&self.end_keys).contains(&None) && self.source.options.columns.is_none() && is_unlike() {
            let keys = end_keys(link, 0);
            if let Some(([from, to], [other_from, other_to])) =
                keys.as_ref().and_then(|keys| Some((keys, rival_keys(link, keys)?)))
            {
                return Err(format!(
                    "the ends may be {from:?} and {to:?}, or {other_from:?} and {other_to:?}; keep one pair"
                ));
            }
            if let Some([from, to]) = keys.as_ref().filter(|[from, _]| certainty(from) == 0 && self.end_keys.is_none())
            {
                self.links.note(format!("took {from:?} and {to:?} as the keys of a link's two nodes"));
            }
            self.end_keys = keys;
        }
        if self.links.read_as.ends.is_none() {
            self.links.read_as.ends = self.end_keys.as_ref().map(|keys| keys.each_ref().map(|key| (&**key).into()));
        }
        Ok(under(&self.end_keys))
    }

    /// The links of NetworkX's `adjacency` from the node at `position`.
    pub(super) fn add_neighbours(&mut self, position: usize, list: &Value) -> Outcome {
        const MISFIT: &str = "\"adjacency\" must follow \"nodes\", with a list of neighbours for each";
        let from = self.ids.get(position).ok_or(MISFIT)?.clone();
        self.has_text_ends = true;
        list.as_array().ok_or(MISFIT)?.iter().try_for_each(|neighbour| {
            self.push_link([&from, &typed_text(neighbour.get("id").ok_or(MISFIT)?)], self.weight_in(neighbour))
        })
    }

    fn push_link(&mut self, ends: [&str; 2], weight: Option<(usize, &Value)>) -> Outcome {
        let weight = weight.map(|(rank, value)| (rank, text_of(value)));
        let weight = weight.as_ref().map(|(rank, text)| (*rank, &**text));
        self.links
            .with_ranked_weight(weight, |links, weight| links.named_edge(Source::NOWHERE, ends, weight))
            .map_err(cause)
    }

    fn weight_in<'v>(&self, link: &'v Value) -> Option<(usize, &'v Value)> {
        let holders = [Some(link), link.get("attributes"), link.get("data"), link.get("metadata")];
        let members = holders.into_iter().filter_map(|holder| holder?.as_object()).flatten();
        let ranked = members.filter_map(|(name, value)| Some((self.source.weight_rank(name)?, value)));
        ranked.min_by_key(|&(rank, _)| rank)
    }

    /// The texts that are the id of one node as a string, and of another as a number or the like.
    fn ambiguous_ids(&self) -> HashSet<String> {
        let strings: HashSet<&str> = self.ids.iter().filter_map(|id| id.strip_prefix(STRING_MARK)).collect();
        self.ids.iter().filter(|id| strings.contains(id.as_str())).cloned().collect()
    }

    /// Matches the ends to the nodes, all in the same way: by id, else by position, else by name.
    pub(super) fn finish(mut self) -> Outcome<RawGraph> {
        self.links.require_weights().map_err(cause)?;
        let ambiguous = self.ambiguous_ids();
        for id in self.ids.iter_mut().filter(|id| id.starts_with(STRING_MARK)) {
            *id = name_of(id, &ambiguous).into_owned();
        }
        let typed_ends = std::mem::take(self.links.nodes());
        let ends: Vec<Cow<str>> = typed_ends.names().map(|end| name_of(end, &ambiguous)).collect();
        let declared: Result<Vec<u32>> = self.ids.iter().map(|id| self.links.declare(id)).collect();
        let declared = declared.map_err(cause)?;
        let spellings = || ends.iter().map(|end| &**end);
        let unknown = spellings().find(|end| self.links.nodes().find(end).is_none());
        if !self.has_text_ends && !declared.is_empty() && (unknown.is_some() || !self.has_ids) {
            let position = |end: &str| end.parse().ok().filter(|&position: &u32| (position as usize) < declared.len());
            if let Some(positions) = spellings().map(position).collect() {
                let is_id = |end| self.has_ids && self.links.nodes().find(end).is_some();
                if let Some(unknown) = unknown.filter(|_| spellings().any(is_id)) {
                    self.links.note(format!("read the links as positions, since no node has the id {unknown}"));
                }
                return Ok(self.finish_by_position(positions));
            }
            if let Some(unknown) = unknown {
                return Err(format!(
                    "the links name {}, yet do not all fit the nodes' ids or positions",
                    quoted(unknown)
                ));
            }
        }
        let labelled = self.labels.iter().zip(&declared).filter_map(|(label, &node)| Some((label.as_deref()?, node)));
        let by_label = unknown.and_then(|_| {
            let nodes: foldhash::HashMap<&str, u32> = labelled.collect();
            spellings().map(|end| nodes.get(end).copied()).collect()
        });
        let nodes: Result<Vec<u32>> =
            by_label.map_or_else(|| spellings().map(|end| self.links.node(end)).collect(), Ok);
        self.links.renumber_ends(&nodes.map_err(cause)?);
        Ok(self.links.finish())
    }

    /// Nodes that links find by position are distinct even if they share a name.
    fn finish_by_position(mut self, positions: Vec<u32>) -> RawGraph {
        self.links.renumber_ends(&positions);
        let are_distinct = self.links.nodes().len() == self.ids.len();
        let names = if are_distinct { Names::text(&self.ids) } else { Names::Counted { first: 0 } };
        self.links.finish_with(self.ids.len(), names)
    }
}
