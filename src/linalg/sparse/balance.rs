//! A diagonal similarity D⁻¹·T·D that brings a matrix nearer to normal, so that its eigenvalues are less sensitive.
//!
//! The eigenvalues fix a part of the Frobenius norm, and the rest is the departure from normality. So the aim is the
//! least Frobenius norm. D is held as its logarithms to base 2, because its entries may span any range.

use sprs::CsMat;

/// The sweeps of Osborne's iteration visit about this many entries in all, and are at least `FEWEST_SWEEPS`.
const WORK: usize = 20_000_000;
const FEWEST_SWEEPS: usize = 5;
/// They end once no logarithm moves by more than this.
const SETTLED: f64 = 1e-4;

/// The logarithms of D for an irreducible matrix whose stored entries are positive.
pub(crate) fn balancing(sizes: &CsMat<f64>) -> Vec<f64> {
    let squared_norm = |matrix: &CsMat<f64>| matrix.data().iter().map(|entry| entry * entry).sum::<f64>();
    let mut logarithms = symmetrising(sizes);
    let mut start = rescaled(sizes, &logarithms);
    if squared_norm(&start) >= squared_norm(sizes) {
        (start, logarithms) = (sizes.clone(), vec![0.0; sizes.rows()]);
    }
    logarithms.iter_mut().zip(osborne(&start)).for_each(|(logarithm, scale)| *logarithm += scale.log2());
    logarithms
}

/// D⁻¹·`matrix`·D.
pub(crate) fn rescaled(matrix: &CsMat<f64>, logarithms: &[f64]) -> CsMat<f64> {
    let mut result = matrix.clone();
    for (row, mut entries) in result.outer_iterator_mut().enumerate() {
        entries.iter_mut().for_each(|(column, entry)| *entry *= (logarithms[column] - logarithms[row]).exp2());
    }
    result
}

/// Makes the two entries of each link of a spanning tree equal. That makes a tridiagonal matrix or a reversible chain
/// symmetric in one pass, where Osborne's iteration would need about n² sweeps.
pub(crate) fn symmetrising(sizes: &CsMat<f64>) -> Vec<f64> {
    let (mut logarithms, mut queue) = (vec![None; sizes.rows()], std::collections::VecDeque::from([(0, 0.0)]));
    while let Some((row, logarithm)) = queue.pop_front() {
        if logarithms[row].is_some() {
            continue;
        }
        logarithms[row] = Some(logarithm);
        for (column, size) in sizes.outer_view(row).iter().flat_map(|entries| entries.iter()) {
            match sizes.get(column, row) {
                _ if logarithms[column].is_some() => {}
                Some(back) => queue.push_front((column, logarithm + (back.log2() - size.log2()) / 2.0)),
                // A link that goes one way sets no ratio, so it is followed only when no other is left.
                None => queue.push_back((column, logarithm)),
            }
        }
    }
    logarithms.into_iter().flatten().collect()
}

/// The diagonal of D by Osborne's iteration, which gives each row in turn the norm of its column.
fn osborne(sizes: &CsMat<f64>) -> Vec<f64> {
    let (by_columns, mut scales) = (sizes.to_csc(), vec![1.0; sizes.rows()]);
    for _ in 0..(WORK / sizes.nnz()).max(FEWEST_SWEEPS) {
        let mut moved: f64 = 0.0;
        for (node, (row, column)) in sizes.outer_iterator().zip(by_columns.outer_iterator()).enumerate() {
            let is_other = |&(other, _): &(usize, &f64)| other != node;
            let outward: f64 = row.iter().filter(is_other).map(|(other, size)| (size * scales[other]).powi(2)).sum();
            let inward: f64 = column.iter().filter(is_other).map(|(other, size)| (size / scales[other]).powi(2)).sum();
            let scale = (outward.sqrt() / inward.sqrt()).sqrt();
            if scale.is_normal() {
                moved = moved.max((scale / scales[node] - 1.0).abs());
                scales[node] = scale;
            }
        }
        if moved <= SETTLED {
            break;
        }
    }
    scales
}
