//! Gathers the values that each claim compares. The claims' own files see nothing else.

use std::sync::OnceLock;

use super::details::{Details, SpeedupDetails};
use super::evidence::Claim;
use super::exact_count::ExactCount;
use super::id::ClaimId;
use super::judgement::Judgement;
use super::prediction::Prediction;
use super::speedup::Gap;
use super::tuning::MeasuredRate;
use super::{convergence, eigenvalue_pairs, even_cycle, gd_spectrum, lifting, speedup, stochasticity, tuning};
use crate::lifting::Lifted;
use crate::measurements::{MeasuredAdmm, Measurements};
use crate::operators::Admm;
use crate::spectrum::Solver;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::tuning::optimum::{counts, gd_optimum, omega_of, printed_optimum};

/// Judges claims on one set of measurements, computing only what each needs.
pub(crate) struct Claims<'a> {
    measurements: &'a Measurements,
    lifted: OnceLock<Lifted<'a>>,
    /// T_A at the tuned parameters, if the user's are others.
    tuned_admm: OnceLock<MeasuredAdmm>,
}

impl<'a> Claims<'a> {
    pub(crate) fn new(measurements: &'a Measurements) -> Self {
        Self { measurements, lifted: OnceLock::new(), tuned_admm: OnceLock::new() }
    }

    pub(crate) fn judge(&self, id: ClaimId) -> Result<Claim> {
        let (judgement, details) = match id {
            ClaimId::Convergence => self.convergence()?,
            ClaimId::GdSpectrum => (self.gd_spectrum()?, Details::GdSpectrum {}),
            ClaimId::EigenvaluePairs => self.eigenvalue_pairs()?,
            ClaimId::EvenCycle => self.even_cycle()?,
            ClaimId::Stochasticity => stochasticity::judge(self.lifted()?),
            ClaimId::Lifting => lifting::judge(self.lifted()?, self.measurements.settings.diagonal.name()),
            ClaimId::Tuning => self.tuning()?,
            ClaimId::Speedup => return Ok(self.speedup()?.0),
        };
        Ok(self.conclude(id, judgement, details))
    }

    fn conclude(&self, id: ClaimId, judgement: Judgement, details: Details) -> Claim {
        judgement.conclude(id, details, self.measurements.graph().weights().is_some())
    }

    fn lifted(&self) -> Result<&Lifted<'a>> {
        cached(&self.lifted, || Lifted::new(self.measurements, None))
    }

    /// T_A at the tuned parameters. A user's matrix stands for T_A only at the parameters that it was given with.
    fn tuned_admm(&self) -> Result<&MeasuredAdmm> {
        let (measurements, tuned) = (self.measurements, self.measurements.optimum()?.parameters);
        if tuned == measurements.parameters()? {
            return measurements.measured_admm();
        }
        cached(&self.tuned_admm, || self.measure_at(tuned))
    }

    fn measure_at(&self, parameters: AdmmParameters) -> Result<MeasuredAdmm> {
        self.measurements.measure_admm(&Admm::new(self.measurements.graph(), parameters), self.measurements.solver()?)
    }

    fn walk(&self) -> Result<&[Mode]> {
        self.measurements.modes(Pencil::Walk)
    }

    fn predict(&self, admm: &MeasuredAdmm) -> Result<Prediction<'_>> {
        Ok(Prediction::new(counts(self.measurements.graph()), self.walk()?, admm, [0.0; 2]))
    }

    /// As `predict`, with wider tolerances for a comparison with the tuning table. The table's δ and 1 + ω̄ may come from
    /// another solver than the modes do, so the difference between the two counts as a further error in ω.
    fn predict_for_table(&self, admm: &MeasuredAdmm) -> Result<Prediction<'_>> {
        let (spectra, walk, mut shifts) = (&self.measurements.spectra, self.walk()?, [0.0; 2]);
        if let (Some(first), Some(last)) = (walk.first(), walk.last()) {
            let gap = spectra.walk_gap()?;
            shifts[0] = (gap.value - first.value).abs().min(gap.error + first.residual);
            if counts(&spectra.graph).surplus() == 0 {
                let bottom = spectra.walk_bottom()?;
                shifts[1] = (bottom.value - last.complement).abs().min(bottom.error + last.residual);
            }
        }
        Ok(Prediction::new(counts(&spectra.graph), walk, admm, shifts))
    }

    fn measured_rate(&self, admm: &MeasuredAdmm) -> Result<MeasuredRate> {
        let (_, tolerance) = self.predict_for_table(admm)?.rate();
        Ok(MeasuredRate { parameters: admm.parameters, rate: admm.spectrum.rate(), tolerance })
    }

    fn convergence(&self) -> Result<(Judgement, Details)> {
        let (measurements, spectra) = (self.measurements, &self.measurements.spectra);
        let (admm, gd) = (measurements.measured_admm()?, measurements.measured_gd()?);
        let (prediction, laplacian) =
            (self.predict_for_table(admm)?, [spectra.laplacian_low()?, spectra.laplacian_high()?]);
        spectra.progress.stage("running both iterations")?;
        let (mut judgement, details) =
            convergence::judge(measurements.admm()?, admm, &prediction, gd, laplacian, spectra.seed);
        judgement.stalled_if(spectra.unresolved());
        Ok((judgement, details))
    }

    fn gd_spectrum(&self) -> Result<Judgement> {
        let (measurements, laplacian) = (self.measurements, self.measurements.modes(Pencil::Laplacian)?);
        let mut judgement =
            gd_spectrum::judge(measurements.graph(), measurements.measured_gd()?, laplacian, self.walk()?);
        judgement.stalled_if(
            measurements.unresolved_modes(Pencil::Laplacian)?.or(measurements.unresolved_modes(Pencil::Walk)?),
        );
        Ok(judgement)
    }

    fn eigenvalue_pairs(&self) -> Result<(Judgement, Details)> {
        let admm = self.measurements.measured_admm()?;
        let (mut judgement, details) = eigenvalue_pairs::judge(self.measurements.graph(), admm, &self.predict(admm)?);
        // The structured solvers use the very ω that the prediction does, so its error cannot upset them.
        judgement
            .stalled_if(self.measurements.unresolved_modes(Pencil::Walk)?.filter(|_| admm.spectrum.solver.is_blind()));
        Ok((judgement, details))
    }

    fn even_cycle(&self) -> Result<(Judgement, Details)> {
        let measurements = self.measurements;
        // A user's matrix is rounded, and must be measured as it is.
        if measurements.settings.admm_matrix.is_none()
            && let Some(count) = ExactCount::of_graph(measurements.graph())
        {
            return Ok(even_cycle::judge_exactly(measurements.graph(), count));
        }
        let admm = match measurements.solver()? {
            // The leading values that ARPACK finds need not reach 1 − γ.
            Solver::Arnoldi => &measurements.measure_admm(measurements.admm()?, measurements.structured_solver()?)?,
            _ => measurements.measured_admm()?,
        };
        Ok(even_cycle::judge(measurements.admm()?, admm, &self.predict(admm)?))
    }

    fn tuning(&self) -> Result<(Judgement, Details)> {
        let (measurements, graph, walk) = (self.measurements, self.measurements.graph(), self.walk()?);
        let (optimum, admm) = (measurements.optimum()?, self.tuned_admm()?);
        let (mut judgement, tuned) = (Judgement::on(admm, walk, graph), self.measured_rate(admm)?);
        let omegas: Vec<_> = walk.first().into_iter().chain(walk.last()).map(omega_of).collect();
        let proposed = Admm::factored(graph, tuning::search(counts(graph), &omegas, optimum.parameters.rho));
        let searched = measurements.measure_admm(&proposed, measurements.structured_solver()?)?;
        judgement.rely_on(&searched.spectrum);
        let printed = match printed_optimum(&measurements.spectra)? {
            None => None,
            Some(row) if row.is_close_to(optimum) => Some((row, tuned)),
            Some(row) => {
                let admm = self.measure_at(row.parameters)?;
                judgement.rely_on(&admm.spectrum);
                Some((row, self.measured_rate(&admm)?))
            }
        };
        judgement.stalled_if(measurements.spectra.unresolved());
        Ok(tuning::judge(judgement, (optimum, tuned, admm.form), self.measured_rate(&searched)?, printed))
    }

    /// The `speedup` claim, with its numbers at hand for a picture.
    pub(crate) fn speedup(&self) -> Result<(Claim, SpeedupDetails)> {
        let (measurements, graph, spectra) = (self.measurements, self.measurements.graph(), &self.measurements.spectra);
        let (admm, best_step, given) = (self.tuned_admm()?, gd_optimum(spectra)?, measurements.measured_gd()?);
        let retuned = (best_step.alpha != given.alpha).then(|| measurements.measure_gd(best_step.alpha)).transpose()?;
        let (gd, tuned) = (retuned.as_ref().unwrap_or(given), self.measured_rate(admm)?);
        let mut judgement = Judgement::on(admm, self.walk()?, graph);
        judgement.rely_on(&gd.spectrum);
        let extremes = [spectra.walk_gap()?, spectra.laplacian_low()?, spectra.laplacian_high()?];
        judgement.stalled_if(spectra.unresolved());
        let admm_gap = Gap {
            measured: tuned.rate.map(|rate| 1.0 - rate),
            error: tuned.tolerance,
            expected: measurements.optimum()?.gap,
        };
        let gd_gap = Gap { measured: gd.gap, error: gd.gap_error, expected: best_step.gap };
        let (judgement, details) =
            speedup::judge(judgement, (graph, spectra.conductance()?), (admm_gap, admm.form), gd_gap, extremes);
        Ok((self.conclude(ClaimId::Speedup, judgement, Details::Speedup(details)), details))
    }
}
