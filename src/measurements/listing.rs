//! Measuring the eigenvalues of one operator for `spectrum` to list.

use super::admm::MeasuredAdmm;
use super::cache::Measurements;
use super::eigenvalue::{Eigenvalue, Selection};
use super::histogram::Bins;
use super::result::{OperatorKind, Spectrum, SpectrumOptions};
use crate::linalg::vector::largest;
use crate::operators::{OperatorForm, laplacian, walk};
use crate::spectrum::eigenvectors::{Eigenvectors, stored_vectors};
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::general::Schedule;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Budget, Copies, Eigensolution, Group, Request, Solver, blind, blocks};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::parameters::UsedParameters;
use crate::tuning::optimum::omega_bar_matters;

/// A measurement, with what is needed to list it.
struct Listing {
    measured: Eigensolution,
    parameters: UsedParameters,
    form: Option<OperatorForm>,
    pencil: Pencil,
    /// The modes that `extremal` used.
    extremes: Option<ExtremeModes>,
    norm_bound: f64,
    /// The diagonal by which a solver that is blind to structure rescaled the operator.
    scales: Option<Vec<f64>>,
    /// The matrix, if `general` solved it.
    general_matrix: Option<Schedule>,
}

impl Measurements {
    /// Measures the eigenvalues of T_A, T_G, W or L.
    pub(crate) fn spectrum(&self, options: &SpectrumOptions) -> Result<Spectrum> {
        let selection = Selection::new(options.count)?;
        let bins = options.density.map(Bins::new).transpose()?;
        if bins.is_some() && options.operator != OperatorKind::Walk {
            let reason = message!["applies only to ", OptionName::Operator.to(OperatorKind::Walk)];
            return Err(Error::refused(OptionName::Density, reason));
        }
        let solver = self.solver_for_listing(options, selection)?;
        let mut listing = match options.operator {
            OperatorKind::Admm => self.list_admm(solver, selection, options.vectors)?,
            _ if self.settings.admm_matrix.is_some() => {
                let reason = message!["applies only to ", OptionName::Operator.to(OperatorKind::Admm)];
                return Err(Error::refused(OptionName::AdmmMatrix, reason));
            }
            _ => self.list_on_nodes(solver, selection, options)?,
        };
        let rate = listing.measured.rate().filter(|_| options.operator != OperatorKind::Laplacian);
        let is_whole = listing.measured.is_complete();
        if options.smallest {
            // A matrix that lacks T_A's structure may have gone to ARPACK after all.
            if !is_whole && options.operator != OperatorKind::Laplacian {
                return Err(needs_whole_spectrum());
            }
            listing.measured.reverse();
        }
        let shares = |bins: Bins| match is_whole {
            true => Ok(bins.count(&listing.measured)),
            false => bins.estimate(self.graph(), self.settings.seed, &self.settings.progress),
        };
        let density = bins.map(shares).transpose()?;
        let measured = &listing.measured;
        let lost_in_rounding =
            (options.operator == OperatorKind::Laplacian).then(|| selection.lost_in_rounding(measured));
        let unresolved = self.spectra.unresolved().or(lost_in_rounding.flatten());
        let (mut eigenvalues, mut warnings) = selection.list(measured, listing.norm_bound);
        let converged = measured.quality.trouble().is_none() && unresolved.is_none();
        warnings
            .extend(unresolved.into_iter().chain(listing.general_matrix.as_ref().and_then(Schedule::repair_warning)));
        if let Some(schedule) = listing.general_matrix.as_ref().filter(|_| options.vectors) {
            let search = selection.search(solver, self.settings.seed, &self.settings.progress);
            selection.attach_general_vectors(&mut eigenvalues, measured, &mut warnings, (schedule, search))?;
        } else if options.vectors && measured.vectors.is_some() {
            let vectors_of = |group: &Group, limit| stored_vectors(measured, listing.scales.as_deref(), group, limit);
            selection.attach_vectors(&mut eigenvalues, measured, &mut warnings, vectors_of)?;
        } else if options.vectors && !measured.values.is_empty() {
            let modes = listing
                .extremes
                .as_ref()
                .map_or_else(|| self.spectra.all_modes(listing.pencil), |extremes| Ok(&extremes.found))?;
            let vectors = Eigenvectors::new(self.graph(), measured, modes, listing.form.is_some());
            selection
                .attach_vectors(&mut eigenvalues, measured, &mut warnings, |group, limit| vectors.of(group, limit))?;
        }
        Ok(Spectrum {
            graph: self.graph().summary(),
            operator: options.operator,
            parameters: listing.parameters,
            solver: measured.solver,
            solver_note: solver.note_on_substitute(measured.solver),
            form: listing.form,
            dimension: measured.dimension,
            complete: Eigenvalue::copies(&eigenvalues) == measured.dimension,
            converged,
            warnings,
            rate,
            residual: largest(eigenvalues.iter().map(|value| value.residual)),
            eigenvalues,
            density_exact: density.as_ref().map(|_| is_whole),
            density,
        })
    }

    fn solver_for_listing(&self, options: &SpectrumOptions, selection: Selection) -> Result<Solver> {
        let is_interior = options.smallest && options.operator != OperatorKind::Laplacian;
        let budget = match options.density {
            _ if is_interior => Selection::new(None)?.budget(options.vectors),
            Some(_) if options.vectors => Budget::Moment,
            Some(_) => Budget::Seconds,
            None => selection.budget(options.vectors),
        };
        let request = match options.operator {
            OperatorKind::Admm => Request::Admm(budget),
            OperatorKind::Walk => Request::Nodes(Pencil::Walk, budget),
            _ => Request::Nodes(Pencil::Laplacian, budget),
        };
        match self.solver_for(request)? {
            solver if is_interior && !solver.finds_everything() => Err(needs_whole_spectrum()),
            Solver::Arnoldi if options.smallest => {
                let reason = message![
                    "is beyond ARPACK, which finds the largest; use ",
                    OptionName::Solver.to(Solver::Extremal)
                ];
                Err(Error::refused(OptionName::Smallest, reason))
            }
            solver => Ok(solver),
        }
    }

    /// Every mode. If their vectors will be wanted, the values must be the ones that go with those.
    fn every_mode(&self, pencil: Pencil, vectors: bool) -> Result<&[Mode]> {
        if vectors { Ok(&self.spectra.all_modes(pencil)?.modes) } else { self.spectra.all_values(pencil) }
    }

    fn list_admm(&self, solver: Solver, selection: Selection, vectors: bool) -> Result<Listing> {
        let count = selection.to_find();
        let (admm, mut extremes) = (self.admm()?, None);
        let search = self.search(solver, selection.budget(vectors), Copies::Sought(count));
        let MeasuredAdmm { spectrum, general_matrix, .. } = MeasuredAdmm::new(admm, search, |structure| {
            let measure = |walk: &[Mode]| blocks::measure(self.graph(), structure, admm.scale(), walk, solver);
            if solver == Solver::Blocks {
                return Ok(measure(self.every_mode(Pencil::Walk, vectors)?));
            }
            // As ω goes from 1 to −1, the larger modulus of its pair first falls, and then rises to |1 − γ|. So the leading
            // values come from the two extremes of W, and from the top alone if they all stay above |1 − γ|.
            let floor = structure.coefficients.scalar[0].abs() - structure.block_error;
            let suffices =
                |measured: &Eigensolution| measured.leading(count).iter().all(|group| group.value.norm() >= floor);
            let (mut measured, mut modes) =
                self.leading(Pencil::Walk, count, omega_bar_matters(&self.spectra)?, measure)?;
            if !suffices(&measured) {
                (measured, modes) = self.leading(Pencil::Walk, count, true, measure)?;
            }
            extremes = Some(modes);
            Ok(measured)
        })?;
        Ok(Listing {
            parameters: admm.parameters.used(),
            form: Some(admm.form),
            general_matrix,
            measured: spectrum,
            pencil: Pencil::Walk,
            extremes,
            norm_bound: admm.scale(),
            scales: admm.orthonormal().scales,
        })
    }

    /// Measures on enough extreme modes for the `count` leading eigenvalues. The eigenvalue 1 needs no mode, and is
    /// among them unless the iteration diverges. The modes are the lowest and, if `both`, also the highest.
    fn leading(
        &self,
        pencil: Pencil,
        count: usize,
        both: bool,
        measure: impl Fn(&[Mode]) -> Eigensolution,
    ) -> Result<(Eigensolution, ExtremeModes)> {
        let from = |count| self.spectra.lowest_modes(pencil, count, both).map(|modes| (modes.measure(&measure), modes));
        let first = from(count - 1)?;
        if first.0.rate().is_some_and(|rate| rate > 1.0) { from(count) } else { Ok(first) }
    }

    fn list_on_nodes(&self, solver: Solver, selection: Selection, options: &SpectrumOptions) -> Result<Listing> {
        let (graph, kind, count) = (self.graph(), options.operator, selection.to_find());
        let alpha = (kind == OperatorKind::Gd).then(|| self.alpha()).transpose()?;
        let operator = match alpha {
            Some(alpha) => self.gd_operator(alpha),
            None if kind == OperatorKind::Walk => NodeOperator::new(graph, walk(graph), Pencil::Walk),
            None => NodeOperator::new(graph, laplacian(graph), Pencil::Laplacian),
        };
        let (pencil, norm_bound) = (operator.pencil, operator.scale());
        let measure = |modes: &[Mode]| operator.measure(modes, solver);
        let (measured, extremes) = match (solver, kind) {
            (Solver::Extremal, OperatorKind::Laplacian) => {
                let found = match options.smallest {
                    // The eigenvalue 0 needs no mode.
                    true => self.spectra.lowest_modes(pencil, count - 1, false)?,
                    false => self.spectra.highest_modes(pencil, count)?,
                };
                (found.measure(measure), Some(found))
            }
            (Solver::Extremal, _) if options.density.is_some() && options.count.is_none() => {
                (measure(&[]), Some(ExtremeModes::none(graph)))
            }
            (Solver::Extremal, _) => {
                self.leading(pencil, count, true, measure).map(|(measured, modes)| (measured, Some(modes)))?
            }
            (Solver::Arnoldi, _) => {
                let search = selection.search(solver, self.settings.seed, &self.settings.progress);
                (blind::measure(&operator.symmetric(), norm_bound, search)?.with_simple(operator.simple_values()), None)
            }
            _ => (measure(self.every_mode(pencil, options.vectors)?), None),
        };
        let (parameters, scales) = (UsedParameters { alpha, ..Default::default() }, operator.symmetric().scales);

        Ok(Listing { measured, parameters, form: None, pencil, extremes, norm_bound, scales, general_matrix: None })
    }
}

fn needs_whole_spectrum() -> Error {
    let reason = message![
        "needs every eigenvalue, because the least in modulus lie inside this operator's spectrum; use ",
        OptionName::Solver.to(Solver::Blocks),
        ", or ",
        OptionName::Operator.to(OperatorKind::Laplacian),
        " for the Fiedler vector"
    ];
    Error::refused(OptionName::Smallest, reason)
}
