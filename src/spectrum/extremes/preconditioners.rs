//! The preconditioners of one matrix, each built when it is first needed.

use crate::linalg::iterative::{Envelope, Multigrid, Preconditioner, SampledCholesky, SddMatrix, envelope_entries};
use crate::support::error::Result;
use crate::support::memory::require_memory;

/// Exact factors are the quickest preconditioner if they have at most this many entries for each one of the matrix.
const THIN: f64 = 3.0;
/// Exact factors and multigrid both subtract, so they lose edges that are lighter than the heaviest by more than this.
const WEIGHT_SPREAD: f64 = 1e3;
/// The peak memory of a sampled factorisation, for each entry of the matrix.
const SAMPLED_BYTES: f64 = 100.0;

#[derive(Default)]
pub(super) struct Preconditioners {
    /// The inner `None` means that neither exact factors nor multigrid suit the matrix.
    quick: Option<Option<Box<dyn Preconditioner>>>,
    robust: Option<SampledCholesky>,
}

impl Preconditioners {
    /// Exact factors for a thin graph, multigrid for a mesh.
    pub(super) fn quick(&mut self, matrix: &SddMatrix) -> Option<&mut (dyn Preconditioner + 'static)> {
        self.quick.get_or_insert_with(|| Self::build_quick(matrix)).as_deref_mut()
    }

    fn build_quick(matrix: &SddMatrix) -> Option<Box<dyn Preconditioner>> {
        let weights = matrix.off_diagonal.weights.iter().flatten();
        let (lightest, heaviest) = weights.fold((f64::INFINITY, 0.0), |(low, high), &w| (w.min(low), w.max(high)));
        if heaviest > WEIGHT_SPREAD * lightest {
            return None;
        }
        if envelope_entries(&matrix.off_diagonal) <= THIN * matrix.off_diagonal.columns.len() as f64 {
            return Some(Box::new(Envelope::new(matrix)));
        }
        Some(Box::new(Multigrid::new(matrix)?))
    }

    /// The sampled factors, which replace the quick preconditioner from now on.
    pub(super) fn robust(&mut self, matrix: &SddMatrix, seed: u64) -> Result<&mut SampledCholesky> {
        self.quick = Some(None);
        let factors = match self.robust.take() {
            Some(factors) => factors,
            None => {
                let bytes = SAMPLED_BYTES * matrix.off_diagonal.columns.len() as f64;
                require_memory(bytes, "preconditioning this graph", "use a machine with more memory")?;
                SampledCholesky::new(matrix, seed)?
            }
        };
        Ok(self.robust.insert(factors))
    }
}
