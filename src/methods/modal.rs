//! A method that acts on each eigenvector of one symmetric matrix by itself, and so has closed forms at any size.

use num_complex::Complex64;

use super::worst_case::WorstCase;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::{Budget, GraphSpectra, Request, Solver};
use crate::support::error::Result;
use crate::theory::Omega;
use crate::theory::polynomials::Decay;
use crate::tuning::optimum::omega_of;
use crate::tuning::rounds::sample_range;

/// With a partial spectrum, the worst case is bounded over this many eigenvalues from each end of their range.
const BOUND_SAMPLES: usize = 500;

pub(crate) struct Modal<'a> {
    /// The matrix.
    pub spectra: &'a GraphSpectra,
    pub pencil: Pencil,
    /// What the method does along an eigenvector, whose eigenvalue is the `gap` of the argument. Its slowest root must
    /// belong to an end of the spectrum.
    pub decay: Box<dyn Fn(Omega) -> Decay + 'a>,
    /// What it does to an error that all nodes share, if such an error decays.
    pub constant: Option<Decay>,
    /// Whether a start may have such an error.
    pub starts_with_offset: bool,
    /// The eigenvalue of states that the estimates hide. It counts only if it makes them grow, as rounding then shows it.
    pub hidden: Option<f64>,
    /// The worst error is at most this many times the greatest |pₜ|, and is that if this is 1. `None` if the decays give
    /// only the rate.
    pub distortion: Option<f64>,
}

impl<'a> Modal<'a> {
    pub(super) fn new(spectra: &'a GraphSpectra, pencil: Pencil, decay: impl Fn(Omega) -> Decay + 'a) -> Self {
        Self {
            spectra,
            pencil,
            decay: Box::new(decay),
            constant: None,
            starts_with_offset: false,
            hidden: None,
            distortion: Some(1.0),
        }
    }

    /// 1 − rate.
    pub(crate) fn gap(&self) -> Result<f64> {
        let ends = self.decays(&self.omegas(&self.ends()?)).into_iter().chain(self.others());
        Ok(ends.map(Decay::gap).fold(1.0, f64::min))
    }

    /// The modes at the two ends of the spectrum.
    pub(crate) fn ends(&self) -> Result<Vec<Mode>> {
        self.spectra.extreme_values(self.pencil, true)
    }

    /// The eigenvalues that belong to `modes` or to no mode, each with the error of its mode.
    pub(crate) fn eigenvalues(&self, modes: &[Mode]) -> Vec<(Complex64, f64)> {
        let errors = modes.iter().map(|mode| mode.residual).chain(std::iter::repeat(0.0));
        let decays = self.decays(&self.omegas(modes)).into_iter().chain(self.others()).zip(errors);
        decays.flat_map(|(decay, error)| decay.roots().into_iter().map(move |root| (root, error))).collect()
    }

    /// Every mode, if they can be found within `budget`.
    pub(crate) fn all_modes(&self, solver: Solver, budget: Budget) -> Result<Option<&'a [Mode]>> {
        let is_affordable = self.pencil.mode_count(&self.spectra.graph) == 0
            || self.spectra.choose(solver, Request::Nodes(self.pencil, budget))?.finds_everything();
        is_affordable.then(|| self.spectra.all_values(self.pencil)).transpose()
    }

    /// The greatest |pₜ|, for a method that converges.
    pub(crate) fn worst_case(&self, solver: Solver) -> Result<WorstCase> {
        let (modes, exact) = self.counted_modes(solver)?;
        let offset = self.constant.filter(|_| self.starts_with_offset);
        Ok(WorstCase { gap: self.gap()?, decays: self.decays(&modes).into_iter().chain(offset).collect(), exact })
    }

    /// The eigenvalues among which the greatest |pₜ| lies, and whether they are the matrix's own or only samples.
    pub(crate) fn counted_modes(&self, solver: Solver) -> Result<(Vec<Omega>, bool)> {
        let ends = self.omegas(&self.ends()?);
        // A first-order error does not oscillate, so it is greatest at an end.
        if self.roots_per_mode() == 1 {
            return Ok((ends, true));
        }
        Ok(match (self.all_modes(solver, Budget::Seconds)?, &ends[..]) {
            (Some(modes), _) => (self.omegas(modes), true),
            (None, [low, .., high]) => (sample_range(low.gap, high.complement, BOUND_SAMPLES), false),
            (None, _) => (ends, false),
        })
    }

    pub(crate) fn roots_per_mode(&self) -> usize {
        (self.decay)(Omega::from_gap(1.0)).roots().len()
    }

    /// Those of `omegas`, and then that of the alternating vector, which is never among the modes.
    pub(crate) fn decays(&self, omegas: &[Omega]) -> Vec<Decay> {
        let alternates = self.pencil == Pencil::Walk && self.spectra.graph.is_bipartite();
        omegas.iter().copied().chain(alternates.then(|| Omega::from_complement(0.0))).map(&self.decay).collect()
    }

    fn omegas(&self, modes: &[Mode]) -> Vec<Omega> {
        modes
            .iter()
            .map(|mode| if self.pencil == Pencil::Walk { omega_of(mode) } else { Omega::from_gap(mode.value) })
            .collect()
    }

    fn others(&self) -> impl Iterator<Item = Decay> {
        let growing = self.hidden.filter(|value| value.abs() > 1.0).map(|value| Decay::constant_step(1.0, 1.0 - value));
        self.constant.into_iter().chain(growing)
    }
}
