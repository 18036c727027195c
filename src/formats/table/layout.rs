//! Which rows of an edge table are data, and which columns hold the ends and the weight.

use super::records::Record;
use crate::formats::Format;
use crate::graph::Column;

pub(super) struct Layout<'a> {
    pub format: Format,
    pub header: Option<Record<'a>>,
    /// The header, or else the names of the columns in a comment.
    pub names: Option<Record<'a>>,
    /// The sample's rows of data.
    pub body: &'a [Record<'a>],
    pub ends: [usize; 2],
    /// Whether the header has known names for the ends.
    pub has_named_ends: bool,
    pub weight: Option<usize>,
    /// Whether each row must have a weight, because some row of the sample has one.
    pub has_weights: bool,
    /// The mark that may group thousands in a weight.
    pub ambiguous_mark: Option<char>,
    /// Whether the layout is only inferred, so that every row must bear it out. Otherwise the caller or the file declared it.
    pub is_inferred: bool,
    /// How many fields a row may have.
    pub most_fields: usize,
    /// Whether the two columns name separate sets of nodes.
    pub has_two_sets: bool,
    /// Whether rows are written as `(1, 2)` or `[1, 2]`.
    pub has_brackets: bool,
}

impl Layout<'_> {
    pub(super) fn column(&self, column: usize) -> Column {
        let name = self.names.as_ref().map(|names| names.get(column)).filter(|name| !name.is_empty());
        name.map_or(Column::Number(column + 1), Column::from)
    }
}
