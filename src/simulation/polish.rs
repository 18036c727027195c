//! Finds the minimum of a smooth f that lies downhill from a point, apart from the algorithms that are measured
//! against it. This is Nesterov's method, restarted whenever its momentum points uphill.

use crate::methods::point::squared_distance;
use crate::methods::{Coupling, Model, Nodes};

/// The share of f that the rounding of its sum can reach.
pub(super) const ROUNDING: f64 = 32.0 * f64::EPSILON;

pub(super) struct Downhill<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    z: Vec<C::Point>,
    /// f(z), which never rises by more than rounding.
    height: f64,
    /// z, carried on by the momentum.
    ahead: Vec<C::Point>,
    next: Vec<C::Point>,
    step: f64,
    /// The steps since the last restart.
    age: f64,
}

impl<'a, C: Coupling> Downhill<'a, C> {
    pub(super) fn new(model: &'a Model<C>, z: Vec<C::Point>) -> Self {
        let steepest = 2.0 * model.graph.degree_range().1 * model.coupling.curvature(model.graph, &z);
        let step = (steepest + model.epsilon).recip();
        Self { model, height: model.objective(&z), ahead: z.clone(), next: z.clone(), z, step, age: 0.0 }
    }
}

impl<C: Coupling> Nodes<C::Point> for Downhill<'_, C> {
    fn step(&mut self) {
        let Self { model, z, ahead, next, .. } = self;
        model.descend(ahead, self.step, next);
        let height = model.objective(next);
        if height.is_nan() || height > self.height * (1.0 + ROUNDING) {
            if self.age == 0.0 {
                self.step /= 2.0;
            }
            self.age = 0.0;
            return ahead.copy_from_slice(z);
        }
        // The angle at `next` is obtuse if the gradient step went against the move from z.
        let has_overshot = squared_distance(ahead, z) > squared_distance(ahead, next) + squared_distance(next, z);
        (self.height, self.age) = (height, if has_overshot { 0.0 } else { self.age + 1.0 });
        let momentum = self.age / (self.age + 3.0);
        ahead.iter_mut().zip(&*next).zip(&*z).for_each(|((ahead, &next), &z)| *ahead = next + (next - z) * momentum);
        std::mem::swap(z, next);
    }

    fn estimates(&self) -> &[C::Point] {
        &self.z
    }
}
