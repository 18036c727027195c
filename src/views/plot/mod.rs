//! Pictures of finished results. `docs/plots.md` shows each kind.

mod caption;
mod circle;
pub(crate) mod convergence;
mod diagram;
mod gather;
mod landscape;
mod lifting;
mod placement;
mod plane;
mod pseudospectrum;
mod speedup;
mod sweep;

pub use gather::{Speedup, SpeedupPoint, expand_range};

use crate::analysis::Analysis;
use crate::operators::Diagonal;
use crate::spectrum::Wanted;
use crate::support::error::{Error, Result};
use crate::support::named::named_enum;
use crate::views::canvas::Picture;
use caption::Caption;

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
        /// The chains M_G and M_A, with their negative entries.
        Lifting = "lifting",
        /// ADMM's best gap against gradient descent's. [`Speedup`] draws it for several graphs.
        Speedup = "speedup",
    }
}

/// A picture, and whether its numbers can be trusted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plot {
    /// The picture.
    pub picture: Picture,
    /// Why the numbers cannot be trusted, if a solver did not converge. The picture says so too.
    pub warnings: Vec<String>,
}

impl Analysis<'_> {
    /// Draws one picture of the graph. A setting that this kind has no use for is refused.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, plot::PlotKind};
    /// let plot = Analysis::new(&Graph::family("ring:20", 0)?).plot(PlotKind::Circle)?;
    /// assert!(plot.picture.svg().contains("ring:20") && plot.warnings.is_empty());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot(&self, kind: PlotKind) -> Result<Plot> {
        self.refuse_unused_settings(kind)?;
        self.plot_within(kind, Wanted::Whole)
    }

    pub(crate) fn plot_within(&self, kind: PlotKind, wanted: Wanted) -> Result<Plot> {
        Ok(match kind {
            PlotKind::Circle => self.drawn(gather::circle(self, wanted)?, circle::draw),
            PlotKind::Sweep => self.drawn(gather::sweep(self)?, sweep::draw),
            PlotKind::Landscape => self.drawn(gather::landscape(self)?, landscape::draw),
            PlotKind::Pseudospectrum => self.drawn(gather::pseudospectrum(self)?, pseudospectrum::draw),
            PlotKind::Lifting => self.drawn((gather::chains(self)?, None), lifting::draw),
            PlotKind::Speedup => Speedup::new([self.speedup()?]).plot(),
        })
    }

    fn drawn<T>(&self, (numbers, trouble): gather::Gathered<T>, draw: fn(&T, &Caption) -> Picture) -> Plot {
        self.settings.progress.stage("drawing");
        let caption = Caption { graph: self.graph.summary(), trouble: trouble.or_else(|| self.facts.stalled()) };
        Plot { picture: draw(&numbers, &caption), warnings: caption.trouble.into_iter().collect() }
    }

    fn refuse_unused_settings(&self, kind: PlotKind) -> Result<()> {
        use PlotKind::{Circle, Landscape, Lifting, Pseudospectrum, Sweep};
        let settings = self.settings;
        let uses: [(&str, bool, &[PlotKind]); 5] = [
            ("--rho", settings.rho.is_some(), &[Circle, Landscape, Pseudospectrum, Lifting]),
            ("--gamma", settings.gamma.is_some(), &[Circle, Sweep, Landscape, Pseudospectrum, Lifting]),
            ("--alpha", settings.alpha.is_some(), &[Circle, Lifting]),
            ("--diagonal", settings.diagonal != Diagonal::Zero, &[Lifting]),
            ("--admm-matrix", settings.admm_matrix.is_some(), &[Circle, Lifting]),
        ];
        let Some((flag, _, kinds)) = uses.into_iter().find(|(_, given, kinds)| *given && !kinds.contains(&kind)) else {
            return Ok(());
        };
        let kinds: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
        Err(Error::refused(flag, format!("has no effect on --kind {kind}; it applies to {}", kinds.join(", "))))
    }
}
