//! A user's matrix that is slightly off T_A must fail, whichever solver measures it.

use eigenlift::{ClaimId, Graph, MatrixKind, Settings, Solver, Verdict};

use super::{SOLVERS, assert_passes, family, matrix, sample, settings, verify, weighted};
use crate::support::{Scratch, json, run};

const AWAY_FROM_JORDAN: Option<(f64, f64)> = Some((1.3, 1.4));

/// Settings whose matrix is T_A with `error` added to the entry at `position`.
fn nudged(graph: &Graph, mut settings: Settings, position: (usize, usize), error: f64) -> Settings {
    let mut admm = matrix(graph, &settings, MatrixKind::Admm);
    let entry = admm.get(position.0, position.1).copied().unwrap_or(0.0);
    admm.insert(position.0, position.1, entry + error);
    settings.admm_matrix = Some(admm);
    settings
}

#[track_caller]
fn assert_fails(graph: &Graph, settings: &Settings, ids: &[ClaimId]) {
    let verification = verify(graph, settings);
    for &id in ids {
        assert_eq!(verification.claim(id).unwrap().verdict, Verdict::Fails, "{id} with {}", settings.solver);
    }
    assert!(!verification.passed());
}

#[test]
fn the_right_matrix_passes() {
    for graph in [sample("karate"), weighted(&sample("karate"))] {
        for solver in SOLVERS {
            assert_passes(&verify(&graph, &nudged(&graph, settings(solver, None), (0, 0), 0.0)), "supplied");
        }
    }
}

#[test]
fn one_entry_off_by_a_millionth_fails_the_claims_on_the_spectrum_and_the_chains() {
    let ids =
        [ClaimId::Convergence, ClaimId::EigenvaluePairs, ClaimId::EvenCycle, ClaimId::Stochasticity, ClaimId::Lifting];
    let graph = sample("karate");
    for solver in SOLVERS {
        assert_fails(&graph, &nudged(&graph, settings(solver, None), (2, 2), 1e-6), &ids);
    }
}

#[test]
fn away_from_jordan_blocks_an_error_of_a_billionth_is_caught() {
    for graph in [sample("house"), weighted(&sample("florentine"))] {
        for solver in [Solver::Dense, Solver::Blocks] {
            for position in [(0, 0), (3, 2), (1, 9)] {
                let settings = nudged(&graph, settings(solver, AWAY_FROM_JORDAN), position, 1e-9);
                assert_fails(&graph, &settings, &[ClaimId::EigenvaluePairs, ClaimId::Stochasticity, ClaimId::Lifting]);
            }
        }
    }
}

#[test]
fn a_matrix_built_at_another_rho_fails_although_its_structure_is_right() {
    let graph = family("ring:40");
    for solver in SOLVERS {
        let mut claimed = settings(solver, AWAY_FROM_JORDAN);
        claimed.admm_matrix = Some(matrix(&graph, &settings(solver, Some((1.3 + 1e-6, 1.4))), MatrixKind::Admm));
        assert_fails(&graph, &claimed, &[ClaimId::EigenvaluePairs, ClaimId::Lifting]);
    }
}

#[test]
fn a_mistuned_matrix_fails_the_tuning_and_the_speedup() {
    let graph = family("ring:40");
    let tuned = verify(&graph, &Settings::default()).parameters;
    for (factor, ids) in [(1.000001, &[ClaimId::Tuning][..]), (1.1, &[ClaimId::Tuning, ClaimId::Speedup])] {
        let mistuned = settings(Solver::Auto, Some((factor * tuned.rho, tuned.gamma)));
        let mut claimed = Settings::default();
        claimed.admm_matrix = Some(matrix(&graph, &mistuned, MatrixKind::Admm));
        assert_fails(&graph, &claimed, ids);
    }
}

#[test]
fn an_exported_matrix_is_measured_as_it_stands() {
    let scratch = Scratch::new();
    let path = scratch.path("admm.mtx");
    json(&["export", "house", "--matrix", "TA", "--rho", "1", "--gamma", "1.5", "-o", &path]);
    let check = |gamma| run(&["verify", "house", "--admm-matrix", &path, "--rho", "1", "--gamma", gamma]);
    assert_eq!((check("1.5").status, check("1.5001").status), (0, 1));
    assert!(check("1.5001").stdout.contains("FAILS"));
    let spectrum = json(&["spectrum", "house", "--admm-matrix", &path, "--gamma", "0.1"]);
    let values = spectrum["eigenvalues"].as_array().unwrap();
    assert!(values.iter().any(|value| (value["re"].as_f64().unwrap() + 0.5).abs() < 1e-12));
    run(&["verify", "petersen", "--admm-matrix", &path]).assert_refused(&["admm.mtx", "30"]);
}

#[test]
fn only_an_eigenvalue_that_is_one_is_left_out_of_the_rate() {
    let graph = sample("karate");
    for (solver, factor) in [(Solver::Dense, 1.1), (Solver::Dense, 0.9), (Solver::Arnoldi, 0.9)] {
        let mut settings = settings(solver, AWAY_FROM_JORDAN);
        settings.admm_matrix = Some(matrix(&graph, &settings, MatrixKind::Admm).map(|entry| factor * entry));
        crate::support::assert_close(verify(&graph, &settings).rates.admm, factor, 1e-10);
    }
}

#[test]
fn the_report_says_what_a_supplied_matrix_was_compared_with() {
    let scratch = Scratch::new();
    let path = scratch.path("admm.mtx");
    json(&["export", "house", "--matrix", "TA", "--rho", "1", "--gamma", "1.5", "-o", &path]);
    let report = |graph, flags: &[&str]| run(&[&["verify", graph, "--admm-matrix", &path], flags].concat()).stdout;
    assert!(report("house", &[]).contains("pass --rho 1 --gamma 1.5"));
    assert!(report("house", &["--rho", "1", "--gamma", "1.5"]).contains("not the supplied matrix"));
    assert!(report("bowtie", &["--solver", "blocks"]).contains("so dense measured it"));
}
