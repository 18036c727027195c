//! Refuses an allocation that cannot fit, before it is tried.

#[cfg(target_os = "linux")]
mod linux;

#[cfg(target_os = "linux")]
pub(crate) use linux::{available_bytes, room_under_caps};

use crate::support::error::{Error, Result};
use crate::support::message::{Message, message};

/// Needs below this are granted without asking the system, which costs a few file reads.
const ALWAYS_FITS: f64 = 64e6;

/// Fails unless `bytes` more fit in memory. `bytes` is a float so that no size overflows.
pub(crate) fn require_memory(bytes: f64, request: impl Into<Message>, remedy: impl Into<Message>) -> Result<()> {
    if bytes <= ALWAYS_FITS {
        return Ok(());
    }
    let available = available_bytes();
    if bytes <= available {
        return Ok(());
    }
    let digits = if bytes < 1e9 { 2 } else { 1 };
    let reason =
        format!("needs {:.digits$} GB of memory and {:.digits$} GB is available; ", bytes / 1e9, available / 1e9);
    Err(Error::refused(request, message![reason, remedy]))
}

/// Other systems are not asked, so nothing is refused there for lack of memory.
#[cfg(not(target_os = "linux"))]
pub(crate) fn available_bytes() -> f64 {
    f64::INFINITY
}
