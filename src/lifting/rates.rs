//! The rates of the two chains, and that of gradient descent itself.

use super::chains::Lifted;
use crate::linalg::Operator;
use crate::linalg::operator::Rescaled;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::Diagonal;
use crate::spectrum::general::{self, Schedule};
use crate::spectrum::modes::Pencil;
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{Budget, Copies, Eigensolution, Search, Solver, blind};
use crate::support::error::{Error, Result};

/// A chain with a general diagonal has no invariant planes, and past this size ARPACK takes too long to find its rate.
const MAX_BLIND_STATES: usize = 20_000;

pub(super) fn admm_chain_rate(measurements: &Measurements, lifted: &Lifted) -> Result<Option<f64>> {
    if measurements.settings.diagonal == Diagonal::Zero {
        return trusted_rate(measurements, &measurements.measured_admm()?.spectrum, Pencil::Walk);
    }
    // A user's matrix may be far from normal.
    if let Some(matrix) = lifted.admm.supplied_matrix()
        && matrix.rows() <= MAX_BLIND_STATES
    {
        let chain = Schedule::of_matrix(&lifted.chains.admm_chain_matrix(matrix));
        return trusted_rate(measurements, &general::measure(&chain, search(measurements))?.measured, Pencil::Walk);
    }
    let norm_bound = 1.0 + lifted.admm.scale() * largest(lifted.chains.admm_mass.iter().map(|mass| mass.recip()));
    blind_rate(measurements, &lifted.chains.admm_chain(lifted.admm), norm_bound)
}

pub(super) fn gd_chain_rate(measurements: &Measurements, lifted: &Lifted) -> Result<Option<f64>> {
    let (graph, spectra) = (measurements.graph(), &measurements.spectra);
    let pencil = match measurements.settings.diagonal {
        Diagonal::Degree => Pencil::Laplacian,
        Diagonal::Zero => Pencil::Walk,
        _ => {
            let scales = lifted.chains.gd_mass.iter().map(|mass| mass.sqrt()).collect();
            let symmetric = Rescaled { inner: &lifted.gd_chain, scales: Some(scales) };
            return blind_rate(measurements, &symmetric, 1.0 + 2.0 * lifted.alpha / lifted.largest_gd_step());
        }
    };
    // The walk of a bipartite graph has ω = −1 at its far extreme, and that needs no search.
    let both = pencil == Pencil::Laplacian || !graph.is_bipartite();
    let modes = if measurements.sees_all_modes(pencil)? {
        measurements.modes(pencil)?
    } else {
        &spectra.extreme_values(pencil, both)?
    };
    let chain = NodeOperator::new(graph, lifted.gd_chain.clone(), pencil);
    trusted_rate(measurements, &chain.measure(modes, Solver::Blocks), pencil)
}

pub(super) fn gd_rate(measurements: &Measurements, alpha: f64) -> Result<Option<f64>> {
    let modes = match measurements.spectra.extreme_values(Pencil::Laplacian, true) {
        Err(Error::NotConverged { .. }) => return Ok(None),
        modes => modes?,
    };
    let measured = measurements.gd_operator(alpha).measure(&modes, Solver::Blocks);
    Ok(measured.rate().filter(|_| measured.quality.trouble().is_none() && measurements.spectra.unresolved().is_none()))
}

fn blind_rate(measurements: &Measurements, operator: &dyn Operator, norm_bound: f64) -> Result<Option<f64>> {
    if operator.dimension() > MAX_BLIND_STATES {
        return Ok(None);
    }
    trusted_rate(measurements, &blind::measure(operator, norm_bound, search(measurements))?, Pencil::Walk)
}

fn search(measurements: &Measurements) -> Search<'_> {
    measurements.search(Solver::Auto, Budget::Seconds, Copies::Sought(2))
}

fn trusted_rate(measurements: &Measurements, measured: &Eigensolution, pencil: Pencil) -> Result<Option<f64>> {
    let is_trusted = measured.quality.trouble().is_none()
        && (measured.solver.is_blind() || measurements.unresolved_modes(pencil)?.is_none());
    Ok(measured.rate().filter(|_| is_trusted))
}
