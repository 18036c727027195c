//! The paper's Table I as it is printed. It is kept apart from the corrected table, so that each can refute the other.

use super::Omega;
use super::tuning::Optimum;
use crate::support::parameters::AdmmParameters;

fn row(rho: f64, gamma: f64, rate: f64) -> Optimum {
    Optimum { parameters: AdmmParameters { rho, gamma }, gap: 1.0 - rate }
}

/// Part (a), for a graph with a cycle of even length.
pub(crate) fn with_even_cycle(omega_star: Omega) -> Optimum {
    let rho = if omega_star.value() >= 0.0 { 2.0 * omega_star.sine() } else { 2.0 };
    let gamma = 4.0 / (3.0 - ((2.0 - rho) / (2.0 + rho)).sqrt());
    row(rho, gamma, gamma - 1.0)
}

/// Parts (b) and (c), for a graph with none. They differ only where ω* < 0, and the one tree with that is a single edge,
/// which has no ω̄.
pub(crate) fn without_even_cycle(omega_star: Omega, omega_bar: Omega) -> Optimum {
    let (top, bottom) = (omega_star.value(), omega_bar.value());
    let rho = if top >= 0.0 { 2.0 * omega_star.sine() } else { 2.0 };
    // This is −ω̄ − ω*, formed so that it does not cancel when both are near 1 in size.
    let lead = omega_star.gap - omega_bar.complement;
    let gamma = match () {
        () if top < 0.0 => 4.0 / (2.0 - bottom),
        () if lead < 0.0 => return row(rho, 2.0, 2.0 * top / (2.0 + rho)),
        () => 2.0 * (2.0 + rho) / (2.0 + rho + lead + (lead * (top - bottom)).sqrt()),
    };
    row(rho, gamma, 1.0 - gamma * (0.5 - top / (2.0 + rho)))
}
