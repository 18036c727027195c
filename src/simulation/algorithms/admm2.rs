//! Consensus ADMM with no variable on the links: x⁺ = prox(mean of the neighbours − v), where v is the mean of the
//! agent's multipliers, and v⁺ = v + α(x⁺ − mean of the neighbours' x⁺).

use super::defaults::{link_penalty, pick_rho};
use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Gossip;
use crate::simulation::model::Model;

pub(super) struct Admm2<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    rho: f64,
    alpha: f64,
    x: Vec<C::Point>,
    v: Vec<C::Point>,
    heard: Vec<C::Point>,
}

impl<'a, C: Coupling> Admm2<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        // Only the penalty damps the mode that changes sign in each round, so sensors need a much larger one.
        let rho = pick_rho(model, choice, link_penalty(model) * if model.is_sensors() { 20.0 } else { 1.0 });
        let stable_below = 2.0 * (model.mu() / rho + model.scales.line_signless_low()) / model.scales.line().high;
        let span = Span::Linear(0.1 * stable_below, 0.95 * stable_below);
        let alpha = choice.pick(Parameter::Alpha, f64::min(1.0, stable_below / 2.0), span);
        let (x, v, heard) = (model.start_copies(), model.zero_copies(), model.start_copies());
        Self { model, gossip: Gossip::new(model.graph), rho, alpha, x, v, heard }
    }
}

impl<C: Coupling> Method<C::Point> for Admm2<'_, C> {
    fn step(&mut self) {
        let alpha = self.alpha;
        self.x.iter_mut().zip(&self.heard).zip(&self.v).for_each(|((x, &heard), &v)| *x = heard - v);
        self.model.prox(&mut self.x, |agent| self.rho * self.gossip.degrees[agent]);
        self.gossip.mean(&self.x, &mut self.heard);
        self.v.iter_mut().zip(&self.x).zip(&self.heard).for_each(|((v, &x), &heard)| *v += (x - heard) * alpha);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }
}
