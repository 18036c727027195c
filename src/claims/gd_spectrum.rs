//! `gd-spectrum` (the equation for λ(T_G), and the degree inequalities).
//!
//! λ(T_G) = 1 − αλ(L). For the k-th smallest λ and the k-th largest ω, d_min(1 − ω) ≤ λ ≤ d_max(1 − ω).
//! And d_max ≤ λ_max ≤ 2·d_max.

use super::evidence::{Check, Relation};
use super::judgement::Judgement;
use crate::measurements::Measurements;
use crate::operators::rounding;
use crate::spectrum::ComputedValue;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::error::Result;
use crate::theory::eigenvalues::gd_eigenvalue;

pub(super) fn judge(measurements: &Measurements) -> Result<Judgement> {
    let (gd, laplacian) = (measurements.observed_gd()?, &measurements.modes(Pencil::Laplacian)?.modes);
    let (found, error) = (&gd.measured.found, gd.measured.backward_error);
    let mut judgement = Judgement::on(&gd.measured);
    // The constant vector is measured after the modes.
    let modes = || laplacian.iter().map(|mode| (mode.value, mode.residual)).chain([(0.0, 0.0)]).zip(found);
    let compare = |name| {
        move |((lambda, _), found): ((f64, f64), &ComputedValue)| {
            Check::equal(name, found.value.re, gd_eigenvalue(lambda, gd.alpha), error)
        }
    };
    judgement.checks.extend(modes().map(compare("1 − αλ₂ in T_G")).next());
    judgement.checks.extend(Check::tightest(modes().map(compare("an eigenvalue of T_G"))));
    let residuals = modes().map(|((_, inherited), found)| {
        Check::equal("residual on T_G", found.residual, 0.0, error + gd.alpha * inherited)
    });
    judgement.checks.extend(Check::tightest(residuals));
    judgement.checks.extend(degree_inequalities(measurements, laplacian)?);
    Ok(judgement)
}

pub(super) fn degree_inequalities(measurements: &Measurements, laplacian: &[Mode]) -> Result<Vec<Check>> {
    let (graph, walk) = (measurements.graph(), &measurements.modes(Pencil::Walk)?.modes);
    let ((least, greatest), top) = (graph.degree_range(), laplacian[laplacian.len() - 1]);
    let error = rounding(graph, greatest);
    // In a partial spectrum only the first modes are sure to have the same rank.
    let ranked = laplacian.iter().zip(walk).take(if measurements.sees_all_modes()? { usize::MAX } else { 1 });
    let alternating = Mode { value: 2.0, complement: 0.0, residual: 0.0 };
    let pairs = || ranked.clone().chain(graph.is_bipartite().then_some((&top, &alternating)));
    let bound = |name, relation, degree: f64| {
        Check::tightest(pairs().map(|(lambda, walk)| {
            Check::new(
                name,
                lambda.value,
                relation,
                degree * walk.value,
                error + lambda.residual + degree * walk.residual,
            )
        }))
    };
    let checks = [
        bound("λ against d_min(1 − ω)", Relation::AtLeast, least),
        bound("λ against d_max(1 − ω)", Relation::AtMost, greatest),
        Some(Check::new("λ_max against d_max", top.value, Relation::AtLeast, greatest, error + top.residual)),
        Some(Check::new("λ_max against 2·d_max", top.value, Relation::AtMost, 2.0 * greatest, error)),
    ];
    Ok(checks.into_iter().flatten().collect())
}
