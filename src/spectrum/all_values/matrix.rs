//! The symmetric matrix of a pencil, in the form that each method takes.

use std::sync::Arc;

use super::quotient::Quotient;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::band::Band;
use crate::linalg::bracket::Enclosed;
use crate::linalg::iterative::{Eigenproblem, SddMatrix};
use crate::linalg::vector::sums_by;
use crate::spectrum::extremes::OrderedGraph;
use crate::spectrum::modes::Pencil;
use crate::support::error::{Error, Result};

/// M^(−1/2)·L·M^(−1/2), which is symmetric and has the pencil's eigenvalues.
pub(super) struct Normalised<'a> {
    pub graph: &'a Graph,
    /// The diagonal of M.
    masses: Vec<f64>,
    /// No eigenvalue is above it.
    pub ceiling: f64,
    /// Whether the spectrum is symmetric about 1, as that of a bipartite graph's walk is.
    pub is_mirrored: bool,
}

impl<'a> Normalised<'a> {
    pub(super) fn new(graph: &'a Graph, pencil: Pencil) -> Self {
        let masses = (0..graph.node_count()).map(|node| pencil.mass(graph, node)).collect();
        Self {
            graph,
            masses,
            ceiling: pencil.ceiling(graph),
            is_mirrored: pencil == Pencil::Walk && graph.is_bipartite(),
        }
    }

    /// The same matrix on the vectors that are constant on each cell.
    pub(super) fn on(self, quotient: &'a Quotient) -> Self {
        let mut masses = vec![0.0; quotient.graph.node_count()];
        quotient.cells.iter().zip(&self.masses).for_each(|(&cell, mass)| masses[cell] += mass);
        Self { graph: &quotient.graph, masses, ..self }
    }

    pub(super) fn diagonal(&self, node: usize) -> f64 {
        self.graph.degrees()[node] / self.masses[node]
    }

    pub(super) fn off_diagonal(&self, edge: usize) -> f64 {
        let [a, b] = self.graph.edge_pairs()[edge].map(|node| self.masses[node as usize]);
        -self.graph.weight(edge) / (a * b).sqrt()
    }

    /// The pencil as the iterative solvers take it, and the unit of its eigenvalues.
    pub(super) fn eigenproblem(&self) -> (Eigenproblem, f64) {
        let OrderedGraph { nodes, off_diagonal, degrees, unit } = OrderedGraph::new(self.graph);
        let masses = nodes.iter().map(|&node| self.masses[node as usize] * self.ceiling / unit).collect();
        (Eigenproblem::new(SddMatrix::laplacian(off_diagonal, degrees), Arc::new(masses)), self.ceiling)
    }

    /// The lower triangle.
    pub(super) fn dense(&self) -> Dense {
        let mut matrix = Dense::zeros(self.masses.len(), self.masses.len());
        (0..self.masses.len()).for_each(|node| matrix[(node, node)] = self.diagonal(node));
        self.graph
            .edges()
            .enumerate()
            .for_each(|(edge, (i, j))| matrix[(i.max(j), i.min(j))] = self.off_diagonal(edge));
        matrix
    }

    /// The lower half of the band, with node i in row `rows[i]`.
    pub(super) fn band(&self, rows: &[u32], width: usize) -> Band {
        let mut band = Band::zeros(rows.len(), width);
        let mut put = |i: u32, j: u32, value: f64| band.part(i.max(j) as usize, i.min(j) as usize, 1)[0] = value;
        rows.iter().enumerate().for_each(|(node, &row)| put(row, row, self.diagonal(node)));
        self.graph.edges().enumerate().for_each(|(edge, (i, j))| put(rows[i], rows[j], self.off_diagonal(edge)));
        band
    }

    /// The block with a row for each node of the larger side, and a column for each of the smaller.
    pub(super) fn between_sides(&self) -> Dense {
        let (sides, mut sizes) = (self.graph.sides().expect("only a bipartite graph has this method"), [0, 0]);
        let place = |&side: &bool| {
            sizes[usize::from(side)] += 1;
            sizes[usize::from(side)] - 1
        };
        let places: Vec<usize> = sides.iter().map(place).collect();
        let mut block = Dense::zeros(sizes[0].max(sizes[1]), sizes[0].min(sizes[1]));
        for (edge, (i, j)) in self.graph.edges().enumerate() {
            let (row, column) = if sides[i] == (sizes[1] > sizes[0]) { (i, j) } else { (j, i) };
            block[(places[row], places[column])] = self.off_diagonal(edge);
        }
        block
    }

    /// The eigenvalues must sum to the trace, and their squares to the trace of the square.
    pub(super) fn confirm_by_traces(&self, values: &[Enclosed]) -> Result<()> {
        let graph = self.graph;
        let [trace, on_diagonal] =
            sums_by(graph.node_count(), |node| [self.diagonal(node), self.diagonal(node).powi(2)]);
        let [off_diagonal] = sums_by(graph.edge_count(), |edge| [2.0 * self.off_diagonal(edge).powi(2)]);
        let [sum, squares, error, squares_error] = sums_by(values.len(), |index| {
            let Enclosed { value, error } = values[index];
            [value, value * value, error, error * (2.0 * value.abs() + error)]
        });
        let agree = |found: f64, known: f64, error: f64| (found - known).abs() <= error + 128.0 * f64::EPSILON * known;
        if error.is_finite() && agree(sum, trace, error) && agree(squares, on_diagonal + off_diagonal, squares_error) {
            return Ok(());
        }
        Err(Error::not_converged("the search for all eigenvalues", "they do not add up to the traces of the matrix"))
    }
}
