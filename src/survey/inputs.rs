//! The graphs of all inputs, one after another.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::Files;
use crate::formats::{Collection, Graph6Lines, ReadOptions, decode_line, graph6_string};
use crate::graph::{EdgeList, Graph, family_in_path};
use crate::support::error::{Error, Result};

/// Up to this size a graph from a stream is named by its graph6 code, which has n²/12 characters.
const MAX_CODED_NODES: usize = 200;

/// A source of graphs for [`Options::run_inputs`](super::Options::run_inputs).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A file of any format, a folder, a family, or `-` for standard input.
    Path(PathBuf),
    /// A graph in memory. Results call it by its graph6 code if it is small and unweighted, and else by its name.
    Edges(Box<EdgeList>),
}

impl Input {
    pub(super) fn paths(paths: &[impl AsRef<Path>]) -> Vec<Self> {
        paths.iter().map(|path| Self::Path(path.as_ref().to_owned())).collect()
    }
}

/// One graph, or one failure to read.
pub(super) enum Item {
    /// A line of graph6 or sparse6, left for the thread that judges it to decode.
    Line {
        input: Arc<str>,
        number: u64,
        code: Vec<u8>,
    },
    Read {
        label: String,
        graph: Result<Box<Graph>>,
    },
}

impl Item {
    fn read(label: String, graph: Result<Graph>) -> Self {
        Self::Read { label, graph: graph.map(Box::new) }
    }

    /// An upper bound on the number of edges. Each character of a code holds six bits.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Line { code, .. } => 6 * code.len(),
            Self::Read { graph, .. } => graph.as_ref().map_or(0, |graph| graph.edge_count()),
        }
    }

    /// The graph's code, or its file's name without the folders, so that the key is the same wherever the file is kept.
    pub(super) fn key(&self) -> &[u8] {
        match self {
            Self::Line { code, .. } => code,
            Self::Read { label, .. } => label.rsplit(std::path::is_separator).next().unwrap_or(label).as_bytes(),
        }
    }

    /// Gives the label that results use for the graph, and the graph itself.
    pub(super) fn open(self, strict: bool) -> (String, Result<Graph>) {
        match self {
            Self::Read { label, graph } => (label, graph.map(|graph| *graph)),
            Self::Line { input, number, code } => {
                let graph = decode_line(&input, number, &code).and_then(|raw| raw.into_graph(strict));
                match graph {
                    Ok(graph) if graph.node_count() <= MAX_CODED_NODES => (graph6_string(&graph), Ok(graph)),
                    _ => (format!("{input}:{number}"), graph.map_err(|error| on_line(error, number))),
                }
            }
        }
    }
}

fn on_line(error: Error, number: u64) -> Error {
    match error {
        Error::Input { name, message, .. } => Error::input(name, Some(number), message),
        other => other,
    }
}

pub(super) fn items<'a>(inputs: &'a [Input], reading: &'a ReadOptions) -> impl Iterator<Item = Item> + 'a {
    inputs.iter().flat_map(|input| match input {
        Input::Path(path) => items_under(path, reading),
        Input::Edges(list) => {
            let graph = list.clone().into_graph(reading.strict);
            let coded =
                graph.as_ref().ok().filter(|graph| graph.node_count() <= MAX_CODED_NODES && list.weights.is_none());
            Box::new([Item::read(coded.map_or_else(|| list.name.clone(), graph6_string), graph)].into_iter())
        }
    })
}

fn items_under<'a>(path: &Path, reading: &'a ReadOptions) -> Box<dyn Iterator<Item = Item> + 'a> {
    Box::new(Files::new(&[path]).flat_map(|(path, listed)| {
        let opened = listed.and_then(|()| items_of(&path, reading));
        opened.unwrap_or_else(|error| Box::new([Item::read(path.display().to_string(), Err(error))].into_iter()))
    }))
}

fn items_of(path: &Path, reading: &ReadOptions) -> Result<Box<dyn Iterator<Item = Item>>> {
    let (name, strict) = (path.display().to_string(), reading.strict);
    if family_in_path(path).is_some() {
        return Ok(Box::new([Item::read(name, reading.open(path))].into_iter()));
    }
    Ok(match reading.open_all(path)? {
        Collection::Lines(lines) => Box::new(line_items(lines)),
        Collection::Graphs(graphs) => {
            let several = graphs.len() > 1;
            Box::new(graphs.into_iter().zip(1..).map(move |(mut raw, position)| {
                if several {
                    raw.name = format!("{}#{position}", raw.name);
                }
                Item::read(raw.name.clone(), raw.into_graph(strict))
            }))
        }
    })
}

fn line_items(lines: Graph6Lines) -> impl Iterator<Item = Item> {
    let input: Arc<str> = lines.name().into();
    lines.map(move |line| match line {
        Ok((number, code)) => Item::Line { input: input.clone(), number, code },
        Err(error) => Item::read(input.to_string(), Err(error)),
    })
}
