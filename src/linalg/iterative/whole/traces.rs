//! The exact traces of Chebyshev polynomials of a sparse pencil, from their action on every unit vector.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use crate::linalg::iterative::csr::Csr;
use crate::linalg::iterative::problem::Eigenproblem;
use crate::linalg::native::{Kernel, multiply_add, vectorised};
use crate::linalg::vector::sum_by;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// The unit vectors that share one pass.
const LANES: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

/// tr Tⱼ(X) for j up to the even `degree`, where X is the symmetric matrix of the pencil with [0, `top`] moved onto [−1, 1].
pub(super) fn chebyshev_traces(
    problem: &Eigenproblem,
    top: f64,
    degree: usize,
    progress: &Progress,
) -> Result<Vec<f64>> {
    let (pattern, mass, n) = (&*problem.laplacian.off_diagonal, &problem.mass, problem.order());
    let of_row =
        |i: usize| pattern.row(i).map(move |(j, weight)| -4.0 / top * weight / (mass[i].sqrt() * mass[j].sqrt()));
    let off_diagonal: Vec<f64> = (0..n).flat_map(of_row).collect();
    let diagonal = Vec::from_iter((0..n).map(|i| 4.0 / top * problem.laplacian.diagonal[i] / mass[i] - 2.0));
    let done = AtomicU64::new(0);
    let pass = |first: usize| {
        progress.step(
            "counting repeated eigenvalues",
            done.fetch_add(LANES as u64, Ordering::Relaxed),
            Some(n as u64),
        )?;
        Ok(vectorised(Pass { pattern, diagonal: &diagonal, off_diagonal: &off_diagonal, first, degree }))
    };
    let parts: Vec<Vec<f64>> = (0..n).into_par_iter().step_by(LANES).map(pass).collect::<Result<_>>()?;
    Ok((0..=degree).map(|j| sum_by(parts.len(), |part| parts[part][j])).collect())
}

/// The part of the traces that comes from the unit vectors from `first` on. The entries are those of 2X.
struct Pass<'a> {
    pattern: &'a Csr,
    diagonal: &'a [f64],
    off_diagonal: &'a [f64],
    first: usize,
    degree: usize,
}

impl Kernel for Pass<'_> {
    type Output = Vec<f64>;

    /// T₂ⱼ = 2Tⱼ² − T₀ and T₂ⱼ₊₁ = 2Tⱼ₊₁Tⱼ − T₁, so each product gives two traces.
    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<f64> {
        let n = self.diagonal.len();
        let (mut earlier, mut latest) = (vec![Lanes::default(); n], vec![Lanes::default(); n]);
        let own = self.first..n.min(self.first + LANES);
        own.clone().for_each(|row| latest[row].0[row - self.first] = 1.0);
        let first_two = [own.len() as f64, self.diagonal[own].iter().sum::<f64>() / 2.0];
        let mut traces = vec![first_two[0]];
        for step in 0..self.degree / 2 {
            let (factor, mut sums) = (if step == 0 { 0.5 } else { 1.0 }, [[0.0; LANES]; 2]);
            for (row, next) in earlier.iter_mut().enumerate() {
                let (span, own) = (self.pattern.span(row), latest[row].0);
                let mut sum = [0.0; LANES];
                for (&column, &entry) in self.pattern.columns[span.clone()].iter().zip(&self.off_diagonal[span]) {
                    let other = &latest[column as usize].0;
                    for i in 0..LANES {
                        sum[i] = multiply_add::<FUSED>(entry, other[i], sum[i]);
                    }
                }
                for i in 0..LANES {
                    next.0[i] = factor * multiply_add::<FUSED>(self.diagonal[row], own[i], sum[i]) - next.0[i];
                    sums[0][i] = multiply_add::<FUSED>(next.0[i], own[i], sums[0][i]);
                    sums[1][i] = multiply_add::<FUSED>(next.0[i], next.0[i], sums[1][i]);
                }
            }
            std::mem::swap(&mut earlier, &mut latest);
            traces.extend([0, 1].map(|which| 2.0 * sums[which].iter().sum::<f64>() - first_two[1 - which]));
        }
        traces
    }
}
