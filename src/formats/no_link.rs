//! Numbers that stand, or may stand, for no link.

use foldhash::HashSet;

use super::vocabulary::weight_columns;
use crate::graph::{Column, RawGraph};
use crate::support::message::{Message, OptionName, message};
use crate::support::text::counted;

/// Where weights are not used, the positions of the edges of weight 0, in rising order. Loops are not among them.
#[derive(Default)]
pub(super) struct Zeros(pub Vec<usize>);

impl Zeros {
    /// A table that lists every pair of its nodes, or every pair from two sets, can only mean 0 as no link.
    /// A triangle does so by chance, so there the `weight` must be called that.
    pub(super) fn drop_if_every_pair(&mut self, edges: &mut Vec<[u32; 2]>, weight: Option<&Column>) -> Option<Message> {
        let links = || edges.iter().filter(|[i, j]| i != j);
        let is_named = matches!(weight, Some(Column::Name(name)) if !weight_columns(&[name]).is_empty());
        if self.0.is_empty() || self.0.len() == links().count() || (edges.len() <= 3 && !is_named) {
            return None;
        }
        let [firsts, seconds] = [0, 1].map(|end| HashSet::from_iter(edges.iter().map(|ends| ends[end])));
        let (nodes, are_two_sets) = (firsts.union(&seconds).count(), firsts.is_disjoint(&seconds));
        let is_star = firsts.len().min(seconds.len()) == 1;
        let every = if are_two_sets && !is_star { firsts.len() * seconds.len() } else { nodes * (nodes - 1) / 2 };
        if edges.len() < every || HashSet::from_iter(links().map(|&[i, j]| [i.min(j), i.max(j)])).len() < every {
            return None;
        }
        if HashSet::from_iter(&*edges).len() < edges.len() {
            return None;
        }
        let (zeros, mut positions) = (std::mem::take(&mut self.0), 0..);
        edges.retain(|_| positions.next().is_some_and(|edge| zeros.binary_search(&edge).is_err()));
        let (rows, place) = (counted(zeros.len(), "row"), weight.map_or("the weight".to_owned(), Column::to_string));
        Some(format!("left out {rows} with 0 in {place}, since the table lists every pair").into())
    }

    /// Drops the edges of weight 0 from a weighted graph, and points them out in any other.
    pub(super) fn settle(self, graph: &mut RawGraph) {
        let weights = graph.weights.iter().flatten().enumerate();
        let zeros = Vec::from_iter(weights.filter(|(_, weight)| **weight == 0.0).map(|(edge, _)| edge));
        if !zeros.is_empty() {
            graph.retain_edges(|edge, _| zeros.binary_search(&edge).is_err());
            graph.notes.push(format!("left out {} of weight 0", counted(zeros.len(), "edge")).into());
        } else if !self.0.is_empty() {
            let kept = format!("kept {} of weight 0; with ", counted(self.0.len(), "edge"));
            graph.notes.push(message![kept, OptionName::Weighted.on(), " that is no link"]);
        }
    }
}

/// The signs of a matrix's entries off the diagonal.
#[derive(Default)]
pub(super) struct Negatives {
    first: Option<f64>,
    differ: bool,
    has_positive: bool,
}

impl Negatives {
    pub(super) fn add(&mut self, [row, column]: [u32; 2], value: f64) {
        if row != column && value < 0.0 {
            self.differ |= *self.first.get_or_insert(value) != value;
        }
        self.has_positive |= row != column && value > 0.0;
    }

    /// One negative value among positive ones is how many programs mark a missing link.
    pub(super) fn note(&self) -> Option<Message> {
        let value = self.first.filter(|_| self.has_positive && !self.differ)?;
        Some(format!("read each entry {value} as a link; if it stands for no link, replace it by 0").into())
    }
}
