//! Verdicts cover all of a user's matrix, and say what is wrong with it.

use eigenlift::{Analysis, ClaimId, Diagnosis, Graph, MatrixKind, Settings, Solver, Verdict};
use rand::{RngExt, SeedableRng};
use sprs::{CsMat, TriMat};

use super::{SOLVERS, assert_passes, family, matrix, sample, settings, verify, weighted};
use crate::support::{Scratch, assert_close, json, run};

const PARAMETERS: Option<(f64, f64)> = Some((2.5, 0.9));

/// The matrix with each entry moved to `place(row, column)`, and with `added`.
fn changed(
    matrix: &CsMat<f64>,
    place: impl Fn(usize, usize) -> (usize, usize),
    added: &[(usize, usize, f64)],
) -> CsMat<f64> {
    let mut entries = TriMat::new(matrix.shape());
    let moved = matrix.iter().map(|(&value, (row, column))| (place(row, column), value));
    moved
        .chain(added.iter().map(|&(row, column, value)| ((row, column), value)))
        .for_each(|((row, column), value)| entries.add_triplet(row, column, value));
    entries.to_csr()
}

fn supplying(mut settings: Settings, matrix: CsMat<f64>) -> Settings {
    settings.admm_matrix = Some(matrix);
    settings
}

#[test]
fn a_diverging_mode_on_two_leaves_of_a_large_grid_is_found() {
    let graph = Graph::from_edges(family("grid:50x50").edges().chain([(1275, 2500), (1275, 2501)])).unwrap();
    let [a, b] = [4, 2].map(|back| 2 * graph.edge_count() - back);
    let added = [(a, a, -2.0), (b, b, -2.0), (a, b, 2.0), (b, a, 2.0)];
    let wrong = changed(&matrix(&graph, &Settings::default(), MatrixKind::Admm), |row, column| (row, column), &added);
    let verification = verify(&graph, &supplying(Settings::default(), wrong));
    assert!(
        !verification.structure.holds && verification.solver == Solver::Arnoldi && verification.solver_note.is_some()
    );
    assert_close(verification.rates.admm, 3.79, 5e-3);
    for id in [ClaimId::Convergence, ClaimId::EigenvaluePairs, ClaimId::Tuning, ClaimId::Speedup] {
        assert_eq!(verification.claim(id).unwrap().verdict, Verdict::Fails, "{id}");
    }
    assert_eq!(verification.claim(ClaimId::EvenCycle).unwrap().verdict, Verdict::Inconclusive);
    let supplied = verification.supplied.unwrap();
    assert_eq!((supplied.differing_entries, supplied.diagnosis), (4, Some(Diagnosis::Entries)));
}

#[test]
fn every_solver_catches_an_entry_a_swap_and_a_hidden_term() {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(5);
    for graph in [family("grid:4x5"), weighted(&family("grid:6x7")), family("grid:29x30")] {
        let (right, size) =
            (matrix(&graph, &settings(Solver::Auto, PARAMETERS), MatrixKind::Admm), 2 * graph.edge_count());
        let [a, b] = [0..size / 2, size / 2..size].map(|range| random.random_range(range));
        // This state circulates round the first square, so its eigenvalue lies inside the spectrum.
        let [first, second] = <[usize; 2]>::try_from(graph.neighbours(0).collect::<Vec<_>>()).unwrap();
        let corner = graph
            .neighbours(first)
            .find(|&node| node != 0 && graph.neighbours(second).any(|other| other == node))
            .unwrap();
        let ends: Vec<_> = graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]).collect();
        let end = |pair| ends.iter().position(|&other| other == pair).unwrap();
        let square = [(0, first), (first, corner), (corner, second), (second, 0)];
        let state: Vec<_> = square.into_iter().flat_map(|(i, j)| [(end((i, j)), 1.0), (end((j, i)), -1.0)]).collect();
        let hidden: Vec<_> =
            state.iter().flat_map(|&(i, u)| state.iter().map(move |&(j, v)| (i, j, 1e-8 * u * v / 8.0))).collect();
        let swapped = |row: usize, column| {
            (
                if row == a {
                    b
                } else if row == b {
                    a
                } else {
                    row
                },
                column,
            )
        };
        let same = |row, column| (row, column);
        for wrong in
            [changed(&right, same, &[(a, b, 1e-8)]), changed(&right, swapped, &[]), changed(&right, same, &hidden)]
        {
            for solver in
                SOLVERS.into_iter().filter(|&solver| size < 1500 || matches!(solver, Solver::Blocks | Solver::Extremal))
            {
                let settings = supplying(settings(solver, PARAMETERS), wrong.clone());
                let found = Analysis::with_settings(&graph, &settings)
                    .unwrap()
                    .verify_claims(&[ClaimId::EigenvaluePairs])
                    .unwrap();
                assert!(!found.structure.holds && found.claims[0].verdict == Verdict::Fails, "{solver} on {size} rows");
                assert!(matches!(found.solver, Solver::Dense | Solver::Arnoldi));
                assert_eq!(found.supplied.unwrap().diagnosis, Some(Diagnosis::Entries));
            }
        }
    }
}

#[test]
fn the_lemma_is_tested_on_the_pairs_that_were_not_computed() {
    let graph = family("grid:12x13");
    let wrong = matrix(&graph, &settings(Solver::Auto, Some((2.5 + 1e-9, 0.9))), MatrixKind::Admm);
    let verification = verify(&graph, &supplying(settings(Solver::Extremal, PARAMETERS), wrong));
    assert_eq!((verification.coverage.pairs, verification.coverage.pairs_computed), (Some(154), Some(1)));
    let checks = &verification.claim(ClaimId::EigenvaluePairs).unwrap().evidence.checks;
    assert!(
        verification.structure.holds
            && checks[..2].iter().all(|check| check.quantity.contains("every pair") && !check.passed)
    );
}

#[test]
fn the_likely_mistake_is_named() {
    for graph in [sample("karate"), weighted(&sample("florentine")), family("ring:9")] {
        let (claimed, size) = (settings(Solver::Auto, PARAMETERS), 2 * graph.edge_count());
        let right = matrix(&graph, &claimed, MatrixKind::Admm);
        let judged = |matrix| verify(&graph, &supplying(claimed.clone(), matrix));
        assert!(
            judged(right.clone()).supplied.is_some_and(|supplied| supplied.matches && supplied.diagnosis.is_none())
        );

        let transposed = judged(changed(&right, |row, column| (column, row), &[]));
        assert!(!transposed.passed() && transposed.supplied.unwrap().diagnosis == Some(Diagnosis::Transposed));

        let other =
            judged(matrix(&graph, &settings(Solver::Auto, Some((0.3, 1.75))), MatrixKind::Admm)).supplied.unwrap();
        assert_eq!(
            (other.diagnosis, other.rho, other.gamma),
            (Some(Diagnosis::OtherParameters), Some(0.3), Some(1.75))
        );

        let ends: Vec<_> = graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]).collect();
        let mut sorted = ends.clone();
        sorted.sort_unstable();
        let place = |end: usize| sorted.binary_search(&ends[end]).unwrap();
        let by_node = changed(&right, |row, column| (place(row), place(column)), &[]);
        let unordered = judged(by_node.clone());
        assert_close(unordered.rates.admm, judged(right.clone()).rates.admm, 1e-10);
        assert_eq!(unordered.supplied.unwrap().diagnosis, Some(Diagnosis::OtherOrder));
        let mut ordered = supplying(claimed.clone(), by_node.clone());
        ordered.ends = Some(sorted.clone());
        assert_passes(&verify(&graph, &ordered), "with its ends");
        ordered.admm_matrix = Some(changed(&by_node, |row, column| (row, column), &[(size - 2, 3, 0.5)]));
        let worst = verify(&graph, &ordered).supplied.unwrap().worst;
        assert!((worst.row, worst.column) == (size - 1, 4) && (worst.got - worst.expected - 0.5).abs() < 1e-15);
    }
}

#[test]
fn a_table_of_ends_must_list_each_once() {
    let scratch = Scratch::new();
    let matrix = scratch.path("admm.mtx");
    json(&["export", "path:3", "--matrix", "TA", "-o", &matrix]);
    let with =
        |table: &str| run(&["verify", "path:3", "--admm-matrix", &matrix, "--ends", &scratch.file("ends.csv", table)]);
    assert_eq!(with("node,neighbour\n0,1\n1,0\n1,2\n2,1\n").status, 0);
    with("0,1\n1,0\n1,2\n1,2\n").assert_refused(&["ends.csv:4", "twice"]);
    with("0,1\n0,2\n1,2\n2,1\n").assert_refused(&["ends.csv:2", "no edge"]);
    with("0,1\n1,0\n1,7\n2,1\n").assert_refused(&["ends.csv:3", "no node"]);
    with("0,1\n1,0\n1,2\n").assert_refused(&["ends.csv", "not listed"]);
}

#[test]
fn a_printed_statement_fails_only_with_the_number_that_refutes_it() {
    let mut refuted = Vec::new();
    for graph in [sample("karate"), family("bowtie"), family("ring:3"), family("petersen")] {
        for claim in verify(&graph, &Settings::default()).claims {
            assert_eq!(claim.evidence.as_printed.is_some(), claim.as_printed == Verdict::Fails, "{}", claim.id);
            if let Some(check) = claim.evidence.as_printed {
                assert!((check.measured - check.predicted).abs() > check.tolerance);
                refuted.push(claim.id);
            }
        }
    }
    let wrong = [ClaimId::Convergence, ClaimId::EvenCycle, ClaimId::Stochasticity, ClaimId::Lifting, ClaimId::Tuning];
    assert!(wrong.iter().all(|id| refuted.contains(id)) && refuted.iter().all(|id| wrong.contains(id)));
}

#[test]
fn a_chain_with_another_stationary_vector_breaks_the_first_identity() {
    // Slowing down one row of T_A − I keeps the row sums, and gives that state more of the mass.
    let (graph, claimed) = (family("house"), settings(Solver::Auto, PARAMETERS));
    let right = matrix(&graph, &claimed, MatrixKind::Admm);
    let row: Vec<_> = right
        .outer_view(0)
        .unwrap()
        .iter()
        .map(|(column, value)| (0, column, 1e-6 * (f64::from(column == 0) - value)))
        .collect();
    let settings = supplying(claimed, changed(&right, |row, column| (row, column), &row));
    let lifting = Analysis::with_settings(&graph, &settings).unwrap().lift().unwrap();
    assert!(
        lifting.admm_chain.row_sum_error < 1e-14
            && !lifting.identities[0].holds
            && lifting.identities[0].residual > 1e-8
    );
}

#[test]
fn an_unmet_hypothesis_on_alpha_does_not_hide_an_inconclusive_admm() {
    let mut settings = settings(Solver::Auto, Some((1.0, 1e-17)));
    settings.alpha = Some(5.0);
    assert_eq!(verify(&family("house"), &settings).claim(ClaimId::Convergence).unwrap().verdict, Verdict::Inconclusive);
}

#[test]
fn arnoldi_says_when_lapack_ran_in_its_place() {
    let verification = verify(&family("petersen"), &settings(Solver::Arnoldi, None));
    assert!(verification.solver == Solver::Dense && verification.solver_note.unwrap().contains("LAPACK"));
}

#[test]
fn any_square_matrix_has_a_spectrum_and_a_verdict() {
    let scratch = Scratch::new();
    let file = |size: &str, entries: &str| {
        scratch.file(
            "t.mtx",
            format!("%%MatrixMarket matrix array real general\n{size}\n{}\n", entries.replace(' ', "\n")),
        )
    };
    for (entries, rate, converges) in [
        ("0.75 0.25 0.25 0.75", 0.5, true),
        ("0 1 1 0", 1.0, false),
        ("1 0 0 1", 1.0, false),
        ("0.5 0 1 0.5", 0.5, true),
        ("0 -2 2 0", 2.0, false),
        ("0 0 0 0", 0.0, true),
    ] {
        let spectrum = json(&["spectrum", "--matrix", &file("2 2", entries)]);
        assert!(
            spectrum.get("graph").is_none() && spectrum["complete"] == true && spectrum["converges"] == converges,
            "{entries}"
        );
        assert_close(spectrum["rate"].as_f64().unwrap(), rate, 1e-12);
    }
    run(&["spectrum", "--matrix", &file("1 2", "1 2")]).assert_refused(&["t.mtx", "square"]);
    run(&["spectrum", "--matrix", &file("2 2", "1 nan 0 1")]).assert_refused(&["t.mtx:4"]);
    run(&["spectrum", "--matrix", &file("1 1", "1"), "--solver", "blocks"]).assert_refused(&["needs a graph"]);
    assert_eq!(run(&["spectrum", "house", "--matrix", &file("1 1", "1")]).status, 2);

    // At its tuned parameters a ring has two Jordan blocks at the rate.
    json(&["export", "ring:20", "--matrix", "TA", "-o", &scratch.path("ring.mtx")]);
    let tuned = json(&["spectrum", "--matrix", &scratch.path("ring.mtx")]);
    assert_close(tuned["rate"].as_f64().unwrap(), 0.759435, 1e-6);
    assert!(tuned["converges"] == true && tuned["rate_error"].as_f64().unwrap() < 1e-5);

    let (path, flags) = (scratch.path("admm.mtx"), ["--rho", "2.5", "--gamma", "0.9"]);
    json(&[&["export", "grid:9x10", "--matrix", "TA", "-o", &path], &flags[..]].concat());
    let expected = json(&[&["spectrum", "grid:9x10"], &flags[..]].concat())["rate"].as_f64().unwrap();
    assert_eq!(run(&["plot", "--matrix", &path, "-o", &scratch.path("admm.svg")]).status, 0);
    let picture = std::fs::read_to_string(scratch.path("admm.svg")).unwrap();
    assert!(picture.contains("admm.mtx") && picture.contains("converges"));
    for solver in ["dense", "arnoldi"] {
        let spectrum = json(&["spectrum", "--matrix", &path, "--solver", solver, "--count", "2"]);
        assert!(spectrum["solver"] == solver && spectrum["converges"] == true);
        assert_close(spectrum["rate"].as_f64().unwrap(), expected, 1e-10);
    }
}
