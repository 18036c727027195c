//! The solvers, the claims, the tuning and the lifting, on graphs small enough for the whole spectrum.

mod accuracy;
mod lifting;
mod reference;
mod rounds;
mod solvers;
mod verdicts;
mod whole_operator;
mod wrong_matrix;

use eigenlift::{Analysis, Graph, MatrixKind, Settings, Solver, Verification};

const SOLVERS: [Solver; 4] = [Solver::Dense, Solver::Blocks, Solver::Arnoldi, Solver::Extremal];

fn family(name: &str) -> Graph {
    Graph::family(name, 0).unwrap()
}

fn sample(name: &str) -> Graph {
    eigenlift::read_graph(format!("{}/data/{name}.edges", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The same graph with uneven weights.
fn weighted(graph: &Graph) -> Graph {
    let weight = |edge: usize| 0.2 + (edge * edge % 11) as f64 / 3.0;
    Graph::from_weighted_edges(graph.edges().enumerate().map(|(edge, (i, j))| (i, j, weight(edge)))).unwrap()
}

/// Graphs of each kind that has a spectrum of its own shape, and seeded random ones.
fn menagerie() -> Vec<(String, Graph)> {
    let families = "path:2 path:3 path:8 star:7 ring:3 ring:7 ring:10 complete:4 complete:7 grid:3x4 hypercube:3 \
        bowtie house petersen barbell:4";
    let mut graphs: Vec<_> = families.split(' ').map(|name| (name.to_owned(), family(name))).collect();
    let mut add =
        |name: &str, edges: Vec<(usize, usize)>| graphs.push((name.into(), Graph::from_edges(edges).unwrap()));
    add("binary tree", (1..12).map(|node| (node, (node - 1) / 2)).collect());
    add("cactus", (0..4).flat_map(|k| [(2 * k, 2 * k + 1), (2 * k + 1, 2 * k + 2), (2 * k + 2, 2 * k)]).collect());
    add("pentagon with a tail", vec![(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 5), (5, 6)]);
    add("K(3,4)", (0..3).flat_map(|i| (3..7).map(move |j| (i, j))).collect());
    for (name, seed) in [("er:14", 1), ("er:20", 2), ("er:26", 3), ("regular:16,3", 4)] {
        graphs.push((format!("{name}, seed {seed}"), Graph::family(name, seed).unwrap()));
    }
    let with_weights: Vec<_> =
        graphs.iter().step_by(2).map(|(name, graph)| (format!("weighted {name}"), weighted(graph))).collect();
    graphs.extend(with_weights);
    graphs
}

/// `None` leaves ρ and γ tuned.
fn settings(solver: Solver, parameters: Option<(f64, f64)>) -> Settings {
    let mut settings = Settings::default();
    settings.solver = solver;
    (settings.rho, settings.gamma) = parameters.unzip();
    settings
}

fn verify(graph: &Graph, settings: &Settings) -> Verification {
    Analysis::with_settings(graph, settings).unwrap().verify().unwrap()
}

fn matrix(graph: &Graph, settings: &Settings, kind: MatrixKind) -> sprs::CsMat<f64> {
    Analysis::with_settings(graph, settings).unwrap().matrix(kind).unwrap()
}

#[track_caller]
fn assert_passes(verification: &Verification, case: &str) {
    let reasons: Vec<_> = verification.claims.iter().map(|claim| (claim.id, &claim.evidence.reason)).collect();
    assert!(verification.passed(), "{case}, {}: {reasons:?} {:?}", verification.solver, verification.warnings);
}
