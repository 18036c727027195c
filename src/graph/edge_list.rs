//! A graph as a program holds it in memory, read by the same rules as a file.

use std::sync::Arc;

use super::input::InputSummary;
use super::names::Names;
use super::raw::RawGraph;
use super::simple::Graph;
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};

/// Nodes and edges before they are made simple and connected. Start from the default and set fields.
///
/// ```
/// let mut list = eigenlift::EdgeList::default();
/// (list.name, list.node_count, list.edges) = ("pipes".to_owned(), 3, vec![(2, 0), (0, 2)]);
/// list.names = Some(["pump", "spare", "tank"].map(str::to_owned).to_vec());
/// assert!(list.clone().into_graph(true).is_err());
/// let graph = list.into_graph(false)?;
/// assert_eq!((&*graph.node_name(1), graph.notes().len()), ("tank", 2));
/// # Ok::<(), eigenlift::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EdgeList {
    /// What messages and reports call the graph.
    pub name: String,
    /// The number of nodes, with those that have no edge.
    pub node_count: usize,
    /// A name for each node. By default they are called 0, 1, 2, …
    pub names: Option<Vec<String>>,
    /// The two nodes of each edge, each below `node_count`.
    pub edges: Vec<(usize, usize)>,
    /// A finite and positive weight for each edge.
    pub weights: Option<Vec<f64>>,
    /// Whether the caller's graph has weights that are left out here. The graph then says so in a note.
    pub ignored_weights: bool,
    /// Further changes that the caller has made to its graph, in words.
    pub notes: Vec<String>,
    /// What was first read, if this list is a stored copy of a [`Graph`].
    pub input: Option<InputSummary>,
}

impl EdgeList {
    /// Drops loops, merges repeats and keeps the largest component, whose nodes and edges stay in their order.
    /// With `strict`, the need for any of these is an error.
    pub fn into_graph(self, strict: bool) -> Result<Graph> {
        let mut raw = RawGraph::numbered(&self.name, self.node_count, 0)?;
        if let Some(node) = self.edges.iter().map(|&(i, j)| i.max(j)).find(|&node| node >= self.node_count) {
            return Err(Error::argument("a node", node, format!("below the node count {}", self.node_count)));
        }
        require_length("names", self.names.as_deref(), self.node_count, "node")?;
        require_length("weights", self.weights.as_deref(), self.edges.len(), "edge")?;
        raw.edges = self.edges.into_iter().map(|(i, j)| [i as u32, j as u32]).collect();
        raw.weights = self.weights;
        if let Some(names) = self.names {
            raw.names = Names::text(names);
        }
        raw.notes = self.notes.iter().map(|note| Message::parse(note)).collect();
        if self.ignored_weights {
            raw.notes.push(ignored_weights());
        }
        let mut graph = raw.into_graph(strict)?;
        if let Some(input) = self.input {
            Arc::get_mut(&mut graph.0).expect("a new graph has one owner").input = input;
        }
        Ok(graph)
    }
}

/// The note on a graph whose weights were not asked for.
pub(crate) fn ignored_weights() -> Message {
    message!["ignored the edge weights; ", OptionName::Weighted.on(), " uses them"]
}

fn require_length<T>(what: &str, list: Option<&[T]>, length: usize, owner: &str) -> Result<()> {
    match list.filter(|list| list.len() != length) {
        Some(list) => {
            Err(Error::argument(format!("the number of {what}"), list.len(), format!("{length}, one for each {owner}")))
        }
        None => Ok(()),
    }
}
