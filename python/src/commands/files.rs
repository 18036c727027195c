//! Graphs in and out, and output files.

use eigenlift::Format;
use eigenlift::formats::GraphWriter;
use eigenlift::plot::expand_range;

use crate::failure::Result;
use crate::graph::Graph;
use crate::keywords::{Keywords, required};
use crate::outcome::Outcome;
use crate::value::Value;

pub fn open(keywords: &Keywords) -> Result<Outcome> {
    let graph = match keywords.get("source") {
        Some(Value::Edges(list)) => list.clone().into_graph(keywords.is_on("strict")?)?,
        _ => keywords.reading()?.open(required("source", keywords.path("source")?)?)?,
    };
    Ok(Outcome { graph: Some(Graph(graph)), ..Outcome::default() })
}

pub fn info(keywords: &Keywords) -> Result<Outcome> {
    Outcome::of(&keywords.graph()?.info(), keywords)
}

/// Writes the graph in the format of the file's extension.
pub fn export(keywords: &Keywords) -> Result<Outcome> {
    let (graph, file) = (keywords.graph()?, required("output", keywords.file("output")?)?);
    let writer = GraphWriter::new(&graph, Format::for_output(file.path())?)?;
    file.write(|out| writer.write(out))?;
    Ok(Outcome::default())
}

/// If the source is a range such as `ring:10..200`, the text has a line for each of its members.
pub fn expand(keywords: &Keywords) -> Result<Outcome> {
    let members = expand_range(required("source", keywords.path("source")?)?)?;
    Ok(Outcome { text: members.map(|members| members.join("\n")), ..Outcome::default() })
}

/// Writes `content` whole or not at all. With none, it only checks that the file can be written.
pub fn write(keywords: &Keywords) -> Result<Outcome> {
    let file = required("output", keywords.file("output")?)?;
    if let Some(Value::Bytes(content)) = keywords.get("content") {
        file.write(|out| out.write_all(content))?;
    }
    Ok(Outcome::default())
}
