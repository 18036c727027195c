//! What the public results cannot show: ADMM3's whole state, and that stepping allocates nothing.

use super::admm3::Admm3;
use super::*;
use crate::graph::Graph;
use crate::linalg::vector::norm;
use crate::operators::{assemble_admm, selection};
use crate::simulation::coupling::{Quadratic, Ranging};
use crate::simulation::plan::Plan;
use crate::simulation::runner::Runner;
use crate::simulation::scales::Scales;
use crate::simulation::{Options, Parameter, Problem, Setting};
use crate::support::parameters::AdmmParameters;
use crate::support::random::{random_vector, seeded};
use crate::{Analysis, TuneOptions};

fn model<'a, C: Coupling>(graph: &'a Graph, coupling: C, options: &'a Options) -> Model<'a, C> {
    let algorithms = Plan::new(graph, options).unwrap().algorithms;
    Model::new(graph, coupling, options, Scales::measure(graph, &algorithms, options).unwrap()).unwrap()
}

fn graphs() -> impl Iterator<Item = Graph> {
    let names = ["ring:20", "bowtie", "star:6", "path:7", "petersen", "barbell:5", "er:30", "complete:3"];
    names.into_iter().map(|name| Graph::family(name, 1).unwrap())
}

fn times(matrix: &sprs::CsMat<f64>, x: &[f64]) -> Vec<f64> {
    matrix.to_csr().outer_iterator().map(|row| row.iter().map(|(column, entry)| entry * x[column]).sum()).collect()
}

#[test]
fn admm3_follows_the_powers_of_its_matrix() {
    let weighted = Graph::from_weighted_edges([(0, 1, 2.0), (1, 2, 0.5), (2, 0, 1.0), (2, 3, 3.0)]).unwrap();
    let (parameters, options) = (AdmmParameters { rho: 0.7, gamma: 1.4 }, Options::default());
    let settings =
        [Setting::new(None, Parameter::Rho, parameters.rho), Setting::new(None, Parameter::Gamma, parameters.gamma)];
    for graph in graphs().chain([weighted]) {
        let (model, matrix) = (model(&graph, Quadratic, &options), assemble_admm(&graph, parameters));
        let mut admm = Admm3::new(&model, &mut Choice::new(Algorithm::Admm3, &settings, &[]), &model.start);
        let mut power = times(&selection(&graph), &model.start);
        for round in 0..60 {
            assert!(admm.state().zip(&power).all(|(a, b)| (a - b).abs() < 1e-12), "{}, round {round}", graph.name());
            admm.step();
            power = times(&matrix, &power);
        }
    }
}

#[test]
fn admm3_needs_no_more_rounds_than_tune_promises() {
    let options = Options::default();
    for graph in graphs() {
        let model = model(&graph, Quadratic, &options);
        for (seed, tolerance) in (0..12).zip([1e-2, 1e-6, 1e-10].into_iter().cycle()) {
            let tuning =
                Analysis::new(&graph).tune_with(&TuneOptions { tolerance: Some(tolerance), ..Default::default() });
            let mut admm = Admm3::new(
                &model,
                &mut Choice::new(Algorithm::Admm3, &[], &[]),
                &random_vector(&mut seeded(seed), graph.node_count()),
            );
            let limit = admm.state().sum::<f64>() / graph.end_nodes().len() as f64;
            let error = |admm: &Admm3<Quadratic>| norm(&admm.state().map(|entry| entry - limit).collect::<Vec<_>>());
            let first = error(&admm);
            (0..tuning.unwrap().admm.unwrap().rounds.unwrap()).for_each(|_| admm.step());
            assert!(error(&admm) <= tolerance * first, "{}, seed {seed}", graph.name());
        }
    }
}

/// The longer run passes the round at which the record starts to thin.
fn assert_rounds_allocate_nothing<C: Coupling>(model: &Model<C>) {
    for algorithm in Plan::new(model.graph, model.options).unwrap().algorithms {
        let allocations = [20_000, 10_100].map(|cap| {
            let runner = Runner { model, algorithm, cap, stage: Some("rounds") };
            let method = &mut *algorithm.start(model, &mut Choice::new(algorithm, &[], &[]));
            let stepping = allocation_counter::measure(|| method.step());
            assert_eq!(stepping.count_total, 0, "{algorithm}");
            let running = allocation_counter::measure(|| match model.is_sensors() {
                true => drop(runner.toward_value(method, 0.0)),
                false => drop(runner.toward_point(method, &model.values)),
            });
            running.count_total
        });
        assert!(allocations[0] == allocations[1] && allocations[0] <= 4, "{algorithm}: {allocations:?}");
    }
}

#[test]
fn rounds_allocate_nothing() {
    let (graph, mut options) =
        (Graph::family("path:5", 0).unwrap(), Options { delta: Some(1.0), ..Options::default() });
    assert_rounds_allocate_nothing(&model(&graph, Quadratic, &options));
    options.problem = Problem::Sensors;
    assert_rounds_allocate_nothing(&model(&graph, Ranging::new(&graph, &options), &options));
}
