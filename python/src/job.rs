//! One command on threads of its own. Python's thread only waits, so it stays free to show progress and to take Ctrl-C.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use eigenlift::Progress;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::commands;
use crate::failure::{Failure, Result};
use crate::keywords::Keywords;
use crate::outcome::{Outcome, Views};

/// The flag that cancels each job whose threads are still at work.
static RUNNING: Mutex<Vec<Arc<AtomicBool>>> = Mutex::new(Vec::new());

type Status = (String, u64, Option<u64>);

#[derive(Default)]
struct Shared {
    status: Mutex<Status>,
    ending: Mutex<Option<Result<Outcome>>>,
    ended: Condvar,
}

#[pyclass(frozen, module = "eigenlift._native")]
pub struct Job {
    shared: Arc<Shared>,
    cancelled: Arc<AtomicBool>,
}

#[pymethods]
impl Job {
    /// Starts a command. With `views`, it writes that finished result instead, and `command` names the format.
    #[new]
    fn start(command: String, keywords: &Bound<'_, PyDict>, views: Option<PyRef<'_, Views>>) -> PyResult<Self> {
        let job = Self { shared: Arc::default(), cancelled: Arc::default() };
        let listener = job.shared.clone();
        let progress = Progress::new(move |stage, done, total| *lock(&listener.status) = (stage.into(), done, total));
        let keywords = Keywords::copy(keywords, progress.cancelled_by(job.cancelled.clone()))?;
        let no_threads = || Failure::Value("threads must be at least 1, not 0".to_owned());
        let threads =
            keywords.count("threads")?.map(|count| NonZeroUsize::new(count).ok_or_else(no_threads)).transpose()?;
        let (views, shared) = (views.map(|views| Views::clone(&views)), job.shared.clone());
        let registration = Registration::new(&job.cancelled);
        let work = move || match views {
            Some(views) => commands::render(&views, &command, &keywords),
            None => commands::run(&command, &keywords),
        };
        std::thread::Builder::new().name("eigenlift".into()).spawn(move || {
            let ending = catch_unwind(AssertUnwindSafe(|| eigenlift::with_threads(threads, work)?));
            drop(registration);
            *lock(&shared.ending) = Some(ending.unwrap_or_else(|panic| Err(internal(&*panic))));
            shared.ended.notify_all();
        })?;
        Ok(job)
    }

    /// Whether the job has ended within this time. Other Python threads run meanwhile.
    fn wait(&self, py: Python<'_>, milliseconds: u64) -> bool {
        py.detach(|| {
            let (ending, patience) = (lock(&self.shared.ending), Duration::from_millis(milliseconds));
            let waited = self.shared.ended.wait_timeout_while(ending, patience, |ending| ending.is_none());
            waited.unwrap_or_else(PoisonError::into_inner).0.is_some()
        })
    }

    /// The stage, the steps done, and their total if it is known.
    fn status(&self) -> Status {
        lock(&self.shared.status).clone()
    }

    fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The outcome of a job that has ended, or its exception.
    fn finish(&self) -> Result<Outcome> {
        let ending = lock(&self.shared.ending).take();
        ending.unwrap_or_else(|| Err(Failure::Internal("the job has not ended".to_owned())))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Keeps a job in `RUNNING` while it lives.
struct Registration(Arc<AtomicBool>);

impl Registration {
    fn new(flag: &Arc<AtomicBool>) -> Self {
        lock(&RUNNING).push(flag.clone());
        Self(flag.clone())
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        lock(&RUNNING).retain(|flag| !Arc::ptr_eq(flag, &self.0));
    }
}

/// The number of jobs at work. A cancelled one counts until its call into LAPACK has returned.
#[pyfunction]
pub fn running() -> usize {
    lock(&RUNNING).len()
}

#[pyfunction]
pub fn cancel_all() {
    lock(&RUNNING).iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn internal(panic: &(dyn std::any::Any + Send)) -> Failure {
    let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    Failure::Internal(format!("a fault in eigenlift itself: {}", cause.unwrap_or("no cause was given")))
}
