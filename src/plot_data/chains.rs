//! The entries of M_G and M_A: each one on a small graph, and their signs on a larger one.

use std::ops::Range;

use super::ShownParameters;
use crate::graph::Graph;
use crate::lifting::Lifted;
use crate::measurements::Measurements;
use crate::operators::{Entries, admm_entry_count};
use crate::support::error::Result;

/// More nodes, or more entries of M_A, make a tangle of arrows.
const MAX_DRAWN_NODES: usize = 10;
const MAX_DRAWN_ENTRIES: f64 = 100.0;
/// A larger matrix shares each cell of its pattern among several rows and columns.
const MAX_CELLS: usize = 160;

/// Each array holds M_G, then M_A.
pub(crate) struct ChainPair {
    pub setting: ShownParameters,
    pub alpha: f64,
    pub diagonal: &'static str,
    pub states: [usize; 2],
    pub negative_entries: [usize; 2],
    pub shown: Shown,
}

pub(crate) enum Shown {
    Entries { graph: Box<Graph>, entries: [Vec<Entry>; 2] },
    Signs([SignPattern; 2]),
}

/// An entry that is not 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

/// In the order in which they prevail within a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sign {
    Zero,
    Positive,
    Negative,
}

pub(crate) struct SignPattern {
    pub states: usize,
    /// By rows. The edge ends are in the order of their nodes.
    pub cells: Vec<Vec<Sign>>,
}

impl SignPattern {
    fn new(states: usize) -> Self {
        let side = states.min(MAX_CELLS);
        Self { states, cells: vec![vec![Sign::Zero; side]; side] }
    }

    fn mark(&mut self, rows: Range<usize>, column: usize, value: f64) {
        let [first, last, column] =
            [rows.start, rows.end - 1, column].map(|state| state * self.cells.len() / self.states);
        for row in &mut self.cells[first..=last] {
            row[column] = row[column].max(if value < 0.0 { Sign::Negative } else { Sign::Positive });
        }
    }
}

pub(crate) fn chains(measurements: &Measurements) -> Result<ChainPair> {
    let (graph, lifted) = (measurements.graph(), Lifted::new(measurements, measurements.settings.alpha)?);
    let is_small = graph.node_count() <= MAX_DRAWN_NODES && admm_entry_count(graph) <= MAX_DRAWN_ENTRIES;
    let shown = if is_small {
        let mut admm = Vec::new();
        lifted.for_each_admm_entry(|Entries { row, column, value, .. }| admm.push(Entry { row, column, value }));
        let gd = lifted.gd_entries().map(|(row, column, value)| Entry { row, column, value }).collect();
        Shown::Entries { graph: Box::new(graph.clone()), entries: [gd, admm] }
    } else {
        Shown::Signs([gd_pattern(&lifted), admm_pattern(&lifted)])
    };
    let signs = lifted.admm_signs();
    Ok(ChainPair {
        setting: ShownParameters::of(measurements)?,
        alpha: lifted.alpha,
        diagonal: measurements.settings.diagonal.name(),
        states: [graph.node_count(), 2 * graph.edge_count()],
        negative_entries: [lifted.gd_negatives().count(), signs.off_diagonal + signs.on_diagonal],
        shown,
    })
}

fn gd_pattern(lifted: &Lifted) -> SignPattern {
    let mut pattern = SignPattern::new(lifted.graph.node_count());
    lifted.gd_entries().for_each(|(row, column, value)| pattern.mark(row..row + 1, column, value));
    pattern
}

fn admm_pattern(lifted: &Lifted) -> SignPattern {
    let (graph, nodes) = (lifted.graph, lifted.graph.end_nodes());
    let ends_at = |node: usize| graph.adjacency().ends_at(node);
    let mut places = vec![0; nodes.len()];
    (0..graph.node_count()).flat_map(ends_at).enumerate().for_each(|(place, &end)| places[end as usize] = place);
    let mut pattern = SignPattern::new(nodes.len());
    lifted.for_each_admm_entry(|entry| {
        let ends = if entry.copies > 1 { ends_at(nodes[entry.row] as usize) } else { &[entry.row as u32] };
        let first = places[ends[0] as usize];
        pattern.mark(first..first + ends.len(), places[entry.column], entry.value);
    });
    pattern
}
