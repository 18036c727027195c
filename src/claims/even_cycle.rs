//! `even-cycle` (Lemma 4, also cited as Lemma 3).
//!
//! 1 − γ is an eigenvalue of T_A with multiplicity m − n + b. As printed, it is one if and only if
//! the graph has a cycle of even length; "only if" is false, since two odd cycles are enough.
//! Small unweighted graphs are decided exactly; on the others the measured eigenvalues are counted.

use super::details::Details;
use super::evidence::Check;
use super::exact_count::ExactCount;
use super::judgement::{Judgement, Printed};
use super::prediction::Prediction;
use super::witness::Witness;
use crate::graph::Graph;
use crate::measurements::MeasuredAdmm;
use crate::operators::Admm;
use crate::spectrum::{AdmmStructure, Coefficients};
use crate::tuning::optimum::counts;

pub(super) fn judge_exactly(graph: &Graph, count: ExactCount) -> (Judgement, Details) {
    let mut judgement = count.judge(counts(graph).surplus());
    // The exact count has already checked this eigenvector on T_A, so `Witness::fits` is not needed.
    let witness = judge_printed(&mut judgement, graph, count.at_least);
    (judgement, details(graph, Some(count), witness))
}

/// Counts the measured eigenvalues at 1 − γ.
pub(super) fn judge(operator: &Admm, admm: &MeasuredAdmm, prediction: &Prediction) -> (Judgement, Details) {
    let (graph, measured, target) = (&operator.graph, &admm.spectrum, 1.0 - operator.parameters.gamma);
    let (mut judgement, predicted, error) =
        (Judgement::on(admm, prediction.walk, graph), counts(graph).surplus(), measured.backward_error);
    let nearby = prediction.discs.iter().filter(|disc| (disc.centre - target).norm() <= disc.radius + error);
    let others = nearby.map(|disc| disc.count).sum::<usize>().saturating_sub(predicted);
    let copies = measured.values.iter().filter(|computed| (computed.value - target).norm() <= error);
    let multiplicity: usize = copies.map(|computed| computed.multiplicity).sum();
    let sees_only_some = !measured.is_complete() && measured.solver.is_blind();
    let quantity = if sees_only_some { "copies of 1 − γ among the few found" } else { "copies of 1 − γ" };
    judgement.checks.push(Check::equal(quantity, multiplicity as f64, predicted as f64, others as f64));
    if sees_only_some {
        judgement.stalled =
            Some("the operator lacks the structure of T_A, and is too large for all its eigenvalues".to_owned());
    } else if multiplicity != predicted {
        judgement.doubt = Some(format!("{others} other eigenvalues are too close to 1 − γ to tell from it"));
    } else if !measured.is_complete() && !pairs_avoid_even_scalar(&admm.structure) {
        judgement.doubt = Some("a pair that was not computed may be too close to 1 − γ to tell from it".to_owned());
    }
    let witness = judge_printed(&mut judgement, graph, multiplicity).filter(|witness| witness.fits(operator));
    (judgement, details(graph, None, witness))
}

/// Whether no ω in (−1, 1) has a pair that holds the measured eigenvalue s of the even circulations, which is 1 − γ.
/// For the block H of ω, det(H − sI) is (1 + ω) times a linear function of ω, which must keep its sign.
fn pairs_avoid_even_scalar(structure: &AdmmStructure) -> bool {
    let Coefficients { scalar: [even, odd], own, other, .. } = structure.coefficients;
    let (at_one, slope) = ((own[0] + other[0]) / 2.0 * (odd - even), (own[1] * other[0] - own[0] * other[1]) / 2.0);
    (odd - even).abs() > 2.0 * structure.block_error && 2.0 * slope.abs() < at_one.abs()
}

/// Tests both directions of the printed lemma. Returns the eigenvector that refutes it, if one does.
fn judge_printed(judgement: &mut Judgement, graph: &Graph, multiplicity: usize) -> Option<Witness> {
    if (multiplicity > 0) == graph.has_even_cycle() || graph.weights().is_some() {
        return None;
    }
    let refutation = Check::equal("copies of 1 − γ", multiplicity as f64, f64::from(graph.has_even_cycle()), 0.0);
    let correction = "1 − γ is an eigenvalue although no cycle is even: two odd cycles are enough";
    judgement.printed = Printed::misleading(refutation, correction);
    Witness::find(graph).filter(|_| multiplicity > 0)
}

fn details(graph: &Graph, count: Option<ExactCount>, witness: Option<Witness>) -> Details {
    let (exact, eigenvector) = (count.is_some(), witness.map(|witness| witness.edges(graph)));
    Details::EvenCycle { count: count.map(ExactCount::details), exact, even_cycle: graph.has_even_cycle(), eigenvector }
}
