//! The two identities of a lifting: v_G = Sᵀv_A and diag(v_G)·M_G = Sᵀ·diag(v_A)·M_A·S.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Lifted;
use crate::linalg::vector::largest;
use crate::operators::rounding;
use crate::support::named::named_enum;

named_enum! {
    /// One of the two conditions for a lifting.
    pub enum IdentityId ("the identity") {
        /// v_G = Sᵀv_A
        Stationary = "stationary",
        /// diag(v_G)·M_G = Sᵀ·diag(v_A)·M_A·S
        Flow = "flow",
    }
}

/// How well one identity holds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Identity {
    /// Which identity.
    pub id: IdentityId,
    /// The largest difference between the two sides, over the largest entry of the left side.
    pub residual: f64,
    /// The same with the paper's v_A, which lacks the factor ρ. The paper has no weighted version.
    pub as_printed_residual: Option<f64>,
    /// The largest residual that rounding can explain.
    pub tolerance: f64,
    /// Whether the residual is within the tolerance.
    pub holds: bool,
    /// Where the two sides differ most.
    pub worst_entry: WorstEntry,
}

/// One entry of both sides of an identity.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WorstEntry {
    /// The name of the row's node.
    pub row: String,
    /// The name of the column's node, if the sides are matrices.
    pub column: Option<String>,
    /// Gradient descent's side.
    pub left: f64,
    /// ADMM's side.
    pub right: f64,
}

/// One entry of both sides.
#[derive(Clone, Copy, Default)]
struct Sides {
    row: usize,
    column: usize,
    left: f64,
    right: f64,
}

impl Lifted<'_> {
    pub(crate) fn identities(&self) -> [Identity; 2] {
        let (nodes, gd_mass, admm_stationary) =
            (self.graph.end_nodes(), &self.chains.gd_mass, self.chains.admm_stationary());
        let merged = |shares: &[f64]| {
            let mut sums = vec![0.0; self.graph.node_count()];
            nodes.iter().zip(shares).for_each(|(&node, share)| sums[node as usize] += share);
            sums
        };
        // v_G = Sᵀv_A holds by the choice of D_G, so testing it would prove nothing. v_GᵀM_G is compared with v_AᵀM_A·S.
        let [admm_stepped, gd_stepped] = self.stepped();
        let pairs = gd_stepped.iter().zip(merged(admm_stepped)).enumerate();
        let stationary = pairs.map(|(row, (&left, right))| Sides { row, column: row, left, right });
        // Each vector must also be unchanged by its chain, entry by entry, and not only in its sums at the nodes.
        let moved = admm_stepped.iter().zip(&admm_stationary).chain(gd_stepped.iter().zip(gd_mass));
        let moved = largest(moved.map(|(after, before)| (after - before).abs()));
        let (rho, greatest_degree, greatest_mass) =
            (self.admm.parameters.rho, self.graph.degree_range().1, largest(gd_mass.iter().copied()));
        let step_error = greatest_degree * (rho * self.admm.rounding() + rounding(self.graph, 2.0 * self.alpha));
        let tolerance = rounding(self.graph, greatest_mass) + step_error;
        // The flows are read from T_A's entries. If those disagree with its product, the difference counts as a residual.
        let missed = (self.entries_against_product - self.entries_tolerance()).max(0.0) * rho * greatest_degree;
        [
            self.compare(IdentityId::Stationary, stationary, moved, tolerance + rounding(self.graph, greatest_mass)),
            self.compare(IdentityId::Flow, self.flows(&merged(&admm_stationary)), missed, tolerance),
        ]
    }

    /// Both sides of the flow identity, wherever either has an entry. As diag(v_A)·M_A = diag(v_A) + ρP(T_A − I),
    /// the right side comes from T_A's entries, summed by the nodes of their rows and columns.
    fn flows(&self, merged_stationary: &[f64]) -> impl Iterator<Item = Sides> {
        let (graph, nodes, rho) = (self.graph, self.graph.end_nodes(), self.admm.parameters.rho);
        let mut staying: Vec<f64> =
            merged_stationary.iter().zip(graph.degrees()).map(|(mass, degree)| mass - rho * degree).collect();
        // The flow from i to a neighbour j is stored at the j end of their edge. Flow between nodes that are not
        // neighbours, which only a wrong matrix has, goes to `stray`.
        let (mut arriving, mut stray) = (vec![0.0; nodes.len()], BTreeMap::new());
        // A hub's d² entries are summed by column first, so that no sum has more than d terms.
        let mut within = vec![0.0; nodes.len()];
        self.admm.for_each_entry(
            #[inline(always)]
            |entries| {
                let (from, flow) = (entries.node as u32, rho * entries.row_weight * entries.value);
                *match nodes[entries.column] {
                    to if to == from => &mut within[entries.column],
                    _ if nodes[entries.column ^ 1] == from => &mut arriving[entries.column],
                    to => stray.entry((from as usize, to as usize)).or_insert(0.0),
                } += flow;
            },
        );
        for (end, flow) in arriving.iter_mut().enumerate() {
            staying[nodes[end] as usize] += within[end];
            *flow += stray.remove(&(nodes[end ^ 1] as usize, nodes[end] as usize)).unwrap_or(0.0);
        }
        let on_diagonal = staying.into_iter().enumerate().map(|(node, flow)| ((node, node), flow));
        let on_edges =
            arriving.into_iter().enumerate().map(|(end, flow)| ((nodes[end ^ 1] as usize, nodes[end] as usize), flow));
        on_diagonal.chain(on_edges).chain(stray).map(|((row, column), right)| Sides {
            row,
            column,
            left: self.chains.gd_mass[row] * self.gd_chain.get(row, column).copied().unwrap_or(0.0),
            right,
        })
    }

    /// `defect` is a further departure, which no single entry of the two sides shows.
    fn compare(&self, id: IdentityId, entries: impl Iterator<Item = Sides>, defect: f64, rounding: f64) -> Identity {
        let difference = |sides: Sides| (sides.left - sides.right).abs();
        let (mut worst, mut size, mut as_printed) = (Sides::default(), 0.0, 0.0);
        for sides in entries {
            if difference(sides) > difference(worst) || difference(sides).is_nan() || size == 0.0 {
                worst = sides;
            }
            size = largest([size, sides.left.abs()]);
            as_printed = largest([as_printed, (sides.left - sides.right / self.admm.parameters.rho).abs()]);
        }
        let departure = largest([difference(worst), defect]);
        let name = |node: usize| self.graph.node_name(node).into_owned();
        Identity {
            id,
            residual: departure / size,
            as_printed_residual: self.graph.weights().is_none().then_some(as_printed / size),
            tolerance: rounding / size,
            holds: departure <= rounding,
            worst_entry: WorstEntry {
                row: name(worst.row),
                column: (id == IdentityId::Flow).then(|| name(worst.column)),
                left: worst.left,
                right: worst.right,
            },
        }
    }
}
