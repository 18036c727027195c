//! 1 − τ_G when it is too small to be read from a rate near 1, as on a large hub with a long tail.

use super::cache::{GdObservation, Measurements};
use crate::linalg::vector::{largest, sum_by};
use crate::operators::rounding;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;

/// A gap of this many rounding errors is read from the rate.
const READABLE: f64 = 4.0;

impl Measurements {
    /// The measured gap of T_G and how far off it may be, if it is too small to read from the rate and the slowest
    /// mode sets it. T_G is symmetric with unit row sums, so xᵀ(I − T_G)x = ½·Σ Tᵢⱼ(xᵢ − xⱼ)², which does not cancel.
    pub(crate) fn tiny_gd_gap(&self, gd: &GdObservation) -> Result<Option<(f64, f64)>> {
        let (measured, matrix) = (&gd.measured, &gd.operator.matrix);
        if (1.0 - measured.rate()).abs() > READABLE * measured.backward_error {
            return Ok(None);
        }
        let x = self.modes(Pencil::Laplacian)?.vectors.column(0);
        let in_row = |row: usize| {
            let sum = |entries: sprs::CsVecView<f64>| {
                entries.iter().map(|(column, entry)| entry * (x[row] - x[column]).powi(2)).sum::<f64>()
            };
            matrix.outer_view(row).map_or(0.0, sum)
        };
        let gap = sum_by(x.len(), in_row) / 2.0;
        let far_gap = 1.0 - largest(measured.found.iter().map(|found| -found.value.re));
        let error = rounding(self.graph(), gap) + gd.alpha * self.spectra.laplacian_low()?.error;
        Ok((gap <= far_gap - measured.backward_error).then_some((gap, error)))
    }

    /// The measured 1 − τ_G, and how far off it may be.
    pub(crate) fn gd_gap(&self, gd: &GdObservation) -> Result<(f64, f64)> {
        Ok(self.tiny_gd_gap(gd)?.unwrap_or((1.0 - gd.measured.rate(), gd.measured.backward_error)))
    }
}
