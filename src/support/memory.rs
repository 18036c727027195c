//! Refuses an allocation that cannot fit, before it is tried.

use crate::support::error::{Error, Result};
use crate::support::message::{Message, message};

/// Needs below this are granted without asking the system, which costs a few file reads.
const ALWAYS_FITS: f64 = 64e6;
/// Assumed where the system does not say how much memory it has.
const ASSUMED_MEMORY: f64 = 8e9;

/// Fails unless `bytes` more fit in memory. `bytes` is a float so that no size overflows.
pub(crate) fn require_memory(bytes: f64, request: impl Into<Message>, remedy: impl Into<Message>) -> Result<()> {
    if bytes <= ALWAYS_FITS {
        return Ok(());
    }
    let available = available_bytes();
    if bytes <= available {
        return Ok(());
    }
    let reason = format!("needs {:.1} GB of memory and {:.1} GB is available; ", bytes / 1e9, available / 1e9);
    Err(Error::refused(request, message![reason, remedy]))
}

/// The least of the free memory, the container's limit and the room left under `ulimit -v`.
fn available_bytes() -> f64 {
    let kilobytes = |path: &str, label: &str| number_after(path, label).map(|count| count * 1024.0);
    let free = kilobytes("/proc/meminfo", "MemAvailable:").unwrap_or(ASSUMED_MEMORY);
    let mapped = kilobytes("/proc/self/status", "VmSize:").unwrap_or(0.0);
    let address_space = number_after("/proc/self/limits", "Max address space").map(|limit| limit - mapped);
    [number_after("/sys/fs/cgroup/memory.max", ""), address_space].into_iter().flatten().fold(free, f64::min)
}

fn number_after(path: &str, label: &str) -> Option<f64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
