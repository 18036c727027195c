//! The multiplicity of 1 − γ in T_A, bounded from both sides with no rounding. docs/mathematics/claims.md has the steps.

use super::details::ExactDetails;
use super::evidence::{Check, Coverage, Relation};
use super::judgement::Judgement;
use crate::graph::{Circulations, Graph, Symmetry};
use crate::linalg::exact::{PRIME, RationalMatrix, modular_rank};
use crate::operators::{Fraction, rational_admm};

/// The claim is the same at all parameters. These avoid 1 and 2, where terms of T_A coincide.
const RHO: Fraction = Fraction { numerator: 3, denominator: 4 };
const GAMMA: Fraction = Fraction { numerator: 8, denominator: 5 };

/// What is proved about an operator's eigenvalue 1 − γ.
#[derive(Clone, Copy, Debug)]
pub(super) struct ExactCount {
    size: usize,
    /// The number of independent integer vectors that are eigenvectors.
    pub at_least: usize,
    /// The nullity of T_A − (1 − γ)I modulo a prime.
    at_most: usize,
    /// Whether each of those vectors is a left eigenvector too. Then none lies in the range of
    /// T_A − (1 − γ)I, so none starts a Jordan chain that would add to the multiplicity.
    two_sided: bool,
}

impl ExactCount {
    /// None if the graph's T_A cannot be held exactly.
    pub(super) fn of_graph(graph: &Graph) -> Option<Self> {
        Some(Self::measure(graph, rational_admm(graph, RHO, GAMMA)?))
    }

    /// The graph only suggests vectors to try; both bounds come from `operator`.
    fn measure(graph: &Graph, mut operator: RationalMatrix) -> Self {
        operator.add_to_diagonal(operator.denominator / GAMMA.denominator * (GAMMA.numerator - GAMMA.denominator));
        let tree = graph.spanning_tree();
        let candidates = Circulations::new(graph, &tree, Symmetry::Even);
        let (mut two_sided, mut entries) = (true, Vec::new());
        let eigenvectors = (0..candidates.dimension()).map(|index| candidates.basis_vector(index)).filter(|values| {
            let nonzero = values.iter().enumerate().filter(|(_, value)| **value != 0);
            entries.clear();
            entries.extend(nonzero.flat_map(|(edge, &value)| [(2 * edge, value), (2 * edge + 1, value)]));
            let is_eigenvector = operator.has_in_kernel(&entries);
            two_sided &= !is_eigenvector || operator.has_in_left_kernel(&entries);
            is_eigenvector
        });
        let at_least = modular_rank(graph.edge_count(), eigenvectors);
        Self { size: operator.size(), at_least, at_most: operator.modular_nullity(), two_sided }
    }

    pub(super) fn judge(self, predicted: usize) -> Judgement {
        let Self { size, at_least, at_most, two_sided } = self;
        let check =
            |quantity, bound: usize, relation| Check::new(quantity, bound as f64, relation, predicted as f64, 0.0);
        let mut judgement = Judgement {
            coverage: Some(Coverage { seen: size, total: size, pairs: None, pairs_computed: None }),
            ..Judgement::default()
        };
        if at_least == at_most {
            judgement.checks.push(check("copies of 1 − γ (exact)", at_most, Relation::Equal));
            judgement.doubt = (!two_sided).then(|| "a Jordan block at 1 − γ cannot be ruled out".to_owned());
        } else {
            judgement.checks.push(check("nullity of T_A − (1 − γ)I", at_most, Relation::AtLeast));
            judgement.checks.push(check("integer eigenvectors of 1 − γ", at_least, Relation::AtMost));
            judgement.doubt = Some(format!("1 − γ has between {at_least} and {at_most} independent eigenvectors"));
        }
        judgement
    }

    pub(super) fn details(self) -> ExactDetails {
        let Self { at_least, at_most, .. } = self;
        ExactDetails { rho: RHO.value(), gamma: GAMMA.value(), prime: PRIME, at_least, at_most }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::claims::{ClaimId, Details, Verdict};

    /// The verdict on the bowtie's T_A after `spoil`, with the two bounds. Its true multiplicity is 1.
    fn judged(spoil: impl Fn(&Graph, &mut RationalMatrix)) -> (Verdict, usize, usize) {
        let graph = Graph::family("bowtie", 0).unwrap();
        let mut operator = rational_admm(&graph, RHO, GAMMA).unwrap();
        spoil(&graph, &mut operator);
        let count = ExactCount::measure(&graph, operator);
        (
            count.judge(1).conclude(ClaimId::EvenCycle, Details::GdSpectrum {}, false).verdict,
            count.at_least,
            count.at_most,
        )
    }

    #[test]
    fn the_true_operator_holds() {
        assert_eq!(judged(|_, _| {}), (Verdict::Holds, 1, 1));
    }

    #[test]
    fn the_least_change_to_any_entry_fails() {
        for position in (0..12).flat_map(|row| (0..12).map(move |column| (row, column))) {
            assert_eq!(judged(|_, operator| operator[position] += 1), (Verdict::Fails, 0, 0), "{position:?}");
        }
    }

    #[test]
    fn the_operator_of_another_gamma_fails() {
        let other = Fraction { numerator: 7, ..GAMMA };
        let verdict = judged(|graph, operator| *operator = rational_admm(graph, RHO, other).unwrap());
        assert_eq!(verdict, (Verdict::Fails, 0, 0));
    }

    #[test]
    fn an_operator_with_too_many_copies_does_not_hold() {
        let verdict = judged(|_, operator| {
            *operator = RationalMatrix::identity(12, GAMMA.denominator);
            operator.add_to_diagonal(-GAMMA.numerator);
        });
        assert_eq!(verdict, (Verdict::Inconclusive, 1, 12));
    }

    #[test]
    fn an_eigenvector_on_one_side_only_does_not_hold() {
        let verdict = judged(|_, operator| {
            operator[(0, 0)] += 1;
            operator[(0, 1)] -= 1;
        });
        assert_eq!(verdict, (Verdict::Inconclusive, 1, 1));
    }
}
