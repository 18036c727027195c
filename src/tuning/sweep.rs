//! ADMM's rate on many graphs at many parameters, for one eigensolve on each graph.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::optimum::{admm_gap, admm_optimum};
use super::rounds::{RoundCounter, check_tolerance};
use crate::graph::Graph;
use crate::linalg::native::SerialBlas;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::parameters::{AdmmParameters, check_parameter};
use crate::support::progress::Progress;

/// A graph with more nodes is solved alone, by all threads, because its solve may need much memory.
const LARGE_GRAPH: usize = 1000;

/// The parameters of a [`sweep`]. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The values of ρ. With none, each graph takes its tuned value.
    pub rho: Vec<f64>,
    /// The values of γ, likewise. Each is paired with each ρ.
    pub gamma: Vec<f64>,
    /// Also counts the worst-case rounds that shrink the error by this factor.
    pub tolerance: Option<f64>,
    /// How eigenvalues are measured.
    pub solver: Solver,
    /// The seed of the eigensolvers.
    pub seed: u64,
    /// Counts the graphs.
    pub progress: Progress,
}

/// ADMM on one graph at one ρ and γ.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SweepRow {
    /// The graph's position among those given.
    pub graph: usize,
    /// Its δ = 1 − ω*.
    pub walk_gap: f64,
    /// The penalty ρ.
    pub rho: f64,
    /// The relaxation γ.
    pub gamma: f64,
    /// 1 − τ, where τ is the rate. It is not positive if the iteration does not converge.
    pub gap: f64,
    /// The worst-case rounds, if a tolerance was given and is ever met.
    pub rounds: Option<u64>,
    /// False if an eigenvalue behind these numbers was not resolved.
    pub converged: bool,
}

/// The rates that the formula predicts from each graph's extreme eigenvalues, as in [`Tuning::given`](crate::Tuning::given).
/// The rows go by graph, then by ρ, then by γ. Small graphs are solved in parallel, and nothing is proved.
///
/// ```
/// let graphs = [eigenlift::Graph::family("complete:4", 0)?, eigenlift::Graph::family("ring:20", 0)?];
/// let mut options = eigenlift::SweepOptions::default();
/// options.rho = vec![0.5, 1.0, 2.0];
/// let rows = eigenlift::sweep(&graphs, &options)?;
/// assert!(rows.len() == 6 && (rows[2].gap - 2.0 / 3.0).abs() < 1e-12);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn sweep(graphs: &[Graph], options: &SweepOptions) -> Result<Vec<SweepRow>> {
    options.rho.iter().try_for_each(|&rho| check_parameter("rho", rho))?;
    options.gamma.iter().try_for_each(|&gamma| check_parameter("gamma", gamma))?;
    options.tolerance.map(check_tolerance).transpose()?;
    let count = [graphs.len(), options.rho.len().max(1), options.gamma.len().max(1)].map(|length| length as f64);
    let bytes = 3.0 * size_of::<SweepRow>() as f64 * count.iter().product::<f64>();
    require_memory(bytes, "the sweep", "take fewer graphs or parameters at a time")?;

    let done = AtomicU64::new(0);
    let solve = |&(position, graph): &(usize, &Graph)| {
        let rows = rows_of(position, graph, options).map_err(|error| match error {
            Error::Refused { .. } => Error::refused(graph.name(), error),
            other => other,
        })?;
        options.progress.step("graphs", done.fetch_add(1, Ordering::Relaxed) + 1, Some(graphs.len() as u64))?;
        Ok(rows)
    };
    let (small, large): (Vec<_>, Vec<_>) =
        graphs.iter().enumerate().partition(|(_, graph)| graph.node_count() <= LARGE_GRAPH);
    let serial = SerialBlas::new();
    let mut parts = small.par_iter().map(solve).collect::<Result<Vec<_>>>()?;
    drop(serial);
    parts.extend(large.iter().map(solve).collect::<Result<Vec<_>>>()?);
    parts.sort_by_key(|rows| rows[0].graph);
    Ok(parts.concat())
}

fn rows_of(position: usize, graph: &Graph, options: &SweepOptions) -> Result<Vec<SweepRow>> {
    let spectra = GraphSpectra::new(graph, options.solver, options.seed, &options.progress.silent());
    // Rounds are counted on every eigenvalue, which the usual solver finds.
    if options.tolerance.is_none() {
        spectra.try_walk_values_alone()?;
    }
    let (walk_gap, optimum) = (spectra.walk_gap()?.value, admm_optimum(&spectra)?);
    let counter =
        options.tolerance.map(|tolerance| RoundCounter::new(&spectra, options.solver, tolerance)).transpose()?;
    let or_tuned = |values: &[f64], tuned: f64| if values.is_empty() { vec![tuned] } else { values.to_vec() };
    let (gammas, mut rows) = (or_tuned(&options.gamma, optimum.parameters.gamma), Vec::new());
    for rho in or_tuned(&options.rho, optimum.parameters.rho) {
        for &gamma in &gammas {
            options.progress.check()?;
            let parameters = AdmmParameters { rho, gamma };
            let gap = admm_gap(&spectra, parameters, optimum)?;
            let rounds =
                counter.as_ref().filter(|_| gap > 0.0).and_then(|counter| counter.rounds_if_countable(parameters));
            rows.push(SweepRow { graph: position, walk_gap, rho, gamma, gap, rounds, converged: true });
        }
    }
    let converged = spectra.unresolved().is_none();
    rows.iter_mut().for_each(|row| row.converged = converged);
    Ok(rows)
}
