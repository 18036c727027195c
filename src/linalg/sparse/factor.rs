//! The factorisation K = Σ s·ggᵀ + R, with sparse columns g, signs s = ±1, and a remainder R that is certain to be
//! positive semidefinite. It is LDLᵀ with √|D| moved into the columns: supernodal, left-looking, with no pivoting.
//!
//! R holds the rounding errors. Each pivot is lowered by a bound on all the errors in its row, so that R is diagonally
//! dominant in exact arithmetic. K then has no more negative eigenvalues than there are negative signs.
//!
//! # The bound
//!
//! Let u = 2⁻⁵³. Let t be the number of earlier columns with an entry in row i, and
//! h = Σⱼ |Kᵢⱼ| + Σ |gᵢ|·‖g‖₁, the second sum over those columns. An entry of the Schur complement in that row, or in
//! that column, is Kᵢⱼ less at most t products. In any order of summation, fused or not, its error is at most
//! (t + 1)·u times the sum of its terms' moduli, to first order. Over the row these moduli come to at most h. Turning
//! the entries into a column adds a relative error of u by the division, or 3u on the diagonal by the subtraction and the
//! root. So a margin of (t + 4)·u·h covers the row. BLAS is trusted only to form each entry as a sum of products.

use std::sync::Arc;

use super::ordering::NONE;
use super::symbolic::{Supernode, Symbolic, WIDEST};
use crate::linalg::native::{SerialBlas, Strided, add_outer_products};
use crate::support::error::Result;
use crate::support::progress::Progress;

/// u, with room for the terms of higher order and the rounding of h itself. Both are below 10⁻⁵ with 32-bit indices.
const ROUNDOFF: f64 = 1.001 * f64::EPSILON / 2.0;
/// A factor is given up if a column's entries sum to more than this, so nothing overflows.
const LARGEST_COLUMN: f64 = 1e100;
/// Added to each margin. An underflow errs by under 10⁻³²³, and is multiplied by at most `LARGEST_COLUMN`.
const UNDERFLOW: f64 = 1e-200;
/// Within a supernode, this many columns are eliminated between two calls of BLAS.
const STRIP: usize = 8;
/// An update with fewer multiplications than this is quicker without BLAS.
const SMALL_UPDATE: usize = 400;
/// Below this many multiplications the blocks are too small for OpenBLAS's threads to pay.
const THREADED: f64 = 3e10;

/// A factorised symmetric matrix, whose entries may range from about 10⁻¹⁵⁰ to 10¹⁵⁰.
#[derive(Debug)]
pub(crate) struct Factor {
    symbolic: Arc<Symbolic>,
    blocks: Vec<f64>,
    signs: Vec<f64>,
    margins: Vec<f64>,
}

impl Factor {
    /// Factorises the matrix with these entries, by the caller's numbers for the rows and the pairs. It is `None` if a
    /// pivot is so near 0 that its column overflows. The caller sees to it that `Symbolic::factor_bytes` fit.
    pub(crate) fn new(
        symbolic: &Arc<Symbolic>,
        diagonal: impl Fn(usize) -> f64,
        off_diagonal: impl Fn(usize) -> f64,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let _serial = (symbolic.cost().multiplications < THREADED).then(SerialBlas::new);
        let (order, stored) = (symbolic.order(), symbolic.stored());
        let (mut blocks, mut signs, mut margins) = (vec![0.0; stored], vec![0.0; order], vec![0.0; order]);
        let (mut work, mut waiting) = (Workspace::new(order), Waiting::new(symbolic));
        let mut reported = 0;
        for (index, target) in symbolic.supernodes().enumerate() {
            if target.block.start >= reported {
                progress.step("factorising", target.block.start as u64, Some(stored as u64))?;
                reported = target.block.start + (1 << 18);
            }
            let (finished, rest) = blocks.split_at_mut(target.block.start);
            let block = &mut rest[..target.block.len()];
            work.load(symbolic, &target, block, &diagonal, &off_diagonal);
            while let Some((earlier, skipped)) = waiting.pop(index) {
                let source = symbolic.supernode(earlier);
                let rows = &source.rows[skipped..];
                let entries = Strided { entries: &finished[source.block][skipped..], stride: source.rows.len() };
                let used = work.update(&target, block, rows, entries, &signs[source.columns]);
                waiting.push(earlier, source.rows, skipped + used);
            }
            let columns = target.columns.clone();
            if !work.eliminate(&target, block, &mut signs[columns.clone()], &mut margins[columns]) {
                return Ok(None);
            }
            waiting.push(index, target.rows, target.columns.len());
        }
        Ok(Some(Self { symbolic: symbolic.clone(), blocks, signs, margins }))
    }

    /// The number of negative signs. K has at most this many negative eigenvalues, rounding included.
    pub(crate) fn negatives(&self) -> usize {
        self.signs.iter().filter(|&&sign| sign < 0.0).count()
    }

    /// By how much the margins lowered xᵀKx.
    pub(crate) fn margin_along(&self, x: &[f64]) -> f64 {
        self.symbolic.original.iter().zip(&self.margins).map(|(&row, margin)| margin * x[row as usize].powi(2)).sum()
    }

    /// Each column's sign, and its nonzero entries with the caller's numbers for their rows.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (f64, impl Iterator<Item = (u32, f64)> + Clone)> {
        self.symbolic.supernodes().flat_map(move |Supernode { columns, rows, block }| {
            self.blocks[block].chunks_exact(rows.len()).zip(columns).enumerate().map(move |(own, (values, column))| {
                let entries = rows[own..].iter().zip(&values[own..]).filter(|(_, value)| **value != 0.0);
                (self.signs[column], entries.map(|(&row, &value)| (self.symbolic.original[row as usize], value)))
            })
        })
    }

    /// Replaces b by the solution of (K − R)·x = b.
    pub(crate) fn solve(&self, b: &mut [f64]) {
        let symbolic = &*self.symbolic;
        let mut x: Vec<f64> = symbolic.original.iter().map(|&row| b[row as usize]).collect();
        let mut local = Vec::new();
        let gather = |local: &mut Vec<f64>, rows: &[u32], x: &[f64]| {
            local.clear();
            local.extend(rows.iter().map(|&row| x[row as usize]));
        };
        for Supernode { rows, block, .. } in symbolic.supernodes() {
            gather(&mut local, rows, &x);
            for (own, column) in self.blocks[block].chunks_exact(rows.len()).enumerate() {
                local[own] /= column[own];
                let solved = local[own];
                subtract_multiple(&mut local[own + 1..], solved, &column[own + 1..]);
            }
            rows.iter().zip(&local).for_each(|(&row, &value)| x[row as usize] = value);
        }
        x.iter_mut().zip(&self.signs).for_each(|(x, sign)| *x *= sign);
        for Supernode { columns, rows, block } in symbolic.supernodes().rev() {
            gather(&mut local, rows, &x);
            for (own, column) in self.blocks[block].chunks_exact(rows.len()).enumerate().rev() {
                local[own] = (local[own] - sum_over(&column[own + 1..], &local[own + 1..], |g, x| g * x)) / column[own];
                x[columns.start + own] = local[own];
            }
        }
        symbolic.original.iter().zip(x).for_each(|(&row, value)| b[row as usize] = value);
    }
}

/// For each supernode, a linked list of the finished ones that update it next.
struct Waiting {
    supernode_of: Vec<u32>,
    heads: Vec<u32>,
    /// For each supernode, the next one in its list, and how many of its own rows earlier updates have used.
    links: Vec<(u32, u32)>,
}

impl Waiting {
    fn new(symbolic: &Symbolic) -> Self {
        let count = symbolic.supernodes().len();
        let owners =
            symbolic.supernodes().zip(0..).flat_map(|(supernode, index)| supernode.columns.map(move |_| index));
        Self { supernode_of: owners.collect(), heads: vec![NONE; count], links: vec![(NONE, 0); count] }
    }

    fn push(&mut self, source: usize, rows: &[u32], skipped: usize) {
        if let Some(&row) = rows.get(skipped) {
            let head = &mut self.heads[self.supernode_of[row as usize] as usize];
            self.links[source] = (std::mem::replace(head, source as u32), skipped as u32);
        }
    }

    fn pop(&mut self, target: usize) -> Option<(usize, usize)> {
        let source = self.heads[target] as usize;
        let &(next, skipped) = self.links.get(source)?;
        self.heads[target] = next;
        Some((source, skipped as usize))
    }
}

#[derive(Default)]
struct Workspace {
    /// The place of each row in the supernode at hand.
    places: Vec<u32>,
    /// For each row, the t and the h of the module's error bound, so far.
    terms: Vec<u32>,
    moduli: Vec<f64>,
    /// What the supernode at hand adds to h.
    added: Vec<f64>,
    /// The places of an update's rows, its signed right factor, and its product.
    targets: Vec<u32>,
    signed: Vec<f64>,
    product: Vec<f64>,
}

impl Workspace {
    fn new(order: usize) -> Self {
        let signed = Vec::with_capacity(WIDEST * WIDEST);
        Self { places: vec![0; order], terms: vec![0; order], moduli: vec![0.0; order], signed, ..Self::default() }
    }

    /// Puts the matrix's entries into an empty block.
    fn load(
        &mut self,
        symbolic: &Symbolic,
        target: &Supernode,
        block: &mut [f64],
        diagonal: impl Fn(usize) -> f64,
        off_diagonal: impl Fn(usize) -> f64,
    ) {
        target.rows.iter().zip(0..).for_each(|(&row, place)| self.places[row as usize] = place);
        for (own, (values, column)) in block.chunks_exact_mut(target.rows.len()).zip(target.columns.clone()).enumerate()
        {
            values[own] = diagonal(symbolic.original[column] as usize);
            self.moduli[column] += values[own].abs();
            for &(row, pair) in symbolic.lower.get(column) {
                let value = off_diagonal(pair as usize);
                values[self.places[row as usize] as usize] = value;
                self.moduli[column] += value.abs();
                self.moduli[row as usize] += value.abs();
            }
        }
    }

    /// Subtracts s·ggᵀ for the columns of an earlier supernode. Returns how many of its `rows` are columns of the
    /// target; those come first.
    fn update(&mut self, target: &Supernode, block: &mut [f64], rows: &[u32], source: Strided, signs: &[f64]) -> usize {
        let inside = rows.iter().take_while(|&&row| (row as usize) < target.columns.end).count();
        let (height, count) = (target.rows.len(), rows.len());
        self.targets.clear();
        self.targets.extend(rows.iter().map(|&row| self.places[row as usize]));
        let small = signs.len() == 1 || signs.len() * inside * count < SMALL_UPDATE;
        if !small {
            sign_rows(&mut self.signed, source, inside, signs);
            if self.product.len() < count * inside {
                self.product.resize(count * inside, 0.0);
            }
            let signed = Strided { entries: &self.signed, stride: inside };
            add_outer_products([count, inside, signs.len()], source, signed, false, &mut self.product, count);
        }
        for own in 0..inside {
            let column = &mut block[self.targets[own] as usize * height..][..height];
            let mut scatter = |multiple: f64, values: &[f64]| {
                for (&place, value) in self.targets[own..].iter().zip(&values[own..]) {
                    column[place as usize] += multiple * value;
                }
            };
            if small {
                source.entries.chunks(source.stride).zip(signs).for_each(|(g, sign)| scatter(-sign * g[own], g));
            } else {
                scatter(1.0, &self.product[own * count..]);
            }
        }
        inside
    }

    /// Turns a block that has had all its updates into columns of the factor. It is false if one overflows.
    fn eliminate(&mut self, target: &Supernode, block: &mut [f64], signs: &mut [f64], margins: &mut [f64]) -> bool {
        let (height, width) = (target.rows.len(), signs.len());
        self.added.clear();
        self.added.resize(height, 0.0);
        for own in 0..width {
            let (finished, rest) = block.split_at_mut(own * height);
            let strip_start = own - own % STRIP;
            if own == strip_start && own > 0 {
                let (source, strip) = (Strided { entries: &finished[own..], stride: height }, STRIP.min(width - own));
                sign_rows(&mut self.signed, source, strip, &signs[..own]);
                let signed = Strided { entries: &self.signed, stride: strip };
                add_outer_products([height - own, strip, own], source, signed, true, &mut rest[own..], height);
            }
            let column = &mut rest[own..height];
            for earlier in strip_start..own {
                let g = &finished[earlier * height..][own..height];
                subtract_multiple(column, signs[earlier] * g[0], g);
            }

            let row = target.columns.start + own;
            let terms = f64::from(self.terms[row]) + own as f64;
            margins[own] = (terms + 4.0) * ROUNDOFF * (self.moduli[row] + self.added[own]) + UNDERFLOW;
            let pivot = column[0] - margins[own];
            let root = pivot.abs().sqrt();
            signs[own] = pivot.signum();
            let divisor = root.copysign(pivot);
            column[0] = root;
            column[1..].iter_mut().for_each(|entry| *entry /= divisor);

            let norm = sum_over(column, column, |g, _| g.abs());
            if !(root > 0.0 && norm <= LARGEST_COLUMN) {
                return false;
            }
            self.added[own..].iter_mut().zip(&*column).for_each(|(sum, g)| *sum += g.abs() * norm);
        }
        for (&row, added) in target.rows.iter().zip(&self.added).skip(width) {
            self.moduli[row as usize] += added;
            self.terms[row as usize] += width as u32;
        }
        true
    }
}

/// Copies the first `count` rows of `source`, each column times minus its sign. That is exact.
fn sign_rows(signed: &mut Vec<f64>, source: Strided, count: usize, signs: &[f64]) {
    signed.clear();
    for (column, sign) in source.entries.chunks(source.stride).zip(signs) {
        signed.extend(column[..count].iter().map(|entry| -sign * entry));
    }
}

#[inline(always)]
fn subtract_multiple(y: &mut [f64], multiple: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y -= multiple * x);
}

/// Σ term(aᵢ, bᵢ), in four partial sums so that the additions overlap.
#[inline(always)]
fn sum_over(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = [0, 1, 2, 3].map(|lane| sums[lane] + term(a[lane], b[lane]));
    }
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, (&a, &b)| sum + term(a, b))
}
