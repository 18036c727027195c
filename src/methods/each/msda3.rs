//! The primal-dual method with Chebyshev gossip: Y⁺ = Y − σ·Cheb(2X − X_old), and x⁺ = prox(x + ηy⁺).
//! An agent holds x, its last x and y. It sends 2x − x_old, and reads out x or its average over agents and time.

use crate::methods::{
    ChebyshevGossip, Choice, Coupling, Form, Method, Model, Nodes, Parameter, Span, Started, Values, mean_of_copies,
};
use crate::support::error::Result;

pub(crate) struct Msda3;

impl<C: Coupling> Method<C> for Msda3 {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Consensus, &[Parameter::Eta, Parameter::Theta])
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let default = model.balanced_penalty()?.recip();
        choice.pick(Parameter::Eta, default, Span::Log(0.1 * default, 100.0 * default));
        choice.pick(Parameter::Theta, 1.0, Span::Linear(0.5, 1.3));
        model.scales.line().map(drop)
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let (gossip, eta) = (ChebyshevGossip::new(model, true)?, values[&Parameter::Eta]);
        let sigma = values[&Parameter::Theta] * gossip.safe_step / eta;
        let (x, old, y, mixed) = (model.copies(start), model.copies(start), model.zero_copies(), model.zero_copies());
        let average = model.time_average.then(|| start.to_vec());
        Ok(Box::new(Agents { model, gossip, eta, sigma, x, old, y, mixed, steps: 0.0, average }))
    }
}

struct Agents<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: ChebyshevGossip<'a, C::Point>,
    eta: f64,
    sigma: f64,
    x: Vec<C::Point>,
    old: Vec<C::Point>,
    y: Vec<C::Point>,
    mixed: Vec<C::Point>,
    steps: f64,
    /// The average over agents and steps, if that is the estimate.
    average: Option<Vec<C::Point>>,
}

impl<C: Coupling> Nodes<C::Point> for Agents<'_, C> {
    fn rounds_per_step(&self) -> u64 {
        self.gossip.rounds
    }

    fn step(&mut self) {
        let Self { eta, sigma, .. } = *self;
        self.old.iter_mut().zip(&self.x).for_each(|(old, &x)| *old = x * 2.0 - *old);
        self.gossip.apply(&self.old, &mut self.mixed);
        self.old.copy_from_slice(&self.x);
        for ((x, y), &mixed) in self.x.iter_mut().zip(&mut self.y).zip(&self.mixed) {
            *y -= mixed * sigma;
            *x += *y * eta;
        }
        self.model.prox(&mut self.x, |_| eta.recip());
        if let Some(average) = &mut self.average {
            self.steps += 1.0;
            let (latest, share) = (&mut self.mixed[..average.len()], self.steps.recip());
            mean_of_copies(&self.x, latest);
            average.iter_mut().zip(latest).for_each(|(average, latest)| *average += (*latest - *average) * share);
        }
    }

    fn estimates(&self) -> &[C::Point] {
        self.average.as_ref().unwrap_or(&self.x)
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        self.average.is_none().then(|| vec![&mut self.x[..], &mut self.old, &mut self.y])
    }
}
