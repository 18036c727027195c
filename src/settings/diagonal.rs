//! A user's own D_A, from a file.

use std::path::Path;

use crate::formats::read_rows_of_numbers;
use crate::graph::Graph;
use crate::operators::Diagonal;
use crate::support::error::{Error, Result};

impl Diagonal {
    /// Reads the 2m entries of D_A in the order of T_A's rows: one on each line, or the two ends of an edge on each line.
    /// A header and comments are skipped.
    pub fn read(path: impl AsRef<Path>, graph: &Graph) -> Result<Self> {
        let (mut entries, size) = (Vec::new(), 2 * graph.edge_count());
        for row in read_rows_of_numbers(path.as_ref())? {
            for column in 0..row.fields.len() {
                entries.push(Self::check_entry(row.number(column)?).map_err(|error| row.error(error))?);
            }
        }
        if entries.len() != size {
            let cause = format!("found {} numbers, and D_A needs {size}: one for each end of each edge", entries.len());
            return Err(Error::input(path.as_ref().display(), None, cause));
        }
        Ok(Self::Given(entries))
    }
}
