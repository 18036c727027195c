//! Graph files in and out. `docs/input.md` states the formats, the reading rules and the limits.

mod builder;
mod bytes;
mod collection;
mod decode;
mod detect;
mod dimacs;
mod dot;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod interner;
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod numbers;
mod pajek;
mod source;
mod table;
mod write;
mod xml;

use std::path::Path;

pub(crate) use collection::{Collection, Graph6Lines, read_named};
pub use format::Format;
pub(crate) use graph6::{decode_line, graph6_string};
pub use matrix::{read_matrix, write_matrix};
pub(crate) use table::{Row, read_rows};
pub use write::GraphWriter;

use crate::graph::{Graph, RawGraph, family_in_path};
use crate::support::error::{Error, Result};
use crate::support::progress::Progress;
use source::Source;

/// How deep brackets, elements and subgraphs may nest.
const MAX_DEPTH: usize = 200;

/// Takes each graph of a file as its reader finishes it.
type Sink<'a> = &'a mut dyn FnMut(RawGraph);

/// How to read a graph.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detecting it from the content.
    pub format: Option<Format>,
    /// Use the edge weights.
    pub weighted: bool,
    /// The column or attribute that holds the weights, in place of the usual names.
    pub weight_name: Option<String>,
    /// Whether the first row of a table is a header, in place of judging by its content.
    pub header: Option<bool>,
    /// The two columns of a table that hold an edge's ends, each by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// The ASCII character between a table's columns. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// Refuse a graph that is not simple and connected as it stands.
    pub strict: bool,
    /// The seed of the random families.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
}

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

fn several_graphs(count: usize) -> String {
    format!("used the first of {count} graphs in the file; `survey` uses them all")
}

fn read_as(format: Format, source: &Source, sink: Sink) -> Result<()> {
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
