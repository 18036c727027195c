//! What `verify` proves about 1 − γ.

use std::collections::HashMap;

use serde_json::Value;

use super::claim;
use crate::support::{Scratch, json, run};

fn even_cycle(arguments: &[&str]) -> Value {
    claim(&run(&[&["verify", "--claim", "even-cycle", "--json"], arguments].concat()).json(), "even-cycle").clone()
}

/// Two triangles with a path of `length` edges between them.
fn dumbbell(length: usize) -> String {
    let path: String = (0..length).map(|node| format!("p{node} p{}\n", node + 1)).collect();
    format!("a b\nb p0\np0 a\n{path}p{length} y\ny z\nz p{length}\n")
}

#[test]
fn small_graphs_are_decided_with_no_tolerance() {
    for (graph, copies) in [("path:2", 0), ("ring:5", 0), ("ring:6", 1), ("complete:9", 27), ("data/karate.edges", 44)]
    {
        let claim = even_cycle(&[graph]);
        let (evidence, details) = (&claim["evidence"], &claim["evidence"]["details"]);
        assert_eq!((&claim["verdict"], &claim["as_printed"]), (&"holds".into(), &"holds".into()), "{graph}");
        assert_eq!((&details["at_least"], &details["at_most"]), (&copies.into(), &copies.into()), "{graph}");
        assert!(details["exact"] == true && evidence["tolerance"] == 0.0 && details["eigenvector"].is_null());
    }
}

#[test]
fn a_refuting_graph_of_any_size_comes_with_its_eigenvector() {
    let scratch = Scratch::new();
    for (length, exact) in [(0, true), (1, true), (40, true), (3000, false)] {
        let edges = dumbbell(length);
        let file = scratch.file("dumbbell.edges", &edges);
        let claim = even_cycle(&[&file]);
        assert!(claim["as_printed"] == "fails" && claim["evidence"]["details"]["exact"] == exact, "{claim}");
        let vector = claim["evidence"]["details"]["eigenvector"].as_array().unwrap();
        assert_eq!(vector.len(), length + 6);
        let mut sums = HashMap::new();
        for (entry, edge) in vector.iter().zip(edges.lines()) {
            let (ends, value) =
                (["from", "to"].map(|end| entry[end].as_str().unwrap()), entry["value"].as_i64().unwrap());
            assert!(ends.join(" ") == edge && value != 0);
            ends.into_iter().for_each(|node| *sums.entry(node).or_insert(0) += value);
        }
        assert!(sums.values().all(|&sum| sum == 0));

        let text = run(&["verify", &file, "--claim", "even-cycle"]).stdout;
        let lines: Vec<&str> = text.lines().skip_while(|line| !line.starts_with("witness")).collect();
        assert!(lines.len() == 2 && lines[1].contains("1 on a–b"), "{text}");
        assert!(lines.iter().all(|line| line.chars().count() <= 120), "{text}");
    }
}

#[test]
fn a_users_matrix_is_what_is_measured() {
    let scratch = Scratch::new();
    let matrix = scratch.path("admm.mtx");
    json(&["export", "bowtie", "--matrix", "TA", "--rho", "1", "--gamma", "1.5", "-o", &matrix]);
    let at = |gamma| even_cycle(&["bowtie", "--admm-matrix", &matrix, "--rho", "1", "--gamma", gamma]);
    let (right, wrong) = (at("1.5"), at("1.500001"));
    assert!(right["verdict"] == "holds" && right["evidence"]["details"]["exact"] == false, "{right}");
    assert_eq!(right["evidence"]["details"]["eigenvector"].as_array().unwrap().len(), 6);
    assert!(wrong["verdict"] == "fails" && wrong["evidence"]["details"]["eigenvector"].is_null(), "{wrong}");
}

#[test]
fn a_weighted_graph_is_counted_numerically() {
    let scratch = Scratch::new();
    let file = scratch.file("weighted.edges", "a b 1\nb c 2\nc a 3\nc d 4\nd e 5\ne c 6\n");
    let claim = even_cycle(&[&file, "--weighted"]);
    assert!(claim["verdict"] == "holds" && claim["as_printed"] == "not-applicable", "{claim}");
    assert_eq!(claim["evidence"]["details"]["exact"], false);
}
