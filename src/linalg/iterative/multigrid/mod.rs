//! Aggregation multigrid: damped Jacobi on each level, and two conjugate-gradient steps on the next (a K-cycle).

mod aggregation;

use rayon::prelude::*;

use self::aggregation::Aggregates;
use super::chunks::{chunk_dot, fill, fill_and_sum};
use super::envelope::{Envelope, envelope_entries};
use super::matrix::SddMatrix;
use super::preconditioner::Preconditioner;
use crate::linalg::vector::add_scaled;

/// A level is solved exactly once its factors would have no more than this many entries for each of its own.
const EXACT_FILL: f64 = 4.0;
const AGGREGATE_SIZE: usize = 4;
/// Jacobi's weight. The best for a smoother alone is 0.8 on a plane mesh, and the Krylov steps favour a little more.
const DAMPING: f64 = 0.9;
/// Coarsening has stalled if a level keeps more than this fraction of the rows.
const STALLED: f64 = 0.7;
/// A level gets two cycles for each one of the level above only if the two cost less than this fraction of the nearest
/// finer level that also gets two, or else of the finest. The work of a cycle is then a convergent geometric series.
const SECOND_VISIT: f64 = 0.75;

pub(crate) struct Multigrid {
    levels: Vec<Level>,
    coarsest: Envelope,
}

struct Level {
    matrix: SddMatrix,
    inverse_diagonal: Vec<f64>,
    aggregates: Aggregates,
    visit_twice: bool,
    smoothed: Vec<f64>,
    /// The right-hand side and the solution on the next level.
    coarse: [Vec<f64>; 2],
    /// The second direction of the conjugate gradients on this level, and the product of K with the first.
    krylov: [Vec<f64>; 2],
}

impl Multigrid {
    /// `None` if the matrix does not coarsen.
    pub(crate) fn new(finest: &SddMatrix) -> Option<Self> {
        // Aggregation is serial, so another thread has time for the tree that the error bound will need.
        rayon::join(|| Self::coarsen(finest), || finest.spanning_tree()).0
    }

    fn coarsen(finest: &SddMatrix) -> Option<Self> {
        let work = |matrix: &SddMatrix| (matrix.off_diagonal.columns.len() + matrix.order()) as f64;
        let (mut matrix, mut levels, mut allowance) = (finest.clone(), Vec::new(), work(finest));
        while levels.is_empty() || envelope_entries(&matrix.off_diagonal) > EXACT_FILL * work(&matrix) {
            let aggregates = Aggregates::new(&matrix, AGGREGATE_SIZE);
            if aggregates.count() as f64 > STALLED * matrix.order() as f64 {
                return None;
            }
            let coarse = aggregates.galerkin_product(&matrix);
            let visit_twice = 2.0 * work(&matrix) <= SECOND_VISIT * allowance;
            if visit_twice {
                allowance = work(&matrix);
            }
            let zeros = |length: usize| [vec![0.0; length], vec![0.0; length]];
            levels.push(Level {
                inverse_diagonal: matrix.diagonal.par_iter().map(|entry| entry.recip()).collect(),
                visit_twice,
                smoothed: vec![0.0; matrix.order()],
                coarse: zeros(aggregates.count()),
                krylov: zeros(if levels.is_empty() { 0 } else { matrix.order() }),
                aggregates,
                matrix,
            });
            matrix = coarse;
        }
        Some(Self { levels, coarsest: Envelope::new(&matrix) })
    }
}

impl Preconditioner for Multigrid {
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]) {
        cycle(&mut self.levels, &mut self.coarsest, residual, correction);
    }
}

/// Smooths, corrects from the next level, and smooths again.
fn cycle(levels: &mut [Level], coarsest: &mut Envelope, rhs: &[f64], x: &mut [f64]) {
    let (level, below) = levels.split_first_mut().expect("the coarsest level is solved exactly");
    let Level { matrix, inverse_diagonal, aggregates, smoothed, coarse: [coarse_rhs, coarse_x], .. } = level;
    fill(smoothed, |rows, chunk| {
        let terms = rhs[rows.clone()].iter().zip(&inverse_diagonal[rows]);
        chunk.iter_mut().zip(terms).for_each(|(entry, (rhs, inverse))| *entry = DAMPING * rhs * inverse);
    });
    // Until the last step, x holds the residual.
    fill(x, |rows, chunk| {
        matrix.neighbour_sums(rows.clone(), smoothed, chunk);
        chunk.iter_mut().zip(&rhs[rows]).for_each(|(entry, rhs)| *entry = (1.0 - DAMPING) * rhs + matrix.sign * *entry);
    });
    fill(coarse_rhs, |rows, chunk| {
        for (aggregate, entry) in rows.zip(chunk) {
            *entry = aggregates.members.get(aggregate).iter().map(|member| member.apply_sign(x[member.index()])).sum();
        }
    });
    if below.is_empty() {
        coarsest.apply(coarse_rhs, coarse_x);
    } else {
        accelerated(below, coarsest, coarse_rhs, coarse_x);
    }
    fill(smoothed, |rows, chunk| {
        chunk
            .iter_mut()
            .zip(&aggregates.of_row[rows])
            .for_each(|(entry, aggregate)| *entry += aggregate.apply_sign(coarse_x[aggregate.index()]));
    });
    fill(x, |rows, chunk| {
        matrix.neighbour_sums(rows.clone(), smoothed, chunk);
        let terms = rhs[rows.clone()].iter().zip(&inverse_diagonal[rows.clone()]).zip(&smoothed[rows]);
        for (entry, ((rhs, inverse), old)) in chunk.iter_mut().zip(terms) {
            *entry = (1.0 - DAMPING) * old + DAMPING * inverse * (rhs + matrix.sign * *entry);
        }
    });
}

/// Approximates the solution on `levels[0]` by one or two steps of conjugate gradients, each preconditioned by a cycle.
/// It overwrites `rhs`.
fn accelerated(levels: &mut [Level], coarsest: &mut Envelope, rhs: &mut [f64], x: &mut [f64]) {
    let [mut second, mut image] = std::mem::take(&mut levels[0].krylov);
    let ratio = |top: f64, bottom: f64| if bottom > 0.0 { top / bottom } else { 0.0 };
    cycle(levels, coarsest, rhs, x);
    let [energy, gain, _] = products(&levels[0].matrix, x, rhs, &mut image);
    let (mut first_factor, mut second_factor) = (ratio(gain, energy), 0.0);
    if levels[0].visit_twice {
        fill(rhs, |rows, chunk| add_scaled(chunk, -first_factor, &image[rows]));
        cycle(levels, coarsest, rhs, &mut second);
        let [second_energy, gain, shared] = products(&levels[0].matrix, &second, rhs, &mut image);
        second_factor = ratio(gain, second_energy - shared * ratio(shared, energy));
        first_factor -= second_factor * ratio(shared, energy);
    }
    fill(x, |rows, chunk| {
        chunk.iter_mut().zip(&second[rows]).for_each(|(x, second)| *x = first_factor * *x + second_factor * second);
    });
    levels[0].krylov = [second, image];
}

/// The dot products of x with K·x, with `rhs`, and with `image`, which K·x then replaces.
fn products(matrix: &SddMatrix, x: &[f64], rhs: &[f64], image: &mut [f64]) -> [f64; 3] {
    let sums = fill_and_sum(image, |rows, chunk| {
        let own = &x[rows.clone()];
        let shared = chunk_dot(own, chunk);
        matrix.neighbour_sums(rows.clone(), x, chunk);
        for ((entry, own), diagonal) in chunk.iter_mut().zip(own).zip(&matrix.diagonal[rows.clone()]) {
            *entry = diagonal * own - matrix.sign * *entry;
        }
        vec![chunk_dot(own, chunk), chunk_dot(own, &rhs[rows]), shared]
    });
    [sums[0], sums[1], sums[2]]
}
