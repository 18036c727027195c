//! The kinds of picture, and the settings that each has a use for.

use crate::operators::Diagonal;
use crate::settings::Settings;
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::named::named_enum;

named_enum! {
    /// What to draw.
    #[derive(Default)]
    pub enum PlotKind ("the kind of plot") {
        /// The eigenvalues of T_A over the predicted circle, and those of T_G.
        #[default]
        Circle = "circle",
        /// The eigenvalues of T_A as ρ passes its tuned value.
        Sweep = "sweep",
        /// The rate of T_A over ρ and γ.
        Landscape = "landscape",
        /// How far a perturbation of T_A can move its eigenvalues.
        Pseudospectrum = "pseudospectrum",
        /// How merging M_A's states at each node gives M_G.
        Lifting = "lifting",
        /// ADMM's best gap against gradient descent's. [`Speedup`](super::Speedup) draws it for several graphs.
        Speedup = "speedup",
        /// The rate of T_A against ρ.
        Rate = "rate",
        /// The graph, coloured by its slowest mode, with its narrowest cut.
        Network = "network",
    }
}

impl PlotKind {
    pub(crate) fn refuse_unused(self, settings: &Settings) -> Result<()> {
        use PlotKind::{Circle, Landscape, Lifting, Pseudospectrum, Rate, Sweep};
        let uses: [(OptionName, bool, &[PlotKind]); 5] = [
            (OptionName::Rho, settings.rho.is_some(), &[Circle, Landscape, Pseudospectrum, Lifting, Rate]),
            (OptionName::Gamma, settings.gamma.is_some(), &[Circle, Sweep, Landscape, Pseudospectrum, Lifting, Rate]),
            (OptionName::Alpha, settings.alpha.is_some(), &[Circle, Lifting]),
            (OptionName::Diagonal, settings.diagonal != Diagonal::Zero, &[Lifting]),
            (OptionName::AdmmMatrix, settings.admm_matrix.is_some(), &[Circle, Lifting]),
        ];
        let Some((option, _, kinds)) = uses.into_iter().find(|(_, given, kinds)| *given && !kinds.contains(&self))
        else {
            return Ok(());
        };
        let kinds: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
        Err(Error::refused(
            option,
            message!["has no effect on ", OptionName::Kind.to(self), "; it applies to ", kinds.join(", ")],
        ))
    }
}
