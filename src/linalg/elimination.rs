//! The least nonzero eigenvalue of L·x = μ·M·x to high relative accuracy, however small it is.
//!
//! L is a weighted Laplacian. Eliminating a row leaves another Laplacian, and if each pivot is formed as the sum of its
//! row's weights, nothing is ever subtracted (Grassmann, Taksar and Heyman). That gives xᵀLx = Σ pₖ·(U·x)ₖ², where U⁻¹
//! has no negative entry. So U⁻¹ is accurate entry by entry, and 1/μ is the *largest* eigenvalue of a matrix made from it.

use super::dense::Dense;
use super::native::{symmetric_eigenvalues, transposed_product};
use super::sparse::{Cost, Symbolic};
use super::vector::{add_scaled, dot};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// The eigenvalue, and a bound on its error. `pairs` gives each pair of rows once, and must connect them all.
/// It takes 24n² bytes.
pub(crate) fn least_eigenvalue(
    pairs: &[[u32; 2]],
    weight: impl Fn(usize) -> f64,
    mass: &[f64],
    progress: &Progress,
) -> Result<(f64, f64)> {
    // The rows go in a fill-reducing order, since less fill means fewer roundings. The row of greatest mass goes last
    // and is grounded: subtracting the mean, which is the only subtraction, then cancels least.
    let (n, heaviest) = (mass.len(), (0..mass.len()).max_by(|&a, &b| mass[a].total_cmp(&mass[b])));
    let symbolic = Symbolic::new(n, pairs, Cost::UNLIMITED, progress)?.expect("every factor meets an unlimited budget");
    let order: Vec<usize> = symbolic
        .original
        .iter()
        .map(|&row| row as usize)
        .filter(|&row| Some(row) != heaviest)
        .chain(heaviest)
        .collect();
    let (mut place, mut lower) = (vec![0; n], Dense::zeros(n, n));
    order.iter().enumerate().for_each(|(position, &row)| place[row] = position);
    for (index, [i, j]) in pairs.iter().map(|pair| pair.map(|row| place[row as usize])).enumerate() {
        lower[(i.max(j), i.min(j))] = weight(index);
    }
    let mass: Vec<f64> = order.iter().map(|&row| mass[row]).collect();

    let (pivots, roundings) = eliminate(&mut lower, progress)?;
    let mut factor = inverse(&lower, progress)?;
    drop(lower);
    let (total, mut means, mut uncentred) = (mass.iter().sum::<f64>(), vec![0.0; n - 1], 0.0);
    (0..n).for_each(|row| add_scaled(&mut means, mass[row] / total, factor.column(row)));
    for (row, mass) in mass.iter().enumerate() {
        for ((entry, mean), pivot) in factor.column_mut(row).iter_mut().zip(&means).zip(&pivots) {
            let scale = mass.sqrt() / pivot.sqrt();
            uncentred += (*entry * scale).powi(2);
            *entry = (*entry - mean) * scale;
        }
    }
    let centred = dot(factor.entries(), factor.entries());
    let largest = symmetric_eigenvalues(transposed_product(&factor, &factor))?[n - 1];
    // The three terms come from the elimination, from the inverse and its mean, and from the product and LAPACK.
    let (roundings, size) = ((roundings + n) as f64, n as f64);
    let relative = roundings + 4.0 * roundings * (uncentred / largest).sqrt() + size * (centred / largest + 20.0);
    Ok((largest.recip(), relative * f64::EPSILON / largest))
}

/// Overwrites the weights below the diagonal with the multipliers. Returns the pivots, and how many times ε the
/// rounding may have changed xᵀLx, relatively: each step changes every weight that it leaves by a few ε at most.
fn eliminate(lower: &mut Dense, progress: &Progress) -> Result<(Vec<f64>, usize)> {
    let (n, mut pivots, mut roundings) = (lower.rows(), Vec::new(), 0);
    for step in 0..n - 1 {
        progress.step("eliminating without subtraction", step as u64, Some(n as u64))?;
        let weights = lower.column(step).to_vec();
        let pivot: f64 = weights.iter().sum();
        let multipliers: Vec<f64> = weights.iter().map(|weight| weight / pivot).collect();
        for row in (step + 1..n).filter(|&row| weights[row] > 0.0) {
            add_scaled(&mut lower.column_mut(row)[row + 1..], weights[row], &multipliers[row + 1..]);
            roundings += 1;
        }
        lower.column_mut(step).copy_from_slice(&multipliers);
        pivots.push(pivot);
        roundings += 3;
    }
    Ok((pivots, roundings))
}

/// The transpose of U⁻¹, without the entries for the grounded last row. The column for that row is 0.
fn inverse(multipliers: &Dense, progress: &Progress) -> Result<Dense> {
    let n = multipliers.rows();
    let mut inverse = Dense::zeros(n - 1, n);
    for row in (0..n - 1).rev() {
        progress.check()?;
        let mut entries = vec![0.0; n - 1];
        entries[row] = 1.0;
        for later in (row + 1..n - 1).filter(|&later| multipliers[(later, row)] > 0.0) {
            add_scaled(&mut entries[later..], multipliers[(later, row)], &inverse.column(later)[later..]);
        }
        inverse.column_mut(row).copy_from_slice(&entries);
    }
    Ok(inverse)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_heavy_triangles_on_a_light_edge_have_the_gap_of_two_masses() {
        for weight in [1e-20, 1e-60, 1e-100] {
            let (pairs, mass) =
                ([[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5], [2, 3]], [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
            let weights = |pair| if pair == 6 { weight } else { (pair + 1) as f64 };
            let (value, error) = least_eigenvalue(&pairs, weights, &mass, &Progress::default()).unwrap();
            assert!((value - weight * (1.0 / 6.0 + 1.0 / 15.0)).abs() <= error && error < 1e-12 * value);
        }
    }

    #[test]
    fn a_ring_has_its_sine() {
        let ring: Vec<_> = (0..200).map(|node| [node, (node + 1) % 200]).collect();
        let (value, error) = least_eigenvalue(&ring, |_| 1.0, &[1.0; 200], &Progress::default()).unwrap();
        assert!((value - (2.0 * (std::f64::consts::PI / 200.0).sin()).powi(2)).abs() <= error && error < 1e-10 * value);
    }
}
