//! The methods that `simulate` and `compare` offer, each with its name and its description.

use super::choice::Parameter;
use super::coupling::{Coupling, Quadratic};
use super::description::{Form, Method};
use super::each::*;
use super::scales::Weights;
use crate::support::named::named_enum;

/// As `named_enum`, with a description after each name. The brackets say which costs of an edge the methods take.
macro_rules! methods {
    (
        [$($generic:ident)?: $coupling:ty]
        $(#[$meta:meta])*
        pub enum $type:ident ($what:literal) { $($(#[$doc:meta])* $variant:ident = $name:literal => $method:expr,)+ }
        $(besides $extra:tt)?
    ) => {
        named_enum! {
            $(#[$meta])*
            pub enum $type ($what) { $($(#[$doc])* $variant = $name),+ }
            $(besides $extra)?
        }

        impl $type {
            /// The description of one of `ALL`.
            pub(crate) fn method$(<$generic: Coupling>)?(self) -> &'static dyn Method<$coupling> {
                let descriptions: &[&'static dyn Method<$coupling>] = &[$(&$method),+];
                descriptions[self as usize]
            }
        }
    };
}

methods! {
    [C: C]
    /// A distributed algorithm.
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
        /// The paper's ADMM, whose iteration matrix is T_A.
        Admm3 = "admm3" => admm::Admm,
        /// xFILTER (Sun and Hong, 2019).
        Xfilter = "xfilter" => xfilter::Xfilter,
    }
}

methods! {
    [: Quadratic]
    /// A way for the nodes to find a mean of their values.
    pub enum AveragingMethod ("the method") {
        /// ADMM at its tuned parameters.
        Admm = "admm" => admm::Admm,
        /// Gradient descent at its best step, also called best-constant weights.
        Gd = "gd" => gd::Gd,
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
    }
    besides {
        /// The caller's own matrix. It is not in [`Self::ALL`].
        Supplied = "supplied",
    }
}

impl Algorithm {
    /// The signature of its description, which is the same for every cost of an edge.
    pub(crate) fn signature(self) -> (Form, &'static [Parameter]) {
        self.method::<Quadratic>().signature()
    }

    /// The name as the paper prints it.
    pub(crate) fn title(self) -> String {
        if self == Self::Xfilter { "xFILTER".to_owned() } else { self.name().to_uppercase() }
    }
}
