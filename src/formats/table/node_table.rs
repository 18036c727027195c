//! A user's table of data on the nodes or edges of a graph: finds its header, its columns and its nodes by name.

use std::path::Path;

use foldhash::HashSet;

use super::rows::{Row, below_heading, read_rows};
use crate::formats::numbers::counts_from_0_or_1;
use crate::formats::source::quoted;
use crate::formats::vocabulary::known_ends;
use crate::graph::Graph;
use crate::support::error::{Error, Result};
use crate::support::text::counted;

/// What a header may call a column, in any letter case. The first name is the one that messages use.
type ColumnNames = &'static [&'static str];

const NODE: ColumnNames = &["node", "id", "name"];

/// A table whose rows name nodes of `graph`. Each way to read it takes the rows out, so a table is read only once.
#[derive(Clone)]
pub(crate) struct NodeTable<'a> {
    path: &'a Path,
    graph: &'a Graph,
    rows: Vec<Row>,
    /// The unknown names so far, which were taken for nodes of the components that the graph has dropped.
    dropped: HashSet<String>,
    /// The columns that another pass over the table reads.
    pub read_elsewhere: &'a [ColumnNames],
}

impl<'a> NodeTable<'a> {
    pub(crate) fn open(path: &'a Path, graph: &'a Graph) -> Result<Self> {
        let mut table = Self { path, graph, rows: Vec::new(), dropped: HashSet::default(), read_elsewhere: &[] };
        table.rows = read_rows(path, |name| table.find(name).is_some())?;
        Ok(table)
    }

    /// An error that names the file and no line.
    pub(crate) fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(self.path.display(), None, cause.into())
    }

    /// The node of this name, as [`Graph::find_written_node`] finds it. The id −7 may have become -7.0 too.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.graph
            .find_written_node(name)
            .or_else(|| self.graph.find_node(name.strip_suffix(".0").filter(|id| id.starts_with('-'))?))
    }

    /// The node that a field names, which the graph must have.
    pub(crate) fn node(&self, row: &Row, column: usize) -> Result<usize> {
        let name = &row.fields[column];
        self.find(name).ok_or_else(|| row.error(format!("the graph has no node {name:?}")))
    }

    /// As [`node`](Self::node), with `None` for a node of a dropped component. The graph does not keep the names of
    /// those, so as many unknown names are allowed as it has dropped nodes.
    pub(crate) fn node_unless_dropped(&mut self, row: &Row, column: usize) -> Result<Option<usize>> {
        let dropped_nodes = self.graph.summary().input.nodes - self.graph.node_count();
        self.node(row, column).map(Some).or_else(|error| {
            self.dropped.insert(row.fields[column].clone());
            if self.dropped.len() <= dropped_nodes { Ok(None) } else { Err(error) }
        })
    }

    /// Whether a header has a column of one of these names.
    pub(crate) fn has_column(&self, names: ColumnNames) -> bool {
        let heading = self.rows.iter().take_while(|row| row.is_all_text());
        heading.flat_map(|row| &row.fields).any(|field| is_called(field, names))
    }

    /// Gives each row back the empty cells at its end, for a table in which a cell may be empty.
    pub(crate) fn with_empty_cells(mut self) -> Self {
        let heading = self.rows.iter().take_while(|row| row.is_all_text());
        let width = heading.last().map_or(0, |header| header.fields.len());
        self.rows.iter_mut().for_each(|row| row.fields.resize(width.max(row.fields.len()), String::new()));
        self
    }

    /// The rows below any titles and header, for a table whose columns have a fixed order.
    pub(crate) fn rows_in_order(&mut self) -> Vec<Row> {
        below_heading(std::mem::take(&mut self.rows), |name| self.find(name).is_some())
    }

    /// The rows of a list of links, and the two columns that hold their ends. Those are the first two, unless a header
    /// names them as that of an edge table would, such as `source,target`.
    pub(crate) fn links(&mut self) -> (Vec<Row>, [usize; 2]) {
        let mut rows = std::mem::take(&mut self.rows);
        let named = rows.first().and_then(|first| {
            let ends = known_ends(&&first.fields, &[&rows.get(1).unwrap_or(first).fields])?;
            ends.iter().any(|&end| self.find(&first.fields[end]).is_none()).then_some(ends)
        });
        named.inspect(|ends| self.note_ignored(&rows.remove(0), ends));
        (rows, named.unwrap_or([0, 1]))
    }

    /// The rows of data, each cut down to the columns of `nodes` and then those of `numbers`. Under a header that names
    /// the columns, they may come in any order and among others. Otherwise they must be the only ones, and in order.
    pub(crate) fn select(
        &mut self,
        nodes: &[ColumnNames],
        numbers: &[ColumnNames],
    ) -> Result<impl Iterator<Item = Result<Row>> + use<>> {
        let (rows, names) = (std::mem::take(&mut self.rows), [nodes, numbers].concat());
        let is_data = |row: &Row| {
            self.find(&row.fields[0]).is_some() || (!row.fields[0].is_empty() && row.number(nodes.len()).is_ok())
        };
        let mut heading = rows.iter().take_while(|row| row.is_all_text()).enumerate();
        let (start, columns, width) =
            match heading.find_map(|(index, row)| Some((index, row, named_columns(row, nodes, numbers)?))) {
                Some((index, header, columns)) => {
                    let is_repeated =
                        |names: &&ColumnNames| header.fields.iter().filter(|field| is_called(field, names)).count() > 1;
                    if let Some(names) = numbers.iter().find(is_repeated) {
                        return Err(header.error(format!("two columns may hold the {}; keep one", names[0])));
                    }
                    self.note_ignored(header, &columns);
                    (index + 1, columns, header.fields.len())
                }
                None => (rows.iter().position(is_data).unwrap_or(0), (0..names.len()).collect(), names.len()),
            };
        Ok(rows.into_iter().skip(start).map(move |mut row| {
            // A row that is too wide may have the delimiter inside a number, as in 1,234.5.
            let filled = row.fields.len();
            if filled > width || columns.iter().any(|&column| column >= filled) {
                let names = names.iter().map(|names| names[0]).collect::<Vec<_>>().join(",");
                let remedy = if filled > width { "; more need a header with those names" } else { "" };
                return Err(row.error(format!("a row needs the columns {names}, and this has {filled}{remedy}")));
            }
            row.fields = columns.iter().map(|&column| std::mem::take(&mut row.fields[column])).collect();
            Ok(row)
        }))
    }

    fn note_ignored(&self, header: &Row, used: &[usize]) {
        let is_ignored = |(column, name): &(usize, &String)| {
            !used.contains(column)
                && !name.is_empty()
                && !self.read_elsewhere.iter().any(|names| is_called(name, names))
        };
        let ignored = Vec::from_iter(header.fields.iter().enumerate().filter(is_ignored).map(|(_, name)| quoted(name)));
        let note =
            format!("{}: ignored {}: {}", self.path.display(), counted(ignored.len(), "column"), ignored.join(", "));
        let mut notes = self.graph.table_notes();
        if !ignored.is_empty() && !notes.contains(&note) {
            notes.push(note);
        }
    }

    /// The numbers in the columns of `numbers`, node by node. Each node must have exactly one row. `parse` reads and
    /// checks a row's number in a column. Where the graph's nodes are 0, 1, 2, … or 1, 2, 3, … in that order, a lone
    /// column of numbers needs no column of nodes.
    pub(crate) fn numbers_by_node(
        mut self,
        numbers: &[ColumnNames],
        parse: impl Fn(&Row, usize) -> Result<f64>,
    ) -> Result<Vec<f64>> {
        let (graph, count) = (self.graph, numbers.len());
        let ids = (0..graph.node_count()).map(|node| graph.node_name(node).parse().ok());
        if count == 1 && self.rows.iter().all(|row| row.fields.len() == 1) && counts_from_0_or_1(ids) {
            return self.lone_column(parse);
        }
        let (mut values, mut lines) = (vec![0.0; graph.node_count() * count], vec![None; graph.node_count()]);
        for row in self.select(&[NODE], numbers)? {
            let row = row?;
            let Some(node) = self.node_unless_dropped(&row, 0)? else { continue };
            if let Some(earlier) = lines[node].replace(row.line) {
                return Err(row.error(format!("node {:?} already has a value, on line {earlier}", row.fields[0])));
            }
            for part in 0..count {
                values[node * count + part] = parse(&row, 1 + part)?;
            }
        }
        let missing = (0..lines.len()).filter(|&node| lines[node].is_none());
        self.refuse_missing(missing, |node| format!("no value for node {:?}", graph.node_name(node)))?;
        Ok(values)
    }

    fn lone_column(&self, parse: impl Fn(&Row, usize) -> Result<f64>) -> Result<Vec<f64>> {
        let (heading, rows) = self.rows.split_at(self.rows.iter().take_while(|row| row.is_all_text()).count());
        // If the column of values is empty, no delimiter is found, and the header `node,value` is one field.
        let names_nodes = |header: &&Row| header.fields[0].split([',', ';']).any(|name| is_called(name, NODE));
        if let Some(header) = heading.last().filter(names_nodes) {
            return Err(header.error("the table lists nodes, but no values"));
        }
        let values: Vec<f64> = rows.iter().map(|row| parse(row, 0)).collect::<Result<_>>()?;
        if values.len() != self.graph.node_count() {
            return Err(self.error(format!("{} values for {} nodes", values.len(), self.graph.node_count())));
        }
        Ok(values)
    }

    /// Fails if any node or edge is `missing` from the table. The error describes the first, and counts the others.
    pub(crate) fn refuse_missing(
        &self,
        mut missing: impl Iterator<Item = usize>,
        describe: impl Fn(usize) -> String,
    ) -> Result<()> {
        let Some(first) = missing.next().map(describe) else { return Ok(()) };
        Err(match missing.count() {
            0 => self.error(first),
            others => self.error(format!("{first}, nor for {others} more")),
        })
    }
}

/// Where `header` has the columns of `nodes`, and then those of `numbers`. If it has no columns to spare, those of the
/// nodes may have any name.
fn named_columns(header: &Row, nodes: &[ColumnNames], numbers: &[ColumnNames]) -> Option<Vec<usize>> {
    let find = |wanted: &[ColumnNames]| -> Option<Vec<usize>> {
        wanted.iter().map(|names| header.fields.iter().position(|field| is_called(field, names))).collect()
    };
    let numbers = find(numbers)?;
    let others: Vec<usize> = (0..header.fields.len()).filter(|column| !numbers.contains(column)).collect();
    let nodes = if others.len() == nodes.len() { others } else { find(nodes)? };
    Some([nodes, numbers].concat())
}

fn is_called(field: &str, names: ColumnNames) -> bool {
    names.iter().any(|name| field.eq_ignore_ascii_case(name))
}
