use rand::RngExt;

use super::plan::band_order;
use super::*;
use crate::linalg::sparse::Cost;
use crate::spectrum::modes::all_modes;
use crate::support::random::seeded;

fn symbolics(graph: &Graph) -> SymbolicCache {
    SymbolicCache::new(graph, &Progress::default())
}

/// Graphs with many copies of an eigenvalue, which leading blocks share, and some with widely spread weights.
fn graphs() -> Vec<Graph> {
    let families =
        "path:2 path:3 ring:3 ring:24 path:51 star:70 complete:70 torus:8x9 grid:9x9 hypercube:6 barbell:12 er:90";
    let mut graphs: Vec<Graph> = families.split(' ').map(|name| Graph::family(name, 1).unwrap()).collect();
    let mut random = seeded(1);
    for (links, decades) in [(0, 0.0), (25, 0.0), (25, 1.0), (60, 6.0)] {
        let mut edges: Vec<_> = (1..250).map(|node| (node, random.random_range(0..node))).collect();
        edges.extend((0..links).map(|_| (random.random_range(0..250), random.random_range(0..250))));
        let weighted = edges.iter().map(|&(i, j)| (i, j, 10f64.powf(decades * random.random_range(-1.0..1.0))));
        graphs.push(Graph::from_weighted_edges(weighted).unwrap());
    }
    graphs
}

#[test]
fn every_method_agrees_with_the_eigenvectors() {
    for (graph, pencil) in graphs().iter().flat_map(|graph| [(graph, Pencil::Walk), (graph, Pencil::Laplacian)]) {
        let (expected, (rows, width)) = (all_modes(graph, pencil).unwrap().modes, band_order(graph));
        let symbolic = symbolics(graph).within(Cost::UNLIMITED).unwrap().unwrap().clone();
        let methods = [Method::Counting(symbolic), Method::Band { rows, width }, Method::Dense];
        for (index, method) in methods.into_iter().chain(mirrored(graph, pencil).map(|_| Method::Sides)).enumerate() {
            let found = all_values(graph, pencil, &method, &Progress::default()).unwrap();
            assert!(found.len() == expected.len() && found.is_sorted_by_key(|mode| mode.value));
            for (found, expected) in found.iter().zip(&expected) {
                // The reference's residual leaves out the rounding of its quotient.
                let allowed = found.residual + expected.residual + 4.0 * f64::EPSILON * expected.value;
                let agrees = (found.value - expected.value).abs() <= allowed;
                let is_accurate = found.residual < 2e-11 * Normalised::new(graph, pencil).ceiling;
                assert!(agrees && is_accurate, "{} {pencil:?} {index}: {found:?} for {expected:?}", graph.name());
            }
        }
    }
}

#[test]
fn the_traces_notice_a_wrong_value() {
    let graph = Graph::family("er:90", 1).unwrap();
    let mut modes = all_values(&graph, Pencil::Walk, &Method::Dense, &Progress::default()).unwrap();
    modes[3].value += 1e-9;
    assert!(Normalised::new(&graph, Pencil::Walk).confirm_by_traces(&modes).is_err());
    modes[80].value -= 1e-9;
    assert!(Normalised::new(&graph, Pencil::Walk).confirm_by_traces(&modes).is_err());
}

#[test]
fn the_method_follows_the_structure() {
    let method = |name: &str| {
        Plan::new(&symbolics(&Graph::family(name, 0).unwrap()), Pencil::Walk, f64::INFINITY).unwrap().method
    };
    assert!(matches!(method("ring:9001"), Method::Counting(_)));
    assert!(matches!(method("torus:41x151"), Method::Band { .. }));
    assert!(matches!(method("hypercube:10"), Method::Sides));
    assert!(matches!(method("regular:3000,8"), Method::Dense));
}

#[test]
fn a_regular_graph_takes_the_laplacian_from_the_walk() {
    for name in ["ring:9", "torus:4x6"] {
        let graph = Graph::family(name, 0).unwrap();
        let (values, expected) =
            (AllValues::new(&Arc::new(symbolics(&graph))), all_modes(&graph, Pencil::Laplacian).unwrap().modes);
        let found = values.get(Pencil::Laplacian).unwrap();
        assert_eq!(found.len(), expected.len());
        assert!(found.iter().zip(&expected).all(|(a, b)| (a.value - b.value).abs() <= a.residual + b.residual + 1e-15));
    }
}
