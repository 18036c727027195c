//! Grid search: half the trials on one grid over the cube, and the rest on ever finer grids around the best point.

use super::probe::{Evaluate, Probe, best};
use crate::support::error::Result;

/// The grid is refined down to this share of each range. Smaller changes hardly alter the rounds.
const FINEST_SPACING: f64 = 1e-4;

pub(super) fn minimise(probes: &mut Vec<Probe>, budget: usize, evaluate: &mut Evaluate) -> Result<()> {
    let dimension = probes[0].point.len();
    let side = ((budget as f64 / 2.0).powf(1.0 / dimension as f64).round() as usize).max(2);
    let (mut corner, mut side, mut spacing) = (vec![0.0; dimension], side, 1.0 / (side - 1) as f64);
    while probes.len() < budget && spacing >= FINEST_SPACING {
        let before = best(probes).cost;
        for point in grid(&corner, side, spacing) {
            let is_same =
                |probe: &Probe| probe.point.iter().zip(&point).all(|(a, b)| (a - b).abs() < FINEST_SPACING / 2.0);
            if probes.len() < budget && !probes.iter().any(is_same) {
                evaluate(point, probes)?;
            }
        }
        // While the best point moves, the grid follows it down the valley at the same spacing.
        if best(probes).cost >= before {
            spacing /= 2.0;
        }
        (corner, side) = (best(probes).point.iter().map(|centre| centre - spacing).collect(), 3);
    }
    Ok(())
}

/// Points that would lie outside the cube are moved onto it.
fn grid(corner: &[f64], side: usize, spacing: f64) -> impl Iterator<Item = Vec<f64>> {
    (0..side.pow(corner.len() as u32)).map(move |index| {
        let coordinate =
            |(start, axis): (&f64, u32)| (start + spacing * (index / side.pow(axis) % side) as f64).clamp(0.0, 1.0);
        corner.iter().zip(0..).map(coordinate).collect()
    })
}
