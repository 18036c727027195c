//! The edge-variable ADMM of Ghadimi et al., which the paper's Table II compares with. It minimises ½Σ(xᵢ − cᵢ)²
//! subject to xᵢ = z_e at both ends of each edge, with the weight 1/dᵢ on each constraint.
//!
//! A node holds h = z + u for each of its edges, and sends it along that edge, where z is the weighted mean of the two.
//! Then x = (c + ρ·mean(2z − h))/(1 + ρ), which is its estimate, and h⁺ = h + α(x − z). The graph must be unweighted.

use super::defaults::pick_rho;
use crate::graph::Graph;
use crate::methods::{Choice, Form, Method, Model, Nodes, Parameter, Quadratic, Span, Started, Values};
use crate::support::error::Result;

pub(crate) struct Ghadimi;

impl Method<Quadratic> for Ghadimi {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Rho, Parameter::Alpha])
    }

    fn choose(&self, model: &Model<Quadratic>, choice: &mut Choice) -> Result<()> {
        pick_rho(model, choice, 1.0);
        choice.pick(Parameter::Alpha, 1.0, Span::Linear(0.1, 2.0));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, values: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        let (graph, rho, alpha) = (model.graph, values[&Parameter::Rho], values[&Parameter::Alpha]);
        let h = graph.edges().map(|(i, j)| [start[i], start[j]]).collect();
        Ok(Box::new(Ends { graph, rho, alpha, c: start.to_vec(), x: start.to_vec(), h }))
    }
}

struct Ends<'a> {
    graph: &'a Graph,
    rho: f64,
    alpha: f64,
    c: Vec<f64>,
    x: Vec<f64>,
    h: Vec<[f64; 2]>,
}

impl Nodes<f64> for Ends<'_> {
    fn step(&mut self) {
        let (rho, degrees) = (self.rho, self.graph.degrees());
        let edge_mean =
            |i: usize, j: usize, h: [f64; 2]| (h[0] * degrees[j] + h[1] * degrees[i]) / (degrees[i] + degrees[j]);
        self.x.iter_mut().zip(&self.c).for_each(|(x, c)| *x = c / (1.0 + rho));
        for ((i, j), &h) in self.graph.edges().zip(&self.h) {
            for (node, own) in [i, j].into_iter().zip(h) {
                self.x[node] += rho * (2.0 * edge_mean(i, j, h) - own) / (degrees[node] * (1.0 + rho));
            }
        }
        for ((i, j), h) in self.graph.edges().zip(&mut self.h) {
            let z = edge_mean(i, j, *h);
            *h = [h[0] + self.alpha * (self.x[i] - z), h[1] + self.alpha * (self.x[j] - z)];
        }
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![self.h.as_flattened_mut()])
    }
}
