//! The primal-dual method with Chebyshev gossip: Y⁺ = Y − σ·Cheb(2X − X_old), and x⁺ = prox(x + ηy⁺).

use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Chebyshev;
use crate::simulation::model::Model;
use crate::simulation::point::mean_of_copies;

pub(super) struct Msda3<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    gossip: Chebyshev<'a, C::Point>,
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

impl<'a, C: Coupling> Msda3<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let default = model.stiffness().recip();
        let eta = choice.pick(Parameter::Eta, default, Span::Log(0.1 * default, 100.0 * default));
        let theta = choice.pick(Parameter::Theta, 1.0, Span::Linear(0.5, 1.3));
        let gossip = Chebyshev::new(model);
        let sigma = theta * gossip.safe_step() / eta;
        let (x, old, y, mixed) = (model.start_copies(), model.start_copies(), model.zero_copies(), model.zero_copies());
        let average = model.options.time_average.then(|| model.start.clone());
        Self { model, gossip, eta, sigma, x, old, y, mixed, steps: 0.0, average }
    }
}

impl<C: Coupling> Method<C::Point> for Msda3<'_, C> {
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
}
