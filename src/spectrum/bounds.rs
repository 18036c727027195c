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
    /// As the reports write it, such as `λ₂`.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::WalkGap => "δ",
            Self::WalkBottom => "1 + ω̄",
            Self::LaplacianLow => "λ₂",
            Self::LaplacianHigh => "λ_max",
        }
    }
}

named_enum! {
    /// When bounds are proved. A proof takes a sparse factorisation for each.
    #[derive(Default)]
    pub enum Proving ("when to prove") {
        /// Where that takes a fraction of a second.
        #[default]
        WhereCheap = "where-cheap",
        /// Whatever it costs. If no factor fits in memory, the answer is [`Error::NotProved`](crate::Error::NotProved).
        Always = "always",
        /// Never, as suits a sweep over many graphs.
        Never = "never",
    }
}

named_enum! {
    /// Why a bound is not proved.
    pub enum Unproved ("the reason") {
        /// The factor is too large to compute unasked.
        Costly = "costly",
        /// The eigenvalue is so small that the factor's rounding errors hide it, or leave too wide an interval.
        Rounding = "rounding",
        /// The caller turned proofs off.
        NotAsked = "not-asked",
    }
}

impl Unproved {
    /// The reason as a clause.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Costly => "a proof would be costly",
            Self::Rounding => "the gap is too near the rounding errors of a factorisation",
            Self::NotAsked => "no proof was asked for",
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
    /// Why not, in that case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Unproved>,
}
