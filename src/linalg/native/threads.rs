//! How many threads rayon and OpenBLAS use.

use std::ffi::c_int;
use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};

use crate::support::error::{Error, Result};

const MAX_THREADS: usize = 1024;

// SAFETY: these match OpenBLAS's cblas.h, and neither takes a pointer.
unsafe extern "C" {
    safe fn openblas_set_num_threads(count: c_int);
    safe fn openblas_get_num_threads() -> c_int;
}

/// Sets how many threads the whole process computes with. The default is one for each core.
/// Call it at most once, before any computation.
pub fn set_threads(count: NonZeroUsize) -> Result<()> {
    if count.get() > MAX_THREADS {
        return Err(Error::argument("the number of threads", count, format!("at most {MAX_THREADS}")));
    }
    rayon::ThreadPoolBuilder::new()
        .num_threads(count.get())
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

/// The number of live guards, and the thread count to restore after the last.
static SERIAL: Mutex<(usize, c_int)> = Mutex::new((0, 1));

/// Keeps OpenBLAS on the calling thread while it lives, for loops that are parallel themselves.
pub(crate) struct SerialBlas(());

impl SerialBlas {
    pub(crate) fn new() -> Self {
        let mut state = SERIAL.lock().unwrap_or_else(PoisonError::into_inner);
        if state.0 == 0 {
            state.1 = openblas_get_num_threads();
            openblas_set_num_threads(1);
        }
        state.0 += 1;
        Self(())
    }
}

impl Drop for SerialBlas {
    fn drop(&mut self) {
        let mut state = SERIAL.lock().unwrap_or_else(PoisonError::into_inner);
        state.0 -= 1;
        if state.0 == 0 {
            openblas_set_num_threads(state.1);
        }
    }
}
