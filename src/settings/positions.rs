//! Where the nodes of a graph stand.

use std::path::Path;

use crate::formats::{NodeTable, Row};
use crate::graph::Graph;
use crate::support::error::{Error, Result};

const X: &[&str] = &["x", "lon", "lng", "long", "longitude"];
const Y: &[&str] = &["y", "lat", "latitude"];
/// Squares of differences must not overflow.
const FARTHEST: f64 = 1e100;

/// Reads a table `node,x,y` with a row for each node, and gives the points in the graph's order of nodes.
///
/// ```
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "node,x,y\n1,4,5\n0,2,3\n")?;
/// assert_eq!(eigenlift::read_positions(&file, &eigenlift::Graph::family("path:2", 0)?)?, [[2.0, 3.0], [4.0, 5.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_positions(path: impl AsRef<Path>, graph: &Graph) -> Result<Vec<[f64; 2]>> {
    let coordinate = |row: &Row, column: usize| match row.number(column)? {
        value if value.abs() <= FARTHEST => Ok(value),
        value => Err(row.error(format!("the coordinate {value:e} is over {FARTHEST:e} in size"))),
    };
    let numbers = NodeTable::open(path.as_ref(), graph)?.numbers_by_node(&[X, Y], coordinate)?;
    Ok(numbers.as_chunks().0.to_vec())
}

pub(crate) fn check_positions(graph: &Graph, positions: Option<&[[f64; 2]]>) -> Result<()> {
    let (n, Some(positions)) = (graph.node_count(), positions) else { return Ok(()) };
    if positions.len() != n {
        return Err(Error::argument("the number of positions", positions.len(), format!("{n}, one for each node")));
    }
    match positions.iter().position(|point| !point.iter().all(|value| value.abs() <= FARTHEST)) {
        Some(node) => Err(Error::argument(
            format!("the position of node {:?}", graph.node_name(node)),
            format!("{:?}", positions[node]),
            format!("two numbers of at most {FARTHEST:e} in size"),
        )),
        None => Ok(()),
    }
}
