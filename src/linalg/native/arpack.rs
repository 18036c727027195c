//! Implicitly restarted Arnoldi iteration.

use std::sync::{Mutex, PoisonError};

use arpack_sys::{dnaupd_c, dneupd_c};

use super::index;
use crate::linalg::{Dense, Operator};
use crate::support::error::Result;

/// ARPACK keeps its state in static storage, so one solve runs at a time.
static ARPACK: Mutex<()> = Mutex::new(());

/// Orthonormal vectors that span the invariant subspace of the `wanted` eigenvalues of largest
/// modulus: one more to keep a conjugate pair whole, and fewer if the iteration did not converge.
/// Needs `wanted + 2 ≤ basis_size ≤ dimension`. The operator must not itself call ARPACK or rayon.
pub(crate) fn dominant_subspace(
    operator: &dyn Operator,
    wanted: usize,
    basis_size: usize,
    mut start: Vec<f64>,
    tolerance: f64,
    max_restarts: usize,
) -> Result<Dense> {
    let size = operator.dimension();
    assert!(wanted > 0 && wanted + 2 <= basis_size && basis_size <= size && start.len() == size);
    index(size * basis_size.max(3))?;
    let (n, nev, ncv) = (index(size)?, index(wanted)?, index(basis_size)?);
    let work_length = index(3 * basis_size * (basis_size + 2))?;
    let mut basis = Dense::zeros(size, basis_size);
    let (mut exchange, mut work) = (vec![0.0; 3 * size], vec![0.0; work_length as usize]);
    // Exact shifts, the restart cap, block size 1, and the standard eigenproblem.
    let mut settings = [1, 0, index(max_restarts)?, 1, 0, 0, 1, 0, 0, 0, 0];
    let mut offsets = [0; 14];
    // Status 1 on entry says that `start` holds the start vector.
    let (mut request, mut info) = (0, 1);
    let (standard, largest_modulus) = (c"I".as_ptr(), c"LM".as_ptr());

    let _solving = ARPACK.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        // SAFETY: the lock is held, and the buffers have the sizes that dnaupd documents:
        // n, n × ncv, 11, 14, 3n and 3·ncv² + 6·ncv.
        unsafe {
            dnaupd_c(
                &mut request,
                standard,
                n,
                largest_modulus,
                nev,
                tolerance,
                start.as_mut_ptr(),
                ncv,
                basis.entries_mut().as_mut_ptr(),
                n,
                settings.as_mut_ptr(),
                offsets.as_mut_ptr(),
                exchange.as_mut_ptr(),
                work.as_mut_ptr(),
                work_length,
                &mut info,
            );
        }
        if request.abs() != 1 {
            break;
        }
        let range = |offset: i32| offset as usize - 1..offset as usize - 1 + size;
        let [x, y] = exchange
            .get_disjoint_mut([range(offsets[0]), range(offsets[1])])
            .expect("ARPACK's two vectors are distinct");
        operator.apply(x, y);
        // A value that is not finite would reach LAPACK's error handler.
        if y.iter().any(|entry| !entry.is_finite()) {
            return Ok(Dense::zeros(size, 0));
        }
    }
    if info < 0 || settings[4] == 0 {
        return Ok(Dense::zeros(size, 0));
    }
    let selected = vec![0; basis_size];
    let [mut re, mut im, mut more_work] = std::array::from_fn(|_| vec![0.0; 3 * basis_size]);
    let mut copy = vec![0.0; size * basis_size];
    // SAFETY: the lock is still held and the shared arguments are unchanged. The C wrapper only reads
    // `selected`. `re`, `im` and `copy` have room for ncv ≥ nev + 1 results, and `more_work` has 3·ncv.
    unsafe {
        dneupd_c(
            1,
            c"P".as_ptr(),
            selected.as_ptr(),
            re.as_mut_ptr(),
            im.as_mut_ptr(),
            copy.as_mut_ptr(),
            n,
            0.0,
            0.0,
            more_work.as_mut_ptr(),
            standard,
            n,
            largest_modulus,
            nev,
            tolerance,
            start.as_mut_ptr(),
            ncv,
            basis.entries_mut().as_mut_ptr(),
            n,
            settings.as_mut_ptr(),
            offsets.as_mut_ptr(),
            exchange.as_mut_ptr(),
            work.as_mut_ptr(),
            work_length,
            &mut info,
        );
    }
    basis.truncate(if info == 0 { settings[4] as usize } else { 0 });
    Ok(basis)
}
