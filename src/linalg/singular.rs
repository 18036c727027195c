//! The 2-norm of a map that is known by its products, by Lanczos iteration on EᵀE.

use super::native::tridiagonal_eigenpair;
use super::vector::{add_scaled, dot, norm, scale};
use crate::support::error::Result;

/// The cap on Lanczos steps.
const MOST_STEPS: usize = 60;
/// The best relative accuracy that is asked of a norm.
pub(crate) const FINEST: f64 = 1e-9;

/// ‖E‖ and a unit vector that attains it.
pub(crate) struct Stretched {
    /// A lower bound on the norm, and an estimate of it from above.
    pub norm: [f64; 2],
    pub vector: Vec<f64>,
    pub steps: usize,
}

/// Iterates from `next` until the two ends of the norm are `close_enough`. `None` if the products overflow.
pub(crate) fn most_stretched(
    mut next: Vec<f64>,
    forward: impl Fn(Vec<f64>) -> Result<Vec<f64>>,
    backward: impl Fn(Vec<f64>) -> Result<Vec<f64>>,
    close_enough: impl Fn([f64; 2]) -> bool,
) -> Result<Option<Stretched>> {
    let (size, mut basis) = (next.len(), Vec::<Vec<f64>>::new());
    // The tridiagonal matrix, in multiples of the square of `unit` so that a tiny norm does not underflow.
    let (mut diagonal, mut below, mut unit) = (Vec::new(), Vec::new(), None);
    loop {
        let length = norm(&next);
        scale(&mut next, length.recip());
        let mut image = forward(next.clone())?;
        let unit = *unit.get_or_insert_with(|| image.iter().fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs())));
        scale(&mut image, unit.recip());
        diagonal.push(dot(&image, &image));
        basis.push(std::mem::replace(&mut next, backward(image)?));
        scale(&mut next, unit.recip());
        for known in basis.iter().chain(&basis) {
            let overlap = dot(known, &next);
            add_scaled(&mut next, -overlap, known);
        }
        below.push(norm(&next));
        let (steps, last) = (basis.len(), basis.len() - 1);
        if !below[last].is_finite() {
            return Ok(None);
        }
        let (value, shares) = tridiagonal_eigenpair(diagonal.clone(), below[..last].to_vec(), last)?;
        let residual = below[last] * shares[last].abs();
        let norm = [value, value + residual].map(|square| unit * square.sqrt());
        // A first step or two may show a small residual only because the start holds little of the worst vector.
        if residual <= FINEST * value || (steps > 3 && close_enough(norm)) || steps == MOST_STEPS.min(size) {
            let mut vector = vec![0.0; size];
            basis.iter().zip(shares).for_each(|(known, share)| add_scaled(&mut vector, share, known));
            return Ok(Some(Stretched { norm, vector, steps }));
        }
    }
}
