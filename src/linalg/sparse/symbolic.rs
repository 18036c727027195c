//! Where a factor has entries. That depends on the pattern alone, so one analysis serves many matrices.

use std::ops::Range;

use super::cost::Cost;
use super::ordering::{NONE, minimum_degree};
use crate::linalg::lists::Lists;
use crate::linalg::vector::inverse_permutation;
use crate::support::error::Result;
use crate::support::progress::Progress;

/// A supernode has at most this many columns, which is enough for BLAS-3 and keeps the work space small.
pub(super) const WIDEST: usize = 128;

/// The order of elimination, and the shape of the factor in that order. Rows and columns are numbered in that order.
#[derive(Debug)]
pub(crate) struct Symbolic {
    /// The caller's number for each row.
    pub(crate) original: Vec<u32>,
    /// The matrix's entries under the diagonal of each column, as a row and the caller's number for the pair.
    pub(super) lower: Lists<(u32, u32)>,
    /// The first column of each supernode, and then the number of columns. A supernode is a run of columns that is
    /// stored as one dense block.
    firsts: Vec<u32>,
    /// The rows of each supernode in ascending order, its own columns first.
    rows: Vec<u32>,
    /// Where each supernode's part of `rows` begins, and then their number, which may pass 32 bits.
    row_starts: Vec<usize>,
    /// Where the block of each supernode begins, and then the length of them all.
    offsets: Vec<usize>,
    cost: Cost,
}

/// The place of a supernode in the factor. Its block is stored column by column.
pub(super) struct Supernode<'a> {
    pub columns: Range<usize>,
    pub rows: &'a [u32],
    pub block: Range<usize>,
}

impl Symbolic {
    /// Analyses the symmetric pattern with a full diagonal and an entry at each of `pairs`, which lists no position
    /// twice in either direction. If the factor would exceed `budget`, it stops early, and gives a cost that the factor
    /// would at least have.
    pub(crate) fn new(
        order: usize,
        pairs: &[[u32; 2]],
        budget: Cost,
        progress: &Progress,
    ) -> Result<std::result::Result<Self, Cost>> {
        Ok(minimum_degree(order, pairs, budget, progress)?
            .and_then(|original| Self::in_order(&original, pairs, budget)))
    }

    /// About the most memory that `new` takes.
    pub(crate) fn bytes(order: usize, pairs: usize) -> f64 {
        150.0 * order as f64 + 16.0 * pairs as f64
    }

    fn in_order(original: &[u32], pairs: &[[u32; 2]], budget: Cost) -> std::result::Result<Self, Cost> {
        // A postorder of the elimination tree has the same fill, and puts the columns of a supernode side by side.
        let original: Vec<u32> =
            postorder(&elimination_tree(original, pairs)).iter().map(|&row| original[row as usize]).collect();
        let position = inverse_permutation(&original);
        let entry = |(pair, &[i, j]): (usize, &[u32; 2])| {
            let (i, j) = (position[i as usize], position[j as usize]);
            (i.min(j), (i.max(j), pair as u32))
        };
        let lower = Lists::grouped(original.len(), pairs.iter().enumerate().map(entry));
        let (firsts, row_starts, offsets) = (vec![0], vec![0], vec![0]);
        let mut symbolic =
            Self { original, lower, firsts, rows: Vec::new(), row_starts, offsets, cost: Cost::default() };
        symbolic.find_supernodes(budget)?;
        Ok(symbolic)
    }

    /// Groups the columns into supernodes, and finds the rows of each. A column has the rows that it has in the matrix,
    /// and those that its children in the elimination tree have below it.
    fn find_supernodes(&mut self, budget: Cost) -> std::result::Result<(), Cost> {
        let order = self.order();
        // The finished supernodes whose last column has a given parent form a linked list.
        let (mut first_child, mut next_child) = (vec![NONE; order], Vec::new());
        // The first column of the latest supernode that has each row.
        let mut owner = vec![NONE; order];
        let (mut rows, mut new) = (Vec::new(), Vec::new());
        let mut first = 0;
        while first < order {
            let (mut width, mut zeros) = (0, 0);
            rows.clear();
            loop {
                let column = first + width;
                new.clear();
                let mut add = |row: u32| {
                    if std::mem::replace(&mut owner[row as usize], first as u32) != first as u32 {
                        new.push(row);
                    }
                };
                add(column as u32);
                self.lower.get(column).iter().for_each(|&(row, _)| add(row));
                let mut child = first_child[column];
                while child != NONE {
                    let Supernode { columns, rows, .. } = self.supernode(child as usize);
                    rows[columns.len()..].iter().for_each(|&row| add(row));
                    child = next_child[child as usize];
                }
                zeros += width * new.len();
                if width > 0 && !worth_padding(width + 1, rows.len() + new.len(), zeros) {
                    break;
                }
                rows.extend_from_slice(&new);
                width += 1;
                self.cost = self.cost.with_block(1, rows.len() - width);
                let parent_is_next = owner.get(column + 1) == Some(&(first as u32));
                if width == WIDEST || !parent_is_next {
                    break;
                }
            }
            let at_least = self.cost.with_block(rows.len() - width, 0);
            if at_least.exceeds(budget) {
                return Err(at_least);
            }
            rows.sort_unstable();
            let index = next_child.len() as u32;
            next_child.push(
                rows.get(width).map_or(NONE, |&parent| std::mem::replace(&mut first_child[parent as usize], index)),
            );
            first += width;
            self.firsts.push(first as u32);
            self.rows.extend_from_slice(&rows);
            self.row_starts.push(self.rows.len());
            self.offsets.push(self.stored() + width * rows.len());
        }
        Ok(())
    }

    pub(crate) fn order(&self) -> usize {
        self.original.len()
    }

    /// The exact cost of the factor, leaving out the zeros that pad its blocks.
    pub(crate) fn cost(&self) -> Cost {
        self.cost
    }

    /// The memory that one factor takes while it is computed.
    pub(crate) fn factor_bytes(&self) -> f64 {
        let tallest = self.supernodes().map(|supernode| supernode.rows.len()).max().unwrap_or(0);
        8.0 * (self.stored() + WIDEST * tallest + 6 * self.order()) as f64
    }

    /// The numbers in all blocks.
    pub(super) fn stored(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    #[inline(always)]
    pub(super) fn supernode(&self, index: usize) -> Supernode<'_> {
        Supernode {
            columns: self.firsts[index] as usize..self.firsts[index + 1] as usize,
            rows: &self.rows[self.row_starts[index]..self.row_starts[index + 1]],
            block: self.offsets[index]..self.offsets[index + 1],
        }
    }

    pub(super) fn supernodes(&self) -> impl DoubleEndedIterator<Item = Supernode<'_>> + ExactSizeIterator {
        (0..self.firsts.len() - 1).map(|index| self.supernode(index))
    }
}

/// Whether one block with this many zeros is likely to be quicker than two blocks. Narrow blocks are mostly overhead.
fn worth_padding(width: usize, height: usize, zeros: usize) -> bool {
    let one_part_in = if width <= 8 { 4 } else { 12 };
    zeros * one_part_in <= width * height
}

/// The first row under the diagonal in each column of the factor, by Liu's method with path compression.
fn elimination_tree(original: &[u32], pairs: &[[u32; 2]]) -> Vec<u32> {
    let (order, position) = (original.len(), inverse_permutation(original));
    let entries = pairs.iter().map(|pair| pair.map(|end| position[end as usize]));
    let earlier = Lists::grouped(order, entries.map(|[i, j]| (i.max(j), i.min(j))));
    let (mut parents, mut ancestors) = (vec![NONE; order], vec![NONE; order]);
    for row in 0..order as u32 {
        for &(mut column) in earlier.get(row as usize) {
            while column < row {
                let next = std::mem::replace(&mut ancestors[column as usize], row);
                if next == NONE {
                    parents[column as usize] = row;
                }
                column = next;
            }
        }
    }
    parents
}

/// The nodes of a forest, each subtree as one run that ends with its root. Every parent follows its children.
fn postorder(parents: &[u32]) -> Vec<u32> {
    let order = parents.len();
    // All roots are children of one further node.
    let parent = |node: usize| (parents[node] as usize).min(order);
    let mut sizes = vec![1; order + 1];
    (0..order).for_each(|node| sizes[parent(node)] += sizes[node]);
    // Where the part of each node's run that is still free ends.
    let (mut ends, mut nodes) = (vec![order; order + 1], vec![0; order]);
    for node in (0..order).rev() {
        ends[node] = ends[parent(node)] - 1;
        ends[parent(node)] -= sizes[node];
        nodes[ends[node]] = node as u32;
    }
    nodes
}
