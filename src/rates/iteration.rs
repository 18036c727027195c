//! The form in which a method's step is measured on a perfect network.

use super::candidate::Candidate;
use super::linearised::Linearised;
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::dominant::Stepper;
use crate::linalg::observable::observable_part;
use crate::methods::{Algorithm, Form, Recurrence};
use crate::support::error::{Error, Result};
use crate::support::text::{grouped, magnitude};

/// The most numbers in one set of the agents' copies for which eigenvalues are sought.
const MOST_COPIED: usize = 100_000;
/// One rate takes about this many rounds over the gap.
const ROUNDS_TIMES_GAP: f64 = 40.0;
/// The most multiplications for one rate, which take about a minute.
pub(super) const MOST_WORK: f64 = 5e10;

pub(super) enum Iteration<'a> {
    Recurrence(Recurrence),
    Described(Linearised<'a>),
}

impl<'a> Iteration<'a> {
    pub(super) fn new(candidate: Candidate<'a>) -> Result<Self> {
        match candidate.method().recurrence(candidate.model, candidate.values)? {
            Some(recurrence) => Ok(Self::Recurrence(recurrence)),
            None => Linearised::new(candidate).map(Self::Described),
        }
    }

    pub(super) fn stepper(&mut self) -> &mut dyn Stepper {
        match self {
            Self::Recurrence(recurrence) => recurrence,
            Self::Described(linearised) => linearised,
        }
    }

    pub(super) fn rounds_per_step(&self) -> u64 {
        if let Self::Described(linearised) = self { linearised.rounds_per_step() } else { 1 }
    }

    /// A matrix with the eigenvalues that the estimates can show, and how many zeros it has besides.
    pub(super) fn shown_matrix(&mut self) -> Result<(Dense, usize)> {
        let step = self.stepper().matrix();
        match self {
            Self::Recurrence(recurrence) => Ok((step, recurrence.invariant_count())),
            Self::Described(linearised) => {
                let size = step.rows();
                let unit = |column: usize| Vec::from_iter((0..size).map(|row| f64::from(row == column)));
                let columns = Vec::from_iter((0..size).map(|column| linearised.estimates_after(&unit(column))));
                Ok((observable_part(&step, Dense::from_columns(columns[0].len(), columns).transposed())?, 0))
            }
        }
    }

    /// Refuses an iteration so large and slow that its rate would take too long.
    pub(super) fn require_affordable(&self, algorithm: Algorithm) -> Result<()> {
        match self {
            Self::Recurrence(recurrence)
                if recurrence.cost() * ROUNDS_TIMES_GAP / recurrence.expected_gap > MOST_WORK =>
            {
                let (gap, size) = (magnitude(recurrence.expected_gap), grouped(recurrence.dimension()));
                let reason = format!("with a gap near {gap} and {size} eigenvalues, measuring it would take too long");
                Err(Error::refused(format!("the rate of {algorithm}"), reason))
            }
            _ => Ok(()),
        }
    }
}

/// Refuses a consensus form on a large graph, before anything is allocated for it.
pub(crate) fn require_moderate_state(algorithm: Algorithm, graph: &Graph) -> Result<()> {
    let (n, m) = (graph.node_count(), graph.edge_count());
    if algorithm.signature().0 == Form::Edge || m.saturating_mul(n) <= MOST_COPIED {
        return Ok(());
    }
    let state = format!("each of {} agents holds all {} nodes", grouped(m), grouped(n));
    let reason = format!("{state}, which is past the limit of {} numbers", grouped(MOST_COPIED));
    Err(Error::refused(format!("the eigenvalues of {algorithm}"), reason))
}
