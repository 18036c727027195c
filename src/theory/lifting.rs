//! What the theorems on the two chains promise.

use crate::support::parameters::AdmmParameters;

/// The step α = γρ/(ρ+2) at which ADMM lifts gradient descent. It is not GD's best step.
pub(crate) fn lifting_step(AdmmParameters { rho, gamma }: AdmmParameters) -> f64 {
    gamma * rho / (rho + 2.0)
}

/// T_A's entry from an edge end to the other end of that edge, whose weight is the fraction `share`
/// of its node's degree. No other off-diagonal entry can be negative.
pub(crate) fn crossing_entry(share: f64, AdmmParameters { rho, gamma }: AdmmParameters) -> f64 {
    gamma / (rho + 2.0) * (2.0 * share - 1.0)
}
