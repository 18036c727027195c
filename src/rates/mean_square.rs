//! The mean-square error of `node-admm` under loss, exactly.
//!
//! Let T be its matrix on the edge ends, E = T − I, and T̄ = I + qE its mean, where q = 1 − p. From the state z, the
//! mean square of the read-out C after t rounds is zᵀYz, where Y starts at CᵀC and follows
//! Y ← T̄ᵀYT̄ + pq·EᵀDiag(Y)E. The rate is the square root of that map's spectral radius.

use super::candidate::Candidate;
use super::count::{Count, Kind, ROUND_OVERHEAD, worst_share};
use crate::graph::{Graph, SpanningTree};
use crate::linalg::Dense;
use crate::linalg::dominant::Stepper;
use crate::linalg::native::{Kernel, vectorised};
use crate::linalg::vector::{add_scaled, dot, largest};
use crate::methods::Parameter;
use crate::support::error::Result;

/// A step costs the square of the edges, and tuning takes about a minute at this many.
pub(super) const MOST_EDGES: usize = 600;
/// T's fixed points keep any rounding that Y gets along them. It is removed whenever Y has shrunk by this factor.
const SHRINKAGE: f64 = 1e-3;
/// The most multiplications in a count of rounds.
const MOST_WORK: f64 = 2e11;

/// The map on Y, which is stored row by row. Every helper acts on rows, and transposing lets it act on columns.
pub(super) struct SecondMoment<'a> {
    graph: &'a Graph,
    costs: &'a [f64],
    rho: f64,
    relaxation: f64,
    loss: f64,
    tree: SpanningTree,
    /// C's entry for each end: its edge's weight over hᵢ + ρdᵢ.
    read_out: Vec<f64>,
    /// A row for each node.
    by_node: Vec<f64>,
}

impl<'a> SecondMoment<'a> {
    pub(super) fn new(Candidate { model, values, .. }: Candidate<'a>) -> Self {
        let (graph, costs, rho) = (model.graph, &model.costs[..], values[&Parameter::Rho]);
        let entry = |(end, &node): (usize, &u32)| {
            graph.weight(end / 2) / (costs[node as usize] + rho * graph.degrees()[node as usize])
        };
        let (read_out, tree) = (graph.end_nodes().iter().enumerate().map(entry).collect(), graph.spanning_tree());
        let (relaxation, by_node) =
            (values[&Parameter::Relaxation], vec![0.0; graph.node_count() * 2 * graph.edge_count()]);
        Self { graph, costs, rho, relaxation, loss: model.loss.share, tree, read_out, by_node }
    }

    fn size(&self) -> usize {
        self.read_out.len()
    }

    /// The Y that weighs every state.
    pub(super) fn identity(&self) -> Vec<f64> {
        (0..self.size().pow(2)).map(|index| f64::from(index.is_multiple_of(self.size() + 1))).collect()
    }

    /// With Y₁ = T̄ᵀY and the sparse N = p·Diag(Y)·E, the new Y is T̄ᵀ(Y₁ᵀ + N) − N.
    fn step(&mut self, y: &mut [f64]) {
        let diagonal = Vec::from_iter(y.iter().step_by(self.size() + 1).copied());
        self.apply_mean(y);
        transpose(y, self.size());
        self.add_noise(y, &diagonal, self.loss);
        self.apply_mean(y);
        self.add_noise(y, &diagonal, -self.loss);
    }

    /// Y ← T̄ᵀY.
    fn apply_mean(&mut self, y: &mut [f64]) {
        vectorised(ApplyMean(self, y));
    }

    /// Y += `factor`·diag(`diagonal`)·E.
    fn add_noise(&self, y: &mut [f64], diagonal: &[f64], factor: f64) {
        for (end, row) in y.chunks_exact_mut(self.size()).enumerate() {
            let (weight, sender) = (factor * self.relaxation * diagonal[end], self.graph.end_nodes()[end ^ 1] as usize);
            for &source in self.graph.adjacency().ends_at(sender) {
                row[source as usize] += weight * 2.0 * self.rho * self.read_out[source as usize];
            }
            row[end] -= weight;
            row[end ^ 1] -= weight;
        }
    }

    /// Sets `by_node` to potentials φ with yᵢⱼ − yⱼᵢ = wᵢⱼ(φᵢ − φⱼ) on the tree's edges, for rows y of this `width`.
    fn find_potentials(&mut self, y: &[f64], width: usize) {
        self.by_node[self.tree.order[0] as usize * width..][..width].fill(0.0);
        for node in self.tree.order[1..].iter().map(|&node| node as usize) {
            let end = self.tree.parent_end[node] as usize;
            let (parent, resistance) = (self.graph.end_nodes()[end ^ 1] as usize, self.graph.weight(end / 2).recip());
            self.by_node.copy_within(parent * width..(parent + 1) * width, node * width);
            for (end, factor) in [(end, resistance), (end ^ 1, -resistance)] {
                add_scaled(&mut self.by_node[node * width..][..width], factor, &y[end * width..][..width]);
            }
        }
    }

    /// Makes Y vanish on T's fixed points, which are the flows round cycles. It does so exactly if yᵢⱼ − yⱼᵢ is a
    /// difference of potentials on every edge.
    fn project(&mut self, y: &mut [f64]) {
        let size = self.size();
        for _ in 0..2 {
            self.find_potentials(y, size);
            for edge in self.tree.chords(self.graph) {
                let [i, j] = self.graph.edge_pairs()[edge].map(|node| &self.by_node[node as usize * size..][..size]);
                let (first, second) = y[2 * edge * size..][..2 * size].split_at_mut(size);
                for ((first, second), (i, j)) in first.iter_mut().zip(second).zip(i.iter().zip(j)) {
                    let excess = (*first - *second - self.graph.weight(edge) * (i - j)) / 2.0;
                    (*first, *second) = (*first - excess, *second + excess);
                }
            }
            transpose(y, size);
        }
    }

    /// The greatest entry of Y's diagonal.
    fn height(&self, y: &[f64]) -> f64 {
        largest(y.iter().step_by(self.size() + 1).map(|entry| entry.abs()))
    }

    /// Takes a step, and projects if Y has shrunk enough since it had the height `projected_at`.
    fn step_and_project(&mut self, y: &mut [f64], projected_at: &mut f64) {
        self.step(y);
        if self.height(y) < SHRINKAGE * *projected_at {
            self.project(y);
            *projected_at = self.height(y);
        }
    }

    /// (BᵀY)ᵀ, for the rows of Y that are the columns of `y`. B takes the starting errors e, with Σhᵢeᵢ = 0, to the error
    /// of the state: ρe on a node's ends, and a flow that leaves each node with hᵢeᵢ.
    fn weigh_starts(&mut self, y: &[f64], width: usize) -> Dense {
        self.find_potentials(y, width);
        let row_of = |node: usize| {
            let mut row = vec![0.0; width];
            add_scaled(&mut row, self.costs[node], &self.by_node[node * width..][..width]);
            let ends = self.graph.adjacency().ends_at(node).iter();
            ends.for_each(|&end| add_scaled(&mut row, self.rho, &y[end as usize * width..][..width]));
            row
        };
        let mut rows = Dense::from_columns(width, (0..self.costs.len()).map(row_of));
        let along_costs = rows.combination(self.costs);
        for (node, cost) in self.costs.iter().enumerate() {
            add_scaled(rows.column_mut(node), -cost / dot(self.costs, self.costs), &along_costs);
        }
        rows
    }
}

struct ApplyMean<'a, 'b>(&'a mut SecondMoment<'b>, &'a mut [f64]);

impl Kernel for ApplyMean<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self(SecondMoment { graph, rho, relaxation, loss, read_out, by_node, .. }, y) = self;
        let (size, share) = (read_out.len(), (1.0 - *loss) * *relaxation);
        // Each node adds up the rows of the ends that it sends to.
        for (node, total) in by_node.chunks_exact_mut(size).enumerate() {
            let (ends, row) = (graph.adjacency().ends_at(node), |end: u32| &y[(end as usize ^ 1) * size..][..size]);
            total.copy_from_slice(row(ends[0]));
            for &end in &ends[1..] {
                total.iter_mut().zip(row(end)).for_each(|(sum, entry)| *sum += entry);
            }
        }
        for ((rows, (i, j)), pair) in y.chunks_exact_mut(2 * size).zip(graph.edges()).zip(read_out.as_chunks::<2>().0) {
            let ((first, second), [at_i, at_j]) = (rows.split_at_mut(size), pair.map(|entry| 2.0 * *rho * entry));
            let totals = by_node[i * size..][..size].iter().zip(&by_node[j * size..][..size]);
            for ((first, second), (total_i, total_j)) in first.iter_mut().zip(second).zip(totals) {
                let sum = *first + *second;
                *first += share * (at_i * total_i - sum);
                *second += share * (at_j * total_j - sum);
            }
        }
    }
}

impl Stepper for SecondMoment<'_> {
    fn dimension(&self) -> usize {
        self.size().pow(2)
    }

    fn cost(&self) -> f64 {
        (4 * self.dimension() + 1000) as f64
    }

    fn advance(&mut self, y: &mut [f64], steps: usize) {
        self.project(y);
        let mut projected_at = self.height(y);
        (0..steps).for_each(|_| self.step_and_project(y, &mut projected_at));
    }
}

/// In tiles, which stay in the cache.
fn transpose(matrix: &mut [f64], size: usize) {
    const TILE: usize = 8;
    for top in (0..size).step_by(TILE) {
        for column in top + 1..size {
            (top..column.min(top + TILE)).for_each(|row| matrix.swap(row * size + column, column * size + row));
        }
    }
}

impl Candidate<'_> {
    /// The first round at which the root mean square error of `node-admm` meets `tolerance`, whatever the values.
    pub(super) fn mean_square_rounds(self, tolerance: f64, gap: f64) -> Result<Option<Count>> {
        let mut moment = SecondMoment::new(self);
        let (size, n, end_nodes) = (moment.size(), self.model.graph.node_count(), self.model.graph.end_nodes());
        let most = Count::most_rounds(tolerance, gap, MOST_WORK / (moment.cost() + 10.0 * ROUND_OVERHEAD));
        let entry =
            |(a, b): (usize, usize)| f64::from(end_nodes[a] == end_nodes[b]) * moment.read_out[a] * moment.read_out[b];
        let mut y = Vec::from_iter((0..size * size).map(|index| entry((index / size, index % size))));
        let (mut curve, mut projected_at) = (Vec::new(), moment.height(&y));
        for round in 0..most {
            self.progress().step("counting rounds", round, None)?;
            let half = moment.weigh_starts(&y, size).transposed();
            curve.push((round, worst_share(moment.weigh_starts(half.entries(), n), tolerance)?));
            if curve[round as usize].1 <= tolerance {
                return Ok(Some(Count::new(round, Kind::Exact, curve)));
            }
            moment.step_and_project(&mut y, &mut projected_at);
        }
        Ok(None)
    }
}
