//! Collects the nodes, edges and weights that a reader finds.

use std::hash::BuildHasher;

use super::bytes::require_memory_for;
use super::interner::Interner;
use super::no_link::{Negatives, Zeros};
use super::numbers::{finite, is_zero, weight_value};
use super::source::{Outcome, Source, quoted, within_node_limit};
use crate::graph::{MAX_NODES, NameList, Names, RawGraph, ReadAs, RepeatRule, ignored_weights};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};
use crate::support::text::counted;

/// The peak memory of an edge, which is reached while the graph is simplified.
pub(super) const BYTES_PER_EDGE: f64 = 26.0;
/// The peak memory of a named node, which is reached while the file is read.
pub(super) const BYTES_PER_NODE: f64 = 110.0;

pub(super) const NO_WEIGHTS: &str = "the format has no edge weights, so each is 1";

/// How many names are looked up together.
const BATCH: usize = 512;

/// Takes each graph of a file as its reader finishes it.
pub(super) type Sink<'a> = &'a mut dyn FnMut(RawGraph);

/// The [rank](Source::weight_rank) of an attribute that may hold an edge's weight, and its text.
pub(super) type RankedWeight<'a> = (usize, &'a str);

pub(super) struct Builder<'a> {
    source: &'a Source<'a>,
    nodes: Interner,
    /// The names of the last edges' ends, which have no numbers yet.
    waiting: NameList,
    is_declared: Vec<bool>,
    repeated_declarations: usize,
    /// After `named_edge`, the ends are right only once `nodes` or `nodes_and_edges` has been called.
    pub edges: Vec<[u32; 2]>,
    /// Filled only if weights were asked for.
    pub weights: Vec<f64>,
    /// How many edges came with a weight.
    pub weights_given: usize,
    /// The best [rank](Source::weight_rank) of an attribute so far. Only that attribute gives weights.
    pub weight_rank: usize,
    /// A bad weight in that attribute. It is an error only if no better attribute turns up.
    bad_weight: Option<Error>,
    format_has_weights: bool,
    pub zeros: Zeros,
    pub negatives: Negatives,
    pub read_as: ReadAs,
    pub repeats: RepeatRule,
    pub notes: Vec<Message>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        Self {
            source,
            nodes: Interner::default(),
            waiting: NameList::default(),
            is_declared: Vec::new(),
            repeated_declarations: 0,
            edges: Vec::new(),
            weights: Vec::new(),
            weights_given: 0,
            weight_rank: usize::MAX,
            bad_weight: None,
            format_has_weights: true,
            zeros: Zeros::default(),
            negatives: Negatives::default(),
            read_as: ReadAs::default(),
            repeats: RepeatRule::Mean,
            notes: Vec::new(),
        }
    }

    /// Adds a remark that will head every report on the graph.
    pub(super) fn note(&mut self, note: impl Into<Message>) {
        self.notes.push(note.into());
    }

    /// Every node that has been named so far.
    pub(super) fn nodes(&mut self) -> &mut Interner {
        self.number_waiting_ends();
        &mut self.nodes
    }

    /// The nodes named so far, and the edges between them.
    pub(super) fn nodes_and_edges(&mut self) -> (&Interner, &[[u32; 2]]) {
        self.number_waiting_ends();
        (&self.nodes, &self.edges)
    }

    /// Looks up the names that `named_edge` has left waiting, and writes their numbers into the last edges.
    fn number_waiting_ends(&mut self) {
        if self.waiting.len() > 0 {
            let ends = self.edges.as_flattened_mut();
            let first = ends.len() - self.waiting.len();
            self.nodes.intern_all(&self.waiting, &mut ends[first..]);
            self.waiting.clear();
        }
    }

    /// The number of the node of this name, which is added if it is new.
    pub(super) fn node(&mut self, name: &str) -> Result<u32> {
        let count = self.nodes.len();
        let node = self.nodes().intern(name);
        self.require_room_for_new_nodes(count).map(|()| node)
    }

    /// Checks the limit and the free memory, for the nodes that were added since there were `count`.
    fn require_room_for_new_nodes(&mut self, count: usize) -> Result<()> {
        if self.nodes().len() > MAX_NODES {
            return Err(self.source.file_error(format!("more than {MAX_NODES} nodes is past the limit")));
        }
        (count..self.nodes.len()).try_for_each(|count| self.source.require_room(count, BYTES_PER_NODE))
    }

    /// A node in a format that lists its nodes apart from its edges.
    pub(super) fn declare(&mut self, name: &str) -> Result<u32> {
        let node = self.node(name)?;
        self.is_declared.resize(self.nodes.len(), false);
        self.repeated_declarations += usize::from(std::mem::replace(&mut self.is_declared[node as usize], true));
        Ok(node)
    }

    /// An edge between two names. They are looked up in batches, which is faster than [`node`](Self::node) for each.
    pub(super) fn named_edge(&mut self, at: &str, [from, to]: [&str; 2], weight: Option<&str>) -> Result<()> {
        // Until the names are looked up, the ends only show whether this is a loop.
        self.push_edge(at, [0, u32::from(from != to)], weight)?;
        self.waiting.push(from);
        self.waiting.push(to);
        if self.waiting.len() < BATCH { Ok(()) } else { self.require_room_for_new_nodes(self.nodes.len()) }
    }

    pub(super) fn edge(&mut self, at: &str, ends: [u32; 2], weight: Option<&str>) -> Result<()> {
        self.number_waiting_ends();
        self.push_edge(at, ends, weight)
    }

    fn push_edge(&mut self, at: &str, ends: [u32; 2], weight: Option<&str>) -> Result<()> {
        self.source.require_room(self.edges.len(), BYTES_PER_EDGE)?;
        if self.source.options.weighted {
            // A loop is dropped, so its weight does not matter.
            let value = weight.filter(|_| ends[0] != ends[1]).map_or(Ok(1.0), parse_weight);
            self.weights.push(value.map_err(|cause| self.source.error(at, cause))?);
        } else if ends[0] != ends[1] && weight.is_some_and(is_zero) {
            self.zeros.0.push(self.edges.len());
        }
        self.weights_given += usize::from(weight.is_some());
        self.edges.push(ends);
        Ok(())
    }

    /// An edge of a binary file. The caller has checked the weight, if weights are used.
    pub(super) fn numeric_edge(&mut self, ends: [u32; 2], weight: Option<f64>) -> Result<()> {
        self.edge(Source::NOWHERE, ends, None)?;
        if let Some((slot, weight)) = self.weights.last_mut().zip(weight.filter(|_| ends[0] != ends[1])) {
            *slot = weight;
        }
        self.weights_given += usize::from(weight.is_some());
        Ok(())
    }

    /// Refuses at once a number of edges that will not fit in memory.
    pub(super) fn require_edges(&self, count: usize) -> Result<()> {
        require_memory_for(self.source.name, count as f64 * BYTES_PER_EDGE)
    }

    /// Lets `add` add one edge, and passes it `weight` unless the file has a better attribute for weights. So a file
    /// with both `weight` and `value` never gets a mixture. Call [`require_weights`](Self::require_weights) at its end.
    pub(super) fn with_ranked_weight(
        &mut self,
        weight: Option<RankedWeight>,
        add: impl Fn(&mut Self, Option<&str>) -> Result<()>,
    ) -> Result<()> {
        if let Some((rank, _)) = weight.filter(|&(rank, _)| rank < self.weight_rank) {
            self.weights.fill(1.0);
            self.zeros.0.clear();
            (self.weight_rank, self.weights_given, self.bad_weight) = (rank, 0, None);
        }
        let text =
            weight.filter(|&(rank, _)| rank == self.weight_rank && self.bad_weight.is_none()).map(|(_, text)| text);
        match add(self, text) {
            Err(error @ Error::Input { .. })
                if self.weight_rank > 0 && text.is_some_and(|text| parse_weight(text).is_err()) =>
            {
                self.bad_weight = Some(error);
                add(self, None)
            }
            outcome => outcome,
        }
    }

    /// Fails if the attribute that was chosen in the end had a bad weight.
    pub(super) fn require_weights(&mut self) -> Result<()> {
        self.bad_weight.take().map_or(Ok(()), Err)
    }

    /// An entry of an adjacency matrix. Zero is no edge, and a matrix of zeros and ones has no weights to ignore.
    pub(super) fn entry(&mut self, at: &str, ends: [u32; 2], text: &str, value: f64) -> Result<()> {
        if value == 0.0 {
            return Ok(());
        }
        self.negatives.add(ends, value);
        self.edge(at, ends, (value != 1.0 || self.source.options.weighted).then_some(text))
    }

    /// As [`entry`](Self::entry), for one whose text is still to be parsed.
    pub(super) fn written_entry(&mut self, at: &str, ends: [u32; 2], text: &str) -> Result<()> {
        self.entry(at, ends, text, finite(text).map_err(|cause| self.source.error(at, cause))?)
    }

    /// For a table of edges, once all its rows are read. See [`Zeros::drop_if_every_pair`].
    pub(super) fn drop_unlinked_pairs(&mut self) {
        self.number_waiting_ends();
        self.notes.extend(self.zeros.drop_if_every_pair(&mut self.edges, self.read_as.weight.as_ref()));
    }

    /// If the edges from `start` on list each edge once in each direction, as a symmetric matrix does,
    /// keeps only one direction, so that the other is not reported as a repeat. Returns whether they did.
    pub(super) fn fold_symmetric(&mut self, start: usize) -> bool {
        self.number_waiting_ends();
        let mut symmetry = SymmetryCheck::default();
        for (edge, &ends) in self.edges.iter().enumerate().skip(start) {
            symmetry.add(ends, self.weights.get(edge).map_or(0, |weight| weight.to_bits()));
        }
        if !symmetry.holds() {
            return false;
        }
        let upward = self.edges[start..].iter().find(|[i, j]| i != j).is_some_and(|[i, j]| i < j);
        let mut kept = start;
        for edge in start..self.edges.len() {
            let [i, j] = self.edges[edge];
            if i == j || (i < j) == upward {
                self.edges[kept] = [i, j];
                if !self.weights.is_empty() {
                    self.weights[kept] = self.weights[edge];
                }
                kept += 1;
            }
        }
        self.edges.truncate(kept);
        self.weights.truncate(kept);
        true
    }

    /// Replaces each end k by `nodes[k]`, for a format whose names are matched to nodes only once all edges are read.
    pub(super) fn renumber_ends(&mut self, nodes: &[u32]) {
        self.edges.as_flattened_mut().iter_mut().for_each(|end| *end = nodes[*end as usize]);
    }

    /// The graph on the nodes that were named.
    pub(super) fn finish(mut self) -> RawGraph {
        let undeclared = self.nodes().len() - self.is_declared.iter().filter(|&&declared| declared).count();
        if undeclared > 0 && !self.is_declared.is_empty() {
            self.note(format!("added {} that edges name and the file never declares", counted(undeclared, "node")));
        }
        if self.repeated_declarations > 0 {
            self.note(format!("merged {}", counted(self.repeated_declarations, "repeated node declaration")));
        }
        let nodes = std::mem::take(&mut self.nodes);
        self.finish_with(nodes.len(), nodes.into_names())
    }

    /// As [`finish`](Self::finish), for a format that has no weights.
    pub(super) fn finish_unweighted(mut self) -> RawGraph {
        self.format_has_weights = false;
        self.finish()
    }

    /// The graph on nodes that the file numbers from 1.
    pub(super) fn finish_numbered(self, node_count: usize) -> RawGraph {
        self.finish_with(node_count, Names::Counted { first: 1 })
    }

    /// The graph of a matrix that is not square. See [`first_column_node`].
    pub(super) fn finish_rectangular(mut self, rows: usize, columns: usize) -> RawGraph {
        self.note(format!("the matrix is {rows} × {columns}, so its rows and columns are separate nodes"));
        self.finish_with(rows + columns, Names::TwoSets { first_set: rows })
    }

    pub(super) fn finish_with(self, node_count: usize, names: Names) -> RawGraph {
        let Self { source, edges, weights, weights_given, format_has_weights, repeats, mut notes, mut read_as, .. } =
            self;
        let weighted = source.options.weighted;
        match (weighted, weights_given) {
            (false, 0) => {}
            (false, _) => notes.push(ignored_weights()),
            (true, 0) if !format_has_weights => notes.push(NO_WEIGHTS.into()),
            (true, 0) => notes.push(message![
                "found no edge weights, so each is 1; ",
                OptionName::WeightName,
                " says where they are"
            ]),
            (true, given) if given < edges.len() => {
                notes.push(format!("gave weight 1 to {} with none", counted(edges.len() - given, "edge")).into());
            }
            (true, _) => {}
        }
        let weights = (weighted && weights_given > 0).then_some(weights);
        let usual = if self.weight_rank < 2 { "weight" } else { "value" };
        let attribute =
            (self.weight_rank < usize::MAX).then(|| source.options.weight_name.as_deref().unwrap_or(usual).into());
        read_as.weight = read_as.weight.or(attribute).filter(|_| weights_given > 0);
        notes.extend(self.negatives.note());
        let mut graph = RawGraph {
            name: source.name.to_owned(),
            read_as,
            sha256: None,
            node_count,
            names,
            edges,
            weights,
            repeats,
            notes,
        };
        self.zeros.settle(&mut graph);
        graph
    }
}

/// The node of a matrix's first column. Unless the matrix is square, its columns are further nodes after its rows.
pub(super) fn first_column_node(rows: usize, columns: usize) -> Outcome<u32> {
    let first = if rows == columns { 0 } else { rows };
    within_node_limit((first + columns) as u64).map(|_| first as u32)
}

/// The note on a file that holds `count` graphs.
pub(super) fn several_graphs(count: usize) -> String {
    format!("used the first of {count} graphs in the file; a survey uses them all")
}

pub(super) fn parse_weight(text: &str) -> Outcome<f64> {
    // A number that is too small for a float is not 0.
    let weight = weight_value(text.trim()).filter(|weight| weight.is_finite() && (*weight > 0.0 || is_zero(text)));
    weight.ok_or_else(|| format!("the weight {} is not a positive and finite number", quoted(text)))
}

/// Replaces the ids by the nodes' labels, if each node has a label of its own.
pub(super) fn name_by_labels<S: AsRef<str>>(graph: &mut RawGraph, mut labels: Vec<(u32, S)>) {
    labels.sort_by_key(|&(node, _)| node);
    let mut names = Interner::default();
    let is_new_and_next = |(node, label): &(u32, S)| {
        let next = names.len() as u32;
        *node == next && !label.as_ref().is_empty() && names.intern(label.as_ref()) == next
    };
    if labels.len() == graph.node_count && labels.iter().all(is_new_and_next) {
        graph.names = names.into_names();
    } else if let Some(label) = repeated_label(&labels) {
        graph.notes.push(format!("the nodes go by their ids, since several have the label {}", quoted(label)).into());
    }
}

fn repeated_label<S: AsRef<str>>(labels: &[(u32, S)]) -> Option<&str> {
    let mut seen = std::collections::HashSet::new();
    labels.iter().map(|(_, label)| label.as_ref()).find(|&label| !label.is_empty() && !seen.insert(label))
}

impl Source<'_> {
    /// Whether an edge attribute of this name may hold the weight. The lowest rank wins. A name that matches exactly
    /// has an even rank, and one that differs in letter case has the next.
    pub(super) fn weight_rank(&self, name: &str) -> Option<usize> {
        let rank = |wanted: &str| wanted.eq_ignore_ascii_case(name).then(|| usize::from(wanted != name));
        match &self.options.weight_name {
            Some(wanted) => rank(wanted),
            None => rank("weight").or_else(|| Some(2 + rank("value")?)),
        }
    }

    /// As [`weight_rank`](Self::weight_rank), where `value` does not mean the weight.
    pub(super) fn strict_weight_rank(&self, name: &str) -> Option<usize> {
        self.weight_rank(name).filter(|&rank| rank < 2)
    }
}

/// Tells in one pass whether each arc has a reverse of equal weight. The arc i → j adds a 64-bit hash of its edge if
/// i > j and subtracts it if i < j, so the sum is 0 if they pair up, and otherwise only by a chance of about 2⁻⁶⁴.
#[derive(Default)]
pub(super) struct SymmetryCheck(u64);

impl SymmetryCheck {
    pub(super) fn add(&mut self, [i, j]: [u32; 2], weight_bits: u64) {
        let hash = foldhash::quality::FixedState::default().hash_one((i.min(j), i.max(j), weight_bits));
        self.0 = self.0.wrapping_add(hash.wrapping_mul(i.cmp(&j) as i64 as u64));
    }

    pub(super) fn holds(&self) -> bool {
        self.0 == 0
    }
}
