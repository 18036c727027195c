//! The user's own matrix as one more method on a graph.

use sprs::{CsMat, TriMat};

use super::result::{ComparedMethod, Mean, MethodParameters, NEVER, WrongEstimate};
use crate::formats::MixingMatrix;
use crate::graph::Graph;
use crate::methods::AveragingMethod;
use crate::mixing::{Iteration, Limit};
use crate::spectrum::{Budget, Copies, GraphSpectra, Search, Solver};
use crate::support::error::{Error, Result};
use crate::support::text::grouped;

/// Measures the matrices, which must fit the graph and use only its links.
pub(super) fn measure(
    spectra: &GraphSpectra,
    solver: Solver,
    matrices: &[MixingMatrix],
    tolerance: f64,
) -> Result<Iteration> {
    let matrices = matrices.iter().map(|matrix| on_graph(matrix, &spectra.graph)).collect::<Result<Vec<_>>>()?;
    let solver = if solver.is_blind() { solver } else { Solver::Auto };
    let search = Search::new(solver, Budget::Moment, Copies::Sought(2), spectra.seed, &spectra.progress);
    let mut iteration = Iteration::measure(&matrices, search)?;
    iteration.count_rounds(tolerance, true, search)?;
    Ok(iteration)
}

/// The matrix with its rows in the order of the graph's nodes.
fn on_graph(matrix: &MixingMatrix, graph: &Graph) -> Result<MixingMatrix> {
    let (size, (rows, columns)) = (graph.node_count(), matrix.entries.shape());
    let refusal = |cause: String| Error::input(&matrix.name, None, cause);
    if (rows, columns) != (size, size) {
        return Err(refusal(format!("the matrix is {rows} × {columns}, and the graph has {} nodes", grouped(size))));
    }
    let by_name = || named_nodes(matrix, graph).and_then(|nodes| placed(matrix, graph, nodes));
    let entries = match matrix.is_numbered {
        true => placed(matrix, graph, None).or_else(|cause| by_name().or(Err(cause))),
        false => by_name(),
    };
    Ok(MixingMatrix { name: matrix.name.clone(), entries: entries.map_err(refusal)?, names: None, ..*matrix })
}

/// The entries with row k given to `nodes[k]`, or else to node k. The error says where they use no link.
fn placed(matrix: &MixingMatrix, graph: &Graph, nodes: Option<Vec<usize>>) -> std::result::Result<CsMat<f64>, String> {
    let size = graph.node_count();
    let (node, mut entries) = (|row: usize| nodes.as_ref().map_or(row, |nodes| nodes[row]), TriMat::new((size, size)));
    let mut hears = vec![usize::MAX; size];
    for (row, line) in matrix.entries.to_csr().outer_iterator().enumerate() {
        graph.neighbours(node(row)).chain([node(row)]).for_each(|other| hears[other] = row);
        for (column, &entry) in line.iter().filter(|&(_, &entry)| entry != 0.0) {
            if hears[node(column)] != row {
                let [from, to] = [row, column].map(|line| graph.node_name(node(line)));
                let order =
                    Vec::from_iter((0..size.min(6)).map(|node| format!("{:?}", graph.node_name(node)))).join(", ");
                let hint = if nodes.is_some() {
                    String::new()
                } else {
                    format!("; rows go in the graph's order of nodes, which starts {order}")
                };
                let place = format!("the entry in row {} and column {}", row + 1, column + 1);
                return Err(format!("{place} joins the nodes {from:?} and {to:?}, which have no link{hint}"));
            }
            entries.add_triplet(node(row), node(column), entry);
        }
    }
    Ok(entries.to_csr())
}

/// The node of each row, if a table names the graph's nodes. Names that are none of them, such as V1 and V2, say nothing.
fn named_nodes(matrix: &MixingMatrix, graph: &Graph) -> std::result::Result<Option<Vec<usize>>, String> {
    let Some(names) =
        matrix.names.as_ref().filter(|names| names.iter().any(|name| graph.find_written_node(name).is_some()))
    else {
        return Ok(None);
    };
    let mut is_taken = vec![false; graph.node_count()];
    let node_of = |name: &String| {
        let node = graph.find_written_node(name).filter(|&node| !std::mem::replace(&mut is_taken[node], true));
        node.ok_or_else(|| format!("the row {name:?} is repeated, or is no node of the graph"))
    };
    names.iter().map(node_of).collect::<std::result::Result<_, _>>().map(Some)
}

pub(super) fn compared(iteration: &Iteration) -> ComparedMethod {
    let (rate, rounds) =
        (iteration.spectrum.rate.map_or(f64::NAN, |(rate, _)| rate), iteration.rounds.map(|rounds| rounds.count));
    // A node hears from another wherever its row has an entry off the diagonal.
    let (factors, period) = (&iteration.schedule.factors, iteration.schedule.period() as u64);
    let sent = |rounds: u64| {
        let times = (0..period).map(|phase| rounds / period + u64::from(phase < rounds % period));
        let each = factors.iter().map(|factor| factor.iter().filter(|(_, (row, column))| row != column).count() as u64);
        times.zip(each).fold(0, |sum: u64, (times, each)| sum.saturating_add(times.saturating_mul(each)))
    };
    let (messages, rounds) = (rounds.map_or(NEVER, sent), rounds.unwrap_or(NEVER));
    ComparedMethod {
        method: AveragingMethod::Supplied,
        parameters: MethodParameters::default(),
        fastest: None,
        rate,
        gap: 1.0 - rate,
        rounds,
        messages,
        mean: match iteration.consensus.limit {
            Some(Limit::Mean) => Mean::Plain,
            Some(Limit::WeightedMean) => Mean::Weighted,
            _ => Mean::None,
        },
        wrong_estimate: WrongEstimate {
            half_gap_rounds: rounds,
            twice_gap_rounds: rounds,
            can_diverge: false,
            top_margin: None,
        },
        worst_errors: iteration.curve.clone(),
    }
}
