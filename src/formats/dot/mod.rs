//! Graphviz's DOT: chains of edges, subgraphs as their ends, and ports.

mod tokens;

use std::borrow::Cow;

use super::builder::{Builder, Sink};
use super::source::{Source, quoted};
use crate::support::error::{Error, Result};
use tokens::{Token, next_token, skip_comments};

/// `{a b} -- {c d}` makes edges by the product, and nested subgraphs repeat their nodes,
/// so a short file could ask for any amount of work.
const MAX_EXPANSION: usize = 20_000_000;

struct Parser<'a> {
    source: &'a Source<'a>,
    token: Token<'a>,
    /// Where `token` starts.
    at: &'a str,
    rest: &'a str,
    builder: Builder<'a>,
    /// The named subgraphs, which may be opened more than once.
    subgraphs: foldhash::HashMap<Cow<'a, str>, Subgraph<'a>>,
    /// Present in a strict graph.
    strict: Option<StrictEdges<'a>>,
    expansion: usize,
}

/// The weight that a statement sets. Empty text cancels a default.
#[derive(Clone)]
struct Attribute<'a> {
    text: std::rc::Rc<str>,
    rank: usize,
    at: &'a str,
}

type Weight<'a> = Option<Attribute<'a>>;

#[derive(Clone, Default)]
struct Subgraph<'a> {
    nodes: Vec<u32>,
    /// The default that an `edge` statement in it has set.
    own_weight: Weight<'a>,
}

/// In a strict graph a repeated statement names the same edge, and may change its weight. So the edges wait here.
#[derive(Default)]
struct StrictEdges<'a> {
    is_directed: bool,
    edges: Vec<([u32; 2], Weight<'a>)>,
    positions: foldhash::HashMap<[u32; 2], usize>,
}

pub(super) fn is_recognised(source: &Source) -> bool {
    Parser::new(source).is_ok_and(|mut parser| parser.graph_heading().is_ok())
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    let mut parser = Parser::new(source)?;
    while parser.token != Token::End {
        parser.graph_heading()?;
        parser.block(1, &None, &mut Subgraph::default())?;
        for (ends, weight) in parser.strict.take().into_iter().flat_map(|strict| strict.edges) {
            parser.add_edge(ends, weight.as_ref())?;
        }
        parser.builder.require_weights()?;
        parser.take_mark(';')?;
        parser.subgraphs = Default::default();
        sink(std::mem::replace(&mut parser.builder, Builder::new(source)).finish());
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source<'a>) -> Result<Self> {
        let (builder, subgraphs, at) = (Builder::new(source), Default::default(), source.text);
        let mut parser =
            Self { source, token: Token::End, at, rest: at, builder, subgraphs, strict: None, expansion: 0 };
        parser.advance()?;
        Ok(parser)
    }

    /// Moves on, and returns the token that was current.
    fn advance(&mut self) -> Result<Token<'a>> {
        self.at = skip_comments(self.source, self.rest)?;
        let token;
        (token, self.rest) = next_token(self.source, self.at)?;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn unexpected(&self, wanted: &str) -> Error {
        if self.token == Token::End {
            return self.source.cut_off("a graph, before its }");
        }
        let found = quoted(&self.at[..self.at.len() - self.rest.len()]);
        self.source.error(self.at, format!("expected {wanted}, found {found}"))
    }

    fn take_if(&mut self, is_wanted: bool) -> Result<bool> {
        if is_wanted {
            self.advance()?;
        }
        Ok(is_wanted)
    }

    fn take_mark(&mut self, mark: char) -> Result<bool> {
        self.take_if(self.token == Token::Mark(mark))
    }

    fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self.token, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    fn take_keyword(&mut self, keyword: &str) -> Result<bool> {
        self.take_if(self.is_keyword(keyword))
    }

    fn name(&mut self) -> Result<Cow<'a, str>> {
        let mut name = match &mut self.token {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Text(text) => std::mem::take(text),
            _ => return Err(self.unexpected("a name")),
        };
        self.advance()?;
        while self.take_mark('+')? {
            let Token::Text(more) = &self.token else { return Err(self.unexpected("a quoted string after +")) };
            name.to_mut().push_str(more);
            self.advance()?;
        }
        Ok(name)
    }

    fn graph_heading(&mut self) -> Result<()> {
        let is_strict = self.take_keyword("strict")?;
        self.strict =
            is_strict.then(|| StrictEdges { is_directed: self.is_keyword("digraph"), ..StrictEdges::default() });
        if !self.take_keyword("graph")? && !self.take_keyword("digraph")? {
            return Err(self.unexpected("graph or digraph"));
        }
        if self.token != Token::Mark('{') {
            self.name()?;
        }
        if self.token == Token::Mark('{') { Ok(()) } else { Err(self.unexpected("{")) }
    }

    /// Reads `{ … }`. Adds the nodes named in it to `subgraph`, unless it is the whole graph.
    fn block(&mut self, depth: usize, inherited_weight: &Weight<'a>, subgraph: &mut Subgraph<'a>) -> Result<()> {
        self.source.require_depth(self.at, depth)?;
        self.advance()?;
        while !self.take_mark('}')? {
            if self.take_keyword("edge")? {
                subgraph.own_weight = self.attributes()?.or(subgraph.own_weight.take());
            } else if self.take_keyword("node")? || self.take_keyword("graph")? {
                self.attributes()?;
            } else if !self.take_mark(';')? {
                let weight = if subgraph.own_weight.is_some() { &subgraph.own_weight } else { inherited_weight };
                let nodes = self.chain(depth, weight)?;
                if depth > 1 {
                    self.expand(nodes.len())?;
                    subgraph.nodes.extend(nodes);
                }
            }
        }
        Ok(())
    }

    /// Reads a node, a subgraph, an assignment or a chain of edges. Returns the nodes named.
    fn chain(&mut self, depth: usize, default_weight: &Weight<'a>) -> Result<Vec<u32>> {
        let mut groups = vec![self.group(depth, default_weight)?];
        while self.take_if(self.token == Token::Arrow)? {
            self.expand(usize::from(groups.len() > 1))?;
            groups.push(self.group(depth, default_weight)?);
        }
        let weight = self.attributes()?;
        for pair in groups.windows(2) {
            self.expand(pair[0].len().saturating_mul(pair[1].len()).saturating_sub(1))?;
            for &from in &pair[0] {
                pair[1].iter().try_for_each(|&to| self.edge([from, to], &weight, default_weight))?;
            }
        }
        Ok(groups.concat())
    }

    /// Adds an edge. In a strict graph a repeat takes the weight of its own statement, but never the default.
    fn edge(&mut self, [from, to]: [u32; 2], weight: &Weight<'a>, default_weight: &Weight<'a>) -> Result<()> {
        const BYTES_PER_STRICT_EDGE: f64 = 110.0;
        let new_weight = weight.as_ref().or(default_weight.as_ref());
        let Some(strict) = &mut self.strict else { return self.add_edge([from, to], new_weight) };
        self.source.require_room(strict.edges.len(), BYTES_PER_STRICT_EDGE)?;
        let key = if strict.is_directed { [from, to] } else { [from.min(to), from.max(to)] };
        let position = *strict.positions.entry(key).or_insert(strict.edges.len());
        match strict.edges.get_mut(position) {
            None => strict.edges.push(([from, to], new_weight.cloned())),
            Some((_, old_weight)) if weight.is_some() => old_weight.clone_from(weight),
            Some(_) => {}
        }
        Ok(())
    }

    fn add_edge(&mut self, ends: [u32; 2], weight: Option<&Attribute>) -> Result<()> {
        let weight = weight.filter(|weight| !weight.text.is_empty());
        let (at, weight) =
            (weight.map_or(self.at, |weight| weight.at), weight.map(|weight| (weight.rank, &*weight.text)));
        self.builder.with_ranked_weight(weight, |builder, weight| builder.edge(at, ends, weight))
    }

    /// Counts nodes or edges that the file does not spell out one by one, against the limit.
    fn expand(&mut self, count: usize) -> Result<()> {
        self.expansion = self.expansion.saturating_add(count);
        if self.expansion > MAX_EXPANSION {
            let cause = format!("the chains and subgraphs expand past the limit of {MAX_EXPANSION} nodes and edges");
            return Err(self.source.error(self.at, cause));
        }
        Ok(())
    }

    /// One end of an edge: a subgraph, or nodes parted by commas.
    fn group(&mut self, depth: usize, default_weight: &Weight<'a>) -> Result<Vec<u32>> {
        if self.take_keyword("subgraph")? || self.token == Token::Mark('{') {
            return self.subgraph(depth, default_weight);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.name()?;
            if self.take_mark('=')? {
                return self.name().map(|_| nodes);
            }
            nodes.push(self.builder.node(&name)?);
            while self.take_mark(':')? {
                self.name()?;
            }
            if !self.take_mark(',')? {
                return Ok(nodes);
            }
            self.expand(1)?;
        }
    }

    fn subgraph(&mut self, depth: usize, default_weight: &Weight<'a>) -> Result<Vec<u32>> {
        let name = if self.token == Token::Mark('{') { None } else { Some(self.name()?) };
        let mut subgraph = name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or_default();
        if self.token == Token::Mark('{') {
            self.block(depth + 1, default_weight, &mut subgraph)?;
        }
        subgraph.nodes.sort_unstable();
        subgraph.nodes.dedup();
        self.expand(subgraph.nodes.len())?;
        self.subgraphs.extend(name.map(|name| (name, subgraph.clone())));
        Ok(subgraph.nodes)
    }

    /// Reads any number of `[ … ]` lists, and returns the weight in them.
    fn attributes(&mut self) -> Result<Weight<'a>> {
        let mut weight: Weight = None;
        while self.take_mark('[')? {
            while !self.take_mark(']')? {
                let (at, key) = (self.at, self.name()?);
                if self.take_mark('=')? {
                    let value = self.name()?;
                    if let Some(rank) = self.source.strict_weight_rank(&key)
                        && weight.as_ref().is_none_or(|best| rank <= best.rank)
                    {
                        weight = Some(Attribute { text: value.into(), rank, at });
                    }
                }
                _ = self.take_mark(',')? || self.take_mark(';')?;
            }
        }
        Ok(weight)
    }
}
