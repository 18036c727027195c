//! Which problem answers a request. On regular and on bipartite graphs, several requests share one.

use super::goal::ROUNDING;
use super::methods::Settings;
use super::search::Search;
use super::{Estimate, Extreme};
use crate::graph::Graph;
use crate::linalg::iterative::{Accuracy, Approximation};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;

pub(super) struct Route<'a> {
    graph: &'a Graph,
    settings: &'a Settings,
    pub pencil: Pencil,
    end: Extreme,
    /// The end that is solved.
    source: (Pencil, Extreme),
    /// The sides, if changing the sign on one of them turns the source's vectors into those wanted.
    mirror: Option<&'a [bool]>,
    /// 1 if the first mode is known without solving: the alternating vector of a regular bipartite graph.
    known: usize,
}

impl<'a> Route<'a> {
    pub(super) fn new(graph: &'a Graph, pencil: Pencil, end: Extreme, settings: &'a Settings) -> Self {
        let (least, most) = graph.degree_range();
        let solved = if least == most { Pencil::Walk } else { pencil };
        let mirror = graph.sides().filter(|_| (solved, end) == (Pencil::Walk, Extreme::Highest));
        let source = (solved, if mirror.is_some() { Extreme::Lowest } else { end });
        let known = usize::from(mirror.is_some() && pencil == Pencil::Laplacian);
        Self { graph, settings, pencil, end, source, mirror, known }
    }

    /// Mode `index` from the end, as an eigenvalue of the source's problem. These rise with the index.
    pub(super) fn value(&self, search: &mut Search, index: usize) -> Result<Approximation> {
        match index.checked_sub(self.known) {
            Some(index) => search.value(self.source.0, self.source.1, index, self.settings),
            None => Ok(Approximation { value: 0.0, accuracy: Accuracy { error: 0.0, residual: 0.0 }, converged: true }),
        }
    }

    /// The vector of a mode whose value has been found.
    /// `nodes` gives the node in each row of the layout, unless they are numbered alike.
    pub(super) fn vector(&self, search: &mut Search, index: usize, nodes: Option<&[u32]>, vector: &mut [f64]) {
        match index.checked_sub(self.known) {
            Some(index) => {
                let on_rows = search.vector(self.source.0, self.source.1, index, self.settings);
                match nodes {
                    Some(nodes) => nodes.iter().zip(on_rows).for_each(|(&node, &entry)| vector[node as usize] = entry),
                    None => vector.copy_from_slice(on_rows),
                }
            }
            None => vector.fill(1.0),
        }
        for (entry, &side) in vector.iter_mut().zip(self.mirror.unwrap_or_default()) {
            *entry = if side { -*entry } else { *entry };
        }
    }

    /// The extreme eigenvalue.
    pub(super) fn estimate(&self, search: &mut Search) -> Result<Estimate> {
        let Approximation { value, accuracy, converged } = self.value(search, 0)?;
        let most = self.graph.degree_range().1;
        let unit = match (self.pencil, self.source.0) {
            (Pencil::Walk, _) => 1.0,
            (Pencil::Laplacian, Pencil::Walk) => most,
            (Pencil::Laplacian, Pencil::Laplacian) => search.layout.unit,
        };
        let (mut value, mut error, residual) = (unit * value, unit * accuracy.error, unit * accuracy.residual);
        if (self.pencil, self.end) == (Pencil::Laplacian, Extreme::Highest) {
            value = 2.0 * most - value;
            // An unfinished iteration bounds nothing from above, but the degrees do.
            error = if converged { error.min(2.0 * most - value) } else { (self.degree_bound() - value).max(0.0) };
            error += ROUNDING * most;
        }
        Ok(Estimate { value, error, residual, converged })
    }

    /// λ_max is at most the greatest sum of the degrees at the two ends of an edge.
    fn degree_bound(&self) -> f64 {
        let degrees = self.graph.degrees();
        self.graph.edges().map(|(i, j)| degrees[i] + degrees[j]).fold(0.0, f64::max)
    }
}
