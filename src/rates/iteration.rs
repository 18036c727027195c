//! The form in which a method's step is measured on a perfect network.

use super::candidate::Candidate;
use super::linearised::Linearised;
use crate::graph::Graph;
use crate::linalg::dominant::Stepper;
use crate::linalg::native::general_eigen;
use crate::linalg::vector::{dot, norm};
use crate::linalg::visible::{Presence, grows};
use crate::methods::{Algorithm, Form, Recurrence};
use crate::spectrum::{ComputedValue, Solver, dense::from_eigenpairs};
use crate::support::error::{Error, Result};
use crate::support::random::{Random, random_vector};
use crate::support::text::{grouped, magnitude};

/// The most numbers in one set of the agents' copies for which eigenvalues are sought.
const MOST_COPIED: usize = 100_000;
/// One rate takes about this many rounds over the gap.
pub(super) const ROUNDS_TIMES_GAP: f64 = 40.0;
/// The most multiplications for one rate, which take about a minute.
pub(super) const MOST_WORK: f64 = 5e10;

pub(super) enum Iteration<'a> {
    Recurrence(Box<Recurrence>),
    Described(Linearised<'a>),
}

impl<'a> Iteration<'a> {
    pub(super) fn new(candidate: Candidate<'a>) -> Result<Self> {
        match candidate.method().recurrence(candidate.model, candidate.values)? {
            Some(recurrence) => Ok(Self::Recurrence(Box::new(recurrence))),
            None => Linearised::new(candidate).map(Self::Described),
        }
    }

    pub(super) fn stepper(&mut self) -> &mut dyn Stepper {
        match self {
            Self::Recurrence(recurrence) => &mut **recurrence,
            Self::Described(linearised) => linearised,
        }
    }

    pub(super) fn rounds_per_step(&self) -> u64 {
        if let Self::Described(linearised) = self { linearised.rounds_per_step() } else { 1 }
    }

    /// Where Arnoldi's method starts.
    pub(super) fn start(&self, random: &mut Random) -> Vec<f64> {
        match self {
            Self::Recurrence(recurrence) => random_vector(random, recurrence.dimension()),
            Self::Described(linearised) => linearised.first_change.clone(),
        }
    }

    /// Every eigenvalue that the estimates can show, largest modulus first, by LAPACK.
    pub(super) fn all_shown(&mut self, faintest: f64) -> Result<Vec<ComputedValue>> {
        let matrix = self.stepper().matrix();
        let (eigen, size) = (general_eigen(matrix.clone())?, matrix.rows());
        let (is_shown, zeros): (Vec<bool>, _) = match self {
            Self::Recurrence(recurrence) => (vec![true; size], recurrence.invariant_count()),
            Self::Described(linearised) => {
                let presence = |index: usize| Presence {
                    value: eigen.values[index],
                    excited: eigen.length_of(index, |column| dot(eigen.left.column(column), &linearised.first_change)),
                    condition: eigen.conditions[index],
                    seen: eigen
                        .length_of(index, |column| linearised.read_out(eigen.vectors.column(column)).unwrap_or(0.0)),
                };
                (
                    (0..size)
                        .map(presence)
                        .map(|presence| presence.appears(faintest) || grows(presence.value.norm()))
                        .collect(),
                    0,
                )
            }
        };
        let all =
            from_eigenpairs(&matrix, eigen, Solver::Dense, norm(matrix.entries()) / (size as f64).sqrt(), 0.0).values;
        let mut shown =
            Vec::from_iter(all.into_iter().zip(is_shown).filter_map(|(value, is_shown)| is_shown.then_some(value)));
        shown.sort_by(|a, b| b.value.norm().total_cmp(&a.value.norm()));
        shown.truncate(size - zeros);
        Ok(shown)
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
