//! Computing a fallible value once.

use std::sync::OnceLock;

use crate::support::error::Result;

/// The value in `cell`, which is computed if it is not there yet. An error is not stored.
/// No lock is held while `compute` runs, so it may use the thread pool and other caches.
pub(crate) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}
