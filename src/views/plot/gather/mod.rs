//! The numbers behind each plot. All measuring happens here, and none where they are drawn.

mod chains;
mod eigenvalues;
mod landscape;
mod pseudospectrum;
mod sizes;
mod speedup;
mod window;

pub(super) use chains::{ChainPair, Entry, Shown, Sign, SignPattern, chains};
pub(super) use eigenvalues::{Circle, Dots, Step, Sweep, circle, sweep};
pub(super) use landscape::{Choice, Landscape, landscape};
pub(super) use pseudospectrum::{Pseudospectrum, pseudospectrum};
pub use sizes::expand_range;
pub(super) use speedup::fit;
pub use speedup::{Speedup, SpeedupPoint};
pub(super) use window::Window;

use crate::analysis::Analysis;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;

/// A plot's numbers, and why they cannot be trusted if that is so.
pub(super) type Gathered<T> = (T, Option<String>);

/// The ρ and γ of a picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting {
    pub parameters: AdmmParameters,
    /// The tuned 1 − τ, if neither was given.
    pub tuned_gap: Option<f64>,
}

impl Setting {
    fn of(analysis: &Analysis) -> Result<Self> {
        let is_tuned = analysis.settings.rho.or(analysis.settings.gamma).is_none();
        let tuned = is_tuned.then(|| analysis.facts.promise()).transpose()?;
        Ok(Self { parameters: analysis.parameters()?, tuned_gap: tuned.map(|promise| promise.gap) })
    }
}
