//! UCINET's DL: a header of keywords, then one or more networks as matrices or lists.

mod header;

use foldhash::HashMap;

use super::builder::{BYTES_PER_NODE, Builder, Sink};
use super::numbers::is_number;
use super::source::{Source, content_lines, quoted, within_node_limit};
use crate::graph::{Names, RawGraph};
use crate::support::error::Result;
pub(super) use header::is_recognised;
use header::{Header, Layout, Words};

/// The labels of one set of nodes, in the order of the nodes.
#[derive(Default)]
struct Labels<'a> {
    list: Vec<&'a str>,
    /// UCINET ignores letter case, so each label is here as written and in lower case.
    positions: HashMap<String, u32>,
}

impl<'a> Labels<'a> {
    fn push(&mut self, label: &'a str) -> u32 {
        let position = self.list.len() as u32;
        self.list.push(label);
        self.positions.insert(label.to_owned(), position);
        self.positions.entry(label.to_lowercase()).or_insert(position);
        position
    }

    fn find(&self, label: &str) -> Option<u32> {
        self.positions.get(label).or_else(|| self.positions.get(&label.to_lowercase())).copied()
    }
}

struct Parser<'a> {
    source: &'a Source<'a>,
    header: Header<'a>,
    /// Of the rows and of the columns. Unless the network has two modes, the first serves both.
    labels: [Labels<'a>; 2],
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    let header = Header::new(source)?;
    let [rows, columns] = header.sizes;
    if header.is_two_mode {
        within_node_limit((rows + columns) as u64).map_err(|cause| source.file_error(cause))?;
    }
    let mut labels: [Labels; 2] = Default::default();
    for (axis, listed) in header.labels.iter().enumerate() {
        let labels = &mut labels[if header.is_two_mode { axis } else { 0 }];
        if labels.list.is_empty() {
            listed.iter().for_each(|label| _ = labels.push(label));
        }
    }
    let (layout, matrices, data) = (header.layout, header.matrices, header.data);
    let (mut parser, mut builders) = (Parser { source, header, labels }, Vec::new());
    if matches!(layout, Layout::EdgeList | Layout::NodeList) {
        // A line with only `!` or `|` parts the networks.
        let mut lines = content_lines(data, &[]).peekable();
        while lines.peek().is_some() {
            source.require_room(builders.len(), size_of::<Builder>() as f64)?;
            builders.push(parser.list(lines.by_ref().take_while(|line| !matches!(*line, "!" | "|")))?);
        }
    } else {
        let mut words = Words { rest: data, marks: &[] };
        let mut before = 0;
        while let Some(word) = words.clone().next() {
            // A matrix of one node with no diagonal takes no word, so it would be read for ever.
            if builders.len() as u64 == matrices || (words.rest.len() == before && !builders.is_empty()) {
                return Err(source.error(word, "there are more data than the header declares"));
            }
            before = words.rest.len();
            source.require_room(builders.len(), size_of::<Builder>() as f64)?;
            builders.push(if layout == Layout::CountedNodeList {
                parser.counted_lists(&mut words)?
            } else {
                parser.matrix(&mut words)?
            });
        }
    }
    if builders.len() as u64 != matrices {
        return Err(source.miscount(data, "networks", matrices, builders.len()));
    }
    builders.into_iter().for_each(|builder| sink(parser.finish(builder)));
    Ok(())
}

impl<'a> Parser<'a> {
    /// The node at a position among the rows (axis 0) or the columns (axis 1).
    fn node_at(&self, axis: usize, position: u32) -> u32 {
        position + if axis == 1 && self.header.is_two_mode { self.header.sizes[0] as u32 } else { 0 }
    }

    /// The node that a word names, by label or by number.
    fn node(&mut self, axis: usize, line: &str, word: Option<&'a str>) -> Result<u32> {
        let (source, size) = (self.source, self.header.sizes[axis]);
        if !self.header.is_embedded[axis] {
            return Ok(self.node_at(axis, source.index(line, word, size)?));
        }
        let label = source.required(line, word, "a node's label")?;
        let labels = &mut self.labels[if self.header.is_two_mode { axis } else { 0 }];
        let position = match labels.find(label) {
            Some(position) => position,
            None if labels.list.len() < size => {
                source.require_room(labels.list.len(), 2.0 * BYTES_PER_NODE)?;
                labels.push(label)
            }
            None => {
                return Err(source.error(line, format!("{} is one node more than the {size} declared", quoted(label))));
            }
        };
        Ok(self.node_at(axis, position))
    }

    fn list(&mut self, lines: impl Iterator<Item = &'a str>) -> Result<Builder<'a>> {
        let mut builder = Builder::new(self.source);
        for line in lines {
            let mut words = Words { rest: line, marks: &[] }.peekable();
            let from = self.node(0, line, words.next())?;
            if self.header.layout == Layout::NodeList {
                words.try_for_each(|word| builder.edge(line, [from, self.node(1, line, Some(word))?], None))?;
            } else if words.peek().is_some() || !self.header.is_embedded[0] {
                let ends = [from, self.node(1, line, words.next())?];
                // The value is an entry of the matrix, so 0 is no edge.
                match words.next() {
                    Some(text) => builder.written_entry(line, ends, text)?,
                    None => builder.edge(line, ends, None)?,
                }
            }
        }
        Ok(builder)
    }

    fn next_word(&self, words: &mut Words<'a>) -> Result<&'a str> {
        words.next().ok_or_else(|| self.source.cut_off("the data"))
    }

    fn next_node(&mut self, axis: usize, words: &mut Words<'a>) -> Result<u32> {
        let word = self.next_word(words)?;
        self.node(axis, word, Some(word))
    }

    fn counted_lists(&mut self, words: &mut Words<'a>) -> Result<Builder<'a>> {
        let mut builder = Builder::new(self.source);
        for from in 0..self.header.sizes[0] as u32 {
            let count = self.next_word(words)?;
            for _ in 0..self.source.count(count, Some(count), "the number of neighbours")? {
                builder.edge(count, [from, self.next_node(1, words)?], None)?;
            }
        }
        Ok(builder)
    }

    /// Rows may wrap. Embedded labels stand above the matrix and before each row.
    fn matrix(&mut self, words: &mut Words<'a>) -> Result<Builder<'a>> {
        let (mut builder, [rows, columns]) = (Builder::new(self.source), self.header.sizes);
        let headed = if self.header.is_embedded[1] { 0..columns } else { 0..0 };
        let column_nodes = headed.map(|_| self.next_node(1, words)).collect::<Result<Vec<u32>>>()?;
        for row in 0..rows {
            let from = if self.header.is_embedded[0] { self.next_node(0, words)? } else { row as u32 };
            let stored = match self.header.layout {
                Layout::UpperHalf => row..columns,
                Layout::LowerHalf => 0..columns.min(row + 1),
                _ => 0..columns,
            };
            for column in stored.filter(|&column| column != row || self.header.has_diagonal) {
                let (word, to) = (self.next_word(words)?, column_nodes.get(column).copied());
                let to = to.unwrap_or(self.node_at(1, column as u32));
                // The diagonal may hold a mark for a missing value.
                if from != to || is_number(word) {
                    builder.written_entry(word, [from, to], word)?;
                }
            }
        }
        Ok(builder)
    }

    fn finish(&self, mut builder: Builder) -> RawGraph {
        let [rows, columns] = self.header.sizes;
        let (count, mut names) = if self.header.is_two_mode {
            builder.note("the network has two modes, so its rows and columns are separate nodes");
            (rows + columns, Names::TwoSets { first_set: rows })
        } else {
            builder.fold_symmetric(0);
            (rows, Names::Counted { first: 1 })
        };
        let [of_rows, of_columns] = self.labels.each_ref().map(|labels| &labels.list);
        let labels = || of_rows.iter().chain(of_columns);
        let are_distinct = labels().collect::<foldhash::HashSet<_>>().len() == labels().count();
        // Nodes that embedded labels never name come last and have no edge, so they need no name.
        let names_each_end =
            if self.header.is_two_mode { of_rows.len() == rows && !of_columns.is_empty() } else { !of_rows.is_empty() };
        if are_distinct
            && names_each_end
            && builder.edges.as_flattened().iter().all(|&node| (node as usize) < labels().count())
        {
            names = Names::text(labels());
        }
        builder.finish_with(count, names)
    }
}
