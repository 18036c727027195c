//! `compare` against reference values, and against the methods themselves.

use std::fs;

use eigenlift::AveragingMethod::{Admm, Chebyshev, ChebyshevMetropolis, Gd, Metropolis};
use eigenlift::{
    Analysis, CompareOptions, ComparedMethod, Comparison, Graph, MethodParameters, Settings, Solver, TuneOptions,
    read_graph,
};

use super::running::Running;
use super::{data, family};
use crate::support::{Scratch, json, run, samples};

fn compare(graph: &Graph, tolerance: f64, solver: Solver) -> Comparison {
    let (mut settings, mut options) = (Settings::default(), CompareOptions::default());
    (settings.solver, options.tolerance) = (solver, tolerance);
    Analysis::with_settings(graph, &settings).unwrap().compare(&options).unwrap()
}

fn running<'a>(graph: &'a Graph, compared: &ComparedMethod, parameters: MethodParameters) -> Running<'a> {
    Running { graph, method: compared.method, parameters, mean: compared.mean }
}

#[track_caller]
fn assert_rounds(graph: &Graph, expected: [u64; 7]) {
    let comparison = compare(graph, 1e-6, Solver::Auto);
    assert!(comparison.rounds_exact && comparison.fastest == Chebyshev);
    for (compared, rounds) in comparison.methods.iter().zip(expected) {
        let by_running = running(graph, compared, compared.parameters).rounds(1e-6);
        assert_eq!((compared.rounds, by_running), (rounds, Some(rounds)), "{}", compared.method);
        assert_eq!(compared.messages, rounds * 2 * graph.edge_count() as u64);
    }
}

#[test]
fn the_formulas_and_the_methods_give_the_reference_rounds() {
    assert_rounds(&family("ring:20"), [61, 283, 417, 59, 59, 46, 46]);
    assert_rounds(&data("karate"), [40, 268, 436, 32, 54, 26, 43]);
}

#[test]
fn so_they_do_on_the_sample_graphs() {
    let Some(folder) = samples() else { return };
    let read = |name: &str| read_graph(folder.join("graphs").join(name)).unwrap();
    assert_rounds(&read("dolphins.gml"), [67, 544, 671, 61, 71, 48, 56]);
    assert_rounds(&read("football.gml"), [39, 74, 108, 28, 28, 23, 23]);
}

fn small_graphs() -> Vec<Graph> {
    let names =
        "path:2 path:3 path:9 star:7 complete:3 complete:6 ring:7 bowtie house petersen grid:3x4 barbell:4 er:14";
    let tailed = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)]).unwrap();
    let weighted =
        Graph::from_weighted_edges([(0, 1, 2.0), (1, 2, 0.5), (2, 3, 7.0), (3, 0, 1.0), (0, 2, 3.0), (3, 4, 1.5)]);
    names.split(' ').map(family).chain([tailed, weighted.unwrap()]).collect()
}

#[test]
fn rounds_are_those_of_the_methods_on_graphs_of_every_kind() {
    for (graph, tolerance) in small_graphs().iter().flat_map(|graph| [0.31, 1.1e-3, 1.1e-8].map(|each| (graph, each))) {
        let comparison = compare(graph, tolerance, Solver::Auto);
        for compared in &comparison.methods {
            let by_running = running(graph, compared, compared.parameters).rounds(tolerance);
            assert_eq!(
                Some(compared.rounds),
                by_running,
                "{} to {tolerance} on {:?}",
                compared.method,
                comparison.graph
            );
            assert!(compared.worst_errors[0] == (0, 1.0) && compared.worst_errors.last().unwrap().1 <= tolerance);
        }
    }
}

/// The parameters of a method that is told the ends of its spectrum times these factors. The true ends come from
/// Chebyshev's parameters, or for gradient descent from its step and rate.
fn mistuned(comparison: &Comparison, compared: &ComparedMethod, [for_low, for_high]: [f64; 2]) -> MethodParameters {
    let sibling = if compared.method.name().contains("metropolis") { ChebyshevMetropolis } else { Chebyshev };
    let ends = comparison.methods.iter().find(|other| other.method == sibling).unwrap().parameters;
    let mut told = compared.parameters;
    let (low, high) = match compared.method {
        Gd => (compared.gap / told.alpha.unwrap(), (2.0 - compared.gap) / told.alpha.unwrap()),
        _ => (ends.low.unwrap(), ends.high.unwrap()),
    };
    let (low, high) = (for_low * low, for_high * high);
    match compared.method {
        Admm => {
            let rho = 2.0 * (low * (2.0 - low)).sqrt();
            (told.rho, told.gamma) = (Some(rho), Some(4.0 / (3.0 - ((2.0 - rho) / (2.0 + rho)).sqrt())));
        }
        Gd => told.alpha = Some(2.0 / (low + high)),
        Metropolis => {}
        Chebyshev | ChebyshevMetropolis => (told.low, told.high) = (Some(low), Some(high)),
        _ => {
            let (sum, difference) = (high.sqrt() + low.sqrt(), high.sqrt() - low.sqrt());
            (told.alpha, told.beta) = (Some(4.0 / (sum * sum)), Some((difference / sum).powi(2)));
        }
    }
    told
}

#[test]
fn a_wrong_estimate_costs_what_is_reported() {
    for graph in [family("ring:20"), family("barbell:4"), family("grid:3x5"), data("florentine")] {
        let comparison = compare(&graph, 1e-6, Solver::Auto);
        for compared in &comparison.methods {
            let rounds = |factors| running(&graph, compared, mistuned(&comparison, compared, factors)).rounds(1e-6);
            let wrong = compared.wrong_estimate;
            assert_eq!(rounds([0.5, 1.0]), Some(wrong.half_gap_rounds), "{}", compared.method);
            assert_eq!(rounds([2.0, 1.0]), Some(wrong.twice_gap_rounds), "{}", compared.method);
            let margin = wrong.top_margin.unwrap_or(0.4);
            assert!(rounds([1.0, 1.0 - 0.8 * margin]).is_some(), "{}", compared.method);
            assert_eq!(rounds([1.0, 1.0 - 1.2 * margin]).is_none(), wrong.can_diverge, "{}", compared.method);
        }
    }
}

#[test]
fn a_partial_spectrum_gives_close_upper_bounds() {
    for graph in ["grid:12x15", "ring:101", "path:90", "regular:150,4", "barbell:20", "star:80"].map(family) {
        let [exact, bounded] = [Solver::Blocks, Solver::Extremal].map(|solver| compare(&graph, 1e-6, solver));
        assert!(exact.rounds_exact && !bounded.rounds_exact);
        let counts = |compared: &ComparedMethod| {
            [compared.rounds, compared.wrong_estimate.half_gap_rounds, compared.wrong_estimate.twice_gap_rounds]
        };
        for (exact, bound) in exact.methods.iter().flat_map(counts).zip(bounded.methods.iter().flat_map(counts)) {
            assert!(
                exact <= bound && bound <= exact + exact / 5 + 2,
                "{:?}: {exact}, {bound}",
                bounded.graph.input.name
            );
        }
    }
    assert!(run(&["compare", "ring:3000", "--solver", "extremal"]).stdout.contains("upper bounds"));
    assert!(!compare(&family("complete:9"), 1e-300, Solver::Auto).rounds_exact);
}

#[test]
fn every_view_shows_the_same_comparison() {
    let scratch = Scratch::new();
    let write = |name: &str, flags: &[&str]| {
        let output = run(&[&["compare", "data/karate.edges", "-o", &scratch.path(name)], flags].concat());
        assert!(output.stdout.contains("chebyshev is fastest, with 26 rounds.\nADMM needs 40"), "{}", output.stdout);
        String::from_utf8_lossy(&fs::read(scratch.path(name)).unwrap()).into_owned()
    };
    let csv = write("methods.csv", &[]);
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert!(rows.len() == 8 && rows.iter().all(|row| row.len() == rows[0].len()));
    assert_eq!([rows[0][4], rows[1][0], rows[1][4], rows[1][5]], ["rounds", "admm", "40", "6240"]);
    assert!(write("errors.svg", &[]).contains("metropolis: 436"));
    assert!(write("errors.svg", &["--title", "Our mesh", "--width", "3.5in"]).contains("Our mesh"));
    assert!(write("errors.pdf", &[]).starts_with("%PDF"));
    let document = json(&["compare", "data/karate.edges"]);
    assert_eq!([&document["fastest"], &document["fastest_plain"]], ["chebyshev", "chebyshev-metropolis"]);
    assert!(run(&["compare", "star:9"]).stdout.contains("admm is fastest, with 2 rounds.\n"));
    run(&["compare", "house", "--tolerance", "1"]).assert_refused(&["below 1"]);
}

#[test]
fn on_a_complete_graph_rounding_does_not_pass_for_a_rate() {
    for graph in ["complete:2", "complete:4", "complete:7", "complete:150"] {
        let found = json(&["compare", graph, "--tolerance", "1e-14"]);
        for method in &found["methods"].as_array().unwrap()[1..] {
            assert!(method["rate"] == 0.0 && method["rounds"] == 1, "{graph}: {method}");
        }
        let gd = &json(&["tune", graph, "--tolerance", "1e-14"])["gd"];
        assert!(gd["rate"] == 0.0 && gd["rounds"] == 1, "{graph}: {gd}");
    }
}

#[test]
fn admm_tuned_for_the_tolerance_takes_the_rounds_shown_and_no_more_than_tune_finds() {
    for graph in small_graphs().into_iter().chain([data("karate"), family("ring:20")]) {
        let admm = &compare(&graph, 1e-6, Solver::Auto).methods[0];
        let (fewest, mut parameters, mut options) = (admm.fastest.unwrap(), admm.parameters, TuneOptions::default());
        (parameters.rho, parameters.gamma, options.tolerance) = (Some(fewest.rho), Some(fewest.gamma), Some(1e-6));
        assert_eq!(running(&graph, admm, parameters).rounds(1e-6), Some(fewest.rounds));
        assert!(
            fewest.rounds
                <= Analysis::new(&graph).tune_with(&options).unwrap().fastest.unwrap().rounds.min(admm.rounds)
        );
    }
    assert_eq!(json(&["compare", "complete:4", "--tolerance", "1e-14"])["methods"][0]["fastest"]["rounds"], 2);
}
