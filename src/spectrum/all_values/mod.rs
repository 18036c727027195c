//! Every eigenvalue of W or L with no vectors, by whichever method is predicted to be quickest.

mod matrix;
mod plan;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use self::matrix::Normalised;
use self::plan::{DENSE_BAND, Method, Plan, counted_places, mirrored};
use super::extremes::Estimate;
use super::modes::{Mode, Pencil};
use super::symbolic::SymbolicCache;
use crate::graph::Graph;
use crate::linalg::band::Band;
use crate::linalg::native::singular_values;
use crate::linalg::sparse::{Enclosed, InertiaCounter};
use crate::support::cache::cached;
use crate::support::error::{Error, Result};
use crate::support::memory::{available_bytes, require_memory};
use crate::support::message::{OptionName, message};
use crate::support::progress::Progress;
use crate::support::text::grouped;

/// A longer run is refused, unless the graph is small enough for a dense solver with vectors to fit in memory.
const MOST_SECONDS: f64 = 900.0;

pub(super) struct AllValues {
    symbolics: Arc<SymbolicCache>,
    /// Each limit in seconds that has been asked about, and whether it is met.
    limits: Mutex<Vec<(f64, bool)>>,
    /// By pencil.
    values: [OnceLock<Vec<Mode>>; 2],
}

impl AllValues {
    /// Does no work yet.
    pub(super) fn new(symbolics: &Arc<SymbolicCache>) -> Self {
        Self { symbolics: symbolics.clone(), limits: Mutex::default(), values: Default::default() }
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.symbolics.graph
    }

    /// Whether the values of either pencil are predicted to take no longer than this. It depends on no clock.
    pub(super) fn take_at_most(&self, seconds: f64) -> Result<bool> {
        let limits = || self.limits.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, is_met)) = limits().iter().find(|(limit, _)| *limit == seconds) {
            return Ok(is_met);
        }
        // Only the slower pencil matters. That is L, whose spectrum is never symmetric, unless it is read from W's.
        let slower = if self.graph().common_degree().is_some() { Pencil::Walk } else { Pencil::Laplacian };
        let is_met = Plan::new(&self.symbolics, slower, seconds)?.seconds <= seconds;
        limits().push((seconds, is_met));
        Ok(is_met)
    }

    /// Every mode by rising value. Its `residual` bounds the error of its value.
    pub(super) fn get(&self, pencil: Pencil) -> Result<&[Mode]> {
        let compute = || match (pencil, self.graph().common_degree()) {
            (Pencil::Laplacian, Some(degree)) => {
                let alternating =
                    self.graph().is_bipartite().then_some(Mode { value: 2.0, complement: 0.0, residual: 0.0 });
                let scaled = |mode: &Mode| Mode {
                    value: degree * mode.value,
                    complement: degree * mode.complement,
                    residual: degree * (mode.residual + 4.0 * f64::EPSILON),
                };
                Ok(self.get(Pencil::Walk)?.iter().chain(&alternating).map(scaled).collect())
            }
            _ => self.compute(pencil),
        };
        cached(&self.values[pencil as usize], compute).map(Vec::as_slice)
    }

    fn compute(&self, pencil: Pencil) -> Result<Vec<Mode>> {
        let SymbolicCache { graph, progress, .. } = &*self.symbolics;
        let Plan { method, seconds, bytes } = Plan::new(&self.symbolics, pencil, MOST_SECONDS)?;
        let request = format!("every eigenvalue on {} nodes", grouped(graph.node_count()));
        let remedy = || message!["use ", OptionName::Solver.to("extremal")];
        require_memory(bytes, request.clone(), remedy())?;
        if seconds > MOST_SECONDS && 24.0 * (graph.node_count() as f64).powi(2) > available_bytes() {
            return Err(Error::refused(
                request,
                message![format!("would take over {} minutes; ", MOST_SECONDS / 60.0), remedy()],
            ));
        }
        progress.stage(if pencil == Pencil::Walk { "all eigenvalues of W" } else { "all eigenvalues of L" })?;
        all_values(graph, pencil, &method, progress)
    }
}

/// Replaces the lowest value and its copies by `estimate`, which has more digits, if the two agree within their errors.
/// With `mirror`, the highest values become 2 − `estimate` likewise.
pub(super) fn sharpen_lowest(modes: &mut [Mode], estimate: Estimate, mirror: bool) {
    for index in 0..modes.len() / 2 {
        let (mode, change) = (modes[index], (modes[index].value - estimate.value).abs());
        // Values that are all smaller than their errors overlap without being copies, so a copy must agree relatively.
        let is_copy = mode.value <= estimate.value || change <= 1e-6 * estimate.value;
        if !estimate.converged || change > mode.residual || !(index == 0 || is_copy) {
            break;
        }
        let residual = if index == 0 { estimate.error.min(mode.residual + change) } else { mode.residual + change };
        let (value, complement) = (estimate.value, 2.0 - estimate.value);
        modes[index] = Mode { value, complement, residual };
        if mirror {
            modes[modes.len() - 1 - index] = Mode { value: complement, complement: value, residual };
        }
    }
}

fn all_values(graph: &Graph, pencil: Pencil, method: &Method, progress: &Progress) -> Result<Vec<Mode>> {
    let matrix = Normalised::new(graph, pencil);
    let n = graph.node_count();
    // The reductions are backward stable, and the errors of their n sweeps add as a random walk does.
    let error = 8.0 * (n as f64).sqrt() * f64::EPSILON * matrix.ceiling;
    let stable = |values: Vec<f64>| values.into_iter().skip(1).map(|value| Enclosed { value, error }).collect();
    let mut found: Vec<Enclosed> = match method {
        Method::Counting(symbolic) => {
            let counter = InertiaCounter::new(
                symbolic,
                |node| matrix.diagonal(node),
                |edge| matrix.off_diagonal(edge),
                matrix.ceiling,
            );
            counter.eigenvalues(counted_places(graph, pencil), progress)?
        }
        Method::Band { rows, width } => stable(matrix.band(rows, *width).eigenvalues(progress)?),
        Method::Sides => stable(singular_values(matrix.between_sides())?.iter().map(|value| 1.0 - value).collect()),
        Method::Dense => stable(Band::similar_to(pencil.symmetric_matrix(graph), DENSE_BAND)?.eigenvalues(progress)?),
    };

    // Rounding must not put a tiny eigenvalue below 0.
    let mode = |&Enclosed { value, error }: &Enclosed| {
        let value = value.max(0.0);
        Mode { value, complement: (2.0 - value).max(0.0), residual: error }
    };
    let modes: Vec<Mode> = if mirrored(graph, pencil).is_some() {
        // The eigenvalues ω come in pairs ±ω, and those that no pair accounts for are 0.
        found.truncate(n / 2 - 1);
        let lower = || found.iter().map(|half| mode(&Enclosed { value: half.value.min(1.0), ..*half }));
        let zeros = std::iter::repeat_n(mode(&Enclosed { value: 1.0, error: 0.0 }), n - 2 - 2 * found.len());
        let upper = lower().rev().map(|mode| Mode { value: mode.complement, complement: mode.value, ..mode });
        lower().chain(zeros).chain(upper).collect()
    } else {
        found.iter().map(mode).collect()
    };
    matrix.confirm_by_traces(&modes)?;
    Ok(modes)
}
