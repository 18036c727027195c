//! One computed eigenvalue, and a group of its copies.

use num_complex::Complex64;

use crate::graph::Symmetry;
use crate::linalg::block::Block;

/// Where the eigenvectors of a value are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    /// In `Eigensolution::vectors`, from this column on.
    Column(usize),
    /// In the plane lifted from this walk mode, on which the operator is this block.
    Plane(usize, Block),
    /// This mode itself.
    Mode(usize),
    /// The constant vector.
    Constant,
    /// The vector that is 1 on one side of a bipartite graph and −1 on the other.
    Alternating,
    /// The integer vectors of this symmetry.
    Circulations(Symmetry),
    /// Nowhere: they were not kept.
    Unknown,
}

/// One computed eigenvalue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ComputedValue {
    pub value: Complex64,
    pub multiplicity: usize,
    /// ‖T·x − λ·x‖ for its unit eigenvector, or the same for its plane.
    pub residual: f64,
    /// How far rounding may have moved it, which decides what counts as a copy.
    pub spread: f64,
    /// A first-order bound on its error. Unlike `spread`, it grows without limit as the value becomes ill-conditioned.
    pub error: f64,
    /// Whether it is known to have no copy, however near another value lies.
    pub is_simple: bool,
    pub origin: Origin,
}

impl ComputedValue {
    /// A single copy, whose error is its spread.
    pub(crate) fn new(value: Complex64, residual: f64, spread: f64, origin: Origin) -> Self {
        Self { value, multiplicity: 1, residual, spread, error: spread, is_simple: false, origin }
    }
}

/// Copies of one eigenvalue.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// Their mean, which at a Jordan block is far more accurate than any of them.
    pub value: Complex64,
    pub multiplicity: usize,
    pub residual: f64,
    /// Positions in `Eigensolution::values`.
    pub members: Vec<usize>,
}
