//! The nine algorithms. All are synchronous, and none allocates once it has started.

mod admm1;
mod admm2;
mod admm3;
mod dual_ascent;
mod gd;
mod msda1;
mod msda2;
mod msda3;
mod pdmm;
#[cfg(test)]
mod tests;
mod xfilter;

use super::Parameter;
use super::choice::{Choice, Span};
use super::coupling::Coupling;
use super::gossip::agent_degrees;
use super::model::Model;
use crate::linalg::vector::largest;
use crate::support::named::named_enum;

named_enum! {
    /// A distributed algorithm.
    pub enum Algorithm ("the algorithm") {
        /// Gradient descent.
        Gd = "gd",
        /// Accelerated dual ascent (Scaman et al., 2017).
        Msda1 = "msda1",
        /// The same, with Chebyshev gossip.
        Msda2 = "msda2",
        /// The primal-dual method of Scaman et al. (2018), with exact proximal steps.
        Msda3 = "msda3",
        /// The primal-dual method of multipliers.
        Pdmm = "pdmm",
        /// Consensus ADMM with a variable for each link between agents.
        Admm1 = "admm1",
        /// Consensus ADMM with no such variables.
        Admm2 = "admm2",
        /// The paper's ADMM, whose iteration matrix is T_A.
        Admm3 = "admm3",
        /// xFILTER (Sun and Hong, 2019).
        Xfilter = "xfilter",
    }
}

/// An algorithm under way.
pub(super) trait Method<P> {
    /// The exchanges between neighbours that one step takes.
    fn rounds_per_step(&self) -> u64 {
        1
    }

    fn step(&mut self);

    /// One estimate of z, or each agent's, end to end.
    fn estimates(&self) -> &[P];

    /// The rate that theory gives for these parameters.
    fn predicted_rate(&self) -> Option<f64> {
        None
    }
}

impl Algorithm {
    /// The parameters that it has.
    pub(super) fn parameters(self) -> &'static [Parameter] {
        use Parameter::{Alpha, Beta, Eta, Gamma, Mu, Q, Rho, S, Theta};
        match self {
            Self::Gd => &[Alpha],
            Self::Msda1 | Self::Msda2 => &[Mu, Beta],
            Self::Msda3 => &[Eta, Theta],
            Self::Pdmm | Self::Admm2 => &[Rho, Alpha],
            Self::Admm1 | Self::Admm3 => &[Rho, Gamma],
            Self::Xfilter => &[Eta, S, Q],
        }
    }

    /// The name as the paper prints it.
    pub(crate) fn title(self) -> String {
        if self == Self::Xfilter { "xFILTER".to_owned() } else { self.name().to_uppercase() }
    }

    pub(super) fn is_consensus_form(self) -> bool {
        !matches!(self, Self::Gd | Self::Admm3)
    }

    pub(super) fn start<'a, C: Coupling>(
        self,
        model: &'a Model<C>,
        choice: &mut Choice,
    ) -> Box<dyn Method<C::Point> + 'a> {
        match self {
            Self::Gd => Box::new(gd::Gd::new(model, choice)),
            Self::Msda1 => Box::new(msda1::start(model, choice)),
            Self::Msda2 => Box::new(msda2::start(model, choice)),
            Self::Msda3 => Box::new(msda3::Msda3::new(model, choice)),
            Self::Pdmm => Box::new(pdmm::Pdmm::new(model, choice)),
            Self::Admm1 => Box::new(admm1::Admm1::new(model, choice)),
            Self::Admm2 => Box::new(admm2::Admm2::new(model, choice)),
            Self::Admm3 => Box::new(admm3::Admm3::new(model, choice, &model.start)),
            Self::Xfilter => Box::new(xfilter::Xfilter::new(model, choice)),
        }
    }
}

/// ADMM3 at its default parameters, from `start`.
pub(super) fn default_admm3<'a, C: Coupling>(
    model: &'a Model<C>,
    start: &[C::Point],
) -> impl Method<C::Point> + use<'a, C> {
    admm3::Admm3::new(model, &mut Choice::new(Algorithm::Admm3, &[], &[]), start)
}

/// The sensor problem's default is far on the safe side, so its search reaches further down.
fn pick_rho(model: &Model<impl Coupling>, choice: &mut Choice, default: f64) -> f64 {
    choice.pick(
        Parameter::Rho,
        default,
        Span::Log(default * if model.is_sensors() { 3e-4 } else { 1e-2 }, default * 10.0),
    )
}

fn pick_gamma(choice: &mut Choice, default: f64) -> f64 {
    choice.pick(Parameter::Gamma, default, Span::Linear(1.0, 2.0))
}

/// The default ρ of the consensus form. An agent's whole penalty is ρ times its degree.
fn link_penalty(model: &Model<impl Coupling>) -> f64 {
    let least = agent_degrees(model.graph).fold(f64::INFINITY, f64::min);
    model.stiffness() / if model.is_sensors() { least } else { (least * largest(agent_degrees(model.graph))).sqrt() }
}
