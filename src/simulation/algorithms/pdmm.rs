//! The primal-dual method of multipliers. Agent b sends t_ab = x_b − u_ba; then x⁺_a = prox(mean t_ab),
//! and u⁺_ab = (1 − α)u_ab + α(t_ab − x⁺_a).
//!
//! This is linear in u, so each agent keeps only two means over its links: of u_ab, and of u_ba.

use super::defaults::{link_penalty, pick_rho};
use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Gossip;
use crate::simulation::model::Model;
use crate::simulation::problem::Problem;

pub(super) struct Pdmm<'a, C: Coupling> {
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

impl<'a, C: Coupling> Pdmm<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let rho = pick_rho(model, choice, link_penalty(model) * if model.is_sensors() { 2.0 } else { 1.0 });
        let default = match model.problem.name {
            Problem::Regularised => 1.0,
            Problem::Canonical => 0.9,
            Problem::Sensors => 0.5,
        };
        let alpha = choice.pick(Parameter::Alpha, default, Span::Linear(0.05, 1.0));
        let [x, received, sent, heard] = std::array::from_fn(|_| model.start_copies());
        let multipliers = vec![Default::default(); x.len()];
        Self { model, gossip: Gossip::new(model.graph), rho, alpha, x, received, sent, heard, multipliers }
    }
}

impl<C: Coupling> Method<C::Point> for Pdmm<'_, C> {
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
}
