//! Graphs as Python holds them: before they are checked, and after.

use eigenlift::{EdgeList, Remedy};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::failure::Failure;

/// Nodes and edges as the caller gave them.
#[pyclass(frozen, module = "eigenlift._native")]
pub struct Edges(pub EdgeList);

#[pymethods]
impl Edges {
    /// `ends` holds the two nodes of each edge. `origin` is what `Graph.origin` gave, for a graph that was pickled.
    #[new]
    #[expect(clippy::too_many_arguments, reason = "one for each field of an edge list")]
    fn new(
        py: Python<'_>,
        name: String,
        node_count: usize,
        names: Option<Vec<String>>,
        ends: PyBuffer<i64>,
        weights: Option<PyBuffer<f64>>,
        ignored_weights: bool,
        notes: Vec<String>,
        origin: Option<&str>,
    ) -> PyResult<Self> {
        let mut list = EdgeList::default();
        (list.name, list.node_count, list.names) = (name, node_count, names);
        (list.ignored_weights, list.notes) = (ignored_weights, notes);
        list.edges = pairs(&ends.to_vec(py)?);
        list.weights = weights.map(|weights| weights.to_vec(py)).transpose()?;
        list.input =
            origin.map(serde_json::from_str).transpose().map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self(list))
    }

    /// Builds the graph on the calling thread, which suits a small one.
    fn build(&self, strict: bool) -> PyResult<Graph> {
        Ok(Graph(self.0.clone().into_graph(strict).map_err(Failure::from)?))
    }
}

/// Pairs up node numbers. A negative one wraps round to a number past every node, which the library refuses.
pub fn pairs(indices: &[i64]) -> Vec<(usize, usize)> {
    indices.chunks_exact(2).map(|pair| (pair[0] as usize, pair[1] as usize)).collect()
}

/// The library's graph: simple and connected.
#[pyclass(frozen, module = "eigenlift._native")]
pub struct Graph(pub eigenlift::Graph);

#[pymethods]
impl Graph {
    fn size(&self) -> (usize, usize) {
        (self.0.node_count(), self.0.edge_count())
    }

    fn dropped_nodes(&self) -> usize {
        self.0.info().graph.input.nodes - self.0.node_count()
    }

    fn names(&self) -> Vec<String> {
        (0..self.0.node_count()).map(|node| self.0.node_name(node).into_owned()).collect()
    }

    /// The node at each of the 2m edge ends, as 64-bit integers.
    fn ends<'py>(&self, py: Python<'py>) -> Bound<'py, PyByteArray> {
        let bytes: Vec<u8> =
            self.0.edges().flat_map(|(i, j)| [i, j]).flat_map(|node| (node as i64).to_ne_bytes()).collect();
        PyByteArray::new(py, &bytes)
    }

    fn weights<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyByteArray>> {
        let bytes: Vec<u8> = self.0.weights()?.iter().flat_map(|weight| weight.to_ne_bytes()).collect();
        Some(PyByteArray::new(py, &bytes))
    }

    /// The changes that were made to the input, worded for a Python caller.
    fn warnings(&self) -> Vec<String> {
        self.0.messages().iter().map(|message| message.worded(Remedy::keyword)).collect()
    }

    fn take_table_notes(&self) -> Vec<String> {
        self.0.take_table_notes()
    }

    /// The notes and, as JSON, the summary of what was read: all that a copy needs beside the edges and the names.
    fn origin(&self) -> (Vec<String>, String) {
        let info = self.0.info();
        let mut input = serde_json::json!(info.graph.input);
        input["read_as"] = serde_json::json!(info.read_as);
        (info.graph.notes, input.to_string())
    }
}
