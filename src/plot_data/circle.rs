//! The eigenvalues that the claims are judged on, beside their prediction.

use num_complex::Complex64;

use super::distribution::{Distribution, Sample, estimated_pairs};
use super::dots::{Dots, predicted_circle};
use super::shown_parameters::{Checked, ShownParameters};
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::OperatorForm;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::eigenvalues::{pair, unpaired};
use crate::tuning::optimum::{counts, omega_of};

/// More distinct eigenvalues than this would run together into a line, even as the smallest dots.
const MOST_DOTS: usize = 800;
/// Values closer than this are one in a picture. Rounding splits a double eigenvalue by about 10⁻⁸.
const SAME_PLACE: f64 = 1e-7;

pub(crate) struct Circle {
    pub setting: ShownParameters,
    pub alpha: f64,
    pub form: OperatorForm,
    pub admm: Dots,
    pub gd: Dots,
    pub predicted: PredictedMarks,
    /// Where the pairs lie, if they are too many for dots or were not all computed.
    pub distribution: Option<Distribution>,
    /// How many pairs T_A has, and for how many ω was computed.
    pub pairs: usize,
    pub pairs_computed: usize,
    /// The greatest distance of a measured eigenvalue from the predicted circle and real values.
    pub deviation: f64,
    /// Whether that leaves out the real eigenvalues, because their ω were not computed.
    pub deviation_of_complex_only: bool,
}

/// Where the lemma puts the eigenvalues.
pub(crate) struct PredictedMarks {
    /// The centre and the radius.
    pub circle: Option<(f64, f64)>,
    /// 1, 1 − γ, 1 − γρ/(2+ρ) and 1 − 2γ/(2+ρ), with multiplicities that may be 0.
    pub unpaired: [(f64, usize); 4],
    /// The pairs that are real, in rising order.
    pub real_pairs: Vec<f64>,
}

impl PredictedMarks {
    fn new(measurements: &Measurements, walk: &[Mode], parameters: AdmmParameters) -> Self {
        let pairs = walk.iter().map(|mode| pair(omega_of(mode), parameters));
        let mut real_pairs: Vec<f64> = pairs.flatten().filter(|value| value.im == 0.0).map(|value| value.re).collect();
        real_pairs.sort_by(f64::total_cmp);
        let unpaired = unpaired(counts(measurements.graph()), parameters);
        Self { circle: predicted_circle(parameters), unpaired, real_pairs }
    }

    /// Whether `value` is on the circle, as far as a picture can show.
    pub(crate) fn is_on_circle(&self, value: Complex64) -> bool {
        self.distance_from_circle(value) <= SAME_PLACE
    }

    fn distance_from_circle(&self, value: Complex64) -> f64 {
        self.circle.map_or(f64::INFINITY, |(centre, radius)| ((value - centre).norm() - radius).abs())
    }

    fn distance_from_unpaired(&self, value: Complex64) -> f64 {
        let present = self.unpaired.iter().filter(|&&(_, copies)| copies > 0);
        present.map(|(predicted, _)| (value - predicted).norm()).fold(f64::INFINITY, f64::min)
    }

    fn distance(&self, value: Complex64) -> f64 {
        let above = self.real_pairs.partition_point(|&predicted| predicted < value.re);
        let nearest =
            self.real_pairs[above.saturating_sub(1)..].iter().take(2).map(|predicted| (value - predicted).norm());
        nearest.fold(self.distance_from_circle(value).min(self.distance_from_unpaired(value)), f64::min)
    }
}

pub(crate) fn circle(measurements: &Measurements) -> Result<Checked<Circle>> {
    let (admm, gd) = (measurements.measured_admm()?, measurements.measured_gd()?);
    let (measured, walk) = (&admm.spectrum, measurements.modes(Pencil::Walk)?);
    let (dots, predicted) = (Dots::of(measured), PredictedMarks::new(measurements, walk, admm.parameters));
    let pairs = Pencil::Walk.mode_count(measurements.graph());
    let complex_only = measured.solver.is_blind() && walk.len() < pairs;
    let compared = dots.distinct().filter(|value| !complex_only || value.im != 0.0);
    let mut deviation = largest(compared.map(|value| predicted.distance(value)));

    let mut distribution = None;
    if measured.is_complete() && dots.values.len() > MOST_DOTS {
        let paired = dots.values.iter().filter(|&&(value, _)| predicted.distance_from_unpaired(value) > SAME_PLACE);
        let as_predicted = paired.filter(|&&(value, _)| value.im == 0.0 || predicted.is_on_circle(value));
        let samples: Vec<Sample> =
            as_predicted.map(|&(value, copies)| Sample { value, count: copies as f64 }).collect();
        distribution = Some(Distribution::counted(&samples, predicted.circle));
    } else if !measured.is_complete() && admm.structure.test.holds && walk.len() < pairs {
        let estimate = estimated_pairs(measurements, admm)?;
        // The measured block is known at every ω, so the comparison covers the pairs that were not computed too.
        for (mode, values) in estimate.iter().flatten() {
            let predicted = PredictedMarks::new(measurements, &[*mode], admm.parameters);
            deviation = largest(values.iter().map(|sample| predicted.distance(sample.value)).chain([deviation]));
        }
        let samples = estimate.map(|pairs| pairs.into_iter().flat_map(|(_, values)| values).collect::<Vec<_>>());
        distribution = samples.map(|samples| Distribution::estimated(&samples, predicted.circle));
    }
    let circle = Circle {
        setting: ShownParameters::of(measurements)?,
        alpha: gd.alpha,
        form: admm.form,
        admm: dots,
        gd: Dots::of(&gd.spectrum),
        predicted,
        distribution,
        pairs,
        pairs_computed: if measured.is_complete() { pairs } else { walk.len() },
        deviation,
        deviation_of_complex_only: complex_only,
    };
    Ok((circle, measured.quality.trouble().or(gd.spectrum.quality.trouble()).map(str::to_owned)))
}
