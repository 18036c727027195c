//! How fast any method is on a quadratic problem: the eigenvalues that its estimates can show, its rate, its worst-case
//! rounds, and the parameters that give the best rate, with or without lost messages.

mod all_starts;
mod candidate;
mod count;
mod iteration;
mod linearised;
mod listing;
mod mean_square;
mod performance;
mod rate;
mod sampled;
mod search;
#[cfg(test)]
mod tests;
mod worst_start;

pub(crate) use candidate::Candidate;
pub(crate) use iteration::require_moderate_state;
pub(crate) use linearised::probe;
pub(crate) use listing::Listing;
pub use performance::MethodPerformance;
pub(crate) use search::best_parameters;
