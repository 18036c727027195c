//! The solution of the regularised problem, found apart from the algorithms that are measured against it.

use crate::graph::Graph;
use crate::linalg::conjugate_gradients::conjugate_gradients;
use crate::linalg::laplacian::add_laplacian_product;
use crate::linalg::vector::sum_by;
use crate::support::error::{Error, Result};

/// Solves (L + εI)z = εc by conjugate gradients, scaled by the diagonal, to the limit of rounding.
pub(super) fn regularised_solution(graph: &Graph, epsilon: f64, values: &[f64]) -> Result<Vec<f64>> {
    let n = values.len();
    // z has the mean of c. Taking that out first leaves only modes that are well conditioned as ε vanishes.
    let mut z = vec![mean(values); n];
    let residual = values.iter().zip(&z).map(|(c, z)| epsilon * (c - z)).collect();
    let multiply = |x: &[f64], image: &mut [f64]| {
        image.iter_mut().zip(x).for_each(|(image, x)| *image = epsilon * x);
        add_laplacian_product(graph.edge_pairs().iter().zip(graph.edge_weights()), x, image);
    };
    let precondition = |residual: &mut [f64], scaled: &mut [f64]| {
        centre(residual);
        scaled.iter_mut().zip(&*residual).zip(graph.degrees()).for_each(|((s, r), d)| *s = r / (d + epsilon));
        centre(scaled);
    };
    // Exact arithmetic would need n steps.
    let cap = 20 * n + 1000;
    if conjugate_gradients(multiply, precondition, &mut z, residual, f64::EPSILON.powi(2), cap) {
        return Ok(z);
    }
    Err(Error::not_converged("the solution of the regularised problem", format!("it took more than {cap} steps")))
}

pub(super) fn mean(values: &[f64]) -> f64 {
    sum_by(values.len(), |i| values[i]) / values.len() as f64
}

pub(super) fn centre(values: &mut [f64]) {
    let mean = mean(values);
    values.iter_mut().for_each(|value| *value -= mean);
}
