//! Where an iteration leads, against a plain run of it.

use eigenlift::{Graph, Limit, MatrixSpectrum, Solver};

use super::{
    Matrix, assert_rate, circulant, dense, karate, lazy_walk, measure, measure_with, metropolis, on_links, sparse,
};
use crate::support::assert_close;

fn rounded(matrix: &Matrix, decimals: usize) -> Matrix {
    matrix.map(|entry| format!("{entry:.decimals$}").parse().unwrap())
}

#[track_caller]
fn assert_none(found: &MatrixSpectrum, converges: bool, cause: &str) {
    let consensus = &found.consensus;
    assert_eq!((consensus.limit, found.converges, found.converged), (Some(Limit::None), Some(converges), true));
    assert!(
        consensus.weights.is_none() && found.rounds.is_none() && consensus.reason.contains(cause),
        "{}",
        consensus.reason
    );
}

#[test]
fn the_nodes_reach_the_mean_that_is_reported() {
    let graph = karate();
    let one_way = on_links(&graph, |i, j| if i < j { 0.5 } else { 0.1 + 0.01 * j as f64 } / graph.degrees()[i]);
    let cases = [
        (vec![metropolis(&graph)], Limit::Mean),
        (vec![lazy_walk(&graph)], Limit::WeightedMean),
        (vec![one_way.clone()], Limit::WeightedMean),
        (vec![one_way, metropolis(&graph)], Limit::WeightedMean),
        (vec![circulant(9, &[0, 1]), circulant(9, &[3])], Limit::Mean),
        (vec![dense(&[[0.5, 0.5, 0.0], [0.0, 1.0, 0.0], [0.3, 0.3, 0.4]])], Limit::WeightedMean),
        (vec![dense(&[[1.2, -0.2], [0.7, 0.3]])], Limit::WeightedMean),
        (vec![dense(&[[1.0]])], Limit::Mean),
    ];
    for (matrices, limit) in cases {
        let found = measure(&matrices);
        assert_eq!((found.consensus.limit, found.converges, found.converged), (Some(limit), Some(true), true));
        let values = Vec::from_iter((0..found.dimension).map(|node| (node as f64).sin()));
        let reached = matrices.iter().cycle().take(6000).fold(values.clone(), |x, matrix| {
            matrix.outer_iterator().map(|row| row.iter().map(|(column, entry)| entry * x[column]).sum()).collect()
        });
        let agreed: f64 =
            found.consensus.weights.unwrap().iter().zip(&values).map(|(weight, value)| weight * value).sum();
        reached.iter().for_each(|&value| assert_close(value, agreed, 1e-11));
    }
}

#[test]
fn no_mean_comes_with_its_cause() {
    let mixing = metropolis(&karate());
    let damped = measure(&[mixing.map(|entry| 0.98 * entry)]);
    assert_none(&damped, true, "decays to 0");
    assert_close(damped.consensus.row_sum_error, 0.02, 1e-14);
    assert_rate(&damped, 0.98);
    assert_none(&measure(&[mixing.map(|entry| 1.01 * entry)]), false, "grow");
    assert_none(&measure(&[lazy_walk(&karate()).transpose_into()]), true, "transposed");
    assert_none(&measure(&[circulant(12, &[0, 4])]), false, "4 groups");
    assert_none(&measure(&[circulant(12, &[1, 11])]), false, "2 steps");
    assert_none(&measure(&[circulant(12, &[0, 2]), circulant(12, &[1])]), false, "unit circle");
    assert_none(&measure(&[dense(&[[-0.5, 1.5], [1.5, -0.5]])]), false, "grow");
    assert_none(&measure(&[dense(&[[1.0, 0.0], [1.0, 0.5]])]), true, "row 2 sums to 1.5");
    for size in [200, 5000] {
        let shift = measure_with(&[circulant(size, &[1])], Solver::Arnoldi, None, None);
        assert_none(&shift, false, "steps");
        assert_rate(&shift, 1.0);
    }
}

#[test]
fn links_below_the_rounding_of_1_still_set_the_weights() {
    let found = measure_with(&[dense(&[[1.0, 1e-17], [3e-17, 1.0]])], Solver::Auto, None, None);
    assert_eq!((found.consensus.limit, found.eigenvalues.len()), (Some(Limit::WeightedMean), 2));
    assert_close(found.consensus.weights.unwrap()[0], 0.75, 1e-14);
    let share = |i: usize, j: usize| if i / 2 == j / 2 { 0.5 } else { 1e-13 * (i * i) as f64 };
    let pairs = on_links(&Graph::family("path:4", 0).unwrap(), share);
    assert_close(measure_with(&[pairs], Solver::Auto, None, None).consensus.weights.unwrap()[0], 0.4, 1e-12);
    let weak = dense(&[[1.0 - 1e-13, 1e-13], [4e-13, 1.0 - 4e-13]]);
    let twice = measure_with(&[weak.clone(), weak], Solver::Auto, None, None);
    assert!(twice.consensus.limit.is_none() && !twice.converged);
}

#[test]
fn rounding_does_not_excuse_uneven_weights_or_outweigh_a_small_gap() {
    let found = measure(&[dense(&[[0.98, 0.01, 0.01], [0.02, 0.97, 0.01], [0.01, 0.01, 0.98]])]);
    assert_eq!(found.consensus.limit, Some(Limit::WeightedMean));
    assert_close(found.consensus.weights.unwrap()[0], 5.0 / 12.0, 1e-12);
    let barbell = Graph::family("barbell:30", 0).unwrap();
    for (exact, decimals) in [(lazy_walk(&barbell), 3), (metropolis(&barbell), 6)] {
        let [saved, truth] = [rounded(&exact, decimals), exact].map(|matrix| measure(&[matrix]).rounds.unwrap() as f64);
        assert_close(saved / truth, 1.0, 1e-3);
    }
    assert_none(&measure(&[dense(&vec![vec![0.01; 190]; 190])]), false, "grow");
    assert_none(&measure(&[dense(&vec![vec![0.01; 70]; 70])]), true, "decays to 0");
}

#[test]
fn rounded_entries_are_taken_for_what_they_meant_with_a_warning() {
    let ring = circulant(12, &[0, 1, 11]);
    let six = measure(&[rounded(&ring, 6)]);
    assert_rate(&six, 0.910683);
    assert_eq!(six.rounds, measure(std::slice::from_ref(&ring)).rounds);
    let graph = Graph::family("er:30", 0).unwrap();
    for exact in [ring.clone(), metropolis(&graph), lazy_walk(&graph)] {
        let single = exact.map(|&entry| f64::from(entry as f32));
        let printed = exact.map(|&entry| (entry as f32).to_string().parse().unwrap());
        let truth = measure(std::slice::from_ref(&exact));
        for saved in [rounded(&exact, 3), rounded(&exact, 6), rounded(&exact, 10), single, printed] {
            let found = measure(&[saved]);
            assert_rate(&found, truth.rate.unwrap());
            assert!(found.consensus.limit == truth.consensus.limit && found.warnings[0].contains("taken for 1"));
        }
    }
    assert_none(&measure(&[rounded(&circulant(12, &[0, 2, 4]), 6)]), false, "2 groups");
    assert_none(&measure(&[rounded(&circulant(12, &[1, 3, 5]), 6)]), false, "2 steps");
    assert_none(&measure(&[ring.map(|_| 0.333332)]), true, "decays to 0");
    assert_none(&measure(&[sparse(2, [(0, 0, 0.5), (0, 1, 0.4), (1, 0, 0.4), (1, 1, 0.5)])]), true, "decays to 0");
}
