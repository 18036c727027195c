//! S, A, B, L, W, T_A and T_G as sparse matrices, stored by rows.

use sprs::CsMat;

use crate::graph::Graph;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::parameters::AdmmParameters;

pub(super) fn diagonal(entries: Vec<f64>) -> CsMat<f64> {
    let size = entries.len();
    CsMat::new((size, size), (0..=size).collect(), (0..size).collect(), entries)
}

/// S, which copies each node's value to its edge ends.
pub(crate) fn selection(graph: &Graph) -> CsMat<f64> {
    let ends = graph.end_nodes();
    let columns = ends.iter().map(|&node| node as usize).collect();
    CsMat::new((ends.len(), graph.node_count()), (0..=ends.len()).collect(), columns, vec![1.0; ends.len()])
}

/// The diagonal and off-diagonal entry of the inverse of I + Q/ρ on one edge, where Q = [[1, −1], [−1, 1]].
pub(super) fn edge_inverse(rho: f64) -> (f64, f64) {
    ((rho + 1.0) / (rho + 2.0), 1.0 / (rho + 2.0))
}

/// A = (I + Q/ρ)⁻¹, the minimisation that each edge performs.
pub(crate) fn edge_solve(graph: &Graph, rho: f64) -> CsMat<f64> {
    let (size, (own, other)) = (2 * graph.edge_count(), edge_inverse(rho));
    let columns = (0..size).flat_map(|end| [end & !1, end | 1]).collect();
    let entries = [own, other, other, own].repeat(graph.edge_count());
    CsMat::new((size, size), (0..=size).map(|row| 2 * row).collect(), columns, entries)
}

/// B = S(SᵀPS)⁻¹SᵀP, which replaces the values at each node by their mean.
pub(crate) fn consensus(graph: &Graph) -> CsMat<f64> {
    let select = selection(graph);
    let mut average = select.transpose_view().to_csr();
    for (mut row, degree) in average.outer_iterator_mut().zip(graph.degrees()) {
        row.iter_mut().for_each(|(end, entry)| *entry = graph.weight(end / 2) / degree);
    }
    &select * &average
}

/// T_A = I − γ(A + B − 2BA).
pub(crate) fn assemble_admm(graph: &Graph, AdmmParameters { rho, gamma }: AdmmParameters) -> CsMat<f64> {
    let (a, b) = (edge_solve(graph, rho), consensus(graph));
    let step = combine(&combine(&a, 1.0, &b), -2.0, &(&b * &a));
    combine(&CsMat::eye(a.rows()), -gamma, &step)
}

/// left + factor·right
pub(crate) fn combine(left: &CsMat<f64>, factor: f64, right: &CsMat<f64>) -> CsMat<f64> {
    sprs::binop::csmat_binop(left.view(), right.view(), |left, right| left + factor * right)
}

/// Fails unless T_A can be assembled in the memory that there is.
pub(crate) fn require_room_to_assemble(graph: &Graph, request: &str) -> Result<()> {
    /// Assembling holds B, BA and two sums at once, at 16 bytes an entry.
    const BYTES_PER_ENTRY: f64 = 64.0;
    require_memory(BYTES_PER_ENTRY * admm_entry_count(graph), request, "the factors S and A are always small")
}

/// 2Σd², the structural entries of T_A.
pub(crate) fn admm_entry_count(graph: &Graph) -> f64 {
    graph.adjacency().counts().map(|count| 2.0 * (count as f64).powi(2)).sum()
}

/// L = D − Adj.
pub(crate) fn laplacian(graph: &Graph) -> CsMat<f64> {
    node_matrix(graph, |node| Some(graph.degrees()[node]), |_, weight| -weight)
}

/// W = D⁻¹·Adj.
pub(crate) fn walk(graph: &Graph) -> CsMat<f64> {
    node_matrix(graph, |_| None, |node, weight| weight / graph.degrees()[node])
}

/// I − diag(step)·L. With the same step α at every node this is T_G.
pub(crate) fn gradient_step(graph: &Graph, step: impl Fn(usize) -> f64) -> CsMat<f64> {
    node_matrix(graph, |node| Some(1.0 - step(node) * graph.degrees()[node]), |node, weight| step(node) * weight)
}

fn node_matrix(
    graph: &Graph,
    on_diagonal: impl Fn(usize) -> Option<f64>,
    on_edge: impl Fn(usize, f64) -> f64,
) -> CsMat<f64> {
    let (n, room) = (graph.node_count(), graph.node_count() + 2 * graph.edge_count());
    let (mut starts, mut columns, mut entries) = (vec![0], Vec::with_capacity(room), Vec::with_capacity(room));
    let mut row = Vec::new();
    for node in 0..n {
        row.clear();
        row.extend(graph.incident(node).map(|(other, edge)| (other, on_edge(node, graph.weight(edge)))));
        row.extend(on_diagonal(node).map(|entry| (node, entry)));
        row.sort_unstable_by_key(|&(column, _)| column);
        columns.extend(row.iter().map(|&(column, _)| column));
        entries.extend(row.iter().map(|&(_, entry)| entry));
        starts.push(columns.len());
    }
    CsMat::new((n, n), starts, columns, entries)
}
