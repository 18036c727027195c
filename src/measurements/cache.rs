//! The operators of one graph at one choice of parameters, and their spectra. Each is made once, when first needed.

use std::sync::{Arc, OnceLock};

use super::settings::Settings;
use crate::graph::Graph;
use crate::operators::{Admm, Diagonal, OperatorForm, gradient_step};
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::modes::{Modes, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Budget, MeasuredSpectrum, Request, Solver, Spectra, arnoldi, blocks, dense, extremal};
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
    observed: OnceLock<Observation>,
    observed_tuned: OnceLock<Observation>,
    pub observed_gd: OnceLock<GdObservation>,
}

/// A spectrum of T_A, and what it was measured on.
pub(crate) struct Observation {
    pub parameters: AdmmParameters,
    pub form: OperatorForm,
    /// The operator's `Admm::scale`.
    pub scale: f64,
    pub measured: MeasuredSpectrum,
}

/// T_G at step `alpha`, and its spectrum on the Laplacian's modes.
pub(crate) struct GdObservation {
    pub alpha: f64,
    pub operator: NodeOperator,
    pub measured: MeasuredSpectrum,
}

impl Measurements {
    /// Does no work yet. The settings must have been checked.
    pub(crate) fn new(graph: &Graph, settings: Settings) -> Self {
        // A user's matrix may come from `export`, so its default parameters must not depend on the solver.
        let solver = if settings.admm_matrix.is_some() { Solver::Auto } else { settings.solver };
        Self::sharing(Arc::new(Spectra::new(graph, solver, settings.seed, &settings.progress)), settings)
    }

    /// Measurements at other parameters, which reuse the eigenvalues in `spectra`.
    pub(crate) fn sharing(spectra: Arc<Spectra>, settings: Settings) -> Self {
        let (optimum, admm, observed, observed_tuned, observed_gd) = Default::default();
        Self { spectra, settings, optimum, admm, observed, observed_tuned, observed_gd }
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
        self.settings.solver.choose(self.graph(), request)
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
                Some(matrix) => Admm::supplied(self.graph(), parameters, matrix.to_csr()),
                None => Admm::new(self.graph(), parameters),
            })
        })
    }

    /// Whether the claims see every mode of the walk and the Laplacian, or only the outermost.
    pub(crate) fn sees_all_modes(&self) -> Result<bool> {
        let solver = self.solver()?;
        Ok(solver.finds_everything() || (solver == Solver::Arnoldi && self.spectra.extremes_are_dense()?))
    }

    /// The modes that the claims see, by rising value.
    pub(crate) fn modes(&self, pencil: Pencil) -> Result<&Modes> {
        if self.sees_all_modes()? { self.spectra.all_modes(pencil) } else { Ok(&self.outermost(pencil)?.found) }
    }

    fn outermost(&self, pencil: Pencil) -> Result<&ExtremeModes> {
        self.spectra.outermost(pencil, pencil == Pencil::Laplacian || omega_bar_matters(&self.spectra)?)
    }

    /// The spectrum of `admm()`.
    pub(crate) fn observed(&self) -> Result<&Observation> {
        // A solver that cannot fit is refused before the parameters are tuned.
        self.solver()?;
        cached(&self.observed, || self.observe(self.admm()?))
    }

    /// The spectrum at the tuned parameters. A user's matrix stands for T_A only at its own parameters.
    pub(crate) fn observed_tuned(&self) -> Result<&Observation> {
        let tuned = self.optimum()?.parameters;
        if tuned == self.parameters()? {
            return self.observed();
        }
        cached(&self.observed_tuned, || self.observe(&Admm::new(self.graph(), tuned)))
    }

    pub(crate) fn observe(&self, admm: &Admm) -> Result<Observation> {
        let measured = match self.solver()? {
            Solver::Extremal => {
                extremal::measure(admm, self.outermost(Pencil::Walk)?, self.settings.seed, &self.settings.progress)
            }
            solver => self.measure(admm, solver, ARNOLDI_COUNT)?,
        };
        Ok(Observation { parameters: admm.parameters, form: admm.form, scale: admm.scale(), measured })
    }

    /// Runs `arnoldi` for `count` values, `dense`, or else `blocks`.
    pub(super) fn measure(&self, admm: &Admm, solver: Solver, count: usize) -> Result<MeasuredSpectrum> {
        let (seed, progress) = (self.settings.seed, &self.settings.progress);
        match solver {
            Solver::Arnoldi => arnoldi::measure(&admm.orthonormal(), admm.scale(), count, seed, progress),
            Solver::Dense => {
                progress.stage("all eigenvalues of T_A")?;
                dense::measure(&admm.orthonormal(), admm.scale())
            }
            _ => Ok(blocks::measure(admm, self.spectra.all_modes(Pencil::Walk)?, seed, progress)),
        }
    }

    /// T_G at the user's step.
    pub(crate) fn observed_gd(&self) -> Result<&GdObservation> {
        cached(&self.observed_gd, || self.observe_gd(self.gd_operator(self.alpha()?)))
    }

    pub(crate) fn gd_operator(&self, alpha: f64) -> NodeOperator {
        let (graph, matrix) = (self.graph().clone(), gradient_step(self.graph(), |_| alpha));
        NodeOperator { graph, matrix, pencil: Pencil::Laplacian, slope: alpha, offset: 1.0 }
    }

    pub(crate) fn observe_gd(&self, operator: NodeOperator) -> Result<GdObservation> {
        let measured = operator.measure(self.modes(Pencil::Laplacian)?, self.solver()?);
        let measured =
            if self.sees_all_modes()? { measured } else { self.outermost(Pencil::Laplacian)?.qualify(measured) };
        Ok(GdObservation { alpha: operator.slope, operator, measured })
    }
}
