//! Nesterov's method on the dual, which MSDA1 and MSDA2 share:
//! X = ∇f*(P), Y⁺ = P − η·Gossip(X), and P⁺ = Y⁺ + ν(Y⁺ − Y).

use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::model::Model;

/// What the ascent needs to know of its gossip matrix.
pub(super) struct Mixing {
    pub rounds: u64,
    /// The reciprocal of its largest eigenvalue.
    pub safe_step: f64,
    /// The square root of its least nonzero eigenvalue over its largest.
    pub root_gap: f64,
}

pub(super) struct DualAscent<'a, C: Coupling, G> {
    model: &'a Model<'a, C>,
    gossip: G,
    rounds: u64,
    step: f64,
    momentum: f64,
    x: Vec<C::Point>,
    p: Vec<C::Point>,
    y: Vec<C::Point>,
    mixed: Vec<C::Point>,
}

impl<'a, C: Coupling, G: FnMut(&[C::Point], &mut [C::Point])> DualAscent<'a, C, G> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice, mixing: Mixing, gossip: G) -> Self {
        let mu = choice.pick(Parameter::Mu, model.mu(), Span::Linear(0.5 * model.mu(), 1.3 * model.mu()));
        let beta = choice.pick(Parameter::Beta, model.beta(), Span::Log(mu, model.beta()));
        let root_condition = (beta / mu).sqrt();
        let momentum = (root_condition - mixing.root_gap) / (root_condition + mixing.root_gap);
        let [mut x, p, y, mixed] = std::array::from_fn(|_| model.zero_copies());
        model.conjugate_gradient(&p, &mut x);
        Self { model, gossip, rounds: mixing.rounds, step: mu * mixing.safe_step, momentum, x, p, y, mixed }
    }
}

impl<C: Coupling, G: FnMut(&[C::Point], &mut [C::Point])> Method<C::Point> for DualAscent<'_, C, G> {
    fn rounds_per_step(&self) -> u64 {
        self.rounds
    }

    fn step(&mut self) {
        let Self { step, momentum, .. } = *self;
        (self.gossip)(&self.x, &mut self.mixed);
        for ((p, y), &mixed) in self.p.iter_mut().zip(&mut self.y).zip(&self.mixed) {
            let next = *p - mixed * step;
            (*p, *y) = (next + (next - *y) * momentum, next);
        }
        self.model.conjugate_gradient(&self.p, &mut self.x);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }
}
