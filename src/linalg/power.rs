//! A power of an operator, for ARPACK. It has the same invariant subspaces and spreads their moduli apart, so each
//! costly orthogonalisation achieves as much as many plain steps.

use super::Operator;
use super::vector::{add_scaled, dot, norm, scale};
use crate::support::random::{Random, random_vector};

/// The steps of subspace iteration that estimate the moduli. The second half of them is measured.
const STEPS: usize = 24;
/// The power may shrink the last wanted eigenvalue to this share of the first. That costs it two digits.
const LEAST_SHARE: f64 = 0.01;

/// (`gain`·T) to the power `exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Power {
    exponent: usize,
    gain: f64,
    /// The multiplications in one product with the power, where they matter.
    pub cost: f64,
}

impl Power {
    pub(crate) const FIRST: Self = Self { exponent: 1, gain: 1.0, cost: 0.0 };

    /// The power for the `count` greatest eigenvalues, if one product takes `cost` multiplications and `affordable` may be spent.
    pub(crate) fn choose(
        operator: &dyn Operator,
        count: usize,
        [cost, affordable]: [f64; 2],
        random: &mut Random,
    ) -> Self {
        let mut vectors = Vec::from_iter((0..count).map(|_| random_vector(random, operator.dimension())));
        let mut growths = vec![0.0; count];
        for step in 0..STEPS {
            for position in 0..count {
                let mut image = operator.image(&vectors[position]);
                for earlier in &vectors[..position] {
                    let overlap = dot(earlier, &image);
                    add_scaled(&mut image, -overlap, earlier);
                }
                let length = norm(&image);
                scale(&mut image, length.recip());
                vectors[position] = image;
                growths[position] += if 2 * step >= STEPS { length.ln() / (STEPS / 2) as f64 } else { 0.0 };
            }
        }
        let spread = (growths[0] - growths[count - 1]).abs();
        if !spread.is_finite() {
            return Self::FIRST;
        }
        // An odd power keeps λ and −λ apart.
        let exponent = (affordable / cost).min(-LEAST_SHARE.ln() / spread).max(1.0) as usize;
        let exponent = exponent - (1 - exponent % 2);
        Self { exponent, gain: (-growths[0]).exp(), cost: exponent as f64 * cost }
    }

    /// Overwrites `x` too.
    pub(crate) fn apply(self, operator: &dyn Operator, x: &mut [f64], y: &mut [f64]) {
        operator.apply(x, y);
        for _ in 1..self.exponent {
            x.iter_mut().zip(&*y).for_each(|(x, y)| *x = self.gain * y);
            operator.apply(x, y);
        }
    }
}
