//! The solution of the regularised problem, found apart from the algorithms that are measured against it.

use crate::graph::Graph;
use crate::linalg::vector::{add_scaled, dot, sum_by};
use crate::support::error::{Error, Result};

/// Solves (L + εI)z = εc by conjugate gradients, scaled by the diagonal, to the limit of rounding.
pub(super) fn regularised_solution(graph: &Graph, epsilon: f64, values: &[f64]) -> Result<Vec<f64>> {
    let n = values.len();
    // z has the mean of c. Taking that out first leaves only modes that are well conditioned as ε vanishes.
    let mut z = vec![mean(values); n];
    let mut residual: Vec<f64> = values.iter().zip(&z).map(|(c, z)| epsilon * (c - z)).collect();
    let (mut direction, mut scaled, mut image) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
    let (mut first, mut previous) = (None, 1.0);
    // Exact arithmetic would need n steps.
    let cap = 20 * n + 1000;
    for _ in 0..cap {
        centre(&mut residual);
        scaled.iter_mut().zip(&residual).zip(graph.degrees()).for_each(|((s, r), d)| *s = r / (d + epsilon));
        centre(&mut scaled);
        let energy = dot(&residual, &scaled);
        if energy <= f64::EPSILON.powi(2) * *first.get_or_insert(energy) {
            return Ok(z);
        }
        direction.iter_mut().zip(&scaled).for_each(|(p, s)| *p = s + energy / previous * *p);
        image.iter_mut().zip(&direction).for_each(|(image, p)| *image = epsilon * p);
        for (edge, (i, j)) in graph.edges().enumerate() {
            let flow = graph.weight(edge) * (direction[i] - direction[j]);
            image[i] += flow;
            image[j] -= flow;
        }
        let step = energy / dot(&direction, &image);
        add_scaled(&mut z, step, &direction);
        add_scaled(&mut residual, -step, &image);
        previous = energy;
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
