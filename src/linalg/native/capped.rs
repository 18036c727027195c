//! Starting OpenBLAS under `ulimit -v` or `ulimit -d`, on Linux.
//!
//! OpenBLAS maps a work buffer for each of its threads and each caller, and if that fails it tries again for ever.
//! It starts its threads while it is loaded, before `main`. So under a cap it is loaded with one thread, and
//! [`start`] then maps the buffers of as many threads as fit.

use std::ffi::{c_int, c_void};
use std::num::NonZeroUsize;
use std::sync::OnceLock;

use super::threads::{set_blas_threads, set_threads};
use crate::support::error::{Error, Result};
use crate::support::memory::room_under_caps;

/// OpenBLAS's `BUFFER_SIZE` on x86-64, where it is largest, and a margin.
const BUFFER: f64 = 135e6;
/// For the stacks of the program's own threads, and its first small allocations.
const LEAST_ROOM: f64 = 12e6;
/// OpenBLAS has slots for at least 50 buffers.
const MOST_BUFFERS: usize = 48;

/// The cores that the process may use. It is set only under a cap.
static CORES: OnceLock<libc::cpu_set_t> = OnceLock::new();

/// The soft limit on the address space, the data and the stack, where there is one.
fn limits() -> [Option<f64>; 3] {
    [libc::RLIMIT_AS, libc::RLIMIT_DATA, libc::RLIMIT_STACK].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: `limit` is a valid place for the answer.
        unsafe { libc::getrlimit(resource, &mut limit) };
        (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as f64)
    })
}

/// Under a cap, confines the process to one core, so that OpenBLAS counts one and starts no thread.
/// The loader calls it before any library's constructor, so it only makes system calls.
pub extern "C" fn before_libraries() {
    if matches!(limits(), [None, None, _]) {
        return;
    }
    // SAFETY: zeros are an empty set, each call is given the set's true size, and each core is within the set.
    unsafe {
        let [mut all, mut one] = [std::mem::zeroed::<libc::cpu_set_t>(); 2];
        if libc::sched_getaffinity(0, size_of_val(&all), &mut all) == 0
            && let Some(first) = (0..8 * size_of_val(&all)).find(|&core| libc::CPU_ISSET(core, &all))
        {
            libc::CPU_SET(first, &mut one);
            libc::sched_setaffinity(0, size_of_val(&one), &one);
            _ = CORES.set(all);
        }
    }
}

/// Gives the process its cores back. Returns the room under the caps, if there is a cap.
pub(super) fn release() -> Option<f64> {
    let cores = CORES.get()?;
    // SAFETY: the call is given the set's true size.
    unsafe { libc::sched_setaffinity(0, size_of_val(cores), cores) };
    Some(room_under_caps().unwrap_or(f64::INFINITY))
}

/// Sets up as many threads and buffers as fit in `room` bytes, or refuses if not even one does.
pub(super) fn start(room: f64, wanted: Option<NonZeroUsize>, uses_blas: bool) -> Result<()> {
    let needed = LEAST_ROOM + if uses_blas { BUFFER } else { 0.0 };
    if room < needed {
        let reason =
            format!("it leaves {:.0} MB, and this command needs {:.0} MB to start; raise it", room / 1e6, needed / 1e6);
        return Err(Error::refused("the limit on memory from ulimit", reason));
    }
    // glibc would set aside 64 MB of address space for each thread's heap.
    #[cfg(target_env = "gnu")]
    // SAFETY: it takes no pointer, and no other thread is running yet.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
    let [.., stack] = limits();
    if stack.is_none_or(|stack| stack >= 4e6) {
        grow_stack();
    }
    // Each thread needs two buffers, one as a caller of OpenBLAS and one for a thread of OpenBLAS, and a stack. The
    // threads after the first may take at most a quarter of the room.
    let each = 2.0 * BUFFER + stack.unwrap_or(0.0);
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let threads = wanted.unwrap_or(cores).min(NonZeroUsize::MIN.saturating_add((room / 4.0 / each) as usize));
    set_threads(threads)?;
    if uses_blas {
        let from_environment =
            ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"].iter().find_map(|name| std::env::var(name).ok()?.parse().ok());
        let blas_threads = threads.min(cores).min(from_environment.unwrap_or(cores));
        map_buffers(threads.get() + blas_threads.get() - 1);
        set_blas_threads(blas_threads);
    }
    Ok(())
}

/// The main thread's stack grows on demand, and the process is killed if the heap has taken the room by then.
#[inline(never)]
fn grow_stack() {
    std::hint::black_box(&mut [0u8; 1 << 20]);
}

/// OpenBLAS keeps a buffer mapped once it has had it, and hands it to the next thread that needs one.
fn map_buffers(count: usize) {
    // SAFETY: the names are C strings. OpenBLAS declares `void *blas_memory_alloc(int)` and
    // `void blas_memory_free(void *)`, and each buffer is freed once. A build that hides them gives null, which is `None`.
    unsafe {
        let [take, give_back] =
            [c"blas_memory_alloc", c"blas_memory_free"].map(|name| libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()));
        let take = std::mem::transmute::<*mut c_void, Option<unsafe extern "C" fn(c_int) -> *mut c_void>>(take);
        let give_back = std::mem::transmute::<*mut c_void, Option<unsafe extern "C" fn(*mut c_void)>>(give_back);
        if let Some((take, give_back)) = take.zip(give_back) {
            let buffers: Vec<_> = (0..count.min(MOST_BUFFERS)).map(|_| take(0)).collect();
            buffers.into_iter().for_each(|buffer| give_back(buffer));
        }
    }
}
