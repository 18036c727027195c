//! Extreme eigenvalues read off the whole spectrum, for graphs too small to hold the basis of an iteration.

use super::results::{Estimate, Extreme, ExtremeModes};
use super::tolerance::ROUNDING;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::spectrum::modes::{Modes, Pencil, all_modes};
use crate::support::error::Result;

/// A graph with no more nodes than this for each mode wanted gets a dense solve.
const NODES_PER_MODE: usize = 4;
/// So does a graph of up to this many nodes, which is hardly more than a Davidson basis has vectors.
const TINY: usize = 20;

pub(super) fn suits(graph: &Graph, count: usize) -> bool {
    graph.node_count() <= TINY.max(NODES_PER_MODE * count)
}

pub(super) fn value(graph: &Graph, pencil: Pencil, extreme: Extreme) -> Result<Estimate> {
    let mode = outermost(graph, pencil, extreme)?.found.modes[0];
    let value = if (pencil, extreme) == (Pencil::Walk, Extreme::Highest) { mode.complement } else { mode.value };
    Ok(Estimate { value, error: mode.residual + ROUNDING * value, residual: mode.residual, converged: true })
}

pub(super) fn outermost(graph: &Graph, pencil: Pencil, extreme: Extreme) -> Result<ExtremeModes> {
    let mut all = several(graph, pencil, extreme, 1)?;
    all.found.modes.truncate(1);
    all.found.vectors.truncate(1);
    Ok(ExtremeModes { last_group_whole: false, ..all })
}

pub(super) fn several(graph: &Graph, pencil: Pencil, extreme: Extreme, count: usize) -> Result<ExtremeModes> {
    let all = all_modes(graph, pencil)?;
    let mut order: Vec<usize> = (0..all.modes.len()).collect();
    if extreme == Extreme::Highest {
        order.reverse();
    }
    let last = all.modes[order[count.min(order.len()) - 1]];
    let copies = |index: &usize| {
        (all.modes[*index].value - last.value).abs()
            <= all.modes[*index].residual + last.residual + ROUNDING * last.value
    };
    order.truncate(order.iter().rposition(copies).map_or(count, |position| position + 1));
    let vectors = Dense::from_columns(graph.node_count(), order.iter().map(|&index| all.vectors.column(index)));
    let modes = order.iter().map(|&index| all.modes[index]).collect();
    Ok(ExtremeModes { found: Modes { modes, vectors }, converged: true, last_group_whole: true })
}
