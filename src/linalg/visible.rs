//! Which modes of an iteration x ← T·x + b appear in the read-out of a run.
//!
//! A mode must be both excited by the start and seen by the read-out. The run's first change d = x₁ − x₀ stands for its
//! start, since it needs no fixed point: a mode's part in the error is its part in d over |λ − 1|.

use num_complex::Complex64;

/// Rounding splits a double eigenvalue 1 by less than this.
const NEAR_ONE: f64 = 1e-6;
/// Rounding alone excites a mode by up to a tenth of this.
const NOISE: f64 = 1e-12;

/// One eigenvalue, with unit right and left eigenvectors v and u.
pub(crate) struct Presence {
    pub value: Complex64,
    /// |u*·d|, where the starting error is 1.
    pub excited: f64,
    /// |u*·v|.
    pub condition: f64,
    /// The length of the read-out of v.
    pub seen: f64,
}

impl Presence {
    /// Whether the mode's share of the starting error is above `faintest`.
    pub(crate) fn appears(&self, faintest: f64) -> bool {
        let distance = (self.value - 1.0).norm();
        self.excited * self.seen > (faintest * distance * self.condition).max(NOISE)
    }
}

/// Whether a modulus is above 1 by more than rounding can explain. Rounding brings such a mode to light in any run.
pub(crate) fn grows(modulus: f64) -> bool {
    modulus > 1.0 + NEAR_ONE
}
