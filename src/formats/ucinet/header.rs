//! The part of a DL file before `data:`.

use crate::formats::builder::BYTES_PER_NODE;
use crate::formats::source::{Source, quoted};
use crate::support::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    FullMatrix,
    UpperHalf,
    LowerHalf,
    /// Two nodes and perhaps a weight on each line.
    EdgeList,
    /// A node and its neighbours on each line.
    NodeList,
    /// For each node in turn, the number of its neighbours and then those.
    CountedNodeList,
}

/// What the header declares. Each array of two has the value for the rows, and then that for the columns.
pub(super) struct Header<'a> {
    pub layout: Layout,
    pub sizes: [usize; 2],
    /// Whether rows and columns are separate sets of nodes.
    pub is_two_mode: bool,
    pub matrices: u64,
    pub has_diagonal: bool,
    pub labels: [Vec<&'a str>; 2],
    /// Whether the data name the nodes by label.
    pub is_embedded: [bool; 2],
    pub data: &'a str,
}

/// Words, parted by space, commas and any of `marks`. A word in quotes may hold those.
#[derive(Clone)]
pub(super) struct Words<'a> {
    pub rest: &'a str,
    pub marks: &'static [char],
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let parts = |c: char| c.is_whitespace() || c == ',' || self.marks.contains(&c);
        let text = self.rest.trim_start_matches(parts);
        let in_quotes = |quote: char| text.strip_prefix(quote)?.split_once([quote, '\n']);
        let word;
        (word, self.rest) = in_quotes('"').unwrap_or_else(|| text.split_at(text.find(parts).unwrap_or(text.len())));
        (!text.is_empty()).then_some(word)
    }
}

/// The text after `word`, if the line starts with it in any letter case and a colon follows.
fn after_heading<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(word.len())?;
    rest.trim_start_matches([' ', '\t']).strip_prefix(':').filter(|_| start.eq_ignore_ascii_case(word))
}

/// The words in the first `length` bytes of a header's text, in lower case.
fn first_keywords(text: &str, length: usize) -> impl Iterator<Item = String> {
    Words { rest: &text[..text.floor_char_boundary(length)], marks: &['=', ':'] }.map(str::to_ascii_lowercase)
}

pub(in crate::formats) fn is_recognised(source: &Source) -> bool {
    let mut words = first_keywords(source.text, 200);
    let keywords = ["n", "nr", "nc", "nm", "format", "labels", "diagonal"];
    words.next().is_some_and(|word| word == "dl") && words.next().is_some_and(|word| keywords.contains(&word.as_str()))
}

impl<'a> Header<'a> {
    pub(super) fn new(source: &Source<'a>) -> Result<Self> {
        let mut words = Words { rest: source.text, marks: &['=', ':'] };
        let mut header = Self {
            layout: Layout::FullMatrix,
            sizes: [0; 2],
            is_two_mode: false,
            matrices: 1,
            has_diagonal: true,
            labels: Default::default(),
            is_embedded: [false; 2],
            data: "",
        };
        // Whether the next `labels` is of the rows, and of the columns.
        let mut axes = [true; 2];
        loop {
            let word = words.next().ok_or_else(|| source.cut_off("the header, before `data:`"))?;
            match word.to_ascii_lowercase().as_str() {
                "dl" => {}
                "n" => header.sizes = [source.node_count(word, words.next())?; 2],
                "nr" => (header.sizes[0], header.is_two_mode) = (source.node_count(word, words.next())?, true),
                "nc" => (header.sizes[1], header.is_two_mode) = (source.node_count(word, words.next())?, true),
                "nm" => header.matrices = source.count(word, words.next(), "the number of matrices")?,
                "format" => header.set_format(source, source.required(word, words.next(), "the format's name")?)?,
                "diagonal" => {
                    header.has_diagonal = !words.next().is_some_and(|word| word.eq_ignore_ascii_case("absent"))
                }
                "row" => axes = [true, false],
                "col" | "column" => axes = [false, true],
                "matrix" | "level" => axes = [false; 2],
                "labels" => header.read_labels(source, &mut words, std::mem::replace(&mut axes, [true; 2]))?,
                "data" => break,
                _ => return Err(source.error(word, format!("the DL keyword {} is not supported", quoted(word)))),
            }
        }
        header.data = words.rest.trim_start_matches([' ', '\t', ':']);
        // UCINET writes a square matrix with `nr` and `nc` too, if it lists the same labels for both.
        header.is_two_mode &=
            header.sizes[0] != header.sizes[1] || header.labels[0].is_empty() || header.labels[0] != header.labels[1];
        if header.sizes.contains(&0) {
            return Err(source.file_error("the DL header gives no number of nodes"));
        }
        for (labels, size) in header.labels.iter().zip(header.sizes) {
            if !labels.is_empty() && labels.len() != size {
                return Err(source.miscount(labels[0], "labels", size as u64, labels.len()));
            }
        }
        Ok(header)
    }

    fn set_format(&mut self, source: &Source, name: &str) -> Result<()> {
        let lower = name.to_ascii_lowercase();
        self.is_two_mode |= lower.ends_with('2');
        self.layout = match lower.as_str() {
            "fullmatrix" | "full" | "fm" => Layout::FullMatrix,
            "upperhalf" | "uh" => Layout::UpperHalf,
            "lowerhalf" | "lh" => Layout::LowerHalf,
            "edgelist" | "edgelist1" | "el1" | "edgelist2" | "el2" => Layout::EdgeList,
            "nodelist" | "nodelist1" | "nl1" | "nodelist2" | "nl2" => Layout::NodeList,
            "nodelist1b" | "nl1b" => Layout::CountedNodeList,
            _ => {
                return Err(source
                    .error(name, format!("the DL format {} is not supported; export it as edgelist1", quoted(name))));
            }
        };
        Ok(())
    }

    /// Reads `embedded`, or a list that runs up to the next heading.
    fn read_labels(&mut self, source: &Source, words: &mut Words<'a>, axes: [bool; 2]) -> Result<()> {
        if words.clone().next().is_some_and(|word| word.eq_ignore_ascii_case("embedded")) {
            words.next();
            self.is_embedded = [0, 1].map(|axis| self.is_embedded[axis] || axes[axis]);
            return Ok(());
        }
        let mut list = Words { rest: words.rest.trim_start_matches([' ', '\t', ':']), marks: &[] };
        let mut labels = Vec::new();
        while !starts_with_heading(list.rest)
            && let Some(label) = list.next()
        {
            source.require_room(labels.len(), BYTES_PER_NODE)?;
            labels.push(label);
        }
        words.rest = list.rest;
        (0..2).filter(|&axis| axes[axis]).for_each(|axis| self.labels[axis].clone_from(&labels));
        Ok(())
    }
}

/// A node may well be called `data` or `row`, so a heading is known by what follows the word.
fn starts_with_heading(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
    let mut words = first_keywords(text, 40);
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    match (first.as_str(), second.as_str()) {
        ("row" | "col" | "column" | "matrix" | "level", "labels") | ("labels", "embedded") => true,
        ("format" | "diagonal" | "nm", _) => {
            text.get(first.len()..).is_some_and(|rest| rest.trim_start().starts_with('='))
        }
        _ => after_heading(text, "data").or(after_heading(text, "labels")).is_some(),
    }
}
