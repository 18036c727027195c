//! The entries of T_A, in groups, so that a hub of degree d needs O(d) of them and not d².

/// Equal entries of one column, in rows that all belong to one node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entries {
    /// One of the rows. If `copies` is above 1, the rows are all the ends at this row's node, except the end that lies on
    /// the column's edge. A diagonal entry is always a group of its own.
    pub row: usize,
    /// The node of the rows.
    pub node: usize,
    pub column: usize,
    pub value: f64,
    pub copies: usize,
    /// The total edge weight of the rows.
    pub row_weight: f64,
}
