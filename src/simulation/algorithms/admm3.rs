//! The paper's ADMM. Each edge minimises its own cost near z − u; then, at each end of each edge,
//! h = γx + (1 − γ)z + u, z⁺ is the mean of h at the node, and u⁺ = h − z⁺.
//!
//! Only h and z are stored, since u = h − z. A round is then a single pass over the edges.

use super::defaults::{pick_gamma, pick_rho};
use super::method::Method;
use crate::simulation::choice::Choice;
use crate::simulation::coupling::Coupling;
use crate::simulation::model::Model;
use crate::simulation::problem::Problem;

pub(super) struct Admm3<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    rho: f64,
    gamma: f64,
    z: Vec<C::Point>,
    h: Vec<[C::Point; 2]>,
    /// z and the running sum of h at each node, side by side so that an edge touches one cache line at each end.
    nodes: Vec<[C::Point; 2]>,
    /// For each node, 1/(ρ + ε/d) and the share of the way to c that the regulariser moves v. Empty if ε = 0.
    holds: Vec<[f64; 2]>,
}

impl<'a, C: Coupling> Admm3<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice, start: &[C::Point]) -> Self {
        let (graph, epsilon) = (model.graph, model.problem.epsilon);
        let (least_degree, greatest_degree) = graph.degree_range();
        let (rho, gamma) = match model.problem.name {
            Problem::Canonical => model.scales.admm_optimum(),
            Problem::Regularised => ((epsilon / greatest_degree * (2.0 + epsilon / least_degree)).sqrt(), 1.9),
            // At length 0, g has the curvature −4d². The iteration settles only if ρ exceeds four times its size.
            Problem::Sensors => (2.5 * model.coupling.curvature(graph, &model.start), 1.0),
        };
        let (rho, gamma) = (pick_rho(model, choice, rho), pick_gamma(choice, gamma));
        Self::with_parameters(model, rho, gamma, start.to_vec())
    }

    /// A second run with the same parameters.
    pub(super) fn restarted_at(&self, start: Vec<C::Point>) -> Self {
        Self::with_parameters(self.model, self.rho, self.gamma, start)
    }

    fn with_parameters(model: &'a Model<C>, rho: f64, gamma: f64, z: Vec<C::Point>) -> Self {
        let (graph, epsilon) = (model.graph, model.problem.epsilon);
        let hold = |degree: &f64| [1.0, epsilon / degree].map(|part| part / (rho + epsilon / degree));
        let holds = if epsilon > 0.0 { graph.degrees().iter().map(hold).collect() } else { Vec::new() };
        let h = graph.edges().map(|(i, j)| [z[i], z[j]]).collect();
        let nodes = z.iter().map(|&z| [z, C::Point::default()]).collect();
        Self { model, rho, gamma, z, h, nodes, holds }
    }

    /// Sz − u, the vector that T_A acts on.
    #[cfg(test)]
    pub(super) fn state(&self) -> impl Iterator<Item = C::Point> {
        self.model
            .graph
            .end_nodes()
            .iter()
            .zip(self.h.as_flattened())
            .map(|(&node, &h)| self.z[node as usize] * 2.0 - h)
    }

    /// One pass over the edges. From a node and z − u, `anchor` gives the centre v and the step of the proximal
    /// term at that end.
    fn pass(
        (model, gamma): (&Model<C>, f64),
        h: &mut [[C::Point; 2]],
        nodes: &mut [[C::Point; 2]],
        anchor: impl Fn(usize, C::Point) -> (C::Point, f64),
    ) {
        for (edge, (h, (i, j))) in h.iter_mut().zip(model.graph.edges()).enumerate() {
            let (z_i, z_j) = (nodes[i][0], nodes[j][0]);
            let ((v_i, give_i), (v_j, give_j)) = (anchor(i, z_i * 2.0 - h[0]), anchor(j, z_j * 2.0 - h[1]));
            let tension = model.coupling.tension(edge, v_i - v_j, give_i + give_j);
            *h = [h[0] + (v_i - tension * give_i - z_i) * gamma, h[1] + (v_j + tension * give_j - z_j) * gamma];
            let weight = model.graph.weight(edge);
            nodes[i][1] += h[0] * weight;
            nodes[j][1] += h[1] * weight;
        }
    }
}

impl<C: Coupling> Method<C::Point> for Admm3<'_, C> {
    fn step(&mut self) {
        let (model, holds, give) = (self.model, &self.holds, self.rho.recip());
        let (fixed, (h, nodes)) = ((model, self.gamma), (&mut self.h[..], &mut self.nodes[..]));
        if holds.is_empty() {
            Self::pass(fixed, h, nodes, |_, v| (v, give));
        } else {
            Self::pass(fixed, h, nodes, |node, v| (v - (v - model.values[node]) * holds[node][1], holds[node][0]));
        }
        for ((z, node), degree) in self.z.iter_mut().zip(&mut self.nodes).zip(model.graph.degrees()) {
            *z = node[1] * degree.recip();
            *node = [*z, C::Point::default()];
        }
    }

    fn estimates(&self) -> &[C::Point] {
        &self.z
    }

    fn predicted_rate(&self) -> Option<f64> {
        (self.model.problem.name == Problem::Canonical).then(|| self.model.scales.admm_rate(self.rho, self.gamma))
    }
}
