//! Graphs from edges, matrices and families that are already in memory.

use super::edge_list::EdgeList;
use super::families;
use super::raw::RawGraph;
use super::simple::Graph;
use crate::support::error::{Error, Result};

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
        let (name, edges) = ("edges".to_owned(), edges.into_iter().collect());
        let graph = EdgeList { name, node_count, edges, weights, ..EdgeList::default() }.into_graph(false)?;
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
}
