//! The failure of one link, or of one node with all its links.

use crate::graph::Graph;
use crate::support::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Failure {
    Link(usize),
    Node(usize),
}

impl Failure {
    /// The edges that it takes out.
    pub(super) fn edges(self, graph: &Graph) -> Vec<usize> {
        match self {
            Self::Link(edge) => vec![edge],
            Self::Node(node) => graph.incident(node).map(|(_, edge)| edge).collect(),
        }
    }

    /// What is left, which must be connected.
    pub(super) fn remains(self, graph: &Graph) -> Result<Graph> {
        let (gone_edge, gone_node) = match self {
            Self::Link(edge) => (Some(edge), None),
            Self::Node(node) => (None, Some(node)),
        };
        let kept = || {
            graph
                .edges()
                .enumerate()
                .filter(|&(edge, (i, j))| Some(edge) != gone_edge && ![Some(i), Some(j)].contains(&gone_node))
        };
        let number = |node: usize| node - usize::from(gone_node.is_some_and(|gone| node > gone));
        let weights = graph.weights().map(|weights| kept().map(|(edge, _)| weights[edge]).collect());
        let nodes = graph.node_count() - usize::from(gone_node.is_some());
        Graph::from_numbered_edges(nodes, kept().map(|(_, (i, j))| (number(i), number(j))), weights)
    }
}
