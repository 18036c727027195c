//! What `lift` reports.

use std::cmp::Reverse;

use serde::Serialize;

use super::mixing::mixing_times;
use super::rates::{admm_chain_rate, gd_chain_rate, gd_rate};
use super::sums::Sums;
use super::{Identity, Lifted};
use crate::graph::{Graph, GraphSummary};
use crate::linalg::{Dense, Operator};
use crate::measurements::Measurements;
use crate::operators::OperatorForm;
use crate::support::error::Result;
use crate::support::parameters::Parameters;
use crate::theory::lifting::lifting_step;

/// Matrices and diagonals are given in full up to this many edge ends.
const MAX_SHOWN_STATES: usize = 24;
const MAX_MIXING_STATES: usize = 400;
const MAX_LISTED_NODES: usize = 20;

/// How far ADMM's chain M_A is a lifting of gradient descent's chain M_G.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Lifting {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The parameters used.
    pub parameters: Parameters,
    /// γρ/(ρ+2), the α that the theorem asks for.
    pub lifting_alpha: f64,
    /// How T_A was held.
    pub form: OperatorForm,
    /// D_A and D_G.
    pub diagonal: DiagonalSummary,
    /// The two identities.
    pub identities: Vec<Identity>,
    /// The number of negative entries in M_A.
    pub negative_entries: usize,
    /// The number of nodes whose rows hold them.
    pub negative_node_count: usize,
    /// The twenty of those nodes that have most.
    pub negative_nodes: Vec<NegativeNode>,
    /// M_A.
    pub admm_chain: Chain,
    /// M_G.
    pub gd_chain: Chain,
    /// The rate of T_G at the same α. M_G rescales each node's step, so it can converge where T_G does not.
    /// Absent if it is not resolved.
    pub gd_rate: Option<f64>,
}

/// The diagonal matrices of a lifting.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DiagonalSummary {
    /// `zero`, `degree`, `random` or `given`.
    pub choice: String,
    /// The least and greatest entry of D_A.
    pub admm_range: [f64; 2],
    /// The least and greatest entry of D_G.
    pub gd_range: [f64; 2],
    /// The entries of D_A, on a small graph.
    pub admm: Option<Vec<f64>>,
    /// The entries of D_G, on a small graph.
    pub gd: Option<Vec<f64>>,
}

/// A node whose rows of M_A hold negative entries.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NegativeNode {
    /// The node's name.
    pub name: String,
    /// Its number of neighbours.
    pub neighbours: usize,
    /// The negative entries in its rows.
    pub entries: usize,
}

/// One of the two chains.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Chain {
    /// The number of states: edge ends for M_A, nodes for M_G.
    pub states: usize,
    /// The furthest that a row's sum is from 1.
    pub row_sum_error: f64,
    /// The furthest that a column's sum is from 1.
    pub column_sum_error: f64,
    /// The largest entry of vᵀM − vᵀ, relative to the largest of v.
    pub stationarity_residual: f64,
    /// The number of negative entries.
    pub negative_entries: usize,
    /// How many of them are off the diagonal.
    #[serde(skip)]
    pub(crate) negative_off_diagonal: usize,
    /// The most negative of them, or 0.
    pub least_entry: f64,
    /// Whether the rows sum to 1 and no entry is negative.
    pub is_markov_chain: bool,
    /// It is a Markov chain up to this γ (for M_A) or α (for M_G). Absent if it is one for none.
    pub largest_step: Option<f64>,
    /// The largest modulus among the eigenvalues other than 1. Absent if no solver could find it.
    pub rate: Option<f64>,
    /// The paper's mixing time: the steps until every probability is within 1/4 of its limit.
    /// It is given for a Markov chain of up to 400 states.
    pub mixing_time: Option<u64>,
    /// The usual one: the steps until the distance in total variation is below 1/4.
    pub total_variation_mixing_time: Option<u64>,
    /// The names of the states, on a small graph. An edge end is `node→neighbour`.
    pub state_names: Option<Vec<String>>,
    /// The stationary vector v, on a small graph.
    pub stationary: Option<Vec<f64>>,
    /// The matrix by rows, on a small graph.
    pub matrix: Option<Vec<Vec<f64>>>,
}

impl Chain {
    fn new(
        operator: &dyn Operator,
        stationary: &[f64],
        sums: Sums,
        negatives: (usize, f64),
        state_names: Option<Vec<String>>,
    ) -> Self {
        let (states, shown) = (stationary.len(), state_names.is_some());
        let is_markov_chain = negatives.0 == 0 && sums.rows.is_rounding();
        let dense = (states <= MAX_MIXING_STATES).then(|| Dense::from_operator(operator));
        let [mixing_time, total_variation_mixing_time] =
            dense.as_ref().filter(|_| is_markov_chain).map_or([None; 2], |chain| mixing_times(chain, stationary));
        let rows =
            |dense: &Dense| (0..states).map(|row| (0..states).map(|column| dense[(row, column)]).collect()).collect();
        Self {
            states,
            row_sum_error: sums.rows.size,
            column_sum_error: sums.columns.size,
            stationarity_residual: sums.stationary.size,
            negative_entries: negatives.0,
            negative_off_diagonal: 0,
            least_entry: negatives.1,
            is_markov_chain,
            largest_step: None,
            rate: None,
            mixing_time,
            total_variation_mixing_time,
            state_names,
            stationary: shown.then(|| stationary.to_vec()),
            matrix: dense.as_ref().filter(|_| shown).map(rows),
        }
    }
}

pub(crate) fn lift(measurements: &Measurements) -> Result<Lifting> {
    let (graph, lifted) = (measurements.graph(), Lifted::new(measurements, measurements.settings.alpha)?);
    let (chains, signs, small) = (&lifted.chains, lifted.admm_signs(), 2 * graph.edge_count() <= MAX_SHOWN_STATES);
    let negative_entries = signs.off_diagonal + signs.on_diagonal;
    let admm_negatives = (negative_entries, signs.least_entry);
    let admm_chain = Chain {
        negative_off_diagonal: signs.off_diagonal,
        largest_step: Some(signs.largest_gamma).filter(|gamma| signs.off_diagonal == 0 && gamma.is_finite()),
        rate: admm_chain_rate(measurements, &lifted)?,
        ..Chain::new(
            &chains.admm_chain(lifted.admm),
            &chains.admm_stationary(),
            lifted.admm_sums(),
            admm_negatives,
            small.then(|| end_names(graph)),
        )
    };
    let gd_negatives = (lifted.gd_negatives().count(), lifted.gd_negatives().fold(0.0, f64::min));
    let node_names = small.then(|| (0..graph.node_count()).map(|node| graph.node_name(node).into_owned()).collect());
    let gd_chain = Chain {
        largest_step: Some(lifted.largest_gd_step()),
        rate: gd_chain_rate(measurements, &lifted)?,
        ..Chain::new(&lifted.gd_chain, &chains.gd_mass, lifted.gd_sums(), gd_negatives, node_names)
    };
    let mut nodes: Vec<usize> = (0..graph.node_count()).filter(|&node| signs.by_node[node] > 0).collect();
    nodes.sort_by_key(|&node| Reverse(signs.by_node[node]));
    let listed = |&node: &usize| NegativeNode {
        name: graph.node_name(node).into_owned(),
        neighbours: graph.incident(node).len(),
        entries: signs.by_node[node],
    };
    Ok(Lifting {
        graph: graph.summary(),
        parameters: lifted.admm.parameters.with_alpha(lifted.alpha),
        lifting_alpha: lifting_step(lifted.admm.parameters),
        form: lifted.admm.form,
        diagonal: summarise(&lifted, measurements.settings.diagonal.name(), small),
        identities: lifted.identities().into(),
        negative_entries,
        negative_node_count: nodes.len(),
        negative_nodes: nodes.iter().take(MAX_LISTED_NODES).map(listed).collect(),
        admm_chain,
        gd_chain,
        gd_rate: gd_rate(measurements, lifted.alpha)?,
    })
}

fn end_names(graph: &Graph) -> Vec<String> {
    let name = |from: usize, to: usize| format!("{}→{}", graph.node_name(from), graph.node_name(to));
    graph.edges().flat_map(|(i, j)| [name(i, j), name(j, i)]).collect()
}

fn summarise(lifted: &Lifted, choice: &str, in_full: bool) -> DiagonalSummary {
    let entries = |masses: &[f64]| masses.iter().map(|mass| 1.0 - mass).collect::<Vec<f64>>();
    let range = |entries: &[f64]| {
        entries.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], &entry| [low.min(entry), high.max(entry)])
    };
    let (admm, gd) = (entries(&lifted.chains.admm_mass), entries(&lifted.chains.gd_mass));
    DiagonalSummary {
        choice: choice.to_owned(),
        admm_range: range(&admm),
        gd_range: range(&gd),
        admm: in_full.then_some(admm),
        gd: in_full.then_some(gd),
    }
}
