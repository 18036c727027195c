//! The `blocks` and `extremal` solvers: the eigenvalues of T_A, from its measured structure and eigenvalues of W.
//! The first is given every eigenvalue of W, and the second the extreme ones.

use super::measured::Eigensolution;
use super::modes::{Mode, Pencil};
use super::solver::Solver;
use super::structure::AdmmStructure;
use super::value::{ComputedValue, Origin};
use crate::graph::{Graph, Symmetry};
use crate::linalg::vector::largest;

/// The operator must have passed its structure test. `scale` bounds its norm, and `walk` is sorted by value.
pub(crate) fn measure(
    graph: &Graph,
    structure: &AdmmStructure,
    scale: f64,
    walk: &[Mode],
    solver: Solver,
) -> Eigensolution {
    let AdmmStructure { coefficients, test, block_error } = structure;
    let mut values = Vec::with_capacity(2 * walk.len() + 4);
    for (position, &mode) in walk.iter().enumerate() {
        // Modes that differ by less than their residuals are copies of one ω. The spread of their pairs must cover that
        // difference, so that the pairs are grouped as copies too.
        let neighbours = walk[position.saturating_sub(1)..].iter().take(3);
        let differences = neighbours.map(|other| ((other.value - mode.value).abs(), other.residual + mode.residual));
        let disagreement = largest(
            differences.filter(|(difference, allowed)| difference <= allowed).map(|(difference, _)| difference),
        );
        let (block, residual) = (coefficients.block(mode), test.residual + scale * mode.block_error(mode.residual));
        let form = block.schur_form();
        let spread = form.sensitivity(block_error + scale * mode.block_error(disagreement));
        values.extend(
            form.values.map(|value| ComputedValue::new(value, residual, spread, Origin::Plane(position, block))),
        );
    }
    // At ω = 1 only the even lift is left, which is the constant state, and at ω = −1 only the odd one.
    let at = |value: f64| coefficients.block(Mode::exact(value)).0;
    let (beyond_planes, bipartite) =
        (graph.edge_count() - Pencil::Walk.mode_count(graph), usize::from(graph.is_bipartite()));
    let scalars = [
        (at(0.0)[0][0], 1, Origin::Constant),
        (at(2.0)[1][1], bipartite, Origin::Alternating),
        (coefficients.scalar[0], beyond_planes - 1, Origin::Circulations(Symmetry::Even)),
        (coefficients.scalar[1], beyond_planes - bipartite, Origin::Circulations(Symmetry::Odd)),
    ];
    for (value, multiplicity, origin) in scalars.into_iter().filter(|&(_, multiplicity, _)| multiplicity > 0) {
        values.push(ComputedValue {
            multiplicity,
            is_simple: matches!(origin, Origin::Constant),
            ..ComputedValue::new(value.into(), test.residual, *block_error, origin)
        });
    }
    Eigensolution::new(values, solver, 2 * graph.edge_count(), *block_error)
}
