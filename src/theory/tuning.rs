//! The parameters that minimise each rate: the rows of the paper's Table I, and the triangle.

use super::Omega;
use crate::support::parameters::AdmmParameters;

/// Parameters, and the 1 − τ that they promise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optimum {
    pub parameters: AdmmParameters,
    pub gap: f64,
}

impl Optimum {
    /// Whether the two differ by no more than two ways of evaluating one formula can.
    pub(crate) fn is_close_to(self, other: Self) -> bool {
        /// The square roots in the table magnify rounding by up to 10⁴ on any graph that fits in memory.
        const CLOSE: f64 = 1e-11;
        let (own, theirs) = (self.parameters, other.parameters);
        [own.rho / theirs.rho - 1.0, own.gamma - theirs.gamma, self.gap - other.gap]
            .iter()
            .all(|difference| difference.abs() <= CLOSE)
    }
}

fn optimum(rho: f64, gamma: f64, gap: f64) -> Optimum {
    Optimum { parameters: AdmmParameters { rho, gamma }, gap }
}

/// For graphs on which 1 − γ is an eigenvalue.
pub(crate) fn with_surplus(omega_star: Omega) -> Optimum {
    if omega_star.value() < 0.0 {
        return optimum(2.0, 4.0 / 3.0, 2.0 / 3.0);
    }
    let sine = omega_star.sine();
    // 1 − √((2−ρ)/(2+ρ)), rearranged so that it does not cancel.
    let shrinkage = (sine + omega_star.gap) / (1.0 + sine);
    // A γ that rounds to 2 would make 1 − γ an eigenvalue of modulus 1.
    optimum(2.0 * sine, (4.0 / (2.0 + shrinkage)).min(2f64.next_down()), 2.0 * shrinkage / (2.0 + shrinkage))
}

/// For graphs on which 1 − γ is no eigenvalue and ω* ≥ 0.
pub(crate) fn without_surplus(omega_star: Omega, omega_bar: Omega) -> Optimum {
    let rho = 2.0 * omega_star.sine();
    // |ω̄| − ω*, or 0 if that is negative, which gives γ = 2.
    let lead = (omega_star.gap - omega_bar.complement).max(0.0);
    let gamma = 2.0 * (2.0 + rho) / (2.0 + rho + lead + (lead * (omega_star.value() - omega_bar.value())).sqrt());
    let table = optimum(rho, gamma, gamma * (2.0 * omega_star.gap + rho) / (2.0 * (2.0 + rho)));
    // When |ω̄| is only a little above ω*, it is better to keep γ = 2 and take ρ = 2√(1 − ω̄²), at which the two
    // eigenvalues of ω̄ coincide in place of those of ω*.
    let sine = omega_bar.sine();
    let at_bottom = optimum(2.0 * sine, 2.0, (omega_bar.complement + sine) / (1.0 + sine));
    if lead > 0.0 && at_bottom.gap > table.gap { at_bottom } else { table }
}

/// For the unweighted triangle.
pub(crate) fn triangle() -> Optimum {
    let root = 3f64.sqrt();
    optimum(root, (2.0 + 2.0 * root) / 3.0, 2.0 - 2.0 / root)
}

/// For one edge, where any ρ gives the rate 0 with γ = (2+ρ)/2.
pub(crate) fn single_edge() -> Optimum {
    optimum(2.0, 2.0, 1.0)
}

/// α* and 1 − τ_G*, from the least nonzero and the greatest eigenvalue of L.
pub(crate) fn gradient_descent(low: f64, high: f64) -> (f64, f64) {
    (2.0 / (low + high), 2.0 * low / (low + high))
}
