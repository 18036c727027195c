//! Deciding when direct factors of a shifted matrix are worth their cost. Costs are counted in Lanczos steps.

use crate::linalg::iterative::{Csr, ShiftedPattern, envelope_entries};
use crate::linalg::sparse::Cost;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;

/// The factors are never larger than this: 1 GB.
const MOST_ENTRIES: f64 = 1.25e8;
/// Finding a fill-reducing order takes about as long as this many steps on a graph with small separators, such as a
/// mesh.
const ORDERING_STEPS: usize = 200;
/// On other graphs ordering takes longer and seldom gives small factors, so it is tried only if it could save this many
/// steps.
const HOPEFUL_ORDERING_STEPS: usize = 5000;
/// The time of a factorisation and a dozen solves, for each multiplication, entry and row of the factors.
/// The unit is the time that a Lanczos step spends on one entry of the matrix.
const PER_MULTIPLICATION: f64 = 0.4;
const PER_ENTRY: f64 = 150.0;
const PER_ROW: f64 = 1000.0;

/// What has been learnt about the factors of one graph. Each field is found on first use.
#[derive(Default)]
pub(super) struct DirectFactors {
    is_like_mesh: Option<bool>,
    /// The inner `None` means that the factors would be too large.
    pattern: Option<Option<ShiftedPattern>>,
}

impl DirectFactors {
    /// The pattern of the factors, if a solve with them would take no longer than `steps` steps.
    pub(super) fn within(
        &mut self,
        matrix: &Csr,
        steps: usize,
        progress: &Progress,
    ) -> Result<Option<&ShiftedPattern>> {
        let (rows, entries) = (matrix.rows() as f64, matrix.columns.len() as f64);
        if steps < ORDERING_STEPS {
            return Ok(None);
        }
        // In breadth-first order the rows of a planar mesh reach back about √n places.
        let mut is_like_mesh =
            || *self.is_like_mesh.get_or_insert_with(|| envelope_entries(matrix) <= entries * rows.sqrt());
        if steps < HOPEFUL_ORDERING_STEPS && !is_like_mesh() {
            return Ok(None);
        }
        if self.pattern.is_none() {
            let budget = Cost { entries: MOST_ENTRIES.min(entries * rows.sqrt()), ..Cost::UNLIMITED };
            let fits = |pattern: &ShiftedPattern| require_memory(pattern.symbolic().factor_bytes(), "", "").is_ok();
            self.pattern = Some(ShiftedPattern::new(matrix, budget, &progress.silent())?.filter(fits));
        }
        Ok(self.pattern.iter().flatten().find(|pattern| {
            let cost = pattern.symbolic().cost();
            let time = PER_MULTIPLICATION * cost.multiplications + PER_ENTRY * cost.entries + PER_ROW * rows;
            time <= steps as f64 * (entries + 4.0 * rows)
        }))
    }
}
