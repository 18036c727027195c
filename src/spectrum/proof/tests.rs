use std::f64::consts::PI;
use std::sync::Arc;

use rand::RngExt;

use super::Prover;
use crate::graph::Graph;
use crate::spectrum::bounds::{Bound, Proving, Quantity, Unproved};
use crate::spectrum::extremes::Estimate;
use crate::spectrum::modes::{Pencil, all_modes};
use crate::spectrum::symbolic::SymbolicCache;
use crate::support::error::Error;
use crate::support::progress::Progress;
use crate::support::random::seeded;

fn prover(graph: &Graph, proving: Proving) -> Prover {
    Prover::new(&Arc::new(SymbolicCache::new(graph, &Progress::default())), proving, 0)
}

/// The bound and the value that result when an eigensolver claims `value` with full confidence.
fn claimed(graph: &Graph, proving: Proving, quantity: Quantity, value: f64) -> (Bound, Estimate) {
    let (prover, claim) =
        (prover(graph, proving), Estimate { value, error: 1e-12 * value, residual: 0.0, converged: true });
    let estimate = prover.checked(quantity, || Ok(claim), || Ok(0.0)).unwrap();
    let (bound, _) = prover.results().next().unwrap();
    (bound, estimate)
}

/// For each quantity, all eigenvalues from its end inwards.
fn ends(graph: &Graph) -> Vec<(Quantity, Vec<f64>)> {
    let [walk, laplacian] = [Pencil::Walk, Pencil::Laplacian].map(|pencil| all_modes(graph, pencil).unwrap().modes);
    let mut ends = vec![
        (Quantity::WalkGap, walk.iter().map(|mode| mode.value).collect()),
        (Quantity::LaplacianLow, laplacian.iter().map(|mode| mode.value).collect()),
        (Quantity::LaplacianHigh, laplacian.iter().rev().map(|mode| mode.value).collect()),
    ];
    if !graph.is_bipartite() {
        ends.push((Quantity::WalkBottom, walk.iter().rev().map(|mode| mode.complement).collect()));
    }
    ends
}

#[track_caller]
fn assert_encloses(bound: Bound, truth: f64, name: &str) {
    // LAPACK's value is itself rounded.
    let holds = bound.lower <= truth * (1.0 + 1e-13) && truth * (1.0 - 1e-13) <= bound.upper;
    assert!(bound.proved && holds && bound.upper - bound.lower <= 1e-6 * truth, "{name}: {bound:?} for {truth}");
}

fn graphs() -> Vec<Graph> {
    let families = "ring:3 ring:24 ring:101 path:3 path:51 star:90 complete:4 complete:150 torus:8x8 grid:9x9 \
                    hypercube:6 barbell:12 petersen bowtie er:120 regular:200,3";
    let mut graphs: Vec<Graph> = families.split(' ').map(|name| Graph::family(name, 1).unwrap()).collect();
    let mut random = seeded(3);
    for (name, scale) in [("er:60", 1.0), ("star:30", 1e-90), ("grid:7x8", 1e90), ("ring:9", 0.1)] {
        let edges: Vec<_> = Graph::family(name, 2).unwrap().edges().collect();
        let weighted = edges.iter().map(|&(i, j)| (i, j, scale * 10f64.powf(random.random_range(-1.5..1.5))));
        graphs.push(Graph::from_weighted_edges(weighted).unwrap());
    }
    graphs
}

#[test]
fn a_right_value_is_proved_and_left_as_it_is() {
    for graph in graphs() {
        for (quantity, values) in ends(&graph) {
            let (bound, estimate) = claimed(&graph, Proving::WhereCheap, quantity, values[0]);
            assert_encloses(bound, values[0], graph.name());
            assert!(estimate.value == values[0] && bound.lower <= values[0] && values[0] <= bound.upper);
        }
    }
}

#[test]
fn an_eigenvalue_that_the_solver_missed_is_found() {
    for graph in graphs() {
        for (quantity, values) in ends(&graph) {
            let next = values.iter().copied().find(|value| (value / values[0] - 1.0).abs() > 1e-6);
            let others = [values[values.len() / 2], 0.5 * values[0], 1.00001 * values[0], 0.0];
            for wrong in next.into_iter().chain(others) {
                let (bound, estimate) = claimed(&graph, Proving::WhereCheap, quantity, wrong);
                assert_encloses(bound, values[0], graph.name());
                assert!(
                    estimate.converged && (estimate.value - values[0]).abs() <= 1e-9 * values[0],
                    "{} {quantity}: {estimate:?}",
                    graph.name()
                );
            }
        }
    }
}

#[test]
fn rounding_widens_the_proof_of_a_small_gap_and_ends_that_of_a_tiny_one() {
    let ring = Graph::family("ring:70000", 0).unwrap();
    let weak = Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, 1e-11), (2, 3, 1.0)]).unwrap();
    for (graph, gap) in [(&ring, 2.0 * (PI / 70_000.0).sin().powi(2)), (&weak, 1e-11 / (1.0 + 1e-11))] {
        let (bound, estimate) = claimed(graph, Proving::Always, Quantity::WalkGap, gap);
        assert!(
            bound.proved && bound.lower < gap && gap <= bound.upper && bound.upper - bound.lower < 5e-14,
            "{bound:?}"
        );
        assert_eq!(estimate.value, gap);
    }
    assert_eq!(
        claimed(&weak, Proving::WhereCheap, Quantity::WalkGap, 1e-11 / (1.0 + 1e-11)).0.reason,
        Some(Unproved::Rounding)
    );

    let tiny = Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, 1e-20), (2, 3, 1.0)]).unwrap();
    let (bound, estimate) = claimed(&tiny, Proving::Always, Quantity::WalkGap, 1e-20);
    assert_eq!((bound.proved, bound.reason, estimate.value), (false, Some(Unproved::Rounding), 1e-20));
    // A vector can still show that a value is too large.
    let (_, estimate) = claimed(&tiny, Proving::Always, Quantity::WalkGap, 1e-17);
    assert!(!estimate.converged && estimate.value < 1e-19, "{estimate:?}");
}

#[test]
fn a_costly_factor_is_not_computed_unasked_and_one_that_cannot_fit_is_refused() {
    let expander = Graph::family("regular:6000,8", 0).unwrap();
    assert_eq!(claimed(&expander, Proving::WhereCheap, Quantity::WalkGap, 0.3).0.reason, Some(Unproved::Costly));
    assert_eq!(claimed(&expander, Proving::Never, Quantity::WalkGap, 0.3).0.reason, Some(Unproved::NotAsked));
    let prover = prover(&expander, Proving::Always);
    assert!(matches!(prover.within_memory(1e7, || Ok(0.0)), Err(Error::NotProved { .. })));
    assert!(prover.within_memory(1e9, || Ok(0.0)).is_ok());
}
