//! Every eigenvalue of W or L with no vectors, by whichever method is predicted to be quickest.

mod matrix;
mod plan;
mod quotient;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use self::matrix::Normalised;
use self::plan::{DENSE_BAND, Method, Plan, counted_places, lanczos_seconds};
use self::quotient::Quotient;
use super::extremes::Estimate;
use super::modes::{Mode, Pencil};
use super::symbolic::SymbolicCache;
use crate::graph::Graph;
use crate::linalg::band::Band;
use crate::linalg::bracket::Enclosed;
use crate::linalg::iterative::whole::{Outlook, eigenvalues};
use crate::linalg::native::{singular_values, with_serial_blas};
use crate::linalg::sparse::InertiaCounter;
use crate::support::cache::cached;
use crate::support::error::{Error, Result};
use crate::support::memory::{available_bytes, require_memory};
use crate::support::message::{OptionName, message};
use crate::support::progress::Progress;
use crate::support::text::grouped;

/// A longer run is refused, unless the graph is small enough for a dense solver with vectors to fit in memory.
const MOST_SECONDS: f64 = 900.0;
/// Lanczos may fail, so it is tried only if it is predicted to take under this share of the next method's time. It gives
/// up once it has taken as long as that method would, or `PATIENCE` times its own prediction.
const LANCZOS_SHARE: f64 = 0.7;
const PATIENCE: f64 = 3.0;
/// To find a few eigenvalues by counting takes as long as this many do among thousands. The schedule must be built, and
/// the passes follow one another with most lanes empty.
const COUNTING_OVERHEAD: usize = 600;
/// No method is quick enough on more nodes than this times the root of its seconds, unless nearly all of them merge.
/// The quotient is not worth finding there.
const NODES_IN_A_SECOND: f64 = 40_000.0;

pub(super) struct AllValues {
    symbolics: Arc<SymbolicCache>,
    quotient: OnceLock<Option<(Quotient, SymbolicCache)>>,
    /// Each pencil and limit in seconds that has been asked about, and whether it is met.
    limits: Mutex<Vec<((Pencil, f64), bool)>>,
    /// For each pencil, the quotient's values, if Lanczos was tried and found them.
    by_lanczos: [OnceLock<Option<Vec<Enclosed>>>; 2],
    /// For each pencil, the graph's.
    values: [OnceLock<Vec<Mode>>; 2],
}

impl AllValues {
    /// Does no work yet.
    pub(super) fn new(symbolics: &Arc<SymbolicCache>) -> Self {
        let (quotient, limits, by_lanczos, values) = Default::default();
        Self { symbolics: symbolics.clone(), quotient, limits, by_lanczos, values }
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.symbolics.graph
    }

    /// Whether the values are predicted to take no longer than this. It depends on no clock. If only Lanczos is that
    /// quick, it is run here, since it may fail.
    pub(super) fn take_at_most(&self, pencil: Pencil, seconds: f64) -> Result<bool> {
        let pencil = if self.graph().common_degree().is_some() { Pencil::Walk } else { pencil };
        let limits = || self.limits.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, is_met)) = limits().iter().find(|(limit, _)| *limit == (pencil, seconds)) {
            return Ok(is_met);
        }
        if self.graph().node_count() as f64 > NODES_IN_A_SECOND * seconds.sqrt() {
            return Ok(false);
        }
        let (matrix, symbolics) = self.reduced(pencil)?;
        let is_met = Plan::new(symbolics, &matrix, seconds)?.seconds <= seconds
            || (lanczos_seconds(&matrix, self.graph(), pencil) <= seconds && self.by_lanczos(pencil)?.is_some());
        limits().push(((pencil, seconds), is_met));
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

    fn quotient(&self) -> Result<Option<&(Quotient, SymbolicCache)>> {
        let with_symbolics = |quotient: Quotient| {
            let symbolics = SymbolicCache::new(&quotient.graph, &self.symbolics.progress);
            (quotient, symbolics)
        };
        cached(&self.quotient, || Ok(Quotient::new(self.graph())?.map(with_symbolics))).map(Option::as_ref)
    }

    /// What the methods work on: the quotient, if there is one.
    fn reduced(&self, pencil: Pencil) -> Result<(Normalised<'_>, &SymbolicCache)> {
        let whole = Normalised::new(self.graph(), pencil);
        Ok(match self.quotient()? {
            Some((quotient, symbolics)) => (whole.on(quotient), symbolics),
            None => (whole, &self.symbolics),
        })
    }

    fn by_lanczos(&self, pencil: Pencil) -> Result<Option<&Vec<Enclosed>>> {
        let attempt = || {
            let (matrix, symbolics) = self.reduced(pencil)?;
            let seconds = lanczos_seconds(&matrix, self.graph(), pencil);
            if seconds > MOST_SECONDS {
                return Ok(None);
            }
            match Plan::new(symbolics, &matrix, seconds / LANCZOS_SHARE)?.seconds {
                other if seconds < LANCZOS_SHARE * other => {
                    by_lanczos(&matrix, symbolics, seconds, other.min(PATIENCE * seconds))
                }
                _ => Ok(None),
            }
        };
        cached(&self.by_lanczos[pencil as usize], attempt).map(Option::as_ref)
    }

    fn compute(&self, pencil: Pencil) -> Result<Vec<Mode>> {
        let found = self.by_lanczos(pencil)?.cloned().map_or_else(|| self.by_plan(pencil), Ok)?;
        let remainder = self.quotient()?.map(|(quotient, _)| quotient.remainder(self.graph(), pencil)).transpose()?;
        modes(&Normalised::new(self.graph(), pencil), [found, remainder.unwrap_or_default()].concat())
    }

    fn by_plan(&self, pencil: Pencil) -> Result<Vec<Enclosed>> {
        let (SymbolicCache { graph, progress, .. }, (matrix, symbolics)) = (&*self.symbolics, self.reduced(pencil)?);
        let Plan { method, seconds, bytes } = Plan::new(symbolics, &matrix, MOST_SECONDS)?;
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
        by_method(&matrix, &method, &[], progress)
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

/// This and `by_method` give every eigenvalue but the 0 of the constants, in ascending order. A run that has taken the
/// `expected` seconds leaves the last values to counting if that is quicker, as it is in a tight cluster on a mesh.
/// `None` if the two cannot find them all within the `limit`.
fn by_lanczos(
    matrix: &Normalised,
    symbolics: &SymbolicCache,
    expected: f64,
    limit: f64,
) -> Result<Option<Vec<Enclosed>>> {
    let ((problem, unit), progress) = (matrix.eigenproblem(), &symbolics.progress);
    let counting = |missing: usize, seconds: f64| -> Result<_> {
        Ok(Plan::counting(symbolics, missing + COUNTING_OVERHEAD, seconds)?
            .filter(|plan| plan.bytes <= available_bytes()))
    };
    let goes_on = |Outlook { spent, next, missing }| {
        Ok(spent + next <= limit && (spent < expected || counting(missing, spent)?.is_none()))
    };
    let scaled = |Enclosed { value, error }| Enclosed { value: unit * value, error: unit * error };
    let mut found =
        Vec::from_iter(with_serial_blas(|| eigenvalues(&problem, goes_on, progress))?.into_iter().map(scaled));
    let missing = matrix.graph.node_count() - 1 - found.len();
    if missing > 0 {
        let Some(plan) = counting(missing, limit)? else { return Ok(None) };
        found = by_method(matrix, &plan.method, &found, progress)?;
    }
    Ok(Some(found).filter(|values| matrix.confirm_by_traces(values).is_ok()))
}

fn by_method(matrix: &Normalised, method: &Method, known: &[Enclosed], progress: &Progress) -> Result<Vec<Enclosed>> {
    let n = matrix.graph.node_count();
    // The reductions are backward stable, and the errors of their n sweeps add as a random walk does.
    let error = 8.0 * (n as f64).sqrt() * f64::EPSILON * matrix.ceiling;
    let stable = |values: Vec<f64>| values.into_iter().skip(1).map(|value| Enclosed { value, error }).collect();
    let found: Vec<Enclosed> = match method {
        Method::Counting(symbolic) => {
            let (diagonal, off_diagonal) = (|node| matrix.diagonal(node), |edge| matrix.off_diagonal(edge));
            InertiaCounter::new(symbolic, diagonal, off_diagonal, matrix.ceiling).eigenvalues(
                counted_places(matrix),
                known,
                progress,
            )?
        }
        Method::Band { rows, width } => stable(matrix.band(rows, *width).eigenvalues(progress)?),
        Method::Sides => stable(singular_values(matrix.between_sides())?.iter().map(|value| 1.0 - value).collect()),
        Method::Dense => stable(Band::similar_to(matrix.dense(), DENSE_BAND)?.eigenvalues(progress)?),
    };
    Ok(if matrix.is_mirrored { mirrored(found, n) } else { found })
}

/// The whole list from its lower half. The eigenvalues ω come in pairs ±ω, and those that no pair accounts for are 0.
fn mirrored(mut lower: Vec<Enclosed>, nodes: usize) -> Vec<Enclosed> {
    let exactly = |value: f64| Enclosed { value, error: 0.0 };
    lower.truncate(nodes / 2 - 1);
    lower.iter_mut().for_each(|half| half.value = half.value.min(1.0));
    let upper = lower.iter().rev().map(|half| Enclosed { value: 2.0 - half.value, ..*half });
    let zeros = std::iter::repeat_n(exactly(1.0), nodes - 2 - 2 * lower.len());
    lower.iter().copied().chain(zeros).chain(upper).chain([exactly(2.0)]).collect()
}

/// The modes that have these eigenvalues of `matrix`, which the traces must confirm.
fn modes(matrix: &Normalised, mut found: Vec<Enclosed>) -> Result<Vec<Mode>> {
    found.sort_by(|a, b| a.value.total_cmp(&b.value));
    // Rounding must not put a tiny eigenvalue below 0.
    found.iter_mut().for_each(|found| found.value = found.value.max(0.0));
    if matrix.is_mirrored {
        found = mirrored(found, matrix.graph.node_count());
    }
    matrix.confirm_by_traces(&found)?;
    found.truncate(found.len() - usize::from(matrix.is_mirrored));
    let mode = |(found, opposite): (&Enclosed, &Enclosed)| {
        let complement = if matrix.is_mirrored { opposite.value } else { (2.0 - found.value).max(0.0) };
        Mode { value: found.value, complement, residual: found.error }
    };
    Ok(found.iter().zip(found.iter().rev()).map(mode).collect())
}
