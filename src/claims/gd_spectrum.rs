//! `gd-spectrum` (the equation for λ(T_G), and the degree inequalities).
//!
//! λ(T_G) = 1 − αλ(L). For the k-th smallest λ and the k-th largest ω, d_min(1 − ω) ≤ λ ≤ d_max(1 − ω).
//! And d_max ≤ λ_max ≤ 2·d_max.

use super::evidence::{Check, Coverage, Relation};
use super::judgement::Judgement;
use crate::graph::Graph;
use crate::measurements::MeasuredGd;
use crate::operators::rounding;
use crate::spectrum::modes::Mode;
use crate::spectrum::{Solver, Structure};
use crate::theory::eigenvalues::gd_eigenvalue;

/// `laplacian` and `walk` hold every mode or the extreme ones, and `gd` was measured for those of `laplacian`.
pub(super) fn judge(graph: &Graph, gd: &MeasuredGd, laplacian: &[Mode], walk: &[Mode]) -> Judgement {
    let (operator, measured) = (&gd.operator, &gd.spectrum);
    let mut judgement = Judgement { coverage: Some(Coverage::of(measured)), ..Judgement::default() };
    // 1 − αλ falls as λ rises, so the values are sorted to fall too. The other solvers compute them from the same λ as
    // the prediction, so only under `dense` does the error of λ add to the tolerance.
    let mut values: Vec<f64> = measured.values.iter().map(|computed| computed.value.re).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    let inherited = if measured.solver == Solver::Dense { gd.alpha } else { 0.0 };
    let lambdas =
        || [(0.0, 0.0)].into_iter().chain(laplacian.iter().map(|mode| (mode.value, mode.residual))).zip(&values);
    let compare = |name| {
        move |((lambda, error), &value): ((f64, f64), &f64)| {
            Check::equal(name, value, gd_eigenvalue(lambda, gd.alpha), measured.backward_error + inherited * error)
        }
    };
    judgement.checks.extend(lambdas().map(compare("1 − αλ₂ in T_G")).nth(1));
    judgement.checks.extend(Check::tightest(lambdas().map(compare("an eigenvalue of T_G"))));
    // T_G = a·I + b·L in every entry, so these two numbers cover the eigenvalues that were not computed.
    let Structure { residual, tolerance, .. } = operator.structure;
    let at_zero = gd_eigenvalue(0.0, gd.alpha);
    judgement.decisive = vec![
        Check::equal("departure of T_G from a·I + b·L", residual, 0.0, tolerance),
        Check::equal("a in T_G = a·I + b·L", operator.offset, at_zero, rounding(graph, operator.scale())),
        Check::equal("b in T_G = a·I + b·L", operator.slope, -gd.alpha, rounding(graph, gd.alpha)),
    ];
    judgement.checks.extend(degree_inequalities(graph, laplacian, walk));
    judgement
}

pub(super) fn degree_inequalities(graph: &Graph, laplacian: &[Mode], walk: &[Mode]) -> Vec<Check> {
    let is_whole = laplacian.len() + 1 == graph.node_count()
        && walk.len() + 1 + usize::from(graph.is_bipartite()) == graph.node_count();
    let ((least, greatest), top) = (graph.degree_range(), laplacian[laplacian.len() - 1]);
    let error = rounding(graph, greatest);
    // The inequalities pair the k-th λ with the k-th ω. In a partial spectrum, k is known only for the first of each.
    let ranked = laplacian.iter().zip(walk).take(if is_whole { usize::MAX } else { 1 });
    let alternating = Mode::exact(2.0);
    let pairs = || ranked.clone().chain(graph.is_bipartite().then_some((&top, &alternating)));
    let bound = |name, relation, degree: f64| {
        Check::tightest(pairs().map(|(lambda, walk)| {
            let tolerance = error + lambda.residual + degree * walk.residual;
            Check::new(name, lambda.value, relation, degree * walk.value, tolerance)
        }))
    };
    let checks = [
        bound("λ against d_min(1 − ω)", Relation::AtLeast, least),
        bound("λ against d_max(1 − ω)", Relation::AtMost, greatest),
        Some(Check::new("λ_max against d_max", top.value, Relation::AtLeast, greatest, error + top.residual)),
        Some(Check::new("λ_max against 2·d_max", top.value, Relation::AtMost, 2.0 * greatest, error)),
    ];
    checks.into_iter().flatten().collect()
}
