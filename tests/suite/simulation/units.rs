//! Values in any units and with any offset, and the warnings for results that would mislead.

use eigenlift::read_graph;
use eigenlift::simulation::Problem::{Canonical, Regularised, Sensors};
use eigenlift::simulation::{Ending, Options, Parameter, Search, Simulation, simulate};

use super::{family, options, run_with};
use crate::support::{Scratch, assert_close, run};

fn readings(offset: f64, spread: f64) -> Vec<f64> {
    (0..30).map(|node| offset + spread * f64::from(node * node % 17) / 17.0).collect()
}

fn average(algorithm: &str, values: Vec<f64>, adjust: impl FnOnce(&mut Options)) -> Simulation {
    let mut options = options(Canonical, algorithm);
    (options.values, options.rounds) = (Some(values), Some(3000));
    adjust(&mut options);
    simulate(&family("grid:5x6"), &options).unwrap()
}

#[track_caller]
fn assert_warns(simulation: &Simulation, words: &str) {
    let [warning] = &simulation.messages[..] else { panic!("{:?}", simulation.messages) };
    assert!(warning.to_string().contains(words), "{warning}");
    assert_eq!(serde_json::to_value(simulation).unwrap()["warnings"], serde_json::json!([warning.to_string()]));
    assert!(simulation.eigenvalues_converged && simulation.warnings.is_empty());
}

#[test]
fn a_relative_tolerance_takes_the_same_rounds_in_any_units() {
    for algorithm in ["gd", "admm3", "pdmm"] {
        let [small, plain, large] = [1e-8, 1.0, 1e9].map(|unit| {
            let simulation =
                average(algorithm, readings(unit, unit), |options| options.relative_tolerance = Some(1e-6));
            let run = &simulation.runs[0];
            assert!(run.converged && simulation.messages.is_empty(), "{algorithm}: {:?}", simulation.messages);
            assert!(run.final_error <= 1e-6 * run.errors[0] && run.errors[run.errors.len() - 2] > 1e-6 * run.errors[0]);
            run.rounds
        });
        assert_eq!([small, large], [plain; 2], "{algorithm}");
    }
}

#[test]
fn a_relative_tolerance_serves_searches_and_the_other_problems() {
    for (problem, search) in [(Regularised, Some(Search::Grid)), (Sensors, None)] {
        let run = run_with(&family("ring:8"), problem, "admm3", |options| {
            (options.relative_tolerance, options.search) = (Some(1e-4), search);
        });
        assert!(run.converged && run.final_error <= 1e-4 * run.errors[0] && run.rounds > 5, "{problem}");
    }
}

#[test]
fn equal_values_are_averaged_already() {
    for relative in [None, Some(1e-6)] {
        let simulation = average("admm3", vec![0.1; 30], |options| options.relative_tolerance = relative);
        assert!(simulation.runs[0].converged && simulation.runs[0].rounds == 0 && simulation.messages.is_empty());
    }
}

#[test]
fn a_tolerance_that_does_not_suit_the_values_is_warned_of() {
    assert_warns(&average("admm3", readings(1e-8, 1e-8), |_| {}), "nothing was averaged");
    assert_warns(&average("admm3", readings(0.0, 1e-5), |_| {}), "had to fall only");
    assert_warns(&average("admm3", readings(1e9, 1e9), |_| {}), "rounding keeps");
    assert_warns(&average("gd", readings(1e12, 1.0), |options| options.relative_tolerance = Some(1e-6)), "offset");
    assert!(average("admm3", readings(20.0, 5.0), |_| {}).messages.is_empty());
    assert!(average("gd", readings(20.0, 5.0), |options| options.rounds = Some(10)).messages.is_empty());
}

#[test]
fn the_program_warns_and_still_succeeds() {
    let values = Scratch::new();
    let arguments = ["simulate", "path:3", "--values", &values.file("tiny.csv", "1e-8\n2e-8\n5e-8\n")];
    let (text, json) = (run(&arguments), run(&[&arguments[..], &["--json"]].concat()));
    assert_eq!((text.status, json.status), (0, 0));
    assert!(text.stdout.contains("--relative-tolerance") && json.stderr.contains("--relative-tolerance"));
    assert_eq!(json.json()["warnings"].as_array().unwrap().len(), 1);
}

#[test]
fn an_offset_costs_the_plain_mean_no_rounds() {
    let [centred, shifted] = [0.0, 101_500.0].map(|offset| {
        let mut simulation = average("admm3", readings(offset, 60.0), |options| options.plain_mean = true);
        let (run, mean) = (simulation.runs.remove(0), readings(offset, 60.0).iter().sum::<f64>() / 30.0);
        run.solution.iter().for_each(|&value| assert_close(value, mean, 1e-6));
        run
    });
    assert_eq!(centred.rounds, shifted.rounds);
    assert_close(centred.errors[0], shifted.errors[0], 1e-9);
}

#[test]
fn the_plain_mean_survives_a_hub_and_shows_divergence() {
    let ending = |graph: &str, algorithm: &str| {
        let run = run_with(&family(graph), Canonical, algorithm, |options| options.plain_mean = true);
        (run.ending, run.rounds < 500)
    };
    assert_eq!(ending("star:2000", "admm3 rho=0.5 gamma=1.9"), (Ending::Converged, true));
    assert_eq!(ending("bowtie", "admm3 gamma=4"), (Ending::Diverged, true));
}

#[test]
fn parameters_that_suit_only_this_start_are_warned_of() {
    assert_warns(&average("admm3 gamma=2", readings(0.0, 1.0), |_| {}), "does not converge from every start");
    // The rate says that these converge. It is predicted only on the smaller graph.
    let mut undamped = options(Regularised, "admm1 gamma=2");
    undamped.delta = Some(1.0);
    assert!(simulate(&family("house"), &undamped).unwrap().messages.is_empty());
    assert_warns(&simulate(&family("hypercube:6"), &undamped).unwrap(), "γ below 2");
    let mut search = options(Canonical, "admm3");
    search.search = Some(Search::Grid);
    let karate = read_graph(concat!(env!("CARGO_MANIFEST_DIR"), "/data/karate.edges")).unwrap();
    let tuned = simulate(&karate, &search).unwrap();
    assert_eq!(tuned.runs[0].parameters[&Parameter::Gamma], 2.0);
    assert_warns(&tuned, "does not converge from every start");
    // On a tree, γ = 2 is the optimum.
    assert!(simulate(&family("path:9"), &options(Canonical, "admm3")).unwrap().messages.is_empty());
}
