//! One round of talk between nodes, or between agents on the line graph, and Chebyshev's acceleration of several.

use super::coupling::{Coupling, Quadratic};
use super::loss::Mailboxes;
use super::model::Model;
use super::point::Point;
use super::scales::Weights;
use crate::graph::Graph;
use crate::support::error::Result;

/// One round between the nodes, for a method that holds only a few numbers at each.
pub(super) struct Links<'a> {
    graph: &'a Graph,
    weights: Weights,
    mailboxes: Option<Mailboxes<f64>>,
    /// M·x, for the x that was sent last.
    pub disagreement: Vec<f64>,
}

impl<'a> Links<'a> {
    pub(super) fn new(model: &Model<'a, Quadratic>, weights: Weights) -> Result<Self> {
        let graph = &model.scales.matrix(weights)?.0.graph;
        let mailboxes = model.loss.mailboxes(2 * graph.edge_count());
        Ok(Self { graph, weights, mailboxes, disagreement: vec![0.0; graph.node_count()] })
    }

    /// Each node sends its entry of `x` to every neighbour, and adds up how far it lies above what it has heard.
    pub(super) fn send(&mut self, x: &[f64]) {
        for (node, sum) in self.disagreement.iter_mut().enumerate() {
            let mut above = |(other, edge): (usize, usize)| {
                let end = 2 * edge + usize::from(node < other);
                x[node] - self.mailboxes.as_mut().map_or(x[other], |mailboxes| mailboxes.hear(end, x[other]))
            };
            *sum = self.graph.incident(node).map(|link| self.graph.weight(link.1) * above(link)).sum();
            *sum /= if self.weights == Weights::Walk { self.graph.degrees()[node] } else { 1.0 };
        }
    }
}

/// The number of neighbours of each agent: the other edges at its two nodes.
pub(crate) fn agent_degrees(graph: &Graph) -> impl Iterator<Item = f64> + '_ {
    graph.edges().map(|(i, j)| (graph.incident(i).len() + graph.incident(j).len() - 2) as f64)
}

/// Sums over neighbours by way of one total for each node, so a round costs O(m·n) whatever the degrees.
pub(super) struct Gossip<'a, P> {
    graph: &'a Graph,
    pub degrees: Vec<f64>,
    /// For each node, the sum of the copies of the agents there.
    totals: Vec<P>,
}

impl<'a, P: Point> Gossip<'a, P> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self { graph, degrees: agent_degrees(graph).collect(), totals: vec![P::default(); graph.node_count().pow(2)] }
    }

    /// Sets each agent's entry of `out` to the mean of its neighbours' copies.
    pub(super) fn mean(&mut self, copies: &[P], out: &mut [P]) {
        self.exchange(copies, out, |degree| (0.0, degree.recip()));
    }

    /// Sets `out` to W·X, where W is the line graph's Laplacian.
    pub(super) fn laplacian(&mut self, copies: &[P], out: &mut [P]) {
        self.exchange(copies, out, |degree| (degree, -1.0));
    }

    /// `factors` gives, from an agent's degree, the multiples of its own copy and of its neighbours' sum.
    fn exchange(&mut self, copies: &[P], out: &mut [P], factors: impl Fn(f64) -> (f64, f64)) {
        let (n, adjacency) = (self.graph.node_count(), self.graph.adjacency());
        let copy_at = |end: u32| &copies[end as usize / 2 * n..][..n];
        for (node, total) in self.totals.chunks_exact_mut(n).enumerate() {
            let ends = adjacency.ends_at(node);
            total.copy_from_slice(copy_at(ends[0]));
            for &end in &ends[1..] {
                total.iter_mut().zip(copy_at(end)).for_each(|(sum, &x)| *sum += x);
            }
        }
        let rows = out.chunks_exact_mut(n).zip(copies.chunks_exact(n));
        for (((out, copy), (i, j)), &degree) in rows.zip(self.graph.edges()).zip(&self.degrees) {
            let (own, others) = factors(degree);
            let totals = self.totals[i * n..][..n].iter().zip(&self.totals[j * n..][..n]);
            for ((out, &x), (&at_i, &at_j)) in out.iter_mut().zip(copy).zip(totals) {
                *out = x * own + ((at_i - x) + (at_j - x)) * others;
            }
        }
    }
}

/// A polynomial in W, of degree K = ⌊1/√χ⌋, whose nonzero eigenvalues are all near 1. χ is the least nonzero eigenvalue
/// w₂ of W over its greatest, w_max. For K = 1 the polynomial would only rescale W, so W itself is applied.
pub(super) struct ChebyshevGossip<'a, P> {
    gossip: Gossip<'a, P>,
    /// K.
    pub rounds: u64,
    /// The reciprocal of a bound on the polynomial's largest eigenvalue.
    pub safe_step: f64,
    /// The square root of its least nonzero eigenvalue over its largest.
    pub root_gap: f64,
    /// (1 + χ)/(1 − χ).
    growth: f64,
    /// 2/(w_max + w₂).
    step: f64,
    previous: Vec<P>,
    current: Vec<P>,
}

impl<'a, P: Point> ChebyshevGossip<'a, P> {
    /// Without `accelerated`, K is 1 whatever χ is.
    pub(super) fn new(model: &Model<'a, impl Coupling<Point = P>>, accelerated: bool) -> Result<Self> {
        let line = model.scales.line()?;
        let chi = line.low / line.high;
        // Adding 10⁻⁹ keeps rounding from lowering K by one where 1/√χ is a whole number.
        let rounds = if accelerated { (chi.sqrt().recip() + 1e-9) as u64 } else { 1 };
        // The nonzero eigenvalues of the polynomial lie within 2c/(1 + c²) of 1.
        let c = ((1.0 - chi.sqrt()) / (1.0 + chi.sqrt())).powf(rounds as f64);
        let (safe_step, root_gap, current) = match rounds {
            1 => (line.high.recip(), chi.sqrt(), Vec::new()),
            _ => ((1.0 + c.powi(2)) / (1.0 + c).powi(2), (1.0 - c) / (1.0 + c), model.zero_copies()),
        };
        let (gossip, growth, step) = (Gossip::new(model.graph), (1.0 + chi) / (1.0 - chi), line.constant_step());
        Ok(Self { gossip, rounds, safe_step, root_gap, growth, step, previous: current.clone(), current })
    }

    pub(super) fn apply(&mut self, copies: &[P], out: &mut [P]) {
        let Self { growth, step, .. } = *self;
        self.gossip.laplacian(copies, out);
        if self.rounds == 1 {
            return;
        }
        self.previous.copy_from_slice(copies);
        self.current.iter_mut().zip(copies).zip(&*out).for_each(|((next, &x), &w)| *next = (x - w * step) * growth);
        let (mut earlier_scale, mut scale) = (1.0, growth);
        for _ in 1..self.rounds {
            self.gossip.laplacian(&self.current, out);
            for ((previous, &x), &w) in self.previous.iter_mut().zip(&self.current).zip(&*out) {
                *previous = (x - w * step) * (2.0 * growth) - *previous;
            }
            std::mem::swap(&mut self.previous, &mut self.current);
            (earlier_scale, scale) = (scale, 2.0 * growth * scale - earlier_scale);
        }
        out.iter_mut().zip(copies).zip(&self.current).for_each(|((out, &x), &last)| *out = x - last * scale.recip());
    }
}
