//! All the graphs of an input, for a survey.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

use super::packed::Compression;
use super::{Format, ReadOptions, bytes, decode, format, graph6};
use crate::graph::RawGraph;
use crate::support::error::{Error, Result};

/// The longest line of a stream: the graph6 code of about 35,000 nodes.
const MAX_LINE: u64 = 100_000_000;
/// How much of an input is read to tell whether it is a stream.
const HEAD_LENGTH: usize = 1 << 16;

type Stream = Box<dyn Read + Send>;

pub(crate) enum Collection {
    /// graph6 or sparse6, still to be read. [`decode_line`](super::decode_line) turns each line into a graph.
    Lines(Graph6Lines),
    /// The graphs of a file in any other format.
    Graphs(Vec<RawGraph>),
}

/// Yields each graph's line number and code, in constant memory. An error ends it.
pub(crate) struct Graph6Lines {
    name: String,
    reader: BufReader<Stream>,
    line: u64,
}

impl ReadOptions {
    /// Opens a path, or `-` for standard input. An empty pipe or graph6 file has no lines.
    pub(crate) fn open_all(&self, path: &Path) -> Result<Collection> {
        let name = bytes::name_of(path);
        let (mut head, mut stream) = peek(&name, bytes::open(path)?)?;
        if let Some(compression) = Compression::of(&head) {
            (head, stream) = peek(&name, compression.decoder(stream))?;
        }
        let is_lines = |format| matches!(format, Format::Graph6 | Format::Sparse6);
        let is_declared = self.format.or(Format::from_extension(&format::extension(&name))).is_some_and(is_lines);
        let is_empty_shard = head.is_empty() && (is_declared || !path.is_file());
        if is_empty_shard || (self.format.is_none_or(is_lines) && self.member.is_none() && starts_with_codes(&head)) {
            return Ok(Collection::lines(name, stream));
        }
        let content = bytes::read_to_end(&name, stream, 0)?;
        let file = self.unpack(&name, &content)?;
        let content = self.identify(&file)?;
        if is_lines(content.format) {
            return Ok(Collection::lines(name, Box::new(Cursor::new(content.text.into_owned()))));
        }
        let mut graphs = Vec::new();
        self.read_file(&file, content, &mut |graph| graphs.push(RawGraph { name: name.clone(), ..graph }))?;
        if graphs.is_empty() {
            return Err(file.error("the file holds no graph"));
        }
        Ok(Collection::Graphs(graphs))
    }
}

/// What messages call a path or `-`, and its text.
pub(crate) fn read_named(path: &Path) -> Result<(String, String)> {
    let name = bytes::name_of(path);
    let text = decode::text(&name, &bytes::read(path)?)?.into_owned();
    Ok((name, text))
}

/// Whether the input can be streamed as it is. A bad line near the start does not hide the good ones.
fn starts_with_codes(head: &[u8]) -> bool {
    const SAMPLE: usize = 16;
    let lines = || head.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty()).take(SAMPLE);
    let is_plain = !head.starts_with(decode::BYTE_ORDER_MARK.as_bytes())
        && lines().all(|line| !line.trim_ascii().contains(&b'\r'));
    let mostly_codes = 2 * lines().filter(|line| graph6::is_recognised(line)).count() > lines().count();
    // The code of a large graph may not end within the head.
    let one_long_code = head.len() == HEAD_LENGTH && head[0] == b'~' && graph6::has_alphabet(head);
    is_plain && (graph6::is_recognised(head) || mostly_codes || one_long_code)
}

/// The first bytes of a stream, and the whole stream again.
fn peek(name: &str, mut stream: Stream) -> Result<(Vec<u8>, Stream)> {
    let mut head = Vec::new();
    stream.by_ref().take(HEAD_LENGTH as u64).read_to_end(&mut head).map_err(|error| bytes::failure(name, error))?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(stream))))
}

impl Collection {
    fn lines(name: String, stream: Stream) -> Self {
        Self::Lines(Graph6Lines { name, reader: BufReader::with_capacity(1 << 16, stream), line: 0 })
    }
}

impl Graph6Lines {
    /// What messages call the input.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    fn stop(&mut self, error: Error) -> Option<<Self as Iterator>::Item> {
        self.reader = BufReader::new(Box::new(std::io::empty()));
        Some(Err(error))
    }
}

impl Iterator for Graph6Lines {
    type Item = Result<(u64, Vec<u8>)>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut line = Vec::new();
        while graph6::code_of(&line).is_empty() {
            line.clear();
            self.line += 1;
            match self.reader.by_ref().take(MAX_LINE).read_until(b'\n', &mut line) {
                Ok(0) => return None,
                Ok(length) if (length as u64) < MAX_LINE => {}
                Ok(_) => {
                    let cause = format!("the line is longer than the limit of {MAX_LINE} bytes");
                    return self.stop(Error::input(&self.name, Some(self.line), cause));
                }
                Err(error) => return self.stop(bytes::failure(&self.name, error)),
            }
        }
        let length = graph6::code_of(&line).len();
        line.truncate(line.trim_ascii_end().len());
        line.drain(..line.len() - length);
        Some(Ok((self.line, line)))
    }
}
