//! Methods by name, costs and loss on the command line. `python/tests/test_methods.py` checks their numbers.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use eigenlift::simulation::Algorithm;
use eigenlift::{Analysis, Error, MethodOptions, Progress, Settings};
use serde_json::Value;

use super::family;
use crate::support::{Run, Scratch, assert_close, json, run, run_with_input, samples};

fn command(line: &str) -> Run {
    run(&Vec::from_iter(line.split(' ')))
}

fn document(line: &str) -> Value {
    json(&Vec::from_iter(line.split(' ')))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn a_table_of_costs_is_read_as_people_save_it() {
    let scratch = Scratch::new();
    let rate =
        |table: &str| json(&["tune", "path:3", "--costs", &scratch.file("costs.csv", table)])["tuned"]["rate"].clone();
    let expected = rate("node,curvature\n0,2\n1,0.5\n2,4\n");
    for table in [
        "Survey of 2024\n\nNode;Variance\n2;0,25\n0;0,5\n\n1;2\n",
        "\u{feff}value\tCURVATURE\tsite\tnode\r\n1\t4\tx\t2\r\n\t0.5\ty\t1\r\n3\t2\tz\t0\r\n",
        "curvature\n2\n0.5\n4\n",
    ] {
        assert_eq!(rate(table), expected, "{table}");
    }
    for (table, cause) in [
        ("node,curvature\n0,2\n2,4\n", "no value for node \"1\""),
        ("node,curvature\n0,2\n1,1\n1,1\n2,4\n", "costs.csv:4: node \"1\" already"),
        ("node,curvature\n0,2\n1,1\n2,4\n7,1\n", "no node \"7\""),
        ("node,curvature\n0,2\n1,-1\n2,4\n", "costs.csv:3: the curvature -1 is negative"),
        ("node,variance\n0,2\n1,0\n2,4\n", "costs.csv:3: a variance of 0"),
        ("node,variance\n0,2\n1,inf\n2,4\n", "costs.csv:3"),
        ("node,curvature\n0,2\n1,NaN\n2,4\n", "costs.csv:3"),
        ("node,curvature\n0,0\n1,0\n2,0\n", "no node has a positive curvature"),
        ("0,2\n1,1\n2,4\n", "needs a header"),
        ("node,curvature,variance\n0,2,1\n1,1,1\n2,4,1\n", "both"),
    ] {
        run(&["tune", "path:3", "--costs", &scratch.file("costs.csv", table)]).assert_refused(&["costs.csv", cause]);
    }
}

#[test]
fn a_relay_needs_no_value_and_finds_the_answer() {
    let scratch = Scratch::new();
    let costs = scratch.file("costs.csv", "node,curvature,value\n0,3,10\n1,0,\n2,1,30\n");
    let runs = json(&["simulate", "path:3", "--costs", &costs])["runs"].clone();
    assert_eq!(runs.as_array().unwrap().len(), 5);
    assert!(runs.as_array().unwrap().iter().all(|run| run["converged"] == true && run["limit"] == 15.0), "{runs}");
    let piped = run_with_input(&["simulate", "path:3", "--costs", "/dev/stdin"], &fs::read(&costs).unwrap()).stdout;
    assert!(
        piped.contains("answer      15\n") && command("simulate path:3 --costs degree").stdout.contains("made up"),
        "{piped}"
    );
    let costs = scratch.file("costs.csv", "node,curvature,value\n0,3,\n1,0,1\n2,1,30\n");
    run(&["simulate", "path:3", "--costs", &costs]).assert_refused(&["costs.csv:2", "only a relay"]);
}

#[test]
fn what_a_method_does_not_have_is_refused() {
    for (line, cause) in [
        ("tune house --method extra --rho 1", "extra has only step"),
        ("tune house --method push-sum --step 1", "push-sum has no parameters"),
        ("spectrum house --method node-admm --gamma 1", "node-admm has only rho, relaxation"),
        ("tune house --method node-admm --relaxation 1.1", "at most 1"),
        ("tune house --relaxation 0.5", "--relaxation needs --method"),
        ("tune house --method gd --costs degree", "no cost at each node"),
        ("tune house --method nids --delta 1", "only the paper's nine"),
        ("tune house --method nids --loss 0.1", "misses the answer"),
        ("tune house --method msda1", "--problem regularised"),
        ("tune house --loss 1", "below 1"),
        ("compare house --loss -0.1", "at least 0"),
        ("compare house --costs degrees", "equal, degree or a file"),
        ("simulate house --algorithm pdmm --loss 0.1", "line graph"),
        ("simulate house --algorithm extra --problem sensors", "only the paper's nine"),
        ("export house --method chebyshev -o target/never.mtx", "changes from round to round"),
        ("plot house --method gd --kind sweep -o target/never.svg", "only a circle"),
        ("tune grid:30x30 --method pdmm", "past the limit"),
        ("tune path:30000 --method push-sum", "too long"),
        ("tune ring:100000 --loss 0.1", "too long"),
        ("tune house --loss 0.999999", "too long"),
    ] {
        command(line).assert_refused(&[cause]);
    }
    assert_eq!(command("spectrum house --method gd --operator walk").status, 2);
}

#[test]
fn every_method_has_a_spectrum_whose_rate_is_that_of_tune_and_simulate() {
    for method in Algorithm::every() {
        let problem =
            if method.name().starts_with("msda") || *method == Algorithm::Admm3 { "--delta 1" } else { "--seed 0" };
        let tuned = document(&format!("tune house --method {method} {problem} --tolerance 1e-6"))["tuned"].clone();
        let own = tuned["parameters"].as_object().unwrap().iter().map(|(name, value)| format!(" --set {name}={value}"));
        let flags = format!("{problem}{}", String::from_iter(own));
        let spectrum = document(&format!("spectrum house --method {method} {flags}"));
        let top = &spectrum["eigenvalues"][0];
        let rate = number(&top["re"]).hypot(number(&top["im"])).powf(number(&spectrum["rounds_per_iteration"]).recip());
        // The best parameters often make a double root, which keeps half of its digits.
        [rate, number(&spectrum["rate"])].into_iter().for_each(|rate| assert_close(rate, number(&tuned["rate"]), 1e-6));
        let run =
            &document(&format!("simulate house --algorithm {method} {flags} --relative-tolerance 1e-6"))["runs"][0];
        assert!(
            run["converged"] == true && (problem == "--delta 1" || number(&run["rounds"]) <= number(&tuned["rounds"])),
            "{method}"
        );
        match method {
            Algorithm::Xfilter => assert!(run["predicted_rate"].is_null()),
            // On the canonical problem, the prediction for ADMM covers its hidden states too.
            Algorithm::Admm => assert!(number(&run["predicted_rate"]) >= rate),
            _ => assert_close(number(&run["predicted_rate"]), rate, 1e-6),
        }
    }
}

#[test]
fn tuning_the_papers_algorithms_matches_the_rounds_of_a_grid_search() {
    for (method, rounds) in [("msda1", 423.0), ("pdmm", 277.0), ("admm1", 306.0), ("admm3", 58.0)] {
        let tuned =
            &document(&format!("tune ring:20 --method {method} --problem regularised --tolerance 1e-6"))["tuned"];
        // The grid search minimised the rounds of one run, and this count is for the worst values.
        assert!(number(&tuned["rounds"]) <= 1.1 * rounds, "{method}: {tuned}");
    }
}

#[test]
fn with_a_regulariser_the_rate_and_the_rounds_count_the_same_slow_mode() {
    for own in ["gd --alpha 0.33", "pdmm --rho 1.14 --alpha 0.49"] {
        let found = document(&format!("tune house --problem regularised --tolerance 1e-2 --method {own}"));
        assert!(number(&found["tuned"]["rounds"]) < number(&found["given"]["rounds"]), "{found}");
    }
}

#[test]
fn a_search_goes_past_its_range_and_a_mode_too_faint_to_count_is_reported() {
    assert!(number(&document("tune house --method admm --delta 1e-8")["tuned"]["rate"]) < 0.62);
    let faint = document("spectrum house --method pdmm --delta 1e-5 --rho 5.9e-6 --alpha 0.29");
    assert!(
        number(&faint["rate"]) < 0.9 && faint["warnings"].to_string().contains("a run stalls near"),
        "{}",
        faint["warnings"]
    );
}

#[test]
fn no_estimate_beats_the_chance_that_a_node_hears_nothing() {
    let sums = &document("tune path:2 --method push-sum --loss 0.5 --tolerance 1e-6")["tuned"];
    assert!(number(&sums["rate"]) >= 0.5f64.sqrt() - 1e-15 && sums["rounds"] == 40, "{sums}");
}

#[test]
fn a_rate_of_1_within_rounding_gets_no_verdict() {
    for own in ["node-admm --rho 1e18", "gd --delta 1e-30 --alpha 0.1"] {
        let text = command(&format!("tune house --tolerance 1e-6 --method {own}")).stdout;
        assert!(text.contains("as given (not shown to converge)") && !text.contains("never"), "{text}");
    }
}

#[test]
fn parameters_that_diverge_get_no_rounds() {
    // In the last two, only a state that the estimates hide grows.
    for own in [
        "extra --step 3",
        "admm2 --alpha 5",
        "admm --rho 1.9 --gamma 2.02",
        "admm --delta 0.001 --rho 0.05 --gamma 2.2",
    ] {
        let given = &document(&format!("tune house --tolerance 1e-6 --method {own}"))["given"];
        assert!(number(&given["rate"]) > 1.0 && given["rounds"].is_null(), "{own}: {given}");
    }
}

#[test]
fn arnoldi_gives_the_leading_eigenvalues_of_lapack() {
    for method in ["node-admm --rho 2 --relaxation 0.9", "diging --step 0.005", "push-sum"] {
        let [dense, partial] = ["dense", "arnoldi"]
            .map(|solver| document(&format!("spectrum er:170 --method {method} --solver {solver} --count 4")));
        assert_eq!([&dense["solver"], &partial["solver"]], ["dense", "arnoldi"]);
        for (place, part) in (0..4).flat_map(|place| [(place, "re"), (place, "im")]) {
            assert_close(
                number(&partial["eigenvalues"][place][part]),
                number(&dense["eigenvalues"][place][part]),
                1e-6,
            );
        }
    }
}

#[test]
fn costs_in_proportion_to_the_degrees_have_closed_forms_at_any_size() {
    let tuned = &document("tune ring:20000 --costs degree --tolerance 1e-6")["tuned"];
    let sine = (std::f64::consts::TAU / 20000.0).sin();
    assert_close(number(&tuned["parameters"]["rho"]) * sine, 1.0, 1e-6);
    assert_close(number(&tuned["rate"]), ((1.0 - sine) / (1.0 + sine)).sqrt(), 1e-9);
    assert!(tuned["estimated"] == false && number(&tuned["rounds"]) * sine < 20.0);
}

#[test]
fn beyond_its_limit_the_mean_square_is_estimated_and_says_so() {
    let flags = "--loss 0.2 --rho 0.1 --relaxation 0.9 --tolerance 1e-6";
    let found = document(&format!("tune complete:36 {flags}"));
    assert!(found["given"]["estimated"] == true && found["given"]["rounds_exact"] == false);
    assert!(command(&format!("tune complete:36 {flags}")).stdout.contains("≈ marks an estimate"));
    let run = &document("simulate complete:33 --algorithm node-admm --loss 0.2 --rho 0.1 --relaxation 0.9")["runs"][0];
    assert_close(number(&run["predicted_rate"]), number(&found["given"]["rate"]), 0.05);
}

#[test]
fn every_view_of_a_comparison_under_loss_names_one_fastest() {
    let scratch = Scratch::new();
    let found = document("compare ring:8 --loss 0.1");
    assert!(found["fastest"] == "node-admm" && found["methods"].as_array().unwrap().len() == 12);
    for (file, wanted) in
        [("a.csv", "\nchebyshev,false,true,,,"), ("a.svg", "chebyshev: misses"), ("a.txt", "node-admm is fastest")]
    {
        assert_eq!(run(&["compare", "ring:8", "--loss", "0.1", "-o", &scratch.path(file)]).status, 0);
        assert!(fs::read_to_string(scratch.path(file)).unwrap().contains(wanted), "{file}");
    }
    assert!(command("compare house").stdout.contains("All of these need a perfect network"));
    assert!(command("compare house --costs equal").stdout.contains("extra, nids, diging need a perfect network"));
    let runs = document("simulate house --loss 0.2 --rounds 3000")["runs"].clone();
    let converged = runs.as_array().unwrap().iter().filter(|run| run["converged"] == true);
    assert_eq!(Vec::from_iter(converged.map(|run| &run["algorithm"])), ["node-admm", "push-sum"]);
}

#[test]
fn simulate_says_which_parameters_are_not_tuned() {
    let line = "simulate house --algorithm gd,admm,pdmm,admm1,extra --set admm1.rho=1 --set admm1.gamma=1";
    let runs = document(line)["runs"].clone();
    assert_eq!(
        Vec::from_iter(runs.as_array().unwrap().iter().map(|run| run["untuned"] == true)),
        [false, false, true, false, false]
    );
    assert!(command(line).stdout.contains("paper's defaults or ours where it has none: pdmm;"));
}

#[test]
fn a_search_reports_progress_and_can_be_cancelled() {
    let (flag, mut settings, mut options) =
        (Arc::new(AtomicBool::new(false)), Settings::default(), MethodOptions::default());
    let cancel = flag.clone();
    let listener =
        move |stage: &str, done, _| _ = cancel.fetch_or(stage == "tuning node-admm" && done == 3, Ordering::Relaxed);
    (settings.progress, options.loss) = (Progress::new(listener).cancelled_by(flag), Some(0.1));
    let analysis = Analysis::owning(family("grid:15x15"), settings).unwrap();
    assert!(matches!(analysis.compare_methods(&options), Err(Error::Cancelled)));
}

#[test]
fn the_power_grid_is_tuned_with_uneven_costs() {
    let (Some(folder), scratch) = (samples(), Scratch::new()) else { return };
    let path = folder.join("graphs/power.gml");
    let graph = eigenlift::read_graph(&path).unwrap();
    let rows =
        (0..graph.node_count()).map(|node| format!("{},{}\n", graph.node_name(node), [0.1, 1.0, 10.0][node % 3]));
    let costs = scratch.file("costs.csv", format!("node,curvature\n{}", String::from_iter(rows)));
    let run = &json(&[
        "simulate",
        path.to_str().unwrap(),
        "--algorithm",
        "node-admm",
        "--costs",
        &costs,
        "--tolerance",
        "1e-10",
    ])["runs"][0];
    assert!(number(&run["predicted_rate"]) <= 0.9895);
    // Several modes are nearly as slow as the slowest, so a fit is a few percent quicker.
    assert_close(number(&run["observed_rate"]), number(&run["predicted_rate"]), 6e-4);
}
