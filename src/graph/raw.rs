//! From edges as a file lists them to a simple, connected graph.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::{HashMap, HashMapExt, HashSet};

use super::components::Components;
use super::simple::{Graph, Parts};
use super::{InputSummary, Names, ReadAs};
use crate::linalg::lists::Lists;
use crate::support::error::{Error, Result, require_positive};
use crate::support::memory::require_memory;
use crate::support::message::{Message, OptionName, message};
use crate::support::text::counted;

/// Indices are 32 bits wide, and the 2m edge ends must fit too.
pub(crate) const MAX_NODES: usize = 100_000_000;
pub(crate) const MAX_EDGES: usize = 1_000_000_000;

/// Below this many edges, handing work to another thread costs more than it saves.
const WORTH_TWO_THREADS: usize = 50_000;

/// The weight of an edge that is listed more than once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RepeatRule {
    Mean,
    /// For formats in which each listing is a link of its own, such as parallel power lines.
    Sum,
}

/// What every reader and family produces. Edges may repeat, be loops, or leave it disconnected.
#[derive(Clone, Debug)]
pub(crate) struct RawGraph {
    /// The file or family, for messages and reports.
    pub name: String,
    pub read_as: ReadAs,
    pub sha256: Option<String>,
    pub node_count: usize,
    pub names: Names,
    /// Both ends are below `node_count`.
    pub edges: Vec<[u32; 2]>,
    /// One for each edge, if weights were asked for.
    pub weights: Option<Vec<f64>>,
    pub repeats: RepeatRule,
    /// What the reader has to say, such as that it ignored weights.
    pub notes: Vec<Message>,
}

impl RawGraph {
    /// `node_count` nodes named from `first` on, with no edges yet.
    pub(crate) fn numbered(name: &str, node_count: usize, first: u64) -> Result<Self> {
        if node_count > MAX_NODES {
            return Err(Error::refused(name, format!("{node_count} nodes is past the limit of {MAX_NODES}")));
        }
        Ok(Self {
            name: name.to_owned(),
            read_as: ReadAs::default(),
            sha256: None,
            node_count,
            names: Names::Counted { first },
            edges: Vec::new(),
            weights: None,
            repeats: RepeatRule::Mean,
            notes: Vec::new(),
        })
    }

    pub(super) fn from_ids(pairs: impl IntoIterator<Item = (usize, usize)>, weights: Option<Vec<f64>>) -> Result<Self> {
        let (mut ids, mut positions) = (Vec::new(), HashMap::new());
        let mut position = |id: usize| {
            *positions.entry(id).or_insert_with(|| {
                ids.push(id as u64);
                ids.len() as u32 - 1
            })
        };
        let edges = pairs.into_iter().map(|(i, j)| [position(i), position(j)]).collect();
        let empty = Self::numbered("edges", ids.len(), 0)?;
        Ok(Self { names: Names::Integers(ids), edges, weights, ..empty })
    }

    /// Drops loops, merges repeats and keeps the largest component. With `strict`, the need
    /// for any of these is an error.
    pub(crate) fn into_graph(mut self, strict: bool) -> Result<Graph> {
        if self.edges.len() > MAX_EDGES {
            return Err(Error::refused(&self.name, format!("more than {MAX_EDGES} edges is past the limit")));
        }
        let listed = self.edges.len();
        self.retain_edges(|_, [i, j]| i != j);
        let loops = listed - self.edges.len();
        if self.edges.is_empty() {
            return Err(Error::input(&self.name, None, "the graph has no edge between two different nodes"));
        }
        for &weight in self.weights.iter().flatten() {
            require_positive("an edge weight", weight)?;
        }
        let isolated = self.drop_isolated_nodes();
        let bytes = 9.0 * self.edges.len() as f64 + 24.0 * self.node_count as f64;
        require_memory(bytes, &self.name, "use a smaller graph or a larger machine")?;
        let find_components = || Components::new(self.node_count, &self.edges);
        let find_repeats = || repeats(self.node_count, &self.edges);
        let (components, repeats) = if self.edges.len() < WORTH_TWO_THREADS {
            (find_components(), find_repeats())
        } else {
            rayon::join(find_components, find_repeats)
        };
        let merged = self.merge(repeats);
        let input = InputSummary {
            name: self.name.clone(),
            format: self.read_as.format.clone(),
            read_as: std::mem::take(&mut self.read_as),
            sha256: self.sha256.take(),
            nodes: self.node_count + isolated,
            edges: self.edges.len(),
            components: components.count + isolated,
            loops_dropped: loops,
            repeats_merged: merged,
        };
        if strict {
            refuse_changes(&input)?;
        }
        let sides = self.keep_largest(components);
        self.note_changes(&input);
        let degrees = self.degrees()?;
        let Self { edges, weights, names, notes, .. } = self;
        Ok(Graph(Arc::new(Parts {
            edges,
            weights,
            degrees,
            sides,
            names,
            input,
            messages: notes,
            derived: Default::default(),
        })))
    }

    /// Whether the edges are more than a list of nodes with a value for each, in which no first end occurs again.
    pub(crate) fn is_network(&self) -> bool {
        let firsts = HashSet::from_iter(self.edges.iter().map(|&[from, _]| from));
        firsts.len() < self.edges.len() || self.edges.iter().any(|[_, to]| firsts.contains(to))
    }

    /// Drops the nodes with no edge if they are most of the graph, so that memory follows the
    /// file's length and not the count in its header. Returns how many went.
    fn drop_isolated_nodes(&mut self) -> usize {
        if self.node_count <= 4 * self.edges.len() {
            return 0;
        }
        let mut used = self.edges.as_flattened().to_vec();
        used.sort_unstable();
        used.dedup();
        for node in self.edges.as_flattened_mut() {
            *node = used.partition_point(|other| other < node) as u32;
        }
        self.names = self.names.select(used.iter().map(|&node| node as usize));
        std::mem::replace(&mut self.node_count, used.len()) - used.len()
    }

    pub(crate) fn retain_edges(&mut self, keep: impl Fn(usize, [u32; 2]) -> bool) {
        if let Some(weights) = &mut self.weights {
            let mut kept = self.edges.iter().enumerate().map(|(edge, &ends)| keep(edge, ends));
            weights.retain(|_| kept.next() == Some(true));
        }
        let mut positions = 0..;
        self.edges.retain(|&ends| positions.next().is_some_and(|edge| keep(edge, ends)));
    }

    /// Keeps the first listing of each edge, with the mean or the sum of the weights of all its listings.
    /// Returns how many listings went.
    fn merge(&mut self, repeats: Vec<[u32; 2]>) -> usize {
        if repeats.is_empty() {
            return 0;
        }
        let mut is_repeat = vec![false; self.edges.len()];
        for group in repeats.chunk_by(|a, b| a[0] == b[0]) {
            for (earlier, &[first, repeat]) in (1..).zip(group) {
                is_repeat[repeat as usize] = true;
                if let Some(weights) = &mut self.weights {
                    weights[first as usize] += match self.repeats {
                        RepeatRule::Mean => {
                            (weights[repeat as usize] - weights[first as usize]) / f64::from(earlier + 1)
                        }
                        RepeatRule::Sum => weights[repeat as usize],
                    };
                }
            }
        }
        self.retain_edges(|edge, _| !is_repeat[edge]);
        repeats.len()
    }

    /// Keeps the component with most nodes, then most edges, then the earliest node.
    /// Returns its two sides if it is bipartite.
    fn keep_largest(&mut self, components: Components) -> Option<Vec<bool>> {
        let Components { count, root, mut side } = components;
        if count > 1 {
            let mut sizes = vec![(0u32, 0u32); self.node_count];
            root.iter().for_each(|&first| sizes[first as usize].0 += 1);
            self.edges.iter().for_each(|&[i, _]| sizes[root[i as usize] as usize].1 += 1);
            let largest = (0..self.node_count).max_by_key(|&first| (sizes[first], Reverse(first)))? as u32;
            drop(sizes);
            let kept: Vec<usize> = (0..self.node_count).filter(|&node| root[node] == largest).collect();
            self.retain_edges(|_, [i, _]| root[i as usize] == largest);
            let mut renumbered = root;
            for (new, &old) in kept.iter().enumerate() {
                renumbered[old] = new as u32;
            }
            self.edges.as_flattened_mut().iter_mut().for_each(|node| *node = renumbered[*node as usize]);
            side = kept.iter().map(|&node| side[node]).collect();
            self.node_count = kept.len();
            self.names = self.names.select(kept.into_iter());
        }
        self.edges.iter().all(|&[i, j]| side[i as usize] != side[j as usize]).then_some(side)
    }

    fn note_changes(&mut self, input: &InputSummary) {
        if input.loops_dropped > 0 {
            self.notes.push(format!("dropped {}", counted(input.loops_dropped, "loop")).into());
        }
        if input.repeats_merged > 0 {
            let rule = match self.repeats {
                _ if self.weights.is_none() => "",
                RepeatRule::Mean => ", taking the mean of their weights",
                RepeatRule::Sum => ", adding up their weights",
            };
            self.notes
                .push(format!("merged {}{rule}", counted(input.repeats_merged, "repeated or reversed edge")).into());
        }
        if input.components > 1 {
            self.notes.push(
                format!(
                    "kept the largest of {} components, leaving out {} and {}",
                    input.components,
                    counted(input.nodes - self.node_count, "node"),
                    counted(input.edges - self.edges.len(), "edge"),
                )
                .into(),
            );
        }
    }

    fn degrees(&self) -> Result<Vec<f64>> {
        /// Squares and products of weights must neither overflow nor vanish.
        const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
        let mut degrees = vec![0.0; self.node_count];
        for (edge, &[i, j]) in self.edges.iter().enumerate() {
            let weight = self.weights.as_ref().map_or(1.0, |weights| weights[edge]);
            if !WEIGHTS.contains(&weight) {
                let (from, to) = (self.names.get(i as usize), self.names.get(j as usize));
                let cause = format!(
                    "the weight {weight:e} between {from:?} and {to:?} is outside 1e-100 to 1e100; rescale the weights"
                );
                return Err(Error::input(&self.name, None, cause));
            }
            degrees[i as usize] += weight;
            degrees[j as usize] += weight;
        }
        Ok(degrees)
    }
}

/// The pairs `[first, repeat]` of positions in `edges` at which one edge is listed first and again. The pairs of one
/// edge are adjacent.
fn repeats(node_count: usize, edges: &[[u32; 2]]) -> Vec<[u32; 2]> {
    // Each listing as its lower end and its position, grouped by its higher end.
    let listings = edges.iter().enumerate().map(|(position, &[i, j])| (i.max(j), [i.min(j), position as u32]));
    let (Lists { starts, mut items }, mut repeats) = (Lists::grouped(node_count, listings), Vec::new());
    for span in starts.windows(2) {
        let bucket = &mut items[span[0] as usize..span[1] as usize];
        bucket.sort_unstable_by_key(|&[lower, position]| u64::from(lower) << 32 | u64::from(position));
        for group in bucket.chunk_by(|a, b| a[0] == b[0]) {
            repeats.extend(group[1..].iter().map(|&[_, position]| [group[0][1], position]));
        }
    }
    repeats
}

fn refuse_changes(input: &InputSummary) -> Result<()> {
    let faults = [
        (input.loops_dropped > 0).then(|| counted(input.loops_dropped, "loop")),
        (input.repeats_merged > 0).then(|| counted(input.repeats_merged, "repeated or reversed edge")),
        (input.components > 1).then(|| counted(input.components, "component")),
    ];
    let faults: Vec<String> = faults.into_iter().flatten().collect();
    if faults.is_empty() {
        return Ok(());
    }
    let cause = message![
        format!("the graph has {}, and ", faults.join(", ")),
        OptionName::Strict.on(),
        " allows only a simple connected graph"
    ];
    Err(Error::input(&input.name, None, cause))
}
