//! A user's square matrix, with what its file says about it.

use sprs::CsMat;

use crate::support::digits::Digits;
use crate::support::text::grouped;

/// The matrix P of an iteration x ← P·x. [`ReadOptions::open_matrix`](crate::ReadOptions::open_matrix) reads one.
#[derive(Clone, Debug)]
pub struct MixingMatrix {
    pub(crate) name: String,
    pub(crate) entries: CsMat<f64>,
    pub(crate) digits: Digits,
    /// The node of each row, if a table names them.
    pub(crate) names: Option<Vec<String>>,
    /// Whether those names are 0, 1, 2, … or 1, 2, 3, …, and so may only count the rows.
    pub(crate) is_numbered: bool,
}

impl MixingMatrix {
    /// `name` is for reports and messages. The entries are checked when the matrix is measured.
    pub fn new(name: &str, entries: CsMat<f64>) -> Self {
        Self::with_digits(name, entries, Digits::default())
    }

    /// `written` has taken in the entries as a file spells them.
    pub(super) fn with_digits(name: &str, entries: CsMat<f64>, written: Digits) -> Self {
        Self { name: name.to_owned(), digits: written.of(entries.data()), entries, names: None, is_numbered: false }
    }

    pub(crate) fn name_of_schedule(matrices: &[Self]) -> String {
        match matrices {
            [first, _, _, _, ..] => format!("{} and {} more", first.name, grouped(matrices.len() - 1)),
            _ => Vec::from_iter(matrices.iter().map(|matrix| matrix.name.as_str())).join(", "),
        }
    }
}
