//! The validated graph (simple, undirected, connected), its structure, and the built-in families.

mod adjacency;
mod circulations;
mod components;
mod conductance;
mod cycles;
mod families;
mod names;
mod raw;
mod summary;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

pub(crate) use adjacency::{Adjacency, SpanningTree};
pub(crate) use circulations::{Circulations, Symmetry};
pub(crate) use families::{erdos_renyi, family_in_path, is_family};
pub(crate) use names::{NameList, Names};
pub(crate) use raw::{MAX_EDGES, MAX_NODES, RawGraph};
pub use summary::{GraphInfo, GraphSummary, InputSummary};

use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// A simple, undirected, connected graph with at least one edge, and optional positive weights.
///
/// Nodes are numbered in the order that the input first names them, and edges in the order
/// that it first lists them. Entries `2e` and `2e + 1` of ADMM's state are the two ends of edge `e`.
/// A clone shares its memory with the original.
#[derive(Clone, Debug)]
pub struct Graph(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    edges: Vec<[u32; 2]>,
    weights: Option<Vec<f64>>,
    degrees: Vec<f64>,
    /// The side of each node, if the graph is bipartite.
    sides: Option<Vec<bool>>,
    names: Names,
    input: InputSummary,
    messages: Vec<Message>,
    derived: Derived,
}

/// What follows from the other parts. Each is found on first use.
#[derive(Debug, Default)]
struct Derived {
    adjacency: OnceLock<Adjacency>,
    even_cycle: OnceLock<bool>,
    degree_range: OnceLock<(f64, f64)>,
    most_neighbours: OnceLock<usize>,
    nodes_by_name: OnceLock<foldhash::HashMap<String, usize>>,
    notes: OnceLock<Vec<String>>,
}

impl Graph {
    /// Builds a graph from pairs of node ids. Ids are names, so gaps in them are not nodes.
    /// As with a file, loops are dropped, repeats merged and the largest component kept;
    /// [`notes`](Self::notes) lists each such change.
    ///
    /// ```
    /// let triangle = eigenlift::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(triangle.node_count(), 3);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn from_edges(edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self> {
        RawGraph::from_ids(edges, None)?.into_graph(false)
    }

    /// As [`from_edges`](Self::from_edges), with a finite and positive weight on each edge.
    ///
    /// ```
    /// let path = eigenlift::Graph::from_weighted_edges([(0, 1, 2.5), (1, 2, 0.5)])?;
    /// assert_eq!(path.weights(), Some(&[2.5, 0.5][..]));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn from_weighted_edges(edges: impl IntoIterator<Item = (usize, usize, f64)>) -> Result<Self> {
        let (ends, weights): (Vec<_>, Vec<_>) = edges.into_iter().map(|(i, j, weight)| ((i, j), weight)).unzip();
        RawGraph::from_ids(ends, Some(weights))?.into_graph(false)
    }

    /// Builds a graph whose node `i` is the caller's `i`, for each `i` below `node_count`. `weights` has one entry for
    /// each edge. Loops are dropped and repeats merged. A graph that is not connected is refused, because keeping one
    /// component would renumber its nodes.
    ///
    /// ```
    /// let path = eigenlift::Graph::from_numbered_edges(3, [(2, 0), (0, 1)], None)?;
    /// assert_eq!(path.degrees(), [2.0, 1.0, 1.0]);
    /// assert!(eigenlift::Graph::from_numbered_edges(4, [(2, 0), (0, 1)], None).is_err());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn from_numbered_edges(
        node_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        weights: Option<Vec<f64>>,
    ) -> Result<Self> {
        let mut raw = RawGraph::numbered("edges", node_count, 0)?;
        for (i, j) in edges {
            if i.max(j) >= node_count {
                return Err(Error::argument("a node", i.max(j), format!("below the node count {node_count}")));
            }
            raw.edges.push([i as u32, j as u32]);
        }
        if let Some(count) = weights.as_ref().map(Vec::len).filter(|&count| count != raw.edges.len()) {
            return Err(Error::argument(
                "the number of weights",
                count,
                format!("{}, one for each edge", raw.edges.len()),
            ));
        }
        let graph = RawGraph { weights, ..raw }.into_graph(false)?;
        match graph.0.input.components {
            1 => Ok(graph),
            components => Err(Error::argument("the number of components", components, "1")),
        }
    }

    /// Builds a graph from a square adjacency matrix. A nonzero entry in either direction
    /// is an edge. With `weighted`, the entries off the diagonal are the weights.
    ///
    /// ```
    /// let path = sprs::CsMat::new((3, 3), vec![0, 1, 2, 2], vec![1, 2], vec![1.0, 1.0]);
    /// assert_eq!(eigenlift::Graph::from_adjacency(&path, false)?.edge_count(), 2);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn from_adjacency(matrix: &sprs::CsMat<f64>, weighted: bool) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        if rows != columns {
            return Err(Error::argument("an adjacency matrix", format!("{rows} × {columns}"), "square"));
        }
        let mut raw = RawGraph::numbered("matrix", rows, 0)?;
        let entries = || matrix.iter().filter(|(value, _)| **value != 0.0);
        raw.edges = entries().map(|(_, (i, j))| [i as u32, j as u32]).collect();
        raw.weights = weighted.then(|| entries().map(|(value, _)| *value).collect());
        raw.into_graph(false)
    }

    /// Builds a member of a family, such as `ring:20`, `grid:30x40`, `regular:500,8` or `bowtie`.
    /// Only the random families use `seed`.
    ///
    /// ```
    /// assert_eq!(eigenlift::Graph::family("hypercube:4", 0)?.edge_count(), 32);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn family(specification: &str, seed: u64) -> Result<Self> {
        families::build(specification, seed)
    }

    /// The number of nodes, n.
    pub fn node_count(&self) -> usize {
        self.0.degrees.len()
    }

    /// The number of edges, m.
    pub fn edge_count(&self) -> usize {
        self.0.edges.len()
    }

    /// The two nodes of each edge, in order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + '_ {
        self.0.edges.iter().map(|&[i, j]| (i as usize, j as usize))
    }

    /// The weight of each edge, if the graph is weighted.
    pub fn weights(&self) -> Option<&[f64]> {
        self.0.weights.as_deref()
    }

    /// What the input calls this node.
    ///
    /// # Panics
    /// If `node` is not below [`node_count`](Self::node_count).
    pub fn node_name(&self, node: usize) -> Cow<'_, str> {
        assert!(node < self.node_count(), "node {node} is out of range");
        self.0.names.get(node)
    }

    /// The node that the input calls `name`, unless it was left out with its component.
    ///
    /// ```
    /// let star = eigenlift::Graph::from_edges([(70, 5), (70, 9)])?;
    /// let hub = star.find_node("70").unwrap();
    /// assert_eq!(star.degrees()[hub], 2.0);
    /// assert_eq!(star.neighbours(hub).map(|node| star.node_name(node)).collect::<Vec<_>>(), ["5", "9"]);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn find_node(&self, name: &str) -> Option<usize> {
        // Going backwards lets the first of two nodes with one name win.
        let index = || (0..self.node_count()).rev().map(|node| (self.node_name(node).into_owned(), node)).collect();
        self.0.derived.nodes_by_name.get_or_init(index).get(name).copied()
    }

    /// Each change that made the input simple and connected, in words.
    pub fn notes(&self) -> &[String] {
        self.0.derived.notes.get_or_init(|| self.messages().iter().map(Message::to_string).collect())
    }

    /// The same notes, for a client that words the options in them itself.
    pub fn messages(&self) -> &[Message] {
        &self.0.messages
    }

    /// Whether the input had loops, repeated edges or further components.
    pub(crate) fn was_changed(&self) -> bool {
        self.0.input.loops_dropped + self.0.input.repeats_merged > 0 || self.0.input.components > 1
    }

    /// The file or family that the graph came from.
    pub(crate) fn name(&self) -> &str {
        &self.0.input.name
    }

    pub(crate) fn edge_pairs(&self) -> &[[u32; 2]] {
        &self.0.edges
    }

    /// The node at each of the 2m edge ends.
    pub(crate) fn end_nodes(&self) -> &[u32] {
        self.0.edges.as_flattened()
    }

    pub(crate) fn weight(&self, edge: usize) -> f64 {
        self.0.weights.as_ref().map_or(1.0, |weights| weights[edge])
    }

    /// The degree of each node: the sum of its edges' weights, or else their number.
    pub fn degrees(&self) -> &[f64] {
        &self.0.degrees
    }

    /// The least and greatest weighted degree.
    pub(crate) fn degree_range(&self) -> (f64, f64) {
        let range = || self.degrees().iter().fold((f64::INFINITY, 0f64), |(low, high), &d| (low.min(d), high.max(d)));
        *self.0.derived.degree_range.get_or_init(range)
    }

    pub(crate) fn sides(&self) -> Option<&[bool]> {
        self.0.sides.as_deref()
    }

    pub(crate) fn is_bipartite(&self) -> bool {
        self.0.sides.is_some()
    }

    /// m − n + 1, the number of independent cycles.
    pub(crate) fn cycle_rank(&self) -> usize {
        self.edge_count() + 1 - self.node_count()
    }

    /// Neighbour lists, built on first use.
    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.0.derived.adjacency.get_or_init(|| Adjacency::new(self.node_count(), &self.0.edges))
    }
}
