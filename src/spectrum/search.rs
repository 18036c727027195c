//! What a solver that is blind to structure is asked for.

use super::solver::{Budget, Solver};
use crate::linalg::Operator;
use crate::linalg::power::Power;
use crate::linalg::product::Product;
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::seeded;

/// How many eigenvalues each repeated run of ARPACK asks for, when it looks for further copies.
pub(super) const FOLLOW_UP: usize = 4;
/// The multiplications that ARPACK may spend before it gives up.
const WORK: f64 = 2e10;
/// LAPACK's solve of n rows takes as long as ARPACK does for this many times n³ multiplications.
const LAPACK_WORK: f64 = 4.0;

/// What is sought, and with what effort.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    /// The solver that was asked for.
    pub solver: Solver,
    pub budget: Budget,
    /// What ARPACK must find, if it runs.
    pub wanted: Copies,
    /// The multiplications that it may spend.
    pub work: f64,
    /// The power of the operator that it works on.
    pub power: Power,
    pub seed: u64,
    pub progress: &'a Progress,
}

impl<'a> Search<'a> {
    pub(crate) fn new(solver: Solver, budget: Budget, wanted: Copies, seed: u64, progress: &'a Progress) -> Self {
        Self { solver, budget, wanted, work: WORK, power: Power::FIRST, seed, progress }
    }

    /// `Dense` or `Arnoldi`, for an operator of `size` rows. ARPACK suits only one that is larger than its basis.
    pub(crate) fn solver_for(self, size: usize) -> Result<Solver> {
        let solver = if size <= self.wanted.basis_size() { Solver::Dense } else { self.solver };
        solver.choose_blind(size, self.budget)
    }

    /// The same search, run on a power of `product`, which separates the leading eigenvalues better. The power is chosen
    /// so that applying it costs about as much as one orthogonalisation against the Krylov basis.
    pub(crate) fn accelerated(self, product: &Product) -> Self {
        let orthogonalising = (2 * product.dimension() * self.wanted.basis_size()) as f64;
        let count = self.wanted.count().min(product.dimension());
        Self { power: Power::choose(product, count, [product.cost(), orthogonalising], &mut seeded(self.seed)), ..self }
    }

    /// If LAPACK can take over from ARPACK within a minute, the search that gives ARPACK no longer than LAPACK needs.
    pub(crate) fn before_lapack(self, size: usize) -> Option<Self> {
        let is_affordable = Solver::Auto.choose_blind(size, Budget::Minute).is_ok_and(|solver| solver == Solver::Dense);
        is_affordable.then(|| Self { work: self.work.min(LAPACK_WORK * (size as f64).powi(3)), ..self })
    }
}

/// How many eigenvalues of largest modulus are wanted, and whether their further copies are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Copies {
    Sought(usize),
    /// For a caller that wants only the rate.
    Ignored(usize),
}

impl Copies {
    pub(super) fn count(self) -> usize {
        match self {
            Self::Sought(count) => count.max(FOLLOW_UP),
            Self::Ignored(count) => count,
        }
    }

    /// The size of the first Krylov basis. ARPACK suits only an operator that is larger.
    pub(super) fn basis_size(self) -> usize {
        basis_size(self.count())
    }
}

pub(super) fn basis_size(wanted: usize) -> usize {
    wanted.saturating_mul(2).saturating_add(60)
}
