//! One graph under one set of settings: the operators and spectra that all commands share.

mod diagonal;
mod export;
mod gd_gap;
mod listing;
mod renumbering;

use std::sync::{LazyLock, OnceLock};

pub use export::{Export, MatrixKind};
pub use listing::{Eigenvalue, OperatorKind, Spectrum, SpectrumOptions};

use crate::graph::Graph;
use crate::operators::{Admm, OperatorForm, gradient_step};
use crate::settings::Settings;
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::modes::{Modes, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{MeasuredSpectrum, Solver, Wanted, arnoldi, blocks, dense, extremal};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::tuning::{Facts, TuneOptions, Tuning};

/// How many eigenvalues `arnoldi` finds for the claims.
const ARNOLDI_COUNT: usize = 6;

/// The way in to everything that is computed about one graph. Costly facts are found when first
/// needed and then kept, so several questions cost little more than one. It can be shared between threads.
///
/// ```
/// let graph = eigenlift::Graph::family("ring:20", 0)?;
/// let analysis = eigenlift::Analysis::new(&graph);
/// assert!(analysis.verify()?.passed());
/// let admm = analysis.tune()?.admm.unwrap();
/// assert!((admm.rho - 0.618034).abs() < 1e-6);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub struct Analysis<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) settings: &'a Settings,
    pub(crate) facts: Facts<'a>,
    admm: OnceLock<Admm<'a>>,
    /// By pencil.
    outermost: [OnceLock<ExtremeModes>; 2],
    observed: OnceLock<Observation>,
    observed_tuned: OnceLock<Observation>,
    pub(crate) observed_gd: OnceLock<GdObservation<'a>>,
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
pub(crate) struct GdObservation<'a> {
    pub alpha: f64,
    pub operator: NodeOperator<'a>,
    pub measured: MeasuredSpectrum,
}

impl std::fmt::Debug for Analysis<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Analysis").field("graph", &self.graph.name()).finish_non_exhaustive()
    }
}

impl<'a> Analysis<'a> {
    /// An analysis at the tuned parameters, with the solver chosen by size. It does no work yet.
    pub fn new(graph: &'a Graph) -> Self {
        static DEFAULT: LazyLock<Settings> = LazyLock::new(Settings::default);
        Self::unchecked(graph, &DEFAULT)
    }

    /// An analysis with the caller's settings, which are checked here.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("petersen", 0)?;
    /// let mut settings = eigenlift::Settings::default();
    /// settings.gamma = Some(2.5);
    /// let verification = eigenlift::Analysis::with_settings(&graph, &settings)?.verify()?;
    /// assert!(verification.rates.admm > 1.0);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn with_settings(graph: &'a Graph, settings: &'a Settings) -> Result<Self> {
        settings.check(graph)?;
        Ok(Self::unchecked(graph, settings))
    }

    fn unchecked(graph: &'a Graph, settings: &'a Settings) -> Self {
        Self {
            graph,
            settings,
            facts: Facts::new(graph, settings),
            admm: OnceLock::new(),
            outermost: Default::default(),
            observed: OnceLock::new(),
            observed_tuned: OnceLock::new(),
            observed_gd: OnceLock::new(),
        }
    }

    /// The parameters that minimise the rates of ADMM and gradient descent.
    pub fn tune(&self) -> Result<Tuning> {
        self.tune_with(&TuneOptions::default())
    }

    /// As [`tune`](Self::tune), for one method only or with the rounds for a tolerance.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("ring:20", 0)?;
    /// let mut options = eigenlift::TuneOptions::default();
    /// options.tolerance = Some(1e-6);
    /// let tuning = eigenlift::Analysis::new(&graph).tune_with(&options)?;
    /// assert_eq!(tuning.admm.unwrap().rounds, Some(64));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn tune_with(&self, options: &TuneOptions) -> Result<Tuning> {
        self.facts.tune(options, self.settings.solver)
    }

    /// The solver that the claims and the lifting report use.
    pub(crate) fn solver(&self) -> Result<Solver> {
        self.settings.solver.for_admm(self.graph, Wanted::Quickly)
    }

    /// The user's ρ and γ, each tuned if it was not given.
    pub(crate) fn parameters(&self) -> Result<AdmmParameters> {
        let gamma = self.settings.gamma.map_or_else(|| self.facts.admm().map(|tuned| tuned.gamma), Ok)?;
        Ok(AdmmParameters { rho: self.rho()?, gamma })
    }

    fn rho(&self) -> Result<f64> {
        self.settings.rho.map_or_else(|| Ok(self.facts.admm()?.rho), Ok)
    }

    /// The user's α, or the tuned one.
    pub(crate) fn alpha(&self) -> Result<f64> {
        self.settings.alpha.map_or_else(|| Ok(self.facts.gd()?.alpha), Ok)
    }

    /// The user's matrix, or T_A at the user's parameters.
    pub(crate) fn admm(&self) -> Result<&Admm<'a>> {
        cached(&self.admm, || {
            let parameters = self.parameters()?;
            Ok(match &self.settings.admm_matrix {
                Some(matrix) => Admm::supplied(self.graph, parameters, matrix),
                None => Admm::new(self.graph, parameters),
            })
        })
    }

    /// Whether the claims see every mode of the walk and the Laplacian, or only the outermost.
    pub(crate) fn sees_all_modes(&self) -> Result<bool> {
        let solver = self.solver()?;
        Ok(solver.finds_everything() || (solver == Solver::Arnoldi && self.facts.from_whole_spectrum))
    }

    /// The modes that the claims see, by rising value.
    pub(crate) fn modes(&self, pencil: Pencil) -> Result<&Modes> {
        if self.sees_all_modes()? { self.facts.whole(pencil) } else { Ok(&self.outermost(pencil)?.found) }
    }

    fn outermost(&self, pencil: Pencil) -> Result<&ExtremeModes> {
        cached(&self.outermost[pencil as usize], || {
            let both_ends = pencil == Pencil::Laplacian || self.bottom_can_be_slowest()?;
            self.facts.end_modes(pencil, None, both_ends)
        })
    }

    /// Whether ω̄ can set the rate of T_A. Otherwise its pair is faster than both 1 − γ and that of ω*.
    fn bottom_can_be_slowest(&self) -> Result<bool> {
        Ok(self.facts.shape().surplus() == 0 || self.facts.walk_gap()?.value > 1.0)
    }

    /// The spectrum of `admm()`.
    pub(crate) fn observed(&self) -> Result<&Observation> {
        // A solver that cannot fit is refused before the parameters are tuned.
        self.solver()?;
        cached(&self.observed, || self.observe(self.admm()?))
    }

    /// The spectrum at the tuned parameters. A user's matrix stands for T_A only at its own parameters.
    pub(crate) fn observed_tuned(&self) -> Result<&Observation> {
        let tuned = self.facts.promise()?.parameters;
        if tuned == self.parameters()? {
            return self.observed();
        }
        cached(&self.observed_tuned, || self.observe(&Admm::new(self.graph, tuned)))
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
    fn measure(&self, admm: &Admm, solver: Solver, count: usize) -> Result<MeasuredSpectrum> {
        let (seed, progress) = (self.settings.seed, &self.settings.progress);
        match solver {
            Solver::Arnoldi => arnoldi::measure(&admm.orthonormal(), admm.scale(), count, seed, progress),
            Solver::Dense => {
                progress.stage("all eigenvalues of T_A");
                dense::measure(&admm.orthonormal(), admm.scale())
            }
            _ => Ok(blocks::measure(admm, self.facts.whole(Pencil::Walk)?, seed, progress)),
        }
    }

    /// T_G at the user's step.
    pub(crate) fn observed_gd(&self) -> Result<&GdObservation<'a>> {
        cached(&self.observed_gd, || self.observe_gd(self.gd_operator(self.alpha()?)))
    }

    pub(crate) fn gd_operator(&self, alpha: f64) -> NodeOperator<'a> {
        NodeOperator {
            graph: self.graph,
            matrix: gradient_step(self.graph, |_| alpha),
            pencil: Pencil::Laplacian,
            slope: alpha,
            offset: 1.0,
        }
    }

    pub(crate) fn observe_gd(&self, operator: NodeOperator<'a>) -> Result<GdObservation<'a>> {
        let measured = operator.measure(self.modes(Pencil::Laplacian)?, self.solver()?);
        let measured =
            if self.sees_all_modes()? { measured } else { self.outermost(Pencil::Laplacian)?.qualify(measured) };
        Ok(GdObservation { alpha: operator.slope, operator, measured })
    }
}
