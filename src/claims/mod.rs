//! The paper's claims, one to a file: the only place where a prediction is judged against a measurement.

mod convergence;
mod eigenvalue_pairs;
mod even_cycle;
mod evidence;
mod exact_count;
mod expectation;
mod gd_spectrum;
mod judgement;
mod lifting;
mod matching;
mod speedup;
mod stochasticity;
#[cfg(test)]
mod tests;
mod trial_run;
mod tuning;
mod verification;
mod witness;

pub use evidence::{Check, Claim, Coverage, Evidence, Relation, Verdict};
pub use verification::{Rates, Verification};
pub(crate) use witness::WitnessEdge;

use crate::analysis::Analysis;
use crate::support::error::Result;
use crate::support::named::named_enum;
use judgement::Judgement;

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

/// Where the paper states a claim, any other number that it is cited by, and its check.
struct Entry(&'static str, Option<&'static str>, fn(&Analysis) -> Result<Judgement>);

impl ClaimId {
    fn entry(self) -> Entry {
        match self {
            Self::Convergence => Entry("Theorem 2", None, convergence::judge),
            Self::GdSpectrum => Entry("Section IV", None, gd_spectrum::judge),
            Self::EigenvaluePairs => Entry("Lemma 3", Some("Lemma 2"), eigenvalue_pairs::judge),
            Self::EvenCycle => Entry("Lemma 4", Some("Lemma 3"), even_cycle::judge),
            Self::Stochasticity => Entry("Theorem 5", None, stochasticity::judge),
            Self::Lifting => Entry("Theorem 6", None, lifting::judge),
            Self::Tuning => Entry("Theorem 7", None, tuning::judge),
            Self::Speedup => Entry("Theorem 8", Some("Theorem 6"), speedup::judge),
        }
    }
}

impl Analysis<'_> {
    /// Checks one claim, computing only what it needs.
    pub(crate) fn claim(&self, id: ClaimId) -> Result<Claim> {
        let Entry(paper, also_cited_as, judge) = id.entry();
        Ok(judge(self)?.conclude(id, paper, also_cited_as, self.graph.weights().is_some()))
    }
}
