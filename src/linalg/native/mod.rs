//! Every call into BLAS, LAPACK and ARPACK, and the set-up of the process for them: all the `unsafe` code of the crate.
//! This layer owns buffer sizes, 32-bit conversions, the ARPACK lock and status codes.

mod arpack;
mod blas;
#[cfg(target_os = "linux")]
mod capped;
mod heap;
mod lapack;
pub mod process;
mod projected;
mod simd;
mod threads;
mod without_vectors;

pub(crate) use self::arpack::dominant_subspace;
pub(crate) use self::blas::{Strided, add_outer_products, product, transposed_product};
pub(crate) use self::lapack::{
    GeneralEigen, general_eigen, general_eigenvalues, symmetric_eigen, symmetric_eigenvalues,
};
pub(crate) use self::projected::{definite_eigenvectors, tridiagonal_eigenpair};
pub(crate) use self::simd::{Kernel, multiply_add, vectorised, widely};
pub(crate) use self::threads::{SerialBlas, with_serial_blas};
pub use self::threads::{set_threads, with_threads};
pub(crate) use self::without_vectors::{reduce_to_band, singular_values, tridiagonal_eigenvalues};

// Naming these links their libraries.
use lapack_src as _;
#[cfg(not(feature = "own-lapack"))]
use openblas_src as _;

use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};

/// The native libraries index with 32 bits.
fn index(size: usize) -> Result<i32> {
    require_dense_size(size, "this eigenproblem").map(|()| size as i32)
}

/// Fails unless LAPACK and ARPACK can index an array of this many entries. Ask before filling a large matrix.
pub(crate) fn require_dense_size(entries: usize, request: impl Into<Message>) -> Result<()> {
    if i32::try_from(entries).is_ok() {
        return Ok(());
    }
    let reason = "is too large for the 32-bit indices of LAPACK and ARPACK; use ";
    Err(Error::refused(request, message![reason, OptionName::Solver.to("extremal")]))
}
