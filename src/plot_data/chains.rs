//! The flows diag(v)·M of both chains among a few nodes. Summing M_A's over the states of each node gives M_G's.

use super::ShownParameters;
use super::neighbourhood::Neighbourhood;
use crate::lifting::Lifted;
use crate::linalg::Operator;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::support::error::Result;

pub(crate) struct ChainFlows {
    pub setting: ShownParameters,
    pub alpha: f64,
    pub diagonal: &'static str,
    pub shown: Neighbourhood,
    /// By rows: M_A's flows between the states that are shown, and M_G's between the nodes.
    pub admm_flows: Vec<Vec<f64>>,
    pub gd_flows: Vec<Vec<f64>>,
    /// Whether both identities of a lifting hold on the whole graph, and the larger of their residuals.
    pub lifts: bool,
    pub residual: f64,
    /// In all of M_A.
    pub negative_entries: usize,
}

impl ChainFlows {
    /// The sums of the blocks of `admm_flows`: Sᵀ·diag(v_A)·M_A·S.
    pub(crate) fn merged_flows(&self) -> Vec<Vec<f64>> {
        let mut merged = vec![vec![0.0; self.shown.nodes.len()]; self.shown.nodes.len()];
        for (from, row) in self.shown.states.iter().zip(&self.admm_flows) {
            self.shown.states.iter().zip(row).for_each(|(to, flow)| merged[from.node][to.node] += flow);
        }
        merged
    }
}

pub(crate) fn chains(measurements: &Measurements) -> Result<ChainFlows> {
    let (lifted, shown) =
        (Lifted::new(measurements, measurements.settings.alpha)?, Neighbourhood::choose(measurements.graph()));
    let (identities, signs) = (lifted.identities(), lifted.admm_signs());
    let gd_flow = |from: usize, to: usize| lifted.chains.gd_mass[from] * lifted.gd_chain.get(from, to).unwrap_or(&0.0);
    Ok(ChainFlows {
        setting: ShownParameters::of(measurements)?,
        alpha: lifted.alpha,
        diagonal: measurements.settings.diagonal.name(),
        admm_flows: admm_flows(&lifted, &shown),
        gd_flows: shown.nodes.iter().map(|&from| shown.nodes.iter().map(|&to| gd_flow(from, to)).collect()).collect(),
        shown,
        lifts: identities.iter().all(|identity| identity.holds),
        residual: largest(identities.iter().map(|identity| identity.residual)),
        negative_entries: signs.off_diagonal + signs.on_diagonal,
    })
}

/// Each column is measured by applying M_A to the vector that is 1 on that state's ends.
fn admm_flows(lifted: &Lifted, shown: &Neighbourhood) -> Vec<Vec<f64>> {
    let (chain, stationary) = (lifted.chains.admm_chain(lifted.admm), lifted.chains.admm_stationary());
    let (mut indicator, mut column) = (vec![0.0; stationary.len()], vec![0.0; stationary.len()]);
    let mut flows = vec![Vec::new(); shown.states.len()];
    for to in &shown.states {
        to.ends.iter().for_each(|&end| indicator[end] = 1.0);
        chain.apply(&indicator, &mut column);
        to.ends.iter().for_each(|&end| indicator[end] = 0.0);
        for (from, row) in shown.states.iter().zip(&mut flows) {
            row.push(from.ends.iter().map(|&end| stationary[end] * column[end]).sum());
        }
    }
    flows
}
