//! Gradient descent: z⁺ = z − α∇f(z).

use super::method::Method;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::model::Model;

pub(super) struct Gd<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    alpha: f64,
    z: Vec<C::Point>,
    next: Vec<C::Point>,
}

impl<'a, C: Coupling> Gd<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let (laplacian, epsilon) = (model.scales.laplacian(), model.problem.epsilon);
        let (default, longest) = if model.is_sensors() {
            let unit = (model.coupling.curvature(model.graph, &model.start) * laplacian.high + epsilon).recip();
            (1.5 * unit, 4.0 * unit)
        } else {
            (2.0 / (laplacian.high + epsilon + slowest_curvature(model)), 2.0 / (laplacian.high + epsilon))
        };
        let alpha = choice.pick(Parameter::Alpha, default, Span::Linear(0.01 * longest, longest));
        Self { model, alpha, z: model.start.clone(), next: model.start.clone() }
    }
}

/// The least eigenvalue of L + εI among the modes that have to decay.
fn slowest_curvature(model: &Model<impl Coupling>) -> f64 {
    if model.problem.epsilon > 0.0 { model.problem.epsilon } else { model.scales.laplacian().low }
}

impl<C: Coupling> Method<C::Point> for Gd<'_, C> {
    fn step(&mut self) {
        self.model.descend(&self.z, self.alpha, &mut self.next);
        std::mem::swap(&mut self.z, &mut self.next);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.z
    }

    fn predicted_rate(&self) -> Option<f64> {
        let model = self.model;
        let ends = [slowest_curvature(model), model.scales.laplacian().high + model.problem.epsilon];
        let [slow, fast] = ends.map(|curvature| (1.0 - self.alpha * curvature).abs());
        (!model.is_sensors()).then_some(slow.max(fast))
    }
}
