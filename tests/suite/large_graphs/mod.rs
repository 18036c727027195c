//! The `extremal` solver through the real commands. The cases of a million nodes are in benches/large_graphs.py.

mod accuracy;
mod agreement;
mod listing;
mod options;
mod shapes;
mod whole;

use std::fmt::Write;

use eigenlift::Graph;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::support::{Scratch, json};

type Edges = Vec<(usize, usize)>;

fn seeded(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

fn family(specification: &str) -> Edges {
    Graph::family(specification, 1).unwrap().edges().collect()
}

fn node_count(edges: &Edges) -> usize {
    edges.iter().map(|&(i, j)| i.max(j) + 1).max().unwrap()
}

/// Hangs a path of `length` edges on the last node.
fn with_tail(mut edges: Edges, length: usize) -> Edges {
    let last = node_count(&edges) - 1;
    edges.extend((last..last + length).map(|node| (node, node + 1)));
    edges
}

/// Each new node links to `links` ends of earlier edges.
fn preferential(nodes: usize, links: usize, seed: u64) -> Edges {
    let (mut random, mut edges) = (seeded(seed), vec![(0, 1)]);
    for node in 2..nodes {
        let earlier = edges.len();
        for _ in 0..links {
            let (i, j) = edges[random.random_range(0..earlier)];
            edges.push((node, if random.random() { i } else { j }));
        }
    }
    edges
}

/// An edge list whose ids and lines are both in random order.
fn shuffled_file(scratch: &Scratch, mut edges: Edges) -> String {
    let (mut random, mut ids) = (seeded(0), Vec::from_iter(0..node_count(&edges)));
    ids.shuffle(&mut random);
    edges.shuffle(&mut random);
    let mut text = String::new();
    edges.iter().for_each(|&(i, j)| writeln!(text, "{} {}", ids[i], ids[j]).unwrap());
    scratch.file("shuffled.edges", text)
}

/// 1 − cos(angle), with no cancellation.
fn versine(angle: f64) -> f64 {
    2.0 * (angle / 2.0).sin().powi(2)
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

/// Runs `verify` with that solver, which must pass and admit that it saw only part of the spectrum.
#[track_caller]
fn verify_partially(path: &str) -> Value {
    let report = json(&["verify", path, "--solver", "extremal"]);
    assert_eq!(report["solver"], "extremal");
    assert!(number(&report["coverage"]["seen"]) < number(&report["coverage"]["total"]));
    report
}
