//! GEXF. Nested nodes count, and a dynamic graph is the union over time.

use super::builder::Builder;
use super::source::Source;
use super::xml::{Element, Walker, WeightKeys};
use crate::graph::RawGraph;
use crate::support::error::Result;

struct Parser<'a> {
    walker: Walker<'a>,
    builder: Builder<'a>,
    weight_keys: WeightKeys,
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let walker = Walker::inside(source, "gexf")?;
    let mut parser = Parser { walker, builder: Builder::new(source), weight_keys: WeightKeys::default() };
    parser.contents()?;
    Ok(parser.builder.finish())
}

impl Parser<'_> {
    fn contents(&mut self) -> Result<()> {
        while let Some(element) = self.walker.child()? {
            match element.name() {
                "graph" | "nodes" | "edges" => self.contents()?,
                "attributes" if element.attributes(["class"])?[0].as_deref() == Some("edge") => self.contents()?,
                "attribute" => self.weight_keys.declare(&mut self.walker, &element, "title")?,
                "node" => {
                    self.builder.declare(&element.id()?)?;
                    self.contents()?;
                }
                "edge" => self.edge(&element)?,
                _ => self.walker.skip()?,
            }
        }
        Ok(())
    }

    /// A weight that changes over time is listed once for each value, so the mean is taken.
    fn edge(&mut self, element: &Element) -> Result<()> {
        let ([from, to], weight) = element.edge()?;
        let ends = [&*from, &*to];
        let (source, before) = (self.walker.source, self.builder.edges.len());
        while self.walker.child()?.is_some() {
            while let Some(child) = self.walker.child()? {
                if let [key, old_key, Some(value)] = child.attributes(["for", "id", "value"])?
                    && child.name() == "attvalue"
                    && weight.is_none()
                    && key.or(old_key).is_some_and(|key| self.weight_keys.contains(source, &key))
                    && (source.options.weighted || self.builder.edges.len() == before)
                {
                    self.builder.named_edge(child.at, ends, Some(&value))?;
                }
                self.walker.skip()?;
            }
        }
        if self.builder.edges.len() > before {
            return Ok(());
        }
        self.builder.named_edge(element.at, ends, weight.as_deref().or(self.weight_keys.default.as_deref()))
    }
}
