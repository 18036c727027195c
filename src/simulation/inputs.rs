//! Users' tables of values and distances, matched to the graph by node name.

use std::borrow::Cow;
use std::path::Path;

use foldhash::HashMap;

use super::problem::Problem;
use super::range::LARGEST_INPUT;
use super::table::{DISTANCES, NODE, POSITIONS, Table, VALUES, is_called};
use crate::formats::{Row, read_rows};
use crate::graph::Graph;
use crate::support::error::{Error, Result};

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
    let (path, dimension, mut nodes) = (path.as_ref(), problem.dimension(), Nodes::new(graph));
    let all = read_rows(path, |name| nodes.known(name).is_some())?;
    if dimension == 1 && all.iter().all(|row| row.fields.len() == 1) && is_numbered_in_order(graph) {
        return bare_values(path, &all, graph.node_count());
    }
    let table = Table::new(&all, if dimension == 1 { VALUES } else { POSITIONS }, |name| nodes.known(name).is_some());
    let (mut values, mut lines) = (vec![0.0; graph.node_count() * dimension], vec![None; graph.node_count()]);
    for row in table.rows {
        let columns = table.columns_of(row)?;
        let Some(node) = nodes.find(row, columns[0])? else { continue };
        if let Some(earlier) = lines[node].replace(row.line) {
            return Err(row.error(format!("node {:?} already has a value, on line {earlier}", row.fields[columns[0]])));
        }
        for part in 0..dimension {
            values[node * dimension + part] = bounded(row, columns[1 + part])?;
        }
    }
    let missing = (0..lines.len()).filter(|&node| lines[node].is_none());
    require_none(path, missing, |node| format!("no value for node {:?}", graph.node_name(node)))?;
    Ok(values)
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
    let (path, mut nodes) = (path.as_ref(), Nodes::new(graph));
    let edges: HashMap<_, _> = graph.edges().enumerate().map(|(edge, (i, j))| ((i.min(j), i.max(j)), edge)).collect();
    let mut sums = vec![(0.0, 0u32); graph.edge_count()];
    let all = read_rows(path, |name| nodes.known(name).is_some())?;
    let table = Table::new(&all, DISTANCES, |name| nodes.known(name).is_some());
    for row in table.rows {
        let columns = table.columns_of(row)?;
        let distance = bounded(row, columns[2])?;
        if distance < 0.0 {
            return Err(row.error(format!("the distance {distance} is negative")));
        }
        let ends = nodes.find(row, columns[0])?.zip(nodes.find(row, columns[1])?);
        let Some((i, j)) = ends.filter(|(i, j)| i != j) else { continue };
        let [from, to] = [0, 1].map(|end| &row.fields[columns[end]]);
        let no_edge = || row.error(format!("the graph has no edge between {from:?} and {to:?}"));
        let (sum, count) = &mut sums[*edges.get(&(i.min(j), i.max(j))).ok_or_else(no_edge)?];
        (*sum, *count) = (*sum + distance, *count + 1);
    }
    require_none(path, (0..sums.len()).filter(|&edge| sums[edge].1 == 0), |edge| {
        let [i, j] = graph.edge_pairs()[edge].map(|node| graph.node_name(node as usize));
        format!("no distance for the edge between {i:?} and {j:?}")
    })?;
    Ok(sums.into_iter().map(|(sum, count)| sum / f64::from(count)).collect())
}

/// Finds nodes by name.
struct Nodes<'a> {
    by_name: HashMap<Cow<'a, str>, Option<usize>>,
    /// How many more unknown names may be those of components that were dropped from the graph.
    dropped: usize,
}

impl<'a> Nodes<'a> {
    fn new(graph: &'a Graph) -> Self {
        let by_name = (0..graph.node_count()).map(|node| (graph.node_name(node), Some(node))).collect();
        Self { by_name, dropped: graph.summary().input.nodes - graph.node_count() }
    }

    /// A spreadsheet may have turned the id 7 into 7.0, and a written solution guards formulas with an apostrophe.
    fn known(&self, name: &str) -> Option<Option<usize>> {
        let as_integer = name.trim_end_matches('0').strip_suffix('.').filter(|whole| whole.parse::<u64>().is_ok());
        [Some(name), name.strip_prefix('\''), as_integer]
            .into_iter()
            .flatten()
            .find_map(|name| self.by_name.get(name).copied())
    }

    /// None for a node of a dropped component.
    fn find(&mut self, row: &Row, column: usize) -> Result<Option<usize>> {
        let name = &row.fields[column];
        if let Some(node) = self.known(name) {
            return Ok(node);
        }
        self.dropped =
            self.dropped.checked_sub(1).ok_or_else(|| row.error(format!("the graph has no node {name:?}")))?;
        self.by_name.insert(name.clone().into(), None);
        Ok(None)
    }
}

fn is_numbered_in_order(graph: &Graph) -> bool {
    [0, 1].iter().any(|first| (0..graph.node_count()).all(|node| graph.node_name(node).parse() == Ok(first + node)))
}

fn bare_values(path: &Path, rows: &[Row], count: usize) -> Result<Vec<f64>> {
    let (heading, rows) = rows.split_at(rows.iter().take_while(|row| row.is_all_text()).count());
    // If every second column is empty, the reader finds no delimiter and the header `node,value` is one field.
    let names_nodes = |header: &&Row| header.fields[0].split([',', ';']).any(|name| is_called(name, NODE));
    if let Some(header) = heading.last().filter(names_nodes) {
        return Err(header.error("the table lists nodes, but no values"));
    }
    let values: Vec<f64> = rows.iter().map(|row| bounded(row, 0)).collect::<Result<_>>()?;
    if values.len() != count {
        return Err(Error::input(path.display(), None, format!("{} values for {count} nodes", values.len())));
    }
    Ok(values)
}

fn bounded(row: &Row, column: usize) -> Result<f64> {
    match row.number(column)? {
        value if value.abs() <= LARGEST_INPUT => Ok(value),
        value => Err(row.error(format!("{value:e} is past the limit of {LARGEST_INPUT:e}; use larger units"))),
    }
}

/// Fails if anything is `missing`, and describes the first.
fn require_none(
    path: &Path,
    mut missing: impl Iterator<Item = usize>,
    describe: impl Fn(usize) -> String,
) -> Result<()> {
    let Some(first) = missing.next() else { return Ok(()) };
    let others = Some(missing.count()).filter(|&count| count > 0).map(|count| format!(", nor for {count} more"));
    Err(Error::input(path.display(), None, describe(first) + &others.unwrap_or_default()))
}
