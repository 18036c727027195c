//! Reduces a request to the least eigenvalues of one problem.
//! On regular and on bipartite graphs, several requests share one.

use super::ordering::copy_to_nodes;
use super::pair_search::Controls;
use super::results::{Estimate, Extreme};
use super::tolerance::ROUNDING;
use super::workspace::Workspace;
use crate::graph::Graph;
use crate::linalg::iterative::{Accuracy, Approximation};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;

pub(super) struct Reduction<'a> {
    graph: &'a Graph,
    controls: &'a Controls,
    pub pencil: Pencil,
    extreme: Extreme,
    /// The problem that is solved instead. A regular graph has L = d·(I − W), and a bipartite one has ω̄ = −ω*.
    source: (Pencil, Extreme),
    /// The two sides of a bipartite graph, if the wanted vectors are the source's with the sign changed on one side.
    sides: Option<&'a [bool]>,
    /// 1 if the first mode is known without solving: the alternating vector of a regular bipartite graph.
    known: usize,
}

impl<'a> Reduction<'a> {
    pub(super) fn new(graph: &'a Graph, pencil: Pencil, extreme: Extreme, controls: &'a Controls) -> Self {
        let solved = if graph.common_degree().is_some() { Pencil::Walk } else { pencil };
        let sides = graph.sides().filter(|_| (solved, extreme) == (Pencil::Walk, Extreme::Highest));
        let source = (solved, if sides.is_some() { Extreme::Lowest } else { extreme });
        let known = usize::from(sides.is_some() && pencil == Pencil::Laplacian);
        Self { graph, controls, pencil, extreme, source, sides, known }
    }

    /// The mode that is `index` places from the extreme, as an eigenvalue of the source's problem.
    /// These rise with the index. `expected` says how many modes the caller will ask for in all.
    pub(super) fn value(&self, workspace: &mut Workspace, index: usize, expected: usize) -> Result<Approximation> {
        match index.checked_sub(self.known) {
            Some(index) => workspace.value(self.source, index, expected - self.known, self.controls),
            None => Ok(Approximation { value: 0.0, accuracy: Accuracy { error: 0.0, residual: 0.0 }, converged: true }),
        }
    }

    /// The vector of a mode whose value has been found.
    /// `nodes` gives the node in each row of the matrices, unless they are numbered alike.
    pub(super) fn vector(
        &self,
        workspace: &mut Workspace,
        index: usize,
        nodes: Option<&[u32]>,
        vector: &mut [f64],
    ) -> Result<()> {
        match index.checked_sub(self.known) {
            Some(index) => {
                copy_to_nodes(workspace.eigenpairs(self.source).vector(index, self.controls)?, nodes, vector)
            }
            None => vector.fill(1.0),
        }
        for (entry, &side) in vector.iter_mut().zip(self.sides.unwrap_or_default()) {
            *entry = if side { -*entry } else { *entry };
        }
        Ok(())
    }

    /// The extreme eigenvalue.
    pub(super) fn estimate(&self, workspace: &mut Workspace) -> Result<Estimate> {
        let Approximation { value, accuracy, converged } = self.value(workspace, 0, 1)?;
        let most = self.graph.degree_range().1;
        let unit = match (self.pencil, self.source.0) {
            (Pencil::Walk, _) => 1.0,
            (Pencil::Laplacian, Pencil::Walk) => most,
            (Pencil::Laplacian, Pencil::Laplacian) => workspace.ordering.unit,
        };
        let (mut value, mut error, residual) = (unit * value, unit * accuracy.error, unit * accuracy.residual);
        if (self.pencil, self.extreme) == (Pencil::Laplacian, Extreme::Highest) {
            value = 2.0 * most - value;
            // An iteration that has not converged gives only a lower bound on λ_max, so the degrees give the upper.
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
