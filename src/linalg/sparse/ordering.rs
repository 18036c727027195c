//! A fill-reducing order, by the approximate minimum degree method of Amestoy, Davis and Duff.
//!
//! A row not yet eliminated is a *variable*. An eliminated one becomes an *element*, which stands for the clique that
//! its elimination makes of its neighbours. Variables with the same neighbours are merged, and eliminated together.
//!
//! Unlike the published codes, this one stops as soon as the factor is known to exceed a budget. On an expander that
//! is before the stage that takes quadratic time.

use super::cost::Cost;
use crate::linalg::lists::Lists;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// Stands for no index, as at the end of a linked list.
pub(super) const NONE: u32 = u32::MAX;

/// The rows in the order of their elimination, or a cost above `budget` that this order would at least have.
pub(super) fn minimum_degree(
    order: usize,
    pairs: &[[u32; 2]],
    budget: Cost,
    progress: &Progress,
) -> Result<std::result::Result<Vec<u32>, Cost>> {
    let (mut graph, hubs) = QuotientGraph::new(order, pairs);
    let (mut cost, mut pivots) = (Cost::default(), 0u32);
    while graph.remaining > 0 {
        if pivots.is_multiple_of(1 << 12) {
            progress.step("ordering the factor", graph.eliminated.len() as u64, Some(order as u64))?;
        }
        pivots += 1;
        let (width, below) = graph.eliminate_least();
        // The rows below the pivot now form a clique, which no later choice can undo.
        let at_least = cost.with_block(width + below, 0);
        if at_least.exceeds(budget) {
            return Ok(Err(at_least));
        }
        cost = cost.with_block(width, below);
    }
    graph.eliminated.extend(hubs);
    Ok(Ok(graph.eliminated))
}

#[derive(Clone, Copy)]
struct Node {
    /// Where a variable's list begins. It holds `elements` elements and then variables, `length` in all.
    start: usize,
    elements: u32,
    length: u32,
    /// How many rows a variable stands for. It is 0 for every other node.
    weight: u32,
    /// For a variable, an upper bound on the rows next to it. For an element, its rows, or 0 once it is absorbed.
    degree: u32,
    /// For an element, its rows outside the newest element.
    outside: u32,
    /// The last pivot that touched this node.
    mark: u32,
}

struct QuotientGraph {
    nodes: Vec<Node>,
    lists: Vec<u32>,
    /// The variables of each element.
    members: Vec<Box<[u32]>>,
    queue: DegreeQueue,
    /// The rows that have been merged into one variable form a circular linked list.
    next_merged: Vec<u32>,
    eliminated: Vec<u32>,
    remaining: u32,
    /// The variables of the newest element, and each with a hash of its list.
    clique: Vec<u32>,
    hashed: Vec<(u32, u32)>,
    in_list: Vec<bool>,
}

impl QuotientGraph {
    /// The graph of the pattern, and its hubs: the rows with more than 10·√order entries. These are left out and
    /// ordered last, since each pivot would scan their long lists.
    fn new(order: usize, pairs: &[[u32; 2]]) -> (Self, Vec<u32>) {
        let Lists { starts, items } = Lists::grouped(order, pairs.iter().flat_map(|&[i, j]| [(i, j), (j, i)]));
        let most = 10 * order.isqrt() as u32;
        let node = |span: &[u32]| {
            let length = span[1] - span[0];
            let weight = u32::from(length <= most);
            Node { start: span[0] as usize, elements: 0, length, weight, degree: length, outside: 0, mark: NONE }
        };
        let nodes: Vec<Node> = starts.windows(2).map(node).collect();
        let (mut queue, mut hubs) = (DegreeQueue::new(order), Vec::new());
        for (index, node) in nodes.iter().enumerate() {
            if node.weight == 0 { hubs.push(index as u32) } else { queue.insert(index as u32, node.degree) }
        }
        hubs.sort_by_key(|&hub| nodes[hub as usize].length);
        let graph = Self {
            nodes,
            lists: items,
            members: vec![Box::default(); order],
            queue,
            next_merged: (0..order as u32).collect(),
            eliminated: Vec::with_capacity(order),
            remaining: (order - hubs.len()) as u32,
            clique: Vec::new(),
            hashed: Vec::new(),
            in_list: vec![false; order],
        };
        (graph, hubs)
    }

    /// Eliminates a variable of least degree. Gives the number of rows that went, and of rows next to them.
    fn eliminate_least(&mut self) -> (usize, usize) {
        let (pivot, before) = (self.queue.pop(), self.remaining);
        self.retire(pivot);
        self.gather_clique(pivot);
        self.measure_elements(pivot);
        self.update_lists(pivot);
        self.merge_twins();

        let nodes = &mut self.nodes;
        self.clique.retain(|&variable| nodes[variable as usize].weight > 0);
        let size: u32 = self.clique.iter().map(|&variable| nodes[variable as usize].weight).sum();
        for &variable in &self.clique {
            let node = &mut nodes[variable as usize];
            node.degree = (node.degree + size).min(self.remaining) - node.weight;
            self.queue.insert(variable, node.degree);
        }
        nodes[pivot as usize].degree = size;
        self.members[pivot as usize] = self.clique.as_slice().into();
        ((before - self.remaining) as usize, size as usize)
    }

    /// Puts the rows of a variable next in the order.
    fn retire(&mut self, variable: u32) {
        let mut row = variable;
        for _ in 0..std::mem::take(&mut self.nodes[variable as usize].weight) {
            self.eliminated.push(row);
            self.remaining -= 1;
            row = self.next_merged[row as usize];
        }
    }

    /// Collects the variables next to the pivot, and absorbs the pivot's elements.
    fn gather_clique(&mut self, pivot: u32) {
        let Self { nodes, lists, members, queue, clique, .. } = self;
        let Node { start, elements, length, .. } = nodes[pivot as usize];
        let (elements, variables) = lists[start..][..length as usize].split_at(elements as usize);
        clique.clear();
        elements.iter().for_each(|&element| nodes[element as usize].degree = 0);
        let mut gather = |variables: &[u32]| {
            for &variable in variables {
                let node = &mut nodes[variable as usize];
                if node.weight > 0 && node.mark != pivot {
                    node.mark = pivot;
                    queue.remove(variable, node.degree);
                    clique.push(variable);
                }
            }
        };
        elements.iter().for_each(|&element| gather(&std::mem::take(&mut members[element as usize])));
        gather(variables);
    }

    /// Finds how many rows each element that meets the clique has outside it.
    fn measure_elements(&mut self, pivot: u32) {
        for &variable in &self.clique {
            let Node { start, elements, weight, .. } = self.nodes[variable as usize];
            for &element in &self.lists[start..][..elements as usize] {
                let node = &mut self.nodes[element as usize];
                let outside = if node.mark == pivot { node.outside } else { node.degree };
                (node.mark, node.outside) = (pivot, outside.saturating_sub(weight));
            }
        }
    }

    /// Replaces what the clique covers by the pivot in each list, and bounds each degree outside the clique.
    fn update_lists(&mut self, pivot: u32) {
        self.hashed.clear();
        for index in 0..self.clique.len() {
            let variable = self.clique[index];
            let Node { start, elements, length, .. } = self.nodes[variable as usize];
            let list = &mut self.lists[start..][..length as usize];
            let (mut kept, mut degree, mut hash) = (0, 0u32, 0u32);
            for place in 0..elements as usize {
                let element = list[place];
                let node = &mut self.nodes[element as usize];
                if node.outside > 0 {
                    list[kept] = element;
                    (kept, degree, hash) = (kept + 1, degree.saturating_add(node.outside), hash.wrapping_add(element));
                } else if std::mem::take(&mut node.degree) > 0 {
                    self.members[element as usize] = Box::default();
                }
            }
            let kept_elements = kept;
            for place in elements as usize..list.len() {
                let other = list[place];
                let node = &self.nodes[other as usize];
                if node.weight > 0 && node.mark != pivot {
                    list[kept] = other;
                    (kept, degree, hash) = (kept + 1, degree.saturating_add(node.weight), hash.wrapping_add(other));
                }
            }
            if kept == 0 {
                // With no neighbour outside the clique, it can follow the pivot at no cost in fill.
                self.retire(variable);
                continue;
            }
            // There is room, because the list has lost either the pivot or one of the pivot's elements.
            list[kept] = list[kept_elements];
            list[kept_elements] = list[0];
            list[0] = pivot;
            let node = &mut self.nodes[variable as usize];
            (node.elements, node.length) = (kept_elements as u32 + 1, kept as u32 + 1);
            node.degree = node.degree.min(degree);
            self.hashed.push((hash, variable));
        }
    }

    /// Merges the variables of the clique that have equal lists.
    fn merge_twins(&mut self) {
        let Self { nodes, lists, hashed, in_list, next_merged, .. } = self;
        let list = |node: &Node| &lists[node.start..][..node.length as usize];
        hashed.sort_unstable();
        for alike in hashed.chunk_by(|a, b| a.0 == b.0) {
            for (place, &(_, first)) in alike[..alike.len() - 1].iter().enumerate() {
                if nodes[first as usize].weight == 0 {
                    continue;
                }
                let own = list(&nodes[first as usize]);
                own.iter().for_each(|&item| in_list[item as usize] = true);
                for &(_, second) in &alike[place + 1..] {
                    let other = &mut nodes[second as usize];
                    let same_size = other.weight > 0 && other.length as usize == own.len();
                    if same_size && list(other).iter().all(|&item| in_list[item as usize]) {
                        let weight = std::mem::take(&mut other.weight);
                        nodes[first as usize].weight += weight;
                        next_merged.swap(first as usize, second as usize);
                    }
                }
                own.iter().for_each(|&item| in_list[item as usize] = false);
            }
        }
    }
}

/// The variables, in one doubly linked list for each degree.
struct DegreeQueue {
    heads: Vec<u32>,
    /// The variables before and after each.
    links: Vec<[u32; 2]>,
    /// No list below this one has a variable.
    least: usize,
}

impl DegreeQueue {
    fn new(order: usize) -> Self {
        Self { heads: vec![NONE; order], links: vec![[NONE; 2]; order], least: 0 }
    }

    fn insert(&mut self, variable: u32, degree: u32) {
        let next = std::mem::replace(&mut self.heads[degree as usize], variable);
        self.links[variable as usize] = [NONE, next];
        if next != NONE {
            self.links[next as usize][0] = variable;
        }
        self.least = self.least.min(degree as usize);
    }

    fn remove(&mut self, variable: u32, degree: u32) {
        let [previous, next] = self.links[variable as usize];
        if next != NONE {
            self.links[next as usize][0] = previous;
        }
        if previous == NONE { self.heads[degree as usize] = next } else { self.links[previous as usize][1] = next }
    }

    fn pop(&mut self) -> u32 {
        while self.heads[self.least] == NONE {
            self.least += 1;
        }
        let variable = self.heads[self.least];
        self.remove(variable, self.least as u32);
        variable
    }
}
