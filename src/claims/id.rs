//! The claims by name, and where the paper states them.

use crate::support::named::named_enum;

named_enum! {
    /// A statement of the paper that can be checked on one graph.
    pub enum ClaimId ("the claim") {
        /// Both iterations converge, at the rate of their second eigenvalue.
        Convergence = "convergence",
        /// The eigenvalues of T_G are 1 − αλ(L), and the degrees tie them to the walk's.
        GdSpectrum = "gd-spectrum",
        /// Each eigenvalue of the walk gives T_A a pair, on a circle or on the real axis.
        EigenvaluePairs = "eigenvalue-pairs",
        /// When 1 − γ is an eigenvalue of T_A.
        EvenCycle = "even-cycle",
        /// M_G and M_A have unit row sums and the stated stationary vectors.
        Stochasticity = "stochasticity",
        /// M_A is a lifting of M_G.
        Lifting = "lifting",
        /// The table's ρ and γ minimise ADMM's rate.
        Tuning = "tuning",
        /// ADMM's best gap is about the square root of gradient descent's.
        Speedup = "speedup",
    }
}

impl ClaimId {
    /// Where the paper states the claim, and any other number that it is cited by.
    pub(super) fn citation(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Convergence => ("Theorem 2", None),
            Self::GdSpectrum => ("Section IV", None),
            Self::EigenvaluePairs => ("Lemma 3", Some("Lemma 2")),
            Self::EvenCycle => ("Lemma 4", Some("Lemma 3")),
            Self::Stochasticity => ("Theorem 5", None),
            Self::Lifting => ("Theorem 6", None),
            Self::Tuning => ("Theorem 7", None),
            Self::Speedup => ("Theorem 8", Some("Theorem 6")),
        }
    }
}
