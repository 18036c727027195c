//! The product of several sparse matrices, as an operator that never forms it.

use sprs::CsMat;

use super::Operator;
use super::vector::{largest, norm};
use crate::support::random::{Random, random_vector};

/// P_k⋯P₁, for square factors that are stored by rows.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a> {
    factors: &'a [CsMat<f64>],
    is_transposed: bool,
    is_centred: bool,
}

impl<'a> Product<'a> {
    pub(crate) fn new(factors: &'a [CsMat<f64>]) -> Self {
        Self { factors, is_transposed: false, is_centred: false }
    }

    pub(crate) fn transposed(self) -> Self {
        Self { is_transposed: !self.is_transposed, ..self }
    }

    /// With the mean taken out before and after each factor. If all rows sum to 1, that turns one eigenvalue 1 into 0
    /// and keeps the others, and rounding is then relative to the disagreement that is left, however small.
    pub(crate) fn centred(self) -> Self {
        Self { is_centred: true, ..self }
    }

    /// The multiplications in one product, and a few more for the passes over its vectors.
    pub(crate) fn cost(&self) -> f64 {
        self.factors.iter().map(|factor| factor.nnz() + 3 * factor.rows() + 100).sum::<usize>() as f64
    }

    /// The image of `x` under the factor that acts at this step.
    pub(crate) fn step(&self, step: usize, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; x.len()];
        match self.is_transposed {
            true => {
                let factor = self.factors[self.factors.len() - 1 - step].transpose_view();
                sprs::prod::mul_acc_mat_vec_csc(factor, x, &mut y[..]);
            }
            false => self.factors[step].apply(x, &mut y),
        }
        self.centre(y)
    }

    fn centre(&self, mut x: Vec<f64>) -> Vec<f64> {
        if self.is_centred {
            let mean = x.iter().sum::<f64>() / x.len() as f64;
            x.iter_mut().for_each(|entry| *entry -= mean);
        }
        x
    }

    /// The size s for which one product with a unit vector has a rounding error of a few times ε·s. It bounds the norm too.
    /// Each factor's rounding is relative to what reaches it, and the later factors then shrink or magnify it.
    pub(crate) fn scale(&self, random: &mut Random) -> f64 {
        let bounds: Vec<f64> = self.factors.iter().map(norm_bound).collect();
        let before = self.partial_norms(bounds.iter(), random);
        let after = self.transposed().partial_norms(bounds.iter().rev(), random);
        bounds.iter().zip(before).zip(after.iter().rev()).map(|((bound, before), after)| before * bound * after).sum()
    }

    /// Estimates from above the norms of the products of the first 0, 1, …, k − 1 factors.
    fn partial_norms<'b>(&self, bounds: impl Iterator<Item = &'b f64>, random: &mut Random) -> Vec<f64> {
        /// The image of a random vector has 1/√3 of the Frobenius norm on average. The best of three probes falls below
        /// a tenth of the 2-norm about once in a thousand.
        const MARGIN: f64 = 10.0;
        let mut probes = [(); 3].map(|()| self.centre(random_vector(random, self.dimension())));
        let mut norms = vec![1.0];
        for (step, bound) in bounds.take(self.factors.len() - 1).enumerate() {
            probes = probes.map(|probe| self.step(step, &probe));
            norms.push((norms[step] * bound).min(MARGIN * largest(probes.iter().map(|probe| norm(probe)))));
        }
        norms
    }
}

impl Operator for Product<'_> {
    fn dimension(&self) -> usize {
        self.factors[0].rows()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        if let ([only], false, false) = (self.factors, self.is_transposed, self.is_centred) {
            return only.apply(x, y);
        }
        y.copy_from_slice(&(0..self.factors.len()).fold(self.centre(x.to_vec()), |x, step| self.step(step, &x)));
    }
}

/// √(‖T‖₁·‖T‖∞), which bounds the 2-norm of T even with every entry taken positive.
pub(crate) fn norm_bound(matrix: &CsMat<f64>) -> f64 {
    let mut sums = [(); 2].map(|()| vec![0.0; matrix.rows()]);
    for (entry, (row, column)) in matrix {
        sums[0][row] += entry.abs();
        sums[1][column] += entry.abs();
    }
    sums.map(|sums| largest(sums).sqrt()).iter().product()
}
