//! What every solver returns: eigenvalues with their evidence.

use super::grouping::group;
use super::solver::Solver;
use super::value::{ComputedValue, Group};
use crate::linalg::Dense;
use crate::linalg::vector::largest;

/// Whether the values can be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Quality {
    Converged,
    /// They cannot, for the reason given.
    Untrusted(String),
    /// They cannot, and give no rate at all.
    Unresolved(String),
}

impl Quality {
    pub(crate) fn trouble(&self) -> Option<&str> {
        if let Self::Untrusted(reason) | Self::Unresolved(reason) = self { Some(reason) } else { None }
    }
}

/// A measured spectrum, whole or partial.
#[derive(Clone, Debug)]
pub(crate) struct Eigensolution {
    pub solver: Solver,
    pub dimension: usize,
    pub values: Vec<ComputedValue>,
    /// By falling modulus.
    pub groups: Vec<Group>,
    /// The position in `values` of the one that stands for the eigenvalue 1. The leading values of a diverging operator
    /// need not include it, and a wrong matrix may lack it.
    pub unit: Option<usize>,
    pub quality: Quality,
    /// The values are exact for an operator this close in norm to the one given. The errors of any modes come on top.
    pub backward_error: f64,
    /// Whether every copy of the leading eigenvalues is known to be there.
    pub copies_whole: bool,
    /// Eigenvectors, from the solvers that are blind to structure.
    pub vectors: Option<Dense>,
}

impl Eigensolution {
    pub(crate) fn new(values: Vec<ComputedValue>, solver: Solver, dimension: usize, backward_error: f64) -> Self {
        let groups = group(&values, backward_error);
        let is_one =
            |&position: &usize| (values[position].value - 1.0).norm() <= values[position].spread + backward_error;
        Self {
            unit: nearest(&values, 1.0).filter(is_one),
            solver,
            dimension,
            values,
            groups,
            quality: Quality::Converged,
            backward_error,
            copies_whole: true,
            vectors: None,
        }
    }

    /// The number of eigenvalues found, counting multiplicity.
    pub(crate) fn seen(&self) -> usize {
        self.values.iter().map(|computed| computed.multiplicity).sum()
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.seen() == self.dimension
    }

    pub(crate) fn residual(&self) -> f64 {
        largest(self.values.iter().map(|computed| computed.residual))
    }

    /// `known` lists eigenvalues that are simple in theory. The computed value nearest to each is marked as simple if it
    /// agrees within its error, so that it is not grouped with a close neighbour.
    pub(crate) fn with_simple(mut self, known: impl IntoIterator<Item = f64>) -> Self {
        for value in known {
            if let Some(computed) = nearest(&self.values, value).map(|position| &mut self.values[position]) {
                let is_known = (computed.value - value).norm() <= computed.spread + self.backward_error;
                computed.is_simple = is_known && computed.value.im == 0.0;
            }
        }
        let is_misplaced =
            |group: &Group| group.members.len() > 1 && group.members.iter().any(|&m| self.values[m].is_simple);
        if self.groups.iter().any(is_misplaced) {
            self.groups = group(&self.values, self.backward_error);
        }
        self
    }

    /// The largest modulus once one copy of the eigenvalue 1 is removed. None if the values found do not show it.
    pub(crate) fn rate(&self) -> Option<f64> {
        let slowest = self.groups.iter().find(|group| group.multiplicity > 1 || Some(group.members[0]) != self.unit);
        let is_shown = |rate: &f64| match self.quality {
            Quality::Converged => true,
            // An unfinished run of ARPACK may have missed larger values, but one outside the unit circle shows divergence.
            Quality::Untrusted(_) => self.solver != Solver::Arnoldi || *rate > 1.0,
            Quality::Unresolved(_) => false,
        };
        slowest.map(|group| group.value.norm()).filter(is_shown)
    }

    /// Puts the groups in order of rising modulus. `rate` must not be asked for afterwards.
    pub(crate) fn reverse(&mut self) {
        self.groups.reverse();
        // In a conjugate pair the value above the axis stays first.
        self.groups.chunk_by_mut(|a, b| a.value.im < 0.0 && b.value == a.value.conj()).for_each(<[Group]>::reverse);
    }

    /// The groups that hold the `count` values of largest modulus, and the conjugate of the last.
    pub(crate) fn leading(&self, count: usize) -> &[Group] {
        let (mut taken, mut seen) = (0, 0);
        while let Some(group) = self.groups.get(taken).filter(|group| seen < count || group.value.im < 0.0) {
            seen += group.multiplicity;
            taken += 1;
        }
        &self.groups[..taken]
    }
}

/// The position of the value that is nearest to `target`. Of equals, it is the one known to be simple.
pub(super) fn nearest(values: &[ComputedValue], target: f64) -> Option<usize> {
    let distance = |position: &usize| (values[*position].value - target).norm();
    (0..values.len())
        .min_by(|a, b| distance(a).total_cmp(&distance(b)).then(values[*b].is_simple.cmp(&values[*a].is_simple)))
}
