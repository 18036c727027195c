//! From a path or bytes to a graph: finds the format, and calls its reader.

use std::path::Path;

use super::builder::{Sink, several_graphs};
use super::source::Source;
use super::{
    Format, ReadOptions, bytes, decode, detect, dimacs, dot, gexf, gml, graph6, graphml, json, matrix_market, metis,
    pajek, table,
};
use crate::graph::{Graph, RawGraph, family_in_path};
use crate::support::error::{Error, Result};

/// Reads a graph file of any supported format.
///
/// ```
/// assert_eq!(eigenlift::read_graph("data/karate.edges")?.edge_count(), 78);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn read_graph(path: impl AsRef<Path>) -> Result<Graph> {
    ReadOptions::default().open(path)
}

impl ReadOptions {
    /// Reads `source`: a path, `-` for standard input, or a family such as `ring:20`.
    ///
    /// ```
    /// let mut options = eigenlift::ReadOptions::default();
    /// options.weighted = true;
    /// assert!(options.open("data/les-miserables.edges")?.weights().is_some());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn open(&self, source: impl AsRef<Path>) -> Result<Graph> {
        let path = source.as_ref();
        let name = bytes::name_of(path);
        if let Some(family) = family_in_path(path) {
            return Graph::family(family, self.seed);
        }
        self.progress.stage("reading the graph")?;
        // A statement of its own, so that the file's bytes are freed before the graph is built.
        let raw = self.first_graph(&name, &bytes::read(path)?)?;
        raw.into_graph(self.strict)
    }

    /// Reads a file that is already in memory. `name` appears in messages, and its extension breaks ties.
    ///
    /// ```
    /// let graph = eigenlift::ReadOptions::default().parse("pipes.dot", b"graph { pump -- valve -- tank }")?;
    /// assert_eq!(graph.node_name(2), "tank");
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn parse(&self, name: &str, content: &[u8]) -> Result<Graph> {
        self.first_graph(name, content)?.into_graph(self.strict)
    }

    fn first_graph(&self, name: &str, content: &[u8]) -> Result<RawGraph> {
        let (mut first, mut count) = (None, 0);
        let read = || {
            let text = decode::text(name, content)?;
            let source = Source::new(name, &text, self);
            read_as(detect::format(&source)?, &source, &mut |graph| {
                count += 1;
                first.get_or_insert(graph);
            })
        };
        let (outcome, checksum) = rayon::join(read, || bytes::sha256(content));
        outcome?;
        let mut graph = first.ok_or_else(|| Error::input(name, None, "the file holds no graph"))?;
        if count > 1 {
            graph.notes.push(several_graphs(count).into());
        }
        graph.sha256 = Some(checksum);
        Ok(graph)
    }
}

pub(super) fn read_as(format: Format, source: &Source, sink: Sink) -> Result<()> {
    let sink = &mut |mut graph: RawGraph| {
        graph.format.get_or_insert(format.name());
        sink(graph);
    };
    match format {
        Format::EdgeList | Format::Csv | Format::Konect | Format::AdjacencyTable => table::read(source).map(sink),
        Format::AdjacencyList => table::read_neighbour_lists(source).map(sink),
        Format::MatrixMarket => matrix_market::read(source).map(sink),
        Format::Graph6 | Format::Sparse6 => graph6::read_first(source).map(sink),
        Format::Dimacs => dimacs::read(source).map(sink),
        Format::Metis => metis::read(source).map(sink),
        Format::Gexf => gexf::read(source).map(sink),
        Format::Json => json::read(source, sink),
        Format::Gml => gml::read(source, sink),
        Format::GraphMl => graphml::read(source, sink),
        Format::Pajek => pajek::read(source, sink),
        Format::Dot => dot::read(source, sink),
    }
}
