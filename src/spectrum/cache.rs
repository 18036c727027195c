//! What belongs to the graph: the eigenvalues of W and L. Each is found once, and only when it is asked for.
//! Nothing here knows ρ, γ or α, so a sweep over them pays for one eigensolve.

use std::sync::{Arc, OnceLock};

use super::accuracy::SMALL;
use super::all_values::{AllValues, sharpen_lowest};
use super::bounds::{Bound, Proving, Quantity};
use super::extremes::{Estimate, Extreme, ExtremeModes, ExtremeSolver};
use super::modes::{Mode, Modes, Pencil, all_modes};
use super::proof::Prover;
use super::solver::{Budget, QUICK_DENSE_NODES, Request, Solver};
use super::symbolic::SymbolicCache;
use crate::graph::{Conductance, Graph};
use crate::operators::rounding;
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::output::OutputFile;
use crate::support::progress::Progress;

/// The cache of the eigenvalues of W and L, with their bounds and proofs.
pub(crate) struct GraphSpectra {
    pub graph: Graph,
    pub seed: u64,
    pub progress: Progress,
    /// The solver that the caller asked for, which decides how the extreme eigenvalues are found.
    solver: Solver,
    extremes: ExtremeSolver,
    /// Indexed by `Pencil`.
    all_modes: [OnceLock<Modes>; 2],
    renumbered: OnceLock<Arc<Self>>,
    symbolics: Arc<SymbolicCache>,
    without_vectors: AllValues,
    /// Indexed by `Pencil`: the values of `without_vectors`, with a small least one replaced by its better estimate.
    all_values: [OnceLock<Vec<Mode>>; 2],
    /// It also caches the estimates of the extreme eigenvalues, since a proof may correct them.
    pub(super) prover: Arc<Prover>,
}

impl GraphSpectra {
    /// Does no work yet, and will prove nothing.
    pub(crate) fn new(graph: &Graph, solver: Solver, seed: u64, progress: &Progress) -> Self {
        let symbolics = Arc::new(SymbolicCache::new(graph, progress));
        Self {
            graph: graph.clone(),
            seed,
            progress: progress.clone(),
            solver,
            extremes: ExtremeSolver::new(graph, seed, progress.clone()),
            all_modes: Default::default(),
            renumbered: OnceLock::new(),
            prover: Arc::new(Prover::new(&symbolics, Proving::Never, seed)),
            without_vectors: AllValues::new(&symbolics),
            all_values: Default::default(),
            symbolics,
        }
    }

    /// The same, but with its extreme eigenvalues proved as `proving` says.
    pub(crate) fn proving(self, proving: Proving) -> Self {
        Self { prover: Arc::new(Prover::new(&self.symbolics, proving, self.seed)), ..self }
    }

    /// The spectra of a copy of the graph in which neighbours have close numbers. The two share their iterative solves.
    pub(crate) fn renumbered(&self) -> Result<Arc<Self>> {
        let copy = || {
            let graph = self.extremes.renumbered_graph()?;
            let extremes = self.extremes.for_renumbered(&graph);
            Ok(Arc::new(Self {
                extremes,
                prover: self.prover.clone(),
                ..Self::new(&graph, self.solver, self.seed, &self.progress)
            }))
        };
        cached(&self.renumbered, copy).cloned()
    }

    /// The solver that runs for `request` when the caller has asked for `solver`.
    pub(crate) fn choose(&self, solver: Solver, request: Request) -> Result<Solver> {
        solver.choose(&self.without_vectors, request)
    }

    /// Whether the extreme eigenvalues are read from the whole spectrum, not found by an iteration.
    pub(crate) fn extremes_are_dense(&self) -> Result<bool> {
        Ok(self.choose(self.solver, Request::Extremes)? == Solver::Dense)
    }

    /// Every mode with its vector, by rising value.
    pub(crate) fn all_modes(&self, pencil: Pencil) -> Result<&Modes> {
        cached(&self.all_modes[pencil as usize], || {
            let stage = if pencil == Pencil::Walk { "all eigenvalues of W" } else { "all eigenvalues of L" };
            self.progress.stage(stage)?;
            all_modes(&self.graph, pencil)
        })
    }

    /// Every mode by rising value, for a caller that needs no vectors.
    pub(crate) fn all_values(&self, pencil: Pencil) -> Result<&[Mode]> {
        if self.graph.node_count() <= QUICK_DENSE_NODES {
            return self.values_as_found(pencil);
        }
        let compute = || {
            let mut modes = self.values_as_found(pencil)?.to_vec();
            // These values have small absolute errors. A rate near 1 needs a small relative error in the least of them,
            // which the solver for extreme eigenvalues gives.
            if modes[0].value < SMALL * modes[modes.len() - 1].value {
                let [lowest, _] = pencil.extremes();
                sharpen_lowest(&mut modes, self.estimate(lowest)?, pencil == Pencil::Walk && self.graph.is_bipartite());
            }
            Ok(modes)
        };
        cached(&self.all_values[pencil as usize], compute).map(Vec::as_slice)
    }

    /// Every mode, before any is refined. A small graph is solved with its vectors, because their Rayleigh quotients give
    /// the extreme eigenvalues their accuracy.
    fn values_as_found(&self, pencil: Pencil) -> Result<&[Mode]> {
        let is_small = self.graph.node_count() <= QUICK_DENSE_NODES;
        if is_small { Ok(&self.all_modes(pencil)?.modes) } else { self.without_vectors.get(pencil) }
    }

    /// As `all_values`. But where the first mode lacks the promised accuracy, it comes from the solver for extreme
    /// eigenvalues, and so does the last on a graph whose ω̄ can set the rate.
    pub(crate) fn refined_values(&self, pencil: Pencil) -> Result<Vec<Mode>> {
        let mut modes = self.all_values(pencil)?.to_vec();
        let [lowest, _] = pencil.extremes();
        let at_bottom = (pencil == Pencil::Walk && self.graph.cycle_rank() <= 1).then_some(Quantity::WalkBottom);
        for quantity in [Some(lowest), at_bottom].into_iter().flatten() {
            if !modes.is_empty() && !quantity.judge(&self.graph, quantity.among(&self.graph, &modes)).converged {
                let (position, better) = (if quantity == lowest { 0 } else { modes.len() - 1 }, self.mode(quantity)?);
                modes[position] = if better.residual < modes[position].residual { better } else { modes[position] };
            }
        }
        // An unresolved value must not stand below the least one.
        let least = modes.first().map_or(0.0, |mode| mode.value);
        modes.iter_mut().filter(|mode| mode.value < least).for_each(|mode| mode.value = least);
        Ok(modes)
    }

    /// The lowest mode and, if `both`, the highest, without their vectors. A value that is both stands once.
    pub(crate) fn extreme_values(&self, pencil: Pencil, both: bool) -> Result<Vec<Mode>> {
        if pencil.mode_count(&self.graph) == 0 {
            return Ok(Vec::new());
        }
        let [lowest, highest] = pencil.extremes();
        let (lowest, highest) = (self.mode(lowest)?, both.then(|| self.mode(highest)).transpose()?);
        Ok([lowest].into_iter().chain(highest.filter(|highest| highest.is_clearly_above(lowest))).collect())
    }

    fn mode(&self, quantity: Quantity) -> Result<Mode> {
        if quantity == Quantity::WalkBottom {
            let Estimate { value, error, .. } = self.walk_bottom()?;
            return Ok(Mode { value: 2.0 - value, complement: value, residual: error });
        }
        self.estimate(quantity).map(|estimate| Mode { residual: estimate.error, ..Mode::exact(estimate.value) })
    }

    /// The `count` lowest modes with every copy of the last and, if `both`, the highest likewise.
    pub(crate) fn lowest_modes(&self, pencil: Pencil, count: usize, both: bool) -> Result<ExtremeModes> {
        if pencil.mode_count(&self.graph) == 0 {
            return Ok(ExtremeModes::none(&self.graph));
        }
        let lowest = self.extremes.several(pencil, Extreme::Lowest, count)?;
        Ok(if both { lowest.joined(&self.extremes.several(pencil, Extreme::Highest, count)?) } else { lowest })
    }

    /// The `count` highest modes, with every copy of the last, by rising value.
    pub(crate) fn highest_modes(&self, pencil: Pencil, count: usize) -> Result<ExtremeModes> {
        Ok(ExtremeModes::none(&self.graph).joined(&self.extremes.several(pencil, Extreme::Highest, count)?))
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
        self.prover.results().map(|(bound, _)| bound).collect()
    }

    /// Writes the proofs of those quantities. Fails, and writes nothing, if one of them was not proved.
    pub(crate) fn write_certificate(&self, file: OutputFile) -> Result<()> {
        self.prover.write_certificate(file)
    }

    /// What to say about those quantities, if one of them lacks the promised accuracy.
    pub(crate) fn unresolved(&self) -> Option<String> {
        let (Bound { quantity, lower, upper, .. }, Estimate { residual, .. }) =
            self.prover.results().find(|(_, estimate)| !estimate.converged)?;
        let name = quantity.symbol();
        Some(format!(
            "{name} is not resolved: it lies between {lower:.3e} and {upper:.3e}, with a residual of {residual:.1e}"
        ))
    }

    /// Bounds on the conductance, which is exact on a small graph.
    pub(crate) fn conductance(&self) -> Result<Conductance> {
        let gap = self.walk_gap()?;
        let by_sweep = || self.slow_vector().map(|vector| self.graph.sweep_cut(&vector));
        Ok(self.graph.least_cut().map_or_else(by_sweep, Ok)?.bounds((gap.value - gap.error).max(0.0)))
    }

    /// A mode of δ, or where that is costly a vector whose Rayleigh quotient is within a hundredth of δ.
    pub(crate) fn slow_vector(&self) -> Result<Vec<f64>> {
        match self.extremes_are_dense()? {
            true => Ok(self.all_modes(Pencil::Walk)?.vectors.column(0).to_vec()),
            false => self.extremes.slow_vector(),
        }
    }

    fn estimate(&self, quantity: Quantity) -> Result<Estimate> {
        let compute = || if quantity == Quantity::WalkGap { self.find_walk_gap() } else { self.find(quantity) };
        self.prover.checked(quantity, compute, || self.extremes.least_walk_gap())
    }

    /// Tries the chosen method first, and the others while the promised accuracy is not met. The best result stands.
    fn find(&self, quantity: Quantity) -> Result<Estimate> {
        let (graph, pencil, is_dense) = (&self.graph, quantity.pencil(), self.extremes_are_dense()?);
        let extreme = if quantity == pencil.extremes()[0] { Extreme::Lowest } else { Extreme::Highest };
        let by = |dense: bool| match dense {
            true => Ok(quantity.among(graph, self.values_as_found(pencil)?)),
            false => self.extremes.value(pencil, extreme),
        };
        let by_other = || {
            let is_affordable =
                is_dense || self.choose(self.solver, Request::Nodes(pencil, Budget::Seconds))?.finds_everything();
            is_affordable.then(|| by(!is_dense)).transpose()
        };
        let fallbacks: [&dyn Fn() -> Result<Option<Estimate>>; 2] =
            [&|| quantity.by_elimination(graph, || self.walk_gap(), &self.progress), &by_other];
        let mut best = quantity.judge(graph, by(is_dense)?);
        for fallback in fallbacks {
            if !best.converged
                && let Some(other) = fallback()?.map(|estimate| quantity.judge(graph, estimate))
            {
                best = if other.converged || other.error < best.error { other } else { best };
            }
        }
        Ok(best)
    }

    fn find_walk_gap(&self) -> Result<Estimate> {
        if Pencil::Walk.mode_count(&self.graph) == 0 {
            // The graph is one edge, and the walk's second eigenvalue is −1.
            return Ok(Estimate { value: 2.0, error: 0.0, residual: 0.0, converged: true });
        }
        let estimate = self.find(Quantity::WalkGap)?;
        // Stars and complete multipartite graphs have ω* = 0, and rounding must not choose its sign.
        let distance = (estimate.value - 1.0).abs();
        let is_zero = estimate.converged && distance <= estimate.error + rounding(&self.graph, 1.0);
        Ok(if is_zero { Estimate { value: 1.0, error: estimate.error + distance, ..estimate } } else { estimate })
    }
}
