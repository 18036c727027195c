//! The points that a search has tried.

use crate::support::error::Result;

/// A point of the cube and its cost, which may be infinite.
#[derive(Clone)]
pub(super) struct Probe {
    pub point: Vec<f64>,
    pub cost: f64,
}

pub(super) fn best(probes: &[Probe]) -> &Probe {
    probes.iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("a search starts with one probe")
}

/// Measures the cost at a point, and appends the probe to the list.
pub(super) type Evaluate<'a> = dyn FnMut(Vec<f64>, &mut Vec<Probe>) -> Result<()> + 'a;
