//! Gradient descent, also called best-constant weights. A node holds its z, sends it to its neighbours, and takes the
//! step z⁺ = z − α∇f(z).

use super::defaults::needs_gradient;
use crate::methods::{
    Choice, Coupling, Form, Mailboxes, Method, Modal, Model, Nodes, Parameter, Problem, Span, Started, Traits, Values,
    WorstCase,
};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::message::Message;
use crate::theory::polynomials::Decay;
use crate::tuning::optimum::gd_optimum;

pub(crate) struct Gd;

impl<C: Coupling> Method<C> for Gd {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Alpha])
    }

    fn traits(&self) -> Traits {
        Traits::TUNED
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let (laplacian, epsilon) = (model.scales.laplacian()?, model.epsilon);
        let stable_below = 2.0 / (laplacian.high + epsilon);
        let (default, longest) = match model.problem {
            Problem::Canonical => (best_step(model)?, stable_below),
            Problem::Regularised => (2.0 / (laplacian.high + epsilon + epsilon), stable_below),
            Problem::Sensors => {
                let unit = (model.coupling.curvature(model.graph, &model.start) * laplacian.high + epsilon).recip();
                (1.5 * unit, 4.0 * unit)
            }
        };
        choice.pick(Parameter::Alpha, default, Span::Linear(0.01 * longest, longest));
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let mailboxes = model.loss.mailboxes(2 * model.graph.edge_count());
        Ok(Box::new(Descent {
            model,
            mailboxes,
            alpha: values[&Parameter::Alpha],
            z: start.to_vec(),
            next: start.to_vec(),
        }))
    }

    fn obstacle(&self, model: &Model<C>) -> Option<Message> {
        needs_gradient(model)
    }

    fn top_margin(&self, model: &Model<C>) -> Result<Option<f64>> {
        Ok(Some(model.scales.laplacian()?.top_margin()))
    }

    fn modal<'a>(&self, model: &'a Model<C>, values: &Values) -> Result<Option<Modal<'a>>> {
        let (step, epsilon) = (values[&Parameter::Alpha], model.epsilon);
        let modal = Modal::new(model.scales.spectra, Pencil::Laplacian, move |mode| {
            Decay::constant_step(step, mode.gap + epsilon)
        });
        Ok(Some(Modal {
            starts_with_offset: true,
            constant: (epsilon > 0.0).then(|| Decay::constant_step(step, epsilon)),
            ..modal
        }))
    }

    fn closed_form(&self, model: &Model<C>) -> Result<Option<WorstCase>> {
        let (truth, step) = (model.scales.laplacian()?, best_step(model)?);
        // For the step 2/(low + high), |1 − step·high| = 1 − step·low. So the estimated `low` stands in for the top.
        let decays = [truth.low, model.estimate_of(truth).low].map(|mu| Decay::constant_step(step, mu)).to_vec();
        Ok(Some(WorstCase { gap: gd_optimum(model.scales.spectra)?.gap, decays, exact: true }))
    }
}

/// The step that `tune` gives on the canonical problem, or would give if the gap were as estimated.
fn best_step(model: &Model<impl Coupling>) -> Result<f64> {
    let truth = model.scales.laplacian()?;
    let estimate = model.estimate_of(truth);
    Ok(if estimate.low == truth.low { gd_optimum(model.scales.spectra)?.alpha } else { estimate.constant_step() })
}

struct Descent<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    mailboxes: Option<Mailboxes<C::Point>>,
    alpha: f64,
    z: Vec<C::Point>,
    next: Vec<C::Point>,
}

impl<C: Coupling> Nodes<C::Point> for Descent<'_, C> {
    fn step(&mut self) {
        let Self { model, alpha, ref mut z, ref mut next, .. } = *self;
        if let Some(mailboxes) = &mut self.mailboxes {
            model.descend_regulariser(z, alpha * model.epsilon, next);
            for (edge, (i, j)) in model.graph.edges().enumerate() {
                let step = alpha * model.graph.weight(edge);
                next[i] -= model.coupling.gradient(edge, z[i] - mailboxes.hear(2 * edge, z[j])) * step;
                next[j] += model.coupling.gradient(edge, mailboxes.hear(2 * edge + 1, z[i]) - z[j]) * step;
            }
        } else {
            model.descend(z, alpha, next);
        }
        std::mem::swap(z, next);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.z
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![&mut self.z])
    }
}
