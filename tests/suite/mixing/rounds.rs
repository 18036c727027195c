//! Counts of rounds, against the norms of the dense products.

use eigenlift::{Graph, Solver};

use super::{Matrix, circulant, dense, karate, lazy_walk, measure_with, metropolis, on_links, sparse};

/// Whether ‖E‖₂ ≤ `bound`: whether bound²·I − EᵀE has only positive pivots.
fn is_within(columns: &[Vec<f64>], bound: f64) -> bool {
    let size = columns.len();
    let dot =
        |i: usize, j: usize| columns[i].iter().zip(&columns[j]).map(|(a, b)| a * b).sum::<f64>() / (bound * bound);
    let mut rows = Vec::from_iter((0..size).map(|i| Vec::from_iter((0..size).map(|j| f64::from(i == j) - dot(i, j)))));
    (0..size).all(|pivot| {
        let top = rows[pivot].clone();
        for row in &mut rows[pivot + 1..] {
            let factor = row[pivot] / top[pivot];
            row.iter_mut().zip(&top).for_each(|(entry, above)| *entry -= factor * above);
        }
        top[pivot] > 0.0
    })
}

fn first_round_within(matrices: &[Matrix], weights: &[f64], tolerance: f64) -> u64 {
    let size = weights.len();
    let mut columns =
        Vec::from_iter((0..size).map(|j| Vec::from_iter((0..size).map(|i| f64::from(i == j) - weights[j]))));
    let is_done = |matrix: &Matrix| {
        for x in &mut columns {
            *x = matrix.outer_iterator().map(|row| row.iter().map(|(column, entry)| entry * x[column]).sum()).collect();
        }
        is_within(&columns, tolerance)
    };
    1 + matrices.iter().cycle().position(is_done).unwrap() as u64
}

#[test]
fn rounds_are_the_first_at_which_the_norm_is_within_the_tolerance() {
    let graph = karate();
    let followers = (1..30).flat_map(|row| [(row, row, 0.5), (row, row - 1, 0.5)]).chain([(0, 0, 1.0)]);
    let pairs =
        |edge: (usize, usize)| on_links(&graph, |i, j| if [(i, j), (j, i)].contains(&edge) { 0.5 } else { 0.0 });
    let cases = [
        vec![metropolis(&graph)],
        vec![lazy_walk(&graph)],
        vec![circulant(16, &[0, 1])],
        vec![sparse(30, followers)],
        vec![lazy_walk(&Graph::family("path:24", 0).unwrap())],
        // Its norm rises and falls from round to round.
        vec![dense(&[[1.0, 0.0, 0.0], [-29.0, 0.0, 30.0], [1.025, -0.025, 0.0]])],
        vec![lazy_walk(&graph), metropolis(&graph), circulant(34, &[0, 1])],
        graph.edges().map(pairs).collect(),
        // A de Bruijn graph reaches the mean in five rounds, although rounding hides its rate.
        vec![sparse(32, (0..64).map(|arc| (arc / 2, arc % 32, 0.5)))],
    ];
    for (case, matrices) in cases.iter().enumerate() {
        for tolerance in [0.3, 1e-3, 1e-7] {
            let found = measure_with(matrices, Solver::Auto, None, Some(tolerance));
            let expected = first_round_within(matrices, &found.consensus.weights.unwrap(), tolerance);
            assert_eq!((found.rounds, found.rounds_exact), (Some(expected), Some(true)), "case {case} to {tolerance}");
        }
    }
}

#[test]
fn a_count_too_long_to_run_is_a_bound() {
    let (forth, back) = (0.5f64.powi(30), 0.5f64.powi(32));
    let found = measure_with(&[dense(&[[1.0 - forth, forth], [back, 1.0 - back]])], Solver::Auto, None, Some(1e-6));
    // With the weights 0.2 and 0.8, I − 1πᵀ has the norm √1.36.
    let expected = (1e-6 / 1.36f64.sqrt()).ln() / (-forth - back).ln_1p();
    assert!(found.converged && (1.0..1.02).contains(&(found.rounds.unwrap() as f64 / expected)), "{:?}", found.rounds);
    assert_eq!(found.rounds_exact, Some(false));
}
