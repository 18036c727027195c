//! The whole spectrum of T_A, and that of T_G.

use num_complex::Complex64;

use super::{GraphCounts, Omega};
use crate::support::parameters::AdmmParameters;

/// 1 − γ/2 + γ/(2+ρ)·(ω ± √(ω² − 1 + ρ²/4)), for ω in (−1, 1).
pub(crate) fn pair(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> [Complex64; 2] {
    let root = Complex64::from((rho / 2.0 - omega.sine()) * (rho / 2.0 + omega.sine())).sqrt();
    [root, -root].map(|root| 1.0 - gamma / 2.0 + gamma / (2.0 + rho) * (omega.value() + root))
}

/// How far from normal T_A is on the plane of that pair: the corner of its Schur form.
pub(crate) fn departure(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> f64 {
    gamma / (2.0 + rho) * rho.min(2.0 * omega.sine())
}

/// The ω whose pair holds `value`. It is real if `value` has the predicted form.
pub(crate) fn omega_of(value: Complex64, AdmmParameters { rho, gamma }: AdmmParameters) -> Complex64 {
    let offset = (value - (1.0 - gamma / 2.0)) * (2.0 + rho) / gamma;
    (offset + (1.0 - rho * rho / 4.0) / offset) / 2.0
}

/// The eigenvalues outside the pairs, with their multiplicities, which may be 0.
pub(crate) fn unpaired(counts: GraphCounts, AdmmParameters { rho, gamma }: AdmmParameters) -> [(f64, usize); 4] {
    [
        (1.0, 1),
        (1.0 - gamma, counts.surplus()),
        (1.0 - gamma * rho / (2.0 + rho), counts.edges + 1 - counts.nodes),
        (1.0 - 2.0 * gamma / (2.0 + rho), usize::from(counts.bipartite)),
    ]
}

/// The rate of T_A, if `omegas` holds the two ends of the walk's spectrum.
pub(crate) fn rate(counts: GraphCounts, omegas: &[Omega], parameters: AdmmParameters) -> f64 {
    let reals =
        unpaired(counts, parameters).into_iter().skip(1).filter(|&(_, count)| count > 0).map(|(value, _)| value.abs());
    reals.chain(omegas.iter().flat_map(|&omega| pair(omega, parameters)).map(Complex64::norm)).fold(0.0, f64::max)
}

/// Whether ADMM is promised to converge.
pub(crate) fn admm_converges(counts: GraphCounts, parameters: AdmmParameters) -> bool {
    parameters.gamma < 2.0 || (parameters.gamma == 2.0 && counts.surplus() == 0)
}

/// The eigenvalue of T_G that belongs to the eigenvalue λ of L.
pub(crate) fn gd_eigenvalue(lambda: f64, alpha: f64) -> f64 {
    1.0 - alpha * lambda
}
