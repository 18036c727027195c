//! `eigenvalue-pairs` (Lemma 3, also cited as Lemma 2).
//!
//! Each eigenvalue ω of W in (−1, 1) gives T_A the pair 1 − γ/2 + γ/(2+ρ)·(ω ± √(ω² − 1 + ρ²/4)).
//! The rest are 1, then 1 − γ (m − n + b times), 1 − γρ/(2+ρ) (m − n + 1 times) and 1 − 2γ/(2+ρ) (b times).
//! The paper covers the rest by allowing ω = ±1, which we read as not having to be eigenvalues of W.

use super::details::Details;
use super::evidence::Check;
use super::judgement::Judgement;
use super::matching::compare;
use super::prediction::Prediction;
use crate::graph::Graph;
use crate::measurements::MeasuredAdmm;
use crate::spectrum::Structure;
use crate::spectrum::modes::{Mode, Pencil};
use crate::theory::eigenvalues::pair_sum_and_product;
use crate::tuning::optimum::omega_of;

pub(super) fn judge(graph: &Graph, admm: &MeasuredAdmm, prediction: &Prediction) -> (Judgement, Details) {
    let (measured, Structure { holds, residual, tolerance }) = (&admm.spectrum, admm.structure.test);
    let mut judgement = Judgement::on(admm, prediction.walk, graph);
    let knows_all = prediction.walk.len() == Pencil::Walk.mode_count(graph);
    // The lemma's planes are invariant, so an operator that leaves them is not its T_A, whatever its eigenvalues.
    judgement.decisive.push(Check::equal("departure from the structure of T_A", residual, 0.0, tolerance));
    let all_pairs = if holds { all_pairs(admm, knows_all.then_some(prediction.walk)) } else { Vec::new() };
    // A solver that is blind to structure may find the pair of an ω that was not computed, and that has no prediction.
    let matches = if knows_all || !measured.solver.is_blind() {
        compare(&prediction.discs, &measured.values)
    } else {
        Vec::new()
    };
    judgement.checks = if measured.is_complete() { [matches, all_pairs] } else { [all_pairs, matches] }.concat();
    let (rate, rate_tolerance) = prediction.rate();
    judgement.checks.push(Check::equal("rate of T_A", measured.rate(), rate, rate_tolerance));
    let defect = (!holds).then(|| format!("a row is off by {residual:.1e}, where rounding explains {tolerance:.1e}"));
    (judgement, Details::EigenvaluePairs { defect, residual: measured.residual() / admm.scale })
}

/// Tests the lemma on every pair at once. The trace and the determinant of the measured block are polynomials in ω of
/// degree 2 at most, so they are the lemma's if they agree at three points. Where W has fewer than three eigenvalues
/// inside (−1, 1), the lemma asks for agreement at those alone.
fn all_pairs(admm: &MeasuredAdmm, whole_walk: Option<&[Mode]>) -> Vec<Check> {
    let MeasuredAdmm { parameters, scale, structure, .. } = admm;
    let mut distinct = whole_walk.map(<[Mode]>::to_vec);
    distinct
        .iter_mut()
        .for_each(|modes| modes.dedup_by(|a, b| a.value - b.value <= a.residual + b.residual + structure.block_error));
    let three_points = || [0.0, 1.0, 2.0].map(Mode::exact).to_vec();
    let points = distinct.filter(|modes| modes.len() < 3).unwrap_or_else(three_points);
    let checks = points.iter().map(|mode| {
        let ([[a, b], [c, d]], (sum, product)) =
            (structure.coefficients.block(*mode).0, pair_sum_and_product(omega_of(mode), *parameters));
        let error = 2.0 * structure.block_error;
        (
            Check::equal("sum of every pair", a + d, sum, error),
            Check::equal("product of every pair", a * d - b * c, product, error * scale),
        )
    });
    let (sums, products): (Vec<_>, Vec<_>) = checks.unzip();
    [sums, products].into_iter().filter_map(|checks| Check::tightest(checks.into_iter())).collect()
}
