//! What the pictures of the complex plane share: measured eigenvalues, and the circle that is predicted for them.

use num_complex::Complex64;

use crate::spectrum::Eigensolution;
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::eigenvalues::pair;

/// A measured spectrum, whole or partial.
pub(crate) struct Dots {
    /// The distinct values, with their multiplicities.
    pub values: Vec<(Complex64, usize)>,
    /// The operator's size.
    pub total: usize,
    /// None if the solver did not resolve it.
    pub rate: Option<f64>,
}

impl Dots {
    pub(super) fn of(measured: &Eigensolution) -> Self {
        let values = measured.groups.iter().map(|group| (group.value, group.multiplicity)).collect();
        Self { values, total: measured.dimension, rate: measured.rate() }
    }

    pub(crate) fn seen(&self) -> usize {
        self.values.iter().map(|&(_, copies)| copies).sum()
    }

    pub(crate) fn distinct(&self) -> impl Iterator<Item = Complex64> + Clone {
        self.values.iter().map(|&(value, _)| value)
    }
}

/// The centre and the radius of the circle on which T_A's complex eigenvalues should lie.
/// The pair of ω = 0 is the circle's top and bottom. For ρ ≥ 2 there is no circle.
pub(super) fn predicted_circle(parameters: AdmmParameters) -> Option<(f64, f64)> {
    let [top, _] = pair(Omega::from_gap(1.0), parameters);
    (top.im != 0.0).then_some((top.re, top.im.abs()))
}
