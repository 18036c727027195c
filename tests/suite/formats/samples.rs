//! Published files with known answers, where the folder of samples is present.

use std::collections::HashMap;

use crate::support::{assert_close, json, run, samples};

fn check_table(folder: &str, table: &str) {
    let Some(folder) = samples().map(|samples| samples.join(folder)) else { return };
    let text = std::fs::read_to_string(folder.join(table)).unwrap();
    let (header, rows) = text.split_once('\n').unwrap();
    for row in rows.lines() {
        let row: HashMap<&str, &str> = header.split('\t').zip(row.split('\t')).collect();
        let path = folder.join(row["file"]);
        let path = path.to_str().unwrap();
        if row.get("expect") == Some(&"refuse") {
            run(&["info", path]).assert_refused(&[row["file"]]);
            continue;
        }
        if row.get("expect") == Some(&"read-or-refuse")
            && let refusal = run(&["info", path])
            && refusal.status != 0
        {
            refusal.assert_refused(&[row["file"]]);
            continue;
        }
        if let Some(expected) = row.get("weights").filter(|weights| **weights != "-") {
            let mut weights = super::weighted().open(path).unwrap().weights().unwrap().to_vec();
            weights.sort_by(f64::total_cmp);
            assert_eq!(weights.iter().map(f64::to_string).collect::<Vec<_>>().join(" "), *expected, "{path}");
        }
        let tuning = json(&["tune", path, "--only", "admm"]);
        let (graph, input) = (&tuning["graph"], &tuning["graph"]["input"]);
        let found = [&input["nodes"], &input["edges"], &input["components"], &graph["nodes"], &graph["edges"]];
        let expected = ["nodes", "edges", "components", "lcc_nodes", "lcc_edges"].map(|column| row[column]);
        assert_eq!(found.map(ToString::to_string), expected, "{path}");
        assert!(row.get("format").is_none_or(|format| input["format"] == *format), "{path}");
        assert_close(tuning["omega_star"].as_f64().unwrap(), row["omega_star"].parse().unwrap(), 1e-9);
    }
}

#[test]
fn published_graphs_give_their_counts_and_omega_star() {
    check_table("graphs", "MANIFEST.tsv");
}

#[test]
fn files_that_other_tools_misread_give_their_counts_and_omega_star() {
    check_table("cases", "CASES.tsv");
}

#[test]
fn files_from_other_fields_give_their_counts_weights_and_omega_star() {
    check_table("field", "FILES.tsv");
}

#[test]
fn files_that_invite_a_wrong_guess_are_read_rightly_or_refused() {
    let Some(folder) = samples().map(|samples| samples.join("doubtful")) else { return };
    for row in std::fs::read_to_string(folder.join("FILES.tsv")).unwrap().lines().skip(1) {
        let [file, flags, expect, nodes, edges, _] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let path = folder.join(file);
        let flags = flags.split(' ').filter(|flag| *flag != "-");
        let outcome = run(&Vec::from_iter(["info", path.to_str().unwrap(), "--json"].into_iter().chain(flags)));
        if expect == "refuse" || (expect == "read-or-refuse" && outcome.status != 0) {
            outcome.assert_refused(&[file]);
        } else {
            let graph = &outcome.json()["graph"];
            assert_eq!(["nodes", "edges"].map(|count| graph[count].to_string()), [nodes, edges], "{file}");
        }
    }
}

/// The values are from NetworkX's readers and NumPy's `eigvalsh` of D^(-1/2) A D^(-1/2).
#[test]
fn published_weights_give_their_omega_star() {
    let Some(samples) = samples() else { return };
    for (file, omega_star) in [
        ("karate.GraphML", 0.889925807993),
        ("karate.net", 0.889925807993),
        ("LesMiserables.gexf", 0.932622624470),
        ("miserables.json", 0.932622624470),
    ] {
        let path = samples.join("graphs").join(file);
        let tuning = json(&["tune", path.to_str().unwrap(), "--only", "admm", "--weighted"]);
        assert_close(tuning["omega_star"].as_f64().unwrap(), omega_star, 1e-9);
    }
}
