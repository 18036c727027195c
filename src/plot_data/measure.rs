//! From a kind of picture to its numbers.

use super::chains::{ChainFlows, chains};
use super::circle::{Circle, circle};
use super::kind::PlotKind;
use super::landscape::{Landscape, landscape};
use super::options::PlotOptions;
use super::pseudospectrum::{Pseudospectrum, pseudospectrum};
use super::rate_curve::{RateCurve, rate_curve};
use super::shown_parameters::Checked;
use super::speedup::{Speedup, speedup_point};
use super::sweep::{Sweep, sweep};
use crate::advice::Cut;
use crate::graph::GraphSummary;
use crate::measurements::{Measurements, SlowMode};
use crate::settings::Settings;
use crate::support::error::Result;

/// All that is needed to draw one picture.
pub(crate) struct PlotData {
    pub graph: GraphSummary,
    pub numbers: Numbers,
    /// Why the numbers cannot be trusted, if that is so.
    pub trouble: Option<String>,
}

pub(crate) enum Numbers {
    Circle(Circle),
    Sweep(Sweep),
    Landscape(Landscape),
    Pseudospectrum(Pseudospectrum),
    Lifting(ChainFlows),
    Speedup(Speedup),
    Panels(Vec<Circle>),
    Rate(RateCurve),
    Network(Cut, SlowMode),
}

/// The numbers of one picture. It asks for the same eigenvalues as the claims, so it costs about as much.
pub(crate) fn measure(measurements: &Measurements, kind: PlotKind, options: &PlotOptions) -> Result<PlotData> {
    match kind {
        // These pictures know the nodes by their numbers.
        PlotKind::Lifting | PlotKind::Network => measure_as_numbered(measurements, kind, options),
        _ => measurements.in_any_numbering(|measurements| measure_as_numbered(measurements, kind, options)),
    }
}

fn measure_as_numbered(measurements: &Measurements, kind: PlotKind, options: &PlotOptions) -> Result<PlotData> {
    let (numbers, trouble) = match kind {
        PlotKind::Circle if !options.rhos.is_empty() => panels(measurements, &options.rhos)?,
        PlotKind::Circle => circle(measurements).map(|(data, trouble)| (Numbers::Circle(data), trouble))?,
        PlotKind::Sweep => sweep(measurements).map(|(data, trouble)| (Numbers::Sweep(data), trouble))?,
        PlotKind::Landscape => (Numbers::Landscape(landscape(measurements)?), None),
        PlotKind::Pseudospectrum => {
            pseudospectrum(measurements).map(|(data, trouble)| (Numbers::Pseudospectrum(data), trouble))?
        }
        PlotKind::Lifting => (Numbers::Lifting(chains(measurements)?), None),
        PlotKind::Speedup => (Numbers::Speedup(Speedup::new([speedup_point(measurements)?])), None),
        PlotKind::Rate => rate_curve(measurements).map(|(data, trouble)| (Numbers::Rate(data), trouble))?,
        PlotKind::Network => {
            let mode = SlowMode::new(&measurements.spectra, options.positions.as_deref())?;
            (Numbers::Network(Cut::along(&mode), mode), None)
        }
    };
    measurements.settings.progress.stage("drawing")?;
    Ok(PlotData {
        graph: measurements.graph().summary(),
        numbers,
        trouble: trouble.or_else(|| measurements.spectra.unresolved()),
    })
}

fn panels(measurements: &Measurements, rhos: &[f64]) -> Result<Checked<Numbers>> {
    let at = |&rho: &f64| {
        let settings = Settings { rho: Some(rho), ..measurements.settings.clone() };
        circle(&Measurements::sharing(measurements.spectra.clone(), settings))
    };
    let (circles, troubles): (Vec<Circle>, Vec<Option<String>>) = rhos.iter().map(at).collect::<Result<_>>()?;
    Ok((Numbers::Panels(circles), troubles.into_iter().flatten().next()))
}
