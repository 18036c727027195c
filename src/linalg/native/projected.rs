//! The small eigenproblems that iterative solvers project onto.

use super::index;
use crate::linalg::Dense;
use crate::support::error::{Error, Result};

/// Eigenvalue `position` of a symmetric tridiagonal matrix, counted from 0 at the least, and its unit eigenvector.
/// `off_diagonal` has one entry fewer than `diagonal`.
pub(crate) fn tridiagonal_eigenpair(
    mut diagonal: Vec<f64>,
    mut off_diagonal: Vec<f64>,
    position: usize,
) -> Result<(f64, Vec<f64>)> {
    let (size, n) = (diagonal.len(), index(diagonal.len())?);
    assert!(off_diagonal.len() + 1 == size && position < size);
    if diagonal.iter().chain(&off_diagonal).any(|entry| !entry.is_finite()) {
        return Err(Error::not_converged("the Lanczos iteration", "it overflowed"));
    }
    off_diagonal.push(0.0);
    let rank = index(position + 1)?;
    let (mut values, mut vector, mut work) = (vec![0.0; size], vec![0.0; size], vec![0.0; 5 * size]);
    let (mut integers, mut failures, mut found, mut info) = (vec![0; 5 * size], vec![0; size], 0, 0);
    // SAFETY: n ≥ 1, one eigenvector of n entries is asked for, both workspaces have 5n entries and all else has n.
    unsafe {
        lapack::dstevx(
            b'V',
            b'I',
            n,
            &mut diagonal,
            &mut off_diagonal,
            0.0,
            0.0,
            rank,
            rank,
            0.0,
            &mut found,
            &mut values,
            &mut vector,
            n,
            &mut work,
            &mut integers,
            &mut failures,
            &mut info,
        );
    }
    if (info, found) != (0, 1) {
        return Err(Error::not_converged("LAPACK's dstevx", format!("status {info}")));
    }
    Ok((values[0], vector))
}

/// The eigenvectors of a·z = λ·b·z with zᵀ·b·z = 1, by rising λ. Only the upper triangles are read.
/// `None` if `b` is not positive definite to working precision.
pub(crate) fn definite_eigenvectors(mut a: Dense, mut b: Dense) -> Option<Dense> {
    let size = a.rows();
    assert!(size > 0 && [a.columns(), b.rows(), b.columns()] == [size; 3]);
    if a.entries().iter().chain(b.entries()).any(|entry| !entry.is_finite()) {
        return None;
    }
    let (n, length) = (index(size).ok()?, index(3 * size).ok()?);
    let (mut values, mut work, mut info) = (vec![0.0; size], vec![0.0; 3 * size], 0);
    // SAFETY: both matrices are n × n, `values` has n entries, and `work` more than the 3n − 1 that dsygv needs.
    unsafe {
        lapack::dsygv(
            &[1],
            b'V',
            b'U',
            n,
            a.entries_mut(),
            n,
            b.entries_mut(),
            n,
            &mut values,
            &mut work,
            length,
            &mut info,
        );
    }
    (info == 0).then_some(a)
}
