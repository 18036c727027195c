//! The defaults and search ranges that several algorithms share.

use crate::linalg::vector::largest;
use crate::simulation::algorithm::Parameter;
use crate::simulation::choice::{Choice, Span};
use crate::simulation::coupling::Coupling;
use crate::simulation::gossip::agent_degrees;
use crate::simulation::model::Model;

/// The sensor problem's default ρ is much larger than the best one, so the search for it covers smaller values.
pub(super) fn pick_rho(model: &Model<impl Coupling>, choice: &mut Choice, default: f64) -> f64 {
    choice.pick(
        Parameter::Rho,
        default,
        Span::Log(default * if model.is_sensors() { 3e-4 } else { 1e-2 }, default * 10.0),
    )
}

pub(super) fn pick_gamma(choice: &mut Choice, default: f64) -> f64 {
    choice.pick(Parameter::Gamma, default, Span::Linear(1.0, 2.0))
}

/// The default ρ of the consensus form. An agent's whole penalty is ρ times its degree.
pub(super) fn link_penalty(model: &Model<impl Coupling>) -> f64 {
    let least = agent_degrees(model.graph).fold(f64::INFINITY, f64::min);
    model.stiffness() / if model.is_sensors() { least } else { (least * largest(agent_degrees(model.graph))).sqrt() }
}
