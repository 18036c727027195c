//! The descriptions against T_A, and against their own states. `rates` tests them against their closed forms.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::*;
use crate::graph::Graph;
use crate::linalg::Operator;
use crate::operators::assemble_admm;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::parameters::AdmmParameters;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};
use crate::{Analysis, TuneOptions};

fn spectra_of(graph: &Graph) -> GraphSpectra {
    GraphSpectra::new(graph, Solver::Auto, 0, &Default::default())
}

fn graphs() -> impl Iterator<Item = GraphSpectra> {
    let names = ["ring:20", "bowtie", "star:6", "path:7", "petersen", "barbell:5", "er:30", "complete:3"];
    let weighted = Graph::from_weighted_edges([(0, 1, 2.0), (1, 2, 0.5), (2, 0, 1.0), (2, 3, 3.0)]);
    names.into_iter().map(|name| Graph::family(name, 1)).chain([weighted]).map(|graph| spectra_of(&graph.unwrap()))
}

fn defaults(method: &dyn Method<Quadratic>, model: &Model<Quadratic>) -> Values {
    let (values, (_, parameters)) = (method.defaults(model).unwrap(), method.signature());
    assert!(values.len() == parameters.len() && parameters.iter().all(|name| values.contains_key(name)));
    values
}

#[test]
fn each_algorithm_exposes_its_whole_state() {
    let spectra = spectra_of(&Graph::family("house", 0).unwrap());
    let (scales, mut random) = (Scales::new(&spectra, Solver::Auto), seeded(0));
    let [values, start, other] = [(); 3].map(|()| random_vector(&mut random, 5));
    let model = Model::new(&scales, Problem::Regularised, Quadratic, 0.3, [values, start]);
    for algorithm in Algorithm::ALL {
        let (method, parameters) = (algorithm.method(), defaults(algorithm.method(), &model));
        let [mut nodes, mut copy] =
            [&model.start, &other].map(|start| method.start(&model, &parameters, start).unwrap());
        (0..3).for_each(|_| nodes.step());
        copy.state().unwrap().into_iter().zip(nodes.state().unwrap()).for_each(|(to, from)| to.copy_from_slice(from));
        copy.resume();
        for _ in 0..3 {
            nodes.step();
            copy.step();
            assert_eq!(nodes.estimates(), copy.estimates(), "{algorithm}");
        }
    }
}

#[test]
fn no_algorithm_seeks_an_eigenvalue_once_it_has_chosen() {
    for algorithm in Algorithm::ALL {
        // Every eigensolve announces itself, and so fails once the flag is set.
        let flag = Arc::new(AtomicBool::new(false));
        let progress = Progress::default().cancelled_by(flag.clone());
        let spectra = GraphSpectra::new(&Graph::family("house", 0).unwrap(), Solver::Auto, 0, &progress);
        let scales = Scales::new(&spectra, Solver::Auto);
        let model = Model::new(&scales, Problem::Regularised, Quadratic, 0.3, [vec![0.0; 5], vec![0.0; 5]]);
        let values = defaults(algorithm.method(), &model);
        flag.store(true, Ordering::Relaxed);
        assert!(algorithm.method().start(&model, &values, &model.start).is_ok(), "{algorithm}");
    }
}

/// Sz − u, the vector that T_A acts on.
fn admm_state(graph: &Graph, nodes: &mut dyn Nodes<f64>) -> Vec<f64> {
    let z = nodes.estimates().to_vec();
    graph.end_nodes().iter().zip(&*nodes.state().unwrap()[0]).map(|(&node, h)| 2.0 * z[node as usize] - h).collect()
}

#[test]
fn admm_follows_the_powers_of_its_matrix() {
    let (rho, gamma) = (0.7, 1.4);
    for spectra in graphs() {
        let (graph, scales) = (&spectra.graph, Scales::new(&spectra, Solver::Auto));
        let (model, start) = (Model::averaging(&scales, 1.0), random_vector(&mut seeded(0), graph.node_count()));
        let values = Values::from([(Parameter::Rho, rho), (Parameter::Gamma, gamma)]);
        let (matrix, mut admm) = (
            assemble_admm(graph, AdmmParameters { rho, gamma }).to_csr(),
            Algorithm::Admm3.method().start(&model, &values, &start).unwrap(),
        );
        let mut power = Vec::from_iter(graph.end_nodes().iter().map(|&node| start[node as usize]));
        for round in 0..60 {
            assert!(
                point::squared_distance(&admm_state(graph, &mut *admm), &power) < 1e-24,
                "{}, round {round}",
                graph.name()
            );
            admm.step();
            power = matrix.image(&power);
        }
    }
}

#[test]
fn admm_needs_no_more_rounds_than_tune_promises() {
    for spectra in graphs().filter(|spectra| spectra.graph.weights().is_none()) {
        let (graph, scales, method) = (&spectra.graph, Scales::new(&spectra, Solver::Auto), Algorithm::Admm3.method());
        let model = Model::averaging(&scales, 1.0);
        for (seed, tolerance) in (0..12).zip([1e-2, 1e-6, 1e-10].into_iter().cycle()) {
            let tuning =
                Analysis::new(graph).tune_with(&TuneOptions { tolerance: Some(tolerance), ..Default::default() });
            let start = random_vector(&mut seeded(seed), graph.node_count());
            let admm = &mut *method.start(&model, &defaults(method, &model), &start).unwrap();
            let first = admm_state(graph, admm);
            let limit = vec![first.iter().sum::<f64>() / first.len() as f64; first.len()];
            (0..tuning.unwrap().admm.unwrap().rounds.unwrap()).for_each(|_| admm.step());
            let [before, after] =
                [first, admm_state(graph, admm)].map(|state| point::squared_distance(&state, &limit).sqrt());
            assert!(after <= tolerance * before, "{}, seed {seed}", graph.name());
        }
    }
}

#[test]
fn the_baseline_of_the_table_finds_the_plain_mean() {
    let spectra = spectra_of(&Graph::family("house", 0).unwrap());
    let scales = Scales::new(&spectra, Solver::Auto);
    let model = Model::averaging(&scales, 1.0);
    let mut nodes = Ghadimi.start(&model, &defaults(&Ghadimi, &model), &[1.0, 0.0, 4.0, 0.0, 5.0]).unwrap();
    (0..100).for_each(|_| nodes.step());
    assert!(nodes.estimates().iter().all(|estimate| (estimate - 2.0).abs() < 1e-11), "{:?}", nodes.estimates());
}
