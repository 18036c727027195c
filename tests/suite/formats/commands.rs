//! `info` and `export`, run as a user runs them.

use serde_json::json;

use super::*;
use crate::support::{Scratch, assert_close, json, run, run_with_input};

#[test]
fn info_shows_the_format_the_changes_the_degrees_and_the_cycles() {
    let text = b"from,to,weight\na,b,1\nb,a,3\nb,c,2\nc,a,2\nc,d,1\nd,d,1\nx,y,1\n";
    let document = run_with_input(&["info", "-", "--json"], &gzipped(text)).json();
    let notes = [
        "ignored the edge weights; `weighted` uses them",
        "dropped 1 loop",
        "merged 1 repeated or reversed edge",
        "kept the largest of 2 components, leaving out 2 nodes and 1 edge",
    ];
    assert_eq!(document["graph"]["notes"], json!(notes));
    let fields = ["min_degree", "mean_degree", "max_degree", "independent_cycles"].map(|field| &document[field]);
    assert_eq!(json!(fields), json!([1.0, 2.0, 3.0, 1]));
    let shown = run_with_input(&["info", "-"], text).stdout;
    for words in notes.into_iter().skip(1).chain([
        "; --weighted uses them",
        "csv",
        "nodes 6, edges 5, components 2",
        "1 independent, all of odd length",
    ]) {
        assert!(shown.contains(words), "{words:?} is not in {shown}");
    }
    run_with_input(&["info", "-", "--strict"], text).assert_refused(&["standard input", "1 loop", "2 components"]);
}

#[test]
fn every_format_is_read_from_standard_input() {
    for (name, format, _) in HOUSE_FILES.into_iter().filter(|(_, format, _)| *format != "adjlist") {
        let document = run_with_input(&["info", "-", "--json"], &gzipped(house_file(name).as_bytes())).json();
        assert_eq!((&document["graph"]["input"]["format"], &document["graph"]["edges"]), (&json!(format), &json!(6)));
    }
}

#[test]
fn the_flags_reach_the_reader() {
    let flags = "info - --json --delimiter : --header --columns q,3 --weighted --weight-name p";
    let document = run_with_input(&flags.split(' ').collect::<Vec<_>>(), b"p:q:r\n2:a:b\n5:b:c\n").json();
    assert_eq!((&document["min_degree"], &document["max_degree"]), (&json!(2.0), &json!(7.0)));
    run(&["info", "data/karate.edges", "--format", "gml"]).assert_refused(&["karate.edges", "no graph"]);
    run(&["info", "no-such-file"]).assert_refused(&["no-such-file"]);
    run(&["info", "data"]).assert_refused(&["data", "directory"]);
    run(&["info", "ring:2"]).assert_refused(&["N ≥ 3"]);
}

#[test]
fn weights_reach_the_spectrum() {
    // The walk on a path with weights a, b, a has the eigenvalues ±1 and ±a/(a + b).
    let tuning = run_with_input(&["tune", "-", "--only", "admm", "--weighted", "--json"], b"1 2 3\n2 3 1\n3 4 3\n");
    assert_close(tuning.json()["omega_star"].as_f64().unwrap(), 0.75, 1e-12);
}

#[test]
fn export_writes_the_graph_in_the_format_of_the_extension() {
    let scratch = Scratch::new();
    for (name, format) in [("a.edges", "edgelist"), ("a.mtx", "mtx"), ("a.GraphML", "graphml"), ("a.g6", "graph6")] {
        let flags: &[&str] = if format == "graph6" { &[] } else { &["--weighted"] };
        let (source, copy) = ("data/les-miserables.edges", scratch.path(name));
        json(&[&["export", source, "-o", &copy], flags].concat());
        let [before, after] = [source, &copy].map(|path| json(&[&["info", path, "--strict"], flags].concat()));
        assert_eq!(after["graph"]["input"]["format"], format);
        assert_eq!((&after["max_degree"], &after["graph"]["edges"]), (&before["max_degree"], &json!(254)));
    }
}

#[test]
fn a_refused_export_leaves_no_file() {
    let scratch = Scratch::new();
    let (code, sheet) = (scratch.path("a.g6"), scratch.path("a.xlsx"));
    run(&["export", "data/les-miserables.edges", "--weighted", "-o", &code]).assert_refused(&["no weights"]);
    run(&["export", "ring:20001", "-o", &code]).assert_refused(&["20000 nodes"]);
    run(&["export", "ring:5", "-o", &sheet]).assert_refused(&[".graphml"]);
    run_with_input(&["export", "-", "-o", &scratch.path("a.edges")], br#"[["", "a"]]"#).assert_refused(&[".mtx"]);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
}

#[test]
fn a_diagonal_is_read_as_tables_are() {
    let (scratch, edge) = (Scratch::new(), plain().open("path:2").unwrap());
    let read = |content: &[u8]| eigenlift::Diagonal::read(scratch.file("diagonal.csv", content), &edge);
    for content in [&b"0.25 0.5"[..], b"\xef\xbb\xbfa;b\r\n0,25;0,5\r\n", &gzipped(b"# D\n0.25\n\n0.5\n")] {
        assert!(matches!(read(content), Ok(eigenlift::Diagonal::Given(entries)) if entries == [0.25, 0.5]));
    }
    assert!(read(b"0.5,\"1,234\"\n").unwrap_err().to_string().contains(":1: \"1,234\" may mean"));
}

#[test]
fn families_have_their_sizes() {
    for (family, nodes, edges) in [
        ("ring:20", 20, 20),
        ("path:9", 9, 8),
        ("star:7", 7, 6),
        ("complete:5", 5, 10),
        ("grid:3x4", 12, 17),
        ("torus:3x4", 12, 24),
        ("hypercube:4", 16, 32),
        ("khop:100", 100, 200),
        ("barbell:4", 8, 13),
        ("regular:50,8", 50, 200),
        ("regular:10,7", 10, 35),
        ("petersen", 10, 15),
    ] {
        let graph = plain().open(family).unwrap();
        assert_eq!((graph.node_count(), graph.edge_count()), (nodes, edges), "{family}");
    }
    run(&["info", "complete:1000000"]).assert_refused(&["past the limit"]);
}
