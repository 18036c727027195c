//! One problem on one graph, and the oracles that the methods call.
//!
//! In the consensus form, agent a = (i, j) owns f_a(x) = g(xᵢ − xⱼ) + (μ/2)‖x − c‖², with μ = ε/m.
//! The agents' copies of z lie end to end in one vector. An edge's weight multiplies its g.

use super::coupling::{Coupling, Quadratic};
use super::loss::Loss;
use super::point::squared_distance;
use super::scales::Scales;
use crate::graph::Graph;
use crate::linalg::vector::largest;
use crate::support::error::Result;
use crate::support::named::named_enum;
use crate::theory::polynomials::Interval;

named_enum! {
    /// What the network computes.
    #[derive(Default)]
    pub enum Problem ("the problem") {
        /// Averaging: g(w) = w²/2 with no regulariser, so the start decides the limit.
        #[default]
        Canonical = "canonical",
        /// The same with a regulariser, which has one solution.
        Regularised = "regularised",
        /// Positions in the plane from measured distances d: g(w) = |‖w‖ᵖ − dᵖ|^q.
        Sensors = "sensors",
    }
}

impl Problem {
    /// How many numbers each node has.
    pub fn dimension(self) -> usize {
        if self == Self::Sensors { 2 } else { 1 }
    }

    pub(crate) fn default_delta(self) -> f64 {
        match self {
            Self::Canonical => 0.0,
            Self::Regularised => 1e-3,
            Self::Sensors => 1.0,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Model<'a, C: Coupling> {
    pub graph: &'a Graph,
    pub scales: &'a Scales<'a>,
    pub problem: Problem,
    pub coupling: C,
    /// The regulariser's weight ε.
    pub epsilon: f64,
    /// c.
    pub values: Vec<C::Point>,
    /// z⁰.
    pub start: Vec<C::Point>,
    /// The curvature h of each node's own cost, for the methods that have one.
    pub costs: Vec<f64>,
    pub loss: Loss,
    /// The greatest second derivative of a weighted g.
    curvature: f64,
    /// Default parameters are tuned for this multiple of the true gap. It is 1 unless a wrong estimate is being tried.
    pub gap_factor: f64,
    /// Whether ADMM finds the plain mean, by the ratio of two runs.
    pub plain_mean: bool,
    /// Whether MSDA3 reads out its average over agents and time.
    pub time_average: bool,
}

impl<'a> Model<'a, Quadratic> {
    /// The canonical problem, for questions that hold whatever the values.
    pub(crate) fn averaging(scales: &'a Scales<'a>, gap_factor: f64) -> Self {
        let zeros = vec![0.0; scales.spectra.graph.node_count()];
        Self { gap_factor, ..Self::new(scales, Problem::Canonical, Quadratic, 0.0, [zeros.clone(), zeros]) }
    }

    /// The same problem with other values, which are also the start.
    pub(crate) fn with_values(&self, values: Vec<f64>) -> Self {
        Self { start: values.clone(), values, ..self.clone() }
    }

    pub(crate) fn with_loss(&self, loss: Loss) -> Self {
        Self { loss, ..self.clone() }
    }

    /// κ, if each node's curvature is κ times its `unit`, up to the rounding of a reciprocal and a sum.
    pub(crate) fn cost_per(&self, unit: impl Fn(usize) -> f64) -> Option<f64> {
        let ratio = self.costs[0] / unit(0);
        let is_same = |(node, cost): (usize, &f64)| (cost / unit(node) - ratio).abs() <= 8.0 * f64::EPSILON * ratio;
        self.costs.iter().enumerate().all(is_same).then_some(ratio)
    }
}

impl<'a, C: Coupling> Model<'a, C> {
    pub(crate) fn new(
        scales: &'a Scales<'a>,
        problem: Problem,
        coupling: C,
        epsilon: f64,
        [values, start]: [Vec<C::Point>; 2],
    ) -> Self {
        let graph = &scales.spectra.graph;
        let curvature = largest(graph.edge_weights()) * coupling.curvature(graph, &start);
        Self {
            graph,
            scales,
            problem,
            coupling,
            epsilon,
            values,
            start,
            costs: vec![1.0; graph.node_count()],
            loss: Loss::default(),
            curvature,
            gap_factor: 1.0,
            plain_mean: false,
            time_average: false,
        }
    }

    /// The span of a matrix that default parameters are tuned for, given the true one.
    pub(super) fn estimate_of(&self, truth: Interval) -> Interval {
        Interval { low: (self.gap_factor * truth.low).min(truth.high), ..truth }
    }

    pub(crate) fn is_sensors(&self) -> bool {
        self.problem == Problem::Sensors
    }

    /// The strong convexity μ of each f_a, if g is convex.
    pub(super) fn mu(&self) -> f64 {
        self.epsilon / self.graph.edge_count() as f64
    }

    /// The smoothness of each f_a.
    pub(super) fn beta(&self) -> f64 {
        2.0 * self.curvature + self.mu()
    }

    /// √(μβ), the curvature that a proximal step is balanced against. With no regulariser, λ₂/m stands for μ.
    /// The sensor problem is not convex, so its proximal term must exceed the curvature of g.
    pub(super) fn balanced_penalty(&self) -> Result<f64> {
        Ok(match self.problem {
            Problem::Sensors => 1.25 * self.curvature,
            Problem::Regularised => (self.mu() * self.beta()).sqrt(),
            Problem::Canonical => (self.scales.laplacian()?.low / self.graph.edge_count() as f64 * self.beta()).sqrt(),
        })
    }

    /// `z`, once for each agent.
    pub(super) fn copies(&self, z: &[C::Point]) -> Vec<C::Point> {
        z.repeat(self.graph.edge_count())
    }

    pub(super) fn zero_copies(&self) -> Vec<C::Point> {
        vec![C::Point::default(); self.graph.edge_count() * self.graph.node_count()]
    }

    /// f(z).
    pub(crate) fn objective(&self, z: &[C::Point]) -> f64 {
        let cost =
            |(edge, (i, j)): (usize, (usize, usize))| self.graph.weight(edge) * self.coupling.cost(edge, z[i] - z[j]);
        self.graph.edges().enumerate().map(cost).sum::<f64>() + self.epsilon / 2.0 * squared_distance(z, &self.values)
    }

    /// Sets `next` to z − `step`·∇f(z).
    pub(crate) fn descend(&self, z: &[C::Point], step: f64, next: &mut [C::Point]) {
        self.descend_regulariser(z, step * self.epsilon, next);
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
            let step = (penalty(agent) + mu).recip();
            copy.iter_mut().zip(&self.values).for_each(|(v, &c)| *v -= (*v - c) * (mu * step));
            self.prox_of_edge(agent, copy, step);
        }
    }

    /// Sets each agent's x to ∇f_a*(y), the minimiser of f_a(x) − ⟨y, x⟩. It needs μ > 0.
    pub(super) fn dual_minimisers(&self, duals: &[C::Point], copies: &mut [C::Point]) {
        let (n, step) = (self.values.len(), self.mu().recip());
        for (agent, (copy, dual)) in copies.chunks_exact_mut(n).zip(duals.chunks_exact(n)).enumerate() {
            copy.iter_mut().zip(dual).zip(&self.values).for_each(|((x, &y), &c)| *x = c + y * step);
            self.prox_of_edge(agent, copy, step);
        }
    }

    /// Applies the proximal map of g, with this `step`, to the two entries of the agent's own edge.
    fn prox_of_edge(&self, agent: usize, copy: &mut [C::Point], step: f64) {
        let [i, j] = self.graph.edge_pairs()[agent].map(|node| node as usize);
        let step = step * self.graph.weight(agent);
        let shift = self.coupling.envelope_gradient(agent, copy[i] - copy[j], 2.0 * step) * step;
        copy[i] -= shift;
        copy[j] += shift;
    }
}
