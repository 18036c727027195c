//! Prediction: closed forms, as pure functions of a few numbers. Nothing here sees an operator.

pub(crate) mod blocks;
pub(crate) mod eigenvalues;
pub(crate) mod lifting;
pub(crate) mod polynomials;
pub(crate) mod printed_table;
pub(crate) mod speedup;
pub(crate) mod tuning;

/// The three numbers of a graph that its real eigenvalues depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GraphCounts {
    pub nodes: usize,
    pub edges: usize,
    pub bipartite: bool,
}

impl GraphCounts {
    /// m − n + b, where b is 1 for a bipartite graph and 0 otherwise. It is the multiplicity of 1 − γ.
    pub(crate) fn surplus(self) -> usize {
        self.edges + usize::from(self.bipartite) - self.nodes
    }
}

/// An eigenvalue ω of the walk matrix, held as its distances from 1 and −1, which keep their digits when tiny.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Omega {
    /// 1 − ω
    pub gap: f64,
    /// 1 + ω
    pub complement: f64,
}

impl Omega {
    pub(crate) fn from_gap(gap: f64) -> Self {
        Self { gap, complement: 2.0 - gap }
    }

    pub(crate) fn from_complement(complement: f64) -> Self {
        Self { gap: 2.0 - complement, complement }
    }

    pub(crate) fn value(self) -> f64 {
        (self.complement - self.gap) / 2.0
    }

    /// √(1 − ω²)
    pub(crate) fn sine(self) -> f64 {
        (self.gap * self.complement).sqrt()
    }
}
