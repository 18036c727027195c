//! The further copies of repeated eigenvalues, from what the distinct ones leave of the traces.
//!
//! What is left are the moments of the missing eigenvalues. Prony's method, in the form of Gaussian quadrature, gives
//! their places and numbers. Those are only a guess, until whole numbers of values that were found explain every trace.

use std::iter::{repeat_n, successors};

use crate::linalg::Dense;
use crate::linalg::bracket::Enclosed;
use crate::linalg::native::symmetric_eigen;
use crate::linalg::vector::{dot, sum_by};
use crate::support::error::Result;

/// On the scale of [−1, 1], a copy that is this far from its place would show in the traces: it moves that of degree j by
/// about j times as much.
const MISFIT: f64 = 4e-11;
/// An eigenvalue of the moments' Gram matrix below this is put down to rounding.
const NOISE: f64 = 1e-8;

/// The copies that `distinct` and one 0 lack, with the errors that the traces allow them. `traces` are those of the
/// Chebyshev polynomials on [0, `top`]. `None` if they do not settle it.
pub(super) fn further_copies(distinct: &[f64], top: f64, traces: &[f64]) -> Result<Option<Vec<Enclosed>>> {
    let places = Vec::from_iter([0.0].iter().chain(distinct).map(|value| 2.0 * value / top - 1.0));
    let polynomials = Vec::from_iter(places.iter().map(|&x| chebyshev(x, traces.len())));
    let less_distinct = |(j, trace): (usize, &f64)| trace - sum_by(places.len(), |i| polynomials[i][j]);
    let mut moments = Vec::from_iter(traces.iter().enumerate().map(less_distinct));
    let mut copies = Vec::new();
    for (x, weight) in quadrature(&moments)? {
        let above = places.partition_point(|&place| place < x).clamp(1, places.len() - 1);
        let (index, number) =
            (if x - places[above - 1] < places[above] - x { above - 1 } else { above }, weight.round());
        let [below, above] = [index.wrapping_sub(1), index + 1]
            .map(|other| places.get(other).map_or(f64::INFINITY, |other| (other - places[index]).abs()));
        // The traces cannot tell which of two very close values has the copy. And one copy on either side of a value
        // differs from two on it only by the squares of their distances.
        let is_unclear = below.min(above) < 4.0 * MISFIT || (number > 1.0 && below.max(above).powi(2) < MISFIT);
        if index == 0 || number > traces[0] || is_unclear {
            return Ok(None);
        }
        moments.iter_mut().zip(&polynomials[index]).for_each(|(moment, term)| *moment -= number * term);
        copies.extend(repeat_n(Enclosed { value: distinct[index - 1], error: MISFIT * top / 2.0 }, number as usize));
    }
    let is_explained = moments.iter().enumerate().all(|(j, moment)| moment.abs() <= MISFIT * j as f64);
    Ok(is_explained.then_some(copies))
}

/// The first `count` Chebyshev polynomials at x.
fn chebyshev(x: f64, count: usize) -> Vec<f64> {
    let pairs = successors(Some((1.0, x)), |&(earlier, latest)| Some((latest, 2.0 * x * latest - earlier)));
    pairs.take(count).map(|(value, _)| value).collect()
}

/// The places and the weights of the measure of fewest atoms that has these Chebyshev moments.
fn quadrature(moments: &[f64]) -> Result<Vec<(f64, f64)>> {
    let size = moments.len() / 2;
    // The integrals of TᵢTⱼ and of x·TᵢTⱼ.
    let product = |i: usize, j: usize| (moments[i + j] + moments[i.abs_diff(j)]) / 2.0;
    let times_x = |i: usize, j: usize| (product(i + 1, j) + product(i.abs_diff(1), j)) / 2.0;
    let matrix = |size: usize, entry: &dyn Fn(usize, usize) -> f64| {
        Dense::from_columns(size, (0..size).map(|j| Vec::from_iter((0..size).map(|i| entry(i, j)))))
    };
    let (gram, shifted) = (matrix(size, &product), matrix(size, &times_x));
    let (values, vectors) = symmetric_eigen(gram.clone())?;
    let scaled = |index: usize| Vec::from_iter(vectors.column(index).iter().map(|entry| entry / values[index].sqrt()));
    let orthonormal: Vec<Vec<f64>> = (0..size).filter(|&index| values[index] > NOISE).map(scaled).collect();
    if orthonormal.is_empty() {
        return Ok(Vec::new());
    }
    let images = Vec::from_iter(orthonormal.iter().map(|polynomial| shifted.combination(polynomial)));
    let (places, rotation) = symmetric_eigen(matrix(images.len(), &|i, j| dot(&orthonormal[i], &images[j])))?;
    let means = Vec::from_iter(orthonormal.iter().map(|polynomial| dot(polynomial, gram.column(0))));
    Ok(places.into_iter().enumerate().map(|(index, x)| (x, dot(rotation.column(index), &means).powi(2))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn copies(distinct: &[f64], further: &[f64]) -> Option<Vec<f64>> {
        let all = [&[0.0], distinct, further].concat();
        let traces = Vec::from_iter((0..=24).map(|j| all.iter().map(|value| chebyshev(value - 1.0, 25)[j]).sum()));
        Some(further_copies(distinct, 2.0, &traces).unwrap()?.iter().map(|copy| copy.value).collect())
    }

    #[test]
    fn only_whole_copies_of_values_that_were_found_explain_the_traces() {
        let distinct = [0.1, 0.5, 0.99, 1.0, 1.001, 1.5];
        assert_eq!(copies(&distinct, &[0.5, 1.0, 1.0, 1.0, 1.5]).unwrap(), [0.5, 1.0, 1.0, 1.0, 1.5]);
        assert_eq!(copies(&distinct, &[0.5, 1.0 + 1e-10]), None);
        assert_eq!(copies(&[0.5, 1.0 - 1e-7, 1.0, 1.0 + 1e-7], &[1.0 - 1e-7, 1.0 + 1e-7]), None);
        assert_eq!(copies(&[0.5, 1.0, 1.0 + 1e-11], &[1.0, 1.0 + 1e-11]), None);
    }
}
