//! One method at one choice of parameters.

use crate::linalg::vector::{dot, sum_by};
use crate::methods::{Algorithm, Method, Model, Parameter, Quadratic, Started, Values};
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{Random, seeded};

#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub algorithm: Algorithm,
    /// Its values must be 0, so that a step is linear.
    pub model: &'a Model<'a, Quadratic>,
    pub values: &'a Values,
}

impl<'a> Candidate<'a> {
    pub(crate) fn method(self) -> &'static dyn Method<Quadratic> {
        self.algorithm.method()
    }

    pub(crate) fn start(self, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        self.method().start(self.model, self.values, start)
    }

    pub(super) fn progress(self) -> &'a Progress {
        &self.model.scales.spectra.progress
    }

    pub(super) fn random(self) -> Random {
        seeded(self.model.scales.spectra.seed)
    }

    /// The weight of each node in the mean that it finds.
    pub(super) fn mean_weights(self) -> &'a [f64] {
        if self.method().weighs_by_degree(self.model) { self.model.graph.degrees() } else { &self.model.costs }
    }

    /// The weight of a node in the norm of the error. A method that weighs by degree is measured so too.
    pub(super) fn norm_weight(self, node: usize) -> f64 {
        let by_degree = self.model.epsilon == 0.0 && self.method().weighs_by_degree(self.model);
        if by_degree { self.model.graph.degrees()[node] } else { 1.0 }
    }

    /// `values`, shifted so that the answer is 0.
    pub(super) fn centred(self, mut values: Vec<f64>) -> Vec<f64> {
        let weights = self.mean_weights();
        let mean = dot(weights, &values) / sum_by(weights.len(), |node| weights[node]);
        values.iter_mut().for_each(|value| *value -= mean);
        values
    }

    /// Asks `question` of the iteration on a perfect network. The mean of `node-admm` over the losses is that iteration,
    /// with its relaxation times the share of messages that arrive.
    pub(super) fn without_loss<T>(self, question: impl FnOnce(Candidate) -> T) -> T {
        let (model, mut values) = (self.model.with_loss(Default::default()), self.values.clone());
        values.entry(Parameter::Relaxation).and_modify(|relaxation| *relaxation *= 1.0 - self.model.loss.share);
        question(Candidate { model: &model, values: &values, ..self })
    }
}
