//! GML: nested lists of keys and values.

mod values;

use super::builder::{BYTES_PER_NODE, Builder, RankedWeight, Sink, name_by_labels};
use super::source::{Source, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;
use values::{Ids, unescaped, unquoted};

/// Each token is a slice of the file: a bracket, a word, or a string with its quotes.
struct Parser<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    /// Whether the file has a list called exactly `node`, and one called `edge`, once that has been looked up.
    has_exact_lists: [Option<bool>; 2],
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let mut parser = Parser { source, rest: source.text, has_exact_lists: [None; 2] };
    let tokens: Vec<&str> = std::iter::from_fn(|| parser.token().ok()?).take(200).collect();
    // A remark such as `% a road graph [1]` opens no list.
    let is_remark = |word: &str| {
        let before = &source.text[..source.text.len() - source.onward(word).len()];
        before.rsplit('\n').next().is_some_and(|line| line.starts_with(['%', '/']) || line.starts_with("c "))
    };
    tokens.windows(2).any(|pair| pair[0].eq_ignore_ascii_case("graph") && pair[1] == "[" && !is_remark(pair[0]))
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    let mut parser = Parser { source, rest: source.text, has_exact_lists: [None; 2] };
    let mut key = "";
    // Outside a graph only the brackets matter: `Creator` lines are often not quoted.
    while let Some(token) = parser.token()? {
        match token {
            "[" if key.eq_ignore_ascii_case("graph") => sink(parser.graph()?),
            "[" => parser.skip_list(1)?,
            "]" => return Err(source.error(token, "this ] closes nothing")),
            _ => {}
        }
        key = token;
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn token(&mut self) -> Result<Option<&'a str>> {
        self.rest = self.rest.trim_ascii_start().trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
        }
        let bytes = self.rest.as_bytes();
        let length = match bytes.first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => self.string_length()?,
            Some(_) => {
                // Most words are plain ASCII, which needs no decoding.
                let plain = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
                let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
                self.rest[plain..].find(ends_word).map_or(bytes.len(), |more| plain + more)
            }
        };
        let token;
        (token, self.rest) = self.rest.split_at(length);
        Ok(Some(token))
    }

    /// GML has no backslash escapes, yet some writers use `\"`. That is taken as an escape if another quote follows on
    /// the same line.
    fn string_length(&self) -> Result<usize> {
        let bytes = self.rest.as_bytes();
        let unclosed = || self.source.error(self.rest, "the file is cut off: this string is never closed");
        let mut end = 1 + memchr::memchr(b'"', &bytes[1..]).ok_or_else(unclosed)?;
        while bytes[end - 1] == b'\\'
            && let Some(gap) = memchr::memchr2(b'"', b'\n', &bytes[end + 1..])
            && bytes[end + 1 + gap] == b'"'
            && !self.rest[end + 1..].trim_ascii_start().starts_with(']')
        {
            end += 1 + gap;
        }
        Ok(end + 1)
    }

    fn token_in_list(&mut self) -> Result<&'a str> {
        self.token()?.ok_or_else(|| self.source.cut_off("a list, before its ]"))
    }

    /// The next key and value of the open list, or `None` at its end. A value of `[` opens a list.
    fn pair(&mut self) -> Result<Option<(&'a str, &'a str)>> {
        let key = self.token_in_list()?;
        if key == "]" {
            return Ok(None);
        }
        if key == "[" || key.starts_with('"') {
            return Err(self.source.error(key, format!("expected a key, found {}", quoted(key))));
        }
        match self.token_in_list()? {
            "]" => Err(self.source.error(key, format!("the key {} has no value", quoted(key)))),
            value => Ok(Some((key, value))),
        }
    }

    /// Passes the rest of a list that is open at `depth`.
    fn skip_list(&mut self, depth: usize) -> Result<()> {
        let mut level = depth;
        while level >= depth {
            let token = self.token_in_list()?;
            level = level + usize::from(token == "[") - usize::from(token == "]");
            self.source.require_depth(token, level)?;
        }
        Ok(())
    }

    /// Reads a node or an edge. Returns the tokens under `keys`, and the weight.
    /// A key in another letter case counts only if the exact one is absent.
    fn item(&mut self, keys: [&str; 2]) -> Result<([Option<&'a str>; 2], Option<RankedWeight<'a>>)> {
        let (mut exact, mut loose, mut weight) = ([None; 2], [None; 2], None);
        while let Some((key, value)) = self.pair()? {
            if value == "[" {
                self.skip_list(3)?;
            } else if let Some(slot) = keys.iter().position(|wanted| wanted.eq_ignore_ascii_case(key)) {
                let values = if key == keys[slot] { &mut exact } else { &mut loose };
                if values[slot].replace(value).is_some() && keys[slot] != "label" {
                    return Err(self.source.error(key, format!("{key} is given twice")));
                }
            } else if let Some(rank) = self.source.weight_rank(key)
                && weight.is_none_or(|(best, _)| rank < best)
            {
                weight = Some((rank, unquoted(value)));
            }
        }
        Ok(([0, 1].map(|slot| exact[slot].or(loose[slot])), weight))
    }

    /// Whether some list in the file has exactly this key.
    fn has_list(&self, key: &str) -> bool {
        let text = self.source.text;
        let opens = |at: usize| {
            text[at + key.len()..].trim_start().starts_with('[') && !text[..at].ends_with(char::is_alphanumeric)
        };
        text.match_indices(key).any(|(at, _)| opens(at))
    }

    /// Whether `key` opens a node (kind 0) or an edge (kind 1). Another letter case, such as `Node`, counts only in a
    /// file that has no list called exactly `node`.
    fn opens(&mut self, kind: usize, key: &str) -> bool {
        let wanted = ["node", "edge"][kind];
        if key == wanted || !key.eq_ignore_ascii_case(wanted) {
            return key == wanted;
        }
        let has_exact = self.has_exact_lists[kind].unwrap_or_else(|| self.has_list(wanted));
        !*self.has_exact_lists[kind].insert(has_exact)
    }

    fn graph(&mut self) -> Result<RawGraph> {
        let (mut builder, mut labels, mut ids) = (Builder::new(self.source), Vec::new(), Ids::default());
        while let Some((key, value)) = self.pair()? {
            if value != "[" {
                continue;
            }
            if self.opens(0, key) {
                let ([id, label], _) = self.item(["id", "label"])?;
                let node = ids
                    .declare(&mut builder, id.or(label).ok_or_else(|| self.source.error(key, "the node has no id"))?)?;
                self.source.require_room(labels.len(), BYTES_PER_NODE)?;
                labels.extend(label.map(|label| (node, unescaped(unquoted(label)))));
            } else if self.opens(1, key) {
                let ([Some(from), Some(to)], weight) = self.item(["source", "target"])? else {
                    return Err(self.source.error(key, "the edge lacks a source or a target"));
                };
                let (at, from, to) = (weight.map_or(key, |(_, text)| text), ids.name(from), ids.name(to));
                builder.with_ranked_weight(weight, |builder, weight| builder.named_edge(at, [&from, &to], weight))?;
            } else {
                self.skip_list(2)?;
            }
        }
        builder.require_weights()?;
        let mut graph = builder.finish();
        name_by_labels(&mut graph, labels);
        Ok(graph)
    }
}
