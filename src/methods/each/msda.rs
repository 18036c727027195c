//! Nesterov's method on the dual: X = ∇f*(P), Y⁺ = P − η·Gossip(X), and P⁺ = Y⁺ + ν(Y⁺ − Y).
//! An agent holds p and y. It sends x, which is also its estimate.

use crate::methods::choice::{Choice, Parameter, Span, Values};
use crate::methods::coupling::Coupling;
use crate::methods::description::{Form, Method, Nodes, Started};
use crate::methods::gossip::{ChebyshevGossip, Gossip};
use crate::methods::model::{Model, Problem};
use crate::support::error::Result;
use crate::support::message::{Message, OptionName, message};

/// The gossip in each step.
#[derive(Clone, Copy)]
pub(crate) enum Msda {
    /// One round, in MSDA1.
    Plain,
    /// K rounds of Chebyshev's iteration, in MSDA2.
    Chebyshev,
}

impl<C: Coupling> Method<C> for Msda {
    fn parameters(&self) -> &'static [Parameter] {
        &[Parameter::Mu, Parameter::Beta]
    }

    fn form(&self) -> Form {
        Form::Consensus
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let mu = choice.pick(Parameter::Mu, model.mu(), Span::Linear(0.5 * model.mu(), 1.3 * model.mu()));
        choice.pick(Parameter::Beta, model.beta(), Span::Log(mu, model.beta()));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, _: &[C::Point]) -> Result<Started<'a, C>> {
        Ok(match self {
            Self::Plain => {
                let (line, mut gossip) = (model.scales.line()?, Gossip::new(model.graph));
                let mixing =
                    Mixing { rounds: 1, safe_step: line.high.recip(), root_gap: (line.low / line.high).sqrt() };
                Box::new(DualAscent::new(model, values, mixing, move |copies, out| gossip.laplacian(copies, out)))
            }
            Self::Chebyshev => {
                let mut gossip = ChebyshevGossip::new(model)?;
                let root_gap = (1.0 - gossip.contraction) / (1.0 + gossip.contraction);
                let mixing = Mixing { rounds: gossip.rounds, safe_step: gossip.safe_step(), root_gap };
                Box::new(DualAscent::new(model, values, mixing, move |copies, out| gossip.apply(copies, out)))
            }
        })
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

/// What the ascent needs to know of its gossip matrix.
struct Mixing {
    rounds: u64,
    /// The reciprocal of its largest eigenvalue.
    safe_step: f64,
    /// The square root of its least nonzero eigenvalue over its largest.
    root_gap: f64,
}

struct DualAscent<'a, C: Coupling, G> {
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
    fn new(model: &'a Model<C>, values: &Values, mixing: Mixing, gossip: G) -> Self {
        let (mu, beta) = (values[&Parameter::Mu], values[&Parameter::Beta]);
        let root_condition = (beta / mu).sqrt();
        let momentum = (root_condition - mixing.root_gap) / (root_condition + mixing.root_gap);
        let [mut x, p, y, mixed] = std::array::from_fn(|_| model.zero_copies());
        model.dual_minimisers(&p, &mut x);
        Self { model, gossip, rounds: mixing.rounds, step: mu * mixing.safe_step, momentum, x, p, y, mixed }
    }
}

impl<C: Coupling, G: FnMut(&[C::Point], &mut [C::Point])> Nodes<C::Point> for DualAscent<'_, C, G> {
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
        self.model.dual_minimisers(&self.p, &mut self.x);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.x, &mut self.p, &mut self.y])
    }
}
