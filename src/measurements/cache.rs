//! The operators of one graph at one choice of parameters, and their spectra. Each is made once, when first needed.

use std::sync::{Arc, OnceLock};

use sprs::{CsMat, TriMat};

use super::admm::MeasuredAdmm;
use super::gd::MeasuredGd;
use super::supplied::{Supplied, compare};
use crate::graph::Graph;
use crate::operators::{Admm, Diagonal, gradient_step};
use crate::settings::Settings;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Budget, Copies, GraphSpectra, Request, Search, Solver, blocks};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::{admm_optimum, gd_optimum, omega_bar_matters};

/// How many eigenvalues `arnoldi` finds for the claims.
const ARNOLDI_COUNT: usize = 6;
/// Vectors on fewer edges than this fit the processor's cache, however the nodes are numbered.
const CACHED_EDGES: usize = 1 << 15;

/// A cache for one choice of ρ, γ and α. What does not depend on them is in `spectra`, which such caches share.
pub(crate) struct Measurements {
    pub spectra: Arc<GraphSpectra>,
    pub settings: Settings,
    optimum: OnceLock<Optimum>,
    admm: OnceLock<Admm>,
    /// Indexed by `Pencil`.
    modes: [OnceLock<Vec<Mode>>; 2],
    measured_admm: OnceLock<MeasuredAdmm>,

    pub measured_gd: OnceLock<MeasuredGd>,
}

impl Measurements {
    /// Does no work yet. The settings must have been checked.
    pub(crate) fn new(graph: &Graph, settings: Settings) -> Self {
        // A user's matrix may come from `export`, so its default parameters must not depend on the solver.
        let solver = if settings.admm_matrix.is_some() { Solver::Auto } else { settings.solver };
        let spectra = GraphSpectra::new(graph, solver, settings.seed, &settings.progress).proving(settings.proving);
        Self::sharing(Arc::new(spectra), settings)
    }

    /// Measurements at other parameters, which reuse the eigenvalues in `spectra`.
    pub(crate) fn sharing(spectra: Arc<GraphSpectra>, settings: Settings) -> Self {
        let (optimum, admm, modes, measured_admm, measured_gd) = Default::default();
        Self { spectra, settings, optimum, admm, modes, measured_admm, measured_gd }
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.spectra.graph
    }

    /// Whether a pass over the edges takes long enough for renumbering the nodes, or for a second thread, to pay.
    pub(crate) fn is_large(&self) -> bool {
        self.graph().edge_count() >= CACHED_EDGES
    }

    /// Runs `task` on a copy of the graph in which neighbours have close numbers, where that pays. In a file's own
    /// numbering, nearly every step of a pass over the edges may miss the cache.
    /// The task's result may name nodes, but must not depend on the numbers of nodes or edges.
    pub(crate) fn in_any_numbering<T>(&self, task: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let by_edge_number =
            self.settings.admm_matrix.is_some() || !matches!(self.settings.diagonal, Diagonal::Zero | Diagonal::Degree);
        let iterative = self.solver()? == Solver::Extremal && !self.spectra.extremes_are_dense()?;
        if by_edge_number || !iterative || !self.is_large() {
            return task(self);
        }
        task(&Self::sharing(self.spectra.renumbered()?, self.settings.clone()))
    }

    /// The solver that runs for `request`: the user's, or what `auto` picks.
    pub(crate) fn solver_for(&self, request: Request) -> Result<Solver> {
        self.spectra.choose(self.settings.solver, request)
    }

    /// The solver that the claims and the lifting report use.
    pub(crate) fn solver(&self) -> Result<Solver> {
        self.solver_for(Request::Admm(Budget::Seconds))
    }

    /// ADMM's tuned parameters.
    pub(crate) fn optimum(&self) -> Result<Optimum> {
        cached(&self.optimum, || admm_optimum(&self.spectra)).copied()
    }

    /// The user's ρ and γ, each tuned if it was not given.
    pub(crate) fn parameters(&self) -> Result<AdmmParameters> {
        let gamma = self.settings.gamma.map_or_else(|| self.optimum().map(|tuned| tuned.parameters.gamma), Ok)?;
        Ok(AdmmParameters { rho: self.rho()?, gamma })
    }

    /// The user's ρ, or the tuned one.
    pub(crate) fn rho(&self) -> Result<f64> {
        self.settings.rho.map_or_else(|| Ok(self.optimum()?.parameters.rho), Ok)
    }

    /// The user's α, or the tuned one.
    pub(crate) fn alpha(&self) -> Result<f64> {
        self.settings.alpha.map_or_else(|| Ok(gd_optimum(&self.spectra)?.alpha), Ok)
    }

    /// The user's matrix, or T_A at the user's parameters.
    pub(crate) fn admm(&self) -> Result<&Admm> {
        cached(&self.admm, || {
            let parameters = self.parameters()?;
            Ok(match &self.settings.admm_matrix {
                Some(matrix) => Admm::supplied(self.graph(), parameters, self.in_graph_order(matrix)?),
                None => Admm::new(self.graph(), parameters),
            })
        })
    }

    /// The user's matrix with its rows and columns in the order of the graph's edge ends.
    fn in_graph_order(&self, matrix: &CsMat<f64>) -> Result<CsMat<f64>> {
        let Some(user_rows) = self.settings.user_rows(self.graph())? else { return Ok(matrix.to_csr()) };
        let (mut ends, mut entries) = (vec![0; user_rows.len()], TriMat::with_capacity(matrix.shape(), matrix.nnz()));
        user_rows.into_iter().enumerate().for_each(|(end, row)| ends[row] = end);
        matrix.iter().for_each(|(&value, (row, column))| entries.add_triplet(ends[row], ends[column], value));
        Ok(entries.to_csr())
    }

    /// The user's matrix beside T_A, if there is one.
    pub(crate) fn supplied(&self) -> Result<Option<Supplied>> {
        let admm = self.admm()?;
        let Some(matrix) = admm.supplied_matrix() else { return Ok(None) };
        let (user_rows, structure) = (self.settings.user_rows(self.graph())?, self.measured_admm()?.structure);
        compare(admm, matrix, &structure.coefficients, |end| user_rows.as_ref().map_or(end, |rows| rows[end])).map(Some)
    }

    /// Whether the claims see every mode of the pencil, or only the extreme ones.
    pub(crate) fn sees_all_modes(&self, pencil: Pencil) -> Result<bool> {
        let solver = if self.settings.solver == Solver::Arnoldi { Solver::Auto } else { self.settings.solver };
        Ok(self.spectra.choose(solver, Request::Nodes(pencil, Budget::Seconds))?.finds_everything())
    }

    /// The modes that the claims see, by rising value.
    pub(crate) fn modes(&self, pencil: Pencil) -> Result<&[Mode]> {
        let compute = || match self.sees_all_modes(pencil)? {
            true => self.spectra.refined_values(pencil),
            false => {
                self.spectra.extreme_values(pencil, pencil == Pencil::Laplacian || omega_bar_matters(&self.spectra)?)
            }
        };
        cached(&self.modes[pencil as usize], compute).map(Vec::as_slice)
    }

    /// A warning if `modes` gives only the extreme modes, and one of those lacks the promised accuracy.
    pub(crate) fn unresolved_modes(&self, pencil: Pencil) -> Result<Option<String>> {
        Ok(if self.sees_all_modes(pencil)? { None } else { self.spectra.unresolved() })
    }

    /// `blocks` or `extremal`, whichever suits the modes that the claims see. Given those, either takes O(m) steps.
    pub(crate) fn structured_solver(&self) -> Result<Solver> {
        Ok(if self.sees_all_modes(Pencil::Walk)? { Solver::Blocks } else { Solver::Extremal })
    }

    /// A request to LAPACK or ARPACK, with the user's seed and progress.
    pub(crate) fn search(&self, solver: Solver, budget: Budget, wanted: Copies) -> Search<'_> {
        Search::new(solver, budget, wanted, self.settings.seed, &self.settings.progress)
    }

    /// Measures T_A at any parameters, or a user's matrix.
    pub(crate) fn measure_admm(&self, admm: &Admm, solver: Solver) -> Result<MeasuredAdmm> {
        // Where ARPACK only stands in for a structured solver, it seeks 1 and the next value alone, which is far quicker.
        let wanted = if solver == Solver::Arnoldi { Copies::Sought(ARNOLDI_COUNT) } else { Copies::Ignored(2) };
        MeasuredAdmm::new(admm, self.search(solver, Budget::Seconds, wanted), |structure| {
            Ok(blocks::measure(self.graph(), structure, admm.scale(), self.modes(Pencil::Walk)?, solver))
        })
    }

    /// Measures T_G at any step.
    pub(crate) fn measure_gd(&self, alpha: f64) -> Result<MeasuredGd> {
        let solver = match self.solver()? {
            Solver::Blocks if !self.sees_all_modes(Pencil::Laplacian)? => Solver::Extremal,
            solver => solver,
        };
        MeasuredGd::new(alpha, self.gd_operator(alpha), self.modes(Pencil::Laplacian)?, solver, &self.spectra)
    }

    /// `measure_admm` with the user's operator and solver, done once.
    pub(crate) fn measured_admm(&self) -> Result<&MeasuredAdmm> {
        // A solver that cannot fit in memory is refused before time goes into tuning the parameters.
        let solver = self.solver()?;
        cached(&self.measured_admm, || self.measure_admm(self.admm()?, solver))
    }

    /// `measure_gd` at the user's step, done once.
    pub(crate) fn measured_gd(&self) -> Result<&MeasuredGd> {
        cached(&self.measured_gd, || self.measure_gd(self.alpha()?))
    }

    pub(crate) fn gd_operator(&self, alpha: f64) -> NodeOperator {
        NodeOperator::new(self.graph(), gradient_step(self.graph(), |_| alpha), Pencil::Laplacian)
    }
}
