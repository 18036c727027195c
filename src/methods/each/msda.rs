//! Nesterov's method on the dual: X = ∇f*(P), Y⁺ = P − η·Gossip(X), and P⁺ = Y⁺ + ν(Y⁺ − Y).
//! An agent holds p and y. It sends x, which is also its estimate.

use crate::methods::{
    ChebyshevGossip, Choice, Coupling, Form, Method, Model, Nodes, Parameter, Problem, Span, Started, Values,
};
use crate::support::error::Result;
use crate::support::message::{Message, OptionName, message};

/// The gossip in each step.
pub(crate) enum Msda {
    /// One round, in MSDA1.
    Plain,
    /// K rounds of Chebyshev's iteration, in MSDA2.
    Chebyshev,
}

impl<C: Coupling> Method<C> for Msda {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Mu, Parameter::Beta])
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let mu = choice.pick(Parameter::Mu, model.mu(), Span::Linear(0.5 * model.mu(), 1.3 * model.mu()));
        choice.pick(Parameter::Beta, model.beta(), Span::Log(mu, model.beta()));
        model.scales.line().map(drop)
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, _: &[C::Point]) -> Result<Started<'a, C>> {
        let gossip = ChebyshevGossip::new(model, matches!(self, Self::Chebyshev))?;
        let (mu, beta) = (values[&Parameter::Mu], values[&Parameter::Beta]);
        let (step, root_condition) = (mu * gossip.safe_step, (beta / mu).sqrt());
        let momentum = (root_condition - gossip.root_gap) / (root_condition + gossip.root_gap);
        let [mut x, p, y, mixed] = std::array::from_fn(|_| model.zero_copies());
        model.dual_minimisers(&p, &mut x);
        Ok(Box::new(DualAscent { model, gossip, step, momentum, x, p, y, mixed }))
    }

    fn obstacle(&self, model: &Model<C>) -> Option<Message> {
        match model.problem {
            Problem::Sensors => {
                Some("the sensor problem is not convex, so dual ascent never brings the agents to agree".into())
            }
            Problem::Canonical => {
                Some(message!["needs a strongly convex problem; use ", OptionName::Problem.to(Problem::Regularised)])
            }
            Problem::Regularised => None,
        }
    }
}

struct DualAscent<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: ChebyshevGossip<'a, C::Point>,
    step: f64,
    momentum: f64,
    x: Vec<C::Point>,
    p: Vec<C::Point>,
    y: Vec<C::Point>,
    mixed: Vec<C::Point>,
}

impl<C: Coupling> Nodes<C::Point> for DualAscent<'_, C> {
    fn rounds_per_step(&self) -> u64 {
        self.gossip.rounds
    }

    fn step(&mut self) {
        let Self { step, momentum, .. } = *self;
        self.gossip.apply(&self.x, &mut self.mixed);
        for ((p, y), &mixed) in self.p.iter_mut().zip(&mut self.y).zip(&self.mixed) {
            let next = *p - mixed * step;
            (*p, *y) = (next + (next - *y) * momentum, next);
        }
        self.resume();
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.p, &mut self.y])
    }

    fn resume(&mut self) {
        self.model.dual_minimisers(&self.p, &mut self.x);
    }
}
