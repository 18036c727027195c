//! The routines of LAPACK that serve a whole spectrum with no vectors.

use std::ffi::{c_char, c_int};

use super::index;
use super::lapack::{checked_order, succeeded, with_workspace};
use crate::linalg::Dense;
use crate::support::error::Result;

unsafe extern "C" {
    /// The first stage of `dsytrd_2stage`, which the `lapack` crate does not bind.
    fn dsytrd_sy2sb_(
        uplo: *const c_char,
        n: *const c_int,
        kd: *const c_int,
        a: *mut f64,
        lda: *const c_int,
        ab: *mut f64,
        ldab: *const c_int,
        tau: *mut f64,
        work: *mut f64,
        lwork: *const c_int,
        info: *mut c_int,
        uplo_length: usize,
    );
}

/// Reduces a symmetric matrix, given by its lower triangle, to a similar one with `width` diagonals under the main one.
/// Each column of the result runs down from that one's diagonal. All but a few of the operations are BLAS-3.
pub(crate) fn reduce_to_band(mut matrix: Dense, width: usize) -> Result<Dense> {
    assert!(width > 0);
    let (size, n, kd, ldab) = (matrix.rows(), checked_order(&matrix)?, index(width)?, index(width + 1)?);
    let (mut band, mut factors, mut info) = (Dense::zeros(width + 1, size), vec![0.0; size], 0);
    // SAFETY: the matrix is n × n, the band (kd + 1) × n, and `factors` has at least n − kd entries.
    // `work` is as long as `length` says; for the size query (-1) it has the one entry written.
    let reduce = |work: &mut [f64], length: i32| unsafe {
        let (a, ab, tau) = (matrix.entries_mut().as_mut_ptr(), band.entries_mut().as_mut_ptr(), factors.as_mut_ptr());
        dsytrd_sy2sb_(c"L".as_ptr(), &n, &kd, a, &n, ab, &ldab, tau, work.as_mut_ptr(), &length, &mut info, 1);
    };
    with_workspace(1, reduce)?;
    succeeded("dsytrd_sy2sb", info)?;
    Ok(band)
}

/// The eigenvalues of a symmetric tridiagonal matrix, in ascending order. `off_diagonal` may have one entry too many.
pub(crate) fn tridiagonal_eigenvalues(mut diagonal: Vec<f64>, mut off_diagonal: Vec<f64>) -> Result<Vec<f64>> {
    assert!(off_diagonal.len() + 1 >= diagonal.len());
    let (n, mut info) = (index(diagonal.len())?, 0);
    // SAFETY: the two vectors have n and at least n − 1 entries.
    unsafe { lapack::dsterf(n, &mut diagonal, &mut off_diagonal, &mut info) };
    succeeded("dsterf", info)?;
    Ok(diagonal)
}

/// The singular values in descending order. The entries must be finite.
pub(crate) fn singular_values(mut matrix: Dense) -> Result<Vec<f64>> {
    let count = matrix.rows().min(matrix.columns());
    assert!(count > 0);
    let (m, n) = (index(matrix.rows())?, index(matrix.columns())?);
    let (mut values, mut integers, mut info) = (vec![0.0; count], vec![0; 8 * count], 0);
    // SAFETY: the matrix is m × n, `values` has min(m, n) entries and `integers` eight times that. No vectors are
    // written. `work` is as long as `length` says; for the size query (-1) it has the one entry written.
    let solve = |work: &mut [f64], length: i32| unsafe {
        let (a, u, vt) = (matrix.entries_mut(), &mut [0.0], &mut [0.0]);
        lapack::dgesdd(b'N', m, n, a, m, &mut values, u, 1, vt, 1, work, length, &mut integers, &mut info);
    };
    with_workspace(1, solve)?;
    succeeded("dgesdd", info)?;
    Ok(values)
}
