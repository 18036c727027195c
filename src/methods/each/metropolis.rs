//! Metropolis weights, which need no knowledge of the spectrum. A node holds x, sends it, and takes the step x⁺ = x − Mx.

use crate::methods::choice::{Choice, Parameter, Values};
use crate::methods::coupling::Quadratic;
use crate::methods::description::{Method, Nodes, Started};
use crate::methods::gossip::Links;
use crate::methods::model::Model;
use crate::methods::scales::Weights;
use crate::methods::worst_case::WorstCase;
use crate::support::error::Result;
use crate::theory::polynomials::{Decay, Interval};

pub(crate) struct Metropolis;

impl Method<Quadratic> for Metropolis {
    fn parameters(&self) -> &'static [Parameter] {
        &[]
    }

    fn choose(&self, _: &Model<Quadratic>, _: &mut Choice) -> Result<()> {
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, _: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        Ok(Box::new(Averaging { links: Links::new(model.scales, Weights::Metropolis)?, x: start.to_vec() }))
    }

    fn closed_form(&self, model: &Model<Quadratic>) -> Result<Option<WorstCase>> {
        let Interval { low, high } = model.scales.span(Weights::Metropolis)?;
        // On a complete graph every weight is 1/n, so one round gives the mean.
        let [low, high] = if model.graph.is_complete() { [1.0; 2] } else { [low, high] };
        let decays = vec![Decay::constant_step(1.0, low), Decay::constant_step(1.0, high)];
        Ok(Some(WorstCase { gap: low.min(2.0 - high).min(1.0), decays, exact: true }))
    }
}

struct Averaging<'a> {
    links: Links<'a>,
    x: Vec<f64>,
}

impl Nodes<f64> for Averaging<'_> {
    fn step(&mut self) {
        self.links.send(&self.x);
        self.x.iter_mut().zip(&self.links.disagreement).for_each(|(x, disagreement)| *x -= disagreement);
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![&mut self.x])
    }
}
