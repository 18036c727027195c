//! One problem on one graph, and the oracles that the algorithms call.
//!
//! In the consensus form, agent a = (i, j) owns f_a(x) = g(xᵢ − xⱼ) + (μ/2)‖x − c‖², with μ = ε/m.
//! The agents' copies of z lie end to end in one vector. An edge's weight multiplies its g.

use super::coupling::Coupling;
use super::options::Options;
use super::point::{Point, squared_distance};
use super::problem::{Problem, ProblemSummary};
use super::scales::Scales;
use crate::graph::Graph;
use crate::linalg::vector::largest;
use crate::support::error::Result;

pub(super) struct Model<'a, C: Coupling> {
    pub graph: &'a Graph,
    pub options: &'a Options,
    pub problem: ProblemSummary,
    pub coupling: C,
    /// c.
    pub values: Vec<C::Point>,
    /// z⁰.
    pub start: Vec<C::Point>,
    /// The greatest second derivative of a weighted g.
    pub curvature: f64,
    pub scales: Scales,
}

impl<'a, C: Coupling> Model<'a, C> {
    pub(super) fn new(graph: &'a Graph, coupling: C, options: &'a Options, scales: Scales) -> Result<Self> {
        let given = |list: &Option<Vec<f64>>| list.as_deref().map(C::Point::from_flat);
        let values = given(&options.values).unwrap_or_else(|| (0..graph.node_count()).map(C::default_value).collect());
        let start = given(&options.start)
            .or_else(|| given(&options.values))
            .map_or_else(|| C::default_start(graph, options), Ok)?;
        let heaviest = graph.weights().map_or(1.0, |weights| largest(weights.iter().copied()));
        let curvature = heaviest * coupling.curvature(graph, &start);
        Ok(Self { graph, options, problem: options.summary(graph), coupling, values, start, curvature, scales })
    }

    pub(super) fn is_sensors(&self) -> bool {
        self.problem.name == Problem::Sensors
    }

    /// The strong convexity of each f_a on the canonical problem.
    pub(super) fn mu(&self) -> f64 {
        self.problem.epsilon / self.graph.edge_count() as f64
    }

    /// The smoothness of each f_a.
    pub(super) fn beta(&self) -> f64 {
        2.0 * self.curvature + self.mu()
    }

    /// √(μβ), the curvature that a proximal step is balanced against. With no regulariser, λ₂/m stands for μ.
    /// The sensor problem is not convex, so its proximal term must exceed the curvature of g.
    pub(super) fn stiffness(&self) -> f64 {
        match self.problem.name {
            Problem::Sensors => 1.25 * self.curvature,
            Problem::Regularised => (self.mu() * self.beta()).sqrt(),
            Problem::Canonical => (self.scales.laplacian().low / self.graph.edge_count() as f64 * self.beta()).sqrt(),
        }
    }

    /// The start, once for each agent.
    pub(super) fn start_copies(&self) -> Vec<C::Point> {
        self.start.repeat(self.graph.edge_count())
    }

    pub(super) fn zero_copies(&self) -> Vec<C::Point> {
        vec![C::Point::default(); self.graph.edge_count() * self.graph.node_count()]
    }

    /// f(z).
    pub(super) fn objective(&self, z: &[C::Point]) -> f64 {
        let cost =
            |(edge, (i, j)): (usize, (usize, usize))| self.graph.weight(edge) * self.coupling.cost(edge, z[i] - z[j]);
        self.graph.edges().enumerate().map(cost).sum::<f64>()
            + self.problem.epsilon / 2.0 * squared_distance(z, &self.values)
    }

    /// Sets `next` to z − `step`·∇f(z).
    pub(super) fn descend(&self, z: &[C::Point], step: f64, next: &mut [C::Point]) {
        self.descend_regulariser(z, step * self.problem.epsilon, next);
        (0..self.graph.edge_count()).for_each(|edge| self.descend_edge(edge, z, step, next));
    }

    /// Moves the two ends of `edge` in `next` by `step` times the gradient of its g at `z`, downhill.
    pub(super) fn descend_edge(&self, edge: usize, z: &[C::Point], step: f64, next: &mut [C::Point]) {
        let [i, j] = self.graph.edge_pairs()[edge].map(|node| node as usize);
        let shift = self.coupling.gradient(edge, z[i] - z[j]) * (step * self.graph.weight(edge));
        next[i] -= shift;
        next[j] += shift;
    }

    /// Sets `next` to z − `pull`·(z − c): a gradient step on the regulariser.
    pub(super) fn descend_regulariser(&self, z: &[C::Point], pull: f64, next: &mut [C::Point]) {
        for ((next, &z), &c) in next.iter_mut().zip(z).zip(&self.values) {
            *next = z - (z - c) * pull;
        }
    }

    /// Replaces each agent's v by the minimiser of f_a(x) + (r/2)‖x − v‖², where r = `penalty(agent)`.
    pub(super) fn prox(&self, copies: &mut [C::Point], penalty: impl Fn(usize) -> f64) {
        let mu = self.mu();
        for (agent, copy) in copies.chunks_exact_mut(self.values.len()).enumerate() {
            let give = (penalty(agent) + mu).recip();
            copy.iter_mut().zip(&self.values).for_each(|(v, &c)| *v -= (*v - c) * (mu * give));
            self.settle_pair(agent, copy, give);
        }
    }

    /// Sets each agent's x to ∇f_a*(y), the minimiser of f_a(x) − ⟨y, x⟩. It needs μ > 0.
    pub(super) fn conjugate_gradient(&self, duals: &[C::Point], copies: &mut [C::Point]) {
        let (n, give) = (self.values.len(), self.mu().recip());
        for (agent, (copy, dual)) in copies.chunks_exact_mut(n).zip(duals.chunks_exact(n)).enumerate() {
            copy.iter_mut().zip(dual).zip(&self.values).for_each(|((x, &y), &c)| *x = c + y * give);
            self.settle_pair(agent, copy, give);
        }
    }

    /// Applies the proximal map of g, with the step `give`, to the two entries of the agent's own edge.
    fn settle_pair(&self, agent: usize, copy: &mut [C::Point], give: f64) {
        let [i, j] = self.graph.edge_pairs()[agent].map(|node| node as usize);
        let give = give * self.graph.weight(agent);
        let shift = self.coupling.tension(agent, copy[i] - copy[j], 2.0 * give) * give;
        copy[i] -= shift;
        copy[j] += shift;
    }
}
