//! `spectrum --smallest`, `--named` and `--density`.

use std::f64::consts::PI;

use serde_json::Value;

use super::{number, versine};
use crate::support::{Scratch, assert_close, json, run};

fn numbers(list: &Value, field: Option<&str>) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|item| number(field.map_or(item, |field| &item[field]))).collect()
}

fn rows(path: &str) -> Vec<csv::StringRecord> {
    csv::ReaderBuilder::new().has_headers(false).from_path(path).unwrap().records().map(Result::unwrap).collect()
}

#[test]
fn the_fiedler_vector_comes_with_the_names_of_its_nodes() {
    for (nodes, solver) in [(30, "dense"), (30, "blocks"), (3000, "extremal")] {
        let scratch = Scratch::new();
        // The lines are out of order, so a node's place on the path is not its number.
        let lines = (0..nodes - 1).map(|line| line * 7 % (nodes - 1)).map(|i| format!("p{i} p{}\n", i + 1));
        let (graph, file) = (scratch.file("path.edges", lines.collect::<String>()), scratch.path("fiedler.csv"));
        let options = ["--operator", "laplacian", "--smallest", "--count", "2", "--named", "--solver", solver];
        let spectrum = json(&[&["spectrum", &graph, "--vectors", &file], &options[..]].concat());
        let (values, angle) = (numbers(&spectrum["eigenvalues"], Some("re")), PI / nodes as f64);
        assert_eq!((values.len(), values[0]), (2, 0.0));
        assert_close(values[1] / versine(angle), 2.0, 1e-9);
        let rows = rows(&file);
        assert_eq!((rows.len(), &rows[0]), (nodes + 1, &vec!["node", "re1", "im1", "re2", "im2"].into()));
        let sign = rows[1][3].parse::<f64>().unwrap().signum();
        for row in &rows[1..] {
            let expected = (angle * (row[0][1..].parse::<f64>().unwrap() + 0.5)).cos() * (2.0 / nodes as f64).sqrt();
            assert_close(sign * row[3].parse::<f64>().unwrap(), expected, 1e-6);
        }
    }
}

#[test]
fn the_rows_of_admm_name_both_ends_and_names_stay_text() {
    let scratch = Scratch::new();
    let graph = scratch.file("named.csv", "source,target\n=1+1,\"b, c\"\n\"b, c\",d\n");
    let file = scratch.path("vectors.csv");
    json(&["spectrum", &graph, "--vectors", &file, "--named"]);
    let names: Vec<_> = rows(&file).iter().map(|row| format!("{}|{}", &row[0], &row[1])).collect();
    assert_eq!(names, ["node|neighbour", "'=1+1|b, c", "b, c|'=1+1", "b, c|d", "d|b, c"]);
}

#[test]
fn the_smallest_of_any_operator_are_the_end_of_its_whole_list() {
    for operator in ["admm", "gd", "walk", "laplacian"] {
        let list = |more: &[&str]| json(&[&["spectrum", "er:14", "--operator", operator, "--rho", "1"], more].concat());
        let (all, smallest) = (list(&[]), list(&["--smallest", "--count", "3"]));
        let [re, im] = ["re", "im"].map(|part| numbers(&smallest["eigenvalues"], Some(part)));
        let mut expected = numbers(&all["eigenvalues"], Some("re"));
        expected.reverse();
        re.iter().zip(expected).for_each(|(&value, expected)| assert_close(value, expected, 1e-9));
        assert!(numbers(&smallest["eigenvalues"], Some("multiplicity")).iter().sum::<f64>() >= 3.0 && re.len() <= 4);
        assert_eq!((im.iter().sum::<f64>(), &smallest["rate"]), (0.0, &all["rate"]), "{operator}");
    }
}

#[test]
fn a_density_is_counted_where_it_can_be_and_estimated_elsewhere() {
    // The eigenvalues are 1, −1, and ±½ twice each. Those on an edge go in the upper bin.
    let counted = json(&["spectrum", "ring:6", "--operator", "walk", "--density", "4"]);
    assert_eq!(numbers(&counted["density"], None), [1.0, 2.0, 0.0, 3.0].map(|count| count / 6.0));
    assert_eq!(counted["density_exact"], true);

    let density =
        |solver| json(&["spectrum", "torus:25x31", "--operator", "walk", "--density", "9", "--solver", solver]);
    let (exact, estimated) = (density("blocks"), density("extremal"));
    assert_eq!((&estimated["density_exact"], &estimated["rate"]), (&false.into(), &Value::Null));
    let [exact, estimated] = [exact, estimated].map(|spectrum| numbers(&spectrum["density"], None));
    assert_close(estimated.iter().sum(), 1.0, 1e-12);
    // The standard error is at most 0.002 here, and the blur moves less than that across an edge.
    estimated.iter().zip(exact).for_each(|(&share, exact)| assert_close(share, exact, 0.01));
}

#[test]
fn options_that_cannot_be_met_are_refused() {
    let scratch = Scratch::new();
    let mtx = scratch.path("vectors.mtx");
    let cases: [(&[&str], &str); 6] = [
        (&["--density", "5"], "--operator walk"),
        (&["--operator", "walk", "--density", "0"], "from 1 to"),
        (&["--named"], "--vectors"),
        (&["--named", "--vectors", &mtx], ".csv"),
        (&["--smallest", "--solver", "extremal"], "every eigenvalue"),
        (&["--smallest", "--operator", "laplacian", "--solver", "arnoldi"], "--solver extremal"),
    ];
    for (options, cause) in cases {
        run(&[&["spectrum", "ring:50"], options].concat()).assert_refused(&[cause]);
    }
}
