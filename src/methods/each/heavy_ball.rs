//! The heavy-ball method. A node holds x and its last x, sends x, and takes the step x⁺ = x − αMx + β(x − last x).
//! It starts from rest.

use crate::methods::{
    Choice, Form, Links, Method, Modal, Model, Nodes, Parameter, Quadratic, Span, Started, Traits, Values, Weights,
    WorstCase,
};
use crate::support::error::Result;
use crate::theory::polynomials::Decay;

pub(crate) struct HeavyBall(pub Weights);

impl Method<Quadratic> for HeavyBall {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Alpha, Parameter::Beta])
    }

    fn traits(&self) -> Traits {
        Traits::TUNED
    }

    fn choose(&self, model: &Model<Quadratic>, choice: &mut Choice) -> Result<()> {
        let (step, momentum) = model.estimate_of(model.scales.span(self.0)?).heavy_ball();
        choice.pick(Parameter::Alpha, step, Span::Linear(0.1 * step, step));
        choice.pick(Parameter::Beta, momentum, Span::Linear(0.0, 1.0));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, values: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        Ok(Box::new(Momentum::new(model, self.0, [values[&Parameter::Alpha], values[&Parameter::Beta]], start)?))
    }

    fn weighs_by_degree(&self, _: &Model<Quadratic>) -> bool {
        self.0 == Weights::Walk
    }

    fn top_margin(&self, model: &Model<Quadratic>) -> Result<Option<f64>> {
        Ok(Some(model.scales.span(self.0)?.top_margin()))
    }

    fn modal<'a>(&self, model: &'a Model<Quadratic>, values: &Values) -> Result<Option<Modal<'a>>> {
        let ((spectra, pencil), step, momentum) =
            (model.scales.matrix(self.0)?, values[&Parameter::Alpha], values[&Parameter::Beta]);
        Ok(Some(Modal::new(spectra, pencil, move |mode| Decay::momentum(step, momentum, mode.gap))))
    }

    fn closed_form(&self, model: &Model<Quadratic>) -> Result<Option<WorstCase>> {
        let truth = model.scales.span(self.0)?;
        // The error is largest at an end of the spectrum.
        let decays = [truth.low, truth.high].map(|mu| Decay::heavy_ball(model.estimate_of(truth), mu)).to_vec();
        Ok(Some(WorstCase { gap: truth.accelerated_gap(), decays, exact: true }))
    }
}

pub(super) struct Momentum<'a> {
    links: Links<'a>,
    pub step: f64,
    pub momentum: f64,
    x: Vec<f64>,
    last: Vec<f64>,
}

impl<'a> Momentum<'a> {
    pub(super) fn new(
        model: &Model<'a, Quadratic>,
        weights: Weights,
        [step, momentum]: [f64; 2],
        x: &[f64],
    ) -> Result<Self> {
        Ok(Self { links: Links::new(model, weights)?, step, momentum, x: x.to_vec(), last: x.to_vec() })
    }
}

impl Nodes<f64> for Momentum<'_> {
    fn step(&mut self) {
        self.links.send(&self.x);
        for ((x, last), disagreement) in self.x.iter_mut().zip(&mut self.last).zip(&self.links.disagreement) {
            (*x, *last) = (*x - self.step * disagreement + self.momentum * (*x - *last), *x);
        }
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![&mut self.x, &mut self.last])
    }
}
