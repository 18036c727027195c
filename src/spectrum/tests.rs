//! The structure test passes every true T_A, and catches a small change anywhere in it.

use rand::RngExt;
use sprs::{CsMat, TriMat};

use super::AdmmStructure;
use super::modes::{Mode, Pencil, all_modes};
use crate::graph::{Circulations, Graph, Symmetry};
use crate::linalg::vector::norm;
use crate::operators::{Admm, assemble_admm, combine};
use crate::support::parameters::AdmmParameters;
use crate::support::random::{Random, seeded};

const CHANGE: f64 = 1e-8;

fn with_weights(graph: &Graph, orders: f64, random: &mut Random) -> Graph {
    Graph::from_weighted_edges(graph.edges().map(|(i, j)| (i, j, 10f64.powf(orders * random.random::<f64>())))).unwrap()
}

#[test]
fn every_true_operator_passes_in_every_form() {
    let mut random = seeded(1);
    for family in ["path:2", "path:3", "ring:3", "star:300", "complete:30", "bowtie", "er:60", "grid:9x7"] {
        let plain = Graph::family(family, 1).unwrap();
        for graph in [with_weights(&plain, 2.0, &mut random), with_weights(&plain, 40.0, &mut random), plain] {
            for (rho, gamma) in [(0.7, 1.6), (2.0, 2.0), (1e-30, 1e-20), (1e30, 1e20), (1e-7, 1.999)] {
                let parameters = AdmmParameters { rho, gamma };
                let supplied = Admm::supplied(&graph, parameters, assemble_admm(&graph, parameters));
                for admm in [Admm::new(&graph, parameters), Admm::factored(&graph, parameters), supplied] {
                    let test = AdmmStructure::measure(&admm, 0).test;
                    assert!(test.holds, "{family} at {parameters:?}, {}: {test:?}", admm.form);
                }
            }
        }
    }
}

/// CHANGE·u·vᵀ, for u and v scaled to unit length.
fn outer_product(u: &[f64], v: &[f64]) -> CsMat<f64> {
    let nonzero =
        |x: &[f64]| -> Vec<(usize, f64)> { x.iter().copied().enumerate().filter(|entry| entry.1 != 0.0).collect() };
    let (mut entries, columns, factor) = (TriMat::new((u.len(), v.len())), nonzero(v), CHANGE / norm(u) / norm(v));
    nonzero(u)
        .into_iter()
        .for_each(|(i, u)| columns.iter().for_each(|&(j, v)| entries.add_triplet(i, j, factor * u * v)));
    entries.to_csr()
}

/// States that the extreme eigenvalues know nothing of: circulations and, on a small graph, the lift of a middle mode.
fn interior_states(graph: &Graph, random: &mut Random) -> Vec<Vec<f64>> {
    let (tree, mut states) = (graph.spanning_tree(), Vec::new());
    for symmetry in [Symmetry::Even, Symmetry::Odd] {
        let space = Circulations::new(graph, &tree, symmetry);
        let values = (space.dimension() > 0).then(|| space.basis_vector(random.random_range(0..space.dimension())));
        states.extend(
            values.map(|values| {
                values.iter().flat_map(|&value| [value as f64, (symmetry.sign() * value) as f64]).collect()
            }),
        );
    }
    if graph.edge_count() <= 410 {
        let (modes, nodes) = (all_modes(graph, Pencil::Walk).unwrap(), graph.end_nodes());
        let v = modes.vectors.column(modes.modes.len() / 2);
        states.push((0..nodes.len()).map(|end| v[nodes[end] as usize] + v[nodes[end ^ 1] as usize]).collect());
    }
    states
}

/// The graphs lie on both sides of each size at which a solver or a form changes: 34, 400, 750 and 32,768 edges, 1,000,
/// 2,000 and 6,000 nodes, and four million entries.
#[test]
fn each_change_of_a_hundred_millionth_is_caught() {
    let families = "grid:4x5 grid:5x5 ring:400 ring:401 ring:750 ring:751 grid:25x40 grid:26x39 grid:40x50 grid:41x49 \
        grid:60x100 grid:61x99 torus:127x129 torus:128x129 star:1410 star:1420";
    let mut random = seeded(2);
    for (position, family) in families.split(' ').enumerate() {
        let plain = Graph::family(family, 0).unwrap();
        let graph = if position % 3 == 1 { with_weights(&plain, 3.0, &mut random) } else { plain };
        let parameters = AdmmParameters { rho: random.random_range(0.01..3.0), gamma: random.random_range(0.5..2.0) };
        let (matrix, size) = (assemble_admm(&graph, parameters), 2 * graph.edge_count());
        let unit = |index: usize| (0..size).map(|other| f64::from(other == index)).collect::<Vec<_>>();
        let [a, b] = [0..size / 2, size / 2..size].map(|range| random.random_range(range));
        let mut changes = vec![outer_product(&unit(a), &unit(b)), outer_product(&unit(b), &unit(b))];
        let states = interior_states(&graph, &mut random);
        changes.extend(
            states
                .iter()
                .zip(states.iter().cycle().skip(1))
                .flat_map(|(u, v)| [outer_product(u, u), outer_product(u, v)]),
        );
        let swap = CsMat::new(
            (size, size),
            (0..=size).collect(),
            (0..size)
                .map(|k| {
                    if k == a {
                        b
                    } else if k == b {
                        a
                    } else {
                        k
                    }
                })
                .collect(),
            vec![1.0; size],
        );
        let wrong = changes.iter().map(|change| combine(&matrix, 1.0, change)).chain([&swap * &matrix]);
        for (index, matrix) in wrong.enumerate() {
            let test = AdmmStructure::measure(&Admm::supplied(&graph, parameters, matrix), random.random()).test;
            assert!(!test.holds, "change {index} on {family}: {test:?}");
        }
    }
}

#[test]
fn an_error_in_the_larger_distance_of_omega_does_not_split_a_jordan_block() {
    let (gap, graph) = (1e-15, Graph::family("house", 0).unwrap());
    let parameters = AdmmParameters { rho: 2.0 * f64::sqrt(gap * (2.0 - gap)), gamma: 1.9 };
    let coefficients = AdmmStructure::measure(&Admm::new(&graph, parameters), 0).coefficients;
    let [exact, off] =
        [0.0, 1e-12].map(|error| coefficients.block(Mode { value: gap, complement: 2.0 - gap + error, residual: 0.0 }));
    assert_eq!(exact, off);
}
