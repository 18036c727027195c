//! The operators of one graph at one choice of parameters, and their spectra. Each is made once, when first needed.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use sprs::{CsMat, TriMat};

use super::observation::{GdObservation, Observation};
use super::settings::Settings;
use super::supplied::{Supplied, compare};
use crate::graph::Graph;
use crate::operators::{Admm, Diagonal, OperatorForm, gradient_step};
use crate::spectrum::general::{self, Schedule};
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{
    AdmmStructure, Budget, Copies, MeasuredSpectrum, Request, Search, Solver, Spectra, blind, blocks,
};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::{admm_optimum, gd_optimum, omega_bar_matters};

/// How many eigenvalues `arnoldi` finds for the claims.
const ARNOLDI_COUNT: usize = 6;
/// Vectors on fewer edges than this fit the processor's cache, however the nodes are numbered.
const CACHED_EDGES: usize = 1 << 15;

pub(crate) struct Measurements {
    pub spectra: Arc<Spectra>,
    pub settings: Settings,
    optimum: OnceLock<Optimum>,
    admm: OnceLock<Admm>,
    /// By pencil.
    modes: [OnceLock<Vec<Mode>>; 2],
    observed: OnceLock<Observation>,
    observed_tuned: OnceLock<Observation>,
    pub observed_gd: OnceLock<GdObservation>,
}

impl Measurements {
    /// Does no work yet. The settings must have been checked.
    pub(crate) fn new(graph: &Graph, settings: Settings) -> Self {
        // A user's matrix may come from `export`, so its default parameters must not depend on the solver.
        let solver = if settings.admm_matrix.is_some() { Solver::Auto } else { settings.solver };
        let spectra = Spectra::new(graph, solver, settings.seed, &settings.progress).proving(settings.proving);
        Self::sharing(Arc::new(spectra), settings)
    }

    /// Measurements at other parameters, which reuse the eigenvalues in `spectra`.
    pub(crate) fn sharing(spectra: Arc<Spectra>, settings: Settings) -> Self {
        let (optimum, admm, modes, observed, observed_tuned, observed_gd) = Default::default();
        Self { spectra, settings, optimum, admm, modes, observed, observed_tuned, observed_gd }
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.spectra.graph
    }

    /// Whether a pass over the edges is long enough to be worth arranging for.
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

    /// The solver that the caller's choice comes to for `request`.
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

    pub(super) fn rho(&self) -> Result<f64> {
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
        let Some(matrix) = admm.matrix().filter(|_| admm.form == OperatorForm::Supplied) else { return Ok(None) };
        let (user_rows, structure) = (self.settings.user_rows(self.graph())?, self.observed()?.structure);
        compare(admm, matrix, &structure.coefficients, |end| user_rows.as_ref().map_or(end, |rows| rows[end])).map(Some)
    }

    /// Whether the claims see every mode of the walk and the Laplacian, or only the extreme ones.
    pub(crate) fn sees_all_modes(&self) -> Result<bool> {
        Ok(match self.solver()? {
            Solver::Arnoldi => self.spectra.choose(Solver::Auto, Request::Nodes(Budget::Seconds))?.finds_everything(),
            solver => solver.finds_everything(),
        })
    }

    /// The modes that the claims see, by rising value.
    pub(crate) fn modes(&self, pencil: Pencil) -> Result<&[Mode]> {
        let compute = || match self.sees_all_modes()? {
            true => self.spectra.refined_values(pencil),
            false => {
                self.spectra.extreme_values(pencil, pencil == Pencil::Laplacian || omega_bar_matters(&self.spectra)?)
            }
        };
        cached(&self.modes[pencil as usize], compute).map(Vec::as_slice)
    }

    /// Why those modes may not be the extreme ones. With every mode known, they are.
    pub(crate) fn unresolved_modes(&self) -> Result<Option<String>> {
        Ok(if self.sees_all_modes()? { None } else { self.spectra.unresolved() })
    }

    /// The spectrum of `admm()`.
    pub(crate) fn observed(&self) -> Result<&Observation> {
        // A solver that cannot fit is refused before the parameters are tuned.
        self.solver()?;
        cached(&self.observed, || self.observe(self.admm()?))
    }

    /// The same, from a solver that counts the copies of 1 − γ if one can. ARPACK's leading values need not reach it.
    pub(crate) fn observed_with_multiplicities(&self) -> Result<Cow<'_, Observation>> {
        Ok(match self.solver()? {
            Solver::Arnoldi => Cow::Owned(self.observe_by_structure(self.admm()?)?),
            _ => Cow::Borrowed(self.observed()?),
        })
    }

    /// The spectrum at the tuned parameters. A user's matrix stands for T_A only at its own parameters.
    pub(crate) fn observed_tuned(&self) -> Result<&Observation> {
        let tuned = self.optimum()?.parameters;
        if tuned == self.parameters()? {
            return self.observed();
        }
        cached(&self.observed_tuned, || self.observe(&Admm::new(self.graph(), tuned)))
    }

    /// Measures `admm` with the solver that the claims use.
    pub(crate) fn observe(&self, admm: &Admm) -> Result<Observation> {
        self.observe_on_modes(admm, self.solver()?)
    }

    /// Measures `admm` by `blocks` or `extremal`, whichever suits the modes that the claims see. It takes O(m) steps.
    pub(crate) fn observe_by_structure(&self, admm: &Admm) -> Result<Observation> {
        self.observe_on_modes(admm, if self.sees_all_modes()? { Solver::Blocks } else { Solver::Extremal })
    }

    fn observe_on_modes(&self, admm: &Admm, solver: Solver) -> Result<Observation> {
        // In place of a structured solver, ARPACK is asked for 1 and the next value alone, which it finds far sooner.
        let wanted = if solver == Solver::Arnoldi { Copies::Sought(ARNOLDI_COUNT) } else { Copies::Ignored(2) };
        self.observe_with(admm, solver, (wanted, Budget::Seconds), |structure| {
            Ok(blocks::measure(self.graph(), structure, admm.scale(), self.modes(Pencil::Walk)?, solver))
        })
    }

    /// Tests the structure of `admm`, whatever the solver. `by_structure` gives the spectrum if the solver relies on the
    /// structure and the test holds. Otherwise a solver that is blind to it finds the values wanted, within the budget.
    pub(crate) fn observe_with(
        &self,
        admm: &Admm,
        solver: Solver,
        (wanted, budget): (Copies, Budget),
        by_structure: impl FnOnce(&AdmmStructure) -> Result<MeasuredSpectrum>,
    ) -> Result<Observation> {
        let (seed, progress) = (self.settings.seed, &self.settings.progress);
        progress.stage("testing the structure of T_A")?;
        let structure = AdmmStructure::measure(admm, seed);
        let search = Search::new(solver, budget, wanted, seed, progress);
        let measured = match self.unstructured(admm, &structure) {
            Some(schedule) => general::measure(&schedule, search)?.measured,
            None if structure.test.holds && !solver.is_blind() => by_structure(&structure)?,
            None => blind::measure(&admm.orthonormal(), admm.scale(), search)?.with_simple([1.0]),
        };
        Ok(Observation { parameters: admm.parameters, form: admm.form, scale: admm.scale(), structure, measured })
    }

    /// A matrix that lacks the structure of T_A, and so may be far from normal.
    pub(super) fn unstructured(&self, admm: &Admm, structure: &AdmmStructure) -> Option<Schedule> {
        admm.matrix().filter(|_| !structure.test.holds).map(Schedule::of_matrix)
    }

    /// T_G at the user's step.
    pub(crate) fn observed_gd(&self) -> Result<&GdObservation> {
        cached(&self.observed_gd, || self.observe_gd(self.alpha()?))
    }

    pub(crate) fn gd_operator(&self, alpha: f64) -> NodeOperator {
        NodeOperator::new(self.graph(), gradient_step(self.graph(), |_| alpha), Pencil::Laplacian)
    }

    pub(crate) fn observe_gd(&self, alpha: f64) -> Result<GdObservation> {
        GdObservation::new(
            alpha,
            self.gd_operator(alpha),
            self.modes(Pencil::Laplacian)?,
            self.solver()?,
            &self.spectra,
        )
    }
}
