//! The nine algorithms. All are synchronous, and none allocates once it has started.

mod admm1;
mod admm2;
mod admm3;
mod defaults;
mod dual_ascent;
mod gd;
pub(super) mod method;
mod msda1;
mod msda2;
mod msda3;
mod pdmm;
mod ratio;
#[cfg(test)]
mod tests;
mod xfilter;

use self::method::Method;
use super::algorithm::Algorithm;
use super::choice::Choice;
use super::coupling::Coupling;
use super::model::Model;

impl Algorithm {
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
            Self::Admm3 if model.options.plain_mean => Box::new(ratio::Ratio::new(model, choice)),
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
