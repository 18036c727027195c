//! The entries of T_A, in groups, so that a hub of degree d needs O(d) of them and not d².

/// Equal entries of one column, in rows that all belong to one node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entries {
    /// One of the rows. A diagonal entry always comes alone. If there are more copies, they are in all rows of the node
    /// but the one on the column's own edge.
    pub row: usize,
    pub column: usize,
    pub value: f64,
    pub copies: usize,
    /// The total edge weight of the rows.
    pub row_weight: f64,
}
