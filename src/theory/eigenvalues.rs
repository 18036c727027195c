//! The whole spectrum of T_A, and that of T_G.

use num_complex::Complex64;

use super::{GraphCounts, Omega};
use crate::support::parameters::AdmmParameters;

/// 1 − γ/2 + γ/(2+ρ)·(ω ± √(ω² − 1 + ρ²/4)), for ω in (−1, 1).
pub(crate) fn pair(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> [Complex64; 2] {
    let root = Complex64::from((rho / 2.0 - omega.sine()) * (rho / 2.0 + omega.sine())).sqrt();
    [root, -root].map(|root| 1.0 - gamma / 2.0 + gamma / (2.0 + rho) * (omega.value() + root))
}

/// How far from normal T_A is on the plane of that pair: the off-diagonal entry of its Schur form.
pub(crate) fn departure(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> f64 {
    gamma / (2.0 + rho) * rho.min(2.0 * omega.sine())
}

/// The sum and the product of that pair. Unlike the two values, they are well conditioned at a Jordan block.
pub(crate) fn pair_sum_and_product(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> (f64, f64) {
    let (centre, along) = (1.0 - gamma / 2.0, gamma * omega.value() / (2.0 + rho));
    (2.0 * (centre + along), centre * (centre + 2.0 * along) + gamma * gamma * (2.0 - rho) / (4.0 * (2.0 + rho)))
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

/// The rate of T_A, if `omegas` holds the two extremes of the walk's spectrum.
pub(crate) fn rate(counts: GraphCounts, omegas: &[Omega], parameters: AdmmParameters) -> f64 {
    let reals =
        unpaired(counts, parameters).into_iter().skip(1).filter(|&(_, count)| count > 0).map(|(value, _)| value.abs());
    reals.chain(omegas.iter().flat_map(|&omega| pair(omega, parameters)).map(Complex64::norm)).fold(0.0, f64::max)
}

/// 1 − `rate`, formed so that it keeps its digits when it is tiny.
pub(crate) fn gap(counts: GraphCounts, omegas: &[Omega], AdmmParameters { rho, gamma }: AdmmParameters) -> f64 {
    // Each eigenvalue is 1 − γz. For a pair, z has the sum (ρ + 2(1 − ω))/(2 + ρ) and the product (1 − ω)/(2 + ρ).
    let of_real = |z: f64| (gamma * z).min(2.0 - gamma * z);
    let of_pair = |omega: &Omega| {
        let (sum, product) = ((rho + 2.0 * omega.gap) / (2.0 + rho), omega.gap / (2.0 + rho));
        let discriminant = (rho - 2.0 * omega.sine()) * (rho + 2.0 * omega.sine()) / (2.0 + rho).powi(2);
        if discriminant < 0.0 {
            let shrinkage = gamma * (sum - gamma * product);
            return shrinkage / (1.0 + (1.0 - shrinkage).max(0.0).sqrt());
        }
        let larger = (sum + discriminant.sqrt()) / 2.0;
        of_real(larger).min(of_real(product / larger))
    };
    let scalars = [
        (1.0, counts.surplus()),
        (rho / (2.0 + rho), counts.edges + 1 - counts.nodes),
        (2.0 / (2.0 + rho), usize::from(counts.bipartite)),
    ];
    let scalars = scalars.into_iter().filter(|&(_, count)| count > 0).map(|(z, _)| of_real(z));
    scalars.chain(omegas.iter().map(of_pair)).fold(1.0, f64::min)
}

/// Whether ADMM is promised to converge.
pub(crate) fn admm_converges(counts: GraphCounts, parameters: AdmmParameters) -> bool {
    parameters.gamma < 2.0 || (parameters.gamma == 2.0 && counts.surplus() == 0)
}

/// The eigenvalue of T_G that belongs to the eigenvalue λ of L.
pub(crate) fn gd_eigenvalue(lambda: f64, alpha: f64) -> f64 {
    1.0 - alpha * lambda
}
