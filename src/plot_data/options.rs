//! What a picture takes beside the settings of its analysis.

use super::kind::PlotKind;
use crate::settings::Settings;
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::parameters::check_parameter;

/// More panels than this would not fit on a page.
const MOST_PANELS: usize = 12;

/// The choices of [`Analysis::plot_with`](crate::Analysis::plot_with).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PlotOptions {
    /// Draws the circle in one panel for each of these values of ρ.
    pub rhos: Vec<f64>,
    /// Where the network's nodes stand, in the graph's order; see [`read_positions`](crate::read_positions). Without
    /// them the layout follows from the links and the seed.
    pub positions: Option<Vec<[f64; 2]>>,
}

impl PlotOptions {
    /// Refuses a choice that `kind` has no use for.
    pub(crate) fn check(&self, kind: PlotKind, settings: &Settings) -> Result<()> {
        use OptionName::{AdmmMatrix, Alpha, Kind, Positions, Rho};
        kind.refuse_unused(settings)?;
        if self.positions.is_some() && kind != PlotKind::Network {
            return Err(Error::refused(
                Positions,
                message!["has no effect on ", Kind.to(kind), "; it applies to network"],
            ));
        }
        if self.rhos.is_empty() {
            return Ok(());
        }
        self.rhos.iter().try_for_each(|&rho| check_parameter("rho", rho).map(drop))?;
        let others = [
            settings.rho.map(|_| Rho),
            settings.alpha.map(|_| Alpha),
            settings.admm_matrix.as_ref().map(|_| AdmmMatrix),
        ];
        match others.into_iter().flatten().next() {
            _ if kind != PlotKind::Circle => {
                Err(Error::refused(Rho, message!["takes several values only for ", Kind.to(PlotKind::Circle)]))
            }
            _ if self.rhos.len() > MOST_PANELS => {
                Err(Error::refused(Rho, format!("takes at most {MOST_PANELS} values")))
            }
            Some(option) => Err(Error::refused(option, "has no effect on panels for several values of ρ")),
            None => Ok(()),
        }
    }
}
