//! Streams a JSON document, holding only one node or link at a time.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::item::Item;
use super::node_link::{NodeLink, Outcome, field};
use crate::formats::builder::Sink;
use crate::formats::source::Source;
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

struct Walk<'w, 'a> {
    role: Role,
    parts: &'w mut NodeLink<'a>,
    sink: &'w mut dyn FnMut(RawGraph),
}

pub(super) fn graphs(source: &Source, text: &str, sink: Sink) -> serde_json::Result<()> {
    let (mut parts, mut count) = (NodeLink::new(source), 0);
    let sink = &mut |graph| {
        count += 1;
        sink(graph);
    };
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let mut walk = Walk { role: Role::Graph, parts: &mut parts, sink };
    walk.inner(Role::Graph).deserialize(&mut deserializer)?;
    deserializer.end()?;
    walk.emit().map_err(Error::custom)?;
    if count == 0 {
        return Err(Error::custom(
            "the JSON has no list called \"links\" or \"edges\", so it is not a node-link graph",
        ));
    }
    Ok(())
}

impl<'a> Walk<'_, 'a> {
    fn inner(&mut self, role: Role) -> Walk<'_, 'a> {
        Walk { role, parts: self.parts, sink: self.sink }
    }

    fn emit(&mut self) -> Outcome {
        let parts = std::mem::replace(self.parts, NodeLink::new(self.parts.source));
        if parts.has_links {
            (self.sink)(parts.finish()?);
        }
        Ok(())
    }

    fn item(&mut self, position: usize, item: &Value) -> Outcome {
        let is_node = item.is_object() && field(item, &["source", "from", "src"]).is_none();
        match self.role {
            Role::Nodes => self.parts.add_node(item)?,
            Role::Graph if is_node => self.parts.add_node(item)?,
            // Three numbers in a bare list may as well be the row of a matrix.
            Role::Graph if item.as_array().is_some_and(|row| row.len() > 2 && !row[2].is_object()) => {
                return Err("a bare list of lists must hold pairs of nodes".to_owned());
            }
            Role::Neighbours => self.neighbours(position, item)?,
            _ => {
                self.parts.has_links = true;
                self.parts.add_link(item)?;
            }
        }
        Ok(())
    }

    fn neighbours(&mut self, position: usize, list: &Value) -> Outcome {
        const MISFIT: &str = "\"adjacency\" must follow \"nodes\", with a list of neighbours for each";
        let id = Value::from(self.parts.ids.get(position).ok_or(MISFIT)?.as_str());
        list.as_array().ok_or(MISFIT)?.iter().try_for_each(|neighbour| {
            let other = neighbour.get("id").ok_or(MISFIT)?;
            self.parts.add_link(&Value::Array(vec![id.clone(), other.clone(), neighbour.clone()]))
        })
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
                self.emit().map_err(Error::custom)?;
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
            members.next_value_seed(self.inner(role))?;
        }
        Ok(())
    }
}
