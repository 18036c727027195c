//! The defaults, search ranges and obstacles that several methods share.

use crate::linalg::vector::largest;
use crate::methods::{Choice, Coupling, Model, Parameter, Span, agent_degrees};
use crate::support::error::Result;
use crate::support::message::Message;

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
pub(super) fn agent_penalty(model: &Model<impl Coupling>) -> Result<f64> {
    let least = agent_degrees(model.graph).fold(f64::INFINITY, f64::min);
    let degree = if model.is_sensors() { least } else { (least * largest(agent_degrees(model.graph))).sqrt() };
    Ok(model.balanced_penalty()? / degree)
}

pub(super) fn needs_gradient(model: &Model<impl Coupling>) -> Option<Message> {
    (!model.coupling.is_smooth()).then(|| "needs a gradient, which exists only for p = q = 2".into())
}
