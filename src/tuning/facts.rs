//! A graph's costly facts, each computed once and only when asked for, and the parameters that follow from them.

use std::sync::OnceLock;

use super::{AdmmTuning, GdTuning};
use crate::graph::Graph;
use crate::linalg::minimise::{golden_section, nested};
use crate::operators::rounding;
use crate::settings::Settings;
use crate::spectrum::Solver;
use crate::spectrum::extremes::{Estimate, Extreme, ExtremeModes, ExtremeSolver};
use crate::spectrum::modes::{Modes, Pencil, all_modes};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::support::progress::Progress;
use crate::theory::tuning::{self as table, Optimum};
use crate::theory::{GraphCounts, Omega, eigenvalues};

/// Up to this size a dense eigenproblem takes a fraction of a second.
const QUICK_NODES: usize = 1000;
/// The tuned T_G has a norm bound of at most 5, so this keeps its far end over three measuring errors from −1.
const STABLE_MARGIN: f64 = 8.0;

pub(crate) struct Facts<'a> {
    pub graph: &'a Graph,
    pub ends: ExtremeSolver,
    /// Whether the extreme eigenvalues come from the whole spectrum, not from an iteration.
    pub from_whole_spectrum: bool,
    progress: Progress,
    /// By pencil.
    whole: [OnceLock<Modes>; 2],
    /// By pencil, then by end.
    estimates: [[OnceLock<Estimate>; 2]; 2],
    promise: OnceLock<Optimum>,
}

impl<'a> Facts<'a> {
    pub(crate) fn new(graph: &'a Graph, settings: &Settings) -> Self {
        // A user's matrix may come from `export`, so its default parameters must not depend on the solver.
        let from_whole_spectrum = match if settings.admm_matrix.is_some() { Solver::Auto } else { settings.solver } {
            Solver::Dense | Solver::Blocks => true,
            Solver::Extremal => false,
            Solver::Auto | Solver::Arnoldi => graph.node_count() <= QUICK_NODES,
        };
        Self {
            graph,
            ends: ExtremeSolver::new(graph, settings.seed, settings.progress.clone()),
            from_whole_spectrum,
            progress: settings.progress.clone(),
            whole: Default::default(),
            estimates: Default::default(),
            promise: OnceLock::new(),
        }
    }

    pub(crate) fn shape(&self) -> GraphCounts {
        GraphCounts {
            nodes: self.graph.node_count(),
            edges: self.graph.edge_count(),
            bipartite: self.graph.is_bipartite(),
        }
    }

    /// Every mode, from a dense eigenproblem.
    pub(crate) fn whole(&self, pencil: Pencil) -> Result<&Modes> {
        cached(&self.whole[pencil as usize], || {
            self.progress.stage(if pencil == Pencil::Walk { "all eigenvalues of W" } else { "all eigenvalues of L" });
            all_modes(self.graph, pencil)
        })
    }

    /// Modes from the low end and, if `both`, from the high end: `count` from each with every copy, or else just one.
    pub(crate) fn end_modes(&self, pencil: Pencil, count: Option<usize>, both: bool) -> Result<ExtremeModes> {
        if pencil.mode_count(self.graph) == 0 {
            return Ok(ExtremeModes::none(self.graph));
        }
        let from = |end: Extreme| {
            count.map_or_else(|| self.ends.outermost(pencil, end), |count| self.ends.several(pencil, end, count))
        };
        let low = from(Extreme::Lowest)?;
        Ok(if both { low.joined(&from(Extreme::Highest)?) } else { low })
    }

    fn estimate(&self, pencil: Pencil, end: Extreme) -> Result<Estimate> {
        let compute = || {
            if !self.from_whole_spectrum {
                return self.ends.value(pencil, end);
            }
            let modes = &self.whole(pencil)?.modes;
            let mode = if end == Extreme::Lowest { modes[0] } else { modes[modes.len() - 1] };
            let value = if (pencil, end) == (Pencil::Walk, Extreme::Highest) { mode.complement } else { mode.value };
            Ok(Estimate { value, error: mode.residual, residual: mode.residual, converged: true })
        };
        cached(&self.estimates[pencil as usize][end as usize], compute).copied()
    }

    /// What to say about the extreme eigenvalues used so far, if one of them did not converge.
    pub(crate) fn stalled(&self) -> Option<String> {
        let stalled = self.estimates.iter().flatten().filter_map(OnceLock::get).find(|estimate| !estimate.converged)?;
        Some(format!("the eigensolver met its iteration cap with a residual of {:.1e}", stalled.residual))
    }

    /// δ = 1 − ω*.
    pub(crate) fn walk_gap(&self) -> Result<Estimate> {
        if Pencil::Walk.mode_count(self.graph) == 0 {
            // One edge: the walk's second eigenvalue is −1.
            return Ok(Estimate { value: 2.0, error: 0.0, residual: 0.0, converged: true });
        }
        let estimate = self.estimate(Pencil::Walk, Extreme::Lowest)?;
        // Stars and complete multipartite graphs have ω* = 0, and rounding must not choose its sign.
        let is_zero = estimate.converged && (estimate.value - 1.0).abs() <= estimate.error + rounding(self.graph, 1.0);
        Ok(if is_zero {
            Estimate { value: 1.0, error: estimate.error + (estimate.value - 1.0).abs(), ..estimate }
        } else {
            estimate
        })
    }

    /// 1 + ω̄. A bipartite graph's spectrum is symmetric, so there it is δ exactly.
    pub(crate) fn walk_bottom(&self) -> Result<Estimate> {
        if self.graph.is_bipartite() { self.walk_gap() } else { self.estimate(Pencil::Walk, Extreme::Highest) }
    }

    /// λ₂
    pub(crate) fn laplacian_low(&self) -> Result<Estimate> {
        self.estimate(Pencil::Laplacian, Extreme::Lowest)
    }

    /// λ_max
    pub(crate) fn laplacian_high(&self) -> Result<Estimate> {
        self.estimate(Pencil::Laplacian, Extreme::Highest)
    }

    /// ω*
    pub(crate) fn second(&self) -> Result<Omega> {
        Ok(Omega::from_gap(self.walk_gap()?.value))
    }

    /// ω̄
    pub(crate) fn last(&self) -> Result<Omega> {
        Ok(Omega::from_complement(self.walk_bottom()?.value))
    }

    /// The row of the corrected tuning table for this graph.
    pub(crate) fn promise(&self) -> Result<Optimum> {
        let shape = self.shape();
        let choose = || {
            Ok(match (shape.nodes, shape.edges) {
                _ if shape.surplus() > 0 => table::with_surplus(self.second()?),
                (2, _) => table::single_edge(),
                (3, 3) if self.graph.weights().is_none() => table::triangle(),
                (3, 3) => minimise_predicted_rate(shape, [self.second()?, self.last()?]),
                _ => table::without_surplus(self.second()?, self.last()?),
            })
        };
        cached(&self.promise, choose).copied()
    }

    /// What the paper's table gives, where that is another row.
    pub(crate) fn printed_promise(&self) -> Result<Option<Optimum>> {
        let shape = self.shape();
        let misses_surplus = shape.surplus() > 0 && !self.graph.has_even_cycle();
        if self.graph.weights().is_some() || !(misses_surplus || (shape.nodes, shape.edges) == (3, 3)) {
            return Ok(None);
        }
        Ok(Some(table::printed_without_even_cycle(self.second()?, self.last()?)))
    }

    pub(crate) fn admm(&self) -> Result<AdmmTuning> {
        self.promise().map(AdmmTuning::from_promise)
    }

    pub(crate) fn gd(&self) -> Result<GdTuning> {
        // A step from a λ_max that is slightly too small would diverge when the gap is tiny.
        let (low, high) = (self.laplacian_low()?.value, self.laplacian_high()?);
        // So would one that leaves the far end of T_G's spectrum within rounding of −1.
        let margin = (rounding(self.graph, STABLE_MARGIN * high.value) - low).max(0.0);
        let (alpha, gap) = table::gradient_descent(low, high.value + high.error + margin);
        let gap = gap.min(1.0);
        Ok(GdTuning { alpha, rate: 1.0 - gap, gap, rounds: None })
    }
}

/// The table has no row for a weighted triangle.
fn minimise_predicted_rate(shape: GraphCounts, omegas: [Omega; 2]) -> Optimum {
    /// Enough golden-section steps to reach the rounding of the argument.
    const STEPS: usize = 80;
    let best_gamma = |rho: f64| {
        golden_section(|gamma| eigenvalues::rate(shape, &omegas, AdmmParameters { rho, gamma }), (0.0, 2.0), STEPS)
    };
    let (rho, best) = nested(best_gamma, (1e-9, 4.0), 200, STEPS);
    Optimum { parameters: AdmmParameters { rho, gamma: best.at }, gap: 1.0 - best.value }
}
