//! Writing a graph.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use super::source::quoted;
use super::table::OUR_EDGE_LIST;
use super::{Format, graph6_string};
use crate::graph::Graph;
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};
use crate::support::output::extension_among;

/// graph6 takes n²/12 bytes whatever the edges: 33 MB at this size.
const MAX_GRAPH6_NODES: usize = 20_000;
/// The extensions of the files that a graph can be written to.
pub(crate) const GRAPH_EXTENSIONS: &[&str] = &["edges", "edgelist", "txt", "mtx", "graphml", "g6"];

impl Format {
    /// The format in which [`GraphWriter`] should write a file of this name.
    ///
    /// ```
    /// use eigenlift::Format;
    /// assert_eq!(Format::for_output("out/ring.GraphML")?, Format::GraphMl);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn for_output(path: impl AsRef<Path>) -> Result<Self> {
        // `.txt` suggests no format to the readers, and is written as an edge list.
        Ok(Self::from_extension(extension_among(path.as_ref(), GRAPH_EXTENSIONS)?).unwrap_or(Self::EdgeList))
    }
}

/// A graph and a format that can hold it.
///
/// Edge lists and GraphML keep names and weights. Matrix Market keeps weights and numbers the nodes in order.
/// graph6 numbers them too, and refuses a weighted graph.
///
/// ```
/// use eigenlift::{Format, Graph, formats::GraphWriter};
///
/// let mut text = Vec::new();
/// GraphWriter::new(&Graph::family("complete:4", 0)?, Format::Graph6)?.write(&mut text)?;
/// assert_eq!(text, b"C~\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct GraphWriter<'a> {
    graph: &'a Graph,
    write: fn(&Graph, &mut dyn Write) -> io::Result<()>,
}

impl<'a> GraphWriter<'a> {
    /// Refuses a format that cannot be written, or that cannot hold this graph.
    pub fn new(graph: &'a Graph, format: Format) -> Result<Self> {
        let refused = |reason: Message| Err(Error::refused(format!("writing {format}"), reason));
        let write = match format {
            Format::Graph6 if graph.weights().is_some() => {
                return refused(message![
                    "the format has no weights; leave out ",
                    OptionName::Weighted.on(),
                    ", or choose another"
                ]);
            }
            Format::Graph6 if graph.node_count() > MAX_GRAPH6_NODES => {
                return refused(format!("the limit is {MAX_GRAPH6_NODES} nodes; write an edge list instead").into());
            }
            Format::EdgeList | Format::GraphMl if let Some(name) = unwritable_name(graph) => {
                return refused(
                    format!("the node name {} cannot be written; .mtx numbers the nodes", quoted(&name)).into(),
                );
            }
            Format::EdgeList => edge_list,
            Format::MatrixMarket => matrix_market,
            Format::GraphMl => graphml,
            Format::Graph6 => graph6,
            _ => return refused("graphs are written as edgelist, mtx, graphml or graph6".into()),
        };
        Ok(Self { graph, write })
    }

    /// Writes the whole file.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        (self.write)(self.graph, out)
    }
}

fn unwritable_name(graph: &Graph) -> Option<Cow<'_, str>> {
    let is_unwritable =
        |c: char| (c < ' ' && c != '\t' && c != '\n') || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}');
    (0..graph.node_count())
        .map(|node| graph.node_name(node))
        .find(|name| name.is_empty() || name.contains(is_unwritable))
}

fn end_line(graph: &Graph, edge: usize, out: &mut dyn Write) -> io::Result<()> {
    match graph.weights() {
        Some(weights) => writeln!(out, " {:?}", weights[edge]),
        None => writeln!(out),
    }
}

fn edge_list(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let field = |node| {
        let name = graph.node_name(node);
        let is_plain = name.starts_with(char::is_alphanumeric)
            && !name.contains(|c: char| c.is_whitespace() || "\",;".contains(c))
            && super::numbers::integer_written_as_float(&name).is_none();
        if is_plain { name } else { format!("\"{}\"", name.replace('"', "\"\"")).into() }
    };
    writeln!(out, "{OUR_EDGE_LIST} Nodes: {} Edges: {}", graph.node_count(), graph.edge_count())?;
    graph.edges().enumerate().try_for_each(|(edge, (i, j))| {
        write!(out, "{} {}", field(i), field(j))?;
        end_line(graph, edge, out)
    })
}

fn matrix_market(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let field = if graph.weights().is_some() { "real" } else { "pattern" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} symmetric")?;
    writeln!(out, "{0} {0} {1}", graph.node_count(), graph.edge_count())?;
    graph.edges().enumerate().try_for_each(|(edge, (i, j))| {
        write!(out, "{} {}", i.max(j) + 1, i.min(j) + 1)?;
        end_line(graph, edge, out)
    })
}

fn graphml(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    // A parser turns a bare tab or line end in an attribute into a space.
    let id = |node| quick_xml::escape::escape(graph.node_name(node)).replace('\t', "&#9;").replace('\n', "&#10;");
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    if graph.weights().is_some() {
        writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    (0..graph.node_count()).try_for_each(|node| writeln!(out, r#"    <node id="{}"/>"#, id(node)))?;
    for (edge, (i, j)) in graph.edges().enumerate() {
        write!(out, r#"    <edge source="{}" target="{}""#, id(i), id(j))?;
        match graph.weights() {
            Some(weights) => writeln!(out, r#"><data key="weight">{:?}</data></edge>"#, weights[edge])?,
            None => writeln!(out, "/>")?,
        }
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn graph6(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", graph6_string(graph))
}
