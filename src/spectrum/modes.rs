//! Eigenvectors on the nodes: of the walk matrix W = D⁻¹·Adj and of the Laplacian L.

use rayon::prelude::*;

use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::laplacian::add_laplacian_product;
use crate::linalg::native::{require_dense_size, symmetric_eigen};
use crate::linalg::vector::{add_scaled, norm, scale, sum_by};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::message::{OptionName, message};

/// Which eigenproblem L·v = μ·M·v is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pencil {
    /// M = D, so μ = 1 − ω for an eigenvalue ω of W.
    Walk,
    /// M = I, so μ is an eigenvalue of L.
    Laplacian,
}

impl Pencil {
    /// The diagonal entry of M.
    pub(crate) fn mass(self, graph: &Graph, node: usize) -> f64 {
        match self {
            Self::Walk => graph.degrees()[node],
            Self::Laplacian => 1.0,
        }
    }

    /// No eigenvalue μ is above this.
    pub(crate) fn ceiling(self, graph: &Graph) -> f64 {
        if self == Self::Walk { 2.0 } else { 2.0 * graph.degree_range().1 }
    }

    /// The lower triangle of M^(−1/2)·L·M^(−1/2), which is symmetric and has the pencil's eigenvalues.
    pub(crate) fn symmetric_matrix(self, graph: &Graph) -> Dense {
        let (mut matrix, root) =
            (Dense::zeros(graph.node_count(), graph.node_count()), |node| self.mass(graph, node).sqrt());
        for (edge, (i, j)) in graph.edges().enumerate() {
            matrix[(i.max(j), i.min(j))] = -graph.weight(edge) / (root(i) * root(j));
        }
        graph.degrees().iter().enumerate().for_each(|(i, degree)| matrix[(i, i)] = degree / self.mass(graph, i));
        matrix
    }

    /// The number of modes. Those that the graph's structure decides are not counted,
    /// and never returned: μ = 0, and the walk's ω = −1 on a bipartite graph.
    pub(crate) fn mode_count(self, graph: &Graph) -> usize {
        graph.node_count() - 1 - usize::from(self == Self::Walk && graph.is_bipartite())
    }
}

/// What one computed eigenvector v, with vᵀMv = 1, says about its eigenvalue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode {
    /// μ = Σ w·(vᵢ − vⱼ)² over the edges, which has no cancellation however small it is.
    pub value: f64,
    /// Σ w·(vᵢ + vⱼ)² likewise. For the walk this is 2 − μ = 1 + ω.
    pub complement: f64,
    /// ‖L·v − μ·M·v‖ in the norm of M⁻¹. An eigenvalue lies at most this far from μ.
    pub residual: f64,
}

impl Mode {
    /// The walk mode with 1 − ω = `value` and no error, for evaluating a block at any ω.
    pub(crate) fn exact(value: f64) -> Self {
        Self { value, complement: 2.0 - value, residual: 0.0 }
    }

    /// 1 − ω and 1 + ω of a walk mode. Both follow from the smaller, which has the more digits. If they did not sum to 2,
    /// a block made from them would be wrong by the difference, and a Jordan block's eigenvalues by its square root.
    pub(crate) fn distances(self) -> (f64, f64) {
        if self.value <= self.complement {
            (self.value, 2.0 - self.value)
        } else {
            (2.0 - self.complement, self.complement)
        }
    }

    /// √(1 − ω²), for a walk mode.
    pub(crate) fn sine(self) -> f64 {
        let (gap, complement) = self.distances();
        (gap * complement).sqrt()
    }

    /// How far T_A's block moves, relative to its norm bound, if this walk mode is off by `error`. The block depends on ω
    /// through √(1 − ω²), which moves by error/√(1 − ω²) to first order, and never by more than about √error.
    pub(crate) fn block_error(self, error: f64) -> f64 {
        // `min` passes over the NaN of an exact ω = ±1.
        (error / self.sine()).min(error.sqrt())
    }

    /// Whether the two are different eigenvalues beyond doubt, and this is the greater.
    pub(crate) fn is_clearly_above(self, other: Self) -> bool {
        self.value - other.value > self.residual + other.residual + 8.0 * f64::EPSILON * self.value
    }

    /// Scales `vector` to vᵀMv = 1 and measures it.
    pub(crate) fn measure(graph: &Graph, pencil: Pencil, vector: &mut [f64]) -> Self {
        let mass = |node: usize| pencil.mass(graph, node);
        let length = sum_by(vector.len(), |i| mass(i) * vector[i] * vector[i]).sqrt();
        scale(vector, 1.0 / length);
        let (v, edges) = (&*vector, graph.edge_pairs());
        let over_edges = |sign: f64| {
            sum_by(edges.len(), |e| {
                graph.weight(e) * (v[edges[e][0] as usize] + sign * v[edges[e][1] as usize]).powi(2)
            })
        };
        let (value, complement) = (over_edges(-1.0), over_edges(1.0));
        let mut defect = vec![0.0; v.len()];
        add_laplacian_product(edges.iter().zip(graph.edge_weights()), v, &mut defect);
        let residual = sum_by(v.len(), |i| (defect[i] - value * mass(i) * v[i]).powi(2) / mass(i)).sqrt();
        Self { value, complement, residual }
    }
}

/// Modes with their vectors, which are the M-orthonormal columns of `vectors`.
#[derive(Clone, Debug)]
pub(crate) struct Modes {
    pub modes: Vec<Mode>,
    pub vectors: Dense,
}

impl Modes {
    /// Measures each column.
    pub(crate) fn measure(graph: &Graph, pencil: Pencil, mut vectors: Dense) -> Self {
        let columns = vectors.entries_mut().par_chunks_mut(graph.node_count());
        let modes = columns.map(|vector| Mode::measure(graph, pencil, vector)).collect();
        Self { modes, vectors }
    }
}

/// Every mode, by rising μ, from one dense symmetric eigenproblem.
pub(crate) fn all_modes(graph: &Graph, pencil: Pencil) -> Result<Modes> {
    let n = graph.node_count();
    let request = || format!("a dense eigenproblem on {n} nodes");
    require_memory(24.0 * (n as f64).powi(2), request(), message!["use ", OptionName::Solver.to("extremal")])?;
    // LAPACK asks for a workspace of 2n² numbers and some panels.
    require_dense_size(2 * n * (n + 64), request())?;
    let roots: Vec<f64> = (0..n).map(|node| pencil.mass(graph, node).sqrt()).collect();
    let (mut matrix, ceiling) = (pencil.symmetric_matrix(graph), pencil.ceiling(graph));
    // The eigenvalues of the constant and the alternating vector are shifted far above the rest (Hotelling deflation).
    // Then no threshold has to tell them from a tiny gap, and rounding cannot mix their vectors into other modes.
    deflate(&mut matrix, roots.clone(), 1.5 * ceiling);
    if let (Pencil::Walk, Some(sides)) = (pencil, graph.sides()) {
        let alternating = roots.iter().zip(sides).map(|(&root, &side)| if side { -root } else { root });
        deflate(&mut matrix, alternating.collect(), ceiling);
    }
    let (_, mut vectors) = symmetric_eigen(matrix)?;
    vectors.truncate(pencil.mode_count(graph));
    for vector in vectors.entries_mut().chunks_mut(n) {
        vector.iter_mut().zip(&roots).for_each(|(entry, root)| *entry /= root);
    }
    Ok(Modes::measure(graph, pencil, vectors))
}

/// Adds `shift` to the eigenvalue of `vector`, in the lower triangle.
fn deflate(matrix: &mut Dense, vector: Vec<f64>, shift: f64) {
    let factor = shift / norm(&vector).powi(2);
    for (column, &entry) in vector.iter().enumerate() {
        add_scaled(&mut matrix.column_mut(column)[column..], factor * entry, &vector[column..]);
    }
}
