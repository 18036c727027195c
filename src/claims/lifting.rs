//! `lifting` (Theorem 6).
//!
//! If ρSᵀ(I − D_A)S = I − D_G and α = γρ/(ρ+2), then v_G = Sᵀv_A and diag(v_G)M_G = Sᵀdiag(v_A)M_A·S,
//! with v_A = ρ(I − D_A)1. As printed v_A lacks the factor ρ, so both hold only at ρ = 1.

use super::evidence::Check;
use super::judgement::{Judgement, Printed};
use crate::analysis::Analysis;
use crate::lifting::Lifted;
use crate::linalg::vector::largest;
use crate::support::error::Result;

pub(super) fn judge(analysis: &Analysis) -> Result<Judgement> {
    let mut judgement = judge_chains(&analysis.lifted(None)?);
    judgement.detail("diagonal", analysis.settings.diagonal.name());
    Ok(judgement)
}

pub(super) fn judge_chains(lifted: &Lifted) -> Judgement {
    let [stationary, flow] = lifted.identities();
    let identities = [("residual of the flows", flow), ("residual of v_G = Sᵀv_A", stationary)];
    let checks =
        identities.iter().map(|(name, identity)| Check::equal(name, identity.residual, 0.0, identity.tolerance));
    let mut judgement = Judgement { checks: checks.collect(), ..Judgement::default() };
    judgement.detail("alpha", lifted.alpha);
    let as_printed =
        || identities.iter().filter_map(|(_, identity)| Some((identity.as_printed_residual?, identity.tolerance)));
    if as_printed().any(|(residual, tolerance)| residual > tolerance) {
        judgement.detail("as_printed_residual", largest(as_printed().map(|(residual, _)| residual)));
        judgement.printed = Printed::Slip("v_A needs a factor ρ: it is ρ(I − D_A)1".to_owned());
    }
    judgement
}
