//! What every solver returns: eigenvalues with their evidence.

use num_complex::Complex64;

use super::Solver;
use super::grouping::group;
use crate::graph::Symmetry;
use crate::linalg::Dense;
use crate::linalg::block::Block;
use crate::linalg::vector::largest;

/// Where the eigenvectors of a value are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    /// In `MeasuredSpectrum::vectors`, from this column on.
    Column(usize),
    /// In the plane lifted from this walk mode, on which the operator is this block.
    Plane(usize, Block),
    /// This mode itself.
    Mode(usize),
    /// The constant vector.
    Constant,
    /// The vector that is 1 on one side of a bipartite graph and −1 on the other.
    Alternating,
    /// The integer vectors of this symmetry.
    Circulations(Symmetry),
}

/// One computed eigenvalue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ComputedValue {
    pub value: Complex64,
    pub multiplicity: usize,
    /// ‖T·x − λ·x‖ for its unit eigenvector, or the same for its plane.
    pub residual: f64,
    /// How far rounding may have moved it, which decides what counts as a copy.
    pub spread: f64,
    pub origin: Origin,
}

/// Copies of one eigenvalue.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// Their mean, which at a Jordan block is far more accurate than any of them.
    pub value: Complex64,
    pub multiplicity: usize,
    pub residual: f64,
    /// Positions in `MeasuredSpectrum::found`.
    pub members: Vec<usize>,
}

/// Whether the values can be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Quality {
    Converged,
    /// An iteration met its cap, as described.
    Stalled(String),
    /// The operator lacks the structure that the solver relies on, as described.
    Misfit(String),
}

impl Quality {
    /// What to tell the user.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let advice = "the matrix lacks the structure of T_A, so these need not be its eigenvalues or its rate; the dense solver finds those";
        self.trouble().into_iter().chain(matches!(self, Self::Misfit(_)).then_some(advice)).map(str::to_owned)
    }

    pub(crate) fn trouble(&self) -> Option<&str> {
        match self {
            Self::Converged => None,
            Self::Stalled(description) | Self::Misfit(description) => Some(description),
        }
    }
}

/// A measured spectrum, whole or partial.
#[derive(Clone, Debug)]
pub(crate) struct MeasuredSpectrum {
    pub solver: Solver,
    pub dimension: usize,
    pub found: Vec<ComputedValue>,
    /// By falling modulus.
    pub groups: Vec<Group>,
    pub quality: Quality,
    /// Apart from the error of any modes used, the values are exact for an operator this close to the one given.
    pub backward_error: f64,
    /// Whether every copy of the leading eigenvalues is known to be there.
    pub copies_whole: bool,
    /// Eigenvectors, from the solvers that are blind to structure.
    pub vectors: Option<Dense>,
}

impl MeasuredSpectrum {
    /// The number of eigenvalues found, counting multiplicity.
    pub(crate) fn seen(&self) -> usize {
        self.found.iter().map(|found| found.multiplicity).sum()
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.seen() == self.dimension
    }

    pub(crate) fn residual(&self) -> f64 {
        largest(self.found.iter().map(|found| found.residual))
    }

    /// The position of the group nearest to 1.
    pub(crate) fn unit_group(&self) -> Option<usize> {
        let distance = |position: &usize| (self.groups[*position].value - 1.0).norm();
        (0..self.groups.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The largest modulus once one copy of the eigenvalue 1 is removed. NaN if nothing else was found.
    pub(crate) fn rate(&self) -> f64 {
        // The leading values of a diverging operator need not include 1, and a wrong matrix may lack it.
        let reach = self.backward_error.max(self.backward_error.sqrt());
        let is_one = |&position: &usize| (self.groups[position].value - 1.0).norm() <= reach;
        let unit = self.unit_group().filter(is_one);
        let slowest =
            self.groups.iter().enumerate().find(|&(position, group)| Some(position) != unit || group.multiplicity > 1);
        slowest.map_or(f64::NAN, |(_, group)| group.value.norm())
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

/// Collects a solver's values, and the worst way in which the operator did not fit.
#[derive(Default)]
pub(crate) struct Findings {
    pub found: Vec<ComputedValue>,
    /// How many times its allowance the worst defect was, and what it was.
    misfit: Option<(f64, String)>,
}

impl Findings {
    /// Records a misfit if `defect` is more than rounding and the modes' own errors can explain.
    pub(crate) fn expect_within(&mut self, defect: f64, allowed: f64, what: &str) {
        let excess = if defect.is_nan() { f64::INFINITY } else { defect / allowed };
        if excess > self.misfit.as_ref().map_or(1.0, |(worst, _)| *worst) {
            self.misfit = Some((excess, format!("{what} is {defect:.1e}, where at most {allowed:.1e} is possible")));
        }
    }

    pub(crate) fn finish(self, solver: Solver, dimension: usize, backward_error: f64) -> MeasuredSpectrum {
        let quality = self.misfit.map_or(Quality::Converged, |(_, description)| Quality::Misfit(description));
        let groups = group(&self.found, backward_error);
        MeasuredSpectrum {
            solver,
            dimension,
            found: self.found,
            groups,
            quality,
            backward_error,
            copies_whole: true,
            vectors: None,
        }
    }
}
