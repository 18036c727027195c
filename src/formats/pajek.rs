//! Pajek networks and projects: sections of vertices, arcs, edges, lists and matrices.

use super::builder::{BYTES_PER_NODE, Builder, Sink, name_by_labels};
use super::numbers::is_number;
use super::source::{Source, content_lines, quoted, starts_with_ignoring_case};
use crate::graph::RawGraph;
use crate::support::error::Result;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Ignored,
    Vertices,
    Pairs,
    Lists,
    Matrix,
}

struct Network<'a> {
    source: &'a Source<'a>,
    builder: Builder<'a>,
    node_count: usize,
    /// The size of the first set of a two-mode network, or 0.
    first_set: usize,
    labels: Vec<(u32, &'a str)>,
    has_links: bool,
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let opens =
        |line| ["*vertices", "*network", "*edges", "*arcs"].iter().any(|key| starts_with_ignoring_case(line, key));
    content_lines(source.text, &['%', '#']).take(200).any(opens)
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    let mut lines = content_lines(source.text, &['%', '#']).skip_while(|line| !line.starts_with('*')).peekable();
    let mut network: Option<Network> = None;
    // A partition or vector has a *Vertices section of its own.
    let mut in_other_object = false;
    while let Some(heading) = lines.next() {
        let body = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with('*')));
        let keyword = heading[1..].trim_start().split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
        let section = match keyword.to_ascii_lowercase().as_str() {
            "vertices" if !std::mem::take(&mut in_other_object) => Section::Vertices,
            "arcs" | "edges" | "links" => Section::Pairs,
            "arcslist" | "edgeslist" => Section::Lists,
            "matrix" => Section::Matrix,
            "vertices" | "description" | "" => Section::Ignored,
            other @ ("network" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy") => {
                in_other_object = other != "network";
                Section::Ignored
            }
            _ if network.is_none() => Section::Ignored,
            _ => return Err(source.error(heading, format!("the Pajek section {} is not supported", quoted(heading)))),
        };
        if section == Section::Vertices {
            network.replace(Network::new(source, heading)?).map(Network::finish).into_iter().for_each(&mut *sink);
        }
        match &mut network {
            _ if section == Section::Ignored => body.for_each(drop),
            Some(network) => network.read_section(section, heading, body)?,
            None => return Err(source.error(heading, "edges come before any *Vertices line")),
        }
    }
    if network.as_ref().is_some_and(|network| !network.has_links) {
        return Err(source.cut_off("the vertices, before any edges"));
    }
    network.map(Network::finish).into_iter().for_each(sink);
    Ok(())
}

impl<'a> Network<'a> {
    fn new(source: &'a Source<'a>, heading: &'a str) -> Result<Self> {
        let mut words =
            heading.trim_start_matches(|c: char| c == '*' || c == ' ' || c.is_ascii_alphabetic()).split_whitespace();
        let node_count = source.node_count(heading, words.next())?;
        let first_set = words.next().and_then(|word| word.parse().ok()).unwrap_or(0);
        if first_set > node_count {
            return Err(source.error(heading, format!("the first set has {first_set} of only {node_count} vertices")));
        }
        Ok(Self { source, builder: Builder::new(source), node_count, first_set, labels: Vec::new(), has_links: false })
    }

    fn read_section(&mut self, section: Section, heading: &str, mut body: impl Iterator<Item = &'a str>) -> Result<()> {
        self.has_links |= section != Section::Vertices;
        match section {
            Section::Vertices => body.try_for_each(|line| self.vertex(line)),
            Section::Pairs => body.try_for_each(|line| self.pair(line)),
            Section::Lists => body.try_for_each(|line| self.list(line)),
            _ => self.matrix(heading, body),
        }
    }

    fn node(&self, line: &str, word: Option<&'a str>) -> Result<u32> {
        self.source.index(line, word, self.node_count)
    }

    fn vertex(&mut self, line: &'a str) -> Result<()> {
        let (number, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let label = match rest.trim_start().strip_prefix('"') {
            Some(inner) => inner.split('"').next(),
            None => rest.split_whitespace().next(),
        };
        let node = self.node(line, Some(number))?;
        self.source.require_room(self.labels.len(), BYTES_PER_NODE)?;
        self.labels.extend(label.map(|label| (node, label)));
        Ok(())
    }

    fn pair(&mut self, line: &'a str) -> Result<()> {
        let mut words = words_after_relation(line);
        let ends = [self.node(line, words.next())?, self.node(line, words.next())?];
        // The weight is optional: a drawing parameter or a time interval may come in its place.
        let is_weight = |word: &&str| is_number(word) || word.parse::<f64>().is_ok();
        self.builder.edge(line, ends, words.next().filter(is_weight))
    }

    fn list(&mut self, line: &'a str) -> Result<()> {
        let mut words = words_after_relation(line).map(|word| word.trim_start_matches('-'));
        let from = self.node(line, words.next())?;
        words.try_for_each(|word| self.builder.edge(line, [from, self.node(line, Some(word))?], None))
    }

    /// Rows may wrap. In a two-mode network they are the first set, and the columns the second.
    fn matrix(&mut self, heading: &str, body: impl Iterator<Item = &'a str>) -> Result<()> {
        let first_column = if self.first_set == self.node_count { 0 } else { self.first_set };
        let columns = (self.node_count - first_column) as u64;
        let size = columns * if first_column == 0 { columns } else { first_column as u64 };
        let (start, mut found) = (self.builder.edges.len(), 0);
        for word in body.flat_map(str::split_ascii_whitespace) {
            if found < size {
                let ends = [(found / columns) as u32, (found % columns) as u32 + first_column as u32];
                self.builder.written_entry(word, ends, word)?;
            }
            found += 1;
        }
        if found != size {
            return Err(self.source.miscount(heading, "matrix entries", size, found as usize));
        }
        self.builder.fold_symmetric(start);
        Ok(())
    }

    fn finish(self) -> RawGraph {
        let mut graph = self.builder.finish_numbered(self.node_count);
        name_by_labels(&mut graph, self.labels);
        graph
    }
}

/// A line of a multi-relational network may start with its relation, as in `2: 1 5`.
fn words_after_relation(line: &str) -> impl Iterator<Item = &str> {
    let after = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().strip_prefix(':');
    after.unwrap_or(line).split_ascii_whitespace()
}
