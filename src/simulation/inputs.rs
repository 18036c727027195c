//! Users' tables of values and distances, matched to the graph by node name.

use std::path::Path;

use foldhash::HashMap;

use super::problem::Problem;
use crate::formats::NodeTable;
use crate::graph::Graph;
use crate::methods::range::bounded;
use crate::support::error::Result;

/// Reads a row for each node: `node,value`, or `node,x,y` for sensors. The result suits [`Options::values`] and
/// [`Options::start`]. A header is optional; under one with these names, the columns may come in any order
/// and among others. Where the graph's nodes are 0, 1, 2, … or 1, 2, 3, … in that order, one column of bare values
/// is enough.
///
/// ```
/// use eigenlift::simulation::{Problem, read_values};
///
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "node,value\n1,20.5\n0,18\n")?;
/// let graph = eigenlift::Graph::family("path:2", 0)?;
/// assert_eq!(read_values(&file, &graph, Problem::Canonical)?, [18.0, 20.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Options::values`]: super::Options::values
/// [`Options::start`]: super::Options::start
pub fn read_values(path: impl AsRef<Path>, graph: &Graph, problem: Problem) -> Result<Vec<f64>> {
    let columns: &[&[&str]] = if problem.dimension() == 1 { &[&["value"]] } else { &[&["x"], &["y"]] };
    NodeTable::open(path.as_ref(), graph)?.numbers_by_node(columns, bounded)
}

/// Reads a row `source,target,distance` for each edge, for [`Options::distances`](super::Options::distances).
/// A header serves as in [`read_values`]. An edge that is measured more than once, in either direction, gets the mean.
///
/// ```
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "2 1 4\n0 1 3\n")?;
/// let graph = eigenlift::Graph::family("path:3", 0)?;
/// assert_eq!(eigenlift::simulation::read_distances(&file, &graph)?, [3.0, 4.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_distances(path: impl AsRef<Path>, graph: &Graph) -> Result<Vec<f64>> {
    let mut table = NodeTable::open(path.as_ref(), graph)?;
    let edges: HashMap<_, _> = graph.edges().enumerate().map(|(edge, (i, j))| ((i.min(j), i.max(j)), edge)).collect();
    let mut sums = vec![(0.0, 0u32); graph.edge_count()];
    for row in table.select(&[&["source", "from"], &["target", "to"]], &[&["distance"]])? {
        let row = row?;
        let distance = bounded(&row, 2)?;
        if distance < 0.0 {
            return Err(row.error(format!("the distance {distance} is negative")));
        }
        let ends = table.node_unless_dropped(&row, 0)?.zip(table.node_unless_dropped(&row, 1)?);
        let Some((i, j)) = ends.filter(|(i, j)| i != j) else { continue };
        let [from, to] = [0, 1].map(|end| &row.fields[end]);
        let no_edge = || row.error(format!("the graph has no edge between {from:?} and {to:?}"));
        let (sum, count) = &mut sums[*edges.get(&(i.min(j), i.max(j))).ok_or_else(no_edge)?];
        (*sum, *count) = (*sum + distance, *count + 1);
    }
    table.refuse_missing((0..sums.len()).filter(|&edge| sums[edge].1 == 0), |edge| {
        let [i, j] = graph.edge_pairs()[edge].map(|node| graph.node_name(node as usize));
        format!("no distance for the edge between {i:?} and {j:?}")
    })?;
    Ok(sums.into_iter().map(|(sum, count)| sum / f64::from(count)).collect())
}
