//! The choices that a caller can make about reading.

use super::format::Format;
use crate::support::progress::Progress;

/// How to read a graph.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detecting it from the content.
    pub format: Option<Format>,
    /// The file in an archive, the variable in a `.mat` or `.npz` file, or the sheet of a workbook.
    /// Without it, there must be only one that may hold a graph.
    pub member: Option<String>,
    /// Use the edge weights.
    pub weighted: bool,
    /// The column or attribute that holds the weights, in place of the usual names.
    pub weight_name: Option<String>,
    /// Whether the first row of a table is a header, in place of judging by its content.
    pub header: Option<bool>,
    /// The two columns of a table that hold an edge's ends, each by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// The ASCII character between a table's columns. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// Refuse a graph that is not simple and connected as it stands.
    pub strict: bool,
    /// The seed of the random families.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
}
