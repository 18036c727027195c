//! A user's own matrix: its rate, its limit, its rounds, and the files that hold it.

mod compare;
mod files;
mod limits;
mod rates;
mod rounds;

use eigenlift::sprs::{CsMat, TriMat};
use eigenlift::{Graph, MatrixOptions, MatrixSpectrum, MixingMatrix, Solver};

use crate::support::Scratch;

type Matrix = CsMat<f64>;

/// Repeated entries add up.
fn sparse(size: usize, entries: impl IntoIterator<Item = (usize, usize, f64)>) -> Matrix {
    let mut triplets = TriMat::new((size, size));
    entries.into_iter().for_each(|(row, column, entry)| triplets.add_triplet(row, column, entry));
    triplets.to_csr()
}

fn dense(rows: &[impl AsRef<[f64]>]) -> Matrix {
    let size = rows.len();
    sparse(size, (0..size * size).map(|k| (k / size, k % size, rows[k / size].as_ref()[k % size])))
}

/// Equal weights on the nodes that are these many places ahead.
fn circulant(size: usize, shifts: &[usize]) -> Matrix {
    let weight = 1.0 / shifts.len() as f64;
    sparse(size, (0..size).flat_map(|row| shifts.iter().map(move |shift| (row, (row + shift) % size, weight))))
}

/// `share(i, j)` is what i takes from its neighbour j, and it keeps the rest.
fn on_links(graph: &Graph, share: impl Fn(usize, usize) -> f64) -> Matrix {
    let arcs = graph.edges().flat_map(|(i, j)| [(i, j), (j, i)]);
    let moves = arcs.flat_map(|(i, j)| [(i, j, share(i, j)), (i, i, -share(i, j))]);
    sparse(graph.node_count(), (0..graph.node_count()).map(|node| (node, node, 1.0)).chain(moves))
}

fn metropolis(graph: &Graph) -> Matrix {
    on_links(graph, |i, j| 1.0 / (1.0 + graph.degrees()[i].max(graph.degrees()[j])))
}

fn lazy_walk(graph: &Graph) -> Matrix {
    on_links(graph, |i, _| 1.0 / (1.0 + graph.degrees()[i]))
}

fn karate() -> Graph {
    eigenlift::read_graph(concat!(env!("CARGO_MANIFEST_DIR"), "/data/karate.edges")).unwrap()
}

fn measure_with(matrices: &[Matrix], solver: Solver, count: Option<usize>, tolerance: Option<f64>) -> MatrixSpectrum {
    let mut options = MatrixOptions::default();
    (options.solver, options.count, options.tolerance) = (solver, count, tolerance);
    let schedule = Vec::from_iter(matrices.iter().map(|matrix| MixingMatrix::new("P", matrix.clone())));
    MatrixSpectrum::of_schedule(&schedule, &options).unwrap()
}

fn measure(matrices: &[Matrix]) -> MatrixSpectrum {
    measure_with(matrices, Solver::Auto, None, Some(1e-6))
}

fn saved(scratch: &Scratch, name: &str, matrix: &Matrix) -> String {
    let mut text = Vec::new();
    eigenlift::formats::write_matrix(matrix, "", &mut text).unwrap();
    scratch.file(name, text)
}

#[track_caller]
fn assert_rate(found: &MatrixSpectrum, expected: f64) {
    let (rate, error) = found.rate.zip(found.rate_error).unwrap_or_else(|| panic!("{:?}", found.warnings));
    // The expected value is itself rounded.
    assert!(
        found.converged && (rate - expected).abs() <= error + 4.0 * f64::EPSILON * expected,
        "{rate} ± {error} for {expected}"
    );
}
