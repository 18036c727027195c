//! The primal-dual method of multipliers. Agent b sends t_ab = x_b − u_ba; then x⁺_a = prox(mean t_ab),
//! and u⁺_ab = (1 − α)u_ab + α(t_ab − x⁺_a).
//!
//! This is linear in u, so each agent keeps only two means over its links: of u_ab, and of u_ba.
//! Its estimate is x.

use super::defaults::{agent_penalty, pick_rho};
use crate::methods::{Choice, Coupling, Form, Gossip, Method, Model, Nodes, Parameter, Problem, Span, Started, Values};
use crate::support::error::Result;

pub(crate) struct Pdmm;

impl<C: Coupling> Method<C> for Pdmm {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Rho, Parameter::Alpha])
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        pick_rho(model, choice, agent_penalty(model)? * if model.is_sensors() { 2.0 } else { 1.0 });
        let default = match model.problem {
            Problem::Regularised => 1.0,
            Problem::Canonical => 0.9,
            Problem::Sensors => 0.5,
        };
        choice.pick(Parameter::Alpha, default, Span::Linear(0.05, 1.0));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let (gossip, rho, alpha) = (Gossip::new(model.graph), values[&Parameter::Rho], values[&Parameter::Alpha]);
        let [x, received, sent, heard] = std::array::from_fn(|_| model.copies(start));
        let multipliers = vec![Default::default(); x.len()];
        Ok(Box::new(Agents { model, gossip, rho, alpha, x, received, sent, heard, multipliers }))
    }
}

struct Agents<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    rho: f64,
    alpha: f64,
    x: Vec<C::Point>,
    /// The mean of t_ab.
    received: Vec<C::Point>,
    /// The mean of t_ba.
    sent: Vec<C::Point>,
    heard: Vec<C::Point>,
    /// The means of u_ab and of u_ba.
    multipliers: Vec<[C::Point; 2]>,
}

impl<C: Coupling> Nodes<C::Point> for Agents<'_, C> {
    fn step(&mut self) {
        let alpha = self.alpha;
        self.x.copy_from_slice(&self.received);
        self.model.prox(&mut self.x, |agent| self.rho * self.gossip.degrees[agent]);
        self.gossip.mean(&self.x, &mut self.heard);
        let (messages, copies) = (self.received.iter_mut().zip(&mut self.sent), self.x.iter().zip(&self.heard));
        for (([own, theirs], (received, sent)), (&x, &heard)) in self.multipliers.iter_mut().zip(messages).zip(copies) {
            *own += (*received - x - *own) * alpha;
            *theirs += (*sent - heard - *theirs) * alpha;
            (*received, *sent) = (heard - *theirs, x - *own);
        }
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.received, &mut self.sent, self.multipliers.as_flattened_mut()])
    }
}
