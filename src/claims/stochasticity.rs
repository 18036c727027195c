//! `stochasticity` (Theorem 5).
//!
//! The rows of M_G and M_A sum to 1, and v_G and v_A are stationary. M_G has no negative entry when
//! α·dᵢ ≤ (I − D_G)ᵢᵢ at every node. M_A has a negative off-diagonal entry for each edge that weighs less
//! than half its node's degree: with no weights, exactly when some degree is 3 or more.
//! As printed M_G is doubly stochastic, which needs D_G to be a multiple of I.

use super::details::Details;
use super::evidence::Check;
use super::judgement::{Judgement, Printed};
use crate::lifting::Lifted;
use crate::theory::lifting::crossing_entry;

pub(super) fn judge(lifted: &Lifted) -> (Judgement, Details) {
    let ((admm, gd), negatives) = rayon::join(|| (lifted.admm_sums(), lifted.gd_sums()), || negative_entries(lifted));
    let mut checks = vec![negatives];
    let deviations = [
        ("row sums of M_A − 1", admm.rows),
        ("row sums of M_G − 1", gd.rows),
        ("v_AᵀM_A − v_Aᵀ", admm.stationary),
        ("v_GᵀM_G − v_Gᵀ", gd.stationary),
    ];
    checks.extend(deviations.map(|(name, deviation)| Check::equal(name, deviation.size, 0.0, deviation.tolerance)));
    if lifted.alpha <= lifted.largest_gd_step() {
        checks.push(Check::equal("negative entries of M_G", lifted.gd_negatives().count() as f64, 0.0, 0.0));
    }
    let (difference, tolerance) = (lifted.entries_against_product, lifted.entries_tolerance());
    checks.push(Check::equal("entries of T_A against its product", difference, 0.0, tolerance));
    let doubly = Check::equal("the most that a column sum of M_G is off 1", gd.columns.size, 0.0, gd.columns.tolerance);
    let printed = Printed::slip(doubly, "M_G is not doubly stochastic: that needs D_G to be a multiple of I");
    (
        Judgement { checks, printed, ..Judgement::default() },
        Details::Stochasticity { gd_column_sum_error: gd.columns.size },
    )
}

fn negative_entries(lifted: &Lifted) -> Check {
    let (graph, threshold) = (lifted.graph, lifted.sign_threshold());
    let (mut predicted, mut borderline) = (0, 0);
    for (end, &node) in graph.end_nodes().iter().enumerate() {
        let entry = crossing_entry(graph.weight(end / 2) / graph.degrees()[node as usize], lifted.admm.parameters);
        predicted += usize::from(entry < 0.0);
        // The sign of an entry this close to 0 is lost in rounding.
        borderline += usize::from(entry < 0.0 && entry >= -2.0 * threshold);
    }
    let measured = lifted.admm_signs().off_diagonal;
    Check::equal("negatives off M_A's diagonal", measured as f64, predicted as f64, borderline as f64)
}
