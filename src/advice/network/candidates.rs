//! The links that a user is able to build.

use std::path::Path;

use foldhash::HashSet;

use super::laplacian::Link;
use crate::formats::{NodeTable, Row};
use crate::graph::Graph;
use crate::support::error::{Error, Result};
use crate::support::text::grouped;

/// Reads a table with the names of two nodes in each row, for [`ImproveOptions::candidates`]. Further columns are
/// ignored. A header such as `source,target` is optional; under one, the two columns may stand anywhere.
///
/// ```
/// let file = tempfile::NamedTempFile::new()?;
/// std::fs::write(&file, "source,target\n0,3\n1,4\n")?;
/// let graph = eigenlift::Graph::family("ring:6", 0)?;
/// assert_eq!(eigenlift::read_candidates(&file, &graph)?, [(0, 3), (1, 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`ImproveOptions::candidates`]: crate::ImproveOptions::candidates
pub fn read_candidates(path: impl AsRef<Path>, graph: &Graph) -> Result<Vec<(usize, usize)>> {
    let mut table = NodeTable::open(path.as_ref(), graph)?;
    let (rows, [from, to]) = table.links();
    if rows.is_empty() {
        return Err(table.error("the file lists no candidate links"));
    }
    let part = if graph.summary().input.components > 1 { "the component that is analysed" } else { "the graph" };
    let node = |row: &Row, column: usize| {
        let name = row.fields.get(column).ok_or_else(|| row.error("a candidate link needs the names of two nodes"))?;
        table.find(name).ok_or_else(|| row.error(format!("{part} has no node {name:?}")))
    };
    rows.iter().map(|row| Ok((node(row, from)?, node(row, to)?))).collect()
}

/// The distinct candidates that are not links yet. Adds a note on those that are passed over.
pub(super) fn missing(candidates: &[(usize, usize)], graph: &Graph, notes: &mut Vec<String>) -> Result<Vec<Link>> {
    let n = graph.node_count();
    if let Some(node) = candidates.iter().map(|&(i, j)| i.max(j)).find(|&node| node >= n) {
        return Err(Error::argument("a candidate's node", node, format!("below the node count {n}")));
    }
    let mut links: Vec<Link> = candidates.iter().copied().map(ordered).collect();
    links.sort_unstable();
    links.dedup();
    let present: HashSet<Link> = graph.edges().map(ordered).collect();
    let mut pass_over = |[singular, plural]: [&str; 2], applies: &dyn Fn(&Link) -> bool| {
        let passed: Vec<Link> = links.extract_if(.., |link| applies(link)).collect();
        let Some([i, j]) = passed.first().map(|link| link.map(|node| graph.node_name(node as usize))) else { return };
        notes.push(match passed.len() {
            1 => format!("passed over 1 candidate that {singular}: {i:?} to {j:?}"),
            count => format!("passed over {} candidates that {plural}, such as {i:?} to {j:?}", grouped(count)),
        });
    };
    pass_over(["is a link already", "are links already"], &|link| present.contains(link));
    pass_over(["joins a node to itself", "join a node to itself"], &|[i, j]| i == j);
    Ok(links)
}

/// Those of the `pairs`, each with its lower node first, that are not links yet.
pub(super) fn without_links(mut pairs: Vec<Link>, graph: &Graph) -> Vec<Link> {
    let present: HashSet<Link> = graph.edges().map(ordered).collect();
    pairs.retain(|pair| !present.contains(pair));
    pairs
}

fn ordered((i, j): (usize, usize)) -> Link {
    [i.min(j) as u32, i.max(j) as u32]
}
