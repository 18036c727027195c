//! The eigenvectors behind measured eigenvalues.

use std::cell::OnceCell;

use num_complex::Complex64;

use super::measured::Eigensolution;
use super::modes::Modes;
use super::value::{ComputedValue, Group, Origin};
use crate::graph::{Circulations, Graph, SpanningTree};

/// One unit vector for each copy in the group, up to `limit`, from a solver that is blind to structure.
/// `scales` is the diagonal by which the operator was rescaled for it.
pub(crate) fn stored_vectors(
    measured: &Eigensolution,
    scales: Option<&[f64]>,
    group: &Group,
    limit: usize,
) -> Vec<Vec<Complex64>> {
    unit_vectors(measured, group, limit, |computed, _| {
        let mut vector = stored_vector(measured, &computed);
        vector.iter_mut().zip(scales.unwrap_or_default()).for_each(|(entry, scale)| *entry /= scale);
        vec![vector]
    })
}

/// The unit vector that LAPACK or ARPACK found for one value. A complex one takes two columns.
pub(crate) fn stored_vector(measured: &Eigensolution, computed: &ComputedValue) -> Vec<Complex64> {
    let (Origin::Column(column), Some(vectors)) = (computed.origin, &measured.vectors) else { return Vec::new() };
    let im = |row: usize| {
        if computed.value.im == 0.0 { 0.0 } else { computed.value.im.signum() * vectors[(row, column + 1)] }
    };
    (0..vectors.rows()).map(|row| Complex64::new(vectors[(row, column)], im(row))).collect()
}

/// The vectors of those eigenvalues of `whole` that lie within `accuracy` of a group from another solve, nearest first.
pub(crate) fn matching_vectors(
    whole: &Eigensolution,
    accuracy: f64,
    group: &Group,
    limit: usize,
) -> Vec<Vec<Complex64>> {
    let distance = |member: &usize| (whole.values[*member].value - group.value).norm();
    let mut members = Vec::from_iter((0..whole.values.len()).filter(|member| distance(member) <= accuracy));
    members.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    stored_vectors(whole, None, &Group { members, ..group.clone() }, limit.min(group.multiplicity))
}

fn unit_vectors(
    measured: &Eigensolution,
    group: &Group,
    limit: usize,
    of_member: impl Fn(ComputedValue, usize) -> Vec<Vec<Complex64>>,
) -> Vec<Vec<Complex64>> {
    let mut vectors = Vec::new();
    for computed in group.members.iter().map(|&member| measured.values[member]).take(limit) {
        let count = computed.multiplicity.min(limit - vectors.len());
        vectors.extend(of_member(computed, count).into_iter().take(count));
    }
    for vector in &mut vectors {
        let length = vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
        vector.iter_mut().for_each(|entry| *entry /= length);
    }
    vectors
}

/// Builds the eigenvectors of a solver that uses the structure, from the graph and the modes that it was given.
pub(crate) struct Eigenvectors<'a> {
    graph: &'a Graph,
    measured: &'a Eigensolution,
    modes: &'a Modes,
    /// Whether the operator acts on the edge ends, not on the nodes.
    on_ends: bool,
    tree: OnceCell<SpanningTree>,
}

impl<'a> Eigenvectors<'a> {
    pub(crate) fn new(graph: &'a Graph, measured: &'a Eigensolution, modes: &'a Modes, on_ends: bool) -> Self {
        Self { graph, measured, modes, on_ends, tree: OnceCell::new() }
    }

    /// One unit vector for each copy in the group, up to `limit`.
    pub(crate) fn of(&self, group: &Group, limit: usize) -> Vec<Vec<Complex64>> {
        unit_vectors(self.measured, group, limit, |computed, count| self.of_member(computed, count))
    }

    fn of_member(&self, computed: ComputedValue, count: usize) -> Vec<Vec<Complex64>> {
        let (graph, nodes) = (self.graph, self.graph.end_nodes());
        let sign =
            |node: usize| Complex64::from(if graph.sides().is_some_and(|sides| sides[node]) { -1.0 } else { 1.0 });
        vec![match computed.origin {
            Origin::Circulations(symmetry) => {
                let space = Circulations::new(graph, self.tree.get_or_init(|| graph.spanning_tree()), symmetry);
                // Each integer stands at the first end of its edge, and is divided by the edge's weight.
                let on_ends = |(edge, value): (usize, i64)| {
                    [value, symmetry.sign() * value].map(|value| (value as f64 / graph.weight(edge)).into())
                };
                return (0..count)
                    .map(|index| space.basis_vector(index).into_iter().enumerate().flat_map(on_ends).collect())
                    .collect();
            }
            Origin::Plane(position, block) => {
                let (v, mode) = (self.modes.vectors.column(position), self.modes.modes[position]);
                let [even, odd] = block.eigenvector(computed.value);
                let (even, odd) = (even / mode.complement.sqrt(), odd / mode.value.sqrt());
                let values = (0..nodes.len()).map(|end| (v[nodes[end] as usize], v[nodes[end ^ 1] as usize]));
                values.map(|(own, other)| even * (own + other) + odd * (own - other)).collect()
            }
            Origin::Mode(position) => self.modes.vectors.column(position).iter().map(Complex64::from).collect(),
            Origin::Constant => vec![Complex64::ONE; self.measured.dimension],
            Origin::Alternating if self.on_ends => nodes.iter().map(|&node| sign(node as usize)).collect(),
            Origin::Alternating => (0..graph.node_count()).map(sign).collect(),
            Origin::Column(_) | Origin::Unknown => return Vec::new(),
        }]
    }
}
