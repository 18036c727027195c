//! The spectrum of any square iteration matrix, with no graph behind it.

use serde::Serialize;
use sprs::CsMat;

use super::eigenvalue::{Eigenvalue, Selection};
use super::settings::require_moderate_entries;
use crate::linalg::vector::largest;
use crate::spectrum::arnoldi::Copies;
use crate::spectrum::eigenvectors::stored_vectors;
use crate::spectrum::{Group, MeasuredSpectrum, Solver, blind};
use crate::support::error::{Error, Result};
use crate::support::message::OptionName;
use crate::support::progress::Progress;

/// A rate is called unresolved if rounding may have moved it by more than this part of itself, or of 1.
const RATE_ACCURACY: f64 = 1e-4;

/// Which eigenvalues of a matrix to list, and how to find them. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MatrixOptions {
    /// `dense`, `arnoldi`, or by default whichever suits the size.
    pub solver: Solver,
    /// List only this many of largest modulus, counting multiplicity, and finishing the last group.
    pub count: Option<usize>,
    /// Also return eigenvectors.
    pub vectors: bool,
    /// The seed of ARPACK's start.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
}

/// The measured eigenvalues of an iteration x ← T·x.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MatrixSpectrum {
    /// What the caller calls the matrix.
    pub matrix: String,
    /// The solver that ran; never `auto`.
    pub solver: Solver,
    /// The matrix's size, which is its number of eigenvalues.
    pub dimension: usize,
    /// Whether `eigenvalues` holds all of them.
    pub complete: bool,
    /// False if the values cannot be trusted; `warnings` says why.
    pub converged: bool,
    /// Doubts about the values or their multiplicities.
    pub warnings: Vec<String>,
    /// The largest modulus once one copy of the eigenvalue 1, if there is any, is removed.
    pub rate: Option<f64>,
    /// An estimate of how far rounding may have moved the rate.
    pub rate_error: Option<f64>,
    /// Whether the rate is below 1, so that the iteration converges from every start. Absent if that is not resolved.
    pub converges: Option<bool>,
    /// The largest residual of the listed eigenvalues, relative to a bound on the matrix's norm.
    pub residual: f64,
    /// The distinct eigenvalues, largest modulus first.
    pub eigenvalues: Vec<Eigenvalue>,
}

impl MatrixSpectrum {
    /// Measures a square matrix with finite entries, by LAPACK or ARPACK. `name` is for reports and pictures.
    ///
    /// ```
    /// use eigenlift::{MatrixOptions, MatrixSpectrum};
    /// let gossip = sprs::CsMat::new((2, 2), vec![0, 2, 4], vec![0, 1, 0, 1], vec![0.75, 0.25, 0.25, 0.75]);
    /// let spectrum = MatrixSpectrum::measure("gossip", &gossip, &MatrixOptions::default())?;
    /// assert!(spectrum.converges == Some(true) && (spectrum.rate.unwrap() - 0.5).abs() < 1e-12);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn measure(name: &str, matrix: &CsMat<f64>, options: &MatrixOptions) -> Result<Self> {
        let ((size, columns), selection) = (matrix.shape(), Selection::new(options.count)?);
        if size != columns || size == 0 {
            return Err(Error::argument(name, format!("{size} × {columns}"), "square and not empty"));
        }
        require_moderate_entries(matrix, &format!("an entry of {name}"))?;
        if matches!(options.solver, Solver::Blocks | Solver::Extremal) {
            return Err(Error::refused(
                OptionName::Solver.to(options.solver),
                "needs a graph; a matrix takes dense or arnoldi",
            ));
        }
        let (matrix, solver) = (matrix.to_csr(), options.solver.choose_blind(size, selection.budget(false))?);
        let (scale, wanted) = (norm_bound(&matrix), Copies::Sought(selection.to_find()));
        let measured = blind::measure(&matrix, scale, solver, wanted, options.seed, &options.progress)?;
        let (mut eigenvalues, mut warnings) = selection.list(&measured, scale);
        if options.vectors {
            selection.attach_vectors(&mut eigenvalues, &measured, &mut warnings, |group, limit| {
                stored_vectors(&measured, None, group, limit)
            })?;
        }
        let range = rate_range(&measured, scale, &mut warnings);
        let rate = Some(measured.rate()).filter(|rate| !rate.is_nan());
        let rate_error = rate.map(|rate| (range[1] - rate).max(rate - range[0]));
        let blurred = rate.zip(rate_error).filter(|(rate, error)| *error > RATE_ACCURACY * rate.max(1.0));
        warnings.extend(
            blurred
                .map(|(_, error)| format!("the eigenvalues are so sensitive that the rate may be off by {error:.1e}")),
        );
        let is_trusted = measured.quality.trouble().is_none();
        Ok(Self {
            matrix: name.to_owned(),
            solver: measured.solver,
            dimension: size,
            complete: eigenvalues.iter().map(|value| value.multiplicity).sum::<usize>() == size,
            converged: is_trusted && blurred.is_none(),
            warnings,
            rate,
            rate_error,
            converges: if range[0] >= 1.0 { Some(false) } else { (is_trusted && range[1] < 1.0).then_some(true) },
            residual: largest(eigenvalues.iter().map(|value| value.residual)),
            eigenvalues,
        })
    }
}

/// √(‖T‖₁·‖T‖∞), or 1 for the zero matrix.
fn norm_bound(matrix: &CsMat<f64>) -> f64 {
    let mut sums = [(); 2].map(|()| vec![0.0; matrix.rows()]);
    for (entry, (row, column)) in matrix {
        sums[0][row] += entry.abs();
        sums[1][column] += entry.abs();
    }
    Some(sums.map(largest).iter().product::<f64>().sqrt()).filter(|&bound| bound > 0.0).unwrap_or(1.0)
}

/// The least and the greatest that the rate may be. A modulus that is 1 as nearly as can be told counts as 1.
fn rate_range(measured: &MeasuredSpectrum, scale: f64, warnings: &mut Vec<String>) -> [f64; 2] {
    // The first-order bound means nothing at a repeated eigenvalue. Rounding would have scattered the copies in a longer
    // Jordan block too far to be grouped, so those that are grouped move by the square root of the error at most.
    let error = |group: &Group| {
        let first_order = largest(group.members.iter().map(|&member| measured.values[member].error));
        if group.multiplicity > 1 { first_order.min((measured.backward_error * scale).sqrt()) } else { first_order }
    };
    let unit = measured.unit_group();
    if let Some(group) =
        unit.map(|unit| &measured.groups[unit]).filter(|group| (group.value - 1.0).norm() > error(group))
    {
        warnings.push(format!("took the eigenvalue {} for 1, and left it out of the rate", group.value.re));
    }
    let others = measured
        .groups
        .iter()
        .enumerate()
        .filter(|&(position, group)| Some(position) != unit || group.multiplicity > 1);
    others.fold([0.0; 2], |[least, most], (_, group)| {
        let (modulus, error) = (group.value.norm(), error(group));
        let is_one = (modulus - 1.0).abs() <= measured.backward_error;
        [least.max(if is_one { 1.0 } else { modulus - error }), most.max(modulus + error)]
    })
}
