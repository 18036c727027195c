//! Minimisation within a box by projected L-BFGS, with a diagonal preconditioner that the objective supplies.

use std::collections::VecDeque;

use super::vector::{add_scaled, dot};
use crate::support::error::Result;

/// The pairs of steps and gradient changes that are remembered.
const MEMORY: usize = 8;
/// Armijo's condition: a step must achieve this share of the decrease that the gradient predicts.
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A line search shortens its step by this factor, up to `MOST_BACKTRACKS` times.
const BACKTRACK: f64 = 0.3;
const MOST_BACKTRACKS: usize = 5;

/// The objective at one point.
pub(crate) struct Evaluation {
    pub value: f64,
    pub gradient: Vec<f64>,
    /// A positive estimate of the Hessian's diagonal, up to a common factor.
    pub curvature: Vec<f64>,
}

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub evaluations: usize,
    /// Three steps in a row that each gain less than this end the search.
    pub least_gain: f64,
}

/// Moves `x` towards a local minimum with every coordinate in [`low`, `high`].
pub(crate) fn minimise_in_box(
    x: &mut Vec<f64>,
    (low, high): (f64, f64),
    limits: Limits,
    mut objective: impl FnMut(&[f64]) -> Result<Evaluation>,
) -> Result<()> {
    let (mut here, mut evaluations, mut small_gains) = (objective(x)?, 1, 0);
    let mut history = VecDeque::<[Vec<f64>; 2]>::new();
    while evaluations < limits.evaluations && small_gains < 3 {
        let is_held = |x: f64, slope: f64| (x <= low && slope > 0.0) || (x >= high && slope < 0.0);
        let free: Vec<usize> = (0..x.len()).filter(|&i| !is_held(x[i], here.gradient[i])).collect();
        let direction = newton_direction(&here, &history, &free);
        let mut accepted = None;
        for length in std::iter::successors(Some(1.0), |length| Some(length * BACKTRACK)).take(MOST_BACKTRACKS) {
            let mut trial = x.clone();
            free.iter().zip(&direction).for_each(|(&i, step)| trial[i] = (x[i] - length * step).clamp(low, high));
            let predicted = dot(&here.gradient, &difference(&trial, x));
            if predicted < 0.0 && evaluations < limits.evaluations {
                let there = objective(&trial)?;
                evaluations += 1;
                if there.value <= here.value + SUFFICIENT_DECREASE * predicted {
                    accepted = Some((trial, there));
                    break;
                }
            }
        }
        let Some((trial, there)) = accepted else {
            if history.is_empty() {
                break;
            }
            history.clear();
            continue;
        };
        small_gains = if here.value - there.value < limits.least_gain { small_gains + 1 } else { 0 };
        history.truncate(MEMORY - 1);
        history.push_front([difference(&trial, x), difference(&there.gradient, &here.gradient)]);
        (*x, here) = (trial, there);
    }
    Ok(())
}

fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// The two-loop recursion on the free coordinates: the inverse Hessian times the gradient. `history` is newest first.
fn newton_direction(here: &Evaluation, history: &VecDeque<[Vec<f64>; 2]>, free: &[usize]) -> Vec<f64> {
    let restricted = |all: &[f64]| free.iter().map(|&i| all[i]).collect::<Vec<_>>();
    let with_product = |[step, change]: [Vec<f64>; 2]| (dot(&step, &change), step, change);
    let pairs = history.iter().map(|pair| with_product(pair.each_ref().map(|all| restricted(all))));
    let pairs: Vec<_> = pairs.filter(|(product, ..)| *product > 0.0).collect();
    let (mut direction, curvature) = (restricted(&here.gradient), restricted(&here.curvature));
    let mut factors = Vec::new();
    for (product, step, change) in &pairs {
        factors.push(dot(step, &direction) / product);
        add_scaled(&mut direction, -factors[factors.len() - 1], change);
    }
    let scale = pairs.first().map_or(1.0, |(product, _, change)| {
        product / change.iter().zip(&curvature).map(|(change, curvature)| change * change / curvature).sum::<f64>()
    });
    direction.iter_mut().zip(&curvature).for_each(|(entry, curvature)| *entry *= scale / curvature);
    for ((product, step, change), factor) in pairs.iter().zip(factors).rev() {
        let correction = factor - dot(change, &direction) / product;
        add_scaled(&mut direction, correction, step);
    }
    direction
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rosenbrocks_minimum_is_found_inside_the_box_and_on_its_edge() {
        let rosenbrock = |point: &[f64]| {
            let (x, valley) = (point[0], point[1] - point[0] * point[0]);
            let gradient = vec![2.0 * (x - 1.0) - 40.0 * x * valley, 20.0 * valley];
            Ok(Evaluation { value: (1.0 - x).powi(2) + 10.0 * valley * valley, gradient, curvature: vec![50.0; 2] })
        };
        for (high, expected) in [(2.0, [1.0, 1.0]), (0.5, [0.5, 0.25])] {
            let mut x = vec![-1.2, 0.4];
            minimise_in_box(&mut x, (-2.0, high), Limits { evaluations: 300, least_gain: 1e-16 }, rosenbrock).unwrap();
            assert!(x.iter().zip(expected).all(|(x, expected)| (x - expected).abs() < 1e-6), "{x:?}");
        }
    }
}
