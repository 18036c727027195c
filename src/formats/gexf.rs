//! GEXF. Nested nodes count, and a dynamic graph is the union over time.

use super::builder::{Builder, parse_weight};
use super::source::Source;
use super::xml::{Element, Walker, WeightKeys};
use crate::graph::RawGraph;
use crate::support::error::Result;

struct Parser<'a> {
    walker: Walker<'a>,
    builder: Builder<'a>,
    weight_keys: WeightKeys,
    has_dynamic_weights: bool,
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let walker = Walker::inside(source, "gexf")?;
    let (builder, weight_keys) = (Builder::new(source), WeightKeys::default());
    let mut parser = Parser { walker, builder, weight_keys, has_dynamic_weights: false };
    parser.contents()?;
    parser.builder.require_weights()?;
    Ok(parser.builder.finish())
}

impl Parser<'_> {
    fn contents(&mut self) -> Result<()> {
        while let Some(element) = self.walker.child()? {
            match element.name() {
                "graph" | "nodes" | "edges" => self.contents()?,
                "attributes" if element.attributes(["class"])?[0].as_deref() == Some("edge") => {
                    let rank = self.weight_keys.rank;
                    self.contents()?;
                    if self.weight_keys.rank != rank {
                        self.has_dynamic_weights = element.attributes(["mode"])?[0].as_deref() == Some("dynamic");
                    }
                }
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

    /// A weight that changes over time overrides the edge's own `weight`, and that overrides a fixed attribute.
    fn edge(&mut self, element: &Element) -> Result<()> {
        let (source, ([from, to], fixed)) = (self.walker.source, element.edge()?);
        let (mut values, mut is_dynamic, mut at) = (Vec::new(), self.has_dynamic_weights, element.at);
        while self.walker.child()?.is_some() {
            while let Some(child) = self.walker.child()? {
                if let [key, old_key, Some(value), start, end] =
                    child.attributes(["for", "id", "value", "start", "end"])?
                    && child.name() == "attvalue"
                    && key.or(old_key).is_some_and(|key| self.weight_keys.contains(source, &key))
                {
                    is_dynamic |= start.or(end).is_some();
                    at = child.at;
                    values.push(value.into_owned());
                }
                self.walker.skip()?;
            }
        }
        let key_rank = self.weight_keys.rank.unwrap_or(0);
        let (overrides, mean) = (is_dynamic && key_rank < 2, mean(values));
        // An attribute that is titled `weight` is the edge's own weight by another route.
        let rank = if key_rank < 2 { 0 } else { key_rank };
        let [listed, default] =
            [mean.as_deref(), self.weight_keys.default.as_deref()].map(|text| text.map(|text| (rank, text)));
        let choices = [listed.filter(|_| overrides), fixed.as_deref().map(|text| (0, text)), listed, default];
        let weight = choices.into_iter().flatten().min_by_key(|&(rank, _)| rank);
        self.builder.with_ranked_weight(weight, |builder, weight| builder.named_edge(at, [&from, &to], weight))
    }
}

/// The mean of the values that a weight takes over time, or else the first that is no weight.
fn mean(mut values: Vec<String>) -> Option<String> {
    if values.len() < 2 {
        return values.pop();
    }
    let sum: std::result::Result<f64, &String> = values.iter().map(|text| parse_weight(text).map_err(|_| text)).sum();
    Some(sum.map_or_else(String::clone, |sum| (sum / values.len() as f64).to_string()))
}
