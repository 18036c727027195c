//! The predicted eigenvalues of T_A, each with the distance by which a correct measurement may miss it.
//!
//! T_A is orthogonally similar to a matrix of 2 × 2 blocks, so an error of norm e moves an eigenvalue
//! by at most its own block's sensitivity: about e in general, and about √e at a Jordan block.

use num_complex::Complex64;

use crate::linalg::block::SchurForm;
use crate::linalg::vector::largest;
use crate::measurements::{Measurements, Observation};
use crate::spectrum::Solver;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;
use crate::theory::eigenvalues::{departure, pair, unpaired};
use crate::theory::{GraphCounts, Omega};
use crate::tuning::optimum::counts;

/// Where `count` eigenvalues should be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    pub centre: Complex64,
    pub radius: f64,
    pub count: usize,
    /// The norm of the error in its block.
    pub error: f64,
    /// The block's departure from normality.
    pub departure: f64,
    /// The position of the block's other disc, or its own if it has none.
    pub partner: usize,
}

/// The two discs of each mode in turn, then those of the unpaired eigenvalues.
pub(super) struct Expectation {
    pub discs: Vec<Disc>,
}

impl Expectation {
    /// For the modes that the analysis sees.
    pub(super) fn new(measurements: &Measurements, observation: &Observation) -> Result<Self> {
        Ok(Self::of_modes(
            counts(measurements.graph()),
            &measurements.modes(Pencil::Walk)?.modes,
            observation,
            [0.0; 2],
        ))
    }

    /// As `new`, for comparing with numbers that the tuning table gave. Its δ and 1 + ω̄ may come from another
    /// computation than the modes do, and differ from them by as much as both may be off.
    pub(super) fn against_table(measurements: &Measurements, observation: &Observation) -> Result<Self> {
        let (facts, modes) = (&measurements.spectra, &measurements.modes(Pencil::Walk)?.modes);
        let mut shifts = [0.0; 2];
        if let (Some(first), Some(last)) = (modes.first(), modes.last()) {
            let gap = facts.walk_gap()?;
            shifts[0] = (gap.value - first.value).abs().min(gap.error + first.residual);
            if counts(&facts.graph).surplus() == 0 {
                let bottom = facts.walk_bottom()?;
                shifts[1] = (bottom.value - last.complement).abs().min(bottom.error + last.residual);
            }
        }
        Ok(Self::of_modes(counts(&facts.graph), modes, observation, shifts))
    }

    /// `shifts` is a further uncertainty in ω, near the top and near the bottom of the walk's spectrum.
    pub(super) fn of_modes(shape: GraphCounts, modes: &[Mode], observation: &Observation, shifts: [f64; 2]) -> Self {
        let Observation { parameters, scale, measured, .. } = observation;
        let on_planes = matches!(measured.solver, Solver::Blocks | Solver::Extremal);
        let mut discs = Vec::with_capacity(2 * modes.len() + 4);
        for mode in modes {
            let omega = Omega { gap: mode.value, complement: mode.complement };
            // A block measured on the mode's own plane shares the mode's ω, up to second order.
            let mode_error = mode.plane_error().powi(if on_planes { 2 } else { 1 });
            let shift = shifts[0] + if omega.value() < 0.0 { shifts[1] } else { 0.0 };
            let error = measured.backward_error + scale * (mode_error + shift / omega.sine());
            let block = SchurForm { values: pair(omega, *parameters), departure: departure(omega, *parameters) };
            for centre in block.values {
                discs.push(Disc {
                    centre,
                    radius: block.sensitivity(error),
                    count: 1,
                    error,
                    departure: block.departure,
                    partner: discs.len() ^ 1,
                });
            }
        }
        for (value, count) in unpaired(shape, *parameters).into_iter().filter(|&(_, count)| count > 0) {
            let error = measured.backward_error;
            discs.push(Disc {
                centre: value.into(),
                radius: error,
                count,
                error,
                departure: 0.0,
                partner: discs.len(),
            });
        }
        Self { discs }
    }

    /// The predicted rate, and how far from it a measured one may be.
    pub(super) fn rate(&self) -> (f64, f64) {
        let unit = self.discs.iter().enumerate().position(|(position, disc)| disc.partner == position);
        let others =
            || self.discs.iter().enumerate().filter(|&(position, _)| Some(position) != unit).map(|(_, disc)| disc);
        let rate = largest(others().map(|disc| disc.centre.norm()));
        (rate, largest(others().filter(|disc| disc.centre.norm() + disc.radius >= rate).map(|disc| disc.radius)))
    }
}
