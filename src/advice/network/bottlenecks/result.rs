//! What `bottlenecks` takes and reports.

use serde::Serialize;

use crate::advice::network::result::Performance;
use crate::graph::GraphSummary;
use crate::measurements::SlowMode;
use crate::tuning::Fastest;

/// How many failures to list, and what to count their rounds for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BottleneckOptions {
    /// How many links, and how many nodes. The default is 5.
    pub top: usize,
    /// The factor by which the error must shrink. The default is 10⁻⁶.
    pub tolerance: f64,
    /// Where the nodes stand in the picture, as in [`PlotOptions`](crate::plot::PlotOptions).
    pub positions: Option<Vec<[f64; 2]>>,
}

impl Default for BottleneckOptions {
    fn default() -> Self {
        Self { top: 5, tolerance: 1e-6, positions: None }
    }
}

/// Where a network is narrow. Nodes go by name, and a link is a pair of names.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bottlenecks {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The tolerance that rounds were counted for.
    pub tolerance: f64,
    /// Tuned ADMM with no failure.
    pub intact: Performance,
    /// The narrowest cut that was found.
    pub cut: Cut,
    /// Every link whose failure splits the network.
    pub bridges: Vec<[String; 2]>,
    /// Every such node.
    pub cut_nodes: Vec<String>,
    /// Of the other links, those whose failure lowers δ most, worst first.
    pub links: Vec<FailedLink>,
    /// The same for nodes.
    pub nodes: Vec<FailedNode>,
    /// Parameters for the worst of those failures, and the rounds that suffice with any one of them or with none.
    pub safe: Fastest,
    /// Whether only the candidates of a screen were solved, so that a worse failure may have been missed.
    pub screened: bool,
    /// Whether the rounds are exact. If not, they are upper bounds.
    pub rounds_exact: bool,
    /// False if an eigenvalue was not resolved.
    pub converged: bool,
    /// Why not, in that case.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) slow_mode: SlowMode,
}

/// A division of the nodes in two.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cut {
    /// The side of smaller volume, which is the sum of the degrees.
    pub side: Vec<String>,
    /// The links that cross.
    pub links: Vec<[String; 2]>,
    /// Their weight over that volume.
    pub conductance: f64,
    /// Whether every cut was tried.
    pub exact: bool,
    /// The links by node number, since two nodes can have one name.
    #[serde(skip)]
    pub(crate) ends: Vec<[usize; 2]>,
}

impl Cut {
    /// The least of all on a small graph, and otherwise the best sweep along the mode.
    pub(crate) fn along(SlowMode { graph, values, .. }: &SlowMode) -> Self {
        let (sweep, least) = (graph.sweep_cut(values), graph.least_cut());
        let (exact, name) = (least.is_some(), |node: usize| graph.node_name(node).into_owned());
        // Among equally narrow cuts, as on a ring, the sweep's is the one that agrees with the picture's colours.
        let cut = least.filter(|least| least.conductance < sweep.conductance).unwrap_or(sweep);
        let ends =
            Vec::from_iter(graph.edges().filter(|&(i, j)| cut.is_inside[i] != cut.is_inside[j]).map(|(i, j)| [i, j]));
        Self {
            side: (0..graph.node_count()).filter(|&node| cut.is_inside[node]).map(name).collect(),
            links: ends.iter().map(|ends| ends.map(name)).collect(),
            conductance: cut.conductance,
            exact,
            ends,
        }
    }
}

/// The failure of one link.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FailedLink {
    /// The link.
    pub link: [String; 2],
    #[serde(skip)]
    pub(crate) ends: [usize; 2],
    /// ADMM without it.
    #[serde(flatten)]
    pub after: Slowdown,
}

/// The failure of one node, with all its links.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FailedNode {
    /// The node.
    pub node: String,
    #[serde(skip)]
    pub(crate) number: usize,
    /// ADMM without it.
    #[serde(flatten)]
    pub after: Slowdown,
}

/// ADMM after a failure, from a fresh solve.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Slowdown {
    /// δ = 1 − ω*.
    pub walk_gap: f64,
    /// The worst-case rounds at the parameters of the intact network. A count of 2⁵³ stands for that many or more.
    pub rounds: u64,
    /// The same at parameters tuned anew.
    pub rounds_retuned: u64,
}
