//! The lowest nonzero eigenpairs of L·x = μ·D·x, by the locally optimal block preconditioned conjugate-gradient method
//! (LOBPCG). The block for one matrix can be the start for the next, so a small change of weights costs a step or two.
//! The values come with no error bound, so they should only steer a search.

use rayon::prelude::*;

use super::matrix::{Laplacian, RitzPairs};
use super::solver::LaplacianSolver;
use crate::linalg::Dense;
use crate::linalg::native::product;
use crate::linalg::vector::{dot, sums_by};
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{Random, random_vector};

/// A start for [`lobpcg`], with no values yet.
pub(crate) fn random_block(nodes: usize, count: usize, random: &mut Random) -> RitzPairs {
    let vectors = Dense::from_columns(nodes, (0..count.min(nodes - 1)).map(|_| random_vector(random, nodes)));
    RitzPairs { values: Vec::new(), vectors }
}

/// Improves `modes` by at least one step, and at most `most_steps`. For a pair with the value μ and the residual r,
/// rᵀL⁺r is about the relative error of μ. The pair is left alone once that is below `tolerance(μ/μ₁)`, where μ₁ is the
/// lowest value.
pub(crate) fn lobpcg(
    modes: &mut RitzPairs,
    laplacian: &Laplacian,
    solver: &mut LaplacianSolver,
    (tolerance, most_steps): (impl Fn(f64) -> f64, usize),
    progress: &Progress,
) -> Result<()> {
    let (n, count) = (laplacian.order(), modes.vectors.columns());
    laplacian.centre(&mut modes.vectors);
    let (mut active, mut last_steps) = (Vec::from_iter(0..count), Dense::zeros(n, 0));
    for step in 0..most_steps {
        progress.check()?;
        let residuals = residuals(laplacian, &modes.vectors, &active);
        let mut corrections = residuals.clone();
        solver.precondition(&mut corrections);
        laplacian.centre(&mut corrections);
        let error = |place: usize| dot(residuals.column(place), corrections.column(place));
        let is_open =
            |place: usize| step == 0 || error(place) > tolerance(modes.values[active[place]] / modes.values[0]);
        let open: Vec<usize> = (0..active.len()).filter(|&place| is_open(place)).collect();
        if open.is_empty() {
            break;
        }
        let mut basis = std::mem::replace(&mut modes.vectors, Dense::zeros(n, 0));
        let kept = basis.columns();
        for &place in &open {
            basis.push_column(corrections.column(place));
            if step > 0 {
                basis.push_column(last_steps.column(place));
            }
        }
        let RitzPairs { mut values, vectors: mut combinations } = laplacian.rayleigh_ritz(&basis)?;
        values.truncate(count);
        combinations.truncate(count);
        active = open.iter().map(|&place| active[place]).filter(|&mode| mode < values.len()).collect();
        let new_part = |&mode: &usize| [&vec![0.0; kept], &combinations.column(mode)[kept..]].concat();
        let moves = Dense::from_columns(basis.columns(), active.iter().map(new_part));
        let vectors;
        (vectors, last_steps) = rayon::join(|| product(&basis, &combinations), || product(&basis, &moves));
        *modes = RitzPairs { values, vectors };
    }
    Ok(())
}

/// L·x − μ·D·x for the chosen columns, where μ is the Rayleigh quotient.
fn residuals(laplacian: &Laplacian, vectors: &Dense, chosen: &[usize]) -> Dense {
    let (n, degrees) = (laplacian.order(), &laplacian.degrees);
    let mut residuals = Dense::zeros(n, chosen.len());
    residuals.entries_mut().par_chunks_mut(n).zip(chosen).for_each(|(residual, &column)| {
        let x = vectors.column(column);
        laplacian.add_product(x, residual);
        let [energy, mass] = sums_by(n, |i| [x[i] * residual[i], x[i] * x[i] * degrees[i]]);
        let value = energy / mass;
        residual.iter_mut().zip(x.iter().zip(degrees)).for_each(|(entry, (x, degree))| *entry -= value * degree * x);
    });
    residuals
}
