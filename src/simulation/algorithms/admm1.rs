//! Consensus ADMM with a variable y and a multiplier u on each link between agents:
//! x⁺ = prox(mean(y − u)), y⁺ = γ(x⁺_a + x⁺_b)/2 + (1 − γ)y, and u⁺ = u + γ(x⁺_a − x⁺_b)/2.
//!
//! These are linear in y and u, so each agent keeps only their means over its links.

use super::defaults::{link_penalty, pick_gamma, pick_rho};
use super::method::Method;
use crate::simulation::choice::Choice;
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Gossip;
use crate::simulation::model::Model;

pub(super) struct Admm1<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    rho: f64,
    gamma: f64,
    x: Vec<C::Point>,
    y: Vec<C::Point>,
    u: Vec<C::Point>,
    heard: Vec<C::Point>,
}

impl<'a, C: Coupling> Admm1<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let rho = pick_rho(model, choice, link_penalty(model));
        let gamma = pick_gamma(choice, if model.is_sensors() { 1.0 } else { 1.9 });
        let (x, y, u, heard) = (model.start_copies(), model.start_copies(), model.zero_copies(), model.zero_copies());
        Self { model, gossip: Gossip::new(model.graph), rho, gamma, x, y, u, heard }
    }
}

impl<C: Coupling> Method<C::Point> for Admm1<'_, C> {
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
}
