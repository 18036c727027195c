//! The plain mean by ADMM3, as the ratio of two runs: one on cᵢ/dᵢ and one on 1/dᵢ.
//!
//! Adding a constant to all values adds it to every estimate and changes no error. One run on a rescaled start
//! would turn such an offset into starting error.

use super::admm3::Admm3;
use super::method::Method;
use crate::simulation::choice::Choice;
use crate::simulation::coupling::Coupling;
use crate::simulation::model::Model;
use crate::simulation::point::Point;
use crate::simulation::trace::DIVERGENCE;

pub(super) struct Ratio<'a, C: Coupling> {
    numerator: Admm3<'a, C>,
    denominator: Admm3<'a, C>,
    /// The size past which the denominator has diverged. The ratio cannot show that, since both runs grow alike.
    ceiling: f64,
    estimates: Vec<C::Point>,
}

impl<'a, C: Coupling> Ratio<'a, C> {
    pub(super) fn new(model: &'a Model<C>, choice: &mut Choice) -> Self {
        let shares = || model.graph.degrees().iter().map(|degree| degree.recip());
        let scaled: Vec<C::Point> = model.start.iter().zip(shares()).map(|(&value, share)| value * share).collect();
        let numerator = Admm3::new(model, choice, &scaled);
        let denominator = numerator.restarted_at(shares().map(C::Point::from_first).collect());
        let ceiling = DIVERGENCE / model.graph.degree_range().0;
        Self { numerator, denominator, ceiling, estimates: model.start.clone() }
    }
}

impl<C: Coupling> Method<C::Point> for Ratio<'_, C> {
    fn step(&mut self) {
        self.numerator.step();
        self.denominator.step();
        let pairs = self.numerator.estimates().iter().zip(self.denominator.estimates());
        for (estimate, (&numerator, denominator)) in self.estimates.iter_mut().zip(pairs) {
            match denominator.first() {
                divisor if divisor.abs() > self.ceiling => *estimate = C::Point::from_first(f64::INFINITY),
                divisor if divisor > 0.0 => *estimate = numerator * divisor.recip(),
                // ADMM overshoots, so an early denominator can be 0 or negative. The node then keeps its estimate.
                _ => {}
            }
        }
    }

    fn estimates(&self) -> &[C::Point] {
        &self.estimates
    }

    fn predicted_rate(&self) -> Option<f64> {
        self.numerator.predicted_rate()
    }
}
