//! `lifting` (Theorem 6).
//!
//! If ρSᵀ(I − D_A)S = I − D_G and α = γρ/(ρ+2), then v_G = Sᵀv_A and diag(v_G)M_G = Sᵀdiag(v_A)M_A·S,
//! with v_A = ρ(I − D_A)1. As printed v_A lacks the factor ρ, so both hold only at ρ = 1.

use super::details::Details;
use super::evidence::Check;
use super::judgement::{Judgement, Printed};
use crate::lifting::Lifted;

pub(super) fn judge(lifted: &Lifted, diagonal: &'static str) -> (Judgement, Details) {
    let [stationary, flow] = lifted.identities();
    let identities = [("merged M_A − M_G", flow), ("merged v_A − v_G", stationary)];
    let checks =
        identities.iter().map(|(name, identity)| Check::equal(name, identity.residual, 0.0, identity.tolerance));
    let mut judgement = Judgement { checks: checks.collect(), ..Judgement::default() };
    let printed = identities.iter().filter_map(|(_, identity)| {
        Some(Check::equal("mismatch with the printed v_A", identity.as_printed_residual?, 0.0, identity.tolerance))
    });
    let refutation = printed.filter(|check| !check.passed).max_by(|a, b| a.measured.total_cmp(&b.measured));
    let as_printed_residual = refutation.as_ref().map(|check| check.measured);
    judgement.printed =
        refutation.map_or(Printed::Same, |check| Printed::slip(check, "v_A needs a factor ρ: it is ρ(I − D_A)1"));
    (judgement, Details::Lifting { alpha: lifted.alpha, as_printed_residual, diagonal })
}
