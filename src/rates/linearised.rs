//! A method's step as a linear map, from its description alone.

use sprs::CsMat;

use super::candidate::Candidate;
use crate::linalg::dominant::Stepper;
use crate::linalg::vector::{add_scaled, norm, quick_dot, scale};
use crate::methods::{AgentWeight, Nodes, Quadratic, STEPS_BETWEEN_PROJECTIONS, Started, agent_degrees};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::text::grouped;

/// Probing takes a step for each number in the state, and so about a minute for this many.
const MOST_PROBED: usize = 100_000;

/// The step on the states that a run can be in, with the states of agreement taken out.
pub(super) struct Linearised<'a> {
    nodes: Started<'a, Quadratic>,
    size: usize,
    /// For each conserved sum, the unit vector of its weights on the agents' copies in the state.
    conserved: Vec<Vec<f64>>,
    /// The unit state in which all agree on one value, if any value will do.
    agreement: Option<Vec<f64>>,
    /// The numbers in one copy.
    width: usize,
}

impl<'a> Linearised<'a> {
    pub(super) fn new(candidate: Candidate<'a>) -> Result<Self> {
        let (model, width) = (candidate.model, candidate.model.graph.node_count());
        let mut nodes = candidate.start(&vec![1.0; width])?;
        let size = state_size(&mut *nodes)?;
        let mut agreement = vec![0.0; size];
        store(&mut *nodes, &mut agreement);
        let mut conserved = Vec::new();
        for &(weight, parts) in candidate.algorithm.traits().conserved {
            let degrees = agent_degrees(model.graph);
            let weights: Vec<f64> = match (weight, model.scales.agent_sides()?) {
                (AgentWeight::One, _) => degrees.map(|_| 1.0).collect(),
                (AgentWeight::Degree, _) => degrees.collect(),
                (AgentWeight::SignedDegree, Some(sides)) => {
                    degrees.zip(sides).map(|(d, &side)| if side { d } else { -d }).collect()
                }
                (AgentWeight::SignedDegree, None) => continue,
            };
            conserved
                .push(unit(parts.iter().flat_map(|part| weights.iter().map(move |weight| part * weight)).collect()));
        }
        let keeps_any_value = model.epsilon == 0.0 && !candidate.algorithm.traits().takes_costs;
        Ok(Self { nodes, size, conserved, agreement: keeps_any_value.then(|| unit(agreement)), width })
    }

    pub(super) fn rounds_per_step(&self) -> u64 {
        self.nodes.rounds_per_step()
    }

    fn project(&self, state: &mut [f64]) {
        for weights in &self.conserved {
            let mut sums = vec![0.0; self.width];
            state.chunks_exact(self.width).zip(weights).for_each(|(copy, &weight)| add_scaled(&mut sums, weight, copy));
            state
                .chunks_exact_mut(self.width)
                .zip(weights)
                .for_each(|(copy, &weight)| add_scaled(copy, -weight, &sums));
        }
        if let Some(agreement) = &self.agreement {
            add_scaled(state, -quick_dot(agreement, state), agreement);
        }
    }

    /// The estimates one step after `state`, less any value that they share and that would do as well as 0.
    pub(super) fn estimates_after(&mut self, state: &[f64]) -> Vec<f64> {
        self.advance(&mut state.to_vec(), 1);
        let estimates = self.nodes.estimates();
        let shared =
            if self.agreement.is_some() { estimates.iter().sum::<f64>() / estimates.len() as f64 } else { 0.0 };
        estimates.iter().map(|estimate| estimate - shared).collect()
    }
}

impl Stepper for Linearised<'_> {
    fn dimension(&self) -> usize {
        self.size
    }

    fn cost(&self) -> f64 {
        2.0 * self.size as f64 * self.rounds_per_step() as f64
    }

    fn advance(&mut self, x: &mut [f64], steps: usize) {
        for done in (0..steps).step_by(2 * STEPS_BETWEEN_PROJECTIONS) {
            self.project(x);
            load(&mut *self.nodes, x);
            (done..steps).take(2 * STEPS_BETWEEN_PROJECTIONS).for_each(|_| self.nodes.step());
            store(&mut *self.nodes, x);
        }
        self.project(x);
    }

    fn read_out(&mut self, state: &[f64]) -> Option<f64> {
        Some(norm(&self.estimates_after(state)))
    }
}

fn unit(mut vector: Vec<f64>) -> Vec<f64> {
    let length = norm(&vector);
    scale(&mut vector, length.recip());
    vector
}

fn state_size(nodes: &mut dyn Nodes<f64>) -> Result<usize> {
    let size = nodes.state().map(|parts| parts.iter().map(|part| part.len()).sum());
    size.ok_or_else(|| {
        Error::refused("the method's matrix", "there is none, because its step changes from round to round")
    })
}

fn load(nodes: &mut dyn Nodes<f64>, mut state: &[f64]) {
    for part in nodes.state().into_iter().flatten() {
        part.copy_from_slice(state.split_off(..part.len()).expect("the state has every part"));
    }
    nodes.resume();
}

fn store(nodes: &mut dyn Nodes<f64>, mut state: &mut [f64]) {
    for part in nodes.state().into_iter().flatten() {
        state.split_off_mut(..part.len()).expect("the state has every part").copy_from_slice(part);
    }
}

/// The matrices from the state before a step to the state, and to the estimates, after it. The step must be linear.
pub(crate) fn probe(nodes: &mut dyn Nodes<f64>, progress: &Progress) -> Result<[CsMat<f64>; 2]> {
    let size = state_size(nodes)?;
    if size > MOST_PROBED {
        let reason = format!("it has {} rows, which is past the limit of {}", grouped(size), grouped(MOST_PROBED));
        return Err(Error::refused("the method's matrix", reason));
    }
    let mut matrices = [size, nodes.estimates().len()].map(|rows| CsMat::empty(sprs::CSC, rows));
    let (mut state, mut room) = (vec![0.0; size], 0);
    for column in 0..size {
        progress.step("columns of the matrix", column as u64, Some(size as u64))?;
        state.fill(0.0);
        state[column] = 1.0;
        load(nodes, &state);
        nodes.step();
        store(nodes, &mut state);
        let [step, read_out] = matrices;
        matrices = [step.append_outer(&state), read_out.append_outer(nodes.estimates())];
        if matrices[0].nnz() > room {
            room = 2 * matrices[0].nnz();
            require_memory(64.0 * room as f64, "the method's matrix", "use a smaller graph")?;
        }
    }
    Ok(matrices.map(CsMat::into_csr))
}
