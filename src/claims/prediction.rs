//! The predicted eigenvalues of T_A, each with the distance by which a correct measurement may miss it.
//!
//! T_A is orthogonally similar to a matrix of 2 × 2 blocks, so an error of norm e moves an eigenvalue
//! by at most its own block's sensitivity: about e in general, and about √e at a Jordan block.

use num_complex::Complex64;

use crate::linalg::block::SchurForm;
use crate::linalg::vector::largest;
use crate::measurements::MeasuredAdmm;
use crate::spectrum::modes::Mode;
use crate::theory::GraphCounts;
use crate::theory::eigenvalues::{departure, pair, unpaired};
use crate::tuning::optimum::omega_of;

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

pub(super) struct Prediction<'a> {
    /// The modes of the walk whose pairs are predicted.
    pub walk: &'a [Mode],
    /// The two discs of each mode in turn, then those of the unpaired eigenvalues.
    pub discs: Vec<Disc>,
}

impl<'a> Prediction<'a> {
    /// `shifts` is a further uncertainty in ω, near the top and near the bottom of the walk's spectrum.
    pub(super) fn new(counts: GraphCounts, walk: &'a [Mode], admm: &MeasuredAdmm, shifts: [f64; 2]) -> Self {
        let MeasuredAdmm { parameters, scale, spectrum, .. } = admm;
        let mut discs = Vec::with_capacity(2 * walk.len() + 4);
        for mode in walk {
            let omega = omega_of(mode);
            // A solver that uses the structure starts from the same ω as the prediction, so the error of ω drops out.
            let own_error = if spectrum.solver.is_blind() { mode.residual } else { 0.0 };
            let shift = shifts[0] + if omega.value() < 0.0 { shifts[1] } else { 0.0 };
            let error = spectrum.backward_error + scale * mode.block_error(own_error + shift);
            let block = SchurForm { values: pair(omega, *parameters), departure: departure(omega, *parameters) };
            let (radius, departure) = (block.sensitivity(error), block.departure);
            for centre in block.values {
                discs.push(Disc { centre, radius, count: 1, error, departure, partner: discs.len() ^ 1 });
            }
        }
        for (value, count) in unpaired(counts, *parameters).into_iter().filter(|&(_, count)| count > 0) {
            let (error, partner) = (spectrum.backward_error, discs.len());
            discs.push(Disc { centre: value.into(), radius: error, count, error, departure: 0.0, partner });
        }
        Self { walk, discs }
    }

    /// The predicted rate, and how far from it a measured one may be.
    pub(super) fn rate(&self) -> (f64, f64) {
        // The eigenvalue 1 has the first disc after those of the pairs.
        let (pairs, unpaired) = self.discs.split_at(2 * self.walk.len());
        let others = || pairs.iter().chain(&unpaired[1..]);
        let rate = largest(others().map(|disc| disc.centre.norm()));
        (rate, largest(others().filter(|disc| disc.centre.norm() + disc.radius >= rate).map(|disc| disc.radius)))
    }
}
