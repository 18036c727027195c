//! Metropolis weights, which need no knowledge of the spectrum. A node holds x, sends it, and takes the step
//! x⁺ = x − Mx. That is the heavy-ball step with α = 1 and β = 0.

use super::heavy_ball::Momentum;
use crate::methods::{
    Choice, Form, Method, Modal, Model, Parameter, Quadratic, Started, Traits, Values, Weights, WorstCase,
};
use crate::support::error::Result;
use crate::theory::polynomials::{Decay, Interval};

pub(crate) struct Metropolis;

impl Method<Quadratic> for Metropolis {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[])
    }

    fn traits(&self) -> Traits {
        Traits::TUNED
    }

    fn choose(&self, _: &Model<Quadratic>, _: &mut Choice) -> Result<()> {
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, _: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        Ok(Box::new(Momentum::new(model, Weights::Metropolis, [1.0, 0.0], start)?))
    }

    fn modal<'a>(&self, model: &'a Model<Quadratic>, _: &Values) -> Result<Option<Modal<'a>>> {
        let (spectra, pencil) = model.scales.matrix(Weights::Metropolis)?;
        Ok(Some(Modal::new(spectra, pencil, |mode| Decay::constant_step(1.0, mode.gap))))
    }

    fn closed_form(&self, model: &Model<Quadratic>) -> Result<Option<WorstCase>> {
        let Interval { low, high } = model.scales.span(Weights::Metropolis)?;
        // On a complete graph every weight is 1/n, so one round gives the mean.
        let [low, high] = if model.graph.is_complete() { [1.0; 2] } else { [low, high] };
        let decays = vec![Decay::constant_step(1.0, low), Decay::constant_step(1.0, high)];
        Ok(Some(WorstCase { gap: low.min(2.0 - high).min(1.0), decays, exact: true }))
    }
}
