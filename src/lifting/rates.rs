//! The rates of the two chains.

use super::Lifted;
use crate::linalg::Operator;
use crate::linalg::operator::Rescaled;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::Diagonal;
use crate::spectrum::modes::Pencil;
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{MeasuredSpectrum, Quality, Solver, arnoldi, dense};
use crate::support::error::Result;

/// A chain with a general diagonal has no invariant planes, so only a solver blind to structure finds its rate.
const MAX_DENSE_STATES: usize = 1000;
const MAX_ARNOLDI_STATES: usize = 20_000;

pub(super) fn admm_chain_rate(measurements: &Measurements, lifted: &Lifted) -> Result<Option<f64>> {
    if measurements.settings.diagonal == Diagonal::Zero {
        return Ok(trusted_rate(&measurements.observed()?.measured));
    }
    let norm_bound = 1.0 + lifted.admm.scale() * largest(lifted.chains.admm_mass.iter().map(|mass| mass.recip()));
    blind_rate(measurements, &lifted.chains.admm_chain(lifted.admm), norm_bound)
}

pub(super) fn gd_chain_rate(measurements: &Measurements, lifted: &Lifted) -> Result<Option<f64>> {
    let (graph, alpha) = (measurements.graph(), lifted.alpha);
    let measured = match measurements.settings.diagonal {
        Diagonal::Degree => measurements.observe_gd(measurements.gd_operator(alpha))?.measured,
        Diagonal::Zero => {
            let slope = alpha / lifted.admm.parameters.rho;
            let lazy_walk = NodeOperator {
                graph: graph.clone(),
                matrix: lifted.gd_chain.clone(),
                pencil: Pencil::Walk,
                slope,
                offset: 1.0,
            };
            if measurements.sees_all_modes()? {
                lazy_walk.measure(measurements.modes(Pencil::Walk)?, Solver::Dense)
            } else {
                // On a bipartite graph ω = −1 is the far end, and it is always measured.
                let ends = measurements.spectra.outermost(Pencil::Walk, !graph.is_bipartite())?;
                ends.qualify(lazy_walk.measure(&ends.found, Solver::Extremal))
            }
        }
        _ => {
            let scales = lifted.chains.gd_mass.iter().map(|mass| mass.sqrt()).collect();
            let symmetric = Rescaled { inner: &lifted.gd_chain, scales: Some(scales) };
            return blind_rate(measurements, &symmetric, 1.0 + 2.0 * alpha / lifted.largest_gd_step());
        }
    };
    Ok(trusted_rate(&measured))
}

fn blind_rate(measurements: &Measurements, operator: &dyn Operator, norm_bound: f64) -> Result<Option<f64>> {
    let measured = match operator.dimension() {
        ..=MAX_DENSE_STATES => dense::measure(operator, norm_bound)?,
        size if size > MAX_ARNOLDI_STATES => return Ok(None),
        _ => arnoldi::measure(operator, norm_bound, 2, measurements.settings.seed, &measurements.settings.progress)?,
    };
    Ok(trusted_rate(&measured))
}

fn trusted_rate(measured: &MeasuredSpectrum) -> Option<f64> {
    (measured.quality == Quality::Converged).then(|| measured.rate())
}
