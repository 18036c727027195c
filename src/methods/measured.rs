//! What follows from a method's description alone, by running it on a quadratic problem: its iteration matrix, the
//! eigenvalues that its estimates can show, and its worst case. The matrices are dense, so this is for small graphs.

use num_complex::Complex64;

use super::choice::Values;
use super::coupling::Quadratic;
use super::description::{Method, Nodes};
use super::model::Model;
use crate::linalg::Dense;
use crate::linalg::native::{general_eigen, product, symmetric_eigenvalues, transposed_product};
use crate::linalg::vector::{add_scaled, dot, largest, norm};
use crate::support::error::{Error, Result};

/// Eigenvalues this close are the same one, and a read-out this small is none. A Jordan block blurs both by about 10⁻⁸.
const BLUR: f64 = 1e-6;
/// The most numbers in a state, and the most rounds, that are measured in this way.
const MOST_STATES: usize = 2000;
const MOST_ROUNDS: usize = 100_000;

/// An eigenvalue of a method's iteration matrix, other than the 1 of its fixed points.
pub(crate) struct Mode {
    pub value: Complex64,
    /// Whether the estimates show it.
    pub is_shown: bool,
}

/// The modes of one step of `nodes`, whose state this overwrites.
pub(crate) fn modes(nodes: &mut dyn Nodes<f64>) -> Result<Vec<Mode>> {
    let [step, read_out] = matrices(nodes)?;
    let eigen = general_eigen(step)?;
    let shown = product(&read_out, &eigen.vectors);
    let mode = |(column, &value): (usize, &Complex64)| {
        // A conjugate pair shares two columns, the real and the imaginary part.
        let partner = if value.im == 0.0 {
            column
        } else if value.im > 0.0 {
            column + 1
        } else {
            column - 1
        };
        Mode { value, is_shown: norm(shown.column(column)).max(norm(shown.column(partner))) > BLUR }
    };
    Ok(eigen.values.iter().enumerate().map(mode).filter(|mode| (mode.value - 1.0).norm() > BLUR).collect())
}

/// The rate of one round: the largest modulus that the estimates show.
pub(crate) fn rate(nodes: &mut dyn Nodes<f64>) -> Result<f64> {
    let of_step = largest(modes(nodes)?.iter().filter(|mode| mode.is_shown).map(|mode| mode.value.norm()));
    Ok(of_step.powf((nodes.rounds_per_step() as f64).recip()))
}

/// The linear parts of the maps from the state before a step to the state, and to the estimates, after it.
fn matrices(nodes: &mut dyn Nodes<f64>) -> Result<[Dense; 2]> {
    let size = nodes.state().map(|parts| parts.iter().map(|part| part.len()).sum::<usize>());
    let size = size.filter(|&size| size <= MOST_STATES).ok_or_else(|| {
        Error::refused(
            "the method's matrix",
            format!("needs a step that never changes, on at most {MOST_STATES} numbers"),
        )
    })?;
    let mut after_step = |unit: Option<usize>| {
        let entries = nodes.state().into_iter().flatten().flatten();
        entries.enumerate().for_each(|(place, entry)| *entry = f64::from(Some(place) == unit));
        nodes.step();
        [nodes.state().into_iter().flatten().flatten().map(|entry| *entry).collect(), nodes.estimates().to_vec()]
    };
    let offsets: [Vec<f64>; 2] = after_step(None);
    let mut matrices = offsets.each_ref().map(|offset| Dense::zeros(offset.len(), 0));
    for unit in 0..size {
        for ((matrix, offset), mut image) in matrices.iter_mut().zip(&offsets).zip(after_step(Some(unit))) {
            add_scaled(&mut image, -1.0, offset);
            matrix.push_column(&image);
        }
    }
    Ok(matrices)
}

/// The worst-case error of the estimates on the canonical problem, as a share of the starting error, for each round
/// from 0 to the first that meets `tolerance`. The norm has the weights of the method's mean. The method must be of the
/// edge form, and take one round for a step.
pub(crate) fn worst_errors(
    method: &dyn Method<Quadratic>,
    model: &Model<Quadratic>,
    values: &Values,
    tolerance: f64,
) -> Result<Vec<f64>> {
    let (n, by_degree) = (model.graph.node_count(), method.weighs_by_degree(model));
    let roots = Vec::from_iter(model.graph.degrees().iter().map(|degree| if by_degree { degree.sqrt() } else { 1.0 }));
    // The error is linear in the start, so one run from each unit vector, less its mean, gives its whole matrix.
    let run = |unit: usize| {
        let mean = roots[unit] / dot(&roots, &roots);
        method.start(model, values, &Vec::from_iter((0..n).map(|node| f64::from(node == unit) / roots[unit] - mean)))
    };
    let (mut runs, mut errors) = ((0..n).map(run).collect::<Result<Vec<_>>>()?, Vec::new());
    while errors.len() <= MOST_ROUNDS {
        model.scales.spectra.progress.check()?;
        let scaled = |errors: &[f64]| Vec::from_iter(errors.iter().zip(&roots).map(|(error, root)| error * root));
        let matrix = Dense::from_columns(n, runs.iter().map(|run| scaled(run.estimates())));
        runs.iter_mut().for_each(|run| run.step());
        errors.push(largest(symmetric_eigenvalues(transposed_product(&matrix, &matrix))?).sqrt());
        if errors.last() <= Some(&tolerance) {
            return Ok(errors);
        }
    }
    Err(Error::not_converged("the method", format!("it took more than {MOST_ROUNDS} rounds")))
}
