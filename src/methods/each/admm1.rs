//! Consensus ADMM with a variable y and a multiplier u on each link between agents:
//! x⁺ = prox(mean(y − u)), y⁺ = γ(x⁺_a + x⁺_b)/2 + (1 − γ)y, and u⁺ = u + γ(x⁺_a − x⁺_b)/2.
//!
//! These are linear in y and u, so each agent keeps only their means over its links.
//! It sends x, which is also its estimate.

use super::defaults::{agent_penalty, pick_gamma, pick_rho};
use crate::methods::{Choice, Coupling, Form, Gossip, Method, Model, Nodes, Parameter, Started, Traits, Values};
use crate::support::error::Result;

pub(crate) struct Admm1;

impl<C: Coupling> Method<C> for Admm1 {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Rho, Parameter::Gamma])
    }

    fn traits(&self) -> Traits {
        Traits { relaxation: Some((Parameter::Gamma, 2.0)), ..Traits::PLAIN }
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        pick_rho(model, choice, agent_penalty(model)?);
        pick_gamma(choice, if model.is_sensors() { 1.0 } else { 1.9 });
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let (gossip, rho, gamma) = (Gossip::new(model.graph), values[&Parameter::Rho], values[&Parameter::Gamma]);
        let (x, y, u, heard) = (model.copies(start), model.copies(start), model.zero_copies(), model.zero_copies());
        Ok(Box::new(Agents { model, gossip, rho, gamma, x, y, u, heard }))
    }
}

struct Agents<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    rho: f64,
    gamma: f64,
    x: Vec<C::Point>,
    y: Vec<C::Point>,
    u: Vec<C::Point>,
    heard: Vec<C::Point>,
}

impl<C: Coupling> Nodes<C::Point> for Agents<'_, C> {
    fn step(&mut self) {
        let gamma = self.gamma;
        self.x.iter_mut().zip(&self.y).zip(&self.u).for_each(|((x, &y), &u)| *x = y - u);
        self.model.prox(&mut self.x, |agent| self.rho * self.gossip.degrees[agent]);
        self.gossip.mean(&self.x, &mut self.heard);
        for ((y, u), (&x, &heard)) in self.y.iter_mut().zip(&mut self.u).zip(self.x.iter().zip(&self.heard)) {
            *y += ((x + heard) * 0.5 - *y) * gamma;
            *u += (x - heard) * (gamma / 2.0);
        }
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.y, &mut self.u])
    }
}
