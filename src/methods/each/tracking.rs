//! Three gradient methods that correct their steps, so that a constant step η reaches the minimiser of the nodes'
//! costs. Below, g = H(x − c), and K = I − M is the Laplacian with Metropolis weights. A node holds x and y, reads out
//! x, and starts from x = c and y = 0.

use crate::linalg::vector::largest;
use crate::methods::{
    AS_HELD, Choice, Form, Links, Local, Method, Modal, Model, Nodes, Parameter, Quadratic, Recurrence, Span, Started,
    Traits, Values, Weights,
};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::theory::polynomials::Decay;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tracking {
    /// It sends x. Then x⁺ = x − Kx − ηg − y and y⁺ = y + Kx/2.
    Extra,
    /// x⁺ = x − ηg − y. It sends v = 2x⁺ − x − η(g⁺ − g), and y⁺ = y + Kv/2.
    Nids,
    /// It sends x and y, where y is η times the tracked gradient. Then x⁺ = x − Kx − y and y⁺ = y − Ky + η(g⁺ − g).
    Diging,
}

impl Tracking {
    /// Roughly the best gap, which is also the best step times the mean curvature.
    fn expected_gap(self, model: &Model<Quadratic>) -> Result<f64> {
        let half = model.scales.metropolis()?.laplacian_low()?.value / 2.0;
        Ok(if self == Self::Diging { half } else { half.sqrt() })
    }
}

impl Method<Quadratic> for Tracking {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Step])
    }

    fn traits(&self) -> Traits {
        Traits { takes_costs: true, numbers_per_message: if *self == Self::Diging { 2 } else { 1 }, ..Traits::PLAIN }
    }

    fn choose(&self, model: &Model<Quadratic>, choice: &mut Choice) -> Result<()> {
        let (mean, most) =
            (model.costs.iter().sum::<f64>() / model.costs.len() as f64, largest(model.costs.iter().copied()));
        let default = (self.expected_gap(model)? / mean).min(0.25 / most);
        // Past this step, the stiffest node makes the method diverge. NIDS averages its step with the neighbours'.
        let longest = (2.0 + if *self == Self::Nids { model.graph.most_neighbours() as f64 } else { 0.0 }) / most;
        choice.pick(Parameter::Step, default, Span::Log(default / 100.0, longest));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, values: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        let pull = model.costs.iter().map(|cost| values[&Parameter::Step] * cost).collect();
        // The two lose the same messages, since x and y travel together.
        let links = [Links::new(model, Weights::Metropolis)?, Links::new(model, Weights::Metropolis)?];
        let [c, x, sent] = std::array::from_fn(|_| start.to_vec());
        Ok(Box::new(Trackers { kind: *self, links, pull, c, x, y: vec![0.0; start.len()], sent }))
    }

    fn modal<'a>(&self, model: &'a Model<Quadratic>, values: &Values) -> Result<Option<Modal<'a>>> {
        let Some(pull) = model.cost_per(|_| 1.0).map(|cost| cost * values[&Parameter::Step]) else { return Ok(None) };
        let decay = match self {
            Self::Extra => Decay::extra,
            Self::Nids => Decay::nids,
            Self::Diging => Decay::diging,
        };
        let modal = Modal::new(model.scales.metropolis()?, Pencil::Laplacian, move |mode| decay(pull, mode.gap));
        Ok(Some(Modal { constant: Some(Decay::constant_step(pull, 1.0)), ..modal }))
    }

    fn recurrence(&self, model: &Model<Quadratic>, values: &Values) -> Result<Option<Recurrence>> {
        let pull = |node: usize| values[&Parameter::Step] * model.costs[node];
        let recurrence = Recurrence::new(&model.scales.metropolis()?.graph, self.expected_gap(model)?, |node| {
            // At the solution, y of EXTRA and NIDS is −ηg.
            let (pull, kept) = (pull(node), 1.0 - pull(node));
            let (own, start) = ([[kept, -1.0], [0.0, 1.0]], [[1.0, 0.0], [-pull, 0.0]]);
            match self {
                Self::Extra => Local { own, sent: AS_HELD, heard: [[-1.0, 0.0], [0.5, 0.0]], start },
                Self::Nids => {
                    Local { own, sent: [[kept * kept, -1.0 - kept], [0.0; 2]], heard: [[0.0; 2], [0.5, 0.0]], start }
                }
                Self::Diging => Local {
                    own: [[1.0, -1.0], [0.0, kept]],
                    sent: AS_HELD,
                    heard: [[-1.0, 0.0], [-pull, -1.0]],
                    start: [[1.0, 0.0], [0.0; 2]],
                },
            }
        });
        Ok(Some(recurrence.conserving(|node| [if *self == Self::Diging { -pull(node) } else { 0.0 }, 1.0])))
    }
}

struct Trackers<'a> {
    kind: Tracking,
    links: [Links<'a>; 2],
    /// ηh.
    pull: Vec<f64>,
    c: Vec<f64>,
    x: Vec<f64>,
    y: Vec<f64>,
    sent: Vec<f64>,
}

impl Nodes<f64> for Trackers<'_> {
    fn step(&mut self) {
        let Self { kind, links: [first, second], pull, c, x, y, sent } = self;
        match kind {
            Tracking::Extra => {
                first.send(x);
                for (i, disagreement) in first.disagreement.iter().enumerate() {
                    x[i] -= disagreement + pull[i] * (x[i] - c[i]) + y[i];
                    y[i] += disagreement / 2.0;
                }
            }
            Tracking::Nids => {
                for i in 0..x.len() {
                    let change = -pull[i] * (x[i] - c[i]) - y[i];
                    x[i] += change;
                    sent[i] = x[i] + (1.0 - pull[i]) * change;
                }
                first.send(sent);
                y.iter_mut().zip(&first.disagreement).for_each(|(y, disagreement)| *y += disagreement / 2.0);
            }
            Tracking::Diging => {
                first.send(x);
                second.send(y);
                for i in 0..x.len() {
                    let change = -first.disagreement[i] - y[i];
                    x[i] += change;
                    y[i] += pull[i] * change - second.disagreement[i];
                }
            }
        }
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![&mut self.x, &mut self.y])
    }
}
