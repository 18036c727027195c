//! The names of the algorithms and of their parameters.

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

named_enum! {
    /// A parameter of one or more algorithms.
    #[derive(PartialOrd, Ord)]
    pub enum Parameter ("the parameter") {
        /// The penalty ρ of ADMM and PDMM.
        Rho = "rho",
        /// The relaxation γ of ADMM1 and ADMM3.
        Gamma = "gamma",
        /// GD's step, PDMM's averaging weight, or ADMM2's dual step.
        Alpha = "alpha",
        /// The strong convexity that MSDA1 and MSDA2 assume.
        Mu = "mu",
        /// The smoothness that MSDA1 and MSDA2 assume.
        Beta = "beta",
        /// The primal step η of MSDA3 and xFILTER.
        Eta = "eta",
        /// MSDA3's dual step, as a multiple of the largest safe one.
        Theta = "theta",
        /// xFILTER's weight on disagreement.
        S = "s",
        /// The rounds Q of xFILTER's filter.
        Q = "q",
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
}
