//! The solvers by name, and the one function that chooses among them.

use crate::graph::Graph;
use crate::operators::Admm;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::message::{OptionName, message};
use crate::support::named::named_enum;

/// `dense` takes about a second on an operator of this size.
const QUICK_DENSE_SIZE: usize = 800;
/// Up to this many nodes, a dense symmetric eigenproblem takes a fraction of a second.
const QUICK_DENSE_NODES: usize = 1000;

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
        /// Every eigenvalue, from 2 × 2 blocks measured on T_A's invariant planes.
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
    /// The eigenvalues of an operator on the nodes, such as W, L or T_G.
    Nodes(Budget),
}

/// How long `auto` may take in order to see the whole spectrum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Budget {
    /// A few seconds.
    Seconds,
    /// About a minute, for a caller that has asked for all eigenvalues.
    Minute,
}

impl Budget {
    /// The most nodes for a dense symmetric eigenproblem, and the most multiplications for measuring the blocks.
    fn limits(self) -> (usize, f64) {
        match self {
            Self::Seconds => (2000, 1e10),
            Self::Minute => (6000, 1e11),
        }
    }
}

impl Solver {
    /// The solver that runs when the caller has asked for `self`. Refuses one that cannot fit in memory.
    pub(crate) fn choose(self, graph: &Graph, request: Request) -> Result<Self> {
        let (n, size) = (graph.node_count(), 2 * graph.edge_count());
        // Each plane takes two products, and about ten passes over each of its two vectors.
        let block_work = || 2.0 * n as f64 * (Admm::product_cost(graph) + 10.0 * size as f64);
        Ok(match (self, request) {
            (Self::Dense | Self::Blocks, Request::Extremes) => Self::Dense,
            (Self::Auto | Self::Arnoldi, Request::Extremes) if n <= QUICK_DENSE_NODES => Self::Dense,
            (_, Request::Extremes) => Self::Extremal,
            (Self::Auto, Request::Admm(_)) if size <= QUICK_DENSE_SIZE => Self::Dense,
            (Self::Auto, Request::Admm(budget)) if n <= budget.limits().0 && block_work() <= budget.limits().1 => {
                Self::Blocks
            }
            (Self::Auto, Request::Nodes(budget)) if n <= budget.limits().0 => Self::Dense,
            (Self::Auto, _) => Self::Extremal,
            (Self::Dense, Request::Admm(_)) => {
                let request = message![OptionName::Solver.to(self), format!(" on a {size} × {size} matrix")];
                let remedy = message!["use ", OptionName::Solver.to(Self::Blocks), " or extremal"];
                require_memory(24.0 * (size as f64).powi(2), request, remedy)?;
                self
            }
            _ => self,
        })
    }

    pub(crate) fn finds_everything(self) -> bool {
        matches!(self, Self::Dense | Self::Blocks)
    }
}
