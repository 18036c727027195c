//! A user's matrix beside T_A, entry by entry, and the likely mistake if they differ.

use serde::Serialize;
use sprs::CsMat;

use crate::graph::Graph;
use crate::linalg::Operator;
use crate::linalg::vector::largest;
use crate::operators::{Admm, assemble_admm, combine, require_room_to_assemble};
use crate::spectrum::Coefficients;
use crate::support::error::Result;
use crate::support::named::named_enum;
use crate::support::parameters::AdmmParameters;
use crate::support::text::significant;

named_enum! {
    /// The likely reason why a user's matrix is not T_A.
    pub enum Diagnosis ("the diagnosis") {
        /// It is the transpose of T_A.
        Transposed = "transposed",
        /// It is T_A at another ρ or γ.
        OtherParameters = "other-parameters",
        /// It has T_A's entries, with the state in another order.
        OtherOrder = "other-order",
        /// None of these: some entries are wrong.
        Entries = "entries",
    }
}

/// A user's matrix beside T_A.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Supplied {
    /// Whether every entry is within the tolerance of T_A's.
    pub matches: bool,
    /// The number of entries that are not.
    pub differing_entries: usize,
    /// The difference that rounding can explain.
    pub tolerance: f64,
    /// The likely mistake, unless it matches.
    pub diagnosis: Option<Diagnosis>,
    /// The ρ that it was built with, if that is the diagnosis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rho: Option<f64>,
    /// The γ that it was built with, likewise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gamma: Option<f64>,
    /// The entry that differs most.
    pub worst: SuppliedEntry,
}

/// One entry of a user's matrix. Rows and columns are in the user's order and count from 1, as in the file.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct SuppliedEntry {
    /// Its row.
    pub row: usize,
    /// Its column.
    pub column: usize,
    /// What T_A has there.
    pub expected: f64,
    /// What the user's matrix has there.
    pub got: f64,
}

/// Compares the user's `matrix`, which `admm` holds, with T_A. `user_row` gives the user's row of each edge end, from 0.
pub(super) fn compare(
    admm: &Admm,
    matrix: &CsMat<f64>,
    coefficients: &Coefficients,
    user_row: impl Fn(usize) -> usize,
) -> Result<Supplied> {
    let (graph, tolerance) = (&admm.graph, admm.rounding());
    require_room_to_assemble(graph, "comparing the matrix with T_A")?;
    let expected = assemble_admm(graph, admm.parameters);
    let difference = combine(matrix, -1.0, &expected);
    let differing_entries = difference.data().iter().filter(|entry| entry.abs() > tolerance).count();
    let (row, column) = difference.iter().max_by(|a, b| a.0.abs().total_cmp(&b.0.abs())).map_or((0, 0), |(_, at)| at);
    let [expected_entry, got] = [&expected, matrix].map(|matrix| matrix.get(row, column).copied().unwrap_or(0.0));
    let worst = SuppliedEntry { row: user_row(row) + 1, column: user_row(column) + 1, expected: expected_entry, got };

    let mut own_parameters = None;
    let diagnosis = (differing_entries > 0).then(|| {
        if agree(matrix, &expected.transpose_view().to_csr(), tolerance) {
            return Diagnosis::Transposed;
        }
        own_parameters = fitted_parameters(graph, matrix, coefficients, admm.parameters.rho, tolerance);
        match own_parameters {
            Some(_) => Diagnosis::OtherParameters,
            None if looks_permuted(matrix, &expected, tolerance) => Diagnosis::OtherOrder,
            None => Diagnosis::Entries,
        }
    });
    let (rho, gamma) = own_parameters.map(|AdmmParameters { rho, gamma }| (rho, gamma)).unzip();
    Ok(Supplied { matches: diagnosis.is_none(), differing_entries, tolerance, diagnosis, rho, gamma, worst })
}

fn agree(left: &CsMat<f64>, right: &CsMat<f64>, tolerance: f64) -> bool {
    largest(combine(left, -1.0, right).data().iter().map(|entry| entry.abs())) <= tolerance
}

/// The parameters at which T_A equals the matrix, if there are any. They have 10 digits if those suffice, or else all.
fn fitted_parameters(
    graph: &Graph,
    matrix: &CsMat<f64>,
    measured: &Coefficients,
    given_rho: f64,
    tolerance: f64,
) -> Option<AdmmParameters> {
    // T_A multiplies even circulations by 1 − γ and odd ones by 1 − γρ/(2+ρ), which is solved for ρ and γ here.
    // The T_A of a single edge depends on γ/(2+ρ) alone, so there the given ρ is kept.
    let [even, odd] = measured.scalar;
    let (rho, gamma) = match graph.edge_count() {
        1 => (given_rho, (1.0 - odd) * (2.0 + given_rho) / 2.0),
        _ => (2.0 * (1.0 - odd) / (odd - even), 1.0 - even),
    };
    let rounded = |digits| [rho, gamma].map(|value| significant(value, digits).parse().unwrap_or(value));
    let candidates =
        [10, 17].map(rounded).into_iter().filter(|pair| pair.iter().all(|value| value.is_finite() && *value > 0.0));
    let mut candidates = candidates.map(|[rho, gamma]| AdmmParameters { rho, gamma });
    candidates.find(|&parameters| agree(matrix, &assemble_admm(graph, parameters), tolerance + 4.0 * measured.error))
}

/// Whether the two have the same entries and the same `signatures`, each in any order. That suggests that one is the
/// other with its rows and columns permuted, but does not prove it.
fn looks_permuted(matrix: &CsMat<f64>, expected: &CsMat<f64>, tolerance: f64) -> bool {
    let same = |mut lists: [Vec<f64>; 2], allowed: &dyn Fn(f64) -> f64| {
        lists.iter_mut().for_each(|list| list.sort_by(f64::total_cmp));
        let [left, right] = lists;
        left.len() == right.len() && left.iter().zip(right).all(|(a, b)| (a - b).abs() <= allowed(b))
    };
    // Entries that rounding could account for may be stored in one matrix and not in the other.
    let padded = matrix.nnz().max(expected.nnz());
    let entries =
        |matrix: &CsMat<f64>| matrix.data().iter().copied().chain(std::iter::repeat(0.0)).take(padded).collect();
    same([matrix, expected].map(entries), &|_| tolerance)
        && same([matrix, expected].map(signatures), &|value| tolerance.sqrt() * value.abs())
}

/// A number for each row that depends on the entries within three steps of it, and not on how the rows are numbered.
fn signatures(matrix: &CsMat<f64>) -> Vec<f64> {
    let squares = matrix.map(|entry| entry * entry);
    let mut signatures: Vec<f64> =
        (0..matrix.rows()).map(|row| matrix.get(row, row).map_or(1.0, |entry| entry.exp())).collect();
    for _ in 0..3 {
        signatures = squares.image(&signatures).iter().zip(&signatures).map(|(near, own)| own + near.sqrt()).collect();
    }
    signatures
}
