//! The command line: its outputs and refusals.

use std::fs;

use crate::support::{Scratch, json, run};

fn words(arguments: &str) -> Vec<&str> {
    std::iter::once("simulate").chain(arguments.split(' ')).collect()
}

#[test]
fn json_has_a_run_for_each_algorithm_and_lists_the_rest() {
    let document = json(&words("ring:20 --rounds 100"));
    let names =
        |list: &str| document[list].as_array().unwrap().iter().map(|run| run["algorithm"].clone()).collect::<Vec<_>>();
    assert_eq!(names("runs"), ["gd", "msda3", "pdmm", "admm1", "admm3", "xfilter"]);
    assert_eq!(names("skipped"), ["msda1", "msda2", "admm2"]);
    for (index, converged, rounds) in [(0, false, 100), (4, true, 61)] {
        let run = &document["runs"][index];
        assert_eq!((&run["converged"], &run["rounds"]), (&converged.into(), &rounds.into()));
        assert_eq!(run["errors"].as_array().unwrap().len(), rounds + 1);
    }
}

#[test]
fn printed_parameters_can_be_copied() {
    // The best step is 0.4999998, and 0.5 would never converge.
    let output = run(&words("ring:5000 --algorithm gd --rounds 1"));
    assert!(output.stdout.contains("alpha=0.4999998"), "{}", output.stdout);
}

#[test]
fn tune_does_not_take_the_graph_for_its_value() {
    for (flag, search) in [("--tune", "bayes"), ("--tune=grid", "grid")] {
        let document = json(&words(&format!("{flag} house --algorithm gd --trials 3")));
        assert_eq!(document["runs"][0]["tuned"], serde_json::json!({"search": search, "trials": 3}));
    }
}

#[test]
fn a_setting_for_one_algorithm_beats_one_for_all() {
    let runs = &json(&words("house --algorithm admm1,admm3 --set admm1.rho=0.25 --rho 2"))["runs"];
    assert_eq!([&runs[0]["parameters"]["rho"], &runs[1]["parameters"]["rho"]], [0.25, 2.0]);
}

#[test]
fn text_csv_and_plot_show_the_same_runs() {
    let scratch = Scratch::new();
    let write = |name: &str| {
        let output = run(&[&words("ring:20 --algorithm gd --algorithm admm3 -o")[..], &[&scratch.path(name)]].concat());
        let row = output.stdout.lines().find(|line| line.starts_with("admm ")).unwrap();
        assert!(["converged", " 61 ", "0.7594", "rho=0.618033"].iter().all(|cell| row.contains(cell)), "{row}");
        String::from_utf8_lossy(&fs::read(scratch.path(name)).unwrap()).into_owned()
    };
    let csv = write("errors.csv");
    assert!(csv.starts_with("algorithm,round,error\ngd,0,") && csv.lines().count() == 1 + 281 + 62);
    assert!(write("plot.svg").contains("ADMM, predicted rate 0.7594"));
    assert!(write("plot.png").contains("PNG"));
}

#[test]
fn runs_with_nothing_to_show_can_still_be_plotted() {
    let scratch = Scratch::new();
    for arguments in ["path:2", "star:5 --rounds 0", "ring:5 --algorithm gd --alpha 1e50"] {
        let output = run(&[&words(arguments)[..], &["-o", &scratch.path("plot.svg")]].concat());
        assert_eq!(output.status, 0, "{arguments}: {}", output.stderr);
        assert!(fs::read_to_string(scratch.path("plot.svg")).unwrap().contains("Convergence on"));
    }
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    for (arguments, reason) in [
        ("ring:6 --algorithm msda1", "strongly convex"),
        ("ring:6 --algorithm msda2 --problem sensors", "not convex"),
        ("ring:6 --algorithm gd --problem sensors --p 1", "p = q = 2"),
        ("ring:6 --algorithm admm2", "even ring"),
        ("path:2 --algorithm pdmm", "two edges"),
        ("ring:300000 --algorithm admm1", "GB of memory"),
        ("ring:6 --algorithm gd,msda3 --rho 1", "none of the algorithms"),
        ("ring:6 --set gd.rho=1", "gd has only alpha"),
        ("ring:6 --algorithm gd --set pdmm.rho=1", "not among"),
        ("ring:6 --set rho", "like rho=0.5"),
        ("ring:6 --set xfilter.q=1.5", "whole number"),
        ("ring:6 --rho -1", "finite and positive"),
        ("ring:6 --rho 1e-320", "1e-50"),
        ("ring:6 --delta NaN", "delta must be"),
        ("ring:6 --tolerance -1", "tolerance must be"),
        ("ring:6 --relative-tolerance 1", "above 0 and below 1"),
        ("ring:6 --relative-tolerance 0.1 --tolerance 1", "give one"),
        ("ring:6 --delta 1 --epsilon 1", "give one"),
        ("ring:6 --q 1", "--problem sensors"),
        ("ring:6 --problem sensors --q 3", "1 or 2"),
        ("ring:6 --problem sensors --rounds 1000000000000000", "--optimum"),
        ("ring:6 --problem regularised --plain-mean", "finds a mean"),
        ("ring:6 --tolerance 0 --tune", "tolerance above 0"),
        ("ring:6 --trials 5", "--tune"),
        ("ring:6 --trials 0 --tune", "from 1 to"),
        ("ring:6 -o plot.eps", "extension"),
        ("ring:6 --solution absent/solution.csv", "folder does not exist"),
    ] {
        run(&words(arguments)).assert_refused(&[reason]);
    }
}

#[test]
fn a_large_graph_skips_the_consensus_forms() {
    let document = json(&words("grid:30x30 --rounds 3"));
    assert_eq!(document["runs"].as_array().unwrap().len(), 2);
    assert!(document["skipped"][2]["reason"].as_str().unwrap().contains("1,740 agents"));
}
