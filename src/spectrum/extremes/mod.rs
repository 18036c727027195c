//! The two ends of the walk's and the Laplacian's spectrum, on graphs of any size.

mod dense;
mod goal;
mod inverses;
mod layout;
mod methods;
mod route;
mod search;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, PoisonError};

use self::goal::Caps;
use self::methods::Settings;
use self::route::Route;
use self::search::Search;
use super::modes::{Modes, Pencil};
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::native::SerialBlas;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;

/// The further copies of a last eigenvalue may hold this many numbers, within the limits of `COPIES`.
const COPY_ENTRIES: usize = 1 << 23;
const COPIES: (usize, usize) = (32, 256);

/// An end of the spectrum of μ, leaving out the modes that `Pencil::mode_count` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    /// δ = 1 − ω* for the walk, λ₂ for the Laplacian.
    Lowest,
    /// ω̄ for the walk, λ_max for the Laplacian.
    Highest,
}

/// One extreme eigenvalue: δ, 1 + ω̄, λ₂ or λ_max.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: f64,
    /// How far the true value may be from `value`. For λ_max, `value + error` is an upper bound.
    pub error: f64,
    pub residual: f64,
    /// False if an iteration met its cap.
    pub converged: bool,
}

/// Modes from one end, outermost first.
#[derive(Clone, Debug)]
pub(crate) struct ExtremeModes {
    pub found: Modes,
    /// False if an iteration met its cap.
    pub converged: bool,
    /// Whether every copy of the last eigenvalue is known to be there.
    pub last_group_whole: bool,
}

/// Finds ends on demand, and keeps whatever one request can save another.
/// The pencil asked about must have at least one mode.
pub(crate) struct ExtremeSolver {
    graph: Graph,
    settings: Settings,
    search: Arc<Mutex<Option<Search>>>,
    /// Whether `graph` is numbered as the search's rows are.
    renumbered: bool,
}

impl ExtremeSolver {
    /// Does no work yet.
    pub(crate) fn new(graph: &Graph, seed: u64, progress: Progress) -> Self {
        let settings = Settings { seed, caps: Caps::default(), progress };
        Self { graph: graph.clone(), settings, search: Arc::default(), renumbered: false }
    }

    /// A copy of the graph in which neighbours have close numbers, so that passes over it stay in the cache.
    pub(crate) fn renumbered_graph(&self) -> Result<Graph> {
        assert!(!self.renumbered);
        self.searching(|search| Ok(search.layout.renumber(&self.graph)))
    }

    /// The solver for that copy. The two share all their work, and give the same values.
    pub(crate) fn for_renumbered(&self, graph: &Graph) -> Self {
        Self { graph: graph.clone(), settings: self.settings.clone(), search: self.search.clone(), renumbered: true }
    }

    /// The eigenvalue alone, by the quickest way.
    pub(crate) fn value(&self, pencil: Pencil, end: Extreme) -> Result<Estimate> {
        if dense::suits(&self.graph, 1) {
            return dense::value(&self.graph, pencil, end);
        }
        self.searching(|search| Route::new(&self.graph, pencil, end, &self.settings).estimate(search))
    }

    /// One eigenvector of the extreme eigenvalue.
    pub(crate) fn outermost(&self, pencil: Pencil, end: Extreme) -> Result<ExtremeModes> {
        if dense::suits(&self.graph, 1) {
            return dense::outermost(&self.graph, pencil, end);
        }
        let route = Route::new(&self.graph, pencil, end, &self.settings);
        self.searching(|search| {
            let converged = route.value(search, 0)?.converged;
            Ok(ExtremeModes { found: self.modes(search, &route, 1), converged, last_group_whole: false })
        })
    }

    /// The first `count` modes (or all, if there are fewer) with none missed, then every further copy of the last.
    /// It ends early at a mode that does not converge, and at a limit on the copies.
    pub(crate) fn several(&self, pencil: Pencil, end: Extreme, count: usize) -> Result<ExtremeModes> {
        let (n, available) = (self.graph.node_count(), pencil.mode_count(&self.graph));
        let count = count.clamp(1, available);
        if dense::suits(&self.graph, count) {
            return dense::several(&self.graph, pencil, end, count);
        }
        let most = count + (COPY_ENTRIES / n).clamp(COPIES.0, COPIES.1);
        require_memory(16.0 * most as f64 * n as f64, &format!("finding {count} eigenvectors"), "ask for fewer")?;
        let route = Route::new(&self.graph, pencil, end, &self.settings);
        self.searching(|search| {
            let (mut taken, mut converged) = (0, true);
            let last_group_whole = loop {
                if taken == available || !converged {
                    break converged;
                }
                let next = route.value(search, taken)?;
                converged = next.converged;
                if taken >= count {
                    let last = route.value(search, count - 1)?;
                    let distinct = next.value - last.value > next.accuracy.error + last.accuracy.error;
                    if distinct || !converged || taken == most {
                        break distinct && converged;
                    }
                }
                taken += 1;
            };
            Ok(ExtremeModes { found: self.modes(search, &route, taken), converged, last_group_whole })
        })
    }

    fn modes(&self, search: &mut Search, route: &Route, count: usize) -> Modes {
        let mut vectors = Dense::zeros(self.graph.node_count(), count);
        let nodes = search.layout.nodes.clone();
        let nodes = (!self.renumbered).then_some(&nodes[..]);
        (0..count).for_each(|index| route.vector(search, index, nodes, vectors.column_mut(index)));
        Modes::measure(&self.graph, route.pencil, vectors)
    }

    fn searching<T: Send>(&self, task: impl FnOnce(&mut Search) -> Result<T> + Send) -> Result<T> {
        // The search is taken out, and a request that finds it gone starts its own. Waiting for it could
        // deadlock, because a thread of the pool may pick up a second request in the middle of the first.
        let shelf = || self.search.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut kept, _serial) = (shelf().take(), SerialBlas::new());
        // Inside the pool, each of the many short parallel passes starts without waking a thread.
        let result = rayon::scope(|_| match &mut kept {
            Some(search) => task(search),
            None => task(kept.insert(Search::new(&self.graph, &self.settings)?)),
        });
        *shelf() = kept;
        result
    }
}
