use std::f64::consts::PI;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Barrier};

use rand::RngExt;
use rand::seq::SliceRandom;

use super::pair_search::StepLimits;
use super::solver::COPIES;
use super::{Extreme, ExtremeSolver, dense};
use crate::graph::Graph;
use crate::spectrum::modes::{Mode, Pencil, all_modes};
use crate::support::error::Error;
use crate::support::progress::Progress;
use crate::support::random::seeded;

type Edges = Vec<(usize, usize)>;

const EXTREMES: [(Pencil, Extreme); 4] = [
    (Pencil::Walk, Extreme::Lowest),
    (Pencil::Walk, Extreme::Highest),
    (Pencil::Laplacian, Extreme::Lowest),
    (Pencil::Laplacian, Extreme::Highest),
];

fn solver(graph: &Graph) -> ExtremeSolver {
    ExtremeSolver::new(graph, 0, Progress::default())
}

fn edges(family: &str) -> Edges {
    Graph::family(family, 1).unwrap().edges().collect()
}

fn shuffled(mut edges: Edges) -> Graph {
    edges.shuffle(&mut seeded(3));
    Graph::from_edges(edges).unwrap()
}

/// Weights spread evenly over `decades` powers of ten.
fn weighted(edges: &Edges, decades: f64, seed: u64) -> Graph {
    let mut random = seeded(seed);
    Graph::from_weighted_edges(edges.iter().map(|&(i, j)| (i, j, 10f64.powf(decades * random.random::<f64>()))))
        .unwrap()
}

fn with_tail(family: &str, length: usize) -> Edges {
    let last = Graph::family(family, 1).unwrap().node_count() - 1;
    edges(family).into_iter().chain((last..last + length).map(|node| (node, node + 1))).collect()
}

fn wheel(rim: usize) -> Edges {
    (0..rim).flat_map(|node| [(node, (node + 1) % rim), (node, rim)]).collect()
}

fn triangulated_torus(side: usize) -> Edges {
    let node = |row: usize, column: usize| row % side * side + column % side;
    let cells = (0..side * side).map(|cell| (cell / side, cell % side));
    cells.flat_map(|(r, c)| [(0, 1), (1, 0), (1, 1)].map(|(down, rhs)| (node(r, c), node(r + down, c + rhs)))).collect()
}

/// Each new node links to `links` ends of earlier edges.
fn preferential(nodes: usize, links: usize, seed: u64) -> Edges {
    let (mut random, mut edges) = (seeded(seed), vec![(0, 1)]);
    for node in 2..nodes {
        for _ in 0..links {
            let (i, j) = edges[random.random_range(0..edges.len())];
            edges.push((node, if random.random() { i } else { j }));
        }
    }
    edges
}

/// Checks every extreme, and its first modes, against the dense spectrum.
fn assert_matches_dense(graph: &Graph, name: &str) {
    let solver = solver(graph);
    for (pencil, extreme) in EXTREMES {
        let context = format!("{name} {pencil:?} {extreme:?}");
        let expected = dense::value(graph, pencil, extreme).unwrap();
        let found = solver.value(pencil, extreme).unwrap();
        let distance = (found.value - expected.value).abs();
        assert!(found.converged && distance <= found.error + expected.error, "{context}: {found:?} {expected:?}");
        assert!(found.error <= 1e-6 * found.value, "{context}: {found:?}");

        let mut all = all_modes(graph, pencil).unwrap().modes;
        if extreme == Extreme::Highest {
            all.reverse();
        }
        let several = solver.several(pencil, extreme, 3).unwrap();
        assert!(several.converged && several.last_group_whole && several.found.modes.len() >= 3, "{context}");
        let scale = if pencil == Pencil::Walk { 1.0 } else { graph.degree_range().1 };
        for (mode, expected) in several.found.modes.iter().zip(all) {
            assert!(mode.residual <= 3e-9 * scale, "{context}: {mode:?}");
            let allowed = 1e-9 * expected.value + expected.residual;
            assert!((mode.value - expected.value).abs() <= allowed, "{context}: {mode:?} {expected:?}");
        }
    }
}

#[track_caller]
fn assert_value(solver: &ExtremeSolver, pencil: Pencil, extreme: Extreme, exact: f64) {
    let found = solver.value(pencil, extreme).unwrap();
    let promised = if exact > 1e-3 { 1e-9 } else { 1e-6 };
    assert!(found.converged && found.error <= promised * exact, "{found:?} for {exact}");
    assert!((found.value - exact).abs() <= found.error, "{found:?} is not {exact}");
}

/// 1 − cos(angle), with no cancellation.
fn versine(angle: f64) -> f64 {
    2.0 * (angle / 2.0).sin().powi(2)
}

#[test]
fn families_match_the_dense_spectrum() {
    let families = "ring:21 ring:150 ring:151 path:22 path:200 star:40 complete:30 grid:5x6 grid:3x90 torus:9x11 \
                    torus:6x8 hypercube:6 khop:200 barbell:12 barbell:60 er:150 regular:120,3 regular:40,37";
    for family in families.split_whitespace() {
        assert_matches_dense(&shuffled(edges(family)), family);
    }
    assert_matches_dense(&shuffled(with_tail("complete:40", 150)), "lollipop");
    assert_matches_dense(&shuffled(with_tail("regular:150,6", 100)), "core and tail");
    assert_matches_dense(&shuffled(wheel(300)), "wheel");
}

#[test]
fn random_graphs_match_the_dense_spectrum_whatever_their_weights() {
    for seed in 0..4 {
        let nodes = 22 + 23 * (seed as usize % 7);
        let shapes = [
            preferential(nodes, 1 + seed as usize % 3, seed),
            edges(&format!("grid:{}x6", nodes / 5)),
            edges(&format!("ring:{nodes}")),
            edges(&format!("er:{nodes}")),
        ];
        for (shape, edges) in shapes.iter().enumerate() {
            let simple: Edges = Graph::from_edges(edges.clone()).unwrap().edges().collect();
            for decades in [1e-14, 1e-4, 1.0, 2.9, 6.0, 12.0] {
                assert_matches_dense(&weighted(&simple, decades, seed), &format!("{seed} {shape} {decades}"));
            }
        }
    }
}

#[test]
fn tiny_gaps_are_right_relative_to_their_size() {
    for n in [40_000, 40_001] {
        let ring = shuffled(edges(&format!("ring:{n}")));
        let (solver, angle) = (solver(&ring), PI / f64::from(n));
        assert_value(&solver, Pencil::Walk, Extreme::Lowest, versine(2.0 * angle));
        assert_value(&solver, Pencil::Walk, Extreme::Highest, versine(if n % 2 == 0 { 2.0 * angle } else { angle }));
        assert_value(&solver, Pencil::Laplacian, Extreme::Lowest, 2.0 * versine(2.0 * angle));
        assert!(
            solver.outermost(Pencil::Walk, Extreme::Lowest).unwrap().found.modes[0].residual <= 1e-4 * angle.powf(1.5)
        );
    }
    let path = shuffled(edges("path:30000"));
    assert_value(&solver(&path), Pencil::Walk, Extreme::Lowest, versine(PI / 29_999.0));
    assert_value(&solver(&path), Pencil::Laplacian, Extreme::Lowest, 2.0 * versine(PI / 30_000.0));
}

#[test]
fn close_eigenvalues_of_a_mesh_are_told_apart() {
    let grid = shuffled(edges("grid:150x151"));
    let (short, long) = (2.0 * versine(PI / 150.0), 2.0 * versine(PI / 151.0));
    assert_value(&solver(&grid), Pencil::Laplacian, Extreme::Lowest, long);
    assert_value(&solver(&grid), Pencil::Laplacian, Extreme::Highest, 8.0 - short - long);
    let torus = shuffled(edges("torus:121x123"));
    assert_value(&solver(&torus), Pencil::Walk, Extreme::Lowest, versine(2.0 * PI / 123.0) / 2.0);
    assert_value(&solver(&torus), Pencil::Walk, Extreme::Highest, (versine(PI / 121.0) + versine(PI / 123.0)) / 2.0);
}

#[test]
fn clusters_far_from_zero_are_resolved() {
    assert_value(&solver(&shuffled(triangulated_torus(90))), Pencil::Laplacian, Extreme::Highest, 9.0);
    let angle = 2.0 * PI / 50_000.0;
    assert_value(&solver(&shuffled(wheel(50_000))), Pencil::Laplacian, Extreme::Lowest, 1.0 + 2.0 * versine(angle));
    assert_value(&solver(&shuffled(wheel(50_000))), Pencil::Walk, Extreme::Lowest, (1.0 + 2.0 * versine(angle)) / 3.0);
    let square_of_ring = shuffled((0..50_000).flat_map(|i| [1, 2].map(|hop| (i, (i + hop) % 50_000))).collect());
    let values = (0..50_000).map(|k| 2.0 * (versine(angle * f64::from(k)) + versine(2.0 * angle * f64::from(k))));
    assert_value(&solver(&square_of_ring), Pencil::Laplacian, Extreme::Highest, values.fold(0.0, f64::max));
}

#[test]
fn a_cluster_on_many_tails_takes_few_steps() {
    let mut edges = preferential(8000, 3, 0);
    for (tail, first) in (8000..).step_by(24).take(60).enumerate() {
        edges.push((100 * tail, first));
        edges.extend((first..first + 23).map(|node| (node, node + 1)));
    }
    let graph = shuffled(edges);
    let mut capped = solver(&graph);
    capped.controls.limits = StepLimits { lanczos: 400, davidson: 150, ..StepLimits::default() };
    for (pencil, extreme) in EXTREMES {
        let modes = capped.outermost(pencil, extreme).unwrap();
        assert!(
            modes.converged && modes.found.modes[0].residual < 1e-6,
            "{pencil:?} {extreme:?} {:?}",
            modes.found.modes
        );
    }
}

#[test]
fn a_very_light_bridge_and_extreme_units_keep_their_accuracy() {
    for (unit, bridge) in [(1.0, 1e-18), (1e80, 1e-12), (1e-80, 1e-12)] {
        let weight = |i: usize, j: usize| if (i < 30) == (j < 30) { unit } else { unit * bridge };
        let graph =
            Graph::from_weighted_edges(edges("barbell:30").into_iter().map(|(i, j)| (i, j, weight(i, j)))).unwrap();
        // To first order in the bridge, the slow mode is constant on each clique.
        for (pencil, exact) in [(Pencil::Walk, bridge / 435.0), (Pencil::Laplacian, unit * bridge / 15.0)] {
            let found = solver(&graph).value(pencil, Extreme::Lowest).unwrap();
            assert!(found.converged && (found.value / exact - 1.0).abs() < 1e-9, "{found:?} is not {exact}");
        }
    }
}

#[test]
fn every_copy_is_found() {
    for (family, count, copies) in
        [("ring:3000", 3, 4), ("torus:80x80", 1, 4), ("torus:20x20", 5, 8), ("hypercube:10", 2, 10)]
    {
        let graph = shuffled(edges(family));
        let several = solver(&graph).several(Pencil::Walk, Extreme::Lowest, count).unwrap();
        assert_eq!((several.found.modes.len(), several.last_group_whole), (copies, true), "{family}");
        let vectors = &several.found.vectors;
        for (a, b) in (0..copies).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(crate::linalg::vector::dot(vectors.column(a), vectors.column(b)).abs() < 1e-12);
        }
    }
}

#[test]
fn the_copies_on_a_star_of_paths_are_all_found() {
    let (legs, length) = (40, 150);
    let spider =
        shuffled((1..=legs * length).map(|node| (if node % length == 1 { 0 } else { node - 1 }, node)).collect());
    let several = solver(&spider).several(Pencil::Walk, Extreme::Lowest, 2).unwrap();
    assert_eq!((several.found.modes.len(), several.converged, several.last_group_whole), (legs - 1, true, true));
    let exact = versine(PI / 2.0 / length as f64);
    assert!(several.found.modes.iter().all(|mode| (mode.value / exact - 1.0).abs() < 1e-9 && mode.residual < 1e-9));
}

#[test]
fn many_values_from_one_run_miss_no_copy() {
    // Equal paths on one node give copies, which one run cannot see, among simple eigenvalues.
    let mut edges = preferential(400, 2, 1);
    edges.extend((400..412).map(|node| (if node % 3 == 1 { 7 } else { node - 1 }, node)));
    edges.extend((412..418).map(|node| (if node % 2 == 0 { 9 } else { node - 1 }, node)));
    let graph = shuffled(edges);
    for (pencil, extreme) in EXTREMES {
        let expected = dense::several(&graph, pencil, extreme, 25).unwrap().found.modes;
        let found = solver(&graph).several(pencil, extreme, 25).unwrap();
        assert!(found.converged && found.last_group_whole && found.found.modes.len() == expected.len());
        for (mode, expected) in found.found.modes.iter().zip(expected) {
            assert!((mode.value / expected.value - 1.0).abs() < 1e-9, "{pencil:?} {extreme:?} {mode:?} {expected:?}");
        }
    }
}

#[test]
fn a_gap_that_rounding_hides_is_not_called_converged() {
    for exponent in (10..80).step_by(3) {
        let bridge = 0.1f64.powi(exponent);
        // Weights of 1 and 2 keep the slow mode from being exactly constant on each clique in floating point.
        let weight = |i: usize, j: usize| if (i < 30) == (j < 30) { 1.0 + ((i + j) % 2) as f64 } else { bridge };
        let weighted: Vec<_> = edges("barbell:30").into_iter().map(|(i, j)| (i, j, weight(i, j))).collect();
        let volume: f64 = weighted.iter().map(|edge| edge.2).sum();
        let found =
            solver(&Graph::from_weighted_edges(weighted).unwrap()).value(Pencil::Walk, Extreme::Lowest).unwrap();
        let exact = 2.0 * bridge / volume;
        assert!((found.value - exact).abs() <= found.error + 10.0 * bridge * exact, "{found:?} is not {exact}");
        assert!(found.converged || exact < 1e-22, "{found:?} for {exact}");
        assert!(!found.converged || found.error <= 1e-6 * exact, "{found:?} for {exact}");
    }
}

#[test]
fn the_slow_vector_has_a_quotient_near_the_gap() {
    for graph in [shuffled(preferential(3000, 3, 0)), shuffled(edges("grid:80x90")), shuffled(edges("house"))] {
        let gap = solver(&graph).value(Pencil::Walk, Extreme::Lowest).unwrap().value;
        let quotient = Mode::measure(&graph, Pencil::Walk, &mut solver(&graph).slow_vector().unwrap()).value;
        assert!((1.0 - 1e-9..=1.01).contains(&(quotient / gap)), "{quotient} for {gap}");
    }
}

#[test]
fn too_many_copies_are_cut_short_and_say_so() {
    let star = shuffled(edges("star:600"));
    let several = solver(&star).several(Pencil::Walk, Extreme::Lowest, 2).unwrap();
    assert_eq!((several.found.modes.len(), several.converged, several.last_group_whole), (2 + COPIES.1, true, false));
}

#[test]
fn a_cap_is_reported_with_the_residual_reached() {
    for family in ["er:500", "grid:100x120"] {
        let graph = shuffled(edges(family));
        let mut capped = solver(&graph);
        capped.controls.limits = StepLimits { lanczos: 4, davidson: 1, shifts: 1 };
        for (pencil, extreme) in EXTREMES {
            let (found, modes) = (capped.value(pencil, extreme).unwrap(), capped.several(pencil, extreme, 3).unwrap());
            assert!(!found.converged && !modes.converged && !modes.last_group_whole, "{family} {pencil:?} {extreme:?}");
            assert!(found.residual > 1e-6 && (modes.found.modes[0].residual / found.residual - 1.0).abs() < 1e-6);
        }
        let [rough, sharp] =
            [capped, solver(&graph)].map(|solver| solver.value(Pencil::Laplacian, Extreme::Highest).unwrap());
        assert!(rough.value < sharp.value && sharp.value < rough.value + rough.error);
    }
}

#[test]
fn a_solve_stops_at_the_step_where_it_is_cancelled_and_can_be_asked_again() {
    for family in ["er:300", "grid:90x100"] {
        let graph = shuffled(edges(family));
        let expected = solver(&graph).several(Pencil::Walk, Extreme::Lowest, 2).unwrap().found.modes;
        let (flag, left) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
        let (raised, counted) = (flag.clone(), left.clone());
        let countdown =
            Progress::new(move |_, _, _| raised.store(counted.fetch_sub(1, Ordering::Relaxed) == 1, Ordering::Relaxed));
        let solver = ExtremeSolver::new(&graph, 0, countdown.cancelled_by(flag));
        // Each attempt gets a little further, so every stage is interrupted.
        let mut attempts = (1..).step_by(5).map(|reports| {
            left.store(reports, Ordering::Relaxed);
            let outcome = solver.several(Pencil::Walk, Extreme::Lowest, 2);
            assert_eq!(matches!(outcome, Err(Error::Cancelled)), left.load(Ordering::Relaxed) == 0, "{family}");
            outcome
        });
        assert!(attempts.next().unwrap().is_err());
        let found = attempts.find_map(Result::ok).unwrap().found.modes;
        assert!(found.iter().map(|mode| mode.value).eq(expected.iter().map(|mode| mode.value)), "{family}");
    }
}

#[test]
fn threads_do_not_change_a_single_bit() {
    for graph in [shuffled(edges("grid:110x130")), shuffled(preferential(12_000, 3, 0))] {
        let with = |threads: usize| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let solver = solver(&graph);
            pool.install(|| EXTREMES.map(|(pencil, extreme)| solver.outermost(pencil, extreme).unwrap().found.vectors))
        };
        assert!(with(1).iter().zip(with(3)).all(|(one, three)| one.entries() == three.entries()));
    }
}

#[test]
fn threads_on_a_solver_and_its_renumbered_copy_each_get_their_own_numbering() {
    let graph = shuffled(preferential(1500, 2, 1));
    for round in 0..6 {
        let original = solver(&graph);
        let copy = original.for_renumbered(&original.renumbered_graph().unwrap());
        let (start, solvers) = (Barrier::new(4), [&original, &copy, &original, &copy]);
        std::thread::scope(|scope| {
            for (position, solver) in solvers.into_iter().enumerate() {
                let (start, (pencil, extreme)) = (&start, EXTREMES[(round + position) % 4]);
                scope.spawn(move || {
                    start.wait();
                    // The second request takes whichever workspace was put back last.
                    for _ in 0..2 {
                        let found = solver.outermost(pencil, extreme).unwrap();
                        assert!(found.converged && found.found.modes[0].residual < 1e-6, "{:?}", found.found.modes);
                    }
                });
            }
        });
    }
}

#[test]
fn a_vector_in_another_numbering_is_not_called_converged() {
    let graph = shuffled(preferential(1500, 2, 1));
    let mistaken = solver(&graph).for_renumbered(&graph);
    assert!(!mistaken.outermost(Pencil::Walk, Extreme::Lowest).unwrap().converged);
    assert!(!mistaken.several(Pencil::Laplacian, Extreme::Lowest, 2).unwrap().converged);
}
