//! The Sturm sequence of a Lanczos run, at many shifts at once and with no division.
//!
//! The polynomials p₀ = 1, p₁, … of the run satisfy βⱼ·pⱼ₊₁(σ) = (σ − αⱼ)·pⱼ(σ) − βⱼ₋₁·pⱼ₋₁(σ). The zeros of p_k are the
//! Ritz values, and the changes of sign along the sequence count those above σ.

use rayon::prelude::*;

use crate::linalg::bracket::Count;
use crate::linalg::native::{Kernel, multiply_add, vectorised};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// Three vectors of AVX2, which is as many as its registers hold.
const LANES: usize = 12;
/// A step multiplies the sequence by at most 1/ε, so it stays in range for this many.
const RESCALE_EVERY: usize = 16;

/// For each step, the a, b and c of pⱼ₊₁ = (a·σ + b)·pⱼ − c·pⱼ₋₁.
pub(super) struct Tridiagonal(Vec<[f64; 3]>);

/// What the sequence shows at one shift.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub count: Count,
    /// p_k/p_(k−1), which rises from −∞ to ∞ between two Ritz values of the step before.
    pub ratio: f64,
    /// About 1/Σpⱼ². At a Ritz value that is the share of the starting vector along its eigenvector.
    pub weight: f64,
}

impl Tridiagonal {
    /// The last entry of `off_diagonal` is not part of the matrix, and may be 0.
    pub(super) fn new(diagonal: &[f64], off_diagonal: &[f64]) -> Self {
        let inner = &off_diagonal[..diagonal.len() - 1];
        let (before, after) = ([0.0].iter().chain(inner), inner.iter().chain(&[1.0]));
        let steps = diagonal.iter().zip(before.zip(after));
        Self(steps.map(|(alpha, (before, after))| [after.recip(), -alpha / after, before / after]).collect())
    }

    pub(super) fn sample(&self, shifts: &[f64], progress: &Progress) -> Result<Vec<Sample>> {
        let pass = |shifts| progress.check().map(|()| vectorised(Pass { steps: &self.0, shifts }));
        Ok(shifts.par_chunks(LANES).map(pass).collect::<Result<Vec<_>>>()?.concat())
    }
}

struct Pass<'a> {
    steps: &'a [[f64; 3]],
    shifts: &'a [f64],
}

impl Kernel for Pass<'_> {
    type Output = Vec<Sample>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<Sample> {
        const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
        const BIAS: u64 = 1023;
        let mut shifts = [self.shifts[0]; LANES];
        shifts[..self.shifts.len()].copy_from_slice(self.shifts);
        let (mut earlier, mut latest, mut changes) = ([0.0f64; LANES], [1.0f64; LANES], [0u64; LANES]);
        // The true values are 2^exponent times as large, and `squares` is on the same scale.
        let (mut exponents, mut squares) = ([0i64; LANES], [1.0f64; LANES]);
        for steps in self.steps.chunks(RESCALE_EVERY) {
            for &[a, b, c] in steps {
                for i in 0..LANES {
                    let next =
                        multiply_add::<FUSED>(multiply_add::<FUSED>(a, shifts[i], b), latest[i], -(c * earlier[i]));
                    changes[i] += (next.to_bits() ^ latest[i].to_bits()) >> 63;
                    (earlier[i], latest[i]) = (latest[i], next);
                }
            }
            for i in 0..LANES {
                let power = (earlier[i].abs() + latest[i].abs()).to_bits() >> FRACTION_BITS;
                let factor = f64::from_bits((2 * BIAS).wrapping_sub(power) << FRACTION_BITS);
                (earlier[i], latest[i]) = (factor * earlier[i], factor * latest[i]);
                exponents[i] += power as i64 - BIAS as i64;
                // Two terms stand for the whole chunk.
                squares[i] = squares[i] * factor * factor + (RESCALE_EVERY / 2) as f64 * earlier[i] * earlier[i];
            }
        }
        let sample = |(i, &shift): (usize, &f64)| {
            let scale = exponents[i] as f64 * std::f64::consts::LN_2;
            let (below, logarithm) = (self.steps.len() - changes[i] as usize, latest[i].abs().ln() + scale);
            Sample {
                count: Count { shift, below, log_determinant: logarithm.is_finite().then_some(logarithm), error: 0.0 },
                ratio: latest[i] / earlier[i],
                weight: (-2.0 * scale).exp() / squares[i],
            }
        };
        self.shifts.iter().enumerate().map(sample).collect()
    }
}
