//! The graph that a matrix stands for: by its entries, or as a list of edges.

use super::matrix::{Dense, Entry, Matrix};
use crate::formats::Format;
use crate::formats::builder::{Builder, first_column_node};
use crate::formats::source::Source;
use crate::graph::{Column, Names, RawGraph};
use crate::support::error::Result;
use crate::support::message::{OptionName, message};

/// Where a dense matrix has its edges.
#[derive(Clone, Copy)]
struct EdgeLayout {
    /// Whether each column is an edge, as in an `edge_index`. Otherwise each row is.
    is_transposed: bool,
    ends: [usize; 2],
    weight: Option<usize>,
}

pub(super) fn is_named_for_edges(matrix: &Matrix) -> bool {
    let name = matrix.name.rsplit('.').next().unwrap_or("").to_ascii_lowercase().replace('_', "");
    ["edgeindex", "edges", "edge", "edgelist", "links", "e"].contains(&name.as_str())
}

/// Whether the shape is that of a list of edges: 2 × m, m × 2, or m × 3 with the weights last.
pub(super) fn has_shape_of_edges(matrix: &Matrix) -> bool {
    matrix.dense().is_some()
        && matrix.rows.min(matrix.columns) > 0
        && (matrix.rows == 2 || matches!(matrix.columns, 2 | 3))
}

/// `first` is the number of the first node of an adjacency matrix. `weights` has one for each edge of a list.
pub(super) fn read(source: &Source, matrix: &Matrix, first: u64, weights: Option<&Matrix>) -> Result<RawGraph> {
    match matrix.dense() {
        Some(table) if let Some(layout) = edge_layout(source, matrix)? => {
            read_edges(source, matrix, table, layout, weights)
        }
        _ => read_adjacency(source, matrix, first),
    }
}

/// Where a dense matrix has its edges, or `None` if it is an adjacency matrix.
fn edge_layout(source: &Source, matrix: &Matrix) -> Result<Option<EdgeLayout>> {
    let options = source.options;
    let by_rows = |ends: [usize; 2]| {
        let weight = Some(ends[0].max(ends[1]) + 1).filter(|&next| next < matrix.columns);
        EdgeLayout { is_transposed: false, ends, weight }
    };
    let by_columns = EdgeLayout { is_transposed: true, ends: [0, 1], weight: None };
    let column = |wanted: &String| {
        let number = wanted.trim().parse::<usize>().ok().filter(|number| (1..=matrix.columns).contains(number));
        number
            .map(|number| number - 1)
            .ok_or_else(|| matrix.error(source.name, &format!("there is no column {wanted:?}")))
    };
    let is_index = matrix.name.to_ascii_lowercase().ends_with("index");
    let layout = match (options.format, &options.columns) {
        (_, Some([from, to])) => by_rows([column(from)?, column(to)?]),
        (Some(Format::AdjacencyTable), _) => return Ok(None),
        (Some(Format::EdgeIndex), _) if matrix.rows == 2 => by_columns,
        (Some(Format::EdgeList), _) if matrix.columns >= 2 => by_rows([0, 1]),
        _ if matrix.is_square() && !(is_named_for_edges(matrix) && has_shape_of_edges(matrix)) => return Ok(None),
        _ if matrix.rows == 2
            && (!matches!(matrix.columns, 2 | 3) || is_index || (matrix.columns == 3 && !has_fraction(matrix))) =>
        {
            by_columns
        }
        _ if has_shape_of_edges(matrix) => by_rows([0, 1]),
        _ => {
            let Matrix { rows, columns, .. } = matrix;
            let cause = format!("{rows} × {columns} is the shape of neither an adjacency matrix nor a list of edges");
            return Err(matrix.error(source.name, &cause));
        }
    };
    // A weight's name may also be that of another array, so only a number picks a column.
    let numbered = options.weight_name.as_ref().filter(|name| name.parse::<usize>().is_ok() && !layout.is_transposed);
    Ok(Some(EdgeLayout { weight: numbered.map(column).transpose()?.or(layout.weight), ..layout }))
}

fn has_fraction(matrix: &Matrix) -> bool {
    matrix.values.is_some_and(|values| !values.is_text() && (0..values.len()).any(|k| values.whole(k).is_none()))
}

fn read_edges(
    source: &Source,
    matrix: &Matrix,
    table: Dense,
    layout: EdgeLayout,
    weights: Option<&Matrix>,
) -> Result<RawGraph> {
    let Matrix { rows, columns, .. } = *matrix;
    let values = table.values;
    let (count, line) = if layout.is_transposed { (columns, "column") } else { (rows, "row") };
    let at = |edge, field| if layout.is_transposed { table.index(field, edge) } else { table.index(edge, field) };
    let mut builder = Builder::new(source);
    let is_by_number =
        source.options.weight_name.as_ref().is_none_or(|name| name.parse::<usize>().is_ok() && !layout.is_transposed);
    let (weights, in_table) =
        (weights.filter(|weights| weights.dense().is_some()), layout.weight.filter(|_| is_by_number));
    builder.read_as.ends = (!layout.is_transposed).then(|| layout.ends.map(|end| Column::Number(end + 1)));
    builder.read_as.weight =
        weights.map(|weights| (&*weights.name).into()).or(in_table.map(|column| Column::Number(column + 1)));
    let weights = weights.and_then(|weights| Some(weights.dense()?.values));
    if let Some(weights) = weights.filter(|weights| weights.len() != count && source.options.weighted) {
        return Err(matrix.error(source.name, &format!("there are {count} edges, and {} weights", weights.len())));
    }
    builder.note(format!("read each {line} of the {rows} × {columns} array as an edge"));
    builder.require_edges(count)?;
    for edge in 0..count {
        let end = |field: usize| match values.whole(at(edge, field)) {
            Some(id) => Ok(id.to_string()),
            None if values.is_text() => Ok(values.text(at(edge, field))),
            None => {
                let cause =
                    format!("the array is no list of edges: {} is not a node's number", values.real(at(edge, field)));
                Err(matrix.error(source.name, &cause))
            }
        };
        let weight = match (weights, layout.weight) {
            (None, None) => None,
            (Some(weights), _) => {
                Some(if edge < weights.len() { weights.real(edge).to_string() } else { String::new() })
            }
            (None, Some(field)) if values.is_text() => Some(values.text(at(edge, field))),
            (None, Some(field)) => Some(values.real(at(edge, field)).to_string()),
        };
        builder.named_edge(Source::NOWHERE, [&end(layout.ends[0])?, &end(layout.ends[1])?], weight.as_deref())?;
    }
    builder.drop_unlinked_pairs();
    builder.fold_symmetric(0);
    Ok(builder.finish())
}

/// Whether a square array of two or three columns could as well have an edge in each row.
fn may_list_edges(matrix: &Matrix) -> bool {
    let Some(table) = matrix.dense().filter(|_| has_shape_of_edges(matrix)) else { return false };
    let id = |row, column| table.values.whole(table.index(row, column));
    let is_edge = |row| id(row, 0).zip(id(row, 1)).is_some_and(|(from, to)| from != to);
    (0..matrix.rows).all(is_edge) && (0..matrix.rows).any(|row| table.real(row, row) != 0.0)
}

fn read_adjacency(source: &Source, matrix: &Matrix, first: u64) -> Result<RawGraph> {
    let (rows, columns, entries) = (matrix.rows, matrix.columns, matrix.entries(source.name)?);
    let first_column = first_column_node(rows, columns).map_err(|cause| matrix.error(source.name, &cause))?;
    let mut builder = Builder::new(source);
    for entry @ Entry { position: [row, column], real, imaginary } in entries {
        let ends = [row, column + first_column];
        if source.options.weighted && ends[0] != ends[1] && (imaginary != 0.0 || real < 0.0) {
            let cause = format!("{} is negative or complex, and cannot be a weight", entry.place());
            return Err(matrix.error(source.name, &cause));
        }
        builder.negatives.add(ends, real);
        builder.numeric_edge(ends, (real != 1.0 || source.options.weighted).then_some(real))?;
    }
    if rows != columns {
        return Ok(builder.finish_rectangular(rows, columns));
    }
    builder.fold_symmetric(0);
    if may_list_edges(matrix) && source.options.format != Some(Format::AdjacencyTable) {
        builder.note(message![
            "read the square array as an adjacency matrix; if its rows are edges, pass ",
            OptionName::Columns.to("1,2")
        ]);
    }
    Ok(builder.finish_with(rows, Names::Counted { first }))
}
