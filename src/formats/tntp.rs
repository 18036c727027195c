//! TNTP road networks: metadata in angle brackets, then a line for each link.

use super::builder::Builder;
use super::source::{Source, content_lines, quoted, starts_with_ignoring_case};
use crate::graph::RawGraph;
use crate::support::error::Result;

/// The columns that the format fixes. The capacity is the weight, unless the caller names another.
const COLUMNS: [&str; 10] =
    ["init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"];

pub(super) fn is_recognised(source: &Source) -> bool {
    content_lines(source.text, &['~', '#']).take(5).any(|line| starts_with_ignoring_case(line, "<NUMBER OF "))
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let mut lines = content_lines(source.text, &['~', '#']).peekable();
    let metadata: Vec<&str> = std::iter::from_fn(|| lines.next_if(|line| line.starts_with('<'))).take(1000).collect();
    let entry = |key: &str| {
        let line = metadata.iter().find(|line| starts_with_ignoring_case(line, key))?;
        Some((*line, line[key.len()..].split_whitespace().next()))
    };
    let Some(((nodes_line, nodes), (links_line, links))) = entry("<NUMBER OF NODES>").zip(entry("<NUMBER OF LINKS>"))
    else {
        return Err(source
            .file_error("the TNTP file declares no nodes and links; the network is the file that ends in _net.tntp"));
    };
    let node_count = source.node_count(nodes_line, nodes)?;
    let declared = source.count(links_line, links, "the number of links")?;
    let weight_column = weight_column(source)?;
    let mut builder = Builder::new(source);
    builder.read_as.weight = Some(COLUMNS[weight_column].into());
    for line in lines {
        let words = || line.split(';').next().unwrap_or("").split_ascii_whitespace();
        let id = |column| source.count(line, words().nth(column), "a node's number").map(|id| id.to_string());
        let (ends, weight) =
            ([id(0)?, id(1)?], source.required(line, words().nth(weight_column), "the link's weight")?);
        builder.named_edge(line, [&ends[0], &ends[1]], Some(weight))?;
    }
    if builder.edges.len() as u64 != declared {
        return Err(source.miscount(links_line, "links", declared, builder.edges.len()));
    }
    // A two-way road is a link in each direction.
    builder.fold_symmetric(0);
    let nodes = std::mem::take(builder.nodes());
    if nodes.len() > node_count {
        return Err(source.miscount(nodes_line, "nodes", node_count as u64, nodes.len()));
    }
    let index = |name: &str| name.parse::<u32>().ok()?.checked_sub(1).filter(|&index| (index as usize) < node_count);
    let Some(indices) = nodes.names().map(index).collect::<Option<Vec<u32>>>() else {
        // Some networks keep the ids of the map that they came from.
        return Ok(builder.finish_with(nodes.len(), nodes.into_names()));
    };
    builder.renumber_ends(&indices);
    Ok(builder.finish_numbered(node_count))
}

fn weight_column(source: &Source) -> Result<usize> {
    let wanted = source.options.weight_name.as_deref().unwrap_or("capacity");
    let column = COLUMNS.iter().skip(2).position(|name| name.eq_ignore_ascii_case(&wanted.replace(' ', "_")));
    let unknown =
        || source.file_error(format!("a TNTP link has no {}, only {}", quoted(wanted), COLUMNS[2..].join(", ")));
    column.map(|column| column + 2).ok_or_else(unknown)
}
