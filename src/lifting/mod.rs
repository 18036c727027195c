//! ADMM's chain M_A as a lifting of gradient descent's chain M_G, measured entry by entry.

mod identities;
mod mixing;
mod rates;
mod result;
mod signs;
mod sums;

use sprs::CsMat;

pub use identities::{Identity, IdentityId, WorstEntry};
pub use result::{Chain, DiagonalSummary, Lifting, NegativeNode};

use crate::analysis::Analysis;
use crate::graph::Graph;
use crate::operators::{Admm, Chains};
use crate::support::error::Result;
use crate::theory::lifting::lifting_step;

/// The two chains at one choice of parameters and diagonals. Nothing about them needs a dense or an assembled T_A.
pub(crate) struct Lifted<'a> {
    pub graph: &'a Graph,
    pub admm: &'a Admm<'a>,
    pub chains: Chains<'a>,
    pub alpha: f64,
    /// M_G
    pub gd_chain: CsMat<f64>,
}

impl Analysis<'_> {
    /// The chains at step `alpha`, by default the one that the theorem asks for.
    pub(crate) fn lifted(&self, alpha: Option<f64>) -> Result<Lifted<'_>> {
        let admm = self.admm()?;
        self.settings.progress.stage("checking the two chains");
        let chains = Chains::new(self.graph, admm.parameters.rho, &self.settings.diagonal, self.settings.seed);
        let alpha = alpha.unwrap_or_else(|| lifting_step(admm.parameters));
        Ok(Lifted { graph: self.graph, admm, gd_chain: chains.gd_chain(alpha), chains, alpha })
    }
}
