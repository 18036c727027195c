//! Enclosures of the extreme eigenvalues that parameters and rates are computed from.

use serde::Serialize;

use crate::support::named::named_enum;

named_enum! {
    /// An extreme eigenvalue of a graph.
    pub enum Quantity ("the quantity") {
        /// δ = 1 − ω*, where ω* is the second largest eigenvalue of the walk matrix.
        WalkGap = "walk_gap",
        /// 1 + ω̄, where ω̄ is the least eigenvalue of the walk matrix of a graph that is not bipartite.
        WalkBottom = "walk_bottom",
        /// λ₂, the least nonzero eigenvalue of the Laplacian.
        LaplacianLow = "laplacian_low",
        /// λ_max, the greatest eigenvalue of the Laplacian.
        LaplacianHigh = "laplacian_high",
    }
}

impl Quantity {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::WalkGap => "δ",
            Self::WalkBottom => "1 + ω̄",
            Self::LaplacianLow => "λ₂",
            Self::LaplacianHigh => "λ_max",
        }
    }
}

/// An interval that holds one quantity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bound {
    /// What is enclosed.
    pub quantity: Quantity,
    /// It is at least this.
    pub lower: f64,
    /// It is at most this.
    pub upper: f64,
    /// Whether the interval is proved, rounding included. Otherwise it rests on the eigensolver having missed no eigenvalue.
    pub proved: bool,
}
