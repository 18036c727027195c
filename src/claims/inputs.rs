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
use crate::measurements::{Measurements, Observation};
use crate::operators::Admm;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::cache::cached;
use crate::support::error::Result;
use crate::tuning::optimum::{counts, gd_optimum, omega_of, printed_optimum};

/// Judges claims on one set of measurements, computing only what each needs.
pub(crate) struct Claims<'a> {
    measurements: &'a Measurements,
    lifted: OnceLock<Lifted<'a>>,
}

impl<'a> Claims<'a> {
    pub(crate) fn new(measurements: &'a Measurements) -> Self {
        Self { measurements, lifted: OnceLock::new() }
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

    fn walk(&self) -> Result<&[Mode]> {
        self.measurements.modes(Pencil::Walk)
    }

    fn predict(&self, observation: &Observation) -> Result<Prediction> {
        Ok(Prediction::new(counts(self.measurements.graph()), self.walk()?, observation, [0.0; 2]))
    }

    /// As `predict`, for comparing with numbers that the tuning table gave. Its δ and 1 + ω̄ may come from another
    /// computation than the modes do, and differ from them by as much as both may be off.
    fn predict_for_table(&self, observation: &Observation) -> Result<Prediction> {
        let (spectra, walk, mut shifts) = (&self.measurements.spectra, self.walk()?, [0.0; 2]);
        if let (Some(first), Some(last)) = (walk.first(), walk.last()) {
            let gap = spectra.walk_gap()?;
            shifts[0] = (gap.value - first.value).abs().min(gap.error + first.residual);
            if counts(&spectra.graph).surplus() == 0 {
                let bottom = spectra.walk_bottom()?;
                shifts[1] = (bottom.value - last.complement).abs().min(bottom.error + last.residual);
            }
        }
        Ok(Prediction::new(counts(&spectra.graph), walk, observation, shifts))
    }

    fn measured_rate(&self, observation: &Observation) -> Result<MeasuredRate> {
        let (_, tolerance) = self.predict_for_table(observation)?.rate();
        Ok(MeasuredRate { parameters: observation.parameters, rate: observation.measured.rate(), tolerance })
    }

    fn convergence(&self) -> Result<(Judgement, Details)> {
        let (measurements, spectra) = (self.measurements, &self.measurements.spectra);
        let (observation, gd) = (measurements.observed()?, measurements.observed_gd()?);
        let (prediction, laplacian) =
            (self.predict_for_table(observation)?, [spectra.laplacian_low()?, spectra.laplacian_high()?]);
        spectra.progress.stage("running both iterations")?;
        let (mut judgement, details) = convergence::judge(
            (measurements.admm()?, observation),
            (self.walk()?, &prediction),
            gd,
            laplacian,
            spectra.seed,
        );
        judgement.stalled_if(spectra.unresolved());
        Ok((judgement, details))
    }

    fn gd_spectrum(&self) -> Result<Judgement> {
        let (measurements, laplacian) = (self.measurements, self.measurements.modes(Pencil::Laplacian)?);
        let mut judgement =
            gd_spectrum::judge(measurements.graph(), measurements.observed_gd()?, laplacian, self.walk()?);
        judgement.stalled_if(measurements.unresolved_modes()?);
        Ok(judgement)
    }

    fn eigenvalue_pairs(&self) -> Result<(Judgement, Details)> {
        let observation = self.measurements.observed()?;
        let (mut judgement, details) = eigenvalue_pairs::judge(
            self.measurements.graph(),
            observation,
            (self.walk()?, &self.predict(observation)?),
        );
        // The structured solvers use the very ω that the prediction does, so its error cannot upset them.
        judgement.stalled_if(self.measurements.unresolved_modes()?.filter(|_| observation.measured.solver.is_blind()));
        Ok((judgement, details))
    }

    fn even_cycle(&self) -> Result<(Judgement, Details)> {
        let measurements = self.measurements;
        // A user's matrix is rounded, and must be measured as it is.
        if let Some(count) =
            measurements.settings.admm_matrix.is_none().then(|| ExactCount::of_graph(measurements.graph())).flatten()
        {
            return Ok(even_cycle::judge_exactly(measurements.graph(), count));
        }
        let observation = measurements.observed_with_multiplicities()?;
        Ok(even_cycle::judge(measurements.admm()?, &observation, (self.walk()?, &self.predict(&observation)?)))
    }

    fn tuning(&self) -> Result<(Judgement, Details)> {
        let (measurements, graph, walk) = (self.measurements, self.measurements.graph(), self.walk()?);
        let (optimum, observation) = (measurements.optimum()?, measurements.observed_tuned()?);
        let (mut judgement, tuned) = (Judgement::on(observation, walk, graph), self.measured_rate(observation)?);
        let omegas: Vec<_> = walk.first().into_iter().chain(walk.last()).map(omega_of).collect();
        let proposed = Admm::factored(graph, tuning::search(counts(graph), &omegas, optimum.parameters.rho));
        let searched = measurements.observe_by_structure(&proposed)?;
        judgement.rely_on(&searched.measured);
        let printed = match printed_optimum(&measurements.spectra)? {
            None => None,
            Some(row) if row.is_close_to(optimum) => Some((row, tuned)),
            Some(row) => {
                let observation = measurements.observe(&Admm::new(graph, row.parameters))?;
                judgement.rely_on(&observation.measured);
                Some((row, self.measured_rate(&observation)?))
            }
        };
        judgement.stalled_if(measurements.spectra.unresolved());
        Ok(tuning::judge(judgement, (optimum, tuned, observation.form), self.measured_rate(&searched)?, printed))
    }

    /// The `speedup` claim, with its numbers at hand for a picture.
    pub(crate) fn speedup(&self) -> Result<(Claim, SpeedupDetails)> {
        let (measurements, graph, spectra) = (self.measurements, self.measurements.graph(), &self.measurements.spectra);
        let (observation, best_step, given) =
            (measurements.observed_tuned()?, gd_optimum(spectra)?, measurements.observed_gd()?);
        let retuned = (best_step.alpha != given.alpha).then(|| measurements.observe_gd(best_step.alpha)).transpose()?;
        let (gd, tuned) = (retuned.as_ref().unwrap_or(given), self.measured_rate(observation)?);
        let mut judgement = Judgement::on(observation, self.walk()?, graph);
        judgement.rely_on(&gd.measured);
        let extremes = [spectra.walk_gap()?, spectra.laplacian_low()?, spectra.laplacian_high()?];
        judgement.stalled_if(spectra.unresolved());
        let admm = Gap { measured: 1.0 - tuned.rate, error: tuned.tolerance, expected: measurements.optimum()?.gap };
        let gd = Gap { measured: gd.gap.0, error: gd.gap.1, expected: best_step.gap };
        let (judgement, details) =
            speedup::judge(judgement, (graph, spectra.conductance()?), (admm, observation.form), gd, extremes);
        Ok((self.conclude(ClaimId::Speedup, judgement, Details::Speedup(details)), details))
    }
}
