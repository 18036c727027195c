//! All claims on all small graphs.

use eigenlift::{Analysis, ReadOptions};
use serde_json::json;

use super::small_graphs::connected;
use super::{BOWTIE, claim, csv_rows};
use crate::support::{Scratch, assert_close, json, run, run_with_input};

#[test]
fn no_corrected_claim_fails_on_any_connected_graph_of_up_to_seven_nodes() {
    for (nodes, graphs, refuting) in [(2, 1, 0), (3, 2, 0), (4, 6, 0), (5, 21, 1), (6, 112, 3), (7, 853, 13)] {
        let run = run_with_input(&["survey", "-", "--json"], connected(nodes).as_bytes());
        let survey = run.json();
        assert_eq!((run.status, &survey["graphs"]), (0, &json!(graphs)), "{}", run.stdout);
        assert_eq!(survey["claims"].as_array().unwrap().len(), 8);
        for claim in survey["claims"].as_array().unwrap() {
            let outside =
                if claim["id"] == "speedup" { claim["verdict"]["not-applicable"].as_u64().unwrap() } else { 0 };
            let expected = json!({"holds": graphs - outside, "fails": 0, "not-applicable": outside, "inconclusive": 0});
            assert_eq!(claim["verdict"], expected, "{} on {nodes} nodes", claim["id"]);
        }
        let even_cycle = claim(&survey, "even-cycle");
        assert_eq!(even_cycle["as_printed"]["fails"], refuting);
        assert_eq!(even_cycle["counterexamples"].as_array().unwrap().len(), refuting);
        // The table is wrong on those graphs, and on the triangle.
        assert_eq!(claim(&survey, "tuning")["as_printed"]["fails"], refuting + usize::from(nodes == 3));
    }
}

#[test]
fn each_row_is_what_verify_finds() {
    let scratch = Scratch::new();
    let (input, rows) = (scratch.file("five.g6", connected(5)), scratch.path("rows.csv"));
    let survey = json(&["survey", &input, "-o", &rows]);
    let rows = csv_rows(&rows);
    assert_eq!(rows.iter().map(|row| row["graph"].clone() + "\n").collect::<String>(), connected(5));
    for row in &rows {
        let graph = ReadOptions::default().parse("row.g6", row["graph"].as_bytes()).unwrap();
        assert_eq!(row["edges"], graph.edge_count().to_string());
        let tuning = json(&["tune", &scratch.file("row.g6", &row["graph"])]);
        let columns = ["walk_gap", "rho", "gamma", "alpha", "admm_rate", "gd_rate"];
        let fields = ["/walk_gap", "/admm/rho", "/admm/gamma", "/gd/alpha", "/admm/rate", "/gd/rate"];
        for (column, field) in columns.into_iter().zip(fields) {
            assert_close(row[column].parse().unwrap(), tuning.pointer(field).unwrap().as_f64().unwrap(), 1e-12);
        }
        for claim in Analysis::new(&graph).verify().unwrap().claims {
            assert_eq!(row[claim.id.name()], claim.verdict.name());
            assert_eq!(row[&format!("{}_as_printed", claim.id)], claim.as_printed.name());
            if let Some(ratio) = claim.evidence.detail("ratio") {
                assert_close(row["ratio"].parse().unwrap(), ratio, 1e-12);
            }
        }
    }
    for side in ["lower", "upper"] {
        let mut slacks: Vec<f64> = rows.iter().filter_map(|row| row[&format!("{side}_slack")].parse().ok()).collect();
        slacks.sort_by(f64::total_cmp);
        let closest = claim(&survey, "speedup")["examples"][format!("closest_to_{side}_bound")].as_array().unwrap();
        assert_eq!(closest.iter().map(|entry| entry["slack"].as_f64().unwrap()).collect::<Vec<_>>(), slacks);
    }
}

#[test]
fn the_smallest_counterexample_comes_first_wherever_it_is() {
    let input = format!("{}{BOWTIE}\n{}", connected(7), connected(6));
    let arguments = ["survey", "-", "--claim", "even-cycle", "--examples", "2"];
    let survey = run_with_input(&[&arguments[..], &["--json"]].concat(), input.as_bytes()).json();
    let smallest = claim(&survey, "even-cycle")["counterexamples"].as_array().unwrap();
    assert_eq!((smallest.len(), &smallest[0]), (2, &json!(BOWTIE)));
    assert!(run_with_input(&arguments, input.as_bytes()).stdout.contains(BOWTIE));
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let scratch = Scratch::new();
    // More graphs than one batch holds, and one that is a batch of its own.
    let (many, few) = (scratch.file("many.g6", connected(7).repeat(4)), scratch.file("few.g6", connected(6)));
    for arguments in [&[&many, "star:30000", "bowtie", "--claim", "even-cycle"][..], &[&few, "data/karate.edges"]] {
        let [one, three] = ["1", "3"].map(|threads| {
            let rows = scratch.path("rows.csv");
            let survey = json(&[&["survey", "--threads", threads, "-o", &rows], arguments].concat());
            (survey, std::fs::read_to_string(rows).unwrap())
        });
        assert!(one == three, "{arguments:?}");
    }
}

#[test]
fn the_papers_wording_sets_the_exit_status_only_when_asked() {
    let status = |more: &[&str]| run(&[&["survey", "--claim", "even-cycle"], more].concat()).status;
    assert_eq!(
        [status(&["bowtie"]), status(&["house", "--as-printed"]), status(&["bowtie", "--as-printed"])],
        [0, 0, 1]
    );
}

#[test]
fn parameters_reach_the_claims_and_an_undecided_graph_is_named() {
    let survey = json(&["survey", "bowtie", "house", "--claim", "convergence", "--gamma", "2.5"]);
    assert_eq!(claim(&survey, "convergence")["verdict"]["not-applicable"], 2);
    // Such a relaxation leaves a gap that no double can hold.
    let run = run(&["survey", "house", "--claim", "convergence", "--gamma", "1e-30", "--json"]);
    assert_eq!(run.status, 1);
    assert_eq!(claim(&run.json(), "convergence")["examples"]["inconclusive"][0]["graph"], "house");
}
