//! What belongs to the graph: the eigenvalues of W and L. Each is found once, and only when it is asked for.
//! Nothing here knows ρ, γ or α, so a sweep over them pays for one eigensolve.

use std::sync::{Arc, OnceLock};

use super::bounds::{Bound, Quantity};
use super::extremes::{Estimate, Extreme, ExtremeModes, ExtremeSolver};
use super::modes::{Mode, Modes, Pencil, all_modes};
use super::solver::{Request, Solver};
use crate::graph::Graph;
use crate::operators::rounding;
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::progress::Progress;

pub(crate) struct Spectra {
    pub graph: Graph,
    pub seed: u64,
    pub progress: Progress,
    /// The solver that the caller asked for, which decides how the extreme eigenvalues are found.
    solver: Solver,
    extremes: ExtremeSolver,
    /// By pencil.
    all_modes: [OnceLock<Modes>; 2],
    /// By pencil, then by whether the highest mode is there too.
    outermost: [[OnceLock<ExtremeModes>; 2]; 2],
    /// By quantity.
    estimates: [OnceLock<Estimate>; 4],
    renumbered: OnceLock<Arc<Self>>,
}

impl Spectra {
    /// Does no work yet.
    pub(crate) fn new(graph: &Graph, solver: Solver, seed: u64, progress: &Progress) -> Self {
        Self {
            graph: graph.clone(),
            seed,
            progress: progress.clone(),
            solver,
            extremes: ExtremeSolver::new(graph, seed, progress.clone()),
            all_modes: Default::default(),
            outermost: Default::default(),
            estimates: Default::default(),
            renumbered: OnceLock::new(),
        }
    }

    /// The spectra of a copy of the graph in which neighbours have close numbers. The two share their iterative solves.
    pub(crate) fn renumbered(&self) -> Result<Arc<Self>> {
        let copy = || {
            let graph = self.extremes.renumbered_graph()?;
            let extremes = self.extremes.for_renumbered(&graph);
            Ok(Arc::new(Self { extremes, ..Self::new(&graph, self.solver, self.seed, &self.progress) }))
        };
        cached(&self.renumbered, copy).cloned()
    }

    /// Whether the extreme eigenvalues are read from the whole spectrum, not found by an iteration.
    pub(crate) fn extremes_are_dense(&self) -> Result<bool> {
        Ok(self.solver.choose(&self.graph, Request::Extremes)? == Solver::Dense)
    }

    /// Every mode with its vector, by rising value.
    pub(crate) fn all_modes(&self, pencil: Pencil) -> Result<&Modes> {
        cached(&self.all_modes[pencil as usize], || {
            self.progress.stage(if pencil == Pencil::Walk {
                "all eigenvalues of W"
            } else {
                "all eigenvalues of L"
            })?;
            all_modes(&self.graph, pencil)
        })
    }

    /// Every mode by rising value, for a caller that needs no vectors.
    pub(crate) fn all_values(&self, pencil: Pencil) -> Result<&[Mode]> {
        Ok(&self.all_modes(pencil)?.modes)
    }

    /// The lowest mode with its vector and, if `both`, the highest.
    pub(crate) fn outermost(&self, pencil: Pencil, both: bool) -> Result<&ExtremeModes> {
        cached(&self.outermost[pencil as usize][usize::from(both)], || {
            self.join_extremes(pencil, both, |extreme| self.extremes.outermost(pencil, extreme))
        })
    }

    /// The `count` lowest modes with every copy of the last and, if `both`, the highest likewise.
    pub(crate) fn several(&self, pencil: Pencil, count: usize, both: bool) -> Result<ExtremeModes> {
        self.join_extremes(pencil, both, |extreme| self.extremes.several(pencil, extreme, count))
    }

    /// The `count` highest modes, with every copy of the last, by rising value.
    pub(crate) fn highest(&self, pencil: Pencil, count: usize) -> Result<ExtremeModes> {
        Ok(ExtremeModes::none(&self.graph).joined(&self.extremes.several(pencil, Extreme::Highest, count)?))
    }

    fn join_extremes(
        &self,
        pencil: Pencil,
        both: bool,
        find: impl Fn(Extreme) -> Result<ExtremeModes>,
    ) -> Result<ExtremeModes> {
        if pencil.mode_count(&self.graph) == 0 {
            return Ok(ExtremeModes::none(&self.graph));
        }
        let lowest = find(Extreme::Lowest)?;
        Ok(if both { lowest.joined(&find(Extreme::Highest)?) } else { lowest })
    }

    /// δ = 1 − ω*.
    pub(crate) fn walk_gap(&self) -> Result<Estimate> {
        self.estimate(Quantity::WalkGap)
    }

    /// 1 + ω̄. A bipartite graph's spectrum is symmetric, so there it is δ exactly.
    pub(crate) fn walk_bottom(&self) -> Result<Estimate> {
        self.estimate(if self.graph.is_bipartite() { Quantity::WalkGap } else { Quantity::WalkBottom })
    }

    /// λ₂
    pub(crate) fn laplacian_low(&self) -> Result<Estimate> {
        self.estimate(Quantity::LaplacianLow)
    }

    /// λ_max
    pub(crate) fn laplacian_high(&self) -> Result<Estimate> {
        self.estimate(Quantity::LaplacianHigh)
    }

    /// The enclosures of the quantities that have been asked for so far.
    pub(crate) fn bounds(&self) -> Vec<Bound> {
        let bound = |&quantity: &Quantity| {
            let Estimate { value, error, .. } = *self.estimates[quantity as usize].get()?;
            Some(Bound { quantity, lower: (value - error).max(0.0), upper: value + error, proved: false })
        };
        Quantity::ALL.iter().filter_map(bound).collect()
    }

    /// What to say about those quantities, if one of them did not converge.
    pub(crate) fn unresolved(&self) -> Option<String> {
        let stalled = self.estimates.iter().filter_map(OnceLock::get).find(|estimate| !estimate.converged)?;
        Some(format!("the eigensolver met its iteration cap with a residual of {:.1e}", stalled.residual))
    }

    fn estimate(&self, quantity: Quantity) -> Result<Estimate> {
        let compute = || match quantity {
            Quantity::WalkGap => self.find_walk_gap(),
            Quantity::WalkBottom => self.find(Pencil::Walk, Extreme::Highest),
            Quantity::LaplacianLow => self.find(Pencil::Laplacian, Extreme::Lowest),
            Quantity::LaplacianHigh => self.find(Pencil::Laplacian, Extreme::Highest),
        };
        cached(&self.estimates[quantity as usize], compute).copied()
    }

    fn find(&self, pencil: Pencil, extreme: Extreme) -> Result<Estimate> {
        if !self.extremes_are_dense()? {
            return self.extremes.value(pencil, extreme);
        }
        let modes = self.all_values(pencil)?;
        let mode = if extreme == Extreme::Lowest { modes[0] } else { modes[modes.len() - 1] };
        let value = if (pencil, extreme) == (Pencil::Walk, Extreme::Highest) { mode.complement } else { mode.value };
        Ok(Estimate { value, error: mode.residual, residual: mode.residual, converged: true })
    }

    fn find_walk_gap(&self) -> Result<Estimate> {
        if Pencil::Walk.mode_count(&self.graph) == 0 {
            // The graph is one edge, and the walk's second eigenvalue is −1.
            return Ok(Estimate { value: 2.0, error: 0.0, residual: 0.0, converged: true });
        }
        let estimate = self.find(Pencil::Walk, Extreme::Lowest)?;
        // Stars and complete multipartite graphs have ω* = 0, and rounding must not choose its sign.
        let distance = (estimate.value - 1.0).abs();
        let is_zero = estimate.converged && distance <= estimate.error + rounding(&self.graph, 1.0);
        Ok(if is_zero { Estimate { value: 1.0, error: estimate.error + distance, ..estimate } } else { estimate })
    }
}
