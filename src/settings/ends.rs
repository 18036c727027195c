//! The order of the state in a user's own iteration.

use std::path::Path;

use foldhash::HashMap;

use crate::formats::NodeTable;
use crate::graph::Graph;
use crate::support::error::Result;

/// Reads a row `node,neighbour` for each row of a user's matrix, for [`Settings::ends`](crate::Settings::ends).
/// The row stands for the end at `node` of the edge between the two. A header is skipped.
///
/// ```
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "node,neighbour\n0,1\n1,2\n1,0\n2,1\n")?;
/// let graph = eigenlift::Graph::family("path:3", 0)?;
/// assert_eq!(eigenlift::read_ends(&file, &graph)?, [(0, 1), (1, 2), (1, 0), (2, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_ends(path: impl AsRef<Path>, graph: &Graph) -> Result<Vec<(usize, usize)>> {
    let mut table = NodeTable::open(path.as_ref(), graph)?;
    let rows = table.rows_in_order();
    let pairs = rows.iter().map(|row| match row.fields.len() {
        2 => Ok((table.node(row, 0)?, table.node(row, 1)?)),
        count => Err(row.error(format!("the row has {count} fields, and needs two: node,neighbour"))),
    });
    let pairs = pairs.collect::<Result<Vec<_>>>()?;
    rows_of_ends(graph, &pairs).map_err(|(row, cause)| match row {
        Some(row) => rows[row].error(cause),
        None => table.error(cause),
    })?;
    Ok(pairs)
}

/// For each edge end, in the order of T_A's rows, its position in `pairs`. Each end must be listed exactly once.
/// A failure gives the position at fault, if one is, and the cause.
pub(super) fn rows_of_ends(
    graph: &Graph,
    pairs: &[(usize, usize)],
) -> std::result::Result<Vec<usize>, (Option<usize>, String)> {
    let all = || graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]);
    let (ends, mut rows): (HashMap<_, _>, _) = (all().zip(0usize..).collect(), vec![None; 2 * graph.edge_count()]);
    let name =
        |node: usize| if node < graph.node_count() { format!("{:?}", graph.node_name(node)) } else { node.to_string() };
    for (row, &(i, j)) in pairs.iter().enumerate() {
        let no_edge = || (Some(row), format!("the graph has no edge between {} and {}", name(i), name(j)));
        if rows[*ends.get(&(i, j)).ok_or_else(no_edge)?].replace(row).is_some() {
            return Err((Some(row), format!("the end at {} of the edge to {} is listed twice", name(i), name(j))));
        }
    }
    let missing = |(i, j)| (None, format!("the end at {} of the edge to {} is not listed", name(i), name(j)));
    rows.into_iter().zip(all()).map(|(row, pair)| row.ok_or_else(|| missing(pair))).collect()
}
