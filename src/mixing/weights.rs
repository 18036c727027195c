//! The weights π of the agreed value: πᵀP = πᵀ, and they sum to 1.

use sprs::CsMat;

use crate::linalg::Operator;
use crate::linalg::product::Product;
use crate::linalg::sparse::balance::{rescaled, symmetrising};
use crate::linalg::vector::largest;
use crate::spectrum::eigenvectors::stored_vector;
use crate::spectrum::general::{RESOLUTION, Schedule};
use crate::spectrum::{Copies, Eigensolution, Search, Solver, blind};
use crate::support::error::Result;

/// The flows along a link and back count as equal within this share. Their logarithms are summed along a whole path.
const DETAILED_BALANCE: f64 = 1e-10;

/// For an iteration that reaches agreement, and so has one closed block. Only its nodes count. `None` if not resolved.
pub(super) fn weights(schedule: &Schedule, search: Search) -> Result<Option<Vec<f64>>> {
    let block = schedule.closed_blocks().next().expect("every matrix has a closed block");
    let factors = schedule.factors_on(block);
    let on_block = match &factors[..] {
        _ if block.rows.len() == 1 => Some(vec![1.0]),
        [only]
            if schedule.is_nonnegative
                && let Some(weights) = reversible(only) =>
        {
            Some(weights)
        }
        _ => left_eigenvector(Product::new(&factors).transposed(), search)?,
    };
    Ok(on_block.map(|on_block| {
        let mut weights = vec![0.0; schedule.size()];
        block.rows.iter().zip(on_block).for_each(|(&row, weight)| weights[row] = weight);
        let total: f64 = weights.iter().sum();
        // Adding 0 turns −0 into 0.
        weights.iter().map(|weight| weight / total + 0.0).collect()
    }))
}

/// If πᵢPᵢⱼ = πⱼPⱼᵢ on every link, as in a random walk, the ratios give π with all its digits however slow the chain is.
fn reversible(matrix: &CsMat<f64>) -> Option<Vec<f64>> {
    let logarithms = symmetrising(matrix);
    let (flows, least) = (rescaled(matrix, &logarithms), logarithms.iter().copied().fold(f64::INFINITY, f64::min));
    let is_balanced = flows
        .iter()
        .all(|(flow, (i, j))| flows.get(j, i).is_some_and(|back| (flow / back - 1.0).abs() <= DETAILED_BALANCE));
    is_balanced.then(|| logarithms.iter().map(|logarithm| (2.0 * (least - logarithm)).exp2()).collect())
}

/// The vector of the eigenvalue nearest to 1. Its error is about its residual over the distance to the next one.
fn left_eigenvector(transposed: Product, search: Search) -> Result<Option<Vec<f64>>> {
    let resolved = |measured: Eigensolution| {
        let mut values = measured.values.clone();
        values.sort_by(|a, b| (a.value - 1.0).norm().total_cmp(&(b.value - 1.0).norm()));
        let [first, second, ..] = values[..] else { return None };
        let rounding = largest([first.residual, 4.0 * f64::EPSILON]);
        let is_resolved = first.value.im == 0.0 && rounding <= RESOLUTION.powi(2) * (first.value - second.value).norm();
        (is_resolved && measured.quality.trouble().is_none())
            .then(|| stored_vector(&measured, &first).iter().map(|entry| entry.re).collect())
    };
    let search = Search { solver: Solver::Arnoldi, wanted: Copies::Ignored(2), ..search }.accelerated(&transposed);
    let Some(brief) = search.before_lapack(transposed.dimension()) else {
        return Ok(resolved(blind::measure(&transposed, 1.0, search)?));
    };
    match resolved(blind::measure(&transposed, 1.0, brief)?) {
        None => Ok(resolved(blind::measure(&transposed, 1.0, Search { solver: Solver::Dense, ..search })?)),
        found => Ok(found),
    }
}
