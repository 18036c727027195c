//! The preconditioned conjugate-gradient method for A·x = b, with A symmetric and positive semidefinite.

use super::vector::{add_scaled, dot};

/// Improves `x`, whose `residual` is r = b − A·x, until rᵀTr has fallen by the factor `reduction`, where T ≈ A⁻¹ is the
/// preconditioner. Returns whether that happened within `most_steps`.
///
/// `multiply(p, y)` sets y = A·p, and `precondition(r, z)` sets z = T·r. The latter may also project r on the subspace
/// that is being searched, which rounding would otherwise make it leave.
pub(crate) fn conjugate_gradients(
    multiply: impl Fn(&[f64], &mut [f64]),
    mut precondition: impl FnMut(&mut [f64], &mut [f64]),
    x: &mut [f64],
    mut residual: Vec<f64>,
    reduction: f64,
    most_steps: usize,
) -> bool {
    let [mut direction, mut correction, mut image] = std::array::from_fn(|_| vec![0.0; x.len()]);
    let (mut first, mut previous) = (None, 1.0);
    for _ in 0..most_steps {
        precondition(&mut residual, &mut correction);
        let energy = dot(&residual, &correction);
        if energy <= reduction * *first.get_or_insert(energy) {
            return true;
        }
        direction.iter_mut().zip(&correction).for_each(|(entry, new)| *entry = new + energy / previous * *entry);
        multiply(&direction, &mut image);
        let step = energy / dot(&direction, &image);
        add_scaled(x, step, &direction);
        add_scaled(&mut residual, -step, &image);
        previous = energy;
    }
    false
}
