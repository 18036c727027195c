//! The settings that all figures share.

use crate::simulation::{self, Algorithm, Problem, Search};
use crate::support::progress::Progress;
use crate::views::canvas::Width;

/// How to redraw.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Use smaller graphs, fewer trials and shorter runs.
    pub quick: bool,
    /// The seed of the random graph, the random starts and the searches.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
    /// The printed width of every figure, in place of its own.
    pub width: Option<Width>,
    /// The title of every figure, in place of its own. An empty one gives none.
    pub title: Option<String>,
    /// Whether every figure is drawn [bare](crate::Picture::bare).
    pub bare: bool,
}

impl Options {
    /// The value for a quick run, or else that for a full one.
    pub(super) fn either<T>(&self, quick: T, full: T) -> T {
        if self.quick { quick } else { full }
    }

    /// The options of a search for the best parameters of `algorithms`, or of all that suit the problem if it is empty.
    pub(super) fn tuning(&self, problem: Problem, algorithms: &[Algorithm], search: Search) -> simulation::Options {
        simulation::Options {
            problem,
            algorithms: algorithms.to_vec(),
            search: Some(search),
            trials: self.either(Some(30), None),
            seed: self.seed,
            progress: self.progress.clone(),
            formulas_only: true,
            ..Default::default()
        }
    }
}
