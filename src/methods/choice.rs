//! Where a method's parameters come from: the user, a search, or the defaults.

use std::collections::BTreeMap;

use crate::support::named::named_enum;

named_enum! {
    /// A parameter of one or more algorithms.
    #[derive(PartialOrd, Ord)]
    pub enum Parameter ("the parameter") {
        /// The penalty ρ of ADMM and PDMM.
        Rho = "rho",
        /// The relaxation γ of ADMM and ADMM1.
        Gamma = "gamma",
        /// GD's step, PDMM's averaging weight, or ADMM2's dual step.
        Alpha = "alpha",
        /// The strong convexity that MSDA1 and MSDA2 assume.
        Mu = "mu",
        /// The smoothness that MSDA1 and MSDA2 assume, or the heavy-ball method's momentum.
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
    besides {
        /// The lower end of the interval for Chebyshev's polynomials. It is not in [`Self::ALL`].
        Low = "low",
        /// Its upper end, likewise.
        High = "high",
        /// The relaxation a of `node-admm`, above 0 and at most 1. It is not in [`Self::ALL`].
        Relaxation = "relaxation",
        /// The step of EXTRA, NIDS and DIGing, likewise.
        Step = "step",
    }
}

/// The value of each parameter of a method.
pub(crate) type Values = BTreeMap<Parameter, f64>;

/// The values that a search tries for one parameter.
#[derive(Clone, Copy)]
pub(super) enum Span {
    Linear(f64, f64),
    Log(f64, f64),
    /// Rounded to whole numbers.
    Whole(f64, f64),
}

impl Span {
    fn at(self, share: f64) -> f64 {
        match self {
            Self::Linear(low, high) => low + share * (high - low),
            Self::Log(low, high) => low * (high / low).powf(share),
            Self::Whole(low, high) => Self::Log(low, high).at(share).round(),
        }
    }

    fn share(self, value: f64) -> f64 {
        let share = match self {
            Self::Linear(low, high) => (value - low) / (high - low),
            Self::Log(low, high) | Self::Whole(low, high) => (value / low).ln() / (high / low).ln(),
        };
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    }
}

/// Hands a method its parameters one by one, so a default or a span may depend on those before it.
#[derive(Default)]
pub(crate) struct Choice<'a> {
    /// The user's values at first, and in the end all.
    pub values: Values,
    /// Values that replace the defaults, and that a search may still change.
    pub preferred: Values,
    /// A search's point in the unit cube, with a coordinate for each parameter that the user left open. Empty for defaults.
    pub point: &'a [f64],
    /// Where in that cube the values lie.
    pub position: Vec<f64>,
    /// The decades that are added at both ends of each logarithmic span.
    pub widening: i32,
    /// Whether a value lies at an end of such a span.
    pub is_at_end: bool,
}

impl Choice<'_> {
    pub(super) fn pick(&mut self, parameter: Parameter, default: f64, span: Span) -> f64 {
        let span = match span {
            Span::Log(low, high) => Span::Log(low / 10f64.powi(self.widening), high * 10f64.powi(self.widening)),
            other => other,
        };
        *self.values.entry(parameter).or_insert_with(|| {
            let default = self.preferred.get(&parameter).copied().unwrap_or(default);
            let value = self.point.get(self.position.len()).map_or(default, |&share| span.at(share));
            self.is_at_end |= matches!(span, Span::Log(..)) && (span.share(value) - 0.5).abs() > 0.49;
            self.position.push(span.share(value));
            value
        })
    }
}
