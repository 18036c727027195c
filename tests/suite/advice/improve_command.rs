//! `improve` on the command line: its files and its refusals.

use crate::support::{Scratch, assert_close, json, run};

const SITES: &str =
    "source,target\nnorth gate,hall\nhall,=lab\n=lab,yard\nyard,shed\nshed,south\nsouth,yard\nsouth,pond\n";

#[test]
fn tune_and_simulate_reproduce_the_written_graph() {
    let scratch = Scratch::new();
    let sites = scratch.file("sites.csv", SITES);
    for name in ["better.edges", "better.graphml", "better.mtx"] {
        let written = scratch.path(name);
        let found = json(&["improve", &sites, "--links", "1", "--penalties", "10", "-o", &written]);
        let (after, tuned) = (&found["after"], json(&["tune", &written, "--weighted", "--tolerance", "1e-6"]));
        let simulated =
            json(&["simulate", &written, "--weighted", "--algorithm", "admm3", "--relative-tolerance", "1e-6"]);
        let number = |value: &serde_json::Value| value.as_f64().unwrap();
        assert_close(number(&tuned["walk_gap"]), number(&after["walk_gap"]), 1e-12);
        assert_close(number(&simulated["runs"][0]["predicted_rate"]), number(&after["rate"]), 1e-12);
        assert_eq!(tuned["admm"]["rounds"], after["rounds"]);
        assert!(number(&simulated["runs"][0]["rounds"]) < number(&found["before"]["rounds"]));
        assert_eq!(found["penalties"].as_array().unwrap().len(), 8);
        assert_eq!(std::fs::read_to_string(written).unwrap().contains("north gate"), name != "better.mtx");
    }
}

#[test]
fn a_seed_fixes_the_result_whatever_the_threads() {
    let search = |threads| {
        let found = json(&["improve", "grid:14x17", "--links", "3", "--seed", "7", "--threads", threads]);
        found["links"].clone()
    };
    assert_eq!(search("1"), search("2"));
}

#[test]
fn candidates_are_read_by_name_and_existing_links_passed_over() {
    let scratch = Scratch::new();
    let sites = scratch.file("sites.csv", SITES);
    for table in ["hall,south\nyard,=lab\nsouth,hall\n", "cost,from,to\n3,hall,south\n4,yard,=lab\n"] {
        let found = json(&["improve", &sites, "--links", "1", "--candidates", &scratch.file("can.csv", table)]);
        assert_eq!(found["links"], serde_json::json!([["hall", "south"]]));
        assert!(found["notes"][0].as_str().unwrap().contains("1 candidate that is a link already"));
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    let scratch = Scratch::new();
    for (arguments, table, words) in [
        ("--links 1 --candidates", "0 2\n1 9\n", &["can.txt:2:", "no node \"9\""][..]),
        ("--links 1 --candidates", "up down\n0 2\n", &["can.txt:1:", "no node \"up\""]),
        ("--links 1 --candidates", "0 2\n3\n", &["can.txt:2:", "two nodes"]),
        ("--links 1 --candidates", "source target\n", &["can.txt", "no candidate"]),
        ("--links 2 --candidates", "0 2\n2 0\n0 1\n", &["--links 2", "only 1"]),
        ("--penalties 2 --candidates", "0 2\n", &["--candidates", "--links"]),
        ("--links 10", "", &["--links 10", "only 9"]),
        ("--links 0", "", &["at least 1"]),
        ("--penalties 0.5", "", &["from 1 to"]),
        ("--penalties NaN", "", &["from 1 to"]),
        ("--seed 1", "", &["--links", "--penalties"]),
        ("--links 1 --tolerance 0", "", &["above 0"]),
        ("--links 1 -o ring.docx", "", &["extension"]),
        ("--penalties 2 -o ring.g6", "", &["graph6"]),
    ] {
        let file = scratch.file("can.txt", table);
        let given = ["improve", "ring:6"].into_iter().chain(arguments.split(' '));
        run(&given.chain((!table.is_empty()).then_some(&*file)).collect::<Vec<_>>()).assert_refused(words);
    }
}
