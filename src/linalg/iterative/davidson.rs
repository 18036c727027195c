//! The preconditioned Davidson iteration. A restart keeps the best few Ritz vectors and the last step,
//! so it converges as LOBPCG does, and separates close eigenvalues sooner. This is the method known as GD+k.

use rayon::prelude::*;

use super::chunks::{CHUNK, add_combination, chunk_dot, chunk_sum, fill, fill_and_sum, joined, overlaps, sum};
use super::preconditioner::Preconditioner;
use super::problem::{Accuracy, Approximation, Eigenproblem};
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
/// A new vector with less than this fraction of its squared K-norm outside the basis is orthogonalised before it joins.
const INDEPENDENT: f64 = 0.05;

pub(crate) struct Davidson<'a> {
    problem: &'a Eigenproblem,
    basis: Vec<Vec<f64>>,
    /// Vectors that a restart has freed.
    spare: Vec<Vec<f64>>,
    /// K and M in the basis.
    stiffness: Dense,
    mass: Dense,
    /// The Ritz vectors in the basis, K-orthonormal, the lowest last. Taking them from M·z = K·z/θ makes
    /// the lowest accurate relative to its own θ, however small that is.
    ritz: Dense,
    /// The lowest Ritz vector of the step before.
    previous: Vec<f64>,
    vector: Vec<f64>,
    residual: Vec<f64>,
    steps: usize,
}

/// The Rayleigh quotient of a vector and its residual, scaled as if xᵀMx were 1.
struct RayleighQuotient {
    value: f64,
    residual: f64,
    /// xᵀMx before scaling.
    square: f64,
    /// The accuracy that rounding the entries of the vector would leave.
    floor: Accuracy,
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
        };
        davidson.extend(start);
        davidson
    }

    /// Iterates until `tolerance`, a function of the eigenvalue, is met, or for `budget` steps. `on_step` may cancel it.
    pub(crate) fn run(
        &mut self,
        preconditioner: &mut dyn Preconditioner,
        tolerance: impl Fn(f64) -> Accuracy,
        budget: usize,
        on_step: impl Fn() -> Result<()>,
    ) -> Result<Approximation> {
        let last = self.steps + budget;
        loop {
            let RayleighQuotient { value, residual, square, floor } = self.measure();
            let mut correction = self.spare.pop().unwrap_or_else(|| vec![0.0; self.vector.len()]);
            preconditioner.apply(&self.residual, &mut correction);
            // The residual bounds the error, and so does √(θ·rᵀK⁻¹r), which is far less when θ is small.
            let energy = sum(correction.len(), |rows| vec![chunk_dot(&correction[rows.clone()], &self.residual[rows])]);
            let (error, least_error) = match preconditioner.shortfall() {
                Some(shortfall) => (residual.min((value * shortfall * energy[0] / square).abs().sqrt()), floor.error),
                None => (residual, floor.residual),
            };
            let wanted = tolerance(value);
            let converged = error <= wanted.error.max(least_error) && residual <= wanted.residual.max(floor.residual);
            if converged || self.steps == last || !self.extend(correction) {
                let accuracy = Accuracy { error: error + ROUNDING * value, residual };
                // A value that rounding alone could account for is no answer.
                return Ok(Approximation { value, accuracy, converged: converged && error < value });
            }
            self.steps += 1;
            on_step()?;
        }
    }

    pub(crate) fn into_vector(self) -> Vec<f64> {
        self.vector
    }

    /// Forms the residual of the current vector.
    fn measure(&mut self) -> RayleighQuotient {
        let (problem, x) = (self.problem, &self.vector);
        let estimate = if self.basis.is_empty() { 0.0 } else { self.lowest_value() };
        // The first locked vector of a singular matrix is its null vector, to which every residual is orthogonal.
        let inexact = &problem.locked[usize::from(problem.matrix.singular)..];
        let mut sums = fill_and_sum(&mut self.residual, |rows, chunk| {
            let (own, mass) = (&x[rows.clone()], &problem.mass[rows.clone()]);
            problem.matrix.multiply(rows.clone(), x, chunk);
            let (energy, mass_times) = (chunk_dot(chunk, own), problem.mass_times(own, rows.start));
            add_scaled(chunk, -estimate, &mass_times);
            let stiff = joined(own, &problem.matrix.diagonal[rows.clone()], |x, diagonal| x * diagonal);
            let mut sums = vec![dual_square(chunk, mass), energy, chunk_dot(&mass_times, own)];
            sums.extend([chunk_dot(&stiff, own), dual_square(&stiff, mass)]);
            sums.extend(overlaps(inexact, &rows, chunk));
            sums
        });
        if !inexact.is_empty() {
            // The residual's components along the locked vectors come from their errors, which this iteration cannot reduce.
            sums[0] = fill_and_sum(&mut self.residual, |rows, chunk| {
                let mut along = vec![0.0; rows.len()];
                add_combination(&mut along, 1.0, &sums[5..], inexact, &rows);
                add_scaled(chunk, -1.0, &problem.mass_times(&along, rows.start));
                vec![dual_square(chunk, &problem.mass[rows])]
            })[0];
        }
        let [defect, value, _, diagonal, diagonal_square] = std::array::from_fn(|index| sums[index] / sums[2]);
        let floor =
            Accuracy { error: ROUNDING * (value * diagonal).sqrt(), residual: ROUNDING * diagonal_square.sqrt() };
        RayleighQuotient { value, residual: defect.sqrt(), square: sums[2], floor }
    }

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

    /// Makes `new` independent of the basis. Returns its products under K and M with the basis, then with itself.
    fn orthogonalise(&self, new: &mut [f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        let (problem, size) = (self.problem, self.basis.len());
        for _ in 0..3 {
            problem.deflate(new);
            let mut stiffness = sum(new.len(), |rows| {
                let own = &new[rows.clone()];
                let with = |image: &[f64]| [overlaps(&self.basis, &rows, image), vec![chunk_dot(own, image)]].concat();
                [with(&problem.image(new, rows.clone())), with(&problem.mass_times(own, rows.start))].concat()
            });
            let mass = stiffness.split_off(size + 1);
            let along: Vec<f64> = (0..size).map(|index| dot(self.ritz.column(index), &stiffness[..size])).collect();
            if dot(&along, &along) < (1.0 - INDEPENDENT) * stiffness[size] {
                return Some((stiffness, mass));
            }
            let factors = self.combine_ritz(&along);
            fill(new, |rows, chunk| add_combination(chunk, -1.0, &factors, &self.basis, &rows));
        }
        None
    }

    /// A combination of the first few Ritz vectors, in the basis.
    fn combine_ritz(&self, factors: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.ritz.rows()];
        factors.iter().enumerate().for_each(|(index, &factor)| add_scaled(&mut sum, factor, self.ritz.column(index)));
        sum
    }

    /// Shrinks the basis to the lowest `kept` Ritz vectors, and the component of the previous lowest that is orthogonal to them.
    fn restart(&mut self, kept: usize) {
        let size = self.basis.len();
        let mut change = Dense::zeros(size, 0);
        (size - kept..size).rev().for_each(|index| change.push_column(self.ritz.column(index)));
        let pushed: Vec<f64> = (0..size).map(|index| dot(self.stiffness.column(index), &self.previous)).collect();
        let mut outside: Vec<f64> = (0..size - kept).map(|index| dot(self.ritz.column(index), &pushed)).collect();
        let length = norm(&outside);
        if length > 0.0 {
            scale(&mut outside, length.recip());
            change.push_column(&self.combine_ritz(&outside));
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

/// Σ r²/m
fn dual_square(chunk: &[f64], mass: &[f64]) -> f64 {
    chunk_sum(chunk, mass, |entry, mass| entry * entry / mass)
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
    let mut chunks: Vec<Vec<&mut [f64]>> = (0..basis[0].len().div_ceil(CHUNK)).map(|_| Vec::new()).collect();
    for vector in basis {
        chunks.iter_mut().zip(vector.chunks_mut(CHUNK)).for_each(|(chunks, chunk)| chunks.push(chunk));
    }
    chunks.into_par_iter().for_each_init(Vec::new, |combined, mut chunks| {
        let length = chunks[0].len();
        combined.clear();
        combined.resize(length * change.columns(), 0.0);
        for (index, sum) in combined.chunks_mut(length).enumerate() {
            change.column(index).iter().zip(&chunks).for_each(|(&factor, chunk)| add_scaled(sum, factor, chunk));
        }
        chunks.iter_mut().zip(combined.chunks(length)).for_each(|(chunk, sum)| chunk.copy_from_slice(sum));
    });
}
