//! The `arnoldi` solver: ARPACK on the sparse operator, with no knowledge of its structure.
//!
//! One run misses copies of a repeated eigenvalue. So the subspace found is projected out and the
//! solve repeated, until it turns up nothing as large as the values wanted.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::dense::from_eigenpairs;
use super::search::{Copies, FOLLOW_UP, Search, basis_size};
use super::{Eigensolution, Quality, Solver};
use crate::linalg::native::{dominant_subspace, general_eigen, product, transposed_product};
use crate::linalg::power::Power;
use crate::linalg::vector::{add_scaled, largest, norm, scale};
use crate::linalg::{Dense, Operator};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::message::{OptionName, message};
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

const TOLERANCE: f64 = 1e-13;
/// The most vectors beyond those asked for. The multiplicity of 1 − γ can be in the millions.
const MAX_EXTRA_VECTORS: usize = 120;
/// The least and the most restarts that one run of ARPACK is allowed.
const RESTARTS: (usize, usize) = (10, 2000);

/// At least the eigenvalues wanted, of an operator whose norm is at most `norm_bound`.
pub(super) fn measure(operator: &dyn Operator, norm_bound: f64, search: Search) -> Result<Eigensolution> {
    let Search { wanted: copies, work, power, seed, progress, .. } = search;
    let (size, count) = (operator.dimension(), copies.count());
    let columns = (2 * basis_size(count) + 3 * (count + MAX_EXTRA_VECTORS)).min(3 * size);
    require_memory(
        8.0 * size as f64 * columns as f64,
        OptionName::Solver.to(Solver::Arnoldi),
        message!["use ", OptionName::Solver.to(Solver::Extremal), " or a smaller ", OptionName::Count],
    )?;
    let mut deflated =
        Deflated { operator, power, basis: Dense::zeros(size, 0), products: AtomicUsize::new(0), progress };
    // Most of the cost of a product is in orthogonalising it, and in its share of a restart's dense eigenproblem.
    let product_budget =
        (work / ((basis_size(count) * (size + 10 * basis_size(count))) as f64 + power.cost / 2.0)) as usize;
    let (mut random, mut best): (_, Option<Eigensolution>) = (seeded(seed), None);
    loop {
        let wanted = if best.is_some() { FOLLOW_UP } else { count };
        let products_left = product_budget.saturating_sub(deflated.products.load(Ordering::Relaxed));
        let restarts = (products_left / basis_size(wanted)).clamp(RESTARTS.0, RESTARTS.1);
        let start = random_vector(&mut random, size);
        let subspace = dominant_subspace(&deflated, wanted, basis_size(wanted), start, TOLERANCE, restarts)?;
        progress.check()?;
        let converged = subspace.columns() >= wanted;
        if let Some(best) = best.take_if(|_| !converged) {
            return Ok(best);
        }
        let before = deflated.basis.columns();
        deflated.extend(&subspace);
        let mut current = rayleigh_ritz(operator, &deflated.basis, norm_bound)?;
        if !converged {
            let reached =
                format!("only {} of {wanted} eigenvalues reached a residual of {TOLERANCE:.0e}", subspace.columns());
            current.quality =
                Quality::Untrusted(format!("ARPACK stopped within its cap of {restarts} restarts: {reached}"));
            return Ok(current);
        }
        current.copies_whole = best.is_some_and(|best| nothing_new(&best, &current, count));
        let columns = deflated.basis.columns();
        let is_enough = current.copies_whole || matches!(copies, Copies::Ignored(_));
        if is_enough || columns == before || columns >= count + MAX_EXTRA_VECTORS || products_left == 0 {
            return Ok(current);
        }
        best = Some(current);
    }
}

/// Whether the last solve added no value as large as the first `count`.
fn nothing_new(before: &Eigensolution, after: &Eigensolution, count: usize) -> bool {
    let Some(last) = before.leading(count).last() else { return false };
    let threshold = last.value.norm() - 2.0 * largest(last.members.iter().map(|&member| before.values[member].spread));
    let above =
        |measured: &Eigensolution| measured.values.iter().filter(|found| found.value.norm() >= threshold).count();
    above(after) == above(before)
}

/// The eigenvalues of the operator restricted to the orthonormal `basis`.
fn rayleigh_ritz(operator: &dyn Operator, basis: &Dense, norm_bound: f64) -> Result<Eigensolution> {
    let mut measured = if basis.columns() == 0 {
        Eigensolution::new(Vec::new(), Solver::Arnoldi, basis.rows(), 0.0)
    } else {
        let mut images = Dense::zeros(basis.rows(), basis.columns());
        (0..basis.columns()).for_each(|column| operator.apply(basis.column(column), images.column_mut(column)));
        let restricted = transposed_product(basis, &images);
        add_scaled(images.entries_mut(), -1.0, product(basis, &restricted).entries());
        let mut eigen = general_eigen(restricted)?;
        eigen.vectors = product(basis, &eigen.vectors);
        from_eigenpairs(operator, eigen, Solver::Arnoldi, norm_bound, norm(images.entries()))
    };
    measured.copies_whole = false;
    Ok(measured)
}

/// A power of the operator, with the span of `basis` projected out on both sides.
struct Deflated<'a> {
    operator: &'a dyn Operator,
    power: Power,
    basis: Dense,
    products: AtomicUsize,
    progress: &'a Progress,
}

impl Deflated<'_> {
    /// Runs under ARPACK's lock, so it must stay off the thread pool.
    fn project_out(&self, x: &mut [f64]) {
        for known in self.basis.entries().chunks(x.len()) {
            let overlap: f64 = known.iter().zip(&*x).map(|(a, b)| a * b).sum();
            add_scaled(x, -overlap, known);
        }
    }

    fn extend(&mut self, subspace: &Dense) {
        for column in 0..subspace.columns() {
            let mut vector = subspace.column(column).to_vec();
            self.project_out(&mut vector);
            self.project_out(&mut vector);
            // Deflation gives the known vectors the eigenvalue 0, so ARPACK may return them again. The projection has
            // reduced such a vector to rounding errors, and it is dropped.
            let length = norm(&vector);
            if length > TOLERANCE.sqrt() {
                scale(&mut vector, 1.0 / length);
                self.basis.push_column(&vector);
            }
        }
    }
}

impl Operator for Deflated<'_> {
    fn dimension(&self) -> usize {
        self.operator.dimension()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        if self.progress.step("Arnoldi products", self.products.fetch_add(1, Ordering::Relaxed) as u64, None).is_err() {
            // A product that is not finite ends ARPACK's run, and the caller then sees the cancellation.
            return y.fill(f64::NAN);
        }
        let mut x = x.to_vec();
        self.project_out(&mut x);
        self.power.apply(self.operator, &mut x, y);
        self.project_out(y);
    }
}
