//! The front of the solver: one eigenvalue, one eigenvector, or the first several.

use std::sync::{Arc, Mutex, PoisonError};

use super::dense;
use super::ordering::copy_to_nodes;
use super::pair_search::{Controls, StepLimits};
use super::reduction::Reduction;
use super::results::{Estimate, Extreme, ExtremeModes};
use super::tolerance::GREATEST_RESIDUAL;
use super::workspace::Workspace;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::native::with_serial_blas;
use crate::operators::rounding;
use crate::spectrum::modes::{Modes, Pencil};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;

/// The vectors of further copies of the last eigenvalue may hold this many numbers in all.
const COPY_ENTRIES: usize = 1 << 23;
/// The least and the greatest limit on the number of those copies.
pub(super) const COPIES: (usize, usize) = (32, 256);

/// Finds extreme eigenvalues on demand, and keeps the work that later requests can reuse, even after a cancellation.
/// The pencil asked about must have at least one mode.
pub(crate) struct ExtremeSolver {
    graph: Graph,
    pub(super) controls: Controls,
    workspace: Arc<Mutex<Option<Workspace>>>,
    /// If `graph` is numbered as the rows of the workspace's matrices are, the graph that it was renumbered from.
    /// Every workspace is made from that one, since ordering the copy again would give other rows.
    original: Option<Graph>,
}

impl ExtremeSolver {
    /// Does no work yet.
    pub(crate) fn new(graph: &Graph, seed: u64, progress: Progress) -> Self {
        let controls = Controls { seed, limits: StepLimits::default(), progress };
        Self { graph: graph.clone(), controls, workspace: Arc::default(), original: None }
    }

    /// A copy of the graph in which neighbours have close numbers, so that passes over it stay in the cache.
    pub(crate) fn renumbered_graph(&self) -> Result<Graph> {
        assert!(self.original.is_none());
        self.with_workspace(|workspace| Ok(workspace.ordering.renumber(&self.graph)))
    }

    /// The solver for that copy. The two share all their work, and give the same values.
    pub(crate) fn for_renumbered(&self, graph: &Graph) -> Self {
        Self {
            graph: graph.clone(),
            controls: self.controls.clone(),
            workspace: self.workspace.clone(),
            original: Some(self.graph.clone()),
        }
    }

    /// The eigenvalue alone, which can be quicker than with its vector.
    pub(crate) fn value(&self, pencil: Pencil, extreme: Extreme) -> Result<Estimate> {
        if dense::suits(&self.graph, 1) {
            return dense::value(&self.graph, pencil, extreme);
        }
        self.with_workspace(|workspace| {
            Reduction::new(&self.graph, pencil, extreme, &self.controls).estimate(workspace)
        })
    }

    /// One eigenvector of the extreme eigenvalue.
    pub(crate) fn outermost(&self, pencil: Pencil, extreme: Extreme) -> Result<ExtremeModes> {
        if dense::suits(&self.graph, 1) {
            return dense::outermost(&self.graph, pencil, extreme);
        }
        let reduction = Reduction::new(&self.graph, pencil, extreme, &self.controls);
        self.with_workspace(|workspace| {
            let converged = reduction.value(workspace, 0, 1)?.converged;
            self.modes(workspace, &reduction, 1, [converged, false])
        })
    }

    /// A vector whose Rayleigh quotient for the walk is within a hundredth of δ, which is all that a sweep cut needs.
    /// It can cost far less than the eigenvector.
    pub(crate) fn slow_vector(&self) -> Result<Vec<f64>> {
        let from_lanczos = |workspace: &mut Workspace| {
            let Some(on_rows) = workspace.rough_slow_vector(&self.controls)? else { return Ok(None) };
            let mut vector = vec![0.0; on_rows.len()];
            copy_to_nodes(&on_rows, self.original.is_none().then_some(&workspace.ordering.nodes[..]), &mut vector);
            Ok(Some(vector))
        };
        let rough = if dense::suits(&self.graph, 1) { None } else { self.with_workspace(from_lanczos)? };
        rough.map_or_else(|| Ok(self.outermost(Pencil::Walk, Extreme::Lowest)?.found.vectors.column(0).to_vec()), Ok)
    }

    /// A quick lower bound on δ, which is 0 unless the gap is wide.
    pub(crate) fn least_walk_gap(&self) -> Result<f64> {
        self.with_workspace(|workspace| workspace.least_walk_gap(&self.controls))
    }

    /// The first `count` modes (or all, if there are fewer) with none missed, then every further copy of the last.
    /// It ends early at a mode that does not converge, and at a limit on the copies.
    pub(crate) fn several(&self, pencil: Pencil, extreme: Extreme, count: usize) -> Result<ExtremeModes> {
        let (n, available) = (self.graph.node_count(), pencil.mode_count(&self.graph));
        let count = count.clamp(1, available);
        if dense::suits(&self.graph, count) {
            return dense::several(&self.graph, pencil, extreme, count);
        }
        let most = count + (COPY_ENTRIES / n).clamp(COPIES.0, COPIES.1);
        require_memory(16.0 * most as f64 * n as f64, format!("finding {count} eigenvectors"), "ask for fewer")?;
        let reduction = Reduction::new(&self.graph, pencil, extreme, &self.controls);
        self.with_workspace(|workspace| {
            let (mut taken, mut converged) = (0, true);
            let last_group_whole = loop {
                if taken == available || !converged {
                    break converged;
                }
                let next = reduction.value(workspace, taken, count)?;
                converged = next.converged;
                if taken >= count {
                    let last = reduction.value(workspace, count - 1, count)?;
                    let distinct = next.value > last.value && !next.overlaps(last);
                    if distinct || !converged || taken == most {
                        break distinct && converged;
                    }
                }
                taken += 1;
            };
            self.modes(workspace, &reduction, taken, [converged, last_group_whole])
        })
    }

    /// The first `count` modes, with residuals measured again on the graph. They count as converged only if those
    /// residuals are small too.
    fn modes(
        &self,
        workspace: &mut Workspace,
        reduction: &Reduction,
        count: usize,
        [converged, last_group_whole]: [bool; 2],
    ) -> Result<ExtremeModes> {
        let mut vectors = Dense::zeros(self.graph.node_count(), count);
        let nodes = workspace.ordering.nodes.clone();
        let nodes = self.original.is_none().then_some(&nodes[..]);
        (0..count).try_for_each(|index| reduction.vector(workspace, index, nodes, vectors.column_mut(index)))?;
        let found = Modes::measure(&self.graph, reduction.pencil, vectors);
        let norm = reduction.pencil.ceiling(&self.graph);
        let allowed = GREATEST_RESIDUAL * (count as f64).sqrt() * norm + rounding(&self.graph, norm);
        let converged = converged && found.modes.iter().all(|mode| mode.residual <= allowed);
        Ok(ExtremeModes { found, converged, last_group_whole })
    }

    fn with_workspace<T: Send>(&self, task: impl FnOnce(&mut Workspace) -> Result<T> + Send) -> Result<T> {
        // The workspace is taken out of the lock, and a request that finds it gone makes its own.
        // Waiting could deadlock, because a thread of the pool may pick up a second request in the middle of the first.
        let slot = || self.workspace.lock().unwrap_or_else(PoisonError::into_inner);
        let mut kept = slot().take();
        let result = with_serial_blas(|| match &mut kept {
            Some(workspace) => task(workspace),
            None => task(kept.insert(Workspace::new(self.original.as_ref().unwrap_or(&self.graph), &self.controls)?)),
        });
        *slot() = kept;
        result
    }
}
