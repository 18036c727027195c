//! The solvers by name, and the choice among them.

use crate::graph::Graph;
use crate::operators::Admm;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::named::named_enum;

/// `dense` takes about a second on an operator of this size.
const QUICK_DENSE_SIZE: usize = 800;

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

/// What `auto` is choosing for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// An answer within a few seconds.
    Quickly,
    /// The whole spectrum, if it comes within about a minute.
    Whole,
}

impl Wanted {
    /// The most nodes for a dense symmetric eigenproblem, and the most multiplications for measuring the blocks.
    fn limits(self) -> (usize, f64) {
        match self {
            Self::Quickly => (2000, 1e10),
            Self::Whole => (6000, 1e11),
        }
    }
}

impl Solver {
    /// The solver for T_A. Refuses one that cannot fit in memory.
    pub(crate) fn for_admm(self, graph: &Graph, wanted: Wanted) -> Result<Self> {
        let (n, size, (node_limit, work_limit)) = (graph.node_count(), 2 * graph.edge_count(), wanted.limits());
        // Each plane takes two products, and about ten passes over each of its two vectors.
        let work = || 2.0 * n as f64 * (Admm::product_cost(graph) + 10.0 * size as f64);
        match self {
            Self::Auto if size <= QUICK_DENSE_SIZE => Ok(Self::Dense),
            Self::Auto if n <= node_limit && work() <= work_limit => Ok(Self::Blocks),
            Self::Auto => Ok(Self::Extremal),
            Self::Dense => {
                let request = format!("--solver dense on a {size} × {size} matrix");
                require_memory(24.0 * (size as f64).powi(2), &request, "use --solver blocks or extremal").map(|()| self)
            }
            _ => Ok(self),
        }
    }

    /// The solver for an operator on the nodes.
    pub(crate) fn for_nodes(self, graph: &Graph, wanted: Wanted) -> Self {
        match self {
            Self::Auto if graph.node_count() <= wanted.limits().0 => Self::Dense,
            Self::Auto => Self::Extremal,
            _ => self,
        }
    }

    pub(crate) fn finds_everything(self) -> bool {
        matches!(self, Self::Dense | Self::Blocks)
    }
}
