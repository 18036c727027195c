//! Real 2 × 2 matrices: eigenvalues, their sensitivity, and the norms of powers.

use num_complex::Complex64;

/// A 2 × 2 matrix, by rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Block(pub [[f64; 2]; 2]);

/// A block up to a unitary change of basis: [[λ₁, ν], [0, λ₂]] with |λ₁| ≥ |λ₂|.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SchurForm {
    pub values: [Complex64; 2],
    /// ν, the departure from normality.
    pub departure: f64,
}

impl Block {
    pub(crate) fn from_fn(entry: impl Fn(usize, usize) -> f64) -> Self {
        Self([0, 1].map(|row| [0, 1].map(|column| entry(row, column))))
    }

    pub(crate) fn schur_form(self) -> SchurForm {
        let [[a, b], [c, d]] = self.0;
        let mean = (a + d) / 2.0;
        // The sizes of the symmetric and the skew part of the block less its mean.
        let (symmetric, skew) = (((a - d) / 2.0).hypot((b + c) / 2.0), (b - c).abs() / 2.0);
        let discriminant = (symmetric - skew) * (symmetric + skew);
        let root = discriminant.abs().sqrt();
        let offset = if discriminant < 0.0 { Complex64::new(0.0, root) } else { root.copysign(mean).into() };
        SchurForm { values: [mean + offset, mean - offset], departure: 2.0 * symmetric.min(skew) }
    }

    /// An eigenvector for the eigenvalue `value`, not normalised.
    pub(crate) fn eigenvector(self, value: Complex64) -> [Complex64; 2] {
        let [[a, b], [c, d]] = self.0;
        let size = |vector: &[Complex64; 2]| vector[0].norm_sqr() + vector[1].norm_sqr();
        let candidates = [[b.into(), value - a], [value - d, c.into()]];
        let longer = candidates[usize::from(size(&candidates[1]) > size(&candidates[0]))];
        if size(&longer) > 0.0 { longer } else { [Complex64::ONE, Complex64::ZERO] }
    }
}

impl SchurForm {
    /// `value` times the identity, which stands for a 1 × 1 block.
    pub(crate) fn scalar(value: f64) -> Self {
        Self { values: [value.into(); 2], departure: 0.0 }
    }

    pub(crate) fn separation(self) -> f64 {
        (self.values[0] - self.values[1]).norm()
    }

    /// How far a perturbation of norm `error` can move an eigenvalue.
    ///
    /// A point z that it reaches has d₁·d₂ ≤ error·(d₂ + ν), where d₁ ≤ d₂ are its distances to the
    /// eigenvalues. Both d₂ ≥ separation/2 and d₂ ≥ d₁ then bound d₁; the second is the √ε of a Jordan block.
    pub(crate) fn sensitivity(self, error: f64) -> f64 {
        // `min` passes over the NaN that a multiple of the identity gives.
        error + (error * self.departure).sqrt().min(2.0 * error * self.departure / self.separation())
    }

    /// ‖Hᵗ‖₂ for t ≥ 1.
    pub(crate) fn power_norm(self, t: u64) -> f64 {
        self.power_norm_with(t, |angle| angle.sin().abs())
    }

    /// An upper bound on ‖Hᵗ‖₂ that does not oscillate with the angle of the eigenvalues.
    /// It is exact when they are real.
    pub(crate) fn power_envelope(self, t: u64) -> f64 {
        self.power_norm_with(t, |angle| angle.min(1.0))
    }

    /// Hᵗ = [[λ₁ᵗ, ν·(λ₁ᵗ − λ₂ᵗ)/(λ₁ − λ₂)], [0, λ₂ᵗ]], with the quotient formed so that it does not cancel.
    fn power_norm_with(self, t: u64, sine: impl Fn(f64) -> f64) -> f64 {
        let ([first, second], power) = (self.values, t as f64);
        let (ratio_power, geometric_sum) = if first.im != 0.0 {
            let angle = first.im.abs().atan2(first.re.abs());
            (1.0, (sine(power * angle) / angle.sin()).min(power))
        } else if first == second {
            (1.0, power)
        } else {
            let ratio = second.re / first.re;
            let size = ratio.abs().powf(power);
            let sum = if ratio > 0.0 {
                (power * ratio.ln()).exp_m1() / (ratio - 1.0)
            } else {
                (1.0 - if t.is_multiple_of(2) { size } else { -size }) / (1.0 - ratio)
            };
            (size, sum)
        };
        let modulus = first.norm();
        modulus.powf(power - 1.0)
            * largest_singular_value(modulus, modulus * ratio_power, self.departure * geometric_sum)
    }
}

/// The largest singular value of [[a, corner], [0, b]], for a, b ≥ 0.
pub(crate) fn largest_singular_value(a: f64, b: f64, corner: f64) -> f64 {
    ((a + b).hypot(corner) + (a - b).hypot(corner)) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::{random_vector, seeded};

    fn norm(Block([[a, b], [c, d]]): Block) -> f64 {
        ((a + d).hypot(b - c) + (a - d).hypot(b + c)) / 2.0
    }

    fn samples() -> Vec<Block> {
        let mut random = seeded(1);
        let mut blocks =
            vec![Block([[0.5, 1.0], [0.0, 0.5]]), Block([[0.0, 1.0], [0.0, 0.0]]), Block([[-0.7, 0.0], [0.0, 0.7]])];
        for _ in 0..200 {
            let entries = random_vector(&mut random, 4);
            blocks.push(Block::from_fn(|row, column| entries[2 * row + column]));
        }
        blocks
    }

    #[test]
    fn power_norms_equal_those_of_repeated_products() {
        for block in samples() {
            let mut power = block;
            for t in 1..12 {
                let (closed, direct) = (block.schur_form().power_norm(t), norm(power));
                assert!(
                    (closed - direct).abs() <= 1e-12 * direct.max(1e-3),
                    "{block:?} to the power {t}: {closed} and {direct}"
                );
                assert!(block.schur_form().power_envelope(t) >= closed * (1.0 - 1e-14));
                power = Block::from_fn(|row, column| {
                    power.0[row][0] * block.0[0][column] + power.0[row][1] * block.0[1][column]
                });
            }
        }
    }

    #[test]
    fn perturbed_eigenvalues_stay_within_the_sensitivity() {
        let mut random = seeded(2);
        for block in samples() {
            let noise = random_vector(&mut random, 4);
            let change = Block::from_fn(|row, column| 1e-8 * noise[2 * row + column]);
            let (before, radius) = (block.schur_form().values, block.schur_form().sensitivity(norm(change)));
            for after in Block::from_fn(|row, column| block.0[row][column] + change.0[row][column]).schur_form().values
            {
                assert!(before.iter().any(|value| (value - after).norm() <= radius), "{block:?}");
            }
        }
    }
}
