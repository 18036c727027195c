//! The part of a graph that is small enough for the lifting to be drawn on it entry by entry.

use std::cmp::Reverse;

use crate::graph::Graph;

/// A matrix with more rows has no room for its numbers in one column of a journal.
const MAX_STATES: usize = 12;
/// The nodes taken from a graph that is too large to show whole.
const MAX_NODES: usize = 4;

/// A few connected nodes, with every one of their edge ends.
#[derive(Clone)]
pub(crate) struct Neighbourhood {
    /// The nodes' numbers in the graph, and their names. Everything else here numbers them by their place in these.
    pub nodes: Vec<usize>,
    pub names: Vec<String>,
    /// Sorted by node.
    pub states: Vec<State>,
}

/// An edge end, or several ends at one node whose edges all leave the neighbourhood.
#[derive(Clone)]
pub(crate) struct State {
    pub node: usize,
    /// The node at the edge's other end, if that is in the neighbourhood.
    pub neighbour: Option<usize>,
    pub ends: Vec<usize>,
}

impl Neighbourhood {
    /// The whole graph if it fits, or else the surroundings of a node of low degree.
    pub(crate) fn choose(graph: &Graph) -> Self {
        if 2 * graph.edge_count() <= MAX_STATES {
            return Self::of(graph, (0..graph.node_count()).collect());
        }
        let nodes = grown(graph, centre(graph));
        let mut smaller = (2..=nodes.len()).rev().map(|count| Self::of(graph, nodes[..count].to_vec()).pooled());
        smaller.find(|part| part.states.len() <= MAX_STATES).expect("two nodes have at most four states")
    }

    /// Each edge within the neighbourhood, once in each direction.
    pub(crate) fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        self.states.iter().filter_map(|state| Some((state.node, state.neighbour?)))
    }

    fn of(graph: &Graph, mut nodes: Vec<usize>) -> Self {
        nodes.sort_unstable();
        let mut states = Vec::new();
        for (place, &node) in nodes.iter().enumerate() {
            states.extend(graph.adjacency().ends_at(node).iter().map(|&end| {
                let other = graph.end_nodes()[end as usize ^ 1] as usize;
                State { node: place, neighbour: nodes.binary_search(&other).ok(), ends: vec![end as usize] }
            }));
        }
        states.sort_by_key(|state| (state.node, state.neighbour.is_none(), state.neighbour));
        Self { names: nodes.iter().map(|&node| graph.node_name(node).into_owned()).collect(), nodes, states }
    }

    /// Pools the outgoing ends of one node after another, the busiest first, until the states are few enough.
    fn pooled(mut self) -> Self {
        let leaves = |state: &State, node: usize| state.node == node && state.neighbour.is_none();
        let mut busiest: Vec<usize> = (0..self.nodes.len()).collect();
        busiest.sort_by_cached_key(|&node| Reverse(self.states.iter().filter(|state| leaves(state, node)).count()));
        for node in busiest {
            if self.states.len() > MAX_STATES {
                self.states.dedup_by(|next, kept| {
                    let joins = leaves(next, node) && leaves(kept, node);
                    kept.ends.extend(next.ends.iter().filter(|_| joins));
                    joins
                });
            }
        }
        self
    }
}

/// A node with three neighbours is the smallest that gives M_A negative entries, so one is preferred. Among equals,
/// the node whose surroundings come closest to filling the picture is taken.
fn centre(graph: &Graph) -> usize {
    let degree = |node: usize| graph.neighbours(node).len();
    let unfitness = |&node: &usize| {
        let ends = degree(node) + graph.neighbours(node).map(degree).sum::<usize>();
        (degree(node) < 3, degree(node).abs_diff(3), ends > MAX_STATES, ends.abs_diff(MAX_STATES))
    };
    (0..graph.node_count()).min_by_key(unfitness).expect("a graph has nodes")
}

/// `centre` and the nodes nearest to it, those of low degree first.
fn grown(graph: &Graph, centre: usize) -> Vec<usize> {
    let (mut nodes, mut visited) = (vec![centre], 0);
    while nodes.len() < MAX_NODES && visited < nodes.len() {
        let mut next: Vec<usize> = graph.neighbours(nodes[visited]).filter(|node| !nodes.contains(node)).collect();
        next.sort_by_key(|&node| graph.neighbours(node).len());
        nodes.extend(next.into_iter().take(MAX_NODES - nodes.len()));
        visited += 1;
    }
    nodes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_states_are_few_and_hold_every_end_of_their_nodes() {
        for name in ["path:2", "bowtie", "ring:20", "star:500", "complete:60", "grid:9x9", "hypercube:6", "er:80"] {
            let graph = Graph::family(name, 0).unwrap();
            let part = Neighbourhood::choose(&graph);
            assert!(part.states.len() <= MAX_STATES && part.links().count() >= 2 * (part.nodes.len() - 1), "{name}");
            for (place, &node) in part.nodes.iter().enumerate() {
                let own = part.states.iter().filter(|state| state.node == place).flat_map(|state| &state.ends);
                let mut ends: Vec<u32> = own.map(|&end| end as u32).collect();
                let mut expected = graph.adjacency().ends_at(node).to_vec();
                ends.sort_unstable();
                expected.sort_unstable();
                assert_eq!(ends, expected, "{name}");
            }
        }
    }
}
