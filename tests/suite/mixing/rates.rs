//! A rate is right within its stated error, or is said not to be resolved.

use std::f64::consts::PI;

use eigenlift::{Graph, Limit, MatrixOptions, MatrixSpectrum, Solver};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{Matrix, assert_rate, circulant, dense, karate, lazy_walk, measure, measure_with, on_links, saved, sparse};
use crate::support::{Scratch, assert_close, json, run, samples};

const SOLVERS: [Solver; 2] = [Solver::Dense, Solver::Arnoldi];

fn toeplitz(size: usize, below: f64, above: f64) -> Matrix {
    sparse(size, (1..size).flat_map(|row| [(row, row - 1, below), (row - 1, row, above)]))
}

/// A matrix and its rate, both exact: every number is a multiple of 2⁻¹⁰ far below 2⁴⁰, so no step rounds.
/// It starts block triangular, and similarities by integer shears then hide that and spoil its condition.
fn known_matrix(random: &mut Xoshiro256PlusPlus, size: usize) -> (Matrix, f64) {
    let mut rows = vec![vec![0.0; size]; size];
    let (reach, chain) = (random.random_range(100..1300), [1, 1, 2, 3, 12][random.random_range(0..5)]);
    let (coupling, is_on_circle) = (f64::from(random.random_range(0..6)).exp2() / 8.0, random.random_bool(0.2));
    let (mut place, mut rate) = (usize::from(random.random_bool(0.5)), 0f64);
    rows[0][0] = 1.0;
    while place < size {
        let [re, im] = [(); 2].map(|()| f64::from(random.random_range(-reach..reach)));
        let stretch = if is_on_circle { f64::from(reach) / re.hypot(im).max(1.0) } else { 1.0 };
        let [re, im] = [re, im].map(|part| (part * stretch).round() / 1024.0 + 0.0);
        let re = if re == 1.0 { 0.5 } else { re };
        if place + 1 < size && (is_on_circle || random.random_bool(0.5)) {
            (rows[place][place], rows[place + 1][place + 1]) = (re, re);
            (rows[place][place + 1], rows[place + 1][place]) = (im, -im);
            (place, rate) = (place + 2, rate.max(re.hypot(im)));
        } else {
            let end = size.min(place + random.random_range(1..=chain));
            (place..end).for_each(|row| rows[row][row] = re);
            (place + 1..end).for_each(|row| rows[row - 1][row] = coupling);
            (place, rate) = (end, rate.max(re.abs()));
        }
    }
    let limit = f64::from(random.random_range(1..24)).exp2();
    for _ in 0..random.random_range(size..8 * size) {
        let (i, step) = (random.random_range(0..size), random.random_range(1..size));
        let (j, sign) = ((i + step) % size, if random.random() { 1.0 } else { -1.0 });
        (0..size).for_each(|column| rows[i][column] += sign * rows[j][column]);
        rows.iter_mut().for_each(|row| row[j] -= sign * row[i]);
        if rows[i].iter().any(|entry| entry.abs() > limit) || rows.iter().any(|row| row[j].abs() > limit) {
            break;
        }
    }
    let spread = [0, 0, 30][random.random_range(0..3)];
    let scales = Vec::from_iter((0..size).map(|_| f64::from(random.random_range(0..=spread)).exp2()));
    (0..size * size).for_each(|k| rows[k / size][k % size] *= scales[k % size] / scales[k / size]);
    (dense(&rows), rate)
}

#[test]
fn no_solver_gives_a_rate_outside_its_error() {
    let cases = std::env::var("EIGENLIFT_CASES").map_or(240, |cases| cases.parse().unwrap());
    let (mut resolved, mut open, mut by_arpack) = (0, 0, 0);
    for case in 0..cases {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(case);
        let size = if case % 4 == 0 { random.random_range(90..140) } else { random.random_range(2..30) };
        let (matrix, rate) = known_matrix(&mut random, size);
        for solver in SOLVERS {
            let found = measure_with(std::slice::from_ref(&matrix), solver, Some(2), None);
            let context = format!("case {case}, {solver}: {:?} ± {:?} for {rate}", found.rate, found.rate_error);
            assert!(found.converges.is_none_or(|converges| converges == (rate < 1.0)), "{context}");
            match found.rate.zip(found.rate_error) {
                Some((found, error)) => assert!((found - rate).abs() <= error + f64::EPSILON, "{context}"),
                None => assert!(!found.converged && found.warnings[0].contains("not resolved"), "{context}"),
            }
            *(if found.rate.is_some() { &mut resolved } else { &mut open }) += 1;
            by_arpack += u64::from(found.solver == Solver::Arnoldi);
        }
    }
    // Refusing everything would pass too, and so would a family with no hard case.
    assert!(resolved > cases && open > cases / 20 && by_arpack > cases / 20, "{resolved}, {open}, {by_arpack}");
    println!("{resolved} resolved, {by_arpack} of them by ARPACK; {open} not resolved");
}

#[test]
fn matrices_far_from_normal_get_their_rates() {
    let followers = (1..100).flat_map(|row| [(row, row, 0.5), (row, row - 1, 0.5)]);
    let cases = [
        (toeplitz(100, 0.1, 4.0), 2.0 * 0.4f64.sqrt() * (PI / 101.0).cos()),
        (toeplitz(100, 0.1, 1.4), 2.0 * 0.14f64.sqrt() * (PI / 101.0).cos()),
        (sparse(100, followers.chain([(0, 0, 1.0)])), 0.5),
        (dense(&[[1.00000001, 0.0], [0.0, 0.5]]), 1.00000001),
        (dense(&[[0.9, 1e15], [0.0, 0.5]]), 0.9),
        (dense(&[[0.5, 1e15], [4e-17, 0.5]]), 0.7),
        (
            on_links(&Graph::family("path:300", 0).unwrap(), |i, j| if j > i { 0.8 } else { 0.2 }),
            0.8 * (PI / 300.0).cos(),
        ),
    ];
    for ((matrix, rate), solver) in cases.iter().flat_map(|case| SOLVERS.map(|solver| (case, solver))) {
        let found = measure_with(std::slice::from_ref(matrix), solver, Some(3), None);
        assert_rate(&found, *rate);
        assert!(found.converges == Some(*rate < 1.0) && found.rate_error.unwrap() < 1e-10);
    }
}

#[test]
fn the_sample_matrices_get_their_rates() {
    let Some(folder) = samples().map(|folder| folder.join("matrices")) else { return };
    for line in std::fs::read_to_string(folder.join("RATES.tsv")).unwrap().lines().skip(1) {
        let [file, flags, rate, converges, ..] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let path = folder.join(file);
        let mut arguments = vec!["spectrum", "--matrix", path.to_str().unwrap()];
        arguments.extend(flags.split(' ').filter(|&flag| flag != "-"));
        let found = json(&arguments);
        assert_close(found["rate"].as_f64().unwrap(), rate.parse().unwrap(), 5e-10);
        assert_eq!(found["converges"], converges == "yes", "{file}");
    }
}

/// One Jordan block of `size` rows with the eigenvalue ½, in a basis where it is neither triangular nor badly scaled.
fn hidden_jordan_block(size: usize) -> Matrix {
    let block = sparse(size, (0..size).map(|row| (row, row, 0.5)).chain((1..size).map(|row| (row - 1, row, 1.0))));
    let entry = |k: usize| (k / size, k % size, f64::from(k / size == k % size) - 2.0 / size as f64);
    let reflection = sparse(size, (0..size * size).map(entry));
    &(&reflection * &block) * &reflection
}

#[test]
fn a_rate_that_rounding_hides_is_null_with_status_1() {
    let scratch = Scratch::new();
    let (path, picture) = (saved(&scratch, "jordan.mtx", &hidden_jordan_block(128)), scratch.path("p.svg"));
    for source in [&["--matrix", &path][..], &["ring:64", "--admm-matrix", &path]] {
        for solver in ["auto", "dense", "arnoldi"] {
            let finished = run(&[&["spectrum", "--json", "--solver", solver], source].concat());
            let found = finished.json();
            assert!(finished.status == 1 && found["rate"].is_null() && found["converges"].is_null(), "{source:?}");
            assert!(found["warnings"][0].as_str().unwrap().contains("not resolved"));
        }
    }
    assert!(run(&["verify", "ring:64", "--admm-matrix", &path, "--json"]).json()["rates"]["admm"].is_null());
    for diagonal in ["zero", "degree"] {
        let lifting = run(&["lift", "ring:64", "--admm-matrix", &path, "--diagonal", diagonal, "--json"]).json();
        assert!(lifting["admm_chain"].as_object().unwrap()["rate"].is_null(), "{diagonal}");
    }
    assert_eq!(run(&["plot", "--matrix", &path, "-o", &picture]).status, 1);
    assert!(std::fs::read_to_string(picture).unwrap().contains("not resolved"));
}

#[test]
fn a_matrix_in_place_of_admm_gets_the_same_care() {
    let scratch = Scratch::new();
    let path = saved(&scratch, "t.mtx", &toeplitz(100, 0.1, 1.4));
    for solver in ["auto", "arnoldi", "extremal"] {
        let found = json(&["spectrum", "ring:50", "--admm-matrix", &path, "--solver", solver, "--count", "3"]);
        assert_close(found["rate"].as_f64().unwrap(), 0.747969496, 5e-10);
    }
    // The first of these has T_A's structure, and the second lacks it.
    for shifts in [[0, 1, 11], [0, 5, 7]] {
        let rounded = saved(&scratch, "t.mtx", &circulant(12, &shifts).map(|_| 0.333333));
        let found = json(&["spectrum", "ring:6", "--admm-matrix", &rounded]);
        assert_close(found["rate"].as_f64().unwrap(), (1.0 + 3f64.sqrt()) / 3.0, 1e-6);
        assert!(found["warnings"][0].as_str().unwrap().contains("taken for 1"));
    }
    // This one has T_A's structure, and grows.
    let admm = eigenlift::Analysis::new(&karate()).matrix(eigenlift::MatrixKind::Admm).unwrap();
    let path = saved(&scratch, "t.mtx", &admm.map(|entry| entry * (1.0 + 1e-8)));
    for solver in ["dense", "blocks"] {
        let found = json(&["spectrum", "data/karate.edges", "--admm-matrix", &path, "--solver", solver]);
        assert_close(found["rate"].as_f64().unwrap(), 1.0 + 1e-8, 1e-12);
    }
}

#[test]
fn the_exponential_graph_and_its_one_peer_schedule() {
    for bits in [3, 6, 12] {
        let (size, hops) = (1 << bits, Vec::from_iter((0..bits).map(|bit| 1 << bit)));
        let all = measure_with(&[circulant(size, &[&[0], &hops[..]].concat())], Solver::Auto, Some(2), None);
        assert_rate(&all, 1.0 - 2.0 / f64::from(1 + bits));
        let one_peer = measure(&Vec::from_iter(hops.iter().map(|&hop| circulant(size, &[0, hop]))));
        assert_eq!((one_peer.rate, one_peer.rounds, one_peer.converged), (Some(0.0), Some(bits as u64), true));
        assert!([all, one_peer].iter().all(|found| found.consensus.limit == Some(Limit::Mean)));
    }
}

#[test]
fn the_example_of_eight_nodes() {
    let edges = [12, 15, 23, 24, 27, 28, 34, 37, 48, 56, 57, 67, 78].map(|pair| (pair / 10, pair % 10));
    let graph = Graph::from_edges(edges).unwrap();
    let found = measure(&[on_links(&graph, |i, j| graph.degrees()[i].max(graph.degrees()[j]).recip())]);
    assert_close(found.rate.unwrap(), 0.7743, 5e-5);
}

#[test]
fn a_schedule_has_the_rate_and_weights_of_its_product_in_its_order() {
    let step = |i: usize, j: usize| sparse(3, (0..3).map(|k| (k, k, 1.0)).chain([(i, i, -0.75), (i, j, 0.75)]));
    let (a, b, c) = (step(0, 1), step(1, 2), step(2, 0));
    let firsts = [[&a, &b, &c], [&c, &b, &a]].map(|[first, second, third]| {
        let (turns, product) =
            (measure(&[first, second, third].map(Matrix::clone)), measure(&[&(third * second) * first]));
        assert_rate(&turns, product.rate.unwrap().cbrt());
        let weights = [&turns, &product].map(|found| found.consensus.weights.clone().unwrap());
        (0..3).for_each(|node| assert_close(weights[0][node], weights[1][node], 1e-14));
        weights[0][0]
    });
    assert!((firsts[0] - firsts[1]).abs() > 1e-3, "{firsts:?}");
    // One period leaves 10⁻⁴⁸, which is far below the rounding of the mean and is still no finite time.
    let walk = lazy_walk(&karate());
    assert_close(measure(&vec![walk.clone(); 1000]).rate.unwrap(), measure(&[walk]).rate.unwrap(), 1e-10);
}

#[test]
fn eigenvectors_belong_to_the_whole_matrix() {
    let mut options = MatrixOptions::default();
    options.vectors = true;
    for matrix in
        [dense(&[[1.0, 0.0, 0.0], [0.5, 0.25, 0.25], [0.0, 0.9, 0.1]]), lazy_walk(&karate()), circulant(7, &[0, 1])]
    {
        let found = MatrixSpectrum::measure("P", &matrix, &options).unwrap();
        assert!(
            found.warnings.is_empty()
                && found.eigenvalues.iter().all(|value| value.vectors.len() == value.multiplicity)
        );
        for (value, vector) in
            found.eigenvalues.iter().flat_map(|value| value.vectors.iter().map(|x| (value.value(), x)))
        {
            let mut residual = Vec::from_iter(vector.iter().map(|entry| -value * entry));
            matrix.iter().for_each(|(entry, (row, column))| residual[row] += entry * vector[column]);
            assert!(residual.iter().all(|entry| entry.norm() < 1e-13));
        }
    }
    let sensitive = MatrixSpectrum::measure("P", &toeplitz(100, 0.1, 1.4), &options).unwrap();
    assert!(sensitive.warnings[0].contains("eigenvectors are incomplete"));
}
