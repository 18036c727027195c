//! Consensus ADMM with no variable on the links: x⁺ = prox(mean of the neighbours − v), where v is the mean of the
//! agent's multipliers, and v⁺ = v + α(x⁺ − mean of the neighbours' x⁺).
//! An agent holds v and the mean that it heard last. It sends x, which is also its estimate.

use super::defaults::{agent_penalty, pick_rho};
use crate::methods::{Choice, Coupling, Form, Gossip, Method, Model, Nodes, Parameter, Span, Started, Values};
use crate::support::error::Result;
use crate::support::message::Message;

pub(crate) struct Admm2;

impl<C: Coupling> Method<C> for Admm2 {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Rho, Parameter::Alpha])
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        // Only the penalty damps the mode that changes sign in each round, so sensors need a much larger one.
        let rho = pick_rho(model, choice, agent_penalty(model)? * if model.is_sensors() { 20.0 } else { 1.0 });
        let stable_below = 2.0 * (model.mu() / rho + model.scales.line_signless_low()?) / model.scales.line()?.high;
        let span = Span::Linear(0.1 * stable_below, 0.95 * stable_below);
        choice.pick(Parameter::Alpha, f64::min(1.0, stable_below / 2.0), span);
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let (gossip, rho, alpha) = (Gossip::new(model.graph), values[&Parameter::Rho], values[&Parameter::Alpha]);
        let (x, v, heard) = (model.copies(start), model.zero_copies(), model.copies(start));
        Ok(Box::new(Agents { model, gossip, rho, alpha, x, v, heard }))
    }

    fn obstacle(&self, model: &Model<C>) -> Option<Message> {
        let agents_alternate = model.graph.is_bipartite() && model.graph.most_neighbours() <= 2;
        (model.epsilon == 0.0 && agents_alternate)
            .then(|| "no step is stable on a path or an even ring with no regulariser".into())
    }
}

struct Agents<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Gossip<'a, C::Point>,
    rho: f64,
    alpha: f64,
    x: Vec<C::Point>,
    v: Vec<C::Point>,
    heard: Vec<C::Point>,
}

impl<C: Coupling> Nodes<C::Point> for Agents<'_, C> {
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

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.v, &mut self.heard])
    }
}
