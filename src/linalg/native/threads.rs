//! How many threads rayon and OpenBLAS use.

use std::ffi::c_int;
use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};

use crate::support::error::{Error, Result};

const MAX_THREADS: usize = 1024;

// SAFETY: these match OpenBLAS's cblas.h, and neither takes a pointer.
#[cfg(not(feature = "own-lapack"))]
unsafe extern "C" {
    safe fn openblas_set_num_threads(count: c_int);
    safe fn openblas_get_num_threads() -> c_int;
}

/// Another library's threads are its user's to set.
#[cfg(feature = "own-lapack")]
fn openblas_set_num_threads(_: c_int) {}
#[cfg(feature = "own-lapack")]
fn openblas_get_num_threads() -> c_int {
    1
}

/// Sets how many threads the whole process computes with. The default is one for each core.
/// Call it at most once, before any computation.
pub fn set_threads(count: NonZeroUsize) -> Result<()> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(check_count(count)?)
        .build_global()
        .map_err(|error| Error::refused("setting the number of threads", error.to_string()))?;
    // OpenBLAS spins while it waits, so more threads than cores slow it badly.
    openblas_set_num_threads((count.get() as c_int).min(openblas_get_num_threads()));
    Ok(())
}

/// Unlike [`set_threads`], this may raise the count, which starts further threads.
#[cfg(target_os = "linux")]
pub(super) fn set_blas_threads(count: NonZeroUsize) {
    openblas_set_num_threads(count.get().min(MAX_THREADS) as c_int);
}

/// Runs `work` on threads of its own, which end with it: at most `count`, or else one for each core. A process that
/// may have been forked needs this, because the threads of rayon's global pool do not survive a fork.
/// OpenBLAS has one setting for the whole process, so while `work` runs, the limit holds for its other calls too.
///
/// ```
/// let graph = eigenlift::Graph::family("ring:20", 0)?;
/// let tuning = eigenlift::with_threads(std::num::NonZeroUsize::new(1), || eigenlift::Analysis::new(&graph).tune())??;
/// assert!(tuning.converged);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn with_threads<T: Send>(count: Option<NonZeroUsize>, work: impl FnOnce() -> T + Send) -> Result<T> {
    /// Each thread gets as large a stack as a program's main thread has.
    const STACK: usize = 8 << 20;
    let count = count.map(check_count).transpose()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).stack_size(STACK).build();
    let pool = pool.map_err(|error| Error::refused("starting threads", error.to_string()))?;
    let _limit = count.map(|count| BlasLimit::new(count as c_int));
    Ok(pool.install(work))
}

fn check_count(count: NonZeroUsize) -> Result<usize> {
    if count.get() > MAX_THREADS {
        return Err(Error::argument("the number of threads", count, format!("at most {MAX_THREADS}")));
    }
    Ok(count.get())
}

/// The limits of the live guards, and the thread count to restore after the last.
static LIMITS: Mutex<(Vec<c_int>, c_int)> = Mutex::new((Vec::new(), 1));

/// Keeps OpenBLAS to at most this many threads while it lives.
struct BlasLimit(c_int);

impl BlasLimit {
    fn new(count: c_int) -> Self {
        change_limits(|limits| limits.push(count));
        Self(count)
    }
}

impl Drop for BlasLimit {
    fn drop(&mut self) {
        change_limits(|limits| {
            if let Some(own) = limits.iter().position(|&count| count == self.0) {
                limits.swap_remove(own);
            }
        });
    }
}

fn change_limits(change: impl FnOnce(&mut Vec<c_int>)) {
    let (limits, unlimited) = &mut *LIMITS.lock().unwrap_or_else(PoisonError::into_inner);
    let current = openblas_get_num_threads();
    if limits.is_empty() {
        *unlimited = current;
    }
    change(limits);
    let wanted = limits.iter().copied().fold(*unlimited, c_int::min);
    if wanted != current {
        openblas_set_num_threads(wanted);
    }
}

/// Keeps OpenBLAS on the calling thread while it lives, for loops that are parallel themselves.
pub(crate) struct SerialBlas {
    _limit: BlasLimit,
}

impl SerialBlas {
    pub(crate) fn new() -> Self {
        Self { _limit: BlasLimit::new(1) }
    }
}

/// Runs work that alternates short parallel passes with products of small matrices. OpenBLAS's own threads would slow
/// such products down, and inside rayon's pool a pass starts without waking a thread.
pub(crate) fn with_serial_blas<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let _serial = SerialBlas::new();
    rayon::scope(|_| work())
}
