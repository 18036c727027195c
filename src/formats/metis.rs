//! METIS: a header, then line i lists the neighbours of node i.

use super::Format;
use super::builder::{Builder, SymmetryCheck};
use super::source::{Source, content_lines, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;
use crate::support::message::message;

struct Header<'a> {
    line: &'a str,
    node_count: usize,
    edge_count: u64,
    /// The node's size and weights, which come before its neighbours.
    leading_words: usize,
    has_edge_weights: bool,
}

impl<'a> Header<'a> {
    fn new(source: &Source<'a>) -> Result<Self> {
        let line = content_lines(source.text, &['%', '#']).next().ok_or_else(|| source.cut_off("the comments"))?;
        let mut words = line.split_whitespace();
        let node_count = source.node_count(line, words.next())?;
        let edge_count = source.count(line, words.next(), "the number of edges")?;
        let flags = words.next().unwrap_or("0");
        if flags.len() > 3 || flags.contains(|digit| digit != '0' && digit != '1') {
            return Err(
                source.error(line, format!("METIS's flags are up to three binary digits, not {}", quoted(flags)))
            );
        }
        let flag = |place| flags.bytes().rev().nth(place) == Some(b'1');
        let node_weights = source.count(line, words.next().or(Some("1")), "the number of node weights")?;
        if words.next().is_some() {
            return Err(source.error(line, "a METIS header has at most four numbers"));
        }
        let node_weights = if flag(1) { node_weights.clamp(1, u32::MAX.into()) as usize } else { 0 };
        let leading_words = node_weights.saturating_add(flag(2).into());
        Ok(Self { line, node_count, edge_count, leading_words, has_edge_weights: flag(0) })
    }

    /// An empty line is a node with no neighbours.
    fn node_lines(&self, source: &Source<'a>) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        source.onward(self.line).lines().skip(1).filter(|line| !line.trim_start().starts_with(['%', '#']))
    }

    /// Visits each listed neighbour. Returns the number of node lines.
    fn for_each_arc(
        &self,
        source: &Source<'a>,
        mut visit: impl FnMut(&'a str, [u32; 2], Option<&'a str>) -> Result<()>,
    ) -> Result<usize> {
        let (mut lines, mut found) = (self.node_lines(source), 0);
        for line in lines.by_ref().take(self.node_count) {
            let mut words = line.split_ascii_whitespace();
            for _ in 0..self.leading_words {
                source.count(line, words.next(), "a node's size or weight")?;
            }
            while let Some(word) = words.next() {
                let ends = [found as u32, source.index(line, Some(word), self.node_count)?];
                let weight = self.has_edge_weights.then(|| source.required(line, words.next(), "an edge's weight"));
                visit(line, ends, weight.transpose()?)?;
            }
            found += 1;
        }
        match lines.find(|line| !line.trim().is_empty()) {
            Some(line) => Err(source.error(line, format!("the header declares only {found} nodes, one a line"))),
            None => Ok(found),
        }
    }
}

/// METIS has no signature, but an edge list almost never lists each neighbour from both sides by chance.
pub(super) fn is_recognised(source: &Source, hint: Option<Format>) -> Result<bool> {
    let width = |line: &str| line.split_ascii_whitespace().count();
    let mut widths = content_lines(source.text, &['%', '#']).take(1000).map(width);
    let is_table = widths.next().is_some_and(|first| widths.all(|width| width == first));
    if is_table && matches!(hint, Some(Format::EdgeList | Format::Csv)) {
        return Ok(false);
    }
    let Ok(header) = Header::new(source) else {
        let is_numeric = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
        return Ok(hint == Some(Format::Metis)
            && !is_table
            && content_lines(source.text, &['%']).take(9).all(is_numeric));
    };
    // A table with rows to spare is an edge list, and saying so here saves reading it twice.
    if is_table && content_lines(source.text, &['%', '#']).nth(header.node_count + 1).is_some() {
        return Ok(false);
    }
    let present = header.node_lines(source).take(header.node_count).count() as u32;
    let (mut symmetry, mut arcs, mut inner_arcs) = (SymmetryCheck::default(), 0, 0);
    let outcome = header.for_each_arc(source, |_, [i, j], _| {
        arcs += 1;
        if j < present && i != j {
            inner_arcs += 1;
            symmetry.add([i, j], 0);
        }
        Ok(())
    });
    let is_symmetric = outcome.is_ok() && inner_arcs > 0 && symmetry.holds();
    let is_whole = is_symmetric && inner_arcs == arcs && arcs / 2 == header.edge_count;
    match hint {
        // If all lines have two numbers, each node of a METIS file has two neighbours, so it has as many edges as nodes.
        Some(Format::Metis) => {
            Ok(!is_table || is_symmetric || header.edge_count == header.node_count as u64 && present > 2)
        }
        _ if !is_table => Ok(is_symmetric),
        None if is_whole => Err(source.file_error(message![
            "the file fits two formats; pass ",
            Format::Metis,
            " or ",
            Format::EdgeList
        ])),
        _ => Ok(is_whole),
    }
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let header = Header::new(source)?;
    let mut builder = Builder::new(source);
    builder.notes.extend(source.note_on_guess(Format::Metis));
    let found = header.for_each_arc(source, |line, ends, weight| builder.edge(line, ends, weight))?;
    let arcs = builder.edges.len();
    let loops = builder.edges.iter().filter(|[i, j]| i == j).count();
    let has_all_edges =
        [arcs, arcs + loops, arcs - loops].iter().any(|&ends| ends as u128 == 2 * header.edge_count as u128);
    // Editors drop the empty lines at the end of a file, so those may be missing if no edge is.
    if found < header.node_count && !has_all_edges {
        return Err(source.miscount(header.line, "METIS node lines", header.node_count as u64, found));
    }
    if !has_all_edges {
        return Err(source.miscount(header.line, "METIS edge ends", 2 * header.edge_count as u128, arcs));
    }
    if !builder.fold_symmetric(0) {
        return Err(
            source.file_error("METIS lists each edge from both its nodes with one weight, and this file does not")
        );
    }
    Ok(builder.finish_numbered(header.node_count))
}
