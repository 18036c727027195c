//! GraphML. The nodes and edges of a nested graph belong to the graph around it.

use super::builder::{Builder, Sink};
use super::source::Source;
use super::xml::{Element, Walker, WeightKeys};
use crate::support::error::Result;

struct Parser<'a> {
    walker: Walker<'a>,
    weight_keys: WeightKeys,
    /// Keys that are declared for nodes or graphs. Some exporters use them on edges all the same.
    misplaced_keys: WeightKeys,
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    let walker = Walker::inside(source, "graphml")?;
    let mut parser = Parser { walker, weight_keys: WeightKeys::default(), misplaced_keys: WeightKeys::default() };
    while let Some(element) = parser.walker.child()? {
        match element.name() {
            "key" if matches!(element.attributes(["for"])?[0].as_deref(), None | Some("edge" | "all")) => {
                parser.weight_keys.declare(&mut parser.walker, &element, "attr.name")?;
            }
            "key" => parser.misplaced_keys.declare(&mut parser.walker, &element, "attr.name")?,
            "graph" => {
                let mut builder = Builder::new(source);
                parser.contents(&mut builder)?;
                sink(builder.finish());
            }
            _ => parser.walker.skip()?,
        }
    }
    Ok(())
}

impl Parser<'_> {
    /// Reads the open graph or node.
    fn contents(&mut self, builder: &mut Builder) -> Result<()> {
        while let Some(element) = self.walker.child()? {
            match element.name() {
                "node" => {
                    builder.declare(&element.id()?)?;
                    self.contents(builder)?;
                }
                "graph" => self.contents(builder)?,
                "edge" => self.edge(&element, builder)?,
                "hyperedge" => return Err(element.error("a hyperedge cannot be part of a simple graph")),
                "locator" => return Err(element.error("part of the graph is in another file, which is not followed")),
                _ => self.walker.skip()?,
            }
        }
        Ok(())
    }

    fn edge(&mut self, element: &Element, builder: &mut Builder) -> Result<()> {
        let ([from, to], mut weight) = element.edge()?;
        let mut at = element.at;
        while let Some(child) = self.walker.child()? {
            let is_weight = |key: &str| {
                let source = self.walker.source;
                self.weight_keys.contains(source, key)
                    || (self.weight_keys.rank.is_none() && self.misplaced_keys.contains(source, key))
            };
            match child.name() {
                "data" if child.attributes(["key"])?[0].as_deref().is_some_and(is_weight) => {
                    (weight, at) = (Some(self.walker.text()?.into()), child.at);
                }
                "graph" => self.contents(builder)?,
                _ => self.walker.skip()?,
            }
        }
        builder.weight_rank = self.weight_keys.rank.or(self.misplaced_keys.rank).unwrap_or(0);
        builder.named_edge(at, [&from, &to], weight.as_deref().or(self.weight_keys.default.as_deref()))
    }
}
