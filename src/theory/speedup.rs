//! The square-root speedup: C(1 − τ_G*) ≤ (1 − τ_A*)² ≤ 2ΔC(1 − τ_G*).

use super::Omega;
use super::tuning::with_surplus;

/// C = (2 − γ*)²(1 + δ)/(2δ), about 1 − 2.83√δ. The paper only says that some such constant exists.
pub(crate) fn constant(omega_star: Omega) -> f64 {
    with_surplus(omega_star).gap.powi(2) * (1.0 + omega_star.gap) / (2.0 * omega_star.gap)
}

/// The bounds on (1 − τ_A*)²/(1 − τ_G*), for Δ = `degree_ratio`.
pub(crate) fn ratio_bounds(omega_star: Omega, degree_ratio: f64) -> [f64; 2] {
    [constant(omega_star), 2.0 * degree_ratio * constant(omega_star)]
}

/// Cheeger's bounds on δ: Φ²/2 ≤ δ ≤ 2Φ.
pub(crate) fn cheeger_bounds(conductance: f64) -> [f64; 2] {
    [conductance * conductance / 2.0, 2.0 * conductance]
}
