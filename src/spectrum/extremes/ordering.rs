//! The graph renumbered so that neighbours lie close in memory.

use std::cmp::Reverse;
use std::iter::successors;
use std::sync::Arc;

use rayon::prelude::*;

use crate::graph::Graph;
use crate::linalg::iterative::Csr;
use crate::linalg::lists::CountingSort;

/// A node counts as a hub if it has more than n divided by this many neighbours.
const HUB_SHARE: usize = 16;
/// Up to this many hubs are numbered last, since a breadth-first search through a hub reaches distant nodes at once.
const MOST_HUBS: usize = 8;
/// A row is long if it has this many times the mean number of entries.
const LONG_ROW: usize = 8;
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
    /// A small world has no order that keeps neighbours close. If it has hubs, its nodes go by falling degree instead,
    /// so that the entries of a vector that are read most often share the cache.
    pub(crate) fn new(graph: &Graph) -> Self {
        let unit = graph.weights().map_or(1.0, |_| graph.degree_range().1.log2().floor().exp2());
        let (mut nodes, mut off_diagonal) = breadth_first(&neighbour_lists(graph, unit));
        if is_small_world_with_hubs(&off_diagonal) {
            let mut order: Vec<u32> = (0..nodes.len() as u32).collect();
            order.par_sort_by_key(|&row| Reverse(off_diagonal.span(row as usize).len()));
            (nodes, off_diagonal) =
                (order.iter().map(|&row| nodes[row as usize]).collect(), off_diagonal.permuted(&order));
        }
        let degrees = match graph.weights() {
            None => off_diagonal.starts.windows(2).map(|span| f64::from(span[1] - span[0])).collect(),
            Some(_) => nodes.par_iter().map(|&node| graph.degrees()[node as usize] / unit).collect(),
        };
        Self { nodes: Arc::new(nodes), off_diagonal: Arc::new(off_diagonal), degrees: Arc::new(degrees), unit }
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

/// Copies a vector on the rows to one on the nodes. `nodes` gives the node in each row, unless they are numbered alike.
pub(super) fn copy_to_nodes(on_rows: &[f64], nodes: Option<&[u32]>, on_nodes: &mut [f64]) {
    match nodes {
        Some(nodes) => nodes.iter().zip(on_rows).for_each(|(&node, &entry)| on_nodes[node as usize] = entry),
        None => on_nodes.copy_from_slice(on_rows),
    }
}

/// The adjacency matrix in the graph's own numbering.
fn neighbour_lists(graph: &Graph, unit: f64) -> Csr {
    let pairs = graph.edge_pairs().iter().copied();
    match graph.weights() {
        None => {
            let sort = CountingSort::with_counts(graph.degrees().iter().map(|&degree| degree as u32));
            Csr::symmetric(sort, pairs.map(|pair| (pair, 1.0)), false)
        }
        Some(weights) => {
            let sort = CountingSort::new(graph.node_count(), graph.end_nodes().iter().copied());
            Csr::symmetric(sort, pairs.zip(weights.iter().map(|weight| weight / unit)), true)
        }
    }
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

/// Whether a matrix in breadth-first order has at most log₂ n levels, and rows far longer than the mean.
fn is_small_world_with_hubs(matrix: &Csr) -> bool {
    let n = matrix.rows();
    let parent = |&row: &usize| matrix.row(row).map(|entry| entry.0).min().filter(|&parent| parent < row);
    // The middle row is not one of the hubs that are numbered last.
    let depth = successors(Some(n / 2), parent).take(n.ilog2() as usize + 1).count();
    let long_rows = (0..n).filter(|&row| matrix.span(row).len() * n > LONG_ROW * matrix.columns.len());
    depth <= n.ilog2() as usize && long_rows.count() > MOST_HUBS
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
