//! The parameters that minimise each rate: the rows of the paper's Table I, and the triangle.

use super::Omega;
use crate::support::parameters::AdmmParameters;

/// Parameters, and the 1 − τ that they promise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optimum {
    pub parameters: AdmmParameters,
    pub gap: f64,
}

fn promise(rho: f64, gamma: f64, gap: f64) -> Optimum {
    Optimum { parameters: AdmmParameters { rho, gamma }, gap }
}

/// For graphs on which 1 − γ is an eigenvalue. `second` is ω*.
pub(crate) fn with_surplus(second: Omega) -> Optimum {
    if second.value() < 0.0 {
        return promise(2.0, 4.0 / 3.0, 2.0 / 3.0);
    }
    let sine = second.sine();
    // 1 − √((2−ρ)/(2+ρ)), rearranged so that it does not cancel.
    let shrinkage = (sine + second.gap) / (1.0 + sine);
    promise(2.0 * sine, 4.0 / (2.0 + shrinkage), 2.0 * shrinkage / (2.0 + shrinkage))
}

/// For graphs on which 1 − γ is no eigenvalue and ω* ≥ 0. `last` is ω̄.
pub(crate) fn without_surplus(second: Omega, last: Omega) -> Optimum {
    let rho = 2.0 * second.sine();
    // |ω̄| − ω*, or 0 if that is negative, which gives γ = 2.
    let lead = (second.gap - last.complement).max(0.0);
    let gamma = 2.0 * (2.0 + rho) / (2.0 + rho + lead + (lead * (second.value() - last.value())).sqrt());
    promise(rho, gamma, gamma * (2.0 * second.gap + rho) / (2.0 * (2.0 + rho)))
}

/// For the unweighted triangle.
pub(crate) fn triangle() -> Optimum {
    let root = 3f64.sqrt();
    promise(root, (2.0 + 2.0 * root) / 3.0, 2.0 - 2.0 / root)
}

/// For one edge, where any ρ gives the rate 0 with γ = (2+ρ)/2.
pub(crate) fn single_edge() -> Optimum {
    promise(2.0, 2.0, 1.0)
}

/// What the printed table gives for a graph with no even cycle, whether or not 1 − γ is an eigenvalue.
pub(crate) fn printed_without_even_cycle(second: Omega, last: Omega) -> Optimum {
    if second.value() >= 0.0 {
        return without_surplus(second, last);
    }
    let gamma = 4.0 / (2.0 - last.value());
    promise(2.0, gamma, gamma * (0.5 - second.value() / 4.0))
}

/// α* and 1 − τ_G*, from the least nonzero and the greatest eigenvalue of L.
pub(crate) fn gradient_descent(low: f64, high: f64) -> (f64, f64) {
    (2.0 / (low + high), 2.0 * low / (low + high))
}
