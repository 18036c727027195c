//! The preconditioned Davidson iteration. A restart keeps the best few Ritz vectors and the last step,
//! so it converges as LOBPCG does, and separates close eigenvalues sooner. This is the method known as GD+k.

use super::chunks::{add_combination, chunk_dot, fill, fill_and_sum, fill_each, overlaps, sum, zip_with};
use super::error_bound::Candidate;
use super::preconditioner::Preconditioner;
use super::problem::{Accuracy, Approximation, Eigenproblem};
use super::support_tree::SupportTree;
use crate::linalg::Dense;
use crate::linalg::native::{definite_eigenvectors, product, transposed_product};
use crate::linalg::vector::{add_scaled, dot, norm, scale};
use crate::support::error::Result;

/// The most vectors in the basis, and the Ritz vectors that a restart keeps.
const SMALL_BASIS: (usize, usize) = (6, 2);
/// A solve that takes more than `STEPS_WITH_SMALL_BASIS` steps has met a cluster, which a larger basis resolves sooner.
const LARGE_BASIS: (usize, usize) = (14, 6);
const STEPS_WITH_SMALL_BASIS: usize = 32;
/// The relative error that rounding leaves in each entry of a Ritz vector.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Below this fraction of the norm, an eigenvalue gets a better error bound from `SupportTree` than from its residual.
const SMALL_FOR_TREE: f64 = 1e-3;
/// The residual is first formed with the eigenvalue of the projected problem. If that differs from the Rayleigh
/// quotient by more than this, relatively, the residual is corrected.
const DRIFT: f64 = 1e-12;
/// With the residual as small as rounding allows, the error has stalled if this many steps do not halve it.
const STALLED_STEPS: usize = 6;
/// The iteration ends after this many stalls in a row.
const MOST_STALLS: usize = 5;
/// A new vector with less than this fraction of its squared K-norm outside the basis is orthogonalised before it joins.
const INDEPENDENT: f64 = 0.05;

pub(crate) struct Davidson<'a> {
    problem: &'a Eigenproblem,
    basis: Vec<Vec<f64>>,
    /// Vectors that a restart has freed.
    spare: Vec<Vec<f64>>,
    /// BᵀKB and BᵀMB, for the basis B.
    stiffness: Dense,
    mass: Dense,
    /// The coordinates of the Ritz vectors in the basis, K-orthonormal, the lowest last. They come from M·z =
    /// (1/θ)·K·z, where the lowest θ gives the largest eigenvalue, and so keeps its relative accuracy however small it
    /// is.
    ritz: Dense,
    /// The lowest Ritz vector of the step before.
    previous: Vec<f64>,
    /// The lowest Ritz vector in full, and its residual.
    vector: Vec<f64>,
    residual: Vec<f64>,
    steps: usize,
    /// Built when the residual first fails to bound the error.
    tree: Option<SupportTree<'a>>,
    /// Whether the last run ended because rounding left no room for progress.
    pub stalled: bool,
}

/// The Rayleigh quotient of a vector and its residual, scaled as if xᵀMx were 1.
struct RayleighQuotient {
    value: f64,
    /// The distance from `value` to the number with which the residual was formed.
    drift: f64,
    residual: f64,
    /// xᵀMx before scaling.
    square: f64,
}

impl<'a> Davidson<'a> {
    pub(crate) fn new(problem: &'a Eigenproblem, mut start: Vec<f64>) -> Self {
        problem.normalise(&mut start);
        let empty = || Dense::zeros(0, 0);
        let mut davidson = Self {
            problem,
            basis: Vec::new(),
            spare: Vec::new(),
            stiffness: empty(),
            mass: empty(),
            ritz: empty(),
            previous: Vec::new(),
            vector: start.clone(),
            residual: vec![0.0; start.len()],
            steps: 0,
            tree: None,
            stalled: false,
        };
        davidson.extend(start);
        davidson
    }

    /// Iterates until `tolerance`, a function of the eigenvalue, is met, or for `budget` steps.
    /// `on_step` may cancel it.
    pub(crate) fn run(
        &mut self,
        preconditioner: &mut dyn Preconditioner,
        tolerance: impl Fn(f64) -> Accuracy,
        budget: usize,
        on_step: impl Fn() -> Result<()>,
    ) -> Result<Approximation> {
        let (last, mut exhausted) = (self.steps + budget, false);
        // The error when it last halved, and the step at which it did.
        let mut milestone = (f64::INFINITY, self.steps);
        loop {
            let RayleighQuotient { value, drift, residual, square } = self.measure();
            let (wanted, floor) = (tolerance(value), self.residual_floor(residual, square));
            let mut correction = self.spare.pop().unwrap_or_else(|| vec![0.0; self.vector.len()]);
            let (settled, ending) = (residual <= wanted.residual.max(floor), exhausted || self.steps == last);
            if settled || ending {
                let (problem, length) = (self.problem, square.sqrt());
                let candidate = Candidate { problem, vector: &self.vector, length, value, residual: &self.residual };
                let (mut error, mut stalls) = (residual, 0);
                // The tree's bound is no better than the residual unless θ is small beside the weights.
                if error > wanted.error && (residual <= floor || value < SMALL_FOR_TREE * problem.norm_bound) {
                    let tree = self.tree.get_or_insert_with(|| SupportTree::new(problem));
                    error = error.min(candidate.error(tree, &mut correction));
                    if error <= milestone.0 / 2.0 || residual > floor {
                        milestone = (error, self.steps);
                    }
                    let waited = self.steps - milestone.1;
                    if error > wanted.error && (exhausted || (waited > 0 && waited.is_multiple_of(STALLED_STEPS))) {
                        error = error.min(candidate.refined_error(tree, preconditioner, wanted.error / 2.0));
                        stalls = waited / STALLED_STEPS;
                    }
                }
                self.stalled = stalls >= MOST_STALLS;
                let ending = ending || self.stalled;
                if error <= wanted.error || ending {
                    let accuracy = Accuracy { error: error + drift + candidate.rounding(), residual };
                    let converged = settled && accuracy.error <= wanted.error;
                    if converged || ending {
                        self.spare.push(correction);
                        return Ok(Approximation { value, accuracy, converged });
                    }
                }
            }
            preconditioner.correct(value, &self.residual, &mut correction);
            exhausted = !self.extend(correction);
            self.steps += 1;
            on_step()?;
        }
    }

    /// The residual that rounding the entries of the vector would leave, or 0 if `residual` is certainly above that.
    fn residual_floor(&self, residual: f64, square: f64) -> f64 {
        let problem = self.problem;
        if residual > ROUNDING * problem.norm_bound {
            return 0.0;
        }
        let sums = sum(problem.order(), |rows| {
            let scaled =
                zip_with(&self.vector[rows.clone()], &problem.matrix.diagonal[rows.clone()], |x, entry| x * entry);
            vec![problem.inverse_mass_square(&scaled, rows.start)]
        });
        ROUNDING * (sums[0] / square).sqrt()
    }

    pub(crate) fn into_vector(self) -> Vec<f64> {
        self.vector
    }

    /// Forms the residual of the current vector.
    fn measure(&mut self) -> RayleighQuotient {
        let (problem, x) = (self.problem, &self.vector);
        let estimate = if self.basis.is_empty() { 0.0 } else { self.lowest_value() };
        let inexact = &problem.locked;
        let mut sums = fill_and_sum(&mut self.residual, |rows, chunk| {
            let own = &x[rows.clone()];
            problem.matrix.multiply(rows.clone(), x, chunk);
            let (energy, mass_times) = (chunk_dot(chunk, own), problem.mass_times(own, rows.start));
            add_scaled(chunk, -estimate, &mass_times);
            let mut sums = vec![problem.inverse_mass_square(chunk, rows.start), energy, chunk_dot(&mass_times, own)];
            sums.extend(overlaps(inexact, &rows, chunk));
            sums
        });
        if !inexact.is_empty() {
            // The components along the locked vectors come from their own errors, which no step here can reduce.
            sums[0] = fill_and_sum(&mut self.residual, |rows, chunk| {
                let mut along = vec![0.0; rows.len()];
                add_combination(&mut along, 1.0, &sums[3..], inexact, &rows);
                add_scaled(chunk, -1.0, &problem.mass_times(&along, rows.start));
                vec![problem.inverse_mass_square(chunk, rows.start)]
            })[0];
        }
        let mut drift = estimate - sums[1] / sums[2];
        if drift.abs() > DRIFT * estimate {
            sums[0] = fill_and_sum(&mut self.residual, |rows, chunk| {
                add_scaled(chunk, drift, &problem.mass_times(&x[rows.clone()], rows.start));
                vec![problem.inverse_mass_square(chunk, rows.start)]
            })[0];
            drift = 0.0;
        }
        RayleighQuotient {
            value: sums[1] / sums[2],
            drift: drift.abs(),
            residual: (sums[0] / sums[2]).sqrt(),
            square: sums[2],
        }
    }

    /// The coordinates of the lowest Ritz vector.
    fn lowest(&self) -> &[f64] {
        self.ritz.column(self.ritz.columns() - 1)
    }

    fn lowest_value(&self) -> f64 {
        let z = self.lowest();
        let form = |matrix: &Dense| (0..z.len()).map(|column| z[column] * dot(matrix.column(column), z)).sum::<f64>();
        form(&self.stiffness) / form(&self.mass)
    }

    /// Adds a vector to the basis, and moves to the best vector there. False if it adds nothing.
    fn extend(&mut self, mut new: Vec<f64>) -> bool {
        let Some((stiffness, mass)) = self.orthogonalise(&mut new) else { return false };
        let (stiffness, mass) = (bordered(&self.stiffness, &stiffness), bordered(&self.mass, &mass));
        let Some(ritz) = definite_eigenvectors(mass.clone(), stiffness.clone()) else { return false };
        self.previous = if self.basis.is_empty() { vec![0.0] } else { [self.lowest(), &[0.0]].concat() };
        (self.stiffness, self.mass, self.ritz) = (stiffness, mass, ritz);
        self.basis.push(new);
        let (most, kept) = if self.steps < STEPS_WITH_SMALL_BASIS { SMALL_BASIS } else { LARGE_BASIS };
        if self.basis.len() >= most {
            self.restart(kept);
        }
        let (lowest, basis) = (self.lowest().to_vec(), &self.basis);
        let used = lowest.iter().rposition(|&factor| factor != 0.0).map_or(0, |last| last + 1);
        fill(&mut self.vector, |rows, chunk| {
            chunk.fill(0.0);
            add_combination(chunk, 1.0, &lowest[..used], basis, &rows);
        });
        true
    }

    /// Makes `new` independent of the basis B, or gives `None` if it lies within its span. Returns the new last columns
    /// of BᵀKB and of BᵀMB.
    fn orthogonalise(&self, new: &mut [f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        let (problem, size) = (self.problem, self.basis.len());
        for _ in 0..3 {
            problem.deflate(new);
            let mut stiffness = sum(new.len(), |rows| {
                let own = &new[rows.clone()];
                let with = |image: &[f64]| [overlaps(&self.basis, &rows, image), vec![chunk_dot(own, image)]].concat();
                [with(&problem.product(new, rows.clone())), with(&problem.mass_times(own, rows.start))].concat()
            });
            let mass = stiffness.split_off(size + 1);
            let along: Vec<f64> = (0..size).map(|index| dot(self.ritz.column(index), &stiffness[..size])).collect();
            if dot(&along, &along) < (1.0 - INDEPENDENT) * stiffness[size] {
                return Some((stiffness, mass));
            }
            let factors = self.ritz.combination(&along);
            fill(new, |rows, chunk| add_combination(chunk, -1.0, &factors, &self.basis, &rows));
        }
        None
    }

    /// Shrinks the basis to the lowest `kept` Ritz vectors, and the component of the previous lowest that is orthogonal to them.
    fn restart(&mut self, kept: usize) {
        let size = self.basis.len();
        let mut change = Dense::from_columns(size, (size - kept..size).rev().map(|index| self.ritz.column(index)));
        let pushed: Vec<f64> = (0..size).map(|index| dot(self.stiffness.column(index), &self.previous)).collect();
        let mut outside: Vec<f64> = (0..size - kept).map(|index| dot(self.ritz.column(index), &pushed)).collect();
        let length = norm(&outside);
        if length > 0.0 {
            scale(&mut outside, length.recip());
            change.push_column(&self.ritz.combination(&outside));
        }
        change_basis(&mut self.basis, &change);
        self.spare.extend(self.basis.drain(change.columns()..));
        for matrix in [&mut self.stiffness, &mut self.mass] {
            *matrix = transposed_product(&change, &product(matrix, &change));
        }
        let size = self.basis.len();
        self.ritz = Dense::zeros(size, size);
        (0..size).for_each(|index| self.ritz[(index, size - 1 - index)] = 1.0);
    }
}

/// A symmetric matrix with one more row and column.
fn bordered(matrix: &Dense, border: &[f64]) -> Dense {
    let mut larger = Dense::zeros(border.len(), 0);
    (0..matrix.columns()).for_each(|index| larger.push_column(&[matrix.column(index), &[border[index]]].concat()));
    larger.push_column(border);
    larger
}

/// Overwrites the first vectors with the combinations in the columns of `change`.
fn change_basis(basis: &mut [Vec<f64>], change: &Dense) {
    fill_each(basis, |rows, chunks| {
        let length = rows.len();
        let mut combined = vec![0.0; length * change.columns()];
        for (index, sum) in combined.chunks_mut(length).enumerate() {
            add_combination(sum, 1.0, change.column(index), chunks, &(0..length));
        }
        chunks.iter_mut().zip(combined.chunks(length)).for_each(|(chunk, sum)| chunk.copy_from_slice(sum));
    });
}
