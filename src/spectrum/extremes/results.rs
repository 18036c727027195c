//! What can be asked of the solver, and what it answers.

use crate::spectrum::modes::Modes;

/// The least or the greatest eigenvalue μ of a pencil, apart from those that `Pencil::mode_count` leaves out.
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
    /// An eigenvalue lies within this distance of `value`. That it is the extreme one rests on the random start.
    pub error: f64,
    pub residual: f64,
    /// Whether `error` is as small as promised. If it is not, the step limit or rounding stopped the iteration.
    pub converged: bool,
}

/// Eigenpairs in order, starting from an extreme one.
#[derive(Clone, Debug)]
pub(crate) struct ExtremeModes {
    pub found: Modes,
    /// Whether each eigenvalue is as accurate as promised.
    pub converged: bool,
    /// Whether every copy of the last eigenvalue is known to be there.
    pub last_group_whole: bool,
}
