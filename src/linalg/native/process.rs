//! What a program needs in order to answer or refuse under `ulimit -v` and `ulimit -d`, and never hang or abort.
//! The library uses none of it, since a process is its owner's to set up.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(target_os = "linux")]
use super::capped;
#[cfg(target_os = "linux")]
pub use super::capped::before_libraries;
use super::heap::{keep_freed_blocks, with_huge_pages};
use super::threads::set_threads;
use crate::support::error::Result;
use crate::support::output::OutputFile;

/// Installs [`Allocator`] and `before_libraries`. It is a macro because both must be in the executable itself.
#[doc(hidden)]
#[macro_export]
macro_rules! guard_process {
    () => {
        #[global_allocator]
        static ALLOCATOR: ::eigenlift::process::Allocator = ::eigenlift::process::Allocator;

        #[cfg(target_os = "linux")]
        #[used]
        #[unsafe(link_section = ".preinit_array")]
        static BEFORE_LIBRARIES: extern "C" fn() = ::eigenlift::process::before_libraries;
    };
}

/// Sets the number of threads, which a cap on memory may lower. With `uses_blas`, it refuses a cap that leaves OpenBLAS
/// no room. Call it first in `main`.
pub fn start(threads: Option<NonZeroUsize>, uses_blas: bool) -> Result<()> {
    #[cfg(target_os = "linux")]
    if let Some(room) = capped::release() {
        return capped::start(room, threads, uses_blas);
    }
    _ = uses_blas;
    keep_freed_blocks();
    threads.map_or(Ok(()), set_threads)
}

/// Removes the files that are still being written. For a process that is about to end, since no file can be begun or
/// finished afterwards.
pub fn remove_unfinished_files() {
    OutputFile::remove_unfinished();
}

/// The system's allocator, with huge pages for large blocks.
/// When memory runs out, it ends the process with a message and status 2, where Rust would abort.
pub struct Allocator;

// SAFETY: each method passes its arguments to `System` and returns its result, or does not return.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract, and `block` came from `System`.
        or_exit(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { with_huge_pages(block, size) }
}

#[cold]
fn out_of_memory() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    // SAFETY: this matches C's `_Exit`, which takes no pointer.
    unsafe extern "C" {
        safe fn _Exit(status: std::ffi::c_int) -> !;
    }
    if IS_ENDING.swap(true, Ordering::Relaxed) {
        // Another thread ran out first, and needs a moment to say so.
        std::thread::sleep(std::time::Duration::from_secs(1));
    } else {
        _ = std::io::stderr()
            .write_all(b"error: out of memory; use a smaller graph, a higher limit or a larger machine\n");
        OutputFile::remove_unfinished();
    }
    // A normal exit would run OpenBLAS's destructor, which frees buffers that other threads are using.
    _Exit(2)
}
