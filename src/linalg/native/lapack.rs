//! Dense eigenproblems. Arguments are checked first, because LAPACK's own handler prints or exits.

use num_complex::Complex64;

use super::index;
use crate::linalg::Dense;
use crate::support::error::{Error, Result};

/// The eigenvalues of a symmetric matrix in ascending order, and its orthonormal eigenvectors.
/// Takes 2n² numbers of workspace.
pub(crate) fn symmetric_eigen(mut matrix: Dense) -> Result<(Vec<f64>, Dense)> {
    let values = divide_and_conquer(&mut matrix, b'V')?;
    Ok((values, matrix))
}

/// The eigenvalues of a symmetric matrix in ascending order.
pub(crate) fn symmetric_eigenvalues(mut matrix: Dense) -> Result<Vec<f64>> {
    divide_and_conquer(&mut matrix, b'N')
}

fn divide_and_conquer(matrix: &mut Dense, job: u8) -> Result<Vec<f64>> {
    /// Room for the reduction to work in panels, which is what makes it BLAS-3.
    const PANEL: usize = 64;
    let (size, n) = (matrix.rows(), checked_order(matrix)?);
    // With vectors, the panels of the back-transformation also need their triangular factor.
    let for_vectors = if job == b'V' { 2 * size * size + PANEL * (PANEL + 1) } else { 0 };
    let (work_length, integer_length) = (index(1 + (6 + PANEL) * size + for_vectors)?, index(3 + 5 * size)?);
    let (mut work, mut integers) = (vec![0.0; work_length as usize], vec![0; integer_length as usize]);
    let (mut values, mut info) = (vec![0.0; size], 0);
    // SAFETY: the matrix is n × n, `values` has n entries, and the workspaces are as long as
    // stated and no shorter than dsyevd's 1 + 6n + 2n² (2n + 1 without vectors) and 3 + 5n.
    unsafe {
        lapack::dsyevd(
            job,
            b'L',
            n,
            matrix.entries_mut(),
            n,
            &mut values,
            &mut work,
            work_length,
            &mut integers,
            integer_length,
            &mut info,
        );
    }
    succeeded("dsyevd", info)?;
    Ok(values)
}

/// The eigenvalues of a real matrix. Conjugates are adjacent, the upper one first.
pub(crate) struct GeneralEigen {
    pub values: Vec<Complex64>,
    /// Unit right eigenvectors. A conjugate pair shares two columns: the real and imaginary parts.
    pub vectors: Dense,
    /// Unit left eigenvectors, likewise. There are none if they are known to be the right ones.
    pub left: Dense,
    /// The reciprocal condition number of each eigenvalue: 1 if it is normal, 0 at a Jordan block.
    pub conditions: Vec<f64>,
}

impl GeneralEigen {
    /// The length of the image of eigenvector `index`, right or left, under a real map. `length` gives that of a column.
    pub(crate) fn length_of(&self, index: usize, length: impl FnMut(usize) -> f64) -> f64 {
        let imaginary = self.values[index].im;
        let columns = index - usize::from(imaginary < 0.0)..=index + usize::from(imaginary > 0.0);
        columns.map(length).fold(0.0, f64::hypot)
    }
}

pub(crate) fn general_eigen(mut matrix: Dense) -> Result<GeneralEigen> {
    let (size, n) = (matrix.rows(), checked_order(&matrix)?);
    index(size * size)?;
    let (mut left, mut vectors) = (Dense::zeros(size, size), Dense::zeros(size, size));
    let [mut re, mut im, mut scales, mut conditions, mut unused] = std::array::from_fn(|_| vec![0.0; size]);
    let mut integers = vec![0; 2 * size];
    let (mut low, mut high, mut norm, mut info) = (0, 0, 0.0, 0);
    // Permuting finds triangular parts exactly. There is no scaling, since the conditions must refer to the matrix given.
    // SAFETY: the three matrices are n × n, the five vectors have n entries and `integers` has 2n.
    // `work` is as long as `length` says; for the size query (-1) it has the one entry written.
    let solve = |work: &mut [f64], length: i32| unsafe {
        lapack::dgeevx(
            b'P',
            b'V',
            b'V',
            b'E',
            n,
            matrix.entries_mut(),
            n,
            &mut re,
            &mut im,
            left.entries_mut(),
            n,
            vectors.entries_mut(),
            n,
            &mut low,
            &mut high,
            &mut scales,
            &mut norm,
            &mut conditions,
            &mut unused,
            work,
            length,
            &mut integers,
            &mut info,
        );
    };
    with_workspace(3 * size, solve)?;
    succeeded("dgeevx", info)?;
    let values = re.into_iter().zip(im).map(|(re, im)| Complex64::new(re, im)).collect();
    Ok(GeneralEigen { values, vectors, left, conditions })
}

/// The eigenvalues of a real matrix alone, which takes a third of the time.
pub(crate) fn general_eigenvalues(mut matrix: Dense) -> Result<Vec<Complex64>> {
    let (size, n) = (matrix.rows(), checked_order(&matrix)?);
    let (mut re, mut im, mut info) = (vec![0.0; size], vec![0.0; size], 0);
    // SAFETY: the matrix is n × n, `re` and `im` have n entries, and no vectors are written.
    // `work` is as long as `length` says; for the size query (-1) it has the one entry written.
    let solve = |work: &mut [f64], length: i32| unsafe {
        let (a, left, right) = (matrix.entries_mut(), &mut [0.0], &mut [0.0]);
        lapack::dgeev(b'N', b'N', n, a, n, &mut re, &mut im, left, 1, right, 1, work, length, &mut info);
    };
    with_workspace(3 * size, solve)?;
    succeeded("dgeev", info)?;
    Ok(re.into_iter().zip(im).map(|(re, im)| Complex64::new(re, im)).collect())
}

/// Calls a routine twice: with the length −1, to which it answers with the workspace that it wants, and then with that
/// workspace, or with `least` entries if that is more.
pub(super) fn with_workspace(least: usize, mut routine: impl FnMut(&mut [f64], i32)) -> Result<()> {
    let mut wanted = [0.0];
    routine(&mut wanted, -1);
    let length = index((wanted[0] as usize).max(least))?;
    routine(&mut vec![0.0; length as usize], length);
    Ok(())
}

/// The order of a square matrix. Fails if an entry is not finite.
pub(super) fn checked_order(matrix: &Dense) -> Result<i32> {
    assert!(matrix.rows() == matrix.columns() && matrix.rows() > 0);
    if matrix.entries().iter().any(|entry| !entry.is_finite()) {
        return Err(Error::refused("the eigenproblem", "its matrix overflows; use more moderate parameters"));
    }
    index(matrix.rows())
}

pub(super) fn succeeded(routine: &str, info: i32) -> Result<()> {
    if info == 0 { Ok(()) } else { Err(Error::not_converged(format!("LAPACK's {routine}"), format!("status {info}"))) }
}
