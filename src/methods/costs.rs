//! The cost ½hᵢ(x − cᵢ)² of each node, and users' tables of them.

use std::path::Path;

use super::range::{LARGEST_INPUT, SMALLEST_INPUT, bounded};
use crate::formats::{NodeTable, Row};
use crate::graph::Graph;
use crate::support::error::{Error, Result};

const CURVATURE: &[&str] = &["curvature", "curvatures"];
const VARIANCE: &[&str] = &["variance", "variances"];
const VALUE: &[&str] = &["value", "values", "reading"];
const NONE_POSITIVE: &str = "no node has a positive curvature, so there is nothing to find";

/// The curvature hᵢ of each node's cost ½hᵢ(x − cᵢ)². It is one over the variance of the node's reading, and 0 at a
/// relay. Every node must find Σhᵢcᵢ/Σhᵢ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Costs {
    /// 1 at every node, which gives the plain mean.
    #[default]
    Equal,
    /// The node's degree, which gives the mean that the paper's ADMM finds.
    Degree,
    /// One for each node, in the graph's order.
    Curvatures(Vec<f64>),
}

impl Costs {
    /// Reads a table with a row for each node, under a header that names `node`, and `curvature` or `variance`.
    ///
    /// ```
    /// let file = tempfile::NamedTempFile::new()?;
    /// std::fs::write(&file, "node,variance\n1,0.25\n0,2\n")?;
    /// let costs = eigenlift::Costs::read(&file, &eigenlift::Graph::family("path:2", 0)?)?;
    /// assert!(matches!(costs, eigenlift::Costs::Curvatures(each) if each == [0.5, 4.0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(path: impl AsRef<Path>, graph: &Graph) -> Result<Self> {
        Self::from_table(open_table(path.as_ref(), graph)?)
    }

    fn from_table(table: NodeTable) -> Result<Self> {
        let none_positive = table.error(NONE_POSITIVE);
        let curvatures = match [CURVATURE, VARIANCE].map(|names| table.has_column(names)) {
            [true, false] => table.numbers_by_node(&[CURVATURE], curvature)?,
            [false, true] => table.numbers_by_node(&[VARIANCE], variance)?.into_iter().map(f64::recip).collect(),
            [true, true] => return Err(table.error("the table has both a curvature and a variance column; keep one")),
            [false, false] => {
                return Err(table.error("the table needs a header with the columns node, and curvature or variance"));
            }
        };
        if curvatures.iter().any(|&curvature| curvature > 0.0) {
            Ok(Self::Curvatures(curvatures))
        } else {
            Err(none_positive)
        }
    }

    /// As [`read`](Self::read), with the nodes' values if the table has a column `value`. A relay has no reading, so its
    /// cell may be empty, and it then starts from 0.
    pub fn read_with_values(path: impl AsRef<Path>, graph: &Graph) -> Result<(Self, Option<Vec<f64>>)> {
        let table = open_table(path.as_ref(), graph)?;
        let costs = Self::from_table(table.clone())?;
        let curvatures = costs.curvatures(graph)?;
        let is_relay = |row: &Row| graph.find_written_node(&row.fields[0]).is_some_and(|node| curvatures[node] == 0.0);
        let value = |row: &Row, column: usize| match row.fields[column].is_empty() {
            true if is_relay(row) => Ok(0.0),
            true => Err(row.error("the value is missing, and only a relay may have none")),
            false => bounded(row, column),
        };
        let values = table.has_column(VALUE).then(|| table.with_empty_cells().numbers_by_node(&[VALUE], value));
        Ok((costs, values.transpose()?))
    }

    /// How results name them.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::Degree => "degree",
            Self::Curvatures(_) => "given",
        }
    }

    /// h, checked.
    pub(crate) fn curvatures(&self, graph: &Graph) -> Result<Vec<f64>> {
        let (n, each) = match self {
            Self::Equal => return Ok(vec![1.0; graph.node_count()]),
            Self::Degree => return Ok(graph.degrees().to_vec()),
            Self::Curvatures(each) => (graph.node_count(), each),
        };
        if each.len() != n {
            return Err(Error::argument("the costs", each.len(), format!("{n} numbers")));
        }
        if let Some(node) = (0..n).find(|&node| each[node] != 0.0 && !is_moderate(each[node])) {
            let name = format!("the curvature of node {:?}", graph.node_name(node));
            return Err(Error::argument(name, format!("{:?}", each[node]), format!("0, or {}", moderate_range())));
        }
        if each.iter().any(|&curvature| curvature > 0.0) {
            Ok(each.clone())
        } else {
            Err(Error::refused("the costs", NONE_POSITIVE))
        }
    }
}

fn is_moderate(cost: f64) -> bool {
    (SMALLEST_INPUT..=LARGEST_INPUT).contains(&cost)
}

fn moderate_range() -> String {
    format!("from {SMALLEST_INPUT:e} to {LARGEST_INPUT:e}")
}

/// One table serves every command, so its values draw no note from those that need only the costs.
fn open_table<'a>(path: &'a Path, graph: &'a Graph) -> Result<NodeTable<'a>> {
    let mut table = NodeTable::open(path, graph)?;
    table.read_elsewhere = &[CURVATURE, VARIANCE, VALUE];
    Ok(table)
}

fn curvature(row: &Row, column: usize) -> Result<f64> {
    if row.number(column)? == 0.0 { Ok(0.0) } else { positive(row, column, "curvature") }
}

fn variance(row: &Row, column: usize) -> Result<f64> {
    match row.number(column)? {
        0.0 => Err(row.error("a variance of 0 is a curvature that is not finite; for a relay, give curvatures, and 0")),
        _ => positive(row, column, "variance"),
    }
}

fn positive(row: &Row, column: usize, name: &str) -> Result<f64> {
    match row.number(column)? {
        cost if is_moderate(cost) => Ok(cost),
        cost if cost < 0.0 => Err(row.error(format!("the {name} {cost} is negative"))),
        cost => Err(row.error(format!("the {name} {cost:e} is not {}; use other units", moderate_range()))),
    }
}
