//! The whole spectrum of graphs that are too large for a dense solver with vectors to be quick.

use std::f64::consts::PI;

use serde_json::Value;

use super::{Edges, family, number, preferential, shuffled_file, versine};
use crate::support::{Scratch, assert_close, json, run, samples};

/// The distinct eigenvalues in ascending order, with their multiplicities.
fn listed(graph: &str, operator: &str, flags: &[&str]) -> Vec<(f64, u64)> {
    let spectrum = json(&[&["spectrum", graph, "--operator", operator], flags].concat());
    assert_eq!(spectrum["complete"], true);
    let entry = |value: &Value| (number(&value["re"]), value["multiplicity"].as_u64().unwrap());
    let mut values: Vec<_> = spectrum["eigenvalues"].as_array().unwrap().iter().map(entry).collect();
    values.sort_by(|a, b| a.0.total_cmp(&b.0));
    values
}

#[test]
fn a_ring_has_each_value_twice() {
    let values = listed("ring:2501", "laplacian", &[]);
    assert_eq!(values.len(), 1251);
    for (k, &(value, copies)) in values.iter().enumerate() {
        assert_close(value, 2.0 * versine(2.0 * PI * k as f64 / 2501.0), 1e-12);
        assert_eq!(copies, if k == 0 { 1 } else { 2 });
    }
}

/// A tree with a few more edges has ω = 0 and λ = 1 hundreds of times, and tiny pivots near them.
#[test]
fn values_and_multiplicities_are_those_that_come_with_the_vectors() {
    let scratch = Scratch::new();
    let edges: Edges = preferential(1100, 1, 4).into_iter().chain((1..60).map(|k| (17 * k, 1100 - 13 * k))).collect();
    let (path, vectors) = (shuffled_file(&scratch, edges), scratch.path("vectors.mtx"));
    for operator in ["walk", "laplacian"] {
        let (without, with) = (listed(&path, operator, &[]), listed(&path, operator, &["--vectors", &vectors]));
        assert!(without.len() == with.len() && without.iter().any(|&(_, copies)| copies > 200));
        for (found, expected) in without.iter().zip(&with) {
            assert!((found.0 - expected.0).abs() < 1e-11 && found.1 == expected.1, "{found:?} for {expected:?}");
        }
    }
}

#[test]
fn auto_sees_every_pair_where_that_is_quick_whatever_the_size() {
    let scratch = Scratch::new();
    let mut quick =
        vec![shuffled_file(&scratch, [family("star:9000"), vec![(1, 2), (2, 3)]].concat()), "ring:3000".into()];
    let real =
        |folder: std::path::PathBuf| ["power.gml", "road-minnesota.mtx"].map(|name| folder.join("graphs").join(name));
    quick.extend(samples().into_iter().flat_map(real).map(|path| path.display().to_string()));
    for graph in quick {
        let report = json(&["verify", &graph]);
        assert_eq!((&report["solver"], &report["coverage"]["seen"]), (&"blocks".into(), &report["coverage"]["total"]));
    }
    assert_eq!(json(&["tune", "ring:3000", "--tolerance", "1e-6"])["rounds_exact"], true);
    for (graph, solver) in [("regular:4000,8", "blocks"), ("regular:12000,8", "extremal")] {
        assert_eq!(json(&["verify", graph, "--claim", "even-cycle"])["solver"], solver);
    }
}

#[test]
fn counting_gives_the_same_bits_on_any_number_of_threads() {
    let path =
        |threads| run(&["spectrum", "path:3000", "--operator", "laplacian", "--json", "--threads", threads]).stdout;
    assert!(path("1") == path("3"));
}
