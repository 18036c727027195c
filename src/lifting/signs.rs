//! The negative entries of the two chains, and the steps at which there are none.

use super::Lifted;
use crate::operators::{Entries, rounding};

/// The signs of M_A.
pub(crate) struct AdmmSigns {
    pub off_diagonal: usize,
    pub on_diagonal: usize,
    /// The negative entries in the rows of each node.
    pub by_node: Vec<usize>,
    pub least_entry: f64,
    /// The largest γ that keeps the diagonal from turning negative.
    pub largest_gamma: f64,
}

impl Lifted<'_> {
    /// An off-diagonal entry of T_A is γ times a sum of three terms, each at most 1 and good to a few ε.
    /// One that is no further below 0 than this counts as 0.
    pub(crate) fn sign_threshold(&self) -> f64 {
        16.0 * f64::EPSILON * self.admm.parameters.gamma
    }

    /// Visits the entries of M_A that rounding alone cannot account for. Returns the largest γ that keeps its diagonal
    /// from turning negative.
    fn for_each_admm_entry(&self, mut visit: impl FnMut(Entries)) -> f64 {
        let (masses, threshold) = (&self.chains.admm_mass, self.sign_threshold());
        let (mut diagonal, mut largest_gamma) = (vec![0.0; masses.len()], f64::INFINITY);
        self.admm.for_each_entry(
            #[inline(always)]
            |entries| {
                if entries.row == entries.column {
                    diagonal[entries.row] = entries.value;
                } else if entries.value.abs() > threshold {
                    visit(Entries { value: entries.value / masses[entries.row], ..entries });
                }
            },
        );
        for (row, (entry, mass)) in diagonal.into_iter().zip(masses).enumerate() {
            // M_A's diagonal entry is 1 − leaving/mass, and `leaving` is proportional to γ.
            let leaving = 1.0 - entry;
            if (mass - leaving).abs() > threshold + f64::EPSILON {
                let (node, row_weight) = (self.graph.end_nodes()[row] as usize, self.graph.weight(row / 2));
                visit(Entries { row, node, column: row, value: 1.0 - leaving / mass, copies: 1, row_weight });
            }
            if leaving > 0.0 {
                largest_gamma = largest_gamma.min(self.admm.parameters.gamma * mass / leaving);
            }
        }
        largest_gamma
    }

    pub(crate) fn admm_signs(&self) -> AdmmSigns {
        let mut by_node = vec![0; self.graph.node_count()];
        let (mut off_diagonal, mut on_diagonal, mut least_entry) = (0, 0, 0f64);
        let largest_gamma = self.for_each_admm_entry(
            #[inline(always)]
            |entries| {
                if entries.value < 0.0 {
                    *(if entries.row == entries.column { &mut on_diagonal } else { &mut off_diagonal }) +=
                        entries.copies;
                    by_node[entries.node] += entries.copies;
                    least_entry = least_entry.min(entries.value);
                }
            },
        );
        AdmmSigns { off_diagonal, on_diagonal, by_node, least_entry, largest_gamma }
    }

    /// The negative entries of M_G that rounding cannot explain.
    pub(crate) fn gd_negatives(&self) -> impl Iterator<Item = f64> {
        // Only a diagonal entry is computed as a difference, so only it can be negative by rounding.
        let threshold = rounding(self.graph, 1.0);
        let entries = self.gd_chain.iter().map(|(&value, (row, column))| (value, row == column));
        entries
            .filter(move |&(value, on_diagonal)| value < if on_diagonal { -threshold } else { 0.0 })
            .map(|(value, _)| value)
    }

    /// The largest α with α·dᵢ ≤ (I − D_G)ᵢᵢ at every node.
    pub(crate) fn largest_gd_step(&self) -> f64 {
        let steps = self.chains.gd_mass.iter().zip(self.graph.degrees()).map(|(mass, degree)| mass / degree);
        steps.fold(f64::INFINITY, f64::min)
    }
}
