//! Accelerated dual ascent with one round of gossip in each step.

use super::dual_ascent::{DualAscent, Mixing};
use super::method::Method;
use crate::simulation::choice::Choice;
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::Gossip;
use crate::simulation::model::Model;

pub(super) fn start<'a, C: Coupling>(model: &'a Model<C>, choice: &mut Choice) -> impl Method<C::Point> + use<'a, C> {
    let (line, mut gossip) = (model.scales.line(), Gossip::new(model.graph));
    let mixing = Mixing { rounds: 1, safe_step: line.high.recip(), root_gap: line.ratio().sqrt() };
    DualAscent::new(model, choice, mixing, move |copies, out| gossip.laplacian(copies, out))
}
