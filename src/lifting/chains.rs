//! The two chains of one lifting.

use sprs::CsMat;

use crate::graph::Graph;
use crate::measurements::Measurements;
use crate::operators::{Admm, Chains};
use crate::support::error::Result;
use crate::theory::lifting::lifting_step;

/// The two chains at one choice of parameters and diagonals. Nothing about them needs a dense or an assembled T_A.
pub(crate) struct Lifted<'a> {
    pub graph: &'a Graph,
    pub admm: &'a Admm,
    pub chains: Chains<'a>,
    pub alpha: f64,
    /// M_G
    pub gd_chain: CsMat<f64>,
}

impl<'a> Lifted<'a> {
    /// The chains at step `alpha`, by default the one that the theorem asks for.
    pub(crate) fn new(measurements: &'a Measurements, alpha: Option<f64>) -> Result<Self> {
        let (graph, settings, admm) = (measurements.graph(), &measurements.settings, measurements.admm()?);
        settings.progress.stage("checking the two chains")?;
        let chains = Chains::new(graph, admm.parameters.rho, &settings.diagonal, settings.seed);
        let alpha = alpha.unwrap_or_else(|| lifting_step(admm.parameters));
        Ok(Self { graph, admm, gd_chain: chains.gd_chain(alpha), chains, alpha })
    }
}
