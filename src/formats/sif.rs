//! Cytoscape's SIF: a node, a relation and any number of other nodes on each line. A node may stand alone.

use super::Format;
use super::builder::Builder;
use super::numbers::is_number;
use super::source::{Source, content_lines};
use crate::graph::RawGraph;
use crate::support::error::Result;

/// The relations that Cytoscape's manual names, such as protein–protein.
const RELATIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// If the file has a tab anywhere, only tabs part the fields, so that names may hold spaces.
fn rows(text: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let delimiter = if content_lines(text, &['#']).any(|line| line.contains('\t')) { '\t' } else { ' ' };
    content_lines(text, &['#'])
        .map(move |line| (line, line.split(delimiter).map(str::trim).filter(|field| !field.is_empty()).collect()))
}

/// SIF has no signature, so this goes by the extension or by the usual relations.
pub(super) fn is_recognised(source: &Source) -> bool {
    let relations: Vec<_> = rows(source.head(1 << 14))
        .take(50)
        .filter(|(_, fields)| fields.len() > 1)
        .map(|(_, fields)| (fields.len() > 2).then(|| fields[1]))
        .collect();
    let are_all =
        |test: fn(&str) -> bool| !relations.is_empty() && relations.iter().all(|relation| relation.is_some_and(test));
    source.format_of_extension() == Some(Format::Sif) || are_all(|relation| RELATIONS.contains(&relation))
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let mut builder = Builder::new(source);
    for (line, fields) in rows(source.text) {
        match fields[..] {
            [] => {}
            [node] => _ = builder.node(node)?,
            [_, _] => {
                return Err(
                    source.error(line, "a SIF line is a node, a relation and other nodes, and this one has two fields")
                );
            }
            [from, relation, ref others @ ..] => {
                // Some tools write the weight as the relation.
                let weight = Some(relation).filter(|relation| is_number(relation));
                others.iter().try_for_each(|to| builder.named_edge(line, [from, to], weight))?;
            }
        }
    }
    Ok(builder.finish())
}
