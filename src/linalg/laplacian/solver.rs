//! Solves with a Laplacian: by exact factors where they are cheap, and otherwise by sampled ones.

use std::sync::Arc;

use rand::RngExt;
use rayon::prelude::*;

use super::matrix::Laplacian;
use crate::linalg::Dense;
use crate::linalg::conjugate_gradients::conjugate_gradients;
use crate::linalg::iterative::{Csr, Preconditioner, SampledCholesky, SddMatrix};
use crate::linalg::lists::CountingSort;
use crate::linalg::sparse::{Cost, Factor, Symbolic};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::Random;

/// Exact factors are used if they cost no more than this for each node and edge.
const CHEAP: Cost = Cost { entries: 30.0, multiplications: 1e4 };
/// Conjugate gradients stop once the squared error, in the energy norm, has shrunk by this factor.
const SOLVE_ACCURACY: f64 = 1e-4;
const MOST_SOLVE_STEPS: usize = 40;

/// Applies the pseudoinverse L⁺ to vectors that sum to 0. The results are right up to an added constant.
pub(crate) struct LaplacianSolver {
    /// The pattern of the exact factors, if they are cheap.
    symbolic: Option<Arc<Symbolic>>,
    seed: u64,
    factors: Factors,
}

enum Factors {
    Exact(Factor),
    Sampled(SampledCholesky),
}

impl LaplacianSolver {
    pub(crate) fn new(laplacian: &Laplacian, random: &mut Random, progress: &Progress) -> Result<Self> {
        let size = (laplacian.order() + laplacian.edges.len()) as f64;
        let budget = Cost { entries: CHEAP.entries * size, multiplications: CHEAP.multiplications * size };
        let symbolic = Symbolic::new(laplacian.order(), &laplacian.edges, budget, progress)?.ok();
        // Twice the memory, because in `reweigh` the old factors live until the new ones are done.
        let symbolic =
            symbolic.filter(|symbolic| require_memory(2.0 * symbolic.factor_bytes(), "", "").is_ok()).map(Arc::new);
        let seed = random.random();
        Ok(Self { factors: Factors::new(laplacian, symbolic.as_ref(), seed, progress)?, symbolic, seed })
    }

    /// Moves to a Laplacian with the same edges and other weights.
    pub(crate) fn reweigh(&mut self, laplacian: &Laplacian, progress: &Progress) -> Result<()> {
        self.factors = Factors::new(laplacian, self.symbolic.as_ref(), self.seed, progress)?;
        Ok(())
    }

    /// Multiplies each column by an approximation to L⁺.
    pub(crate) fn precondition(&mut self, columns: &mut Dense) {
        let n = columns.rows();
        match &mut self.factors {
            Factors::Exact(factor) => columns.entries_mut().par_chunks_mut(n).for_each(|column| factor.solve(column)),
            Factors::Sampled(factor) => {
                let mut given = vec![0.0; n];
                for column in columns.entries_mut().chunks_mut(n) {
                    given.copy_from_slice(column);
                    factor.apply(&given, column);
                }
            }
        }
    }

    /// Multiplies each column by L⁺, to about two digits at least.
    pub(crate) fn solve(&mut self, laplacian: &Laplacian, columns: &mut Dense, progress: &Progress) -> Result<()> {
        let Factors::Sampled(factor) = &mut self.factors else {
            self.precondition(columns);
            return progress.check();
        };
        let multiply = |x: &[f64], image: &mut [f64]| {
            image.fill(0.0);
            laplacian.add_product(x, image);
        };
        columns.entries_mut().chunks_mut(laplacian.order()).try_for_each(|x| {
            let residual = x.to_vec();
            x.fill(0.0);
            // A solution that falls short of the accuracy still serves to steer a search.
            conjugate_gradients(multiply, |r, z| factor.apply(r, z), x, residual, SOLVE_ACCURACY, MOST_SOLVE_STEPS);
            progress.check()
        })
    }
}

impl Factors {
    fn new(laplacian: &Laplacian, symbolic: Option<&Arc<Symbolic>>, seed: u64, progress: &Progress) -> Result<Self> {
        if let Some(symbolic) = symbolic {
            // Tying one node to ground makes L definite. No current flows there, since each right side sums to 0.
            let diagonal = |node: usize| laplacian.degrees[node] * if node == 0 { 2.0 } else { 1.0 };
            let factor = Factor::new(symbolic, diagonal, |edge| -laplacian.weights[edge], &progress.silent())?;
            // Elimination subtracts, and so can lose a link that is far lighter than its neighbours.
            if let Some(factor) = factor.filter(|factor| factor.negatives() == 0) {
                return Ok(Self::Exact(factor));
            }
        }
        SampledCholesky::new(&by_rows(laplacian), seed).map(Self::Sampled)
    }
}

/// The same matrix in compressed rows.
fn by_rows(laplacian: &Laplacian) -> SddMatrix {
    let sort = CountingSort::new(laplacian.order(), laplacian.edges.as_flattened().iter().copied());
    // The order within a row can change which factor a seed draws, so it is fixed: the last edge comes first.
    let entries = laplacian.edges.iter().copied().zip(laplacian.weights.iter().copied()).rev();
    SddMatrix::laplacian(Arc::new(Csr::symmetric(sort, entries, true)), Arc::new(laplacian.degrees.clone()))
}
