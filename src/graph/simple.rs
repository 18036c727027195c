//! The validated graph, and what can be looked up in it.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::adjacency::Adjacency;
use super::input::InputSummary;
use super::names::Names;
use crate::support::message::Message;

/// A simple, undirected, connected graph with at least one edge, and optional positive weights.
///
/// Nodes are numbered in the order that the input first names them, and edges in the order
/// that it first lists them. Entries `2e` and `2e + 1` of ADMM's state are the two ends of edge `e`.
/// A clone shares its memory with the original.
#[derive(Clone, Debug)]
pub struct Graph(pub(super) Arc<Parts>);

#[derive(Debug)]
pub(super) struct Parts {
    pub edges: Vec<[u32; 2]>,
    pub weights: Option<Vec<f64>>,
    pub degrees: Vec<f64>,
    /// The side of each node, if the graph is bipartite.
    pub sides: Option<Vec<bool>>,
    pub names: Names,
    pub input: InputSummary,
    pub messages: Vec<Message>,
    pub derived: Derived,
}

/// What is added later: notes on tables, and what follows from the other parts, which is found on first use.
#[derive(Debug, Default)]
pub(super) struct Derived {
    pub table_notes: std::sync::Mutex<Vec<String>>,
    adjacency: OnceLock<Adjacency>,
    pub even_cycle: OnceLock<bool>,
    degree_range: OnceLock<(f64, f64)>,
    most_neighbours: OnceLock<usize>,
    nodes_by_name: OnceLock<foldhash::HashMap<String, usize>>,
    notes: OnceLock<Vec<String>>,
}

impl Graph {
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

    /// As `find_node`, for a name in a user's table. A spreadsheet may have turned the id 7 into 7.0, and our own CSV
    /// files put an apostrophe before what looks like a formula.
    pub(crate) fn find_written_node(&self, name: &str) -> Option<usize> {
        let as_integer = name.trim_end_matches('0').strip_suffix('.').filter(|whole| whole.parse::<u64>().is_ok());
        [Some(name), name.strip_prefix('\''), as_integer].into_iter().flatten().find_map(|name| self.find_node(name))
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

    /// The weight of each edge, which is 1 if the graph is unweighted.
    pub(crate) fn edge_weights(&self) -> impl Iterator<Item = f64> + '_ {
        (0..self.edge_count()).map(|edge| self.weight(edge))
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

    /// The degree d of every node, if the graph is regular. Then L = d·(I − W).
    pub(crate) fn common_degree(&self) -> Option<f64> {
        let (least, most) = self.degree_range();
        (least == most).then_some(least)
    }

    pub(crate) fn sides(&self) -> Option<&[bool]> {
        self.0.sides.as_deref()
    }

    pub(crate) fn is_complete(&self) -> bool {
        2 * self.edge_count() == self.node_count() * (self.node_count() - 1)
    }

    /// Whether L, and so I − W, has only one eigenvalue besides 0, as a complete graph with equal weights does. Its
    /// computed extremes then differ by rounding alone, and that difference must not be reported as a rate.
    pub(crate) fn has_flat_spectrum(&self) -> bool {
        self.is_complete() && self.weights().is_none_or(|weights| weights.iter().all(|&weight| weight == weights[0]))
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

    /// The same graph with `nodes[k]` as its node `k`. `edges` and `weights` list its edges in the new numbers.
    pub(crate) fn renumbered(&self, nodes: &[u32], edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Self {
        let nodes = || nodes.iter().map(|&node| node as usize);
        Self(Arc::new(Parts {
            edges,
            weights,
            degrees: nodes().map(|node| self.0.degrees[node]).collect(),
            sides: self.sides().map(|sides| nodes().map(|node| sides[node]).collect()),
            names: self.0.names.select(nodes()),
            input: self.0.input.clone(),
            messages: self.0.messages.clone(),
            derived: Default::default(),
        }))
    }

    /// The neighbours of `node`, in the order of their edges.
    ///
    /// # Panics
    /// If `node` is not below [`node_count`](Self::node_count).
    pub fn neighbours(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.incident(node).map(|(neighbour, _)| neighbour)
    }

    /// Each neighbour of `node`, with the edge that leads there.
    pub(crate) fn incident(&self, node: usize) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        let end_nodes = self.end_nodes();
        self.adjacency().ends_at(node).iter().map(move |&end| (end_nodes[end as usize ^ 1] as usize, end as usize / 2))
    }

    /// The largest number of neighbours, whatever the weights.
    pub(crate) fn most_neighbours(&self) -> usize {
        match self.0.weights {
            None => self.degree_range().1 as usize,
            Some(_) => *self.0.derived.most_neighbours.get_or_init(|| self.adjacency().counts().max().unwrap_or(0)),
        }
    }
}
