//! The measured spectrum of T_G.

use crate::linalg::Dense;
use crate::linalg::native::symmetric_eigenvalues;
use crate::linalg::vector::largest;
use crate::operators::rounding;
use crate::spectrum::modes::Mode;
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Eigensolution, GraphSpectra, Solver, dense};
use crate::support::error::Result;

/// 1 − τ is found by subtraction only if it exceeds this many times the error of τ.
const READABLE: f64 = 4.0;

/// The spectrum of T_G at the step `alpha`.
pub(crate) struct MeasuredGd {
    pub alpha: f64,
    pub operator: NodeOperator,
    pub spectrum: Eigensolution,
    /// The measured 1 − τ_G, unless the rate is not resolved.
    pub gap: Option<f64>,
    pub gap_error: f64,
    /// Whether the gap is too small to be read from the rate, as on a large hub with a long tail.
    pub gap_is_tiny: bool,
}

impl MeasuredGd {
    /// Under `dense`, LAPACK solves T_G itself. Otherwise its eigenvalues follow from its entries and `laplacian`.
    pub(crate) fn new(
        alpha: f64,
        operator: NodeOperator,
        laplacian: &[Mode],
        solver: Solver,
        spectra: &GraphSpectra,
    ) -> Result<Self> {
        let mut spectrum = operator.measure(laplacian, solver);
        if solver == Solver::Dense {
            let values = symmetric_eigenvalues(Dense::from_sparse(&operator.matrix))?;
            spectrum = Eigensolution {
                quality: spectrum.quality,
                ..dense::from_symmetric_values(values, operator.scale()).with_simple(operator.simple_values())
            };
        }
        let (from_rate, error) = (spectrum.rate().map(|rate| 1.0 - rate), spectrum.backward_error);
        // T_G − I is the measured slope times L, so the gap at λ₂ needs no subtraction from 1.
        let low = spectra.laplacian_low()?;
        let near_gap = -operator.slope * low.value;
        let far_gap = 1.0 - largest(spectrum.values.iter().map(|computed| -computed.value.re));
        let gap_is_tiny = from_rate.is_some_and(|gap| gap.abs() <= READABLE * error) && near_gap <= far_gap - error;
        let (gap, gap_error) = if gap_is_tiny {
            (Some(near_gap), rounding(&spectra.graph, near_gap) + alpha * low.error)
        } else {
            (from_rate, error)
        };
        Ok(Self { alpha, operator, spectrum, gap, gap_error, gap_is_tiny })
    }

    pub(crate) fn rate(&self) -> Option<f64> {
        if self.gap_is_tiny { self.gap.map(|gap| 1.0 - gap) } else { self.spectrum.rate() }
    }
}
