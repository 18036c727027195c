//! How long computations tell the caller where they are, and learn that they should stop. The library never prints.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::error::{Error, Result};

type Listener = dyn Fn(&str, u64, Option<u64>) + Send + Sync;

/// Receives progress from long computations, and can cancel them. The default discards it.
#[derive(Clone, Default)]
pub struct Progress {
    listener: Option<Arc<Listener>>,
    cancelled: Option<Arc<AtomicBool>>,
}

impl Progress {
    /// Calls `listener` with the name of the current stage, the steps done, and
    /// their total if it is known. Calls may come from any thread. The stage's
    /// wording is for people and may change.
    pub fn new(listener: impl Fn(&str, u64, Option<u64>) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), cancelled: None }
    }

    /// Makes computations end with [`Error::Cancelled`] while `flag` is true. An iteration stops at its next step,
    /// but one call into LAPACK runs to its end. Clear the flag, and the same analysis can be asked again.
    ///
    /// ```
    /// use std::sync::{Arc, atomic::AtomicBool};
    /// let (graph, mut settings) = (eigenlift::Graph::family("ring:5000", 0)?, eigenlift::Settings::default());
    /// settings.progress = eigenlift::Progress::default().cancelled_by(Arc::new(AtomicBool::new(true)));
    /// let outcome = eigenlift::Analysis::with_settings(&graph, &settings)?.tune();
    /// assert!(matches!(outcome, Err(eigenlift::Error::Cancelled)));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag), ..self }
    }

    /// A copy that reports nothing and is cancelled with this one, for the parts of a task that counts them itself.
    pub(crate) fn silent(&self) -> Self {
        Self { listener: None, cancelled: self.cancelled.clone() }
    }

    /// Announces a stage whose steps are not counted. Fails if the caller has cancelled.
    pub(crate) fn stage(&self, stage: &str) -> Result<()> {
        self.step(stage, 0, None)
    }

    /// Reports a step. Fails if the caller has cancelled.
    pub(crate) fn step(&self, stage: &str, done: u64, total: Option<u64>) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener(stage, done, total);
        }
        self.check()
    }

    /// Fails if the caller has cancelled.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}
