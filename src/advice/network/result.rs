//! What `improve` takes and reports.

use serde::Serialize;

use crate::graph::{Graph, GraphSummary};
use crate::measurements::SlowMode;
use crate::support::error::{Error, Result, require_positive};
use crate::support::message::{OptionName, message};
use crate::theory::tuning::Optimum;
use crate::tuning::rounds::{RoundCounter, check_tolerance};

/// Beyond this ratio of penalties, the lightest links carry less than the eigensolver that guides the search resolves.
const LARGEST_RATIO: f64 = 1e6;

/// What may be changed in a network. At least one of `links` and `penalties` must be given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImproveOptions {
    /// How many links to add.
    pub links: Option<usize>,
    /// The only pairs of nodes that may be linked, by the graph's node numbers. See [`read_candidates`].
    ///
    /// [`read_candidates`]: crate::read_candidates
    pub candidates: Option<Vec<(usize, usize)>>,
    /// Chooses a penalty for each link, with the greatest at most this many times the least. From 1 to 10⁶.
    pub penalties: Option<f64>,
    /// The factor by which the error must shrink when rounds are counted. The default is 10⁻⁶.
    pub tolerance: f64,
    /// Where the nodes stand, for `range` and for the picture; see [`read_positions`](crate::read_positions).
    pub positions: Option<Vec<[f64; 2]>>,
    /// The greatest length of a new link, as a straight line in the units of `positions`.
    pub range: Option<f64>,
}

impl Default for ImproveOptions {
    fn default() -> Self {
        Self { links: None, candidates: None, penalties: None, tolerance: 1e-6, positions: None, range: None }
    }
}

impl ImproveOptions {
    /// Refuses options that no graph could meet.
    pub fn check(&self) -> Result<()> {
        use OptionName::{Candidates, Links, Penalties, Positions, Range};
        check_tolerance(self.tolerance)?;
        self.range.map(|range| require_positive("the range", range)).transpose()?;
        match (self.links, self.penalties) {
            (None, _) if self.candidates.is_some() => {
                Err(Error::refused(Candidates, message!["say how many of them to build, with ", Links]))
            }
            (None, _) if self.range.is_some() => {
                Err(Error::refused(Range, message!["limits new links, so it needs ", Links]))
            }
            _ if self.range.is_some() && self.positions.is_none() => {
                Err(Error::refused(Range, message!["say where the nodes stand, with ", Positions]))
            }
            (None, None) => Err(Error::refused("improve", message!["give ", Links, ", ", Penalties, " or both"])),
            (Some(0), _) => Err(Error::argument("the number of links", 0, "at least 1")),
            (_, Some(ratio)) if !(1.0..=LARGEST_RATIO).contains(&ratio) => {
                Err(Error::argument("the ratio of penalties", ratio, format!("from 1 to {LARGEST_RATIO:e}")))
            }
            _ => Ok(()),
        }
    }
}

/// A network before and after its changes. They are the best that a search found, and may not be the best there are.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Improvement {
    /// The graph as it was.
    pub graph: GraphSummary,
    /// The tolerance that rounds were counted for.
    pub tolerance: f64,
    /// Tuned ADMM on the graph as it was.
    pub before: Performance,
    /// Tuned ADMM on `improved`, from a solve that shares nothing with the search. It is never worse.
    pub after: Performance,
    /// The new links, by the names of their nodes. There are fewer than were asked for if more would slow ADMM down.
    pub links: Vec<[String; 2]>,
    /// The same links, by node number.
    #[serde(skip)]
    pub link_nodes: Vec<(usize, usize)>,
    /// Their lengths, if the nodes have positions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lengths: Option<Vec<f64>>,
    /// If penalties were asked for, each edge of `improved` by the names of its nodes, with its weight.
    /// ADMM's penalty on that link is the weight times `after.rho`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub penalties: Option<Vec<(String, String, f64)>>,
    /// The graph with the new links after its own edges, and any penalties as weights. Its nodes are the same.
    #[serde(skip)]
    pub improved: Graph,
    /// What was passed over or left unchanged, and why.
    pub notes: Vec<String>,
    /// False if an eigenvalue behind `before` or `after` was not resolved.
    pub converged: bool,
    /// Why not, in that case.
    pub warnings: Vec<String>,
    /// Of the graph as it was.
    #[serde(skip)]
    pub(crate) slow_mode: SlowMode,
}

/// ADMM at its best on one graph, as [`Analysis::tune_with`](crate::Analysis::tune_with) gives it.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Performance {
    /// δ = 1 − ω*.
    pub walk_gap: f64,
    /// The penalty ρ.
    pub rho: f64,
    /// The relaxation γ.
    pub gamma: f64,
    /// The factor τ by which the error shrinks in each round, in the long run.
    pub rate: f64,
    /// 1 − τ.
    pub gap: f64,
    /// The worst-case rounds to reach the tolerance.
    pub rounds: u64,
    /// Whether `rounds` is exact. With a partial spectrum it is an upper bound.
    pub rounds_exact: bool,
}

impl Performance {
    pub(super) fn new(walk_gap: f64, Optimum { parameters, gap }: Optimum, counter: &RoundCounter) -> Self {
        let (rounds, rounds_exact) = (counter.rounds(parameters), counter.exact);
        Self { walk_gap, rho: parameters.rho, gamma: parameters.gamma, rate: 1.0 - gap, gap, rounds, rounds_exact }
    }
}
