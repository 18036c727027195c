//! What `compare` takes and reports.

use serde::Serialize;
use serde::ser::SerializeStruct;

use crate::formats::MixingMatrix;
use crate::graph::GraphSummary;
use crate::methods::{AveragingMethod, Parameter};
use crate::mixing::Consensus;
use crate::support::named::named_enum;
use crate::tuning::Fastest;

/// The rounds and messages of a method that is not shown to reach a mean.
pub(crate) const NEVER: u64 = u64::MAX;

/// What to compare the methods on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The factor by which the error must shrink, between 0 and 1. The default is 10⁻⁶.
    pub tolerance: f64,
    /// The caller's own matrix, or several that are applied in turn, to set beside the methods. Rows go in the order of
    /// the graph's nodes, unless a table names them. Only linked nodes may have an entry.
    pub matrices: Vec<MixingMatrix>,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self { tolerance: 1e-6, matrices: Vec::new() }
    }
}

named_enum! {
    /// The mean that a method finds. Its error is measured in the norm with the same weights.
    pub enum Mean ("the mean") {
        /// Every node counts alike.
        Plain = "plain",
        /// Each node counts by its degree.
        DegreeWeighted = "degree-weighted",
        /// The nodes count by their curvatures, or by the weights of [`Comparison::consensus`]. The error is measured in the plain norm.
        Weighted = "weighted",
        /// The caller's matrix is not shown to reach any mean.
        None = "none",
    }
}

/// The methods on one graph.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The tolerance that rounds were counted for.
    pub tolerance: f64,
    /// One entry for each of [`AveragingMethod::ALL`], and then one for the caller's matrix.
    pub methods: Vec<ComparedMethod>,
    /// Where the caller's matrix leads, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consensus: Option<Consensus>,
    /// The method with the fewest rounds, or the first of several.
    pub fastest: AveragingMethod,
    /// The same among the methods that find the plain mean.
    pub fastest_plain: AveragingMethod,
    /// 2m: every method sends one number each way along each link. The caller's matrix may use fewer links.
    pub messages_per_round: u64,
    /// Whether the rounds and messages are exact. If not, they are upper bounds.
    pub rounds_exact: bool,
    /// False if an eigenvalue was not resolved.
    pub converged: bool,
    /// Why not, in that case, and any doubts about the caller's matrix.
    pub warnings: Vec<String>,
}

/// One method at its best parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComparedMethod {
    /// The method.
    pub method: AveragingMethod,
    /// Its parameters.
    pub parameters: MethodParameters,
    /// The factor by which the error shrinks in each round, in the long run. NaN if that of the caller's matrix is not resolved.
    pub rate: f64,
    /// 1 − `rate`, with all its digits even when it is tiny.
    pub gap: f64,
    /// The first round at which the error of the estimates has shrunk by the tolerance, whatever the nodes' values.
    /// A count of 2⁵³ stands for that many or more. The greatest `u64`, which is null in JSON, stands for no count.
    pub rounds: u64,
    /// The numbers that the whole network sends in those rounds, up to the greatest `u64`.
    pub messages: u64,
    /// For ADMM, the parameters found to need the fewest rounds for this tolerance. Its own `parameters` are those of
    /// `tune`, which are best for the rate of its whole state.
    pub fastest: Option<Fastest>,
    /// The mean that it finds.
    pub mean: Mean,
    /// What it costs to tune it for a wrong spectrum.
    pub wrong_estimate: WrongEstimate,
    /// The worst-case error at some rounds from 0 to `rounds`, as a share of the starting error.
    pub worst_errors: Vec<(u64, f64)>,
}

impl Serialize for ComparedMethod {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut fields, counted) =
            (serializer.serialize_struct("ComparedMethod", 9)?, Some(self).filter(|_| self.rounds != NEVER));
        fields.serialize_field("method", &self.method)?;
        fields.serialize_field("parameters", &self.parameters)?;
        fields.serialize_field("rate", &self.rate)?;
        fields.serialize_field("gap", &self.gap)?;
        fields.serialize_field("rounds", &counted.map(|method| method.rounds))?;
        fields.serialize_field("messages", &counted.map(|method| method.messages))?;
        self.fastest.map(|fastest| fields.serialize_field("fastest", &fastest)).transpose()?;
        fields.serialize_field("mean", &self.mean)?;
        fields.serialize_field("wrong_estimate", &counted.map(|method| method.wrong_estimate))?;
        fields.end()
    }
}

/// The parameters that a method has.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct MethodParameters {
    /// ADMM's penalty ρ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rho: Option<f64>,
    /// ADMM's relaxation γ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gamma: Option<f64>,
    /// The step of gradient descent or of the heavy-ball method.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
    /// The heavy-ball method's momentum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beta: Option<f64>,
    /// The lower end of the interval for Chebyshev's polynomials.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub low: Option<f64>,
    /// Its upper end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high: Option<f64>,
}

/// A method that is tuned for a wrong estimate of the spectrum of its matrix.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct WrongEstimate {
    /// Its rounds when it is tuned for half the true gap.
    pub half_gap_rounds: u64,
    /// Its rounds when it is tuned for twice the true gap.
    pub twice_gap_rounds: u64,
    /// Whether it diverges when the top of the spectrum is underestimated by more than `top_margin`.
    pub can_diverge: bool,
    /// That margin, as a share of the top. None for a method that converges whatever the estimate.
    pub top_margin: Option<f64>,
}

impl MethodParameters {
    /// Each name with its value, if the method has that parameter.
    pub(crate) fn named(&self) -> [(Parameter, Option<f64>); 6] {
        use Parameter::{Alpha, Beta, Gamma, High, Low, Rho};
        let Self { rho, gamma, alpha, beta, low, high } = *self;
        [(Rho, rho), (Gamma, gamma), (Alpha, alpha), (Beta, beta), (Low, low), (High, high)]
    }
}
