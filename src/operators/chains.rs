//! The chains M = (I − D)⁻¹(T − D) of ADMM and gradient descent, and their stationary vectors.

use rand::RngExt;
use sprs::CsMat;

use super::matrices::{combine, diagonal};
use super::{Admm, gradient_step};
use crate::graph::Graph;
use crate::linalg::operator::Operator;
use crate::support::error::{Error, Result};
use crate::support::random::seeded;

/// The choice of the diagonal matrix D_A. D_G follows from it, as I − D_G = ρSᵀ(I − D_A)S.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Diagonal {
    /// D_A = 0, so M_A = T_A and M_G is a lazy random walk.
    #[default]
    Zero,
    /// I − D_A = 1/(ρdᵢ) at node i, so D_G = 0 and M_G = T_G.
    Degree,
    /// Seeded random entries in [0, 1).
    Random,
    /// One entry for each edge end, each below 1.
    Given(Vec<f64>),
}

impl Diagonal {
    /// Past this, T − D would lose every digit of T.
    pub(crate) const LEAST_ENTRY: f64 = -1e15;

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Degree => "degree",
            Self::Random => "random",
            Self::Given(_) => "given",
        }
    }

    pub(crate) fn check_entry(entry: f64) -> Result<f64> {
        if (Self::LEAST_ENTRY..1.0).contains(&entry) {
            Ok(entry)
        } else {
            Err(Error::argument("an entry of D_A", entry, "below 1 and at least -1e15"))
        }
    }

    pub(crate) fn check(&self, graph: &Graph) -> Result<()> {
        let Self::Given(entries) = self else { return Ok(()) };
        let size = 2 * graph.edge_count();
        if entries.len() != size {
            let requirement = format!("{size}, one for each edge end");
            return Err(Error::argument("the number of entries of D_A", entries.len(), requirement));
        }
        entries.iter().try_for_each(|&entry| Self::check_entry(entry).map(drop))
    }
}

/// The diagonals D_A and D_G, from which both chains are built. They are held as I − D, which every formula divides by.
pub(crate) struct Chains<'a> {
    graph: &'a Graph,
    rho: f64,
    /// I − D_A
    pub admm_mass: Vec<f64>,
    /// I − D_G, which is also v_G.
    pub gd_mass: Vec<f64>,
}

impl<'a> Chains<'a> {
    pub(crate) fn new(graph: &'a Graph, rho: f64, choice: &Diagonal, seed: u64) -> Self {
        let (nodes, mut random) = (graph.end_nodes(), seeded(seed));
        let admm_mass: Vec<f64> = match choice {
            Diagonal::Zero => vec![1.0; nodes.len()],
            Diagonal::Degree => nodes.iter().map(|&node| 1.0 / (rho * graph.degrees()[node as usize])).collect(),
            Diagonal::Random => nodes.iter().map(|_| 1.0 - random.random::<f64>()).collect(),
            Diagonal::Given(entries) => entries.iter().map(|entry| 1.0 - entry).collect(),
        };
        let mut gd_mass = vec![0.0; graph.node_count()];
        for (end, &node) in nodes.iter().enumerate() {
            gd_mass[node as usize] += graph.weight(end / 2) * admm_mass[end];
        }
        gd_mass.iter_mut().for_each(|mass| *mass *= rho);
        Self { graph, rho, admm_mass, gd_mass }
    }

    /// v_A = ρP(I − D_A)1.
    pub(crate) fn admm_stationary(&self) -> Vec<f64> {
        self.admm_mass.iter().enumerate().map(|(end, mass)| self.rho * self.graph.weight(end / 2) * mass).collect()
    }

    /// M_G, in the form I − (I − D_G)⁻¹αL, which does not cancel when α is small.
    pub(crate) fn gd_chain(&self, alpha: f64) -> CsMat<f64> {
        gradient_step(self.graph, |node| alpha / self.gd_mass[node])
    }

    /// M_A, from an assembled T_A.
    pub(crate) fn admm_chain_matrix(&self, admm: &CsMat<f64>) -> CsMat<f64> {
        let shifted = combine(admm, -1.0, &diagonal(self.admm_mass.iter().map(|mass| 1.0 - mass).collect()));
        &diagonal(self.admm_mass.iter().map(|mass| mass.recip()).collect()) * &shifted
    }

    /// M_A, with no matrix of its own.
    pub(crate) fn admm_chain<'b>(&'b self, admm: &'b Admm) -> AdmmChain<'b> {
        AdmmChain { admm, mass: &self.admm_mass }
    }
}

/// M_A = I + (I − D_A)⁻¹(T_A − I).
pub(crate) struct AdmmChain<'a> {
    admm: &'a Admm,
    mass: &'a [f64],
}

impl AdmmChain<'_> {
    /// xᵀ·M_A
    pub(crate) fn left_product(&self, x: &[f64]) -> Vec<f64> {
        let scaled: Vec<f64> = x.iter().zip(self.mass).map(|(x, mass)| x / mass).collect();
        let mut y = self.admm.left_product(&scaled);
        y.iter_mut().zip(x.iter().zip(scaled)).for_each(|(y, (x, scaled))| *y = x + (*y - scaled));
        y
    }
}

impl Operator for AdmmChain<'_> {
    fn dimension(&self) -> usize {
        self.mass.len()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        self.admm.apply(x, y);
        for ((y, x), mass) in y.iter_mut().zip(x).zip(self.mass) {
            *y = x + (*y - x) / mass;
        }
    }
}
