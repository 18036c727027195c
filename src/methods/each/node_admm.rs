//! Relaxed ADMM with a cost at each node, as tvopt and decent-bench run it. Node i holds zᵢⱼ for each neighbour j, and
//! reads out xᵢ = (hᵢcᵢ + Σzᵢⱼ)/(hᵢ + ρdᵢ). It sends 2ρxᵢ − zᵢⱼ to j, which moves zⱼᵢ a share a of the way to that.
//! If the message is lost, zⱼᵢ stays as it is. On a weighted graph, the sum and dᵢ are weighted.

use crate::graph::Graph;
use crate::linalg::vector::largest;
use crate::methods::{
    AS_HELD, Channel, Choice, Form, Local, Method, Modal, Model, Nodes, Parameter, Quadratic, Recurrence, Span,
    Started, Traits, Values,
};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::polynomials::Decay;

pub(crate) struct NodeAdmm;

impl Method<Quadratic> for NodeAdmm {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Rho, Parameter::Relaxation])
    }

    fn traits(&self) -> Traits {
        Traits {
            takes_costs: true,
            survives_loss: true,
            relaxation: Some((Parameter::Relaxation, 1.0)),
            ..Traits::PLAIN
        }
    }

    fn choose(&self, model: &Model<Quadratic>, choice: &mut Choice) -> Result<()> {
        // If every hᵢ/dᵢ is the same, the best ρ is that ratio over √(1 − ω*²).
        let (degrees, sine) = (model.graph.degrees(), sine(model)?);
        let ratios =
            || model.costs.iter().zip(degrees).map(|(cost, degree)| cost / degree).filter(|&ratio| ratio > 0.0);
        let typical = model.costs.iter().sum::<f64>() / degrees.iter().sum::<f64>();
        let span = Span::Log(ratios().fold(typical, f64::min) / 4.0, 4.0 * largest(ratios()) / sine);
        choice.pick(Parameter::Rho, typical / sine, span);
        choice.pick(Parameter::Relaxation, 0.9, Span::Linear(0.01, 1.0));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, values: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        let (graph, rho, relaxation) = (model.graph, values[&Parameter::Rho], values[&Parameter::Relaxation]);
        let pull = model.costs.iter().zip(start).map(|(cost, value)| cost * value).collect();
        let share =
            model.costs.iter().zip(graph.degrees()).map(|(cost, degree)| (cost + rho * degree).recip()).collect();
        let z = graph.edges().map(|(i, j)| [rho * start[i], rho * start[j]]).collect();
        Ok(Box::new(Ends { graph, channel: model.loss.channel(), rho, relaxation, pull, share, z, x: start.to_vec() }))
    }

    /// With h = κd this is the paper's ADMM at the penalty 2κ/ρ and γ = 2a.
    fn modal<'a>(&self, model: &'a Model<Quadratic>, values: &Values) -> Result<Option<Modal<'a>>> {
        let (rho, a, (least, most)) =
            (values[&Parameter::Rho], values[&Parameter::Relaxation], model.graph.degree_range());
        Ok(model.cost_per(|node| model.graph.degrees()[node]).map(|ratio| {
            let parameters = AdmmParameters { rho: 2.0 * ratio / rho, gamma: 2.0 * a };
            Modal {
                constant: Some(Decay::constant_step(2.0 * a / (rho + ratio), ratio)),
                distortion: Some((most / least).sqrt()),
                ..Modal::new(model.scales.spectra, Pencil::Walk, move |omega| Decay::admm(omega, parameters))
            }
        }))
    }

    /// The numbers are Σzᵢⱼ and Σzⱼᵢ, each over hᵢ + ρdᵢ. This linearises det(μ²(H + ρD) − 2μρ·Adj + ρD − H) = 0.
    fn recurrence(&self, model: &Model<Quadratic>, values: &Values) -> Result<Option<Recurrence>> {
        let (graph, rho, a) = (model.graph, values[&Parameter::Rho], values[&Parameter::Relaxation]);
        let total = |node: usize| model.costs[node] + rho * graph.degrees()[node];
        let recurrence = Recurrence::new(graph, sine(model)? / 2.0, |node| {
            let (weight, echo) = (rho / total(node), 1.0 - 2.0 * model.costs[node] / total(node));
            Local {
                own: [[1.0 + a * echo, -a], [a * echo, 1.0 - a]],
                sent: AS_HELD,
                heard: [[-2.0 * a * weight, 0.0], [0.0; 2]],
                start: [[1.0, 0.0], [echo, -weight]],
            }
        });
        let recurrence = recurrence.conserving(|node| [total(node), -total(node)]);
        Ok(Some(match graph.sides() {
            Some(sides) => recurrence.conserving(|node| [if sides[node] { total(node) } else { -total(node) }; 2]),
            None => recurrence,
        }))
    }
}

/// √(1 − ω*²), or 1 if ω* is negative.
fn sine(model: &Model<Quadratic>) -> Result<f64> {
    Ok(Omega::from_gap(model.scales.spectra.walk_gap()?.value.min(1.0)).sine())
}

struct Ends<'a> {
    graph: &'a Graph,
    channel: Channel,
    rho: f64,
    relaxation: f64,
    /// hc and 1/(h + ρd).
    pull: Vec<f64>,
    share: Vec<f64>,
    z: Vec<[f64; 2]>,
    x: Vec<f64>,
}

impl Nodes<f64> for Ends<'_> {
    fn step(&mut self) {
        for (z, (i, j)) in self.z.iter_mut().zip(self.graph.edges()) {
            let sum = z[0] + z[1];
            z[0] += self.channel.arrives() * self.relaxation * (2.0 * self.rho * self.x[j] - sum);
            z[1] += self.channel.arrives() * self.relaxation * (2.0 * self.rho * self.x[i] - sum);
        }
        self.resume();
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![self.z.as_flattened_mut()])
    }

    fn resume(&mut self) {
        self.x.copy_from_slice(&self.pull);
        for ((z, (i, j)), weight) in self.z.iter().zip(self.graph.edges()).zip(self.graph.edge_weights()) {
            self.x[i] += weight * z[0];
            self.x[j] += weight * z[1];
        }
        self.x.iter_mut().zip(&self.share).for_each(|(x, share)| *x *= share);
    }
}
