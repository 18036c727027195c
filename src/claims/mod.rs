//! The paper's claims, one to a file: the only place where a prediction is judged against a measurement.

mod convergence;
mod details;
mod eigenvalue_pairs;
mod even_cycle;
mod evidence;
mod exact_count;
mod gd_spectrum;
mod id;
mod inputs;
mod judgement;
mod lifting;
mod matching;
mod prediction;
mod rounds;
mod speedup;
mod stochasticity;
#[cfg(test)]
mod tests;
mod trial_run;
mod tuning;
mod verification;
mod witness;

pub(crate) use details::{Details, RatioBounds, SpeedupDetails, WitnessEdge};
pub use evidence::{Check, Claim, Coverage, Evidence, Relation, Verdict};
pub use id::ClaimId;
pub(crate) use inputs::Claims;
pub use rounds::Rounds;
pub(crate) use verification::verify;
pub use verification::{Rates, Verification};
