//! Every number carries its error, however widely the weights are spread.

use eigenlift::{Analysis, Graph, OperatorKind, Quantity, Settings, Solver, SpectrumOptions, Verdict};
use rand::{RngExt, SeedableRng};

use super::{SOLVERS, assert_passes, family, settings, verify};
use crate::support::{assert_close, json, run, samples};

#[test]
fn a_gap_far_below_rounding_keeps_its_digits() {
    for weight in [1e-18, 1e-40] {
        // Two cliques of volume 12 each, so the light edge gives δ = weight·(1/12 + 1/12).
        let clique = family("complete:4");
        let cliques =
            [0, 4].into_iter().flat_map(|first| clique.edges().map(move |(i, j)| (first + i, first + j, 1.0)));
        let graph = Graph::from_weighted_edges(cliques.chain([(3, 4, weight)])).unwrap();
        for solver in SOLVERS {
            let tuning = Analysis::owning(graph.clone(), settings(solver, None)).unwrap().tune().unwrap();
            let expected = [
                (Quantity::WalkGap, weight / 6.0),
                (Quantity::LaplacianLow, weight / 2.0),
                (Quantity::LaplacianHigh, 4.0),
            ];
            assert!(tuning.converged && tuning.bounds.len() == 3);
            for (bound, (quantity, value)) in tuning.bounds.iter().zip(expected) {
                assert!(bound.quantity == quantity && bound.lower <= value && value <= bound.upper, "{bound:?}");
            }
            assert!(tuning.admm.unwrap().gamma < 2.0);
            assert_close(tuning.walk_gap.unwrap(), weight / 6.0, 1e-9 * weight);
        }
    }
}

#[test]
fn a_gap_that_no_method_reaches_is_not_resolved() {
    let grid = family("grid:40x40");
    let copy = |first: usize| grid.edges().map(move |(i, j)| (first + i, first + j, 1.0));
    // Two weak links make two eigenvalues that rounding cannot tell apart, on too many nodes for elimination.
    let links = [(0, 1600, 1e-60), (1601, 3200, 1e-40)];
    let graph = Graph::from_weighted_edges([0, 1600, 3200].into_iter().flat_map(copy).chain(links)).unwrap();
    let mut options = eigenlift::TuneOptions::default();
    options.only = Some(eigenlift::Method::Admm);
    let (tuning, truth) = (Analysis::new(&graph).tune_with(&options).unwrap(), 1.5e-60 / 6240.0);
    assert!(tuning.bounds[0].lower <= truth && truth <= tuning.bounds[0].upper);
    assert!(!tuning.converged && tuning.warnings[0].contains("not resolved"));
}

#[test]
fn no_claim_fails_on_widely_spread_weights() {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(3);
    for case in 0..160 {
        let (n, orders) = (random.random_range(3..14usize), f64::from(1 + case % 16));
        let mut edges: Vec<_> = (1..n).map(|node| (random.random_range(0..node), node)).collect();
        edges.extend((0..case % 5).map(|_| (random.random_range(0..n), random.random_range(0..n))));
        let weighted = edges.into_iter().map(|(i, j)| (i, j, 10f64.powf(-orders * random.random::<f64>())));
        let graph = Graph::from_weighted_edges(weighted.collect::<Vec<_>>()).unwrap();
        for claim in verify(&graph, &settings(SOLVERS[case as usize / 16 % 4], None)).claims {
            assert_ne!(claim.verdict, Verdict::Fails, "case {case}, {}: {:?}", claim.id, claim.evidence.reason);
        }
    }
}

#[test]
fn the_hard_samples_get_their_gap_or_an_honest_answer() {
    let Some(folder) = samples().map(|samples| samples.join("hard")) else { return };
    for row in std::fs::read_to_string(folder.join("GAPS.tsv")).unwrap().lines().skip(1) {
        let (fields, path) = (row.split('\t').collect::<Vec<_>>(), folder.join(row.split('\t').next().unwrap()));
        let tuning = run(&["tune", path.to_str().unwrap(), "--weighted", "--json"]);
        let (document, converged) = (tuning.json(), tuning.status == 0);
        assert!(document["converged"] == converged && (converged || fields[2] == "no"), "{row}");
        if let Ok(gap) = fields[1].parse::<f64>() {
            // One true gap is given to ten digits only.
            let [lower, upper] = ["lower", "upper"].map(|side| document["bounds"][0][side].as_f64().unwrap());
            assert!(lower <= gap * (1.0 + 1e-9) && gap * (1.0 - 1e-9) <= upper, "{row}");
            assert!(!converged || (document["walk_gap"].as_f64().unwrap() / gap - 1.0).abs() <= 1e-6, "{row}");
        }
        let verification = run(&["verify", path.to_str().unwrap(), "--weighted", "--json"]).json();
        assert!(verification["claims"].as_array().unwrap().iter().all(|claim| claim["verdict"] != "fails"), "{row}");
    }
}

#[test]
fn with_one_odd_cycle_the_pair_of_the_least_eigenvalue_may_be_the_one_to_tune() {
    let (mut random, mut wins) = (rand::rngs::Xoshiro256PlusPlus::seed_from_u64(4), 0);
    for _ in 0..60 {
        let edges = [(0, 1, 100.0), (1, 2, 100.0), (2, 0, 100.0), (2, 3, 3.0), (3, 4, 1.0)]
            .map(|(i, j, weight)| (i, j, weight * random.random_range(0.6..1.6)));
        let graph = Graph::from_weighted_edges(edges).unwrap();
        let (verification, gap) =
            (verify(&graph, &Settings::default()), Analysis::new(&graph).tune().unwrap().walk_gap.unwrap());
        assert_passes(&verification, &format!("{edges:?}"));
        wins += usize::from(verification.parameters.rho < 2.0 * (gap * (2.0 - gap)).sqrt() - 1e-6);
    }
    assert!(wins > 0);
}

#[test]
fn a_diverging_iteration_lists_its_true_leading_values() {
    let listed =
        json(&["spectrum", "grid:50x51", "--operator", "gd", "--alpha", "0.3", "--count", "3", "--solver", "extremal"]);
    assert_close(listed["eigenvalues"][2]["re"].as_f64().unwrap(), -1.394131, 1e-6);
    let mut options = SpectrumOptions::default();
    (options.operator, options.count) = (OperatorKind::Admm, Some(4));
    let [whole, leading] = [Solver::Dense, Solver::Extremal].map(|solver| {
        Analysis::owning(family("path:40"), settings(solver, Some((1.0, 3.0)))).unwrap().spectrum(&options).unwrap()
    });
    assert_eq!(whole.eigenvalues.len(), leading.eigenvalues.len());
    whole
        .eigenvalues
        .iter()
        .zip(&leading.eigenvalues)
        .for_each(|(a, b)| assert!((a.value() - b.value()).norm() < 1e-8));
}

#[test]
fn the_rate_and_rounds_of_given_parameters_are_those_of_the_operator() {
    for graph in ["house", "path:2", "path:7", "ring:9", "complete:5"] {
        for (rho, gamma) in [("0.3", "1.9"), ("3", "0.7"), ("1", "2.5")] {
            let given = &json(&["tune", graph, "--rho", rho, "--gamma", gamma, "--tolerance", "1e-6"])["given"];
            let measured = json(&["spectrum", graph, "--rho", rho, "--gamma", gamma])["rate"].as_f64().unwrap();
            assert_close(given["rate"].as_f64().unwrap(), measured, 1e-7);
            assert_eq!(given["rounds"].is_u64(), measured < 1.0, "{graph} at {rho}, {gamma}");
        }
    }
    let fastest = &json(&["tune", "ring:20", "--tolerance", "1e-6"])["fastest"];
    let flags = [fastest["rho"].to_string(), fastest["gamma"].to_string()];
    assert_eq!(
        json(&["tune", "ring:20", "--tolerance", "1e-6", "--rho", &flags[0], "--gamma", &flags[1]])["given"]["rounds"],
        52
    );
}
