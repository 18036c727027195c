//! Every method, with its name and its description.

use std::any::Any;

use super::choice::Parameter;
use super::coupling::{Coupling, Quadratic};
use super::description::{Form, Method, Traits};
use super::each::*;
use super::scales::Weights;
use crate::support::named::named_enum;
use crate::support::text::{ZERO_RATE, parameter, parameter_above};

/// As `named_enum`, with a description after each name. Those after `besides` serve only quadratic problems.
macro_rules! methods {
    (
        $(#[$meta:meta])*
        pub enum $type:ident ($what:literal) { $($(#[$doc:meta])* $variant:ident = $name:literal => $method:expr,)+ }
        besides { $($(#[$extra_doc:meta])* $extra:ident = $extra_name:literal => $extra_method:expr,)+ }
    ) => {
        named_enum! {
            $(#[$meta])*
            pub enum $type ($what) { $($(#[$doc])* $variant = $name),+ }
            besides { $($(#[$extra_doc])* $extra = $extra_name),+ }
        }

        impl $type {
            /// Its description, for a problem that it serves.
            pub(crate) fn method<C: Coupling>(self) -> &'static dyn Method<C> {
                let quadratic: &'static dyn Method<Quadratic> = match self {
                    $(Self::$variant => return &$method,)+
                    $(Self::$extra => &$extra_method,)+
                };
                *(&quadratic as &dyn Any).downcast_ref().expect("only the paper's algorithms run on other problems")
            }
        }
    };
}

methods! {
    /// A distributed algorithm. [`Self::ALL`] has the nine of the paper, and [`Self::every`] has the others too.
    pub enum Algorithm ("the algorithm") {
        /// Gradient descent.
        Gd = "gd" => gd::Gd,
        /// Accelerated dual ascent (Scaman et al., 2017).
        Msda1 = "msda1" => msda::Msda::Plain,
        /// The same, with Chebyshev gossip.
        Msda2 = "msda2" => msda::Msda::Chebyshev,
        /// The primal-dual method of Scaman et al. (2018), with exact proximal steps.
        Msda3 = "msda3" => msda3::Msda3,
        /// The primal-dual method of multipliers.
        Pdmm = "pdmm" => pdmm::Pdmm,
        /// Consensus ADMM with a variable for each link between agents.
        Admm1 = "admm1" => admm1::Admm1,
        /// Consensus ADMM with no such variables.
        Admm2 = "admm2" => admm2::Admm2,
        /// The paper's ADMM, whose iteration matrix is T_A. It is the third ADMM of the paper's experiments.
        Admm3 = "admm3" => admm::Admm,
        /// xFILTER (Sun and Hong, 2019).
        Xfilter = "xfilter" => xfilter::Xfilter,
    }
    besides {
        /// Another name for [`Self::Admm3`].
        Admm = "admm" => admm::Admm,
        /// Metropolis weights, which need no knowledge of the spectrum.
        Metropolis = "metropolis" => metropolis::Metropolis,
        /// The heavy-ball method on I − W.
        HeavyBall = "heavy-ball" => heavy_ball::HeavyBall(Weights::Walk),
        /// The heavy-ball method on the Laplacian with Metropolis weights.
        HeavyBallMetropolis = "heavy-ball-metropolis" => heavy_ball::HeavyBall(Weights::Metropolis),
        /// Chebyshev acceleration on I − W.
        Chebyshev = "chebyshev" => chebyshev::Chebyshev(Weights::Walk),
        /// Chebyshev acceleration on the Laplacian with Metropolis weights.
        ChebyshevMetropolis = "chebyshev-metropolis" => chebyshev::Chebyshev(Weights::Metropolis),
        /// Relaxed ADMM with a cost at each node, as in tvopt and decent-bench. It survives lost messages.
        NodeAdmm = "node-admm" => node_admm::NodeAdmm,
        /// EXTRA (Shi et al., 2015).
        Extra = "extra" => tracking::Tracking::Extra,
        /// NIDS (Li, Shi and Yan, 2019).
        Nids = "nids" => tracking::Tracking::Nids,
        /// DIGing, or gradient tracking (Nedić, Olshevsky and Shi, 2017).
        Diging = "diging" => tracking::Tracking::Diging,
        /// Push-sum with running totals. It survives lost messages.
        PushSum = "push-sum" => push_sum::PushSum,
    }
}

named_enum! {
    /// A way for the nodes to find a mean of their values. Each of `ALL` is the [`Algorithm`] of the same name.
    pub enum AveragingMethod ("the method") {
        /// ADMM at its tuned parameters.
        Admm = "admm",
        /// Gradient descent at its best step, also called best-constant weights.
        Gd = "gd",
        /// Metropolis weights, which need no knowledge of the spectrum.
        Metropolis = "metropolis",
        /// The heavy-ball method on I − W.
        HeavyBall = "heavy-ball",
        /// The heavy-ball method on the Laplacian with Metropolis weights.
        HeavyBallMetropolis = "heavy-ball-metropolis",
        /// Chebyshev acceleration on I − W.
        Chebyshev = "chebyshev",
        /// Chebyshev acceleration on the Laplacian with Metropolis weights.
        ChebyshevMetropolis = "chebyshev-metropolis",
    }
    besides {
        /// The caller's own matrix. It is not in [`Self::ALL`].
        Supplied = "supplied",
    }
}

impl AveragingMethod {
    /// The algorithm of one of `ALL`.
    pub(crate) fn algorithm(self) -> Algorithm {
        self.name().parse().expect("each averaging method is an algorithm")
    }
}

impl Parameter {
    /// A value of `method` to copy by hand, with the digits that this `gap` needs. It is rounded to the side on which the
    /// rate suffers less, which is above for a momentum, the top of an interval, and the penalty of `node-admm`.
    pub(crate) fn shown(self, method: Algorithm, value: f64, gap: f64) -> String {
        let is_safer_above = match self {
            // The best momentum is the square of the rate.
            Self::Beta if !method.is_of_paper() && value.sqrt() < ZERO_RATE => return "0".to_owned(),
            Self::Beta | Self::High => !method.is_of_paper(),
            Self::Rho => method == Algorithm::NodeAdmm,
            _ => false,
        };
        if is_safer_above { parameter_above(value, gap) } else { parameter(value, gap) }
    }
}

impl Algorithm {
    /// Every algorithm: the paper's nine, the averaging methods, and those with a cost at each node.
    pub fn every() -> &'static [Self] {
        Self::EVERY
    }

    /// Those with a cost at each node, and then, if `with_averaging`, the averaging methods.
    pub(crate) fn deployed(with_averaging: bool) -> Vec<Self> {
        let averaging = AveragingMethod::ALL.iter().filter(|_| with_averaging).map(|method| method.algorithm());
        Self::EVERY.iter().copied().filter(|algorithm| algorithm.traits().takes_costs).chain(averaging).collect()
    }

    /// The same for both names of one algorithm.
    pub(crate) fn first_name(self) -> Self {
        if self == Self::Admm { Self::Admm3 } else { self }
    }

    /// Whether it is one of the paper's nine, which serve every problem.
    pub(crate) fn is_of_paper(self) -> bool {
        Self::ALL.contains(&self.first_name())
    }

    /// The signature of its description, which is the same for every cost of an edge. So are the traits.
    pub(crate) fn signature(self) -> (Form, &'static [Parameter]) {
        self.method::<Quadratic>().signature()
    }

    pub(crate) fn traits(self) -> Traits {
        self.method::<Quadratic>().traits()
    }

    /// What reports call it. The paper's ADMM has two names, and they use one.
    pub(crate) fn label(self) -> &'static str {
        if self == Self::Admm3 { Self::Admm.name() } else { self.name() }
    }

    /// The same for a picture, with the paper's capitals if it is one of the paper's.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Xfilter => "xFILTER".to_owned(),
            _ if self.is_of_paper() => self.label().to_uppercase(),
            _ => self.name().to_owned(),
        }
    }
}
