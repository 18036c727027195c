//! The eigenvalues that set default parameters and predicted rates. Each is found once, when a method first asks for it.

use std::sync::OnceLock;

use crate::graph::{Graph, RawGraph};
use crate::linalg::native::symmetric_eigenvalues;
use crate::spectrum::modes::Pencil;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::theory::polynomials::Interval;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::admm_optimum;

/// Up to this many agents a dense eigenproblem takes about a second.
const DENSE_AGENTS: usize = 2000;

/// The matrix M by which a node weighs its differences from its neighbours.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Weights {
    /// I − W: the mean difference.
    Walk,
    /// The Laplacian with Metropolis weights.
    Metropolis,
}

pub(crate) struct Scales<'a> {
    pub spectra: &'a GraphSpectra,
    /// The solver that the caller asked for.
    pub solver: Solver,
    metropolis: OnceLock<GraphSpectra>,
    line: OnceLock<GraphSpectra>,
    line_signless_low: OnceLock<f64>,
    admm_optimum: OnceLock<Optimum>,
}

impl<'a> Scales<'a> {
    pub(crate) fn new(spectra: &'a GraphSpectra, solver: Solver) -> Self {
        let (metropolis, line, line_signless_low, admm_optimum) = Default::default();
        Self { spectra, solver, metropolis, line, line_signless_low, admm_optimum }
    }

    /// What to say about the eigenvalues so far that lack the promised accuracy.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let others = [("with Metropolis weights", &self.metropolis), ("on the line graph", &self.line)];
        let others = others
            .into_iter()
            .filter_map(|(place, spectra)| Some(format!("{place}, {}", spectra.get()?.unresolved()?)));
        self.spectra.unresolved().into_iter().chain(others).collect()
    }

    /// λ₂ and λ_max.
    pub(super) fn laplacian(&self) -> Result<Interval> {
        laplacian_span(self.spectra)
    }

    /// The least nonzero and the greatest eigenvalue of M.
    pub(super) fn span(&self, weights: Weights) -> Result<Interval> {
        if weights == Weights::Walk { walk_span(self.spectra) } else { laplacian_span(self.metropolis()?) }
    }

    /// M, as a pencil of a graph.
    pub(super) fn matrix(&self, weights: Weights) -> Result<(&GraphSpectra, Pencil)> {
        Ok(if weights == Weights::Walk {
            (self.spectra, Pencil::Walk)
        } else {
            (self.metropolis()?, Pencil::Laplacian)
        })
    }

    /// w₂ and w_max, of the line graph's Laplacian.
    pub(super) fn line(&self) -> Result<Interval> {
        laplacian_span(self.derived(&self.line, line_graph)?)
    }

    /// The least eigenvalue of the line graph's degrees plus its adjacency matrix.
    pub(super) fn line_signless_low(&self) -> Result<f64> {
        cached(&self.line_signless_low, || signless_low(self.derived(&self.line, line_graph)?)).copied()
    }

    pub(crate) fn admm_optimum(&self) -> Result<Optimum> {
        cached(&self.admm_optimum, || admm_optimum(self.spectra)).copied()
    }

    pub(super) fn metropolis(&self) -> Result<&GraphSpectra> {
        self.derived(&self.metropolis, metropolis_weights)
    }

    fn derived<'s>(
        &self,
        cell: &'s OnceLock<GraphSpectra>,
        make: fn(&Graph) -> Result<Graph>,
    ) -> Result<&'s GraphSpectra> {
        let GraphSpectra { graph, seed, progress, .. } = self.spectra;
        cached(cell, || Ok(GraphSpectra::new(&make(graph)?, self.solver, *seed, progress)))
    }
}

/// A top that is slightly too low can make a method diverge, so `high` must be an upper bound.
fn span(graph: &Graph, low: f64, high: f64) -> Interval {
    Interval { low, high: if graph.has_flat_spectrum() { low } else { high.max(low) } }
}

fn laplacian_span(spectra: &GraphSpectra) -> Result<Interval> {
    let (low, top) = (spectra.laplacian_low()?, spectra.laplacian_high()?);
    Ok(span(&spectra.graph, low.value, top.value + top.error))
}

fn walk_span(spectra: &GraphSpectra) -> Result<Interval> {
    let low = spectra.walk_gap()?.value;
    let bottom = (!spectra.graph.is_bipartite()).then(|| spectra.walk_bottom()).transpose()?;
    let margin = bottom.filter(|bottom| bottom.converged).map_or(0.0, |bottom| (bottom.value - bottom.error).max(0.0));
    Ok(span(&spectra.graph, low, 2.0 - margin))
}

/// The weight of a link is 1/(1 + the greater number of neighbours at its ends), whatever weights the graph has.
fn metropolis_weights(graph: &Graph) -> Result<Graph> {
    let neighbours = |node: usize| graph.neighbours(node).len();
    graph.with_weights(graph.edges().map(|(i, j)| ((1 + neighbours(i).max(neighbours(j))) as f64).recip()).collect())
}

/// The graph of the agents: edges are joined if they share a node.
fn line_graph(graph: &Graph) -> Result<Graph> {
    let mut raw = RawGraph::numbered("the line graph", graph.edge_count(), 0)?;
    for ends in (0..graph.node_count()).map(|node| graph.adjacency().ends_at(node)) {
        for (position, &end) in ends.iter().enumerate() {
            raw.edges.extend(ends[..position].iter().map(|&earlier| [earlier / 2, end / 2]));
        }
    }
    raw.into_graph(true)
}

/// On a large graph this is the lower bound d_min·(1 + ω̄), which keeps ADMM2's default step stable.
fn signless_low(spectra: &GraphSpectra) -> Result<f64> {
    let (graph, size) = (&spectra.graph, spectra.graph.node_count());
    if graph.is_bipartite() {
        return Ok(0.0);
    }
    if size > DENSE_AGENTS {
        return Ok(graph.degree_range().0 * spectra.walk_bottom()?.value);
    }
    let mut matrix = Pencil::Laplacian.symmetric_matrix(graph);
    matrix.entries_mut().iter_mut().for_each(|entry| *entry = entry.abs());
    Ok(symmetric_eigenvalues(matrix)?[0])
}
