//! `spectrum --count` and `--vectors`.

use eigenlift::{Analysis, Graph, Settings, Solver, SpectrumOptions};
use num_complex::Complex64;

use super::{number, versine};
use crate::support::{Scratch, assert_close, json, run};

#[test]
fn every_copy_is_listed() {
    let turn = 2.0 * std::f64::consts::PI;
    for (family, gap, copies) in [
        ("ring:5000", versine(turn / 5000.0), 2),
        ("torus:70x70", versine(turn / 70.0) / 2.0, 4),
        ("hypercube:12", 1.0 / 6.0, 12),
    ] {
        let spectrum = json(&["spectrum", family, "--operator", "walk", "--count", "3"]);
        assert_eq!((&spectrum["solver"], &spectrum["complete"]), (&"extremal".into(), &false.into()));
        let values = spectrum["eigenvalues"].as_array().unwrap();
        assert_eq!(
            values.iter().map(|value| number(&value["multiplicity"]) as usize).collect::<Vec<_>>(),
            [1, 1, copies]
        );
        assert_close(1.0 - number(&values[2]["re"]), gap, 1e-6 * gap);

        let spectrum = json(&["spectrum", family, "--count", "2", "--rho", "2.5", "--gamma", "1"]);
        assert_eq!(spectrum["eigenvalues"][1]["multiplicity"], copies, "{family}");
    }
}

#[test]
fn a_cut_in_the_copies_is_admitted() {
    let spectrum = json(&["spectrum", "star:2500", "--operator", "laplacian", "--count", "2"]);
    assert!(spectrum["warnings"][0].as_str().unwrap().contains("lower bounds"), "{spectrum}");
}

/// One round of ADMM, written from its definition.
fn admm_round(graph: &Graph, rho: f64, gamma: f64, x: &[Complex64]) -> Vec<Complex64> {
    let nodes: Vec<usize> = graph.edges().flat_map(|(i, j)| [i, j]).collect();
    let weight = |end: usize| graph.weights().map_or(1.0, |weights| weights[end / 2]);
    let solved = |end: usize| x[end] - (x[end] - x[end ^ 1]) / (rho + 2.0);
    let mut sums = vec![(Complex64::ZERO, 0.0); graph.node_count()];
    for (end, &node) in nodes.iter().enumerate() {
        sums[node] = (sums[node].0 + weight(end) * (x[end] - 2.0 * solved(end)), sums[node].1 + weight(end));
    }
    nodes.iter().enumerate().map(|(end, &node)| x[end] - gamma * (solved(end) + sums[node].0 / sums[node].1)).collect()
}

#[test]
fn every_solver_gives_eigenvectors() {
    let plain = Graph::family("regular:40,3", 2).unwrap();
    let weighted = Graph::from_weighted_edges(plain.edges().map(|(i, j)| (i, j, 1.0 + ((i + j) % 3) as f64))).unwrap();
    let (mut settings, mut options) = (Settings::default(), SpectrumOptions::default());
    (settings.rho, settings.gamma, options.count, options.vectors) = (Some(0.9), Some(1.4), Some(6), true);
    for graph in [plain, weighted] {
        for &solver in Solver::ALL {
            settings.solver = solver;
            let spectrum = Analysis::with_settings(&graph, &settings).unwrap().spectrum(&options).unwrap();
            for eigenvalue in &spectrum.eigenvalues {
                assert_eq!(eigenvalue.vectors.len(), eigenvalue.multiplicity);
                for x in &eigenvalue.vectors {
                    let image = admm_round(&graph, 0.9, 1.4, x);
                    let defect = image.iter().zip(x).map(|(y, x)| (y - eigenvalue.value() * x).norm_sqr()).sum::<f64>();
                    assert!(defect.sqrt() < 1e-8, "{solver}: {defect}");
                    assert_close(x.iter().map(Complex64::norm_sqr).sum(), 1.0, 1e-12);
                }
            }
        }
    }
}

#[test]
fn the_vectors_file_holds_the_modes_of_a_path() {
    let (scratch, nodes) = (Scratch::new(), 3000);
    let file = scratch.path("modes.csv");
    json(&["spectrum", "path:3000", "--operator", "walk", "--count", "3", "--vectors", &file]);
    let text = std::fs::read_to_string(file).unwrap();
    let slowest: Vec<f64> = text.lines().skip(1).map(|row| row.split(',').nth(4).unwrap().parse().unwrap()).collect();
    assert_eq!(slowest.len(), nodes);
    for (node, entry) in slowest.iter().enumerate() {
        assert_close(entry / slowest[0], (std::f64::consts::PI * node as f64 / (nodes - 1) as f64).cos(), 1e-5);
    }
}

fn listed(arguments: &[&str]) -> Vec<(f64, u64)> {
    let found = json(&[&["spectrum"], arguments].concat());
    let pair = |value: &serde_json::Value| (value["re"].as_f64().unwrap(), value["multiplicity"].as_u64().unwrap());
    found["eigenvalues"].as_array().unwrap().iter().map(pair).collect()
}

#[test]
fn a_small_eigenvalue_stays_apart_from_the_simple_one() {
    let scratch = Scratch::new();
    let path = scratch.file("path.edges", "a b 1e14\nb c 1\n");
    let values = listed(&[&path, "--weighted", "--operator", "laplacian"]);
    assert_eq!((values.len(), values[2]), (3, (0.0, 1)));
    assert_close(values[1].0, 1.5, 1e-9);
    let weak = scratch.file("weak.edges", "a b 1\nb c 1e-15\nc d 1\n");
    for operator in ["walk", "gd", "admm"] {
        let values = listed(&[&weak, "--weighted", "--operator", operator, "--gamma", "1e-9", "--rho", "1"]);
        assert!(
            values.iter().any(|&(value, copies)| (value - 1.0).abs() < 1e-14 && copies == 1),
            "{operator}: {values:?}"
        );
    }

    let edges = (1..=25_000).map(|node| format!("{} {node}\n", if node <= 20_001 { 0 } else { node - 1 }));
    let broom = scratch.file("broom.edges", edges.collect::<String>());
    let values = listed(&[&broom, "--operator", "laplacian", "--smallest", "--count", "4"]);
    assert!(values.len() == 4 && values.iter().all(|value| value.1 == 1) && values[0].0 == 0.0, "{values:?}");
    assert_close(values[1].0, 1.177e-7, 5e-11);
}

#[test]
fn eigenvalues_of_the_laplacian_that_rounding_hides_are_not_resolved() {
    let scratch = Scratch::new();
    let path = scratch.file("path.edges", "a b 1e20\nb c 1\nc d 1\nd e 1\n");
    let finished = run(&["spectrum", &path, "--weighted", "--operator", "laplacian"]);
    assert!(finished.status == 1 && finished.stdout.contains("not resolved"), "{}", finished.stdout);
}
