//! A first guess at sensors' positions from their measured distances. From an arbitrary start the problem mostly
//! ends folded over itself, in a poor local minimum. This is pivot MDS (Brandes and Pich, 2006) on shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_complex::Complex64;

use super::optimum::{centre, mean};
use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::native::{product, symmetric_eigen, transposed_product};
use crate::linalg::vector::{dot, largest, scale};
use crate::support::error::Result;
use crate::support::random::{random_vector, seeded};

const MOST_PIVOTS: usize = 40;
/// Nodes with the same distances to all pivots land on one spot, which is a saddle of f. They are moved apart
/// by up to this share of the mean distance.
const JITTER: f64 = 0.02;

/// Positions about the origin.
pub(super) fn from_distances(graph: &Graph, distances: &[f64], seed: u64) -> Result<Vec<Complex64>> {
    let (n, unit) = (graph.node_count(), mean(distances));
    if unit == 0.0 {
        return Ok(vec![Complex64::ZERO; n]);
    }
    let distances: Vec<f64> = distances.iter().map(|distance| distance / unit).collect();
    let inner_products = centred_squares(graph, &distances);
    let (values, vectors) = symmetric_eigen(transposed_product(&inner_products, &inner_products))?;
    let mut axes = product(&inner_products, &vectors);
    let (first, second) = (values.len() - 1, values.len() - 2);
    // Each axis should be as long as the root of its singular value.
    scale(axes.column_mut(second), (values[first] / values[second].max(f64::EPSILON * values[first])).powf(0.25));
    let places: Vec<_> = (0..n).map(|node| Complex64::new(axes[(node, first)], axes[(node, second)])).collect();
    let lengths: Vec<f64> = graph.edges().map(|(i, j)| (places[i] - places[j]).norm()).collect();
    let (stretch, jitter) =
        (dot(&lengths, &distances) / dot(&lengths, &lengths), random_vector(&mut seeded(seed), 2 * n));
    let moved = |(place, &[x, y]): (Complex64, &[f64; 2])| (place * stretch + Complex64::new(x, y) * JITTER) * unit;
    Ok(places.into_iter().zip(jitter.as_chunks().0).map(moved).collect())
}

/// Squared path lengths to pivots that lie far apart, one column for each, centred by columns and by rows.
fn centred_squares(graph: &Graph, distances: &[f64]) -> Dense {
    let (n, pivots) = (graph.node_count(), MOST_PIVOTS.min(graph.node_count()));
    let (mut squares, mut nearest) = (Dense::zeros(n, 0), vec![f64::INFINITY; n]);
    for _ in 0..pivots {
        let farthest = largest(nearest.iter().copied());
        let mut column = path_lengths(graph, distances, nearest.iter().position(|&gap| gap == farthest).unwrap_or(0));
        for (length, nearest) in column.iter_mut().zip(&mut nearest) {
            (*nearest, *length) = (nearest.min(*length), length.powi(2));
        }
        centre(&mut column);
        squares.push_column(&column);
    }
    for node in 0..n {
        let row_mean = (0..pivots).map(|pivot| squares[(node, pivot)]).sum::<f64>() / pivots as f64;
        (0..pivots).for_each(|pivot| squares[(node, pivot)] -= row_mean);
    }
    squares
}

/// Dijkstra's method. Floats that are not negative sort as their bits do.
fn path_lengths(graph: &Graph, distances: &[f64], source: usize) -> Vec<f64> {
    let mut lengths = vec![f64::INFINITY; graph.node_count()];
    let mut frontier = BinaryHeap::from([Reverse((0f64.to_bits(), source))]);
    while let Some(Reverse((bits, node))) = frontier.pop() {
        if lengths[node].is_infinite() {
            lengths[node] = f64::from_bits(bits);
            let onward = graph.incident(node).filter(|&(next, _)| lengths[next].is_infinite());
            frontier.extend(onward.map(|(next, edge)| Reverse(((lengths[node] + distances[edge]).to_bits(), next))));
        }
    }
    lengths
}
