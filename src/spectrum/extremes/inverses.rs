//! The preconditioners of one matrix, each built when it is first needed.

use crate::linalg::iterative::{Dominant, Envelope, EnvelopeCost, Multigrid, Preconditioner, SampledCholesky};
use crate::support::error::Result;
use crate::support::memory::require_memory;

/// Exact factors are the quickest inverse if they have no more than this many entries for each link.
const THIN: f64 = 3.0;
/// Exact factors and multigrid both subtract, so they lose links that are lighter than the heaviest by more than this.
const WEIGHT_SPREAD: f64 = 1e3;
/// The peak of a sampled factorisation, for each link.
const SAMPLED_BYTES: f64 = 100.0;

#[derive(Default)]
pub(super) struct Inverses {
    cost: Option<EnvelopeCost>,
    /// The inner `None` means that no quick inverse suits the matrix.
    quick: Option<Option<Box<dyn Preconditioner>>>,
    robust: Option<SampledCholesky>,
}

impl Inverses {
    pub(super) fn envelope_cost(&mut self, matrix: &Dominant) -> EnvelopeCost {
        *self.cost.get_or_insert_with(|| EnvelopeCost::of(&matrix.links))
    }

    /// Exact factors for a thin graph, multigrid for a mesh.
    pub(super) fn quick(&mut self, matrix: &Dominant) -> Option<&mut (dyn Preconditioner + 'static)> {
        if self.quick.is_none() {
            self.quick = Some(self.build_quick(matrix));
        }
        self.quick.as_mut()?.as_deref_mut()
    }

    fn build_quick(&mut self, matrix: &Dominant) -> Option<Box<dyn Preconditioner>> {
        let weights = matrix.links.weights.iter().flatten();
        let (lightest, heaviest) = weights.fold((f64::INFINITY, 0.0), |(low, high), &w| (w.min(low), w.max(high)));
        if heaviest > WEIGHT_SPREAD * lightest {
            return None;
        }
        if self.envelope_cost(matrix).entries <= THIN * matrix.links.columns.len() as f64 {
            return Some(Box::new(Envelope::new(matrix)));
        }
        Some(Box::new(Multigrid::new(matrix)?))
    }

    /// The sampled factors, which replace the quick inverse from now on.
    pub(super) fn robust(&mut self, matrix: &Dominant, seed: u64) -> Result<&mut SampledCholesky> {
        self.quick = Some(None);
        let factors = match self.robust.take() {
            Some(factors) => factors,
            None => {
                let bytes = SAMPLED_BYTES * matrix.links.columns.len() as f64;
                require_memory(bytes, "preconditioning this graph", "use a machine with more memory")?;
                SampledCholesky::new(matrix, seed)?
            }
        };
        Ok(self.robust.insert(factors))
    }
}
