//! The part of an iteration x ← T·x that its read-out C·x can show.

use super::Dense;
use super::native::{product, symmetric_eigen, transposed_product};
use super::vector::{add_scaled, dot, largest, scale};
use crate::support::error::Result;

/// A direction below this share of its block is rounding. A Gram matrix resolves about 10⁻⁸.
const NEGLIGIBLE: f64 = 2e-7;

/// T on the span of Cᵀ, TᵀCᵀ, …, which has exactly the eigenvalues that are seen. `seen` is Cᵀ.
pub(crate) fn observable_part(step: &Dense, mut seen: Dense) -> Result<Dense> {
    let mut basis = Dense::zeros(step.rows(), 0);
    while basis.columns() < step.rows() {
        // The second pass mends the orthogonality that a short direction has lost in the first.
        let new = new_directions(&basis, new_directions(&basis, seen)?)?;
        if new.columns() == 0 {
            break;
        }
        (0..new.columns()).for_each(|column| basis.push_column(new.column(column)));
        seen = transposed_product(step, &new);
    }
    Ok(transposed_product(&basis, &product(step, &basis)))
}

/// An orthonormal basis of what `block` adds to the orthonormal `basis`.
fn new_directions(basis: &Dense, mut block: Dense) -> Result<Dense> {
    if block.columns() == 0 {
        return Ok(block);
    }
    let longest = largest((0..block.columns()).map(|column| dot(block.column(column), block.column(column))));
    let known = product(basis, &transposed_product(basis, &block));
    add_scaled(block.entries_mut(), -1.0, known.entries());
    let (squares, mut axes) = symmetric_eigen(transposed_product(&block, &block))?;
    let least = NEGLIGIBLE.powi(2) * longest.max(squares[squares.len() - 1]);
    let kept = Vec::from_iter((0..squares.len()).filter(|&axis| squares[axis] > least));
    kept.iter().for_each(|&axis| scale(axes.column_mut(axis), squares[axis].sqrt().recip()));
    Ok(product(&block, &Dense::from_columns(axes.rows(), kept.iter().map(|&axis| axes.column(axis)))))
}
