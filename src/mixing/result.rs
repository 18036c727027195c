//! The report on any square iteration matrix, or on a schedule of them, with no graph behind it.

use serde::Serialize;
use sprs::CsMat;

use super::consensus::Consensus;
use super::iteration::Iteration;
use crate::formats::MixingMatrix;
use crate::linalg::product::norm_bound;
use crate::linalg::vector::largest;
use crate::measurements::{Eigenvalue, Selection};
use crate::spectrum::Solver;
use crate::support::error::{Error, Result};
use crate::support::message::OptionName;
use crate::support::progress::Progress;
use crate::tuning::rounds::check_tolerance;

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
    /// Also count the worst-case rounds that bring the values within this factor of their limit.
    pub tolerance: Option<f64>,
    /// The seed of every random choice.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
}

/// The measured eigenvalues of an iteration x ← T·x, and where it leads. For a schedule, T is the product of one period.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MatrixSpectrum {
    /// What the caller calls the matrix.
    pub matrix: String,
    /// The number of matrices that are applied in turn.
    pub period: usize,
    /// `arnoldi` if some block was left to ARPACK, and otherwise `dense`.
    pub solver: Solver,
    /// Why that is not the solver that was asked for, if it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solver_note: Option<String>,
    /// The matrix's size, which is its number of eigenvalues.
    pub dimension: usize,
    /// Whether `eigenvalues` holds all of them.
    pub complete: bool,
    /// False if the rate, the limit or the rounds are not resolved; `warnings` says why.
    pub converged: bool,
    /// Doubts about the values or their multiplicities.
    pub warnings: Vec<String>,
    /// The largest modulus once one copy of the eigenvalue 1, if there is any, is removed. For a schedule it is
    /// per round: the `period`-th root of that. Absent if it is not resolved.
    pub rate: Option<f64>,
    /// How far the rate may be off, from residuals, conditions and the rounding of the entries.
    pub rate_error: Option<f64>,
    /// Whether the rate is below 1, so that the iteration converges from every start. Absent if that is not resolved.
    pub converges: Option<bool>,
    /// What the nodes agree on, or why they do not.
    pub consensus: Consensus,
    /// The tolerance that rounds were counted for.
    pub tolerance: Option<f64>,
    /// The first round after which the matrix that has been applied is within the tolerance of its limit, in the 2-norm.
    /// Absent if the nodes reach no mean.
    pub rounds: Option<u64>,
    /// Whether no earlier round can meet the tolerance. If not, `rounds` is an upper bound.
    pub rounds_exact: Option<bool>,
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
        Self::of_schedule(&[MixingMatrix::new(name, matrix.clone())], options)
    }

    /// Measures matrices of one size that are applied in turn, in this order, again and again.
    ///
    /// ```
    /// use eigenlift::{Limit, MatrixOptions, MatrixSpectrum, MixingMatrix};
    /// let pairing = |mask: usize| {
    ///     let mut entries = sprs::TriMat::new((4, 4));
    ///     (0..4).for_each(|node| [node, node ^ mask].into_iter().for_each(|other| entries.add_triplet(node, other, 0.5)));
    ///     MixingMatrix::new("pairs", entries.to_csr())
    /// };
    /// let mut options = MatrixOptions::default();
    /// options.tolerance = Some(1e-9);
    /// let spectrum = MatrixSpectrum::of_schedule(&[pairing(1), pairing(2)], &options)?;
    /// assert_eq!((spectrum.consensus.limit, spectrum.rounds), (Some(Limit::Mean), Some(2)));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn of_schedule(matrices: &[MixingMatrix], options: &MatrixOptions) -> Result<Self> {
        let (selection, tolerance) =
            (Selection::new(options.count)?, options.tolerance.map(check_tolerance).transpose()?);
        if matches!(options.solver, Solver::Blocks | Solver::Extremal) {
            return Err(Error::refused(
                OptionName::Solver.to(options.solver),
                "needs a graph; a matrix takes dense or arnoldi",
            ));
        }
        let search = selection.search(options.solver, options.seed, &options.progress);
        let mut iteration = Iteration::measure(matrices, search)?;
        if let Some(tolerance) = tolerance {
            iteration.count_rounds(tolerance, false, search)?;
        }
        let converged = iteration.is_resolved();
        let Iteration { schedule, spectrum, converges, consensus, rounds, unresolved, .. } = iteration;
        let (measured, norm) = (&spectrum.measured, schedule.factors.iter().map(norm_bound).product::<f64>());
        let (mut eigenvalues, mut warnings) = selection.list(measured, norm.max(f64::MIN_POSITIVE));
        if options.vectors {
            selection.attach_general_vectors(&mut eigenvalues, measured, &mut warnings, (&schedule, search))?;
        }
        let was_replaced = options.solver == Solver::Arnoldi && measured.solver == Solver::Dense;
        Ok(Self {
            matrix: MixingMatrix::name_of_schedule(matrices),
            period: schedule.period(),
            solver: measured.solver,
            solver_note: was_replaced
                .then(|| "each block was too small for ARPACK or not resolved by it, and was solved whole".to_owned()),
            dimension: schedule.size(),
            complete: Eigenvalue::copies(&eigenvalues) == schedule.size(),
            converged,
            warnings: [warnings, spectrum.warnings, unresolved].concat(),
            rate: spectrum.rate.map(|(rate, _)| rate),
            rate_error: spectrum.rate.map(|(_, error)| error),
            converges,
            consensus,
            tolerance,
            rounds: rounds.map(|rounds| rounds.count),
            rounds_exact: rounds.map(|rounds| rounds.is_exact),
            residual: largest(eigenvalues.iter().map(|value| value.residual)),
            eigenvalues,
        })
    }
}
