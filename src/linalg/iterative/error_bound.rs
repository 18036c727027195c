//! How far a Rayleigh quotient θ can be from an eigenvalue. No bound here depends on the quality of a preconditioner.
//!
//! For any y with yᵀMy = 1 and r = K·y − θ·M·y, expanding y in eigenvectors shows that some eigenvalue λ has
//! |λ − θ| ≤ ‖r‖ in the norm of M⁻¹, and that some has |λ − θ| ≤ √(λ·rᵀK⁻¹r). The second is far less when θ is small.

use super::chunks::{chunk_dot, fill, sum};
use super::preconditioner::Preconditioner;
use super::problem::Eigenproblem;
use super::support_tree::SupportTree;
use crate::linalg::vector::add_scaled;

/// The relative error of a sum over a row, or of a dot product. Both are summed pairwise or in short lanes.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
const REFINEMENT_STEPS: usize = 20;

/// A vector x with its Rayleigh quotient and residual. It need not be normalised.
pub(super) struct Candidate<'a> {
    pub problem: &'a Eigenproblem,
    pub vector: &'a [f64],
    /// √(xᵀMx)
    pub length: f64,
    pub value: f64,
    pub residual: &'a [f64],
}

impl Candidate<'_> {
    /// The bound √(λ·rᵀK⁻¹r) of this module, for y = x. `scratch` has the length of a vector.
    pub(super) fn error(&self, tree: &SupportTree, scratch: &mut [f64]) -> f64 {
        self.distance(tree.energy(self.residual, scratch).sqrt() / self.length)
    }

    /// The same bound for y = x − z, where the correction z is never added to x. Rounding the entries of x hardly
    /// changes θ, but leaves a residual that swamps a very small θ. Steepest descent on z removes that residual. It
    /// stops early once the bound is at most `enough`.
    pub(super) fn refined_error(
        &self,
        tree: &SupportTree,
        preconditioner: &mut dyn Preconditioner,
        enough: f64,
    ) -> f64 {
        let (problem, mut residual) = (self.problem, self.residual.to_vec());
        let (mut direction, mut length, mut best) = (vec![0.0; residual.len()], self.length, f64::INFINITY);
        for _ in 0..REFINEMENT_STEPS {
            preconditioner.correct(self.value, &residual, &mut direction);
            problem.deflate(&mut direction);
            let sums = sum(residual.len(), |rows| {
                let (own, product) = (&direction[rows.clone()], problem.product(&direction, rows.clone()));
                vec![
                    chunk_dot(own, &residual[rows.clone()]),
                    chunk_dot(own, &product),
                    problem.mass_square(own, rows.start),
                ]
            });
            let step = sums[0] / sums[1];
            // By the triangle inequality, y is at least this long.
            length -= step.abs() * sums[2].sqrt();
            if length.is_nan() || length <= 0.0 || best <= enough {
                break;
            }
            fill(&mut residual, |rows, chunk| {
                add_scaled(chunk, -step, &problem.product(&direction, rows.clone()));
                add_scaled(chunk, step * self.value, &problem.mass_times(&direction[rows.clone()], rows.start));
            });
            best = best.min(self.distance(tree.energy(&residual, &mut direction).sqrt() / length));
        }
        best
    }

    /// What rounding in θ and in the residual adds to either bound. The error in a row of K·x is proportional to
    /// Σⱼ wᵢⱼ·|xᵢ ∓ xⱼ|, which is small wherever x is nearly null.
    pub(super) fn rounding(&self) -> f64 {
        let (problem, sign) = (self.problem, self.problem.matrix.sign);
        let square = sum(self.vector.len(), |rows| {
            let mut sizes = vec![0.0; rows.len()];
            problem
                .matrix
                .sliced
                .row_sums(rows.clone(), self.vector, &mut sizes, |own, other| (own - sign * other).abs());
            vec![problem.inverse_mass_square(&sizes, rows.start)]
        });
        ROUNDING * (square[0].sqrt() / self.length + self.value)
    }

    /// Solves the bound for the distance d = |λ − θ|: the greatest d with d ≤ `norm`·√(θ + d).
    fn distance(&self, norm: f64) -> f64 {
        norm * (norm / 2.0 + (norm * norm / 4.0 + self.value.abs()).sqrt())
    }
}
