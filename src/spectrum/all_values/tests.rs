use rand::RngExt;

use super::plan::band_order;
use super::*;
use crate::linalg::sparse::Cost;
use crate::spectrum::modes::all_modes;
use crate::support::random::seeded;

fn symbolics(graph: &Graph) -> SymbolicCache {
    SymbolicCache::new(graph, &Progress::default())
}

fn all_values(graph: &Graph, pencil: Pencil, method: &Method) -> Vec<Mode> {
    let matrix = Normalised::new(graph, pencil);
    modes(&matrix, by_method(&matrix, method, &[], &Progress::default()).unwrap()).unwrap()
}

fn assert_right(found: &[Mode], graph: &Graph, pencil: Pencil, case: impl std::fmt::Debug) {
    let expected = all_modes(graph, pencil).unwrap().modes;
    assert!(found.len() == expected.len() && found.is_sorted_by_key(|mode| mode.value), "{pencil:?} {case:?}");
    for (found, expected) in found.iter().zip(&expected) {
        // The reference's residual leaves out the rounding of its quotient.
        let allowed = found.residual + expected.residual + 4.0 * f64::EPSILON * expected.value;
        let agrees = (found.value - expected.value).abs() <= allowed;
        let is_accurate = found.residual < 2.5e-11 * pencil.ceiling(graph);
        assert!(agrees && is_accurate, "{} {pencil:?} {case:?}: {found:?} for {expected:?}", graph.name());
    }
}

fn edges_of(family: &str) -> Vec<(usize, usize)> {
    Graph::family(family, 1).unwrap().edges().collect()
}

/// Graphs on which Lanczos should struggle: with many or repeated copies of eigenvalues, or with crowded ones.
fn hard_graphs() -> Vec<(&'static str, Graph)> {
    let (cubic, small, mut random) = (edges_of("regular:120,3"), edges_of("er:20"), seeded(2));
    let pairs = (0..cubic.len()).flat_map(|e| (0..e).map(move |f| (e, f)));
    let line = pairs.filter(|&(e, f)| [cubic[e].0, cubic[e].1].iter().any(|&i| i == cubic[f].0 || i == cubic[f].1));
    let product = small
        .iter()
        .flat_map(|&(i, j)| (0..20).flat_map(move |k| [(20 * i + k, 20 * j + k), (20 * k + i, 20 * k + j)]));
    let copy = |k: usize| {
        cubic.iter().map(move |&(i, j)| [i, j].map(|node| if node == 0 { 0 } else { 120 * k + node }).into())
    };
    let sides = Vec::from_iter((0..900).map(|link| (link / 3, 300 + random.random_range(0..80))));
    let leaves = (120..400).map(|leaf| (leaf, leaf % 3));
    let twigs = (60..200).flat_map(|twig| [(twig % 2, 2 * twig), (2 * twig, 2 * twig + 1)]);
    let mut weighted = |decades: f64| {
        let weights = cubic.iter().map(|&(i, j)| (i, j, 10f64.powf(decades * random.random_range(0.0..1.0))));
        Graph::from_weighted_edges(weights.collect::<Vec<_>>()).unwrap()
    };
    let plain = |edges: Vec<(usize, usize)>| Graph::from_edges(edges).unwrap();
    vec![
        ("line graph", plain(line.collect())),
        ("product", plain(product.collect())),
        ("joined copies", plain((0..3).flat_map(copy).collect())),
        ("unequal sides", plain(sides)),
        ("hubs with leaves", plain(cubic.iter().copied().chain(leaves).collect())),
        ("hubs with twigs", plain(cubic.iter().copied().chain(twigs).collect())),
        ("2 decades", weighted(2.0)),
        ("14 decades", weighted(14.0)),
    ]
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
        let (rows, width) = band_order(graph);
        let symbolic = symbolics(graph).within(Cost::UNLIMITED).unwrap().unwrap().clone();
        let methods = [Method::Counting(symbolic), Method::Band { rows, width }, Method::Dense];
        let sides = Normalised::new(graph, pencil).is_mirrored.then_some(Method::Sides);
        for (index, method) in methods.into_iter().chain(sides).enumerate() {
            assert_right(&all_values(graph, pencil, &method), graph, pencil, index);
        }
    }
}

#[test]
fn a_list_that_lanczos_calls_whole_is_right() {
    let mut whole = Vec::new();
    for (name, graph) in hard_graphs().into_iter().chain(graphs().into_iter().map(|graph| ("", graph))) {
        for pencil in [Pencil::Walk, Pencil::Laplacian] {
            let matrix = Normalised::new(&graph, pencil);
            let (problem, unit) = matrix.eigenproblem();
            let found = eigenvalues(&problem, |outlook| Ok(outlook.spent < 0.01), &Progress::default()).unwrap();
            let found = Vec::from_iter(
                found.iter().map(|found| Enclosed { value: unit * found.value, error: unit * found.error }),
            );
            if found.len() + 1 == graph.node_count() {
                assert_right(&modes(&matrix, found).unwrap(), &graph, pencil, name);
                whole.extend((pencil == Pencil::Walk && !name.is_empty()).then_some(name));
            }
        }
    }
    assert_eq!(whole, ["line graph", "unequal sides", "hubs with leaves", "hubs with twigs", "2 decades"]);
}

#[test]
fn counting_finishes_what_lanczos_leaves() {
    for (name, graph) in hard_graphs().into_iter().chain(graphs().into_iter().map(|graph| ("", graph))) {
        for (pencil, expected) in [(Pencil::Walk, 0.0), (Pencil::Laplacian, 0.0)] {
            let matrix = Normalised::new(&graph, pencil);
            let found = by_lanczos(&matrix, &symbolics(&graph), expected, 1.0).unwrap().expect(name);
            assert_right(&modes(&matrix, found).unwrap(), &graph, pencil, (name, expected));
        }
    }
}

#[test]
fn the_quotient_and_its_remainder_make_up_the_spectrum() {
    let mut rows = Vec::new();
    for (name, graph) in hard_graphs().into_iter().chain(graphs().into_iter().map(|graph| ("", graph))) {
        let values = AllValues::new(&Arc::new(symbolics(&graph)));
        for pencil in [Pencil::Walk, Pencil::Laplacian] {
            assert_right(values.get(pencil).unwrap(), &graph, pencil, name);
        }
        if name.starts_with(['j', 'h']) {
            rows.push(values.reduced(Pencil::Walk).unwrap().0.graph.node_count());
        }
    }
    assert_eq!(rows, [120, 123, 124]);
}

#[test]
fn the_traces_notice_a_wrong_value() {
    let graph = Graph::family("er:90", 1).unwrap();
    let matrix = Normalised::new(&graph, Pencil::Walk);
    let mut values = by_method(&matrix, &Method::Dense, &[], &Progress::default()).unwrap();
    values[3].value += 1e-9;
    assert!(matrix.confirm_by_traces(&values).is_err());
    values[80].value -= 1e-9;
    assert!(matrix.confirm_by_traces(&values).is_err());
}

#[test]
fn the_method_follows_the_structure() {
    let method = |name: &str| {
        let graph = Graph::family(name, 0).unwrap();
        Plan::new(&symbolics(&graph), &Normalised::new(&graph, Pencil::Walk), f64::INFINITY).unwrap().method
    };
    assert!(matches!(method("ring:9001"), Method::Counting(_)));
    assert!(matches!(method("torus:41x151"), Method::Band { .. }));
    assert!(matches!(method("hypercube:10"), Method::Sides));
    assert!(matches!(method("regular:3000,8"), Method::Dense));
    let is_by_lanczos = |name: &str| {
        AllValues::new(&Arc::new(symbolics(&Graph::family(name, 0).unwrap())))
            .by_lanczos(Pencil::Walk)
            .unwrap()
            .is_some()
    };
    assert!(is_by_lanczos("regular:1500,8") && !is_by_lanczos("er:90"));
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
