//! The graph renumbered so that neighbours lie close in memory, and the eigenproblems on it.

use std::sync::Arc;

use rayon::prelude::*;

use super::results::Extreme;
use crate::graph::Graph;
use crate::linalg::iterative::{Csr, Eigenproblem, SddMatrix};
use crate::spectrum::modes::Pencil;

/// A node counts as a hub if it has more than n divided by this many neighbours.
const HUB_SHARE: usize = 16;
/// Up to this many hubs are numbered last, since a breadth-first search through a hub reaches distant nodes at once.
const MOST_HUBS: usize = 8;
const UNSEEN: u32 = u32::MAX;

pub(crate) struct OrderedGraph {
    /// The node in each row.
    pub nodes: Arc<Vec<u32>>,
    pub off_diagonal: Arc<Csr>,
    pub degrees: Arc<Vec<f64>>,
    /// The power of two by which the weights were divided, so that no square overflows.
    pub unit: f64,
}

impl OrderedGraph {
    /// Numbers the nodes breadth first, from one with the fewest neighbours.
    pub(crate) fn new(graph: &Graph) -> Self {
        let unit = graph.weights().map_or(1.0, |_| graph.degree_range().1.log2().floor().exp2());
        let (nodes, off_diagonal) = breadth_first(&neighbour_lists(graph, unit));
        let degrees = match graph.weights() {
            None => off_diagonal.starts.windows(2).map(|span| f64::from(span[1] - span[0])).collect(),
            Some(_) => nodes.par_iter().map(|&node| graph.degrees()[node as usize] / unit).collect(),
        };
        Self { nodes: Arc::new(nodes), off_diagonal: Arc::new(off_diagonal), degrees: Arc::new(degrees), unit }
    }

    /// The problem whose least eigenvalues θ give the wanted ones: θ = μ for the lowest μ, θ = 2 − μ for the
    /// walk's highest, and θ = 2·d_max − μ for the Laplacian's highest.
    pub(super) fn problem(&self, pencil: Pencil, extreme: Extreme) -> Eigenproblem {
        let mut matrix = SddMatrix {
            off_diagonal: self.off_diagonal.clone(),
            sign: if extreme == Extreme::Lowest { 1.0 } else { -1.0 },
            excess: None,
            diagonal: self.degrees.clone(),
            singular: extreme == Extreme::Lowest,
        };
        if (pencil, extreme) == (Pencil::Laplacian, Extreme::Highest) {
            let most = self.degrees.iter().copied().fold(0.0, f64::max);
            matrix.excess = Some(Arc::new(self.degrees.iter().map(|degree| 2.0 * (most - degree)).collect()));
            matrix.diagonal = Arc::new(self.degrees.iter().map(|degree| 2.0 * most - degree).collect());
        }
        let ones = || vec![1.0; self.nodes.len()];
        let mut problem =
            Eigenproblem::new(matrix, if pencil == Pencil::Walk { self.degrees.clone() } else { Arc::new(ones()) });
        if extreme == Extreme::Lowest {
            problem.lock(ones());
        }
        problem
    }

    /// The graph with the rows as its node numbers, and its edges in the order of their later ends.
    pub(super) fn renumber(&self, graph: &Graph) -> Graph {
        let entries = || {
            let earlier = |row: usize| self.off_diagonal.row(row).filter(move |&(column, _)| column < row);
            (0..self.nodes.len()).flat_map(move |row| earlier(row).map(move |(column, weight)| (column, row, weight)))
        };
        let mut edges = Vec::with_capacity(graph.edge_count());
        entries().for_each(|(column, row, _)| edges.push([column as u32, row as u32]));
        let weights = graph.weights().map(|_| entries().map(|(.., weight)| weight * self.unit).collect());
        graph.renumbered(&self.nodes, edges, weights)
    }
}

/// The adjacency matrix in the graph's own numbering.
fn neighbour_lists(graph: &Graph, unit: f64) -> Csr {
    let (n, end_nodes) = (graph.node_count(), graph.end_nodes());
    let mut starts = vec![0u32; n + 1];
    match graph.weights() {
        None => starts.iter_mut().zip(graph.degrees()).for_each(|(count, &degree)| *count = degree as u32),
        Some(_) => end_nodes.iter().for_each(|&node| starts[node as usize] += 1),
    }
    (0..n).for_each(|node| starts[node + 1] += starts[node]);
    let mut columns = vec![0; end_nodes.len()];
    let mut weights = graph.weights().map(|_| vec![0.0; end_nodes.len()]);
    for (end, &node) in end_nodes.iter().enumerate().rev() {
        let place = &mut starts[node as usize];
        *place -= 1;
        columns[*place as usize] = end_nodes[end ^ 1];
        if let Some(weights) = &mut weights {
            weights[*place as usize] = graph.weight(end / 2) / unit;
        }
    }
    Csr { starts, columns, weights }
}

/// The nodes in their new order, and the adjacency matrix in that order.
fn breadth_first(old: &Csr) -> (Vec<u32>, Csr) {
    let n = old.rows();
    let count = |node: usize| old.span(node).len();
    let mut hubs: Vec<usize> = (0..n).filter(|&node| count(node) > (n / HUB_SHARE).max(HUB_SHARE)).collect();
    if hubs.len() > MOST_HUBS {
        hubs.clear();
    }
    let mut rows = vec![UNSEEN; n];
    hubs.iter().zip(n - hubs.len()..).for_each(|(&hub, row)| rows[hub] = row as u32);
    let mut roots = (0..n).min_by_key(|&node| count(node)).into_iter().chain(0..n);
    let (mut nodes, mut starts) = (Vec::with_capacity(n), Vec::with_capacity(n + 1));
    let mut columns = Vec::with_capacity(old.columns.len());
    starts.push(0);
    for row in 0..n {
        if row == nodes.len() {
            match roots.find(|&node| rows[node] == UNSEEN) {
                Some(root) => _ = number(root as u32, &mut rows, &mut nodes),
                None => nodes.extend(hubs.iter().map(|&hub| hub as u32)),
            }
        }
        let neighbours = &old.columns[old.span(nodes[row] as usize)];
        columns.extend(neighbours.iter().map(|&node| number(node, &mut rows, &mut nodes)));
        starts.push(columns.len() as u32);
    }
    let reorder =
        |weights: &Vec<f64>| nodes.iter().flat_map(|&node| &weights[old.span(node as usize)]).copied().collect();
    let weights = old.weights.as_ref().map(reorder);
    (nodes, Csr { starts, columns, weights })
}

/// The row of a node, which is the next free one if it has none yet.
#[inline(always)]
fn number(node: u32, rows: &mut [u32], nodes: &mut Vec<u32>) -> u32 {
    let row = &mut rows[node as usize];
    if *row == UNSEEN {
        *row = nodes.len() as u32;
        nodes.push(node);
    }
    *row
}
