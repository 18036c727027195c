//! The fast path for the commonest large file: rows that start with two plain integers.
//! On anything else it gives way to the general reader, which also words every error.

use std::ops::RangeInclusive;

use foldhash::{HashMap, HashMapExt};
use memchr::memchr;
use rayon::prelude::*;

use super::layout::Layout;
use super::records::SPACE;
use super::sample::Sample;
use crate::formats::builder::{BYTES_PER_EDGE, Builder};
use crate::formats::bytes::require_memory_for;
use crate::formats::numbers::is_zero;
use crate::formats::source::within_node_limit;
use crate::graph::Names;
use crate::support::error::Result;

const CHUNK_BYTES: usize = 1 << 19;

struct RowParser {
    delimiter: u8,
    /// How many fields a row may have.
    fields: RangeInclusive<usize>,
    /// Whether the third field is the weight.
    has_weight_column: bool,
    weighted: bool,
}

/// What one chunk of text held. Each chunk has room in the edge list for all its lines, and fills it from the start.
#[derive(Default)]
struct ChunkSummary {
    edges: usize,
    weights: Vec<f64>,
    weights_given: usize,
    /// Where weights are not used, the positions of the edges of weight 0.
    zeros: Vec<usize>,
}

/// Fills `builder` and returns the nodes' count and names, or leaves it alone and returns `None`.
pub(super) fn read(sample: &Sample, layout: &Layout, builder: &mut Builder) -> Result<Option<(usize, Names)>> {
    let source = sample.source();
    let is_plain = layout.ends == [0, 1] && matches!(layout.weight, None | Some(2)) && !layout.has_two_sets;
    let text = match &layout.header {
        Some(header) => source.onward(header.at).split_once('\n').map_or("", |(_, rest)| rest),
        None => source.onward(layout.body[0].at),
    };
    if !is_plain || !layout.body[0].starts_with_numbers() {
        return Ok(None);
    }
    let parser = RowParser {
        delimiter: sample.records.delimiter,
        // The general reader judges a table whose rows differ in length.
        fields: if layout.is_inferred {
            layout.body[0].cells..=layout.body[0].cells.min(layout.most_fields)
        } else {
            2..=layout.most_fields
        },
        has_weight_column: layout.weight.is_some(),
        weighted: source.options.weighted,
    };
    let chunks = split_at_lines(text.as_bytes());
    let rows: Vec<usize> = chunks.par_iter().map(|chunk| memchr::memchr_iter(b'\n', chunk).count() + 1).collect();
    let most_edges: usize = rows.iter().sum();
    require_memory_for(source.name, most_edges as f64 * BYTES_PER_EDGE)?;
    let mut edges = vec![[0; 2]; most_edges];
    let mut unshared = &mut edges[..];
    let shares: Vec<_> = rows.iter().filter_map(|&count| unshared.split_off_mut(..count)).collect();
    let found: Option<Vec<ChunkSummary>> =
        chunks.par_iter().zip(shares).map(|(chunk, share)| parser.chunk(chunk, share)).collect();
    let Some(found) = found else { return Ok(None) };
    let (mut start, mut length) = (0, 0);
    for (found, rows) in found.into_iter().zip(rows) {
        edges.copy_within(start..start + found.edges, length);
        let zeros = found.zeros.iter().map(|edge| length + edge);
        builder.zeros.0.extend(zeros.filter(|&edge| edges[edge][0] != edges[edge][1]));
        (start, length) = (start + rows, length + found.edges);
        builder.weights.extend(found.weights);
        builder.weights_given += found.weights_given;
    }
    edges.truncate(length);
    let ids = renumber(edges.as_flattened_mut());
    within_node_limit(ids.len() as u64).map_err(|cause| source.file_error(cause))?;
    builder.edges = edges;
    Ok(Some((ids.len(), Names::Integers(ids))))
}

fn split_at_lines(mut text: &[u8]) -> Vec<&[u8]> {
    let mut chunks = Vec::new();
    while !text.is_empty() {
        let line_end = text.get(CHUNK_BYTES..).and_then(|rest| memchr(b'\n', rest));
        chunks.extend(text.split_off(..line_end.map_or(text.len(), |gap| CHUNK_BYTES + gap + 1)));
    }
    chunks
}

impl RowParser {
    fn chunk(&self, mut text: &[u8], edges: &mut [[u32; 2]]) -> Option<ChunkSummary> {
        let mut found = ChunkSummary::default();
        loop {
            text = match self.skip_padding(text) {
                [] => return Some(found),
                [b'\n', rest @ ..] => rest,
                comment @ [b'#' | b'%', b' ', ..] => &comment[memchr(b'\n', comment).unwrap_or(comment.len())..],
                row => {
                    let (from, rest) = integer(row)?;
                    let (to, rest) = integer(self.skip_delimiter(rest)?)?;
                    *edges.get_mut(found.edges)? = [from, to];
                    found.edges += 1;
                    match rest {
                        [b'\n', rest @ ..] if !self.weighted && *self.fields.start() == 2 => rest,
                        _ => self.further_fields(rest, &mut found)?,
                    }
                }
            };
        }
    }

    fn skip_padding<'t>(&self, mut text: &'t [u8]) -> &'t [u8] {
        while let [byte @ (b' ' | b'\t' | b'\r'), rest @ ..] = text
            && (self.delimiter == SPACE || *byte != self.delimiter)
        {
            text = rest;
        }
        text
    }

    fn skip_delimiter<'t>(&self, text: &'t [u8]) -> Option<&'t [u8]> {
        let rest = self.skip_padding(text);
        match self.delimiter {
            SPACE => (rest.len() < text.len()).then_some(rest),
            delimiter => Some(self.skip_padding(rest.strip_prefix(&[delimiter])?)),
        }
    }

    /// Passes the numbers after the two ends, up to the end of the line.
    fn further_fields<'t>(&self, mut text: &'t [u8], found: &mut ChunkSummary) -> Option<&'t [u8]> {
        let mut fields = 2;
        while !matches!(self.skip_padding(text), [] | [b'\n', ..]) {
            text = self.skip_delimiter(text)?;
            let is_numeric = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E');
            let field =
                text.split_off(..text.iter().take_while(is_numeric).count()).filter(|field| !field.is_empty())?;
            fields += 1;
            if fields == 3 && self.has_weight_column {
                found.weights_given += 1;
                let field = str::from_utf8(field).ok()?;
                if self.weighted {
                    found.weights.push(field.parse().ok().filter(|weight: &f64| weight.is_finite() && *weight > 0.0)?);
                } else if is_zero(field) {
                    found.zeros.push(found.edges - 1);
                }
            }
        }
        (self.fields.contains(&fields) && (!self.weighted || found.weights.len() == found.edges)).then_some(text)
    }
}

/// A 32-bit integer with no leading zero, and the text after it.
fn integer(text: &[u8]) -> Option<(u32, &[u8])> {
    let (mut value, mut length) = (0u64, 0);
    while length < 11
        && let Some(digit @ b'0'..=b'9') = text.get(length)
    {
        value = 10 * value + u64::from(digit - b'0');
        length += 1;
    }
    (length == 1 || (length > 1 && text[0] != b'0')).then_some((u32::try_from(value).ok()?, &text[length..]))
}

/// Replaces ids by numbers in order of first appearance, and returns the ids in that order.
fn renumber(ends: &mut [u32]) -> Vec<u64> {
    let mut ids = Vec::new();
    // A slot holds the node's number plus 1, so that untouched memory means unseen.
    let mut assign = |slot: &mut u32, end: &mut u32| {
        if *slot == 0 {
            ids.push(u64::from(*end));
            *slot = ids.len() as u32;
        }
        *end = *slot - 1;
    };
    let largest = ends.iter().copied().max().unwrap_or(0) as usize;
    if largest <= 2 * ends.len() {
        let mut slots = vec![0; largest + 1];
        ends.iter_mut().for_each(|end| assign(&mut slots[*end as usize], end));
    } else {
        let mut slots = HashMap::new();
        ends.iter_mut().for_each(|end| assign(slots.entry(*end).or_insert(0), end));
    }
    ids
}
