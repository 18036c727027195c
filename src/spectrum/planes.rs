//! Measuring T_A on the planes and lines that it maps to themselves.
//!
//! A walk mode v spans one with two vectors on the edge ends: vᵢ + vⱼ and vᵢ − vⱼ, where i is the
//! end's node and j the other. With X those two, normalised, H = XᵀT_A·X is a measured 2 × 2 block
//! and ‖T_A·X − X·H‖ its residual. No formula for the eigenvalues is involved.

use std::array::from_fn;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::modes::{Mode, Modes};
use super::{ComputedValue, Findings, Origin};
use crate::graph::{Graph, Symmetry};
use crate::linalg::Operator;
use crate::linalg::block::Block;
use crate::linalg::operator::BATCH;
use crate::linalg::vector::{dot, largest, sum_by, sums_by};
use crate::operators::Admm;
use crate::support::progress::Progress;

/// Longer vectors go one plane at a time: a batch of them would take much memory, and fit no cache.
const MAX_BATCHED_SIZE: usize = 1 << 19;

impl Mode {
    /// √(1 − ω²), for a walk mode.
    pub(crate) fn sine(self) -> f64 {
        (self.value * self.complement).sqrt()
    }

    /// How far from invariant the mode's residual leaves its plane, relative to the operator's scale.
    /// The block's entries are off by only the square of this.
    pub(crate) fn plane_error(self) -> f64 {
        self.residual / self.sine()
    }

    /// The plane's two vectors at the end of an edge whose own node has `own` and whose other node has `other`.
    pub(super) fn lift(self) -> impl Fn(f64, f64) -> [f64; 2] {
        let [even, odd] = [self.complement, self.value].map(|length| (2.0 * length).sqrt().recip());
        move |own, other| [even * (own + other), odd * (own - other)]
    }
}

/// The measured block and its residual, for each mode.
pub(crate) fn measure_blocks(admm: &Admm, walk: &Modes, progress: &Progress) -> Vec<(Block, f64)> {
    let (operator, count, done) = (admm.orthonormal(), walk.modes.len(), AtomicU64::new(0));
    let report = |planes: Vec<(Block, f64)>| {
        let finished = planes.len() as u64 + done.fetch_add(planes.len() as u64, Ordering::Relaxed);
        _ = progress.step("measuring blocks of T_A", finished, Some(count as u64));
        planes
    };
    if operator.dimension() > MAX_BATCHED_SIZE || count < BATCH {
        let mut room = Default::default();
        return (0..count)
            .flat_map(|mode| {
                report(measure_batch(&admm.graph, walk, mode, &mut room, |x, y| operator.apply_pair(x, y)))
            })
            .collect();
    }
    let firsts = (0..count).into_par_iter().step_by(BATCH / 2);
    let batches = firsts.map_init(Default::default, |room, first| {
        report(measure_batch(&admm.graph, walk, first, room, |x, y| operator.apply_batch(x, y)))
    });
    batches.flatten_iter().collect()
}

/// Measures the `WIDTH / 2` planes from mode `first` on. Each has its even vector in one lane and its odd one in the next.
fn measure_batch<const WIDTH: usize>(
    graph: &Graph,
    walk: &Modes,
    first: usize,
    [x, y]: &mut [Vec<[f64; WIDTH]>; 2],
    apply: impl Fn(&[[f64; WIDTH]], &mut [[f64; WIDTH]]),
) -> Vec<(Block, f64)> {
    let (size, planes) = (2 * graph.edge_count(), (WIDTH / 2).min(walk.modes.len() - first));
    x.resize(size, [0.0; WIDTH]);
    y.resize(size, [0.0; WIDTH]);
    for plane in 0..planes {
        let (v, lift) = (walk.vectors.column(first + plane), walk.modes[first + plane].lift());
        for (edge, ((i, j), ends)) in graph.edges().zip(x.as_chunks_mut::<2>().0).enumerate() {
            let [even, odd] = lift(v[i], v[j]).map(|entry| entry * graph.weight(edge).sqrt());
            ends[0][2 * plane..][..2].copy_from_slice(&[even, odd]);
            ends[1][2 * plane..][..2].copy_from_slice(&[even, -odd]);
        }
    }
    apply(x, y);
    let (x, y) = (&*x, &*y);
    let along: [f64; WIDTH] = sums_by(size, |end| from_fn(|lane| x[end][lane] * y[end][lane]));
    let across: [f64; WIDTH] = sums_by(size, |end| from_fn(|lane| x[end][lane ^ 1] * y[end][lane]));
    let left_over: [f64; WIDTH] = sums_by(size, |end| {
        from_fn(|lane| (y[end][lane] - along[lane] * x[end][lane] - across[lane] * x[end][lane ^ 1]).powi(2))
    });
    let block = |even: usize| Block([[along[even], across[even + 1]], [across[even], along[even + 1]]]);
    (0..planes).map(|plane| (block(2 * plane), (left_over[2 * plane] + left_over[2 * plane + 1]).sqrt())).collect()
}

/// The eigenvalues of every mode's plane, and those of the one or two lines that the graph's structure gives.
pub(super) fn measure_planes(admm: &Admm, walk: &Modes, progress: &Progress) -> Findings {
    let (mut findings, rounding) = (Findings::default(), admm.rounding());
    for (position, (block, residual)) in measure_blocks(admm, walk, progress).into_iter().enumerate() {
        let (mode, form) = (walk.modes[position], block.schur_form());
        findings.expect_within(
            residual,
            rounding + admm.scale() * mode.plane_error(),
            "the residual of an invariant plane",
        );
        // Modes that their residuals cannot tell apart are copies, however much their values differ.
        let neighbours = walk.modes[position.saturating_sub(1)..].iter().take(3);
        let differences = neighbours.map(|other| ((other.value - mode.value).abs(), other.residual + mode.residual));
        let disagreement = largest(
            differences.filter(|(difference, allowed)| difference <= allowed).map(|(difference, _)| difference),
        );
        let spread =
            form.sensitivity(rounding + admm.scale() * (mode.plane_error().powi(2) + disagreement / mode.sine()));
        findings.found.extend(form.values.map(|value| ComputedValue {
            value,
            multiplicity: 1,
            residual,
            spread,
            origin: Origin::Plane(position, block),
        }));
    }
    let graph = &admm.graph;
    let line =
        |origin: Origin, x: Vec<f64>, findings: &mut Findings| measure_scalar(admm, &x, 1, origin, rounding, findings);
    line(Origin::Constant, vec![1.0; 2 * graph.edge_count()], &mut findings);
    if let Some(signs) = alternating(graph) {
        line(Origin::Alternating, graph.end_nodes().iter().map(|&node| signs[node as usize]).collect(), &mut findings);
    }
    findings
}

/// 1 on one side of a bipartite graph and −1 on the other.
pub(super) fn alternating(graph: &Graph) -> Option<Vec<f64>> {
    graph.sides().map(|sides| sides.iter().map(|&side| if side { -1.0 } else { 1.0 }).collect())
}

/// A vector on the edge ends, from its value at the first end of each edge.
pub(super) fn on_both_ends(symmetry: Symmetry, first_ends: impl Iterator<Item = f64>) -> Vec<f64> {
    first_ends.flat_map(|value| [value, symmetry.sign() as f64 * value]).collect()
}

/// Measures T_A on `x`, a generic vector of a space of `dimension` on which it should be a multiple of I.
pub(super) fn measure_scalar(
    admm: &Admm,
    x: &[f64],
    dimension: usize,
    origin: Origin,
    allowed: f64,
    findings: &mut Findings,
) {
    let operator = admm.orthonormal();
    let x: Vec<f64> = x.iter().enumerate().map(|(end, entry)| entry * operator.scale(end)).collect();
    let (value, residual) = rayleigh_quotient(&operator, &x);
    findings.expect_within(residual, allowed, "the residual of a real eigenvalue");
    findings.found.push(ComputedValue {
        value: value.into(),
        multiplicity: dimension,
        residual,
        spread: admm.rounding(),
        origin,
    });
}

/// xᵀT·x/xᵀx, and its residual relative to ‖x‖.
pub(super) fn rayleigh_quotient(operator: &dyn Operator, x: &[f64]) -> (f64, f64) {
    let (y, length_squared) = (operator.image(x), dot(x, x));
    let value = dot(x, &y) / length_squared;
    (value, (sum_by(x.len(), |i| (y[i] - value * x[i]).powi(2)) / length_squared).sqrt())
}
