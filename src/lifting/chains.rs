//! The two chains of one lifting.

use std::sync::OnceLock;

use sprs::CsMat;

use crate::graph::Graph;
use crate::measurements::Measurements;
use crate::operators::{Admm, Chains, left_product};
use crate::support::error::Result;
use crate::support::random::{random_vector, seeded};
use crate::theory::lifting::lifting_step;

/// The two chains at one choice of parameters and diagonals. Nothing about them needs a dense or an assembled T_A.
pub(crate) struct Lifted<'a> {
    pub graph: &'a Graph,
    pub admm: &'a Admm,
    pub chains: Chains<'a>,
    pub alpha: f64,
    /// M_G
    pub gd_chain: CsMat<f64>,
    /// For a random x, how far T_A·x is from the same product summed over the entries that signs and flows are read from.
    pub entries_against_product: f64,
    stepped: OnceLock<[Vec<f64>; 2]>,
}

impl<'a> Lifted<'a> {
    /// The chains at step `alpha`, by default the one that the theorem asks for.
    pub(crate) fn new(measurements: &'a Measurements, alpha: Option<f64>) -> Result<Self> {
        let (graph, settings, admm) = (measurements.graph(), &measurements.settings, measurements.admm()?);
        settings.progress.stage("checking the two chains")?;
        let chains = Chains::new(graph, admm.parameters.rho, &settings.diagonal, settings.seed);
        let alpha = alpha.unwrap_or_else(|| lifting_step(admm.parameters));
        let entries_against_product =
            admm.entries_against_product(&random_vector(&mut seeded(settings.seed), 2 * graph.edge_count()));
        let gd_chain = chains.gd_chain(alpha);
        Ok(Self { graph, admm, chains, alpha, gd_chain, entries_against_product, stepped: OnceLock::new() })
    }

    /// What rounding can explain of `entries_against_product`: one product is made each way.
    pub(crate) fn entries_tolerance(&self) -> f64 {
        2.0 * self.admm.rounding()
    }

    /// v_Aᵀ·M_A and v_Gᵀ·M_G: what one step of each chain makes of the vector that should be stationary.
    pub(super) fn stepped(&self) -> &[Vec<f64>; 2] {
        self.stepped.get_or_init(|| {
            let admm = self.chains.admm_chain(self.admm).left_product(&self.chains.admm_stationary());
            [admm, left_product(&self.gd_chain, &self.chains.gd_mass)]
        })
    }
}
