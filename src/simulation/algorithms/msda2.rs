//! Accelerated dual ascent with Chebyshev gossip, K rounds in each step.

use super::dual_ascent::{DualAscent, Mixing};
use super::method::Method;
use crate::simulation::choice::Choice;
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Chebyshev;
use crate::simulation::model::Model;

pub(super) fn start<'a, C: Coupling>(model: &'a Model<C>, choice: &mut Choice) -> impl Method<C::Point> + use<'a, C> {
    let mut gossip = Chebyshev::new(model);
    let root_gap = (1.0 - gossip.contraction) / (1.0 + gossip.contraction);
    let mixing = Mixing { rounds: gossip.rounds, safe_step: gossip.safe_step(), root_gap };
    DualAscent::new(model, choice, mixing, move |copies, out| gossip.apply(copies, out))
}
