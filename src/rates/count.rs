//! A count of rounds, and what the ways to find one share.

use crate::linalg::Dense;
use crate::linalg::native::symmetric_eigenvalues;
use crate::linalg::vector::{largest, norm};
use crate::support::error::Result;
use crate::tuning::rounds::curve_rounds;

pub(super) const CURVE_POINTS: u32 = 120;
/// Judging one round takes as long as this many multiplications, however small the graph.
pub(super) const ROUND_OVERHEAD: f64 = 1e4;

/// Rounds, each with the error then as a share of the starting error.
pub(super) type Curve = Vec<(u64, f64)>;

pub(super) struct Count {
    pub rounds: u64,
    pub kind: Kind,
    pub curve: Curve,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Kind {
    Exact,
    UpperBound,
    /// From seeded runs, which may need fewer rounds than the worst case.
    Estimated,
}

impl Count {
    /// `errors` has an entry for each round.
    pub(super) fn new(rounds: u64, kind: Kind, errors: Curve) -> Self {
        let curve = curve_rounds(rounds, CURVE_POINTS).into_iter().map(|round| errors[round as usize]).collect();
        Self { rounds, kind, curve }
    }

    /// How many rounds to try, of which so many are `affordable`. It is 0 if the rate needs more. An error that lasts
    /// several times as long as the rate says has met rounding.
    pub(super) fn most_rounds(tolerance: f64, gap: f64, affordable: f64) -> u64 {
        let expected = tolerance.ln() / (-gap.min(0.5)).ln_1p();
        if expected > affordable { 0 } else { (3.0 * expected + 40.0 / gap + 1000.0).min(2.0 * affordable) as u64 }
    }
}

/// The worst error, from the Gram matrix of the errors of orthonormal starts. On a large matrix, a lower bound serves
/// while it is above `tolerance`.
pub(super) fn worst_share(gram: Dense, tolerance: f64) -> Result<f64> {
    const SMALL: usize = 64;
    let trace: f64 = (0..gram.rows()).map(|index| gram[(index, index)]).sum();
    let at_least = norm(gram.entries()) / trace.sqrt();
    if gram.rows() > SMALL && at_least > tolerance {
        return Ok(at_least);
    }
    Ok(largest(symmetric_eigenvalues(gram)?).sqrt())
}
