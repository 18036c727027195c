//! nauty's graph6, sparse6 and digraph6: one graph a line, six bits a character.

use super::Format;
use super::builder::{BYTES_PER_EDGE, NO_WEIGHTS, several_graphs};
use super::bytes::require_memory_for;
use super::source::{Outcome, Source, within_node_limit};
use crate::graph::{Graph, RawGraph};
use crate::support::error::{Error, Result};

/// Each character is six bits plus this, which makes it printable.
const BIAS: u8 = 63;
const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// graph6: a bit for each entry of the upper triangle, column by column.
    Triangle,
    /// sparse6: a list of edges.
    Sparse,
    /// digraph6: a bit for each entry of the matrix.
    Directed,
}

struct Code<'a> {
    kind: Kind,
    node_count: usize,
    data: &'a [u8],
}

/// A line without its header and the space around it.
pub(super) fn code_of(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    HEADERS.iter().find_map(|header| line.strip_prefix(*header)).unwrap_or(line)
}

fn codes(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').map(code_of).filter(|code| !code.is_empty())
}

fn split_kind(code: &[u8]) -> (Kind, &[u8]) {
    match code {
        [b':' | b';', rest @ ..] => (Kind::Sparse, rest),
        [b'&', rest @ ..] => (Kind::Directed, rest),
        _ => (Kind::Triangle, code),
    }
}

fn foreign_byte(code: &[u8]) -> Option<u8> {
    split_kind(code).1.iter().copied().find(|byte| !(BIAS..=2 * BIAS).contains(byte))
}

/// Whether the first lines use only the characters of these formats.
pub(super) fn has_alphabet(text: &[u8]) -> bool {
    codes(text).take(3).all(|code| foreign_byte(code).is_none())
}

pub(super) fn is_recognised(text: &[u8]) -> bool {
    HEADERS.iter().any(|header| text.trim_ascii_start().starts_with(header))
        || (has_alphabet(text) && codes(text).next().is_some_and(|code| Code::new(code).is_ok()))
}

impl<'a> Code<'a> {
    fn new(code: &'a [u8]) -> Outcome<Self> {
        if let Some(byte) = foreign_byte(code) {
            return Err(format!("'{}' is not a character of graph6 or sparse6", byte.escape_ascii()));
        }
        if code.starts_with(b";") {
            return Err("incremental sparse6 is not supported; expand it with nauty's `copyg -s`".to_owned());
        }
        let (kind, rest) = split_kind(code);
        let (size, data) = match rest {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
            [b'~', rest @ ..] => rest.split_at_checked(3),
            _ => rest.split_at_checked(1),
        }
        .ok_or("the line is cut off inside the number of nodes")?;
        let n = size.iter().fold(0, |value, byte| value << 6 | u64::from(byte - BIAS));
        let node_count = within_node_limit(n)?;
        let bit_count = if kind == Kind::Directed { n * n } else { n * n.saturating_sub(1) / 2 };
        if kind != Kind::Sparse {
            let needed = bit_count.div_ceil(6);
            if data.len() as u64 != needed {
                return Err(format!("a graph of {n} nodes takes {needed} characters of data, not {}", data.len()));
            }
            if data.last().is_some_and(|last| u64::from((last - BIAS).trailing_zeros()) < 6 * needed - bit_count) {
                return Err("the padding at the end of the line is not zero".to_owned());
            }
        }
        Ok(Self { kind, node_count, data })
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.data.iter().flat_map(|byte| (0..6).rev().map(move |shift| (byte - BIAS) >> shift & 1 == 1))
    }

    /// The bits that name a node in sparse6.
    fn node_width(&self) -> u32 {
        self.node_count.next_power_of_two().trailing_zeros()
    }

    fn most_edges(&self) -> usize {
        match self.kind {
            Kind::Sparse => 6 * self.data.len() / (self.node_width() as usize + 1),
            _ => self.data.iter().map(|byte| (byte - BIAS).count_ones() as usize).sum(),
        }
    }

    fn push_edges(&self, edges: &mut Vec<[u32; 2]>) {
        let n = self.node_count as u32;
        if self.kind == Kind::Sparse {
            return self.push_sparse_edges(edges);
        }
        let (mut i, mut j) = (0, u32::from(self.kind == Kind::Triangle));
        for bit in self.bits() {
            if bit {
                edges.push([i, j]);
            }
            i += 1;
            if i == if self.kind == Kind::Triangle { j } else { n } {
                (i, j) = (0, j + 1);
            }
        }
    }

    /// Each item is a bit and a node. The bit moves the current node on by one. A later node becomes the current one,
    /// and any other is its neighbour.
    fn push_sparse_edges(&self, edges: &mut Vec<[u32; 2]>) {
        let (mut bits, mut current) = (self.bits(), 0);
        while let Some(step) = bits.next()
            && let Some(other) = (0..self.node_width()).try_fold(0, |value, _| Some(value << 1 | bits.next()? as u32))
        {
            current += u32::from(step);
            if current.max(other) as usize >= self.node_count {
                break;
            }
            if other > current {
                current = other;
            } else {
                edges.push([other, current]);
            }
        }
    }
}

/// The graph on one line of graph6, sparse6 or digraph6. `name` and `line` place an error.
pub(crate) fn decode_line(name: &str, line: u64, bytes: &[u8]) -> Result<RawGraph> {
    let code = Code::new(code_of(bytes)).map_err(|cause| Error::input(name, Some(line), cause))?;
    let (mut graph, most_edges) = (RawGraph::numbered(name, code.node_count, 0)?, code.most_edges());
    require_memory_for(name, most_edges as f64 * BYTES_PER_EDGE)?;
    graph.edges.reserve_exact(most_edges);
    code.push_edges(&mut graph.edges);
    graph.read_as.format =
        Some(if code.kind == Kind::Sparse { Format::Sparse6 } else { Format::Graph6 }.name().to_owned());
    Ok(graph)
}

pub(super) fn read_first(source: &Source) -> Result<RawGraph> {
    let mut lines = (1..).zip(source.text.lines()).filter(|(_, line)| !code_of(line.as_bytes()).is_empty());
    let (number, line) = lines.next().ok_or_else(|| source.file_error("the file holds no graph"))?;
    let mut graph = decode_line(source.name, number, line.as_bytes())?;
    let others = lines.count();
    graph.notes.extend((others > 0).then(|| several_graphs(others + 1).into()));
    graph.notes.extend(source.options.weighted.then(|| NO_WEIGHTS.into()));
    Ok(graph)
}

/// The graph6 code of a graph, with no line end. It takes n²/12 bytes, and holds no names or weights.
pub(crate) fn graph6_string(graph: &Graph) -> String {
    let n = graph.node_count();
    let (marks, size_length) = match n {
        0..=62 => (0, 1),
        63..=258_047 => (1, 3),
        _ => (2, 6),
    };
    let mut sextets = vec![63; marks];
    sextets.extend((0..size_length).rev().map(|place| (n as u64 >> (6 * place) & 63) as u8));
    let start = sextets.len();
    sextets.resize(start + (n * (n - 1) / 2).div_ceil(6), 0);
    for (i, j) in graph.edges() {
        let bit = i.max(j) * (i.max(j) - 1) / 2 + i.min(j);
        sextets[start + bit / 6] |= 32 >> (bit % 6);
    }
    sextets.into_iter().map(|sextet| char::from(sextet + BIAS)).collect()
}
