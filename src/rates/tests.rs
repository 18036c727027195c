//! Each closed form, recurrence and solver against the descriptions.

use super::count::Kind;
use super::iteration::Iteration;
use super::linearised::Linearised;
use super::rate::Effort;
use super::*;
use crate::graph::Graph;
use crate::linalg::dominant::dominant;
use crate::linalg::vector::{fitted_slope, norm};
use crate::methods::{Algorithm, AveragingMethod, Loss, Model, Problem, Quadratic, Scales, Values};
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::random::{random_vector, seeded};

/// Calls `check` with the canonical problem on each graph.
fn on_each(names: &str, check: impl Fn(Model<Quadratic>)) {
    let weighted = Graph::from_weighted_edges([(0, 1, 2.0), (1, 2, 0.5), (2, 0, 1.0), (2, 3, 3.0)]);
    for graph in names.split(' ').map(|name| Graph::family(name, 1)).chain([weighted]) {
        let spectra = GraphSpectra::new(&graph.unwrap(), Solver::Auto, 0, &Default::default());
        check(Model::averaging(&Scales::new(&spectra, Solver::Auto), 1.0));
    }
}

const GRAPHS: &str = "ring:20 bowtie star:6 path:7 petersen barbell:5 er:30 complete:3";

fn scaled_defaults(algorithm: Algorithm, model: &Model<Quadratic>, factor: f64) -> Values {
    algorithm.method().defaults(model).unwrap().into_iter().map(|(name, value)| (name, factor * value)).collect()
}

#[test]
fn each_closed_form_gives_the_errors_and_rounds_of_its_description() {
    on_each(GRAPHS, |mut model| {
        for (name, gap_factor) in
            AveragingMethod::ALL.iter().flat_map(|name| [1.0, 0.5, 2.0].map(|factor| (name, factor)))
        {
            model.gap_factor = gap_factor;
            let (algorithm, context) =
                (name.algorithm(), format!("{name} on {}, for {gap_factor} gaps", model.graph.name()));
            let formula = algorithm.method().closed_form(&model).unwrap().unwrap();
            let candidate = Candidate { algorithm, model: &model, values: &scaled_defaults(algorithm, &model, 1.0) };
            let count = candidate.rounds_from_all_starts(1e-6, formula.gap).unwrap().unwrap();
            assert_eq!(formula.rounds(1e-6), (count.rounds, true), "{context}");
            for ((round, error), (_, measured)) in formula.curve(count.rounds).into_iter().zip(count.curve) {
                assert!((measured - error).abs() <= 1e-9 * error + 1e-12, "{context}, round {round}");
            }
        }
    });
}

#[test]
fn each_fast_path_gives_the_rate_and_rounds_of_its_description() {
    on_each(GRAPHS, |mut model| {
        let n = model.graph.node_count();
        let uneven = Vec::from_iter((0..n).map(|node| [0.5, 0.0, 3.0][node % 3]));
        for (kind, costs) in [vec![1.0; n], model.graph.degrees().to_vec(), uneven].into_iter().enumerate() {
            model.costs = costs;
            for algorithm in
                Algorithm::deployed(kind == 0).into_iter().filter(|name| !name.name().starts_with("chebyshev"))
            {
                let context = format!("{algorithm} on {}, with costs {kind}", model.graph.name());
                let candidate =
                    Candidate { algorithm, model: &model, values: &scaled_defaults(algorithm, &model, 0.7) };
                let [quick, measured] = [Candidate::rate, Candidate::measured_rate]
                    .map(|rate| rate(candidate, &mut { Effort::FINAL }).unwrap());
                assert!((quick.gap - measured.gap).abs() < 1e-7, "{context}: {}, {}", quick.gap, measured.gap);
                let [quick, by_running] = [Candidate::count, Candidate::rounds_from_all_starts]
                    .map(|count| count(candidate, 1.1e-4, quick.gap).unwrap().unwrap());
                assert_eq!((quick.rounds, quick.kind), (by_running.rounds, Kind::Exact), "{context}");
            }
        }
    });
}

/// One less the rate at which the estimates settle in a long run from random values.
fn observed_gap(candidate: Candidate, gap: f64) -> f64 {
    let [values, start] = [3, 4].map(|seed| random_vector(&mut seeded(seed), candidate.model.graph.node_count()));
    let model = candidate.model.with_values(values);
    let mut nodes = candidate.method().start(&model, candidate.values, &start).unwrap();
    let (mut changes, rounds) = (Vec::new(), nodes.rounds_per_step() as f64);
    for step in 0..(26.0 / gap / rounds) as usize {
        let before = nodes.estimates().to_vec();
        nodes.step();
        let change = Vec::from_iter(nodes.estimates().iter().zip(before).map(|(after, before)| after - before));
        changes.push((step as f64 * rounds, norm(&change).ln()));
    }
    changes.retain(|&(_, size)| size > -30.0);
    -fitted_slope(changes[2 * changes.len() / 3..].iter().copied()).exp_m1()
}

#[test]
fn the_rate_of_each_algorithm_of_the_paper_is_that_of_a_long_run() {
    // On the ring, symmetry keeps every start from exciting the slowest modes of the whole state.
    let tailed = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (1, 5)]);
    for graph in [
        tailed,
        Graph::family("ring:6", 0),
        Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, 2.0), (2, 3, 0.7), (3, 4, 1.3)]),
    ] {
        let spectra = GraphSpectra::new(&graph.unwrap(), Solver::Auto, 0, &Default::default());
        let scales = Scales::new(&spectra, Solver::Auto);
        let mut model = Model::averaging(&scales, 1.0);
        for (problem, epsilon) in [(Problem::Canonical, 0.0), (Problem::Regularised, 1.0)] {
            (model.problem, model.epsilon) = (problem, epsilon);
            for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.obstacle(&model, false).is_none()) {
                let candidate =
                    Candidate { algorithm, model: &model, values: &scaled_defaults(algorithm, &model, 1.0) };
                let gap = candidate.rate(&mut { Effort::FINAL }).unwrap().gap;
                // A fit over a few e-folds feels the next modes and the swings of a complex one.
                let observed = observed_gap(candidate, gap);
                assert!((observed / gap - 1.0).abs() < 0.12, "{algorithm} on {problem}: {gap}, {observed}");
            }
        }
    }
}

#[test]
fn arnoldi_on_a_power_finds_the_rate_of_the_dense_matrix() {
    on_each("ring:8 path:6 house", |mut model| {
        for (problem, epsilon) in [(Problem::Canonical, 0.0), (Problem::Regularised, 0.05)] {
            (model.problem, model.epsilon) = (problem, epsilon);
            for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.obstacle(&model, false).is_none()) {
                let candidate =
                    Candidate { algorithm, model: &model, values: &scaled_defaults(algorithm, &model, 1.0) };
                let mut iteration = Iteration::Described(Linearised::new(candidate).unwrap());
                let dense = iteration.all_shown(Effort::FINAL.goal.faintest).unwrap()[0].value.norm();
                let start = iteration.start(&mut seeded(0));
                let found = dominant(iteration.stepper(), &start, Effort::FINAL.goal, &Default::default()).unwrap();
                // A double root keeps only half of its digits.
                let context = format!("{algorithm} on {}, {problem}: {dense}, {}", model.graph.name(), found.modulus());
                assert!(
                    (found.modulus() - dense).abs() <= found.error + 1e-7 && found.error <= 1e-3 * (1.0 - dense),
                    "{context}"
                );
            }
        }
    });
}

#[test]
fn seeded_runs_estimate_what_the_second_moment_gives() {
    on_each("grid:5x6", |mut model| {
        model.costs = Vec::from_iter((0..model.graph.node_count()).map(|node| [0.5, 0.0, 3.0][node % 3]));
        model.loss = Loss { share: 0.2, seed: 0 };
        let algorithm = Algorithm::NodeAdmm;
        let candidate = Candidate { algorithm, model: &model, values: &scaled_defaults(algorithm, &model, 1.0) };
        let exact = candidate.performance(Some(1e-6)).unwrap();
        let (gap, rounds) = (exact.gap.unwrap(), exact.rounds.unwrap() as f64);
        let sampled = candidate.sampled_gap(gap, false).unwrap().0;
        let count = candidate.sampled_count(1e-6, gap).unwrap().unwrap().rounds as f64;
        // Rare runs weigh most in the mean square of a small graph, and the runs miss them.
        assert!(
            (0.95..1.25).contains(&(sampled / gap)) && (0.85..1.03).contains(&(count / rounds)),
            "{gap} {sampled} {rounds} {count}"
        );
    });
}
