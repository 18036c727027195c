//! xFILTER. Q rounds of Chebyshev's iteration bring X near (I + sW)⁻¹Y; then, with X̃ = X − η∇f(X),
//! Y⁺ = Y + (X̃⁺ − X̃) − s·WX⁺.
//! An agent holds x, y and the sum of its rows of W·X so far. It sends x, which is also its estimate.

use super::defaults::needs_gradient;
use crate::methods::{Choice, Coupling, Form, Gossip, Method, Model, Nodes, Parameter, Span, Started, Values};
use crate::support::error::Result;
use crate::support::message::Message;

pub(crate) struct Xfilter;

impl<C: Coupling> Method<C> for Xfilter {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Eta, Parameter::S, Parameter::Q])
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let (line, beta) = (model.scales.line()?, model.beta());
        choice.pick(Parameter::Eta, beta.recip(), Span::Linear(0.1 / beta, 1.8 / beta));
        let s = choice.pick(Parameter::S, line.low.recip(), Span::Log(1e-3 / line.low, 10.0 / line.low));
        // Subtracting 10⁻⁹ keeps rounding from raising Q by one where the root is a whole number.
        let enough = ((1.0 + s * line.high).sqrt() - 1e-9).ceil();
        choice.pick(Parameter::Q, enough, Span::Whole(1.0, enough));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let (eta, s, rounds) = (values[&Parameter::Eta], values[&Parameter::S], values[&Parameter::Q] as u64);
        let (gossip, condition, x) =
            (Gossip::new(model.graph), 1.0 + s * model.scales.line()?.high, model.copies(start));
        let [previous, mixed, y, correction] = std::array::from_fn(|_| model.zero_copies());
        let mut agents = Agents { model, gossip, eta, s, rounds, condition, x, previous, mixed, y, correction };
        agents.update_target();
        Ok(Box::new(agents))
    }

    fn obstacle(&self, model: &Model<C>) -> Option<Message> {
        needs_gradient(model)
    }
}

struct Agents<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    eta: f64,
    s: f64,
    rounds: u64,
    /// The condition number of I + sW.
    condition: f64,
    x: Vec<C::Point>,
    /// The filter's iterate before `x`.
    previous: Vec<C::Point>,
    /// W·X.
    mixed: Vec<C::Point>,
    y: Vec<C::Point>,
    /// Y − X̃, which is −s times the sum of all W·X so far.
    correction: Vec<C::Point>,
}

impl<C: Coupling> Agents<'_, C> {
    fn filter(&mut self) {
        let (s, step) = (self.s, 2.0 / (1.0 + self.condition));
        let radius = (self.condition - 1.0) / (self.condition + 1.0);
        let mut omega = 2.0;
        for round in 0..self.rounds {
            if round > 0 {
                omega = 4.0 / (4.0 - radius * radius * omega);
            }
            let weight = if round == 0 { 1.0 } else { omega };
            for ((previous, &x), (&y, &mixed)) in
                self.previous.iter_mut().zip(&self.x).zip(self.y.iter().zip(&self.mixed))
            {
                *previous = (x + (y - x - mixed * s) * step) * weight + *previous * (1.0 - weight);
            }
            std::mem::swap(&mut self.previous, &mut self.x);
            self.gossip.laplacian(&self.x, &mut self.mixed);
        }
    }

    fn update_target(&mut self) {
        let (model, n, s) = (self.model, self.model.graph.node_count(), self.s);
        let pull = self.eta * model.mu();
        for (agent, (y, x)) in self.y.chunks_exact_mut(n).zip(self.x.chunks_exact(n)).enumerate() {
            model.descend_regulariser(x, pull, y);
            model.descend_edge(agent, x, self.eta, y);
        }
        for ((y, correction), &mixed) in self.y.iter_mut().zip(&mut self.correction).zip(&self.mixed) {
            *correction -= mixed * s;
            *y += *correction;
        }
    }
}

impl<C: Coupling> Nodes<C::Point> for Agents<'_, C> {
    fn rounds_per_step(&self) -> u64 {
        self.rounds
    }

    fn step(&mut self) {
        self.filter();
        self.update_target();
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.x, &mut self.mixed, &mut self.y, &mut self.correction])
    }
}
