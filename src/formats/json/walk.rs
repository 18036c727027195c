//! Streams a JSON document, holding only one node or link at a time.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::item::Item;
use super::node_link::{NodeLink, end_keys, field};
use crate::formats::builder::Sink;
use crate::formats::source::{Outcome, Source};
use crate::graph::RawGraph;

/// What a value is expected to hold.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// An object with nodes and links, or one list of both.
    Graph,
    /// What is under `graph`: the graph itself, or its attributes, which NetworkX writes as a list of pairs.
    Wrapped,
    Graphs,
    Nodes,
    Links,
    /// NetworkX's `adjacency`: for each node in turn, its neighbours.
    Neighbours,
}

/// Which keys a pass over the document follows. The first follows only the exact names, outside `graph`. A further
/// pass is made only for what that did not find, so that an attribute such as `Edges` or `graph.edges` is never
/// taken for the links of a graph that has its own.
#[derive(Clone, Default, PartialEq)]
struct FollowedKeys {
    /// Whether `graph` is entered.
    wrapped: bool,
    /// The roles whose names may be in any letter case.
    any_case: Vec<Role>,
}

/// The roles of the keys that a pass has met.
#[derive(Default)]
struct SeenKeys {
    followed: Vec<Role>,
    in_other_case: Vec<Role>,
    wrapped: bool,
}

/// Visits one JSON value in its `role`, and adds what it holds to `parts`.
struct Walk<'w, 'a> {
    role: Role,
    keys: &'w FollowedKeys,
    seen: &'w mut SeenKeys,
    parts: &'w mut NodeLink<'a>,
    graphs: &'w mut Vec<RawGraph>,
}

/// Passes over the document, again with more keys followed as long as that may find what is missing.
pub(super) fn graphs(source: &Source, text: &str, sink: Sink) -> serde_json::Result<()> {
    let mut keys = FollowedKeys::default();
    loop {
        let (mut parts, mut seen, mut graphs) = (NodeLink::new(source), SeenKeys::default(), Vec::new());
        let mut deserializer = serde_json::Deserializer::from_str(text);
        let mut walk = Walk { role: Role::Graph, keys: &keys, seen: &mut seen, parts: &mut parts, graphs: &mut graphs };
        walk.inner(Role::Graph).deserialize(&mut deserializer)?;
        deserializer.end()?;
        let has_links = walk.parts.has_links || !walk.graphs.is_empty();
        let is_missed = |role: &&Role| !walk.seen.followed.contains(role) && (!has_links || **role == Role::Nodes);
        let wider = FollowedKeys {
            wrapped: keys.wrapped || (walk.seen.wrapped && !has_links),
            any_case: keys.any_case.iter().chain(walk.seen.in_other_case.iter().filter(is_missed)).copied().collect(),
        };
        if wider != keys {
            keys = wider;
            continue;
        }
        walk.finish_graph().map_err(Error::custom)?;
        if graphs.is_empty() {
            return Err(Error::custom(
                "the JSON has no list called \"links\" or \"edges\", so it is not a node-link graph",
            ));
        }
        graphs.into_iter().for_each(sink);
        return Ok(());
    }
}

fn insert_once(roles: &mut Vec<Role>, role: Role) {
    roles.extend((!roles.contains(&role)).then_some(role));
}

impl<'a> Walk<'_, 'a> {
    fn inner(&mut self, role: Role) -> Walk<'_, 'a> {
        Walk { role, keys: self.keys, seen: self.seen, parts: self.parts, graphs: self.graphs }
    }

    /// Whether this pass follows a key that is a name for `role` in some letter case.
    fn follows(&mut self, key: &str, role: Role) -> bool {
        if key.contains(|c: char| c.is_ascii_uppercase()) && !self.keys.any_case.contains(&role) {
            insert_once(&mut self.seen.in_other_case, role);
            return false;
        }
        if role == Role::Wrapped && !self.keys.wrapped {
            self.seen.wrapped = true;
            return false;
        }
        insert_once(&mut self.seen.followed, role);
        true
    }

    fn finish_graph(&mut self) -> Outcome {
        let parts = std::mem::replace(self.parts, NodeLink::new(self.parts.source));
        if parts.has_links {
            self.graphs.push(parts.finish()?);
        }
        Ok(())
    }

    fn item(&mut self, position: usize, item: &Value) -> Outcome {
        let columns = self.parts.source.options.columns.as_ref();
        let has_end = || field(item, &[columns.map_or("source", |keys| &keys[0]), "from", "src"]).is_some();
        let has_id = || field(item, &["id"]).is_some();
        let is_node = || item.is_object() && !has_end() && end_keys(item, has_id().into()).is_none();
        match self.role {
            Role::Nodes => self.parts.add_node(item)?,
            Role::Graph if is_node() => self.parts.add_node(item)?,
            // Three numbers in a bare list may as well be the row of a matrix.
            Role::Graph if item.as_array().is_some_and(|row| row.len() > 2 && !row[2].is_object()) => {
                return Err("a bare list of lists must hold pairs of nodes".to_owned());
            }
            Role::Neighbours => self.parts.add_neighbours(position, item)?,
            _ => {
                self.parts.has_links = true;
                self.parts.add_link(item)?;
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// A graph's own attributes may use the same keys for plain values, such as `"nodes": 34`.
macro_rules! ignore_plain_values {
    ($($method:ident($($type:ty)?)),+) => {
        $(fn $method<E: Error>(self $(, _: $type)?) -> Result<(), E> {
            Ok(())
        })+
    };
}

impl<'de> Visitor<'de> for Walk<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a node-link graph")
    }

    ignore_plain_values!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str),
        visit_unit()
    );

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        if self.role == Role::Wrapped {
            return IgnoredAny.visit_seq(items).map(drop);
        }
        if self.role == Role::Graphs {
            while items.next_element_seed(self.inner(Role::Graph))?.is_some() {
                self.finish_graph().map_err(Error::custom)?;
            }
            return Ok(());
        }
        self.parts.has_links |= matches!(self.role, Role::Links | Role::Neighbours);
        let mut position = 0;
        while let Some(Item(item)) = items.next_element()? {
            self.item(position, &item).map_err(Error::custom)?;
            position += 1;
        }
        if self.role == Role::Neighbours {
            self.parts.links.fold_symmetric(0);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        if self.role == Role::Wrapped {
            self.role = Role::Graph;
        }
        while let Some(key) = members.next_key::<String>()? {
            let role = match (self.role, key.to_ascii_lowercase().as_str()) {
                (Role::Graph, "nodes" | "vertices") => Role::Nodes,
                (Role::Graph, "links" | "edges") => Role::Links,
                (Role::Graph, "adjacency") => Role::Neighbours,
                (Role::Graph, "graph") => Role::Wrapped,
                (Role::Graph, "elements") => Role::Graph,
                (Role::Graph, "graphs") => Role::Graphs,
                (Role::Links, _) => {
                    let Item(link) = members.next_value()?;
                    // Under keys, a list is a column or a node's neighbours, and not a link.
                    if link.is_array() {
                        return Err(Error::custom("the links must be a list, with one item for each link"));
                    }
                    self.item(0, &link).map_err(Error::custom)?;
                    continue;
                }
                (role, _) => {
                    members.next_value::<IgnoredAny>()?;
                    if role == Role::Nodes {
                        self.parts.add_node(&key.into()).map_err(Error::custom)?;
                    }
                    continue;
                }
            };
            if self.follows(&key, role) {
                members.next_value_seed(self.inner(role))?;
            } else {
                members.next_value::<IgnoredAny>()?;
            }
        }
        Ok(())
    }
}
