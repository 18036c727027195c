//! The facts about a graph that head every report.

use std::sync::{MutexGuard, PoisonError};

use serde::Serialize;

use super::{Graph, InputSummary, ReadAs};
use crate::support::message::Message;
use crate::support::text::grouped;

/// The graph that was analysed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GraphSummary {
    /// The number of nodes, n.
    pub nodes: usize,
    /// The number of edges, m.
    pub edges: usize,
    /// Whether it has no cycle of odd length.
    pub bipartite: bool,
    /// Whether it has a cycle of even length.
    pub even_cycle: bool,
    /// Whether edge weights were used.
    pub weighted: bool,
    /// Each change made to the input, in words.
    pub notes: Vec<String>,
    /// The same notes, with the options in them typed.
    #[serde(skip)]
    pub(crate) messages: Vec<Message>,
    /// What was read.
    pub input: InputSummary,
}

/// The structure of a graph, found with no eigenvalue.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GraphInfo {
    /// Sizes, notes and origin.
    pub graph: GraphSummary,
    /// The choices with which the file was read.
    pub read_as: ReadAs,
    /// The first five edges, by the names of their nodes.
    pub first_edges: Vec<[String; 2]>,
    /// The least degree; weighted if the graph is.
    pub min_degree: f64,
    /// The mean degree.
    pub mean_degree: f64,
    /// The greatest degree.
    pub max_degree: f64,
    /// The number of independent cycles, m − n + 1.
    pub independent_cycles: usize,
}

impl GraphSummary {
    /// The graph's size and kind, in a phrase.
    pub(crate) fn describe(&self) -> String {
        let kind = match (self.edges < self.nodes, self.bipartite, self.even_cycle) {
            (true, ..) => "a tree",
            (_, true, _) => "bipartite",
            (.., true) => "has an even cycle",
            _ => "odd cycles only",
        };
        let weighted = if self.weighted { " weighted" } else { "" };
        let plural = if self.edges == 1 { "" } else { "s" };
        format!("{} nodes, {}{weighted} edge{plural}, {kind}", grouped(self.nodes), grouped(self.edges))
    }

    /// The same, for a reader who does not see the notes: it says so if the input had further components.
    pub(crate) fn describe_analysed(&self) -> String {
        match self.input.components {
            1 => self.describe(),
            count => format!("{} (the largest of {} components)", self.describe(), grouped(count)),
        }
    }
}

impl Graph {
    /// Sizes, degrees and cycle structure.
    ///
    /// ```
    /// let info = eigenlift::Graph::family("bowtie", 0)?.info();
    /// assert_eq!((info.independent_cycles, info.graph.even_cycle), (2, false));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn info(&self) -> GraphInfo {
        let (min_degree, max_degree) = self.degree_range();
        let mean_degree = self.0.degrees.iter().sum::<f64>() / self.node_count() as f64;
        let first_edges =
            self.edges().take(5).map(|(i, j)| [i, j].map(|node| self.node_name(node).into_owned())).collect();
        GraphInfo {
            graph: self.summary(),
            read_as: self.0.input.read_as.clone(),
            first_edges,
            min_degree,
            mean_degree,
            max_degree,
            independent_cycles: self.cycle_rank(),
        }
    }

    /// What the readers of tables on this graph's nodes, such as [`read_positions`](crate::read_positions), have had to
    /// say since the last call: the columns that they ignored.
    pub fn take_table_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.table_notes())
    }

    pub(crate) fn table_notes(&self) -> MutexGuard<'_, Vec<String>> {
        self.0.derived.table_notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn summary(&self) -> GraphSummary {
        GraphSummary {
            nodes: self.node_count(),
            edges: self.edge_count(),
            bipartite: self.is_bipartite(),
            even_cycle: self.has_even_cycle(),
            weighted: self.0.weights.is_some(),
            notes: self.notes().to_vec(),
            messages: self.messages().to_vec(),
            input: self.0.input.clone(),
        }
    }
}
