//! What `tune` and `verify` prove, and what they say when they cannot.

use serde_json::Value;

use super::{certified, check};
use crate::support::{Scratch, json, run, samples};

/// The ends of one quantity's bound, which must be proved and narrow.
#[track_caller]
fn proved(report: &Value, quantity: &str) -> (f64, f64) {
    let bound = report["bounds"].as_array().unwrap().iter().find(|bound| bound["quantity"] == quantity).unwrap();
    let [lower, upper] = ["lower", "upper"].map(|end| bound[end].as_f64().unwrap());
    assert!(bound["proved"] == true && 0.0 <= upper - lower && upper - lower <= 1e-6 * lower, "{bound}");
    (lower, upper)
}

#[test]
fn exact_values_lie_within_the_default_bounds() {
    let known = [
        ("path:2", [2.0, 2.0, 2.0]),
        ("ring:6", [0.5, 1.0, 4.0]),
        ("star:1500", [1.0, 1.0, 1500.0]),
        ("complete:5", [1.25, 5.0, 5.0]),
        ("complete:129", [1.0078125, 129.0, 129.0]),
        ("torus:6x6", [0.25, 1.0, 8.0]),
        ("hypercube:8", [0.25, 2.0, 16.0]),
    ];
    for (graph, values) in known {
        for command in [&["tune"][..], &["tune", "--solver", "extremal"], &["verify", "--claim", "speedup"]] {
            let report = json(&[command, &[graph]].concat());
            for (quantity, value) in ["walk_gap", "laplacian_low", "laplacian_high"].into_iter().zip(values) {
                let (lower, upper) = proved(&report, quantity);
                assert!(lower <= value && value <= upper, "{graph} {quantity}");
            }
        }
    }
}

#[test]
fn the_samples_are_proved_without_being_asked() {
    let Some(folder) = samples().map(|folder| folder.join("graphs")) else { return };
    for row in std::fs::read_to_string(folder.join("MANIFEST.tsv")).unwrap().lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let insist = if cells[0].starts_with("wiki-Vote") { &["--prove", "--only", "admm"][..] } else { &[] };
        let report = json(&[&["tune", folder.join(cells[0]).to_str().unwrap()], insist].concat());
        report["bounds"]
            .as_array()
            .unwrap()
            .iter()
            .for_each(|bound| _ = proved(&report, bound["quantity"].as_str().unwrap()));
        // The manifest gives ω* to twelve decimals.
        let ((lower, upper), gap) = (proved(&report, "walk_gap"), 1.0 - cells[10].parse::<f64>().unwrap());
        assert!(lower - 1e-12 <= gap && gap <= upper + 1e-12, "{}", cells[0]);
    }
}

#[test]
fn the_report_says_in_one_line_what_is_proved() {
    let line = |arguments: &[&str]| {
        let text = run(&[arguments, &["--verbose"]].concat()).stdout;
        text.lines()
            .filter(|line| line.contains(" proved") || line.contains(" probable"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert!(line(&["tune", "ring:7"]).ends_with("δ, 1 + ω̄, λ₂ and λ_max are proved to 9 digits"));
    assert!(line(&["verify", "data/karate.edges"]).ends_with("δ, λ₂ and λ_max are proved to 9 digits"));
    let costly = line(&["tune", "regular:6000,8", "--only", "admm"]);
    assert!(
        costly.contains("δ is only probable") && costly.contains("--prove") && !costly.contains("proved"),
        "{costly}"
    );
}

#[test]
fn a_gap_below_the_rounding_is_not_proved_and_gets_no_certificate() {
    let scratch = Scratch::new();
    let (graph, old) = (scratch.file("weak.edges", "a b 1\nb c 1e-20\nc d 1\n"), scratch.file("old.json", "old"));
    for flags in [&["--prove"][..], &["--certificate", &old]] {
        let run = run(&[&["tune", &graph, "--weighted", "--json"], flags].concat());
        let bounds = run.json()["bounds"].clone();
        assert_eq!((run.status, &bounds[0]["reason"], &bounds[2]["proved"]), (1, &"rounding".into(), &true.into()));
        assert!(run.stderr.contains('δ') && run.stderr.contains("rounding"), "{}", run.stderr);
    }
    assert_eq!(std::fs::read_to_string(old).unwrap(), "old");
}

#[test]
fn a_certificate_replaces_no_other_file_of_the_command() {
    let scratch = Scratch::new();
    let (graph, both) = (scratch.file("graph.edges", "a b\n"), scratch.path("both.json"));
    run(&["tune", &graph, "--certificate", &graph]).assert_refused(&["is an input too"]);
    run(&["verify", &graph, "--certificate", &both, "-o", &both]).assert_refused(&["both"]);
    run(&["tune", &graph, "--certificate", &scratch.path("absent/proof.json")]).assert_refused(&["does not exist"]);
}

#[test]
fn a_certificate_holds_the_reported_bounds_and_the_users_names() {
    let scratch = Scratch::new();
    let graph = scratch.file("graph.csv", "source,target\n\"a \"\"b\"\"\",é\né,c\\d\nc\\d,\"a \"\"b\"\"\"\né,e\n");
    for command in [&["tune"][..], &["verify", "--claim", "lifting", "--rho", "1", "--gamma", "1", "--alpha", "0.1"]] {
        let (report, certificate, _) = certified(&[command, &[&graph]].concat());
        assert_eq!(certificate["nodes"], serde_json::json!(["a \"b\"", "é", "c\\d", "e"]));
        let ends = |document: &Value| -> Vec<_> {
            let fields = |bound: &Value| ["quantity", "lower", "upper"].map(|name| bound[name].clone());
            document["bounds"].as_array().unwrap().iter().map(fields).collect()
        };
        assert!(ends(&report) == ends(&certificate) && ends(&report).len() >= 3);
    }
}

#[test]
fn the_library_writes_a_certificate_only_of_what_it_has_proved() {
    use eigenlift::{Analysis, Graph, OutputFile, Proving, Settings};
    let (scratch, graph) = (Scratch::new(), Graph::family("house", 0).unwrap());
    let write = |analysis: &Analysis| analysis.write_certificate(OutputFile::new(scratch.path("proof.json")).unwrap());
    let mut settings = Settings::default();
    settings.proving = Proving::Never;
    let (proving, trusting) = (Analysis::new(&graph), Analysis::with_settings(&graph, &settings).unwrap());
    assert!(write(&proving).is_err());
    let (with, without) = (proving.tune().unwrap(), trusting.tune().unwrap());
    assert!(with.walk_gap == without.walk_gap && without.bounds.iter().all(|bound| !bound.proved));
    assert!(write(&trusting).is_err() && write(&proving).is_ok());
    assert_eq!(check(&scratch.path("proof.json")).status, 0);
}
