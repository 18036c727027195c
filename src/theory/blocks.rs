//! T_A's blocks at any parameters, multiplied out from what A and B are on each invariant subspace.

use super::eigenvalues::unpaired;
use super::{GraphCounts, Omega};
use crate::linalg::block::Block;
use crate::support::parameters::AdmmParameters;

/// T_A on the plane of the walk's eigenvector v, in the orthonormal basis of its even and its odd lift.
/// A keeps the even lift and shrinks the odd one by ρ/(ρ+2). B projects on S·v.
pub(crate) fn block(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> Block {
    let a = [1.0, rho / (rho + 2.0)];
    let lifted = [omega.complement, omega.gap].map(|length| (length / 2.0).sqrt());
    Block::from_fn(|row, column| {
        let (identity, b) = (f64::from(row == column), lifted[row] * lifted[column]);
        identity - gamma * (identity * a[row] + b - 2.0 * b * a[column])
    })
}

/// The 1 × 1 blocks that the graph has, apart from the eigenvalue 1.
pub(crate) fn scalars(counts: GraphCounts, parameters: AdmmParameters) -> impl Iterator<Item = f64> {
    unpaired(counts, parameters).into_iter().skip(1).filter(|&(_, count)| count > 0).map(|(value, _)| value)
}
