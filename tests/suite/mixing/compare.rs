//! The user's matrix beside the usual methods.

use eigenlift::{Analysis, AveragingMethod, CompareOptions, Graph, MixingMatrix};

use super::{circulant, karate, lazy_walk, measure, metropolis, on_links, saved};
use crate::support::{Scratch, assert_close, json, run};

#[test]
fn a_metropolis_matrix_fares_as_the_method_does() {
    let scratch = Scratch::new();
    let path = saved(&scratch, "p.mtx", &metropolis(&karate()));
    let found = json(&["compare", "data/karate.edges", "--matrix", &path]);
    let (method, supplied) = (&found["methods"][2], &found["methods"][AveragingMethod::ALL.len()]);
    assert_eq!((&method["method"], &supplied["method"]), (&"metropolis".into(), &"supplied".into()));
    ["rounds", "messages", "mean"].iter().for_each(|field| assert_eq!(method[field], supplied[field]));
    assert_close(supplied["rate"].as_f64().unwrap(), method["rate"].as_f64().unwrap(), 1e-12);
}

#[test]
fn a_schedule_can_be_the_fastest_and_sends_only_on_its_own_links() {
    let (graph, mut options) = (Graph::family("hypercube:4", 0).unwrap(), CompareOptions::default());
    let number = |node: usize| graph.node_name(node).parse::<usize>().unwrap();
    let along = |bit: usize| on_links(&graph, |i, j| if number(i) ^ number(j) == 1 << bit { 0.5 } else { 0.0 });
    options.matrices = (0..4).map(|bit| MixingMatrix::new("pairs", along(bit))).collect();
    let found = Analysis::new(&graph).compare(&options).unwrap();
    let supplied = found.methods.last().unwrap();
    assert_eq!((found.fastest, supplied.rounds, supplied.messages), (AveragingMethod::Supplied, 4, 64));
    assert_close(supplied.worst_errors[3].1, 1.0, 1e-12);
    assert!(found.plot().svg().contains("supplied: 4"));
}

#[test]
fn a_matrix_that_misses_the_mean_has_no_rounds_and_is_never_the_fastest() {
    let scratch = Scratch::new();
    let path = saved(&scratch, "p.mtx", &metropolis(&karate()).map(|entry| 0.01 * entry));
    let arguments = ["compare", "data/karate.edges", "--matrix", &path];
    let found = json(&arguments);
    assert!(
        found["methods"][7]["rounds"].is_null()
            && found["methods"][7]["mean"] == "none"
            && found["fastest"] == "chebyshev"
    );
    assert!(run(&arguments).stdout.contains("decays to 0"));
    for name in ["c.csv", "c.svg"] {
        assert_eq!(run(&[&arguments[..], &["-o", &scratch.path(name)]].concat()).status, 0);
        assert!(!std::fs::read_to_string(scratch.path(name)).unwrap().contains(&u64::MAX.to_string()));
    }
}

#[test]
fn rows_go_by_the_order_of_the_nodes_or_by_their_names() {
    let scratch = Scratch::new();
    let graph = scratch.file("g.edges", "a b\nb c\n");
    let named = scratch.file("p.csv", ",b,a,c\nb,1/3,1/3,1/3\na,1/2,1/2,0\nc,1/2,0,1/2\n");
    let (found, expected) =
        (json(&["compare", &graph, "--matrix", &named]), measure(&[lazy_walk(&Graph::family("path:3", 0).unwrap())]));
    assert_eq!(found["methods"][7]["rounds"], expected.rounds.unwrap());
    assert_close(found["consensus"]["weights"][1].as_f64().unwrap(), 3.0 / 7.0, 1e-14);
    let bare = scratch.file("p.csv", "1/3,1/3,1/3\n1/2,1/2,0\n1/2,0,1/2\n");
    run(&["compare", &graph, "--matrix", &bare]).assert_refused(&[
        "p.csv",
        "row 1 and column 3",
        "\"a\" and \"c\"",
        "no link",
    ]);
    let numbered = scratch.file("p.csv", ",0,1,2\n0,1/2,1/2,0\n1,1/3,1/3,1/3\n2,0,1/2,1/2\n");
    let found = json(&["compare", &scratch.file("n.edges", "1 0\n1 2\n"), "--matrix", &numbered]);
    assert_close(found["consensus"]["weights"][0].as_f64().unwrap(), 3.0 / 7.0, 1e-14);
    let large = saved(&scratch, "p.mtx", &circulant(4, &[0]));
    run(&["compare", &graph, "--matrix", &large]).assert_refused(&["4 × 4", "3 nodes"]);
}
