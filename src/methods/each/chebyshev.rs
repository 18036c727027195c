//! Chebyshev acceleration: the heavy-ball step with α = 2wₜ/(low + high) and β = wₜ − 1 in round t.
//! With r = (high − low)/(high + low), w₁ = 1, w₂ = 1/(1 − r²/2), and then wₜ₊₁ = 1/(1 − r²wₜ/4).

use super::heavy_ball::Momentum;
use crate::methods::{
    Choice, Form, Method, Modal, Model, Nodes, Parameter, Quadratic, Span, Started, Traits, Values, Weights, WorstCase,
};
use crate::support::error::Result;
use crate::theory::polynomials::{Decay, Interval};

pub(crate) struct Chebyshev(pub Weights);

impl Method<Quadratic> for Chebyshev {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Low, Parameter::High])
    }

    fn traits(&self) -> Traits {
        Traits::TUNED
    }

    fn choose(&self, model: &Model<Quadratic>, choice: &mut Choice) -> Result<()> {
        let Interval { low, high } = model.estimate_of(model.scales.span(self.0)?);
        choice.pick(Parameter::Low, low, Span::Log(low / 10.0, high));
        choice.pick(Parameter::High, high, Span::Linear(high, 2.0 * high));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, values: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        let (low, high) = (values[&Parameter::Low], values[&Parameter::High]);
        let (base_step, ratio) = (2.0 / (low + high), (high - low) / (high + low));
        let nodes = Momentum::new(model, self.0, [base_step, 0.0], start)?;
        Ok(Box::new(Accelerated { nodes, base_step, ratio, weight: 2.0 }))
    }

    fn weighs_by_degree(&self, _: &Model<Quadratic>) -> bool {
        self.0 == Weights::Walk
    }

    fn top_margin(&self, model: &Model<Quadratic>) -> Result<Option<f64>> {
        Ok(Some(model.scales.span(self.0)?.top_margin()))
    }

    /// The step tends to that of the heavy-ball method, which therefore has the same rate.
    fn modal<'a>(&self, model: &'a Model<Quadratic>, values: &Values) -> Result<Option<Modal<'a>>> {
        let (spectra, pencil) = model.scales.matrix(self.0)?;
        let told = Interval { low: values[&Parameter::Low], high: values[&Parameter::High] };
        Ok(Some(Modal {
            distortion: None,
            ..Modal::new(spectra, pencil, move |mode| Decay::heavy_ball(told, mode.gap))
        }))
    }

    fn closed_form(&self, model: &Model<Quadratic>) -> Result<Option<WorstCase>> {
        let truth = model.scales.span(self.0)?;
        // |pₜ| is the same at both ends of the estimated interval, and greater below it.
        let estimate = model.estimate_of(truth);
        let decays = vec![Decay::chebyshev(estimate, truth.low.min(estimate.low))];
        Ok(Some(WorstCase { gap: truth.accelerated_gap(), decays, exact: true }))
    }
}

struct Accelerated<'a> {
    nodes: Momentum<'a>,
    base_step: f64,
    /// r.
    ratio: f64,
    /// wₜ. It starts at 2, so that the one recurrence gives w₂ too.
    weight: f64,
}

impl Nodes<f64> for Accelerated<'_> {
    fn step(&mut self) {
        self.nodes.step();
        self.weight = (1.0 - self.ratio * self.ratio * self.weight / 4.0).recip();
        (self.nodes.step, self.nodes.momentum) = (self.weight * self.base_step, self.weight - 1.0);
    }

    fn estimates(&self) -> &[f64] {
        self.nodes.estimates()
    }
}
