//! Row sums, column sums and stationarity of the two chains.

use super::Lifted;
use crate::linalg::Operator;
use crate::linalg::vector::largest;
use crate::operators::{left_product, rounding};

/// The largest deviation from an equality, and the largest that rounding can explain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deviation {
    pub size: f64,
    pub tolerance: f64,
}

impl Deviation {
    /// Relative to the largest expected entry. `rounding` is absolute.
    fn between(actual: &[f64], expected: &[f64], rounding: f64) -> Self {
        let unit = largest(expected.iter().copied());
        let difference = largest(actual.iter().zip(expected).map(|(actual, expected)| (actual - expected).abs()));
        Self { size: difference / unit, tolerance: rounding / unit }
    }

    pub(crate) fn is_rounding(self) -> bool {
        self.size <= self.tolerance
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sums {
    /// Of M·1 from 1.
    pub rows: Deviation,
    /// Of 1ᵀM from 1ᵀ.
    pub columns: Deviation,
    /// Of vᵀM from vᵀ.
    pub stationary: Deviation,
}

impl Lifted<'_> {
    pub(crate) fn admm_sums(&self) -> Sums {
        let (chain, stationary) = (self.chains.admm_chain(self.admm), self.chains.admm_stationary());
        let ones = vec![1.0; stationary.len()];
        // M_A = I + (I − D_A)⁻¹(T_A − I), so its rows magnify the rounding of T_A by (I − D_A)⁻¹. In v_Aᵀ·M_A that factor
        // cancels, since v_A = ρP(I − D_A)1.
        let row_rounding =
            self.admm.rounding() * (1.0 + largest(self.chains.admm_mass.iter().map(|mass| mass.recip())));
        let greatest_weight = largest(self.graph.edge_weights());
        let stationary_rounding =
            self.admm.rounding() * (self.admm.parameters.rho * greatest_weight + largest(stationary.iter().copied()));
        Sums {
            rows: Deviation::between(&chain.image(&ones), &ones, row_rounding),
            columns: Deviation::between(&chain.left_product(&ones), &ones, row_rounding),
            stationary: Deviation::between(&self.stepped()[0], &stationary, stationary_rounding),
        }
    }

    pub(crate) fn gd_sums(&self) -> Sums {
        let (chain, stationary) = (&self.gd_chain, &self.chains.gd_mass);
        let ones = vec![1.0; stationary.len()];
        let row_rounding = rounding(self.graph, 1.0 + 2.0 * self.alpha / self.largest_gd_step());
        let stationary_rounding = row_rounding * largest(stationary.iter().copied());
        Sums {
            rows: Deviation::between(&chain.image(&ones), &ones, row_rounding),
            columns: Deviation::between(&left_product(chain, &ones), &ones, row_rounding),
            stationary: Deviation::between(&self.stepped()[1], stationary, stationary_rounding),
        }
    }
}
