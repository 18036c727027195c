//! xFILTER. Q rounds of Chebyshev's iteration bring X near (I + sW)⁻¹Y; then, with X̃ = X − η∇f(X),
//! Y⁺ = Y + (X̃⁺ − X̃) − s·WX⁺.

use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Gossip;
use crate::simulation::model::Model;

pub(super) struct Xfilter<'a, C: Coupling> {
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

impl<'a, C: Coupling> Xfilter<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let (line, beta) = (model.scales.line(), model.beta());
        let eta = choice.pick(Parameter::Eta, beta.recip(), Span::Linear(0.1 / beta, 1.8 / beta));
        let s = choice.pick(Parameter::S, line.low.recip(), Span::Log(1e-3 / line.low, 10.0 / line.low));
        let condition = 1.0 + s * line.high;
        // Subtracting 10⁻⁹ keeps rounding from raising Q by one where the root is a whole number.
        let enough = (condition.sqrt() - 1e-9).ceil();
        let rounds = choice.pick(Parameter::Q, enough, Span::Whole(1.0, enough)) as u64;
        let [previous, mixed, y, correction] = std::array::from_fn(|_| model.zero_copies());
        let (gossip, x) = (Gossip::new(model.graph), model.start_copies());
        let mut method = Self { model, gossip, eta, s, rounds, condition, x, previous, mixed, y, correction };
        method.update_target();
        method
    }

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

impl<C: Coupling> Method<C::Point> for Xfilter<'_, C> {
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
}
