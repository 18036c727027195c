//! The eigenvalues of one operator, as `spectrum` lists them.

use num_complex::Complex64;
use serde::Serialize;

use super::cache::Measurements;
use crate::graph::GraphSummary;
use crate::linalg::vector::largest;
use crate::operators::{Admm, OperatorForm, laplacian, walk};
use crate::spectrum::eigenvectors::Eigenvectors;
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::modes::Pencil;
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Budget, Group, MeasuredSpectrum, Request, Solver, arnoldi, extremal};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::named::named_enum;
use crate::support::parameters::UsedParameters;
use crate::tuning::optimum::omega_bar_matters;

/// How many eigenvalues a partial solver lists if no count is given.
const DEFAULT_COUNT: usize = 10;
/// The most numbers in one set of eigenvectors.
const MAX_VECTOR_ENTRIES: usize = 50_000_000;

named_enum! {
    /// An operator whose eigenvalues can be listed.
    #[derive(Default)]
    pub enum OperatorKind ("the operator") {
        /// T_A, or the user's matrix in its place.
        #[default]
        Admm = "admm",
        /// T_G.
        Gd = "gd",
        /// The walk matrix W.
        Walk = "walk",
        /// The Laplacian L.
        Laplacian = "laplacian",
    }
}

/// Which eigenvalues to list. The default is all those of T_A, or the ten largest if the graph is too big for that.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpectrumOptions {
    /// The operator.
    pub operator: OperatorKind,
    /// List only this many of largest modulus, counting multiplicity, and finishing the last group.
    pub count: Option<usize>,
    /// Also return eigenvectors.
    pub vectors: bool,
}

/// MeasuredSpectrum eigenvalues, with their evidence.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The operator measured.
    pub operator: OperatorKind,
    /// The parameters that it depends on.
    pub parameters: UsedParameters,
    /// The solver that ran; never `auto`.
    pub solver: Solver,
    /// How T_A was held, if that is the operator.
    pub form: Option<OperatorForm>,
    /// The operator's size, which is its number of eigenvalues.
    pub dimension: usize,
    /// Whether `eigenvalues` holds all of them.
    pub complete: bool,
    /// False if the values cannot be trusted; `warnings` says why.
    pub converged: bool,
    /// Doubts about the values or their multiplicities.
    pub warnings: Vec<String>,
    /// The largest modulus once the eigenvalue 1 is removed. The Laplacian has none.
    pub rate: Option<f64>,
    /// The largest residual of the listed eigenvalues, relative to a bound on the operator's norm.
    pub residual: f64,
    /// The distinct eigenvalues, largest modulus first.
    pub eigenvalues: Vec<Eigenvalue>,
}

/// One eigenvalue and its copies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Eigenvalue {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
    /// The number of copies found.
    pub multiplicity: usize,
    /// The largest relative residual among them.
    pub residual: f64,
    /// Unit eigenvectors, if asked for: one for each copy, unless `warnings` says otherwise.
    /// The two copies in a Jordan block have the same one.
    #[serde(skip)]
    pub vectors: Vec<Vec<Complex64>>,
}

impl Eigenvalue {
    /// The eigenvalue as a complex number.
    pub fn value(&self) -> Complex64 {
        Complex64::new(self.re, self.im)
    }
}

/// A measurement, with what is needed to list it.
struct Listing {
    measured: MeasuredSpectrum,
    parameters: UsedParameters,
    form: Option<OperatorForm>,
    pencil: Pencil,
    /// The modes that `extremal` used.
    ends: Option<ExtremeModes>,
    norm_bound: f64,
    scales: Option<Vec<f64>>,
}

impl Measurements {
    /// Measures the eigenvalues of T_A, T_G, W or L.
    pub(crate) fn spectrum(&self, options: &SpectrumOptions) -> Result<Spectrum> {
        if options.count == Some(0) {
            return Err(Error::argument("the count", 0, "at least 1"));
        }
        let budget = if options.count.is_some() { Budget::Seconds } else { Budget::Minute };
        // The rate is the second value, so two are always found.
        let to_find = options.count.unwrap_or(DEFAULT_COUNT).max(2);
        let listing = match options.operator {
            OperatorKind::Admm => self.list_admm(self.solver_for(Request::Admm(budget))?, to_find)?,
            _ if self.settings.admm_matrix.is_some() => {
                return Err(Error::refused(
                    OptionName::AdmmMatrix,
                    message!["applies only to ", OptionName::Operator.to(OperatorKind::Admm)],
                ));
            }
            operator => self.list_on_nodes(operator, self.solver_for(Request::Nodes(budget))?, to_find)?,
        };
        let measured = &listing.measured;
        let count = options.count.or((!measured.is_complete()).then_some(DEFAULT_COUNT));
        let groups = measured.leading(count.unwrap_or(usize::MAX));
        let mut warnings: Vec<String> = measured.quality.warnings().chain(self.spectra.unresolved()).collect();
        let converged = warnings.is_empty();
        if converged && !measured.copies_whole && !measured.is_complete() {
            warnings.push("the search for further copies met its cap, so multiplicities are lower bounds".to_owned());
        }
        let listed = |group: &Group| Eigenvalue {
            re: group.value.re,
            im: group.value.im,
            multiplicity: group.multiplicity,
            residual: group.residual / listing.norm_bound,
            vectors: Vec::new(),
        };
        let mut spectrum = Spectrum {
            graph: self.graph().summary(),
            operator: options.operator,
            parameters: listing.parameters,
            solver: measured.solver,
            form: listing.form,
            dimension: measured.dimension,
            complete: groups.iter().map(|group| group.multiplicity).sum::<usize>() == measured.dimension,
            converged,
            warnings,
            rate: Some(measured.rate()).filter(|rate| options.operator != OperatorKind::Laplacian && !rate.is_nan()),
            residual: largest(groups.iter().map(|group| group.residual)) / listing.norm_bound,
            eigenvalues: groups.iter().map(listed).collect(),
        };
        if options.vectors {
            self.attach_vectors(&mut spectrum, &listing, count)?;
        }
        Ok(spectrum)
    }

    fn list_admm(&self, solver: Solver, count: usize) -> Result<Listing> {
        let admm = self.admm()?;
        let (measured, ends) = match solver {
            Solver::Extremal => self.leading_planes(admm, count).map(|(measured, ends)| (measured, Some(ends)))?,
            _ => (self.measure(admm, solver, count)?, None),
        };
        let parameters = admm.parameters.used();
        let scales = admm.orthonormal().scales;
        Ok(Listing {
            measured,
            parameters,
            form: Some(admm.form),
            pencil: Pencil::Walk,
            ends,
            norm_bound: admm.scale(),
            scales,
        })
    }

    /// Each plane's larger modulus first falls and then rises as ω goes from 1 to −1, so the leading
    /// values come from the two ends. The second end is skipped if it cannot reach those found.
    fn leading_planes(&self, admm: &Admm, count: usize) -> Result<(MeasuredSpectrum, ExtremeModes)> {
        let measure = |both_ends: bool| {
            let ends = self.spectra.several(Pencil::Walk, count - 1, both_ends)?;
            Ok((extremal::measure(admm, &ends, self.settings.seed, &self.settings.progress), ends))
        };
        if omega_bar_matters(&self.spectra)? {
            return measure(true);
        }
        let (measured, ends) = measure(false)?;
        let floor = (1.0 - admm.parameters.gamma).abs() - admm.rounding();
        let suffices = measured.leading(count).iter().all(|group| group.value.norm() >= floor);
        if suffices { Ok((measured, ends)) } else { measure(true) }
    }

    fn list_on_nodes(&self, kind: OperatorKind, solver: Solver, count: usize) -> Result<Listing> {
        let graph = self.graph();
        let operator = match kind {
            OperatorKind::Walk => NodeOperator {
                graph: graph.clone(),
                matrix: walk(graph),
                pencil: Pencil::Walk,
                slope: 1.0,
                offset: 1.0,
            },
            OperatorKind::Laplacian => NodeOperator {
                graph: graph.clone(),
                matrix: laplacian(graph),
                pencil: Pencil::Laplacian,
                slope: 1.0,
                offset: 0.0,
            },
            _ => self.gd_operator(self.alpha()?),
        };
        let (pencil, norm_bound) = (operator.pencil, operator.scale());
        let ends = match (solver, kind) {
            (Solver::Extremal, OperatorKind::Laplacian) => Some(self.spectra.highest(pencil, count)?),
            (Solver::Extremal, _) => Some(self.spectra.several(pencil, count - 1, true)?),
            _ => None,
        };
        let measured = match &ends {
            Some(ends) => ends.qualify(operator.measure(&ends.found, solver)),
            None if solver == Solver::Arnoldi => {
                arnoldi::measure(&operator.symmetric(), norm_bound, count, self.settings.seed, &self.settings.progress)?
            }
            None => operator.measure(self.spectra.all_modes(pencil)?, solver),
        };
        let parameters =
            UsedParameters { alpha: (kind == OperatorKind::Gd).then_some(operator.slope), ..Default::default() };
        Ok(Listing { measured, parameters, form: None, pencil, ends, norm_bound, scales: operator.symmetric().scales })
    }

    fn attach_vectors(&self, spectrum: &mut Spectrum, listing: &Listing, count: Option<usize>) -> Result<()> {
        let measured = &listing.measured;
        let room = MAX_VECTOR_ENTRIES / measured.dimension;
        let columns =
            |limit: usize| spectrum.eigenvalues.iter().map(|value| value.multiplicity.min(limit)).sum::<usize>();
        // 1 − γ alone can have millions of copies.
        let Some(limit) = [Some(usize::MAX), count].into_iter().flatten().find(|&limit| columns(limit) <= room) else {
            let request =
                format!("{} eigenvectors of length {}", columns(count.unwrap_or(usize::MAX)), measured.dimension);
            return Err(Error::refused(
                request,
                message![
                    format!("past the limit of {MAX_VECTOR_ENTRIES} numbers; ask for fewer with "),
                    OptionName::Count
                ],
            ));
        };
        if limit != usize::MAX {
            spectrum.warnings.push(format!(
                "at most {limit} eigenvectors are given for each eigenvalue, to keep their size in bounds"
            ));
        }
        let modes = match &listing.ends {
            Some(ends) => Some(&ends.found),
            None if measured.vectors.is_some() || measured.found.is_empty() => None,
            None => Some(self.spectra.all_modes(listing.pencil)?),
        };
        let vectors = Eigenvectors::new(self.graph(), measured, modes, listing.scales.clone(), listing.form.is_some());
        for (eigenvalue, group) in spectrum.eigenvalues.iter_mut().zip(&measured.groups) {
            eigenvalue.vectors = vectors.of(group, limit);
        }
        Ok(())
    }
}
