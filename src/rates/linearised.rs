//! A method's step as a linear map, from its description alone.

use sprs::CsMat;

use super::candidate::Candidate;
use crate::linalg::dominant::Stepper;
use crate::linalg::vector::{add_scaled, norm, scale};
use crate::methods::{Nodes, Quadratic, Started};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::random_vector;
use crate::support::text::grouped;

/// Probing takes a step for each number in the state, and so about a minute for this many.
const MOST_PROBED: usize = 100_000;

/// The step on the whole state. Only the modes that appear in a run count, so it keeps the start of one.
pub(super) struct Linearised<'a> {
    nodes: Started<'a, Quadratic>,
    /// The first change of the state in a run from random values and a random start, whose estimates have the length 1.
    pub first_change: Vec<f64>,
}

impl<'a> Linearised<'a> {
    pub(super) fn new(candidate: Candidate<'a>) -> Result<Self> {
        let (mut random, n) = (candidate.random(), candidate.model.graph.node_count());
        let model = candidate.model.with_values(random_vector(&mut random, n));
        let mut run = candidate.method().start(&model, candidate.values, &random_vector(&mut random, n))?;
        let (size, length) = (state_size(&mut *run)?, norm(run.estimates()));
        let [mut before, mut first_change] = [vec![0.0; size], vec![0.0; size]];
        store(&mut *run, &mut before);
        run.step();
        store(&mut *run, &mut first_change);
        add_scaled(&mut first_change, -1.0, &before);
        scale(&mut first_change, length.recip());
        Ok(Self { nodes: candidate.start(&candidate.model.start)?, first_change })
    }

    pub(super) fn rounds_per_step(&self) -> u64 {
        self.nodes.rounds_per_step()
    }
}

impl Stepper for Linearised<'_> {
    fn dimension(&self) -> usize {
        self.first_change.len()
    }

    fn cost(&self) -> f64 {
        2.0 * self.dimension() as f64 * self.rounds_per_step() as f64
    }

    fn advance(&mut self, x: &mut [f64], steps: usize) {
        load(&mut *self.nodes, x);
        (0..steps).for_each(|_| self.nodes.step());
        store(&mut *self.nodes, x);
    }

    /// Some methods form their estimates only in the course of a step, so these are the next ones.
    fn read_out(&mut self, state: &[f64]) -> Option<f64> {
        load(&mut *self.nodes, state);
        self.nodes.step();
        Some(norm(self.nodes.estimates()))
    }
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
