//! The solvers by name, and the one function that chooses among them.

use super::all_values::AllValues;
use super::modes::Pencil;
use crate::linalg::native::require_dense_size;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::message::{OptionName, message};
use crate::support::named::named_enum;

/// `dense` takes about a second on an operator of this size.
const QUICK_DENSE_SIZE: usize = 800;
/// Up to this many nodes, a dense symmetric eigenproblem takes a fraction of a second.
pub(super) const QUICK_DENSE_NODES: usize = 1000;

named_enum! {
    /// A way to measure eigenvalues.
    #[derive(Default)]
    pub enum Solver ("the solver") {
        /// The most independent of `dense`, `blocks` and `extremal` that answers in a few seconds.
        #[default]
        Auto = "auto",
        /// Every eigenvalue, by LAPACK on the whole matrix. Blind to structure.
        Dense = "dense",
        /// The eigenvalues of largest modulus, by ARPACK. Blind to structure.
        Arnoldi = "arnoldi",
        /// Every eigenvalue, from T_A's measured 2 × 2 blocks and every eigenvalue of W.
        Blocks = "blocks",
        /// The slowest of those blocks, and the real eigenvalues, on graphs of any size.
        Extremal = "extremal",
    }
}

/// What a solver is chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    /// δ, 1 + ω̄, λ₂ and λ_max. The answer is `Dense` or `Extremal`.
    Extremes,
    /// The eigenvalues of T_A.
    Admm(Budget),
    /// The eigenvalues of W, or those of L and so of T_G.
    Nodes(Pencil, Budget),
}

/// How long `auto` may take in order to see the whole spectrum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Budget {
    /// A second or so, for a caller that wants only a few eigenvalues, perhaps with their vectors.
    Moment,
    /// A few seconds.
    Seconds,
    /// About a minute, for a caller that has asked for all eigenvalues.
    Minute,
    /// The same, with their vectors.
    MinuteWithVectors,
}

impl Budget {
    /// Whether it covers every eigenvalue of the pencil. Vectors need a dense solver, whose cost follows from the nodes.
    fn covers(self, values: &AllValues, pencil: Pencil) -> Result<bool> {
        let nodes = values.graph().node_count();
        match self {
            _ if nodes <= QUICK_DENSE_NODES => Ok(true),
            Self::Moment => Ok(nodes <= 2000),
            Self::MinuteWithVectors => Ok(nodes <= 6000),
            Self::Seconds => values.take_at_most(pencil, 2.5),
            Self::Minute => values.take_at_most(pencil, 60.0),
        }
    }

    /// The most rows for a dense eigenproblem that is not symmetric.
    fn general_rows(self) -> usize {
        if matches!(self, Self::Moment | Self::Seconds) { 1500 } else { 3000 }
    }
}

impl Solver {
    /// The solver that runs when the caller has asked for `self`. Refuses one that cannot fit in memory.
    pub(super) fn choose(self, values: &AllValues, request: Request) -> Result<Self> {
        let graph = values.graph();
        let (n, size) = (graph.node_count(), 2 * graph.edge_count());
        Ok(match (self, request) {
            (Self::Dense, Request::Extremes) => Self::Dense,
            (_, Request::Extremes) if self != Self::Extremal && n <= QUICK_DENSE_NODES => Self::Dense,
            (_, Request::Extremes) => Self::Extremal,
            (Self::Auto, Request::Admm(_)) if size <= QUICK_DENSE_SIZE => Self::Dense,
            (Self::Auto, Request::Admm(budget)) if budget.covers(values, Pencil::Walk)? => Self::Blocks,
            (Self::Auto, Request::Nodes(pencil, budget)) if budget.covers(values, pencil)? => Self::Dense,
            (Self::Auto, _) => Self::Extremal,
            (Self::Dense, Request::Admm(budget)) => self.choose_blind(size, budget)?,
            _ => self,
        })
    }

    /// The same choice for an operator of `size` rows about which nothing is assumed. It is `Dense` or `Arnoldi`.
    pub(crate) fn choose_blind(self, size: usize, budget: Budget) -> Result<Self> {
        if self == Self::Arnoldi || (self != Self::Dense && size > budget.general_rows()) {
            return Ok(Self::Arnoldi);
        }
        let request = || message![OptionName::Solver.to(Self::Dense), format!(" on a {size} × {size} matrix")];
        require_memory(
            24.0 * (size as f64).powi(2),
            request(),
            message!["use ", OptionName::Solver.to(Self::Arnoldi), ", or for a graph blocks or extremal"],
        )?;
        require_dense_size(size * size, request())?;
        Ok(Self::Dense)
    }

    pub(crate) fn finds_everything(self) -> bool {
        matches!(self, Self::Dense | Self::Blocks)
    }

    /// Whether it assumes nothing about the operator.
    pub(crate) fn is_blind(self) -> bool {
        matches!(self, Self::Dense | Self::Arnoldi)
    }

    /// Why `ran` ran where this solver had been chosen, if the two differ.
    pub(crate) fn note_on_substitute(self, ran: Self) -> Option<String> {
        (ran != self).then(|| match self {
            Self::Arnoldi => "the operator is too small for ARPACK, so LAPACK solved it whole".to_owned(),
            _ => format!("the operator lacks the structure that {self} relies on, so {ran} measured it"),
        })
    }
}
